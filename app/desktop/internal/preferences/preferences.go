// Package preferences keeps what the planner remembers from one day to the next.
package preferences

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/system"
	"trunkline/app/desktop/internal/ui"
)

const mostRecent = 8

// Preferences are the user's, for every project.
type Preferences struct{ store fyne.Preferences }

// In returns the preferences that a store holds.
func In(store fyne.Preferences) Preferences { return Preferences{store} }

// Appearance returns the chosen theme.
func (p Preferences) Appearance() ui.Appearance {
	return ui.Appearance(p.store.StringWithFallback("appearance", string(ui.System)))
}

// SetAppearance stores the chosen theme.
func (p Preferences) SetAppearance(a ui.Appearance) { p.store.SetString("appearance", string(a)) }

// SolveTime returns the time limit that the user last chose, or 0.
func (p Preferences) SolveTime() time.Duration {
	limit, _ := time.ParseDuration(p.store.String("solveTime")) // 0 unless it is one
	return max(0, limit)
}

// SetSolveTime stores the chosen time limit.
func (p Preferences) SetSolveTime(limit time.Duration) {
	p.store.SetString("solveTime", limit.String())
}

// Recent returns the files last opened or saved, the newest first.
func (p Preferences) Recent() []string { return p.store.StringList("recent") }

// AddRecent puts a file first among the recent ones.
func (p Preferences) AddRecent(path string) {
	if whole, err := filepath.Abs(path); err == nil {
		recent := append([]string{whole}, p.without(whole)...)
		p.store.SetStringList("recent", recent[:min(len(recent), mostRecent)])
		p.SetFolder(filepath.Dir(whole))
	}
}

// RemoveRecent takes a file off the recent ones.
func (p Preferences) RemoveRecent(path string) { p.store.SetStringList("recent", p.without(path)) }

func (p Preferences) without(path string) []string {
	return slices.DeleteFunc(slices.Clone(p.Recent()), func(other string) bool { return other == path })
}

// Folder returns where choosing a file starts.
func (p Preferences) Folder() string {
	return p.store.StringWithFallback("folder", system.UserFolders().Documents)
}

// SetFolder stores where choosing a file starts.
func (p Preferences) SetFolder(folder string) { p.store.SetString("folder", folder) }

// DataPath returns the place of one of the planner's own files.
func DataPath(name string) (string, error) {
	folder, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(folder, "Trunkline", name), nil
}
