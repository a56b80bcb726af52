// Package command describes what the user can ask for by menu, button or
// shortcut, and keeps the menus showing what is possible.
package command

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/desktop/internal/ui"
)

// Command is one thing that the user can ask for.
type Command struct {
	// Possible says whether it can be done now.
	Possible func() bool
	Item     *fyne.MenuItem

	canvas  fyne.Canvas
	action  func()
	checked func() bool
	inField func(*ui.Field) bool
	hides   bool
}

// Separator stands between the commands of a menu.
var Separator *Command

// Always is for a command that is always possible.
func Always() bool { return true }

// New returns a command whose menu item never changes. Others belong in a [Set].
func New(canvas fyne.Canvas, label string, possible func() bool, action func()) *Command {
	c := &Command{Possible: possible, canvas: canvas, action: action}
	c.Item = fyne.NewMenuItem(label, c.Run)
	return c
}

// Run does the command, if it is possible and no dialog is open.
func (c *Command) Run() {
	if field := ui.FocusedField(c.canvas); field != nil && c.inField != nil && c.inField(field) {
		field.TypedShortcut(c.Item.Shortcut)
		return
	}
	if ui.DialogOpen(c.canvas) {
		if focused, ok := c.canvas.Focused().(fyne.Shortcutable); ok && c.inField != nil {
			focused.TypedShortcut(c.Item.Shortcut)
		}
		return
	}
	ui.FinishTyping(c.canvas)
	if c.Possible() {
		c.action()
	}
}

// On gives the command a shortcut.
func (c *Command) On(shortcut fyne.Shortcut) *Command {
	c.Item.Shortcut = shortcut
	return c
}

// AlsoOn gives the command a second shortcut, which its menu item does not show.
func (c *Command) AlsoOn(shortcut fyne.Shortcut) *Command {
	c.canvas.AddShortcut(shortcut, func(fyne.Shortcut) { c.Run() })
	return c
}

// Ticked puts a tick beside the command while checked says so.
func (c *Command) Ticked(checked func() bool) *Command {
	c.checked = checked
	return c
}

// HiddenUnlessPossible leaves the command out of [Items] while it cannot be done, for what few projects have a use for.
func (c *Command) HiddenUnlessPossible() *Command {
	c.hides = true
	return c
}

// LeftToField sends the shortcut to a text field that has the keyboard, if wants says so.
func (c *Command) LeftToField(wants func(*ui.Field) bool) *Command {
	c.inField = wants
	return c
}

// Control is a key with Ctrl, or on macOS with Cmd.
func Control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

// ControlShift is Control with Shift.
func ControlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// Items returns the menu items of commands and separators.
func Items(commands ...*Command) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		if c == Separator {
			items = append(items, fyne.NewMenuItemSeparator())
		} else if !c.hides || c.Possible() {
			items = append(items, c.Item)
		}
	}
	return items
}

// Submenu returns what stands for commands in a menu. It cannot be run.
func Submenu(label string, commands ...*Command) *Command {
	return &Command{Item: &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", Items(commands...)...)}}
}
