package chooser

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
)

type entry struct {
	name     string
	folder   bool
	size     int64
	modified time.Time
}

// list returns a folder's folders and then its wanted files, without hidden ones or Excel's lock files.
func list(folder string, wanted func(name string) bool) ([]entry, error) {
	found, err := os.ReadDir(folder)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("The folder %s cannot be opened: %w.", folder, failure.Err)
	}
	var folders, files []entry
	for _, item := range found {
		name := item.Name()
		if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || item.Type().IsRegular() && !wanted(name) {
			continue
		}
		switch info, err := os.Stat(filepath.Join(folder, name)); {
		case err != nil: // a link to nowhere
		case info.IsDir():
			folders = append(folders, entry{name: name, folder: true, modified: info.ModTime()})
		case wanted(name):
			files = append(files, entry{name: name, size: info.Size(), modified: info.ModTime()})
		}
	}
	byName := func(a, b entry) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...), err
}

func content(entries []entry) grid.Content {
	return grid.Content{
		Columns: []grid.Column{{Title: "Name", Grows: true}, {Title: "Size", Numeric: true}, {Title: "Modified"}},
		Rows:    len(entries),
		Cell: func(row, column int) grid.Cell {
			switch e := entries[row]; {
			case column == 0:
				return grid.Cell{Text: e.name, Bold: e.folder}
			case column == 2:
				return grid.Cell{Text: e.modified.Format("2006-01-02 15:04"), Ink: ui.Muted}
			case e.folder:
				return grid.Cell{Text: "folder", Ink: ui.Muted, Number: -1}
			default:
				return grid.Cell{Text: wording.Fixed(float64((e.size+999)/1000), 0) + " kB", Ink: ui.Muted, Number: float64(e.size)}
			}
		},
	}
}

func hasEnding(name string, endings []string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(name)))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// nearestFolder returns folder, or the closest one above it that still exists.
func nearestFolder(folder string) string {
	folder, _ = filepath.Abs(folder) // it fails only with no working folder, and then gives ""
	for !isFolder(folder) && folder != filepath.Dir(folder) {
		folder = filepath.Dir(folder)
	}
	return folder
}

// safeName replaces the characters that some system forbids in a file's name.
func safeName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`<>:"/\|?*`, r) {
			return '-'
		}
		return r
	}, name)
}
