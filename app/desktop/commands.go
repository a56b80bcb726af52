package desktop

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/desktop/internal/help"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/drawing"
	"trunkline/resources"
)

// command is one thing that the user can ask for, by menu, button or shortcut.
type command struct {
	planner *planner
	item    *fyne.MenuItem
	action  func()
	// possible says whether it can be done now. checked, if set, puts a tick beside it.
	possible, checked func() bool
	// inField, if set, sends the shortcut to a text field that has the keyboard and says yes.
	inField func(*ui.Field) bool
}

func (c *command) run() {
	p := c.planner
	if field := p.typing(); field != nil && c.inField != nil && c.inField(field) {
		field.TypedShortcut(c.item.Shortcut)
		return
	}
	if p.busy() {
		if focused, ok := p.canvas().Focused().(fyne.Shortcutable); ok && c.inField != nil {
			focused.TypedShortcut(c.item.Shortcut)
		}
		return
	}
	p.finishTyping()
	if c.possible() {
		c.action()
	}
}

func (c *command) on(shortcut fyne.Shortcut) *command {
	c.item.Shortcut = shortcut
	return c
}

func (c *command) ticked(checked func() bool) *command {
	c.checked = checked
	return c
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func controlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// commands are all that the menus offer. Those with a name also have a button.
type commands struct {
	*planner
	menu   *fyne.MainMenu
	all    []*command
	recent *fyne.MenuItem
	listed []string // the recent files in the menu

	openFile, importFiles, save, report, undo, redo, copy, paste, remove *command
	nearest, hub, mesh, weights, scale, starter                          *command
	exclude, include, pin, unpin, locate                                 *command
	solve, stop, improve, options, keep, tutorial                        *command
	exports, display                                                     []*command
}

// separator stands between the commands of a menu.
var separator *command

func always() bool { return true }

func (c *commands) add(label string, possible func() bool, action func()) *command {
	added := &command{planner: c.planner, possible: possible, action: action}
	added.item = fyne.NewMenuItem(label, added.run)
	c.all = append(c.all, added)
	return added
}

func items(commands ...*command) []*fyne.MenuItem {
	list := make([]*fyne.MenuItem, len(commands))
	for i, c := range commands {
		list[i] = fyne.NewMenuItemSeparator()
		if c != separator {
			list[i] = c.item
		}
	}
	return list
}

func submenu(label string, commands ...*command) *command {
	return &command{item: &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items(commands...)...)}}
}

func newCommands(p *planner) *commands {
	c := &commands{planner: p}
	c.menu = fyne.NewMainMenu(
		fyne.NewMenu("File", c.fileMenu()...), fyne.NewMenu("Edit", c.editMenu()...), fyne.NewMenu("Network", c.networkMenu()...),
		fyne.NewMenu("Plan", c.planMenu()...), fyne.NewMenu("View", c.viewMenu()...), fyne.NewMenu("Help", c.helpMenu()...))
	return c
}

func (c *commands) isOpen() bool       { return c.open }
func (c *commands) hasSites() bool     { return len(c.network().Sites) > 0 }
func (c *commands) hasPair() bool      { return len(c.network().Sites) > 1 }
func (c *commands) hasSelection() bool { return c.doc.Selection().Count() > 0 }
func (c *commands) hasPlan() bool      { return c.doc.Plan() != nil && !c.doc.Solving() }
func (c *commands) idle() bool         { return c.open && !c.doc.Solving() }

func (c *commands) fileMenu() []*fyne.MenuItem {
	c.openFile = c.add("Open…", always, c.chooseToOpen).on(control(fyne.KeyO))
	c.importFiles = c.add("Import into this project…", c.isOpen, c.chooseToImport).on(control(fyne.KeyI))
	c.save = c.add("Save", c.isOpen, func() { c.saveThen(func() {}) }).on(control(fyne.KeyS))
	c.report = c.add("Report with bill of materials (Excel)…", c.hasPlan, func() { c.exportPlan(reportFile) }).on(control(fyne.KeyE))
	c.exports = []*command{
		c.report, c.add("Network as a template (Excel)…", c.isOpen, c.exportTemplate), separator,
		c.add("Drawing as PNG…", c.hasSites, func() { c.exportDrawing(".png") }),
		c.add("Drawing as SVG…", c.hasSites, func() { c.exportDrawing(".svg") }), separator,
		c.add("Plan as GeoJSON…", c.hasPlan, func() { c.exportPlan(".geojson") }),
		c.add("Plan as KML…", c.hasPlan, func() { c.exportPlan(".kml") }),
		c.add("Plan as JSON…", c.hasPlan, func() { c.exportPlan(".json") }),
	}
	var examples []*command
	for _, example := range resources.Examples() {
		examples = append(examples, c.add(example.Title, always, func() { c.leaveThen(func() { c.openExample(example) }) }))
	}
	recent, quit := submenu("Open recent"), c.add("Quit", always, c.quit).on(control(fyne.KeyQ))
	c.recent, quit.item.IsQuit = recent.item, true
	return items(
		c.add("New on the map", always, func() { c.newProject(false) }).on(control(fyne.KeyN)),
		c.add("New on a plain canvas", always, func() { c.newProject(true) }).on(controlShift(fyne.KeyN)), separator,
		c.openFile, recent, submenu("Open an example", examples...), c.importFiles, separator,
		c.save, c.add("Save as…", c.isOpen, func() { c.saveAsThen(func() {}) }).on(controlShift(fyne.KeyS)),
		submenu("Export", c.exports...), separator,
		c.add("Close", c.isOpen, func() { c.leaveThen(c.showStartPage) }).on(control(fyne.KeyW)), quit)
}

func (c *commands) editMenu() []*fyne.MenuItem {
	c.undo = c.add("Undo", func() bool { return c.doc.UndoLabel() != "" }, c.undoEdit).on(&fyne.ShortcutUndo{})
	c.redo = c.add("Redo", func() bool { return c.doc.RedoLabel() != "" }, c.redoEdit).on(&fyne.ShortcutRedo{})
	c.undo.inField, c.redo.inField = (*ui.Field).Editing, (*ui.Field).Editing
	cut := c.add("Cut", c.hasSelection, c.cutSelection).on(&fyne.ShortcutCut{Clipboard: clipboard()})
	c.copy = c.add("Copy", c.isOpen, c.copySelection).on(&fyne.ShortcutCopy{Clipboard: clipboard()})
	c.paste = c.add("Paste", c.isOpen, c.pasteClipboard).on(&fyne.ShortcutPaste{Clipboard: clipboard()})
	all := c.add("Select all", c.isOpen, c.selectAll).on(&fyne.ShortcutSelectAll{})
	for _, textual := range []*command{cut, c.copy, c.paste, all} {
		textual.inField = func(*ui.Field) bool { return true }
	}
	c.remove = c.add("Delete", c.hasSelection, func() { c.deleteRows(c.doc.Selection()) })
	return items(c.undo, c.redo, separator, cut, c.copy, c.paste, c.remove, separator,
		all, c.add("Find…", c.isOpen, func() { c.toolbar.finder.focus() }).on(control(fyne.KeyF)))
}

func (c *commands) networkMenu() []*fyne.MenuItem {
	var tools []*command
	for _, t := range drawingTools {
		tools = append(tools, c.add(t.command, c.isOpen, func() { c.drawing.setTool(t.tool) }).on(control(t.key)))
	}
	c.nearest = c.add("Link each site to its nearest…", c.hasPair, c.askLinkNearest)
	c.hub = c.add("Demands to a hub…", c.hasPair, c.askHub)
	c.mesh = c.add("Demands as a full mesh…", c.hasPair, c.askMesh)
	c.weights = c.add("Demands by site weights…", c.hasPair, c.askWeights)
	c.scale = c.add("Scale the traffic…", func() bool { return len(c.network().Demands) > 0 }, c.askScale)
	c.starter = c.add("Add the starter catalog…", c.isOpen, c.askStarter)
	c.exclude = c.add("Exclude", func() bool { return c.anyExcluded(false) }, func() { c.doc.Exclude(c.doc.Selection(), true) })
	c.include = c.add("Include again", func() bool { return c.anyExcluded(true) }, func() { c.doc.Exclude(c.doc.Selection(), false) })
	c.pin = c.add("Pin the route", c.canPin, c.pinRoutes)
	c.unpin = c.add("Unpin the route", c.anyPinned, func() { c.doc.Unpin(c.doc.Selection().Demands) })
	return slices.Concat(items(tools...), items(separator), c.generators(), items(separator,
		c.exclude, c.include, c.pin, c.unpin, separator,
		c.add("Settings and service rules", c.isOpen, func() { c.side.tabs.Open(c.side.settingsPage) })))
}

func (c *commands) generators() []*fyne.MenuItem {
	return items(c.nearest, separator, c.hub, c.mesh, c.weights, c.scale, separator, c.starter)
}

func (c *commands) planMenu() []*fyne.MenuItem {
	c.solve = c.add("Solve", c.idle, func() { c.startSolve(c.solving.options()) }).on(control(fyne.KeyReturn))
	c.stop = c.add("Stop", func() bool { return c.doc.Solving() }, func() { c.doc.Stop() }).on(control(fyne.KeyPeriod))
	c.improve = c.add("Keep improving", c.hasPlan, c.keepImproving).on(controlShift(fyne.KeyReturn))
	c.options = c.add("Solver options…", c.idle, c.askSolveOptions)
	c.keep = c.add("Keep this plan…", c.hasPlan, c.askKeepPlan).on(control(fyne.KeyK))
	return items(c.solve, c.stop, c.improve, c.options, separator, c.keep,
		c.add("Compare plans", c.hasPlan, func() { c.dock.open(c.dock.comparePage) }),
		c.add("Failures", c.hasPlan, func() { c.dock.open(c.dock.failuresPage) }))
}

func (c *commands) viewMenu() []*fyne.MenuItem {
	d := c.drawing
	for _, by := range drawing.ColorChoices() {
		c.display = append(c.display, c.add("Colour: "+strings.ToLower(by.String()), c.isOpen, func() { d.setColor(by) }).
			ticked(func() bool { return d.options.ColorBy == by }))
	}
	toggle := func(label string, option *bool, shown bool) *command {
		return c.add(label, c.isOpen, func() { *option = !*option; d.applyOptions() }).ticked(func() bool { return *option == shown })
	}
	c.display = append(c.display, separator, toggle("Site names", &d.options.HideNames, false), toggle("Link labels", &d.options.LinkLabels, true),
		toggle("Unused links", &d.options.HideIdle, false), toggle("Demands", &d.options.Demands, true))
	var looks []*command
	for _, look := range []ui.Appearance{ui.System, ui.Light, ui.Dark} {
		looks = append(looks, c.add(string(look), always, func() { c.setAppearance(look) }).
			ticked(func() bool { return c.preferences.appearance() == look }))
	}
	c.locate = c.add("Show in the drawing", c.hasSelection, func() { d.view.Reveal(c.doc.Selection().Selection) })
	return slices.Concat(items(
		c.add("Zoom in", c.isOpen, d.view.ZoomIn).on(control(fyne.KeyEqual)), c.add("Zoom out", c.isOpen, d.view.ZoomOut).on(control(fyne.KeyMinus)),
		c.add("Fit the network", c.isOpen, d.view.Fit).on(control(fyne.Key0)), c.locate, separator), items(c.display...), items(separator,
		c.add("Tables", c.isOpen, func() { c.dock.toggle() }).on(control(fyne.KeyT)).ticked(func() bool { return !c.dock.folded() }),
		submenu("Appearance", looks...)))
}

func (c *commands) helpMenu() []*fyne.MenuItem {
	c.tutorial = c.add("Five-minute tutorial", always, func() { c.manual.Show(help.Tutorial) })
	return items(c.tutorial, c.add("Manual and shortcuts", always, func() { c.manual.Show(help.Reference) }), separator,
		c.add("About Trunkline", always, c.showAbout))
}

func (p *planner) setAppearance(look ui.Appearance) {
	p.preferences.setAppearance(look)
	fyne.CurrentApp().Settings().SetTheme(ui.NewTheme(look))
	p.commands.update()
}

// update brings the menus up to date. Rebuilding them is slow, so it does that only for a change.
func (c *commands) update() {
	changed := false
	for _, command := range c.all {
		disabled, checked := !command.possible(), command.checked != nil && command.checked()
		changed = changed || disabled != command.item.Disabled || checked != command.item.Checked
		command.item.Disabled, command.item.Checked = disabled, checked
	}
	if recent := c.preferences.recent(); !slices.Equal(recent, c.listed) || len(recent) == 0 && !c.recent.Disabled {
		c.listed, c.recent.Disabled, c.recent.ChildMenu.Items, changed = recent, len(recent) == 0, nil, true
		for _, path := range recent {
			open := &command{planner: c.planner, possible: always, action: func() { c.openRecent(path) }}
			c.recent.ChildMenu.Items = append(c.recent.ChildMenu.Items, fyne.NewMenuItem(filepath.Base(path), open.run))
		}
	}
	if changed {
		c.menu.Refresh()
	}
}

// contextMenu returns what can be done to the selection.
func (c *commands) contextMenu() *fyne.Menu {
	possible := slices.DeleteFunc([]*command{c.exclude, c.include, c.pin, c.unpin}, func(c *command) bool { return !c.possible() })
	if len(possible) > 0 {
		possible = append(possible, separator)
	}
	return fyne.NewMenu("", items(append(possible, c.copy, c.paste, c.remove)...)...)
}
