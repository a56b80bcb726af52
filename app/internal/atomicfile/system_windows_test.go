package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAnOpenFileIsInUse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "plan.xlsx")
	must(t, writeText(path, "old"))
	must(t, os.WriteFile(filepath.Join(folder, "~$plan.xlsx"), nil, 0o644))
	held, err := os.Open(path)
	must(t, err)
	var inUse *InUseError
	if err := writeText(path, "new"); !errors.As(err, &inUse) || inUse.Program != "Excel" {
		t.Errorf("got %v, want the file in use by Excel", err)
	}
	must(t, held.Close())
	wantFile(t, path, "old")
	must(t, writeText(path, "new")) // the lock file is now a leftover
	wantFile(t, path, "new")
}
