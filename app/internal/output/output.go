// Package output decides what a file that Trunkline writes may replace, for the
// command line and the window alike.
//
// An output that names an input is refused, except a project saved over itself.
// Otherwise it replaces an earlier file of its kind, and any other is first kept beside it.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/atomicfile"
)

// Inputs are the files that a network was read from.
type Inputs struct {
	// Paths are files, or folders that stand for their CSV files.
	Paths []string
	// Project is the file of the project itself, if it has one.
	Project string
}

// Check refuses an output that would destroy an input.
func (in Inputs) Check(path string, kind Kind) error {
	if kind == Project && in.IsProject(path) {
		return nil
	}
	if in.IsProject(path) || slices.ContainsFunc(in.Paths, func(input string) bool { return reads(input, path) }) {
		return fmt.Errorf("%s is an input, and writing there would destroy it. Choose another name", path)
	}
	if KindOf(path) == Bill && slices.ContainsFunc(in.Paths, func(input string) bool { return sameFile(input, filepath.Dir(path)) }) {
		return fmt.Errorf("%s would be read as an input the next time, like every CSV file of its folder. Choose another folder", path)
	}
	return nil
}

// IsProject reports whether writing to path would save the project over itself.
func (in Inputs) IsProject(path string) bool { return sameFile(in.Project, path) }

// reads reports whether an input is the file at path, or a folder that has it among its CSV files.
func reads(input, path string) bool {
	entries, err := os.ReadDir(input)
	if err != nil {
		return sameFile(input, path)
	}
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		ending := strings.ToLower(filepath.Ext(entry.Name()))
		// Join would fold "link/.." before the link is followed.
		return (ending == ".csv" || ending == ".tsv") && sameFile(input+string(filepath.Separator)+entry.Name(), path)
	})
}

// sameFile sees through links, letter case and other spellings of one path.
func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// Backup is a file that stood in an output's place. The zero value says that there was none to keep.
type Backup struct {
	Path, Original string

	kind Kind
}

// Warning tells the user what became of the file.
func (b Backup) Warning() string {
	return fmt.Sprintf("%s was not %s, so it is kept as %s.", b.Original, b.kind.description(), b.Path)
}

// Replace calls save, which must replace the file at path whole or not at all. A file
// there that is not of this kind is first kept as NAME.bak, or NAME.2.bak and on.
func Replace(path string, kind Kind, save func() error) (Backup, error) {
	if err := atomicfile.Check(path); err != nil {
		return Backup{}, err
	}
	if !Occupied(path) || kind.Matches(path) {
		return Backup{}, save()
	}
	kept, err := keep(path)
	if err != nil {
		return Backup{}, fmt.Errorf("cannot write %s: the file that is there cannot be kept as a copy (%w). Choose another name", path, err)
	}
	if err := save(); err != nil {
		os.Remove(kept) // the original is still in its place
		return Backup{}, err
	}
	return Backup{kept, path, kind}, nil
}

// Occupied reports whether there is a file at path with anything in it.
func Occupied(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() > 0
}

// keep copies a file to the first free name for a backup. That of a link stands beside the file that it leads to.
func keep(path string) (string, error) {
	if _, err := os.Readlink(path); err == nil {
		path, err = filepath.EvalSymlinks(path)
		if err != nil {
			return "", err
		}
	}
	name := path + ".bak"
	for number := 2; ; number++ {
		err := copyFile(path, name)
		if !errors.Is(err, fs.ErrExist) {
			return name, err
		}
		name = path + "." + strconv.Itoa(number) + ".bak"
	}
}

// copyFile makes a new file with the content, permissions and date of another.
func copyFile(from, to string) error {
	original, err := os.Open(from)
	if err != nil {
		return err
	}
	defer original.Close()
	info, err := original.Stat()
	if err != nil {
		return err
	}
	copied, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = copied.ReadFrom(original)
	if err := errors.Join(err, copied.Sync(), copied.Close()); err != nil {
		os.Remove(to)
		return err
	}
	_ = os.Chtimes(to, info.ModTime(), info.ModTime()) // the content is what matters
	return nil
}
