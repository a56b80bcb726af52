package atomicfile

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// checkInUse asks Windows, which knows. A lock file only names the program, so a leftover one does no harm.
func checkInUse(path, target string) error {
	name, err := windows.UTF16PtrFromString(target)
	if err != nil {
		return explain(path, err)
	}
	const share = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	err = patiently(func() error {
		handle, err := windows.CreateFile(name, windows.GENERIC_WRITE|windows.DELETE, share, nil, windows.OPEN_EXISTING, 0, 0)
		if errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
			return err
		}
		if err == nil {
			_ = windows.CloseHandle(handle)
		}
		return nil
	})
	if err == nil {
		return nil
	}
	program, _ := findLock(target)
	return &InUseError{Path: path, Program: program}
}

func replace(temporary, target string) error {
	return patiently(func() error { return os.Rename(temporary, target) })
}

// patiently tries for a moment, because virus scanners and indexers hold new files briefly.
func patiently(try func() error) error {
	err := try()
	for pause := 10 * time.Millisecond; err != nil && pause < 400*time.Millisecond; pause *= 2 {
		time.Sleep(pause)
		err = try()
	}
	return err
}

// lock has nothing to do, since Windows deletes no file that is open.
func lock(string) (unlock func()) { return func() {} }

// removeIfUnlocked spares a new file, which its writer may have closed only to rename it.
func removeIfUnlocked(name string) bool {
	if info, err := os.Stat(name); err == nil && time.Since(info.ModTime()) > time.Minute {
		os.Remove(name)
	}
	return true
}
