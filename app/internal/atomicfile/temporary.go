package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"time"
)

// temporary is the file that is written in place of the target. While its lock is held, no other save takes it for a leftover.
type temporary struct {
	*os.File
	unlock func()
}

func newTemporary(folder string, mode fs.FileMode) (*temporary, error) {
	for {
		name := filepath.Join(folder, ".trunkline-save-"+rand.Text()[:10]+".tmp")
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		if err != nil {
			return nil, err
		}
		t := &temporary{file, lock(name)}
		if _, err := os.Lstat(name); !errors.Is(err, fs.ErrNotExist) {
			return t, nil
		}
		t.discard() // another save removed it in the moment before the lock
	}
}

func (t *temporary) discard() {
	t.Close()
	os.Remove(t.Name())
	t.unlock()
}

// temporaryName also matches the names of Trunkline 1.0, which lack "save-" and were not locked.
var temporaryName = regexp.MustCompile(`^\.trunkline-(save-)?[A-Z2-7]{10}\.tmp$`)

// longestSave is the age at which a temporary file is a leftover, where no lock can tell.
const longestSave = time.Hour

// removeLeftovers deletes the temporary files of saves that were killed. One that stays is only litter.
func removeLeftovers(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		match := temporaryName.FindStringSubmatch(entry.Name())
		if match == nil || !entry.Type().IsRegular() {
			continue
		}
		name, locked := filepath.Join(folder, entry.Name()), match[1] != ""
		if locked && removeIfUnlocked(name) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > longestSave {
			os.Remove(name)
		}
	}
}
