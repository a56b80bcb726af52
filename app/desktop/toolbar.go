package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/ui"
)

// toolbar runs from drawing on the left to solving and exporting on the right.
type toolbar struct {
	*planner
	content fyne.CanvasObject
	finder  *finder

	undo, redo, options, solve, export *ui.Button
	tools                              []*ui.Button
}

func newToolbar(p *planner) *toolbar {
	c := p.commands
	t := &toolbar{
		planner: p, finder: newFinder(p),
		undo:    ui.NewButton(ui.Flat, "", theme.ContentUndoIcon(), c.undo.run),
		redo:    ui.NewButton(ui.Flat, "", theme.ContentRedoIcon(), c.redo.run),
		options: ui.NewButton(ui.Flat, "", theme.SettingsIcon(), c.options.run).WithTip("Choose the solver, the time and which demands to serve."),
		solve:   ui.NewButton(ui.Primary, "", nil, nil),
		export:  ui.NewMenuButton(ui.Outlined, "Export", nil, func() []*fyne.MenuItem { return items(c.exports...) }),
	}
	row := ui.Row(2,
		ui.NewButton(ui.Flat, "", theme.FolderOpenIcon(), c.openFile.run).WithTip("Open a project, a spreadsheet or a network file."),
		ui.NewButton(ui.Flat, "", theme.DocumentSaveIcon(), c.save.run).WithTip("Save the project."),
		t.undo, t.redo, ui.Divider())
	for _, tool := range drawingTools {
		button := ui.NewButton(ui.Flat, tool.text, tool.icon, func() { p.drawing.setTool(tool.tool) }).WithTip(tool.tip)
		t.tools = append(t.tools, button)
		row.Add(button)
	}
	row.Objects = append(row.Objects,
		ui.NewMenuButton(ui.Flat, "Generate", ui.GenerateIcon, c.generators).WithTip("Add many links, demands or prices at once."), ui.Divider(),
		ui.NewMenuButton(ui.Flat, "Display", theme.VisibilityIcon(), func() []*fyne.MenuItem { return items(c.display...) }).
			WithTip("Choose what the drawing shows."),
		ui.Grow(ui.Inset(6, 0, t.finder.field)), ui.Space(), t.options, ui.Inset(4, 0, ui.Sized(92, 0, t.solve)), t.export)
	t.content = ui.On(ui.Chrome, ui.Inset(8, 5, row))
	return t
}

func (t *toolbar) update() {
	t.undo.SetEnabled(t.commands.undo.possible())
	t.redo.SetEnabled(t.commands.redo.possible())
	t.undo.Tip, t.redo.Tip = "Undo "+t.doc.UndoLabel(), "Redo "+t.doc.RedoLabel()
	for i, button := range t.tools {
		button.SetActive(drawingTools[i].tool == t.drawing.tool)
	}
	t.options.SetText(t.solving.String())
	t.options.SetEnabled(!t.doc.Solving())
	if t.doc.Solving() {
		t.solve.Icon, t.solve.OnTap, t.solve.Tip = theme.MediaStopIcon(), t.commands.stop.run, "Stop, and keep the best plan so far."
		t.solve.SetText("Stop")
	} else {
		t.solve.Icon, t.solve.OnTap, t.solve.Tip = theme.MediaPlayIcon(), t.commands.solve.run, "Find the cheapest plan (F5)."
		t.solve.SetText("Solve")
	}
}
