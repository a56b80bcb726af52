package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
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

func TestLeftoversOfKilledWritesAreRemoved(t *testing.T) {
	folder := t.TempDir()
	stays := map[string]bool{}
	plant := func(name string, age time.Duration, want bool) {
		path := filepath.Join(folder, name)
		must(t, os.WriteFile(path, []byte("half"), 0o644))
		must(t, os.Chtimes(path, time.Time{}, time.Now().Add(-age)))
		stays[path] = want
	}
	plant(".trunkline-save-AAAAAAAAAA.tmp", 2*time.Minute, false)
	plant(".trunkline-BBBBBBBBBB.tmp", 2*longestSave, false)
	plant(".trunkline-CCCCCCCCCC.tmp", 2*time.Minute, true) // an older Trunkline may still be writing it
	plant(".trunkline-notes.tmp", 2*longestSave, true)
	must(t, writeText(filepath.Join(folder, "plan.json"), "new"))
	for path, want := range stays {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestAWriteUnderWayIsNoLeftover(t *testing.T) {
	folder := t.TempDir()
	slow := filepath.Join(folder, "slow.json")
	must(t, Write(slow, func(w io.Writer) error {
		underWay, _ := filepath.Glob(filepath.Join(folder, ".trunkline-*"))
		must(t, os.Chtimes(underWay[0], time.Time{}, time.Now().Add(-2*longestSave)))
		must(t, writeText(filepath.Join(folder, "quick.json"), "quick"))
		_, err := io.WriteString(w, "slow")
		return err
	}))
	wantFile(t, slow, "slow")
}
