//go:build !windows

package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
)

// checkInUse goes by lock files, since an open file can be replaced here, and
// the program that has it would later save its old copy over the new one.
func checkInUse(path, target string) error {
	for _, name := range []string{target, path} {
		if program, lockFile := findLock(name); program != "" {
			return &InUseError{Path: path, Program: program, LockFile: lockFile}
		}
	}
	return nil
}

func replace(temporary, target string) error {
	if err := os.Rename(temporary, target); err != nil {
		return err
	}
	// Syncing the folder lets the new name outlast a power cut, on the file systems that can.
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

// lock marks a file as being written until unlock is called or the program ends. Not every file system can.
func lock(name string) (unlock func()) {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return func() {}
	}
	_ = syscall.Flock(int(file.Fd()), syscall.LOCK_EX)
	return func() { file.Close() }
}

// removeIfUnlocked reports whether it could tell if the file is locked.
func removeIfUnlocked(name string) bool {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	err = syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if err == nil {
		os.Remove(name)
	}
	return err == nil || errors.Is(err, syscall.EWOULDBLOCK)
}
