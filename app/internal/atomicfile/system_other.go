//go:build !windows

package atomicfile

import (
	"os"
	"path/filepath"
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
