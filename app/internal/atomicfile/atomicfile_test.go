package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writeText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFile(t *testing.T, path, text string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != text {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, text)
	}
	if litter, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".trunkline-*")); len(litter) > 0 {
		t.Errorf("left behind: %v", litter)
	}
}

func skipOnWindows(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions, links and lock files")
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, writeText(path, "old"))
	broken := errors.New("broken")
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, broken)
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v, want the writer's error", err)
	}
	wantFile(t, path, "old")
	must(t, Check(path))
	wantFile(t, path, "old")
	must(t, writeText(path, "new"))
	wantFile(t, path, "new")
}

func TestPermissionsAreKept(t *testing.T) {
	skipOnWindows(t)
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, writeText(path, "old"))
	for _, mode := range []os.FileMode{0o600, 0o666} {
		must(t, os.Chmod(path, mode))
		must(t, writeText(path, "new"))
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode().Perm() != mode {
			t.Errorf("mode %o became %o", mode, info.Mode().Perm())
		}
	}
}

func TestLinksAreFollowed(t *testing.T) {
	skipOnWindows(t)
	folder := t.TempDir()
	must(t, os.MkdirAll(filepath.Join(folder, "real", "inner"), 0o755))
	must(t, os.Symlink(filepath.Join("real", "inner"), filepath.Join(folder, "shortcut")))
	link := filepath.Join(folder, "shortcut", "link.xlsx")
	must(t, os.Symlink(filepath.Join("..", "plan.xlsx"), link))
	for _, text := range []string{"created through the link", "replaced through the link"} {
		must(t, writeText(link, text))
		wantFile(t, filepath.Join(folder, "real", "plan.xlsx"), text)
	}
}

func TestLockFilesMeanInUse(t *testing.T) {
	skipOnWindows(t)
	for program, name := range map[string]string{"Excel": "~$plan.xlsx", "LibreOffice": ".~lock.plan.xlsx#"} {
		folder := t.TempDir()
		path, lock := filepath.Join(folder, "plan.xlsx"), filepath.Join(folder, name)
		must(t, writeText(path, "old"))
		must(t, os.WriteFile(lock, nil, 0o644))
		var inUse *InUseError
		if err := writeText(path, "new"); !errors.As(err, &inUse) || inUse.Program != program || !strings.Contains(err.Error(), name) {
			t.Errorf("with %s: got %v", name, err)
		}
		wantFile(t, path, "old")
		must(t, os.Remove(lock))
		must(t, writeText(path, "new"))
		wantFile(t, path, "new")
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	folder := t.TempDir()
	readOnly := filepath.Join(folder, "signed.xlsx")
	must(t, os.WriteFile(readOnly, []byte("old"), 0o444))
	for path, want := range map[string]string{
		folder:   "it is a folder",
		readOnly: "read-only",
		filepath.Join(folder, "missing", "plan.xlsx"): "folder does not exist",
	} {
		for _, err := range []error{Check(path), writeText(path, "new")} {
			if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
				t.Errorf("%s: got %v, want %q", path, err, want)
			}
		}
	}
	wantFile(t, readOnly, "old")
}
