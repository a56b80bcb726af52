package preferences

import (
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"fyne.io/fyne/v2/test"
)

func TestRecentFilesAreFewNewestFirstAndListedOnce(t *testing.T) {
	p, folder := In(test.NewTempApp(t).Preferences()), t.TempDir()
	path := func(number int) string { return filepath.Join(folder, strconv.Itoa(number)) }
	for number := range 12 {
		p.AddRecent(path(number))
	}
	p.AddRecent(path(9))
	p.RemoveRecent(path(10))
	if want := []string{path(9), path(11), path(8), path(7), path(6), path(5), path(4)}; !slices.Equal(p.Recent(), want) || p.Folder() != folder {
		t.Errorf("got %q, starting in %s", p.Recent(), p.Folder())
	}
}
