package desktop

import (
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
)

const mostRecent = 8

// preferences are what the planner remembers from one day to the next.
type preferences struct{ store fyne.Preferences }

func (p preferences) appearance() ui.Appearance {
	return ui.Appearance(p.store.StringWithFallback("appearance", string(ui.System)))
}

func (p preferences) setAppearance(a ui.Appearance) { p.store.SetString("appearance", string(a)) }

// recent returns the files last opened or saved, the newest first.
func (p preferences) recent() []string { return p.store.StringList("recent") }

func (p preferences) remember(path string) {
	if whole, err := filepath.Abs(path); err == nil {
		recent := append([]string{whole}, p.without(whole)...)
		p.store.SetStringList("recent", recent[:min(len(recent), mostRecent)])
		p.setFolder(filepath.Dir(whole))
	}
}

func (p preferences) forget(path string) { p.store.SetStringList("recent", p.without(path)) }

func (p preferences) without(path string) []string {
	return slices.DeleteFunc(slices.Clone(p.recent()), func(other string) bool { return other == path })
}

// folder returns where choosing a file starts.
func (p preferences) folder() string {
	home, _ := os.UserHomeDir() // without one, it starts in the working folder
	return p.store.StringWithFallback("folder", filepath.Join(home, "Documents"))
}

func (p preferences) setFolder(folder string) { p.store.SetString("folder", folder) }

// dataPath returns the place of one of the planner's own files.
func dataPath(name string) (string, error) {
	folder, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(folder, "Trunkline", name), nil
}
