package recovery

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"trunkline/app/internal/document"
	"trunkline/model"
)

// Leftover is the unsaved work of a planner that did not close.
type Leftover struct {
	Name string
	Time time.Time

	file string
}

// Leftovers lists the work that crashed planners left beside this one's, newest first.
func (k *Keeper) Leftovers() []Leftover {
	folder := filepath.Dir(k.stem)
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	var leftovers []Leftover
	for _, entry := range entries {
		file := filepath.Join(folder, entry.Name())
		ending := filepath.Ext(file)
		if ending != copyEnding && ending != lockEnding {
			continue
		}
		lock := flock.New(strings.TrimSuffix(file, ending) + lockEnding)
		if free, err := lock.TryLock(); err != nil || !free {
			continue
		}
		_ = release(lock) // a lock file that stays is only litter
		if info, err := entry.Info(); err == nil && ending == copyEnding {
			leftovers = append(leftovers, Leftover{Name: cmp.Or(readOrigin(file).Name, "a project"), Time: info.ModTime(), file: file})
		}
	}
	slices.SortFunc(leftovers, func(a, b Leftover) int { return b.Time.Compare(a.Time) })
	return leftovers
}

func readOrigin(path string) (o origin) {
	if file, err := os.Open(path); err == nil {
		defer file.Close()
		_ = json.NewDecoder(file).Decode(&o) // Recover reports a damaged copy
	}
	return o
}

// Recover returns a leftover's work as a document with unsaved changes. The copy
// becomes this planner's own, so that a second crash loses nothing.
func (k *Keeper) Recover(l Leftover) (*document.Document, error) {
	data, err := os.ReadFile(l.file)
	if err != nil {
		return nil, err
	}
	_, rest, _ := bytes.Cut(data, []byte("\n"))
	project, err := model.DecodeProject(rest)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.file, err)
	}
	from := readOrigin(l.file)
	d := document.Recovered(project, document.File{Name: l.Name, Path: from.Path, Sources: from.Inputs})
	return d, os.Rename(l.file, k.stem+copyEnding)
}

// Discard deletes the leftover work.
func (l Leftover) Discard() error { return removeIfThere(l.file) }
