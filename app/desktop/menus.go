package desktop

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/command"
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/files"
	"trunkline/app/desktop/internal/help"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/panel/diagram"
	"trunkline/app/desktop/internal/preferences"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/locate"
	"trunkline/docs"
	"trunkline/model"
	"trunkline/resources"
)

// menus offer every command. Those with a name also have a button or a key.
type menus struct {
	doc     document.Current
	canvas  fyne.Canvas
	actions *actions
	prefs   preferences.Preferences
	isOpen  func() bool

	bar    *fyne.MainMenu
	all    *command.Set
	view   *fyne.Menu
	recent *fyne.MenuItem
	listed []string // the recent files in the menu

	openFile, importFiles, save, report, undo, redo, copy, paste, remove *command.Command
	nearest, hub, mesh, weights, scale, starter, years, locateSites      *command.Command
	exclude, include, pin, unpin, locate, fail, restore, restoreAll      *command.Command
	solve, afresh, stop, improve, options, keep, built, sweep, tutorial  *command.Command
	exports, generators, display, views, features                        []*command.Command
}

func newMenus(w *workspace, a *actions, prefs preferences.Preferences, isOpen func() bool) *menus {
	m := &menus{doc: w.doc, canvas: w.canvas, actions: a, prefs: prefs, isOpen: isOpen, all: command.NewSet(w.canvas)}
	menu := func(title string, commands []*command.Command) *fyne.Menu {
		return fyne.NewMenu(title, command.Items(commands...)...)
	}
	m.views = m.viewMenu(w.diagram, w.dock)
	m.view = menu("View", m.views)
	m.bar = fyne.NewMainMenu(
		menu("File", m.fileMenu()),
		menu("Edit", m.editMenu(w.finder.Focus)),
		menu("Network", m.networkMenu(w.diagram, w.locateSites, func() { w.showTable(model.SettingsTable) })),
		menu("Plan", m.planMenu(w.opens, func() { w.sweep.Ask() })),
		m.view,
		menu("Help", m.helpMenu()))
	return m
}

func (m *menus) hasSites() bool     { return len(m.doc().Network().Sites) > 0 }
func (m *menus) hasPair() bool      { return len(m.doc().Network().Sites) > 1 }
func (m *menus) hasSelection() bool { return m.doc().Selection().Count() > 0 }
func (m *menus) hasPlan() bool      { return m.doc().Plans.Latest() != nil && !m.solving() }
func (m *menus) solving() bool      { return m.doc().Plans.Solving() }
func (m *menus) idle() bool         { return m.isOpen() && !m.solving() }

func (m *menus) hasPeaks() bool {
	return m.doc().ShowsToday() || m.doc().Plans.Latest() != nil && analysis.HasPeaks(m.doc().Plans.Latest())
}

func (m *menus) runs() bool { return variant.Runs(m.doc().Network()) }

func (m *menus) fileMenu() []*command.Command {
	a, add := m.actions, m.all.Add
	m.openFile = add("Open…", command.Always, a.open.ChooseToOpen).On(command.Control(fyne.KeyO))
	m.importFiles = add("Import into this project…", m.isOpen, a.open.ChooseToImport).On(command.Control(fyne.KeyI))
	m.save = add("Save", m.isOpen, a.save.Save).On(command.Control(fyne.KeyS))
	m.report = add("Report with bill of materials (Excel)…", m.hasPlan, func() { a.export.Plan(files.Report) }).On(command.Control(fyne.KeyE))
	m.exports = []*command.Command{
		m.report, add("Bill of materials (CSV)…", m.hasPlan, func() { a.export.Plan(files.Bill) }),
		add("Network as a template (Excel)…", m.isOpen, a.export.Template), command.Separator,
		add("Drawing as PNG…", m.hasSites, func() { a.export.Drawing(".png") }),
		add("Drawing as SVG…", m.hasSites, func() { a.export.Drawing(".svg") }), command.Separator,
		add("Plan as GeoJSON…", m.hasPlan, func() { a.export.Plan(".geojson") }),
		add("Plan as KML…", m.hasPlan, func() { a.export.Plan(".kml") }),
		add("Plan as JSON…", m.hasPlan, func() { a.export.Plan(".json") }),
	}
	var examples []*command.Command
	for _, example := range resources.Examples() {
		examples = append(examples, add(example.Title, command.Always, func() { a.save.LeaveThen(func() { a.open.OpenExample(example) }) }))
	}
	recent, quit := command.Submenu("Open recent"), add("Quit", command.Always, a.quit).On(command.Control(fyne.KeyQ))
	m.recent, quit.Item.IsQuit = recent.Item, true
	return []*command.Command{
		add("New on the map", command.Always, func() { a.newProject(false) }).On(command.Control(fyne.KeyN)),
		add("New on a plain canvas", command.Always, func() { a.newProject(true) }).On(command.ControlShift(fyne.KeyN)), command.Separator,
		m.openFile, recent, command.Submenu("Open an example", examples...), m.importFiles, command.Separator,
		m.save, add("Save as…", m.isOpen, a.save.SaveAs).On(command.ControlShift(fyne.KeyS)),
		command.Submenu("Export", m.exports...), command.Separator,
		add("Close", m.isOpen, a.closeProject).On(command.Control(fyne.KeyW)), quit,
	}
}

func (m *menus) editMenu(find func()) []*command.Command {
	e, add := m.actions.edit, m.all.Add
	editing, anyField := (*ui.Field).Editing, func(*ui.Field) bool { return true }
	m.undo = add("Undo", func() bool { return m.doc().UndoLabel() != "" }, e.Undo).On(&fyne.ShortcutUndo{}).LeftToField(editing)
	m.redo = add("Redo", func() bool { return m.doc().RedoLabel() != "" }, e.Redo).On(&fyne.ShortcutRedo{}).AlsoOn(command.ControlShift(fyne.KeyZ)).LeftToField(editing)
	cut := add("Cut", m.hasSelection, e.Cut).On(&fyne.ShortcutCut{Clipboard: ui.Clipboard()}).LeftToField(anyField)
	m.copy = add("Copy", m.isOpen, e.Copy).On(&fyne.ShortcutCopy{Clipboard: ui.Clipboard()}).LeftToField(anyField)
	m.paste = add("Paste", m.isOpen, e.Paste).On(&fyne.ShortcutPaste{Clipboard: ui.Clipboard()}).LeftToField(anyField)
	m.remove = add("Delete", m.hasSelection, func() { e.Delete(m.doc().Selection()) })
	return []*command.Command{
		m.undo, m.redo, command.Separator, cut, m.copy, m.paste, m.remove, command.Separator,
		add("Select all", m.isOpen, e.SelectAll).On(&fyne.ShortcutSelectAll{}).LeftToField(anyField),
		add("Find…", m.isOpen, find).On(command.Control(fyne.KeyF)),
	}
}

func (m *menus) networkMenu(d *diagram.Panel, locateSites func(rows []int), showSettings func()) []*command.Command {
	e, g, add := m.actions.edit, m.actions.generate, m.all.Add
	var tools []*command.Command
	for _, info := range networkview.Tools {
		tools = append(tools, add(info.Command, m.isOpen, func() { d.SetTool(info.Tool) }).On(command.Control(info.Key)))
	}
	m.nearest = add("Link each site to its nearest…", m.hasPair, g.LinkNearest)
	m.hub = add("Demands to a hub…", m.hasPair, g.ToHub)
	m.mesh = add("Demands as a full mesh…", m.hasPair, g.FullMesh)
	m.weights = add("Demands by site weights…", m.hasPair, g.ByWeights)
	m.scale = add("Scale the traffic…", func() bool { return len(m.doc().Network().Demands) > 0 }, g.Scale)
	m.starter = add("Add the starter catalog…", m.isOpen, g.StarterCatalog)
	m.years = add("Plan over several years…", m.isOpen, g.Years)
	m.features = []*command.Command{
		add("Survive failures…", m.isOpen, m.actions.turnOn.Failures), add("Route by IGP metrics…", m.isOpen, m.actions.turnOn.Metrics),
		m.years, add("Order hardware…", m.isOpen, m.actions.turnOn.Hardware),
	}
	unplaced := func() []int { return locate.Unplaced(m.doc().Network()) }
	m.locateSites = add("Locate sites…", func() bool { return len(unplaced()) > 0 }, func() { locateSites(unplaced()) })
	lock := add("Lock positions", m.isOpen, func() { d.Locks.SetOn(!d.Locks.On()); m.update() }).Ticked(d.Locks.On)
	m.generators = []*command.Command{m.locateSites, m.nearest, command.Separator, m.hub, m.mesh, m.weights, m.scale, command.Separator, m.starter}
	m.exclude = add("Exclude", e.CanExclude, e.Exclude)
	m.include = add("Include again", e.CanInclude, e.Include)
	m.pin = add("Pin the route", e.CanPin, e.Pin)
	m.unpin = add("Unpin the route", e.CanUnpin, e.Unpin)
	return slices.Concat(tools, []*command.Command{lock, command.Separator}, m.generators, []*command.Command{
		command.Separator, m.exclude, m.include, m.pin, m.unpin, command.Separator,
		command.Submenu("Turn on", m.features...), add("Settings and service rules", m.isOpen, showSettings),
	})
}

func (m *menus) planMenu(opens func(dock.Name) func(), askSweep func()) []*command.Command {
	s, add := m.actions.solve, m.all.Add
	m.solve = add("Solve", m.idle, s.Solve).On(command.Control(fyne.KeyReturn))
	m.afresh = add("Solve afresh", m.idle, s.SolveAfresh).On(command.Control(fyne.KeyR))
	m.built = add("Mark as built…", m.actions.edit.CanMarkAsBuilt, m.actions.edit.AskMarkAsBuilt)
	m.stop = add("Stop", m.solving, s.Stop).On(command.Control(fyne.KeyPeriod))
	m.improve = add("Keep improving", m.hasPlan, s.KeepImproving).On(command.ControlShift(fyne.KeyReturn))
	m.options = add("Solver options…", m.idle, s.AskOptions)
	m.sweep = add("Sweep the traffic or a price…", m.idle, askSweep)
	m.keep = add("Keep as a scenario…", m.hasPlan, m.actions.scenarios.AskKeepLatest).On(command.Control(fyne.KeyK))
	f := m.actions.fail
	m.fail = add("Fail the selection", f.CanFail, f.Fail).On(command.Control(fyne.KeyD))
	m.restore = add("Restore the selection", f.CanRestore, f.Restore).On(command.ControlShift(fyne.KeyD))
	m.restoreAll = add("Restore everything", f.CanRestoreAll, f.RestoreAll)
	return []*command.Command{
		m.solve, m.afresh, m.stop, m.improve, m.options, command.Separator, m.keep,
		add("Compare scenarios", func() bool { return m.hasPlan() || len(m.doc().Kept()) > 0 }, opens(dock.Compare)),
		m.sweep, m.built, command.Separator,
		add("Today's loads", m.runs, opens(dock.Today)),
		add("Failures", func() bool { return m.hasPlan() || m.doc().ShowsToday() }, opens(dock.Failures)), m.fail, m.restore, m.restoreAll,
	}
}

func (m *menus) viewMenu(d *diagram.Panel, tables *dock.Dock) []*command.Command {
	add := m.all.Add
	m.display = m.displayChoices(d)
	var looks []*command.Command
	for _, look := range []ui.Appearance{ui.System, ui.Light, ui.Dark} {
		looks = append(looks, add(string(look), command.Always, func() { m.setAppearance(look) }).
			Ticked(func() bool { return m.prefs.Appearance() == look }))
	}
	m.locate = add("Show in the drawing", m.hasSelection, func() { d.Camera.Reveal(m.doc().Selection().Selection) })
	return slices.Concat([]*command.Command{
		add("Zoom in", m.isOpen, d.Camera.ZoomIn).On(command.Control(fyne.KeyEqual)),
		add("Zoom out", m.isOpen, d.Camera.ZoomOut).On(command.Control(fyne.KeyMinus)),
		add("Fit the network", m.isOpen, d.Camera.Fit).On(command.Control(fyne.Key0)), m.locate,
	}, m.yearSteps(), []*command.Command{command.Separator}, m.display, []*command.Command{
		command.Separator,
		add("Tables", m.isOpen, tables.Toggle).On(command.Control(fyne.KeyT)).Ticked(func() bool { return !tables.Folded() }),
		command.Submenu("Appearance", looks...),
	})
}

func (m *menus) yearSteps() []*command.Command {
	step := func(label string, key fyne.KeyName, by int) *command.Command {
		several := func() bool { return m.doc().Network().Settings.YearCount() > 1 }
		return m.all.Add(label, several, func() { m.doc().ShowYear(m.doc().Year() + by) }).On(command.Control(key)).HiddenUnlessPossible()
	}
	return []*command.Command{step("Year before", fyne.KeyLeftBracket, -1), step("Year after", fyne.KeyRightBracket, 1)}
}

func (m *menus) displayChoices(d *diagram.Panel) (choices []*command.Command) {
	for _, by := range drawing.ColorChoices() {
		chosen := func() bool {
			if m.doc().FailureState() != nil {
				return by == drawing.ByUtilization
			}
			return d.Options().ColorBy == by
		}
		choice := m.all.Add("Colour: "+strings.ToLower(by.String()), m.isOpen, func() {
			if by != drawing.ByUtilization { // a failure has no other colours
				m.actions.fail.RestoreAll()
			}
			d.SetColor(by)
		}).Ticked(chosen)
		if by == drawing.ByPeakUtilization {
			choice.HiddenUnlessPossible().Possible = func() bool { return chosen() || m.hasPeaks() }
		}
		if by == drawing.ByCost {
			choice.Possible = func() bool { return m.isOpen() && !m.doc().ShowsToday() }
		}
		choices = append(choices, choice)
	}
	toggle := func(label string, option func(*drawing.Options) *bool, tickedIf bool) *command.Command {
		return m.all.Add(label, m.isOpen, func() {
			options := d.Options()
			*option(&options) = !*option(&options)
			d.SetOptions(options)
		}).Ticked(func() bool { return *option(new(d.Options())) == tickedIf })
	}
	metrics := toggle("Metrics", func(o *drawing.Options) *bool { return &o.Metrics }, true).HiddenUnlessPossible()
	metrics.Possible = func() bool { return d.Options().Metrics || m.runs() || m.doc().Network().Settings.IGP() }
	changes := toggle("Links to configure", func(o *drawing.Options) *bool { return &o.HideChanges }, false).HiddenUnlessPossible()
	changes.Possible = func() bool { return m.runs() && m.doc().Network().Settings.IGP() }
	var labels []*command.Command
	for _, kind := range drawing.LabelChoices() {
		labels = append(labels, m.all.Add(kind.String(), m.isOpen, func() { d.SetLabels(kind) }).Ticked(func() bool { return d.Options().Labels == kind }))
	}
	return append(choices, m.all.Add("Utilization bands…", m.isOpen, func() { d.AskBands(m.canvas) }), command.Separator,
		toggle("Site names", func(o *drawing.Options) *bool { return &o.HideNames }, false),
		toggle("City names", func(o *drawing.Options) *bool { return &o.HideCities }, false),
		command.Submenu("Link labels", labels...), metrics, changes,
		toggle("Unused links", func(o *drawing.Options) *bool { return &o.HideIdle }, false),
		toggle("Demands", func(o *drawing.Options) *bool { return &o.Demands }, true))
}

func (m *menus) setAppearance(look ui.Appearance) {
	m.prefs.SetAppearance(look)
	fyne.CurrentApp().Settings().SetTheme(ui.NewTheme(look))
	m.update()
}

func (m *menus) helpMenu() []*command.Command {
	manual, add := help.New(docs.Pages), m.all.Add
	m.tutorial = add("Five-minute tutorial", command.Always, func() { manual.Show(help.Tutorial) })
	return []*command.Command{
		m.tutorial, add("Manual and shortcuts", command.Always, func() { manual.Show(help.Reference) }),
		add("Glossary", command.Always, func() { manual.Show(help.Glossary) }), command.Separator,
		add("About Trunkline", command.Always, m.actions.showAbout),
	}
}

// update brings the menus up to date. Rebuilding them is slow, so it does that only for a change.
func (m *menus) update() {
	changed := m.all.Update()
	if recent := m.prefs.Recent(); !slices.Equal(recent, m.listed) || len(recent) == 0 && !m.recent.Disabled {
		m.listed, m.recent.Disabled, m.recent.ChildMenu.Items, changed = recent, len(recent) == 0, nil, true
		for _, path := range recent {
			open := command.New(m.canvas, filepath.Base(path), command.Always, func() { m.actions.open.OpenRecent(path) })
			m.recent.ChildMenu.Items = append(m.recent.ChildMenu.Items, open.Item)
		}
	}
	if changed {
		m.view.Items = command.Items(m.views...)
		for _, menu := range m.bar.Items {
			ui.SpaceOut(menu)
		}
		m.bar.Refresh()
	}
}

// sourcesOf returns the commands that bring rows into a table, or change them all.
func (m *menus) sourcesOf(table model.Table) []*command.Command {
	own := map[model.Table][]*command.Command{
		model.SitesTable: {m.locateSites}, model.LinksTable: {m.nearest},
		model.DemandsTable: {m.hub, m.mesh, m.weights, m.scale, m.years, m.sweep}, model.CatalogTable: {m.starter, m.sweep},
	}
	return append(own[table], m.importFiles)
}

// itemsOf returns what fills a button's menu with commands.
func itemsOf(commands []*command.Command) func() []*fyne.MenuItem {
	return func() []*fyne.MenuItem { return command.Items(commands...) }
}
