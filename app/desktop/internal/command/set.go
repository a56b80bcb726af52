package command

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/ui"
)

// Set is the commands of one window.
type Set struct {
	canvas fyne.Canvas
	all    []*Command
	// native says that the system has the menus. macOS takes a shortcut even for a disabled item, so no text field would get it.
	native bool
}

// NewSet returns a set without commands.
func NewSet(canvas fyne.Canvas) *Set { return &Set{canvas: canvas, native: ui.NativeMenus} }

// Add returns a new command of the set.
func (s *Set) Add(label string, possible func() bool, action func()) *Command {
	added := New(s.canvas, label, possible, action)
	s.all = append(s.all, added)
	return added
}

// Update enables and ticks the menu items, and reports whether any has changed.
func (s *Set) Update() (changed bool) {
	for _, c := range s.all {
		disabled, checked := !c.Possible() && (!s.native || c.inField == nil), c.checked != nil && c.checked()
		changed = changed || disabled != c.Item.Disabled || checked != c.Item.Checked
		c.Item.Disabled, c.Item.Checked = disabled, checked
	}
	return changed
}
