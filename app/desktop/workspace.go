package desktop

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/form"
	"trunkline/app/desktop/internal/panel/bill"
	"trunkline/app/desktop/internal/panel/compare"
	"trunkline/app/desktop/internal/panel/configure"
	"trunkline/app/desktop/internal/panel/curve"
	"trunkline/app/desktop/internal/panel/diagram"
	"trunkline/app/desktop/internal/panel/failures"
	"trunkline/app/desktop/internal/panel/failurestate"
	"trunkline/app/desktop/internal/panel/finder"
	"trunkline/app/desktop/internal/panel/hardware"
	"trunkline/app/desktop/internal/panel/headline"
	"trunkline/app/desktop/internal/panel/inspector"
	"trunkline/app/desktop/internal/panel/problems"
	"trunkline/app/desktop/internal/panel/spending"
	"trunkline/app/desktop/internal/panel/status"
	"trunkline/app/desktop/internal/panel/summary"
	"trunkline/app/desktop/internal/panel/sweeps"
	"trunkline/app/desktop/internal/panel/table"
	"trunkline/app/desktop/internal/panel/today"
	"trunkline/app/desktop/internal/panel/toolbar"
	"trunkline/app/desktop/internal/panel/yearbar"
	"trunkline/app/desktop/internal/side"
	"trunkline/app/desktop/internal/solve"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// workspace is the panels around an open project. It builds them, wires their callbacks and keeps them up to date.
type workspace struct {
	doc      document.Current
	canvas   fyne.Canvas
	content  fyne.CanvasObject
	optional columns.Optional
	menus    *menus
	solve    *solve.Actions
	colors   failureColors

	toolbar *toolbar.Bar
	finder  *finder.Finder
	years   *yearbar.Bar
	diagram *diagram.Panel
	status  *status.Bar

	dock     *dock.Dock
	tables   map[model.Table]*table.Panel
	problems *problems.Panel
	compare  *compare.Panel
	sweep    *sweeps.Panel

	side      *side.Frame
	headline  *headline.Panel
	summary   *summary.Panel
	inspector *inspector.Panel
	settings  *form.Form
}

// newWorkspace makes the parts that actions and menus work on. addPanels adds those that use actions and menus.
func newWorkspace(doc document.Current, canvas fyne.Canvas) *workspace {
	w := &workspace{doc: doc, canvas: canvas, status: status.New(doc), tables: map[model.Table]*table.Panel{}}
	w.finder = finder.New(doc, canvas, finder.Callbacks{Say: w.status.Say, Complain: w.status.Complain, Reveal: w.reveal, ShowPlace: w.showPlace})
	w.diagram = diagram.New(doc, diagram.Callbacks{
		Say: w.status.Say, OptionsChanged: w.updateControls, Key: w.typedKey,
		Selected:   func(s selection.Set) { w.dock.Follow(s) },
		Drawing:    func(table model.Table) { w.dock.FollowTable(table) },
		EditColumn: func(column string) { w.inspector.Focus(column) },
		Pin:        func() { w.menus.pin.Run() },
		ShowMenu:   func(menu diagram.Menu) { w.menus.showForDrawing(menu) },
		ShowCurve:  w.opens(dock.Curve), Locate: w.locateSites,
	})
	w.years = yearbar.New(doc)
	w.dock = dock.New(ui.Column(0, w.years.Content, ui.Grow(w.diagram.Content)), dock.Callbacks{Opened: w.pageOpened, Toggled: w.updateControls, Key: w.typedKey})
	return w
}

func (w *workspace) addPanels(a *actions, m *menus) {
	w.menus, w.solve = m, a.solve
	w.addDockPages(a, m)
	w.addSidePanel(a, m)
	w.toolbar = toolbar.New(w.doc, w.finder.Field, toolbar.Callbacks{
		Open: m.openFile.Run, Save: m.save.Run, Undo: m.undo.Run, Redo: m.redo.Run,
		SolveOptions: m.options.Run, Solve: m.solve.Run, SolveAfresh: m.afresh.Run, Stop: m.stop.Run, UseTool: w.diagram.SetTool,
		GenerateItems: itemsOf(m.generators), DisplayItems: itemsOf(m.display), ExportItems: itemsOf(m.exports),
	})
	w.content = ui.Column(0,
		w.toolbar.Content, ui.Rule(),
		ui.Grow(ui.Beside(w.dock.Content, w.side.Content)),
		ui.Rule(), w.status.Content)
}

func (w *workspace) addDockPages(a *actions, m *menus) {
	for _, kind := range selection.Tables() {
		w.tables[kind] = table.New(kind, w.doc, w.canvas, &w.optional, table.Callbacks{
			Say: w.status.Say, Complain: w.status.Complain, Open: w.opens(dock.Of(kind)), Key: w.typedKey,
			Solve: m.solve.Run, Undo: a.edit.Undo, Delete: a.edit.Delete, PastePart: a.edit.Paste, Pasted: w.usePointer,
			ShowInDrawing: m.locate.Run, ShowFailure: a.fail.Show, MoreItems: itemsOf(m.sourcesOf(kind)),
			ColumnAdded: func() { w.side.Outdate() },
			ShowMenu:    func(at fyne.Position) { m.showForTable(kind, at) },
		})
		w.dock.Add(dock.Of(kind), w.tables[kind].Page())
	}
	w.problems = problems.New(w.doc, w.canvas, problems.Callbacks{Say: w.status.Say, GoToCause: w.goToCause, ShowTable: w.showTable})
	w.compare = compare.New(w.doc, compare.Callbacks{
		Highlight: w.diagram.Highlight, ClearHighlight: w.diagram.ClearHighlight, Reveal: w.reveal, Export: a.export.Comparison,
	})
	w.sweep = sweeps.New(w.doc, w.canvas, sweeps.Callbacks{
		Say: w.status.Say, Open: func() { w.dock.OpenTall(dock.Sweep) }, ShowProblems: w.opens(dock.Problems),
		Keep: a.scenarios.AskKeep, Export: a.export.Sweep,
	})
	w.dock.Add(dock.Curve, curve.New(w.doc, w.canvas, curve.Callbacks{Epsilon: a.solve.Epsilon}).Page())
	w.dock.Add(dock.Problems, w.problems.Page())
	w.dock.AddDivider()
	w.dock.Add(dock.Today, today.New(w.doc, today.Callbacks{
		ShowFailure: a.fail.Show, ShowProblems: w.opens(dock.Problems), ShowInDrawing: m.locate.Run,
	}).Page())
	w.dock.Add(dock.Bill, bill.New(w.doc, bill.Callbacks{Solve: m.solve.Run, Say: w.status.Say}).Page())
	w.dock.Add(dock.Spending, spending.New(w.doc, spending.Callbacks{Solve: m.solve.Run}).Page())
	w.dock.Add(dock.Hardware, hardware.New(w.doc, hardware.Callbacks{Solve: m.solve.Run, ShowInDrawing: m.locate.Run}).Page())
	w.dock.Add(dock.Configure, configure.New(w.doc, configure.Callbacks{Solve: m.solve.Run, ShowInDrawing: m.locate.Run}).Page())
	w.dock.Add(dock.Failures, failures.New(w.doc, failures.Callbacks{
		Solve: m.solve.Run, Show: a.fail.Show, Reveal: w.diagram.Camera.RevealHighlight,
	}).Page())
	w.dock.Add(dock.Compare, w.compare.Page())
	w.dock.Add(dock.Sweep, w.sweep.Page())
}

func (w *workspace) addSidePanel(a *actions, m *menus) {
	w.headline = headline.New(w.doc, headline.Callbacks{
		Solve: m.solve.Run, Import: m.importFiles.Run, Locate: m.locateSites.Run, UseTool: w.diagram.SetTool,
		LinkNearest: m.nearest.Run, FullMesh: m.mesh.Run, ToHub: m.hub.Run, StarterCatalog: m.starter.Run,
		ShowProblems: w.opens(dock.Problems), ShowTable: w.showTable, GoToCause: w.goToCause,
		ShowAssumptions: func() { w.dock.Open(dock.Problems); w.problems.ShowFirstAssumption() },
		TypePrices:      func() { w.tables[model.CatalogTable].GoTo(0, "") },
	})
	w.summary = summary.New(w.doc, summary.Callbacks{
		KeepImproving: m.improve.Run, KeepPlan: m.keep.Run, ExportReport: m.report.Run, ShowBill: w.opens(dock.Bill),
		ShowFailures: w.opens(dock.Failures), ShareBackups: w.shareBackups, ShowSpending: w.opens(dock.Spending), MarkAsBuilt: m.built.Run,
		ShowToday: w.opens(dock.Today), ShowConfigure: w.opens(dock.Configure), UseIGP: w.useIGP, SwitchTo: w.switchVariant,
		ShowStructures: func() { w.diagram.ShowStructure(0) },
		Compare:        w.compareWith, ScenarioItems: a.scenarios.Items,
	})
	newForm := func(table model.Table) *form.Form {
		return form.New(table, w.doc, w.canvas, &w.optional, form.Callbacks{
			Complain: w.status.Complain, Undo: a.edit.Undo, Escape: func() { w.typedKey(fyne.KeyEscape) },
		})
	}
	w.inspector = inspector.New(w.doc, newForm, inspector.Callbacks{
		Open:   func() { w.side.OpenSelection() },
		Reveal: w.reveal, ShowCurve: w.opens(dock.Curve), PickRoute: w.diagram.PickRoute,
		Pin: m.pin.Run, Unpin: m.unpin.Run, CanPin: a.edit.CanPin, CanUnpin: a.edit.CanUnpin,
		ShowFailure: a.fail.Show, RiskGroupItems: a.fail.RiskGroupItems,
	})
	w.settings = newForm(model.SettingsTable)
	turnOn := ui.NewMenuButton(ui.Outlined, "Failures, metrics, years, hardware", nil, itemsOf(m.features)).WithTip("Each is off until you turn it on here.")
	failure := failurestate.New(w.doc, failurestate.Callbacks{Reveal: w.reveal})
	w.side = side.New(side.Pages{
		Headline:  w.headline.Content,
		Plan:      side.Page{Content: w.summary.Content, Update: w.summary.Update},
		Selection: side.Page{Content: w.inspector.Content, Update: w.inspector.Update},
		Settings:  side.Page{Content: ui.SideScroll(ui.Column(8, turnOn, w.settings.Content)), Update: func() { w.settings.Show([]int{0}) }},
		Failure:   side.Page{Content: failure.Content, Update: failure.Update},
	})
}

// reset forgets what belonged to the project that was open before.
func (w *workspace) reset() {
	w.colors = failureColors{}
	w.optional.Reset()
	w.diagram.Reset()
	w.dock.Reset()
	w.settings.Forget()
	w.inspector.Reset()
	w.side.Reset()
}

func (w *workspace) update(change document.Change) {
	w.years.Update(change)
	w.diagram.Update(change)
	w.followColors()
	if change.Has(document.ViewChanged) {
		w.leaveTodayPage()
	}
	w.dock.Update(change)
	w.headline.Update(change)
	w.summary.UpdateSearch(change)
	w.side.Update(change, w.doc().Selection())
	w.side.SetFailing(len(w.doc().Outage()) > 0)
	w.status.Update(change)
	w.updateControls()
}

func (w *workspace) updateControls() {
	w.toolbar.Update(w.diagram.Tool(), w.solve.Summary(), w.solve.Steady())
	w.menus.update()
}
