package desktop

import (
	"trunkline/app/desktop/internal/about"
	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/editing"
	"trunkline/app/desktop/internal/failing"
	"trunkline/app/desktop/internal/features"
	"trunkline/app/desktop/internal/files"
	"trunkline/app/desktop/internal/generators"
	"trunkline/app/desktop/internal/scenarios"
	"trunkline/app/desktop/internal/solve"
	"trunkline/model"
	"trunkline/model/heading"
)

// actions are what the user can have done, whichever menu, button or key asks for it.
type actions struct {
	open      *files.Opener
	save      *files.Saver
	export    *files.Exporter
	edit      *editing.Actions
	generate  *generators.Dialogs
	solve     *solve.Actions
	fail      *failing.Actions
	scenarios *scenarios.Actions
	turnOn    *features.Dialogs

	newProject                    func(plain bool)
	closeProject, quit, showAbout func()
}

func (p *planner) newActions(version string) *actions {
	w := p.workspace
	doc, canvas, say, complain := w.doc, w.canvas, w.status.Say, w.status.Complain
	solveCommand := func() { p.menus.solve.Run() }
	a := &actions{newProject: p.newProject, quit: p.quit, showAbout: func() { about.Show(canvas, version) }}
	a.solve = solve.New(doc, canvas, solve.Callbacks{
		Say: say, Complain: complain, Starting: w.solveStarting, ShowProblems: w.opens(dock.Problems), OptionsChanged: w.updateControls,
		Solve: solveCommand, TimeChosen: p.prefs.SetSolveTime, FirstPlan: w.showFirstPlan,
	})
	a.solve.SetTime(p.prefs.SolveTime())
	a.save = files.NewSaver(doc, canvas, p.prefs, files.SaveCallbacks{Say: say, StopSolveThen: a.solve.StopThen})
	a.closeProject = func() { a.save.LeaveThen(p.showStartPage) }
	a.open = files.NewOpener(doc, p.window, p.prefs, files.OpenCallbacks{
		Say: say, LeaveThen: a.save.LeaveThen, Show: p.show, Imported: w.imported, RecentChanged: p.listRecent,
	})
	a.export = files.NewExporter(doc, canvas, p.prefs, version, files.ExportCallbacks{
		Say: say, Solve: solveCommand, WritePNG: w.diagram.Camera.WritePNG, WriteSVG: w.diagram.Camera.WriteSVG,
	})
	a.edit = editing.New(doc, canvas, editing.Callbacks{
		Say: say, Complain: complain, FocusedGrid: w.dock.FocusedGrid, OpenTable: w.openTable, TablesHidden: w.dock.Folded,
		PlaceCopies: w.diagram.Camera.Beside,
	})
	a.scenarios = scenarios.New(doc, canvas, scenarios.Callbacks{Say: say, Compare: w.compareWith, Export: a.export.Scenario})
	a.fail = failing.New(doc, func() { w.side.OpenFailure() })
	a.generate = generators.New(doc, canvas, generators.Callbacks{
		Say:           say,
		Added:         func(table model.Table) { w.usePointer(); w.dock.FollowTable(table) },
		AskSiteColumn: func() { w.tables[model.SitesTable].AskColumn() },
	})
	a.turnOn = features.New(doc, canvas, features.Callbacks{
		Say: say, UseIGP: w.useIGP, AddHardware: a.generate.StarterHardware,
		TypeMetrics: func() { w.tables[model.LinksTable].ShowColumns(heading.Metric) },
		TypeParts:   func() { w.tables[model.CatalogTable].ShowColumns(heading.Provides, heading.Needs, heading.NeedsAtEnds) },
	})
	return a
}
