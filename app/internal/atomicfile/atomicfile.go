// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what write produces. If anything fails,
// or the program dies, the old file stays as it was. The file keeps its
// permissions, and a symbolic link keeps pointing to it. Temporary files that
// killed writes have left in its folder are removed.
//
// The error is an [*InUseError] if a spreadsheet program has the file open.
// An error of write's own comes back unchanged.
func Write(path string, write func(io.Writer) error) error {
	target, temporary, err := begin(path)
	if err != nil {
		return err
	}
	defer temporary.discard()
	removeLeftovers(filepath.Dir(target))

	buffer := bufio.NewWriterSize(temporary, 1<<16)
	writeErr := write(buffer)
	// The buffer remembers a full disk, which write may have reported in its own words or not at all.
	if err := buffer.Flush(); err != nil {
		return explain(path, err)
	}
	if writeErr != nil {
		return writeErr
	}
	if err := errors.Join(temporary.Sync(), temporary.Close()); err != nil {
		return explain(path, err)
	}
	if err := replace(temporary.Name(), target); err != nil {
		if inUse := checkInUse(path, target); inUse != nil {
			return inUse
		}
		return explain(path, err)
	}
	return nil
}

// Check returns the error that [Write] would give for path itself, and changes nothing.
func Check(path string) error {
	_, temporary, err := begin(path)
	if err == nil {
		temporary.discard()
	}
	return err
}

// begin finds the file that path stands for, and opens a temporary one beside it.
func begin(path string) (target string, file *temporary, err error) {
	target, err = followLinks(path)
	if err != nil {
		return "", nil, explain(path, err)
	}
	old, err := os.Stat(target)
	mode := fs.FileMode(0o666)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return "", nil, explain(path, err)
	case old.IsDir():
		return "", nil, fmt.Errorf("cannot write %s: it is a folder. Give the name of a file", path)
	case !old.Mode().IsRegular():
		return "", nil, fmt.Errorf("cannot write %s: it is not an ordinary file. Choose another name", path)
	default:
		if err := checkReplaceable(path, target, old); err != nil {
			return "", nil, err
		}
		mode = old.Mode().Perm()
	}
	file, err = newTemporary(filepath.Dir(target), mode)
	if err != nil {
		return "", nil, explain(path, err)
	}
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no permissions to set
	}
	return target, file, nil
}

// checkReplaceable protects files that a rename would replace although they may not be written.
func checkReplaceable(path, target string, old fs.FileInfo) error {
	if err := checkInUse(path, target); err != nil {
		return err
	}
	file, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err == nil {
		file.Close()
	}
	if errors.Is(err, fs.ErrPermission) || old.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("cannot write %s: it is read-only. Make it writable, or choose another name", path)
	}
	return nil
}

// followLinks resolves symbolic links, even to a file that does not exist yet.
func followLinks(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		// Split and not Dir, which would fold "link/.." before the link is followed.
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = resolved
			path = filepath.Join(folder, name)
		}
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		path = next
		if !filepath.IsAbs(next) {
			path = folder + string(filepath.Separator) + next
		}
	}
	return "", errors.New("its symbolic links form a loop")
}

// explain words a system error without the temporary name, which the user never chose.
func explain(path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: its folder does not exist. Create it, or choose another", path)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("cannot write %s: %w. Choose a folder that you may write in", path, err)
	default:
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
}
