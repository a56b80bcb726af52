package document

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"trunkline/app/internal/atomicfile"
	"trunkline/model"
)

const (
	copyEnding = ".unsaved"
	lockEnding = ".lock"
)

// origin is the first line of a recovery copy. The project follows it.
type origin struct {
	Name   string   `json:"name"`
	Path   string   `json:"path"`
	Inputs []string `json:"inputs,omitempty"`
}

// Recovery keeps a copy of a document's unsaved work, to offer back after a crash.
// A lock that ends with the process tells a crashed planner's copy from a running one's.
type Recovery struct {
	stem    string
	lock    *flock.Flock
	latest  chan *unsaved // holds at most the newest request
	stopped chan struct{}
}

// unsaved is a state to keep. With no project, it says that there is none.
type unsaved struct {
	origin
	project *model.Project
}

// StartRecovery keeps copies in folder. It calls failed, on its own goroutine,
// for each copy that it cannot write.
func StartRecovery(folder string, failed func(error)) (*Recovery, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	r := &Recovery{stem: filepath.Join(folder, rand.Text()), latest: make(chan *unsaved, 1), stopped: make(chan struct{})}
	r.lock = flock.New(r.stem + lockEnding)
	if err := r.lock.Lock(); err != nil {
		return nil, err
	}
	go r.work(failed)
	return r, nil
}

// Track notes the document's state, and returns before the copy is written.
func (r *Recovery) Track(d *Document) {
	state := &unsaved{origin: origin{d.name, d.path, d.inputs}}
	if d.Unsaved() {
		state.project = d.Project()
	}
	select {
	case <-r.latest:
	default:
	}
	r.latest <- state
}

func (r *Recovery) work(failed func(error)) {
	defer close(r.stopped)
	for state := range r.latest {
		started := time.Now()
		if err := r.write(state); err != nil {
			failed(err)
		}
		time.Sleep(min(time.Since(started), time.Second)) // so that a large project leaves time for the user
	}
}

func (r *Recovery) write(state *unsaved) error {
	if state.project == nil {
		return removeIfThere(r.stem + copyEnding)
	}
	return atomicfile.Write(r.stem+copyEnding, func(w io.Writer) error {
		if err := json.NewEncoder(w).Encode(state.origin); err != nil {
			return err
		}
		return state.project.Encode(w)
	})
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// Close ends recovery. It deletes the copy, unless keep says that the user was never asked about it.
func (r *Recovery) Close(keep bool) error {
	close(r.latest)
	<-r.stopped
	if keep {
		return release(r.lock)
	}
	return errors.Join(removeIfThere(r.stem+copyEnding), release(r.lock))
}

func release(lock *flock.Flock) error { return errors.Join(lock.Unlock(), removeIfThere(lock.Path())) }

// Orphan is the unsaved work of a planner that did not close.
type Orphan struct {
	Name string
	Time time.Time

	file string
}

// Orphans lists the work that crashed planners left beside this one's, newest first.
func (r *Recovery) Orphans() []Orphan {
	folder := filepath.Dir(r.stem)
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	var orphans []Orphan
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
			orphans = append(orphans, Orphan{Name: cmp.Or(readOrigin(file).Name, "a project"), Time: info.ModTime(), file: file})
		}
	}
	slices.SortFunc(orphans, func(a, b Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

func readOrigin(path string) (o origin) {
	if file, err := os.Open(path); err == nil {
		defer file.Close()
		_ = json.NewDecoder(file).Decode(&o) // Recover reports a damaged copy
	}
	return o
}

// Recover returns an orphan's work as a document with unsaved changes. The copy
// becomes this planner's own, so that a second crash loses nothing.
func (r *Recovery) Recover(o Orphan) (*Document, error) {
	data, err := os.ReadFile(o.file)
	if err != nil {
		return nil, err
	}
	_, rest, _ := bytes.Cut(data, []byte("\n"))
	project, err := model.DecodeProject(rest)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.file, err)
	}
	d, from := New(project, o.Name), readOrigin(o.file)
	d.path, d.inputs, d.saved = from.Path, from.Inputs, version{edit: new(step)}
	return d, os.Rename(o.file, r.stem+copyEnding)
}

// Discard deletes the orphan's work.
func (o Orphan) Discard() error { return removeIfThere(o.file) }
