// Package toolbar runs from drawing on the left to solving and exporting on the right.
package toolbar

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
)

// Callbacks are what the toolbar's buttons and menus do.
type Callbacks struct {
	Open, Save, Undo, Redo    func()
	SolveOptions, Solve, Stop func()
	SolveAfresh               func()
	UseTool                   func(networkview.Tool)

	GenerateItems, DisplayItems, ExportItems func() []*fyne.MenuItem
}

// Bar is the toolbar.
type Bar struct {
	Content fyne.CanvasObject

	doc  document.Current
	call Callbacks

	undo, redo, options, afresh, solve *ui.Button
	tools                              map[networkview.Tool]*ui.Button
}

// New returns the toolbar, with a field for finding in its middle.
func New(doc document.Current, find fyne.CanvasObject, call Callbacks) *Bar {
	b := &Bar{
		doc: doc, call: call, tools: map[networkview.Tool]*ui.Button{},
		undo:    ui.NewButton(ui.Flat, "", theme.ContentUndoIcon(), call.Undo),
		redo:    ui.NewButton(ui.Flat, "", theme.ContentRedoIcon(), call.Redo),
		options: ui.NewButton(ui.Flat, "", theme.SettingsIcon(), call.SolveOptions).WithTip("Choose the solver, the time and which demands to serve."),
		afresh:  ui.NewButton(ui.Flat, "Afresh", nil, call.SolveAfresh).WithTip("Solve as if there were no plan. Any route may move (Ctrl+R)."),
		solve:   ui.NewButton(ui.Primary, "", nil, nil),
	}
	row := ui.Row(2,
		ui.NewButton(ui.Flat, "", theme.FolderOpenIcon(), call.Open).WithTip("Open a project, a spreadsheet or a network file."),
		ui.NewButton(ui.Flat, "", theme.DocumentSaveIcon(), call.Save).WithTip("Save the project."),
		b.undo, b.redo, ui.Divider())
	for _, info := range networkview.Tools {
		b.tools[info.Tool] = ui.NewButton(ui.Flat, info.Button, info.Icon, func() { call.UseTool(info.Tool) }).WithTip(info.Tip)
		row.Add(b.tools[info.Tool])
	}
	row.Objects = append(row.Objects,
		ui.NewMenuButton(ui.Flat, "Generate", ui.GenerateIcon, call.GenerateItems).WithTip("Add many links, demands or prices at once."), ui.Divider(),
		ui.NewMenuButton(ui.Flat, "Display", theme.VisibilityIcon(), call.DisplayItems).WithTip("Choose what the drawing shows."),
		ui.Grow(ui.Inset(6, 0, find)), ui.Space(), b.options, b.afresh, ui.Inset(4, 0, ui.Sized(92, 0, b.solve)),
		ui.NewMenuButton(ui.Outlined, "Export", nil, call.ExportItems))
	b.Content = ui.On(ui.Chrome, ui.Inset(8, 5, row))
	return b
}

// Update follows the document, the tool in use, the solver's options in short, and whether it would solve steadily.
func (b *Bar) Update(inUse networkview.Tool, options string, steady bool) {
	doc := b.doc()
	b.undo.SetEnabled(doc.UndoLabel() != "")
	b.redo.SetEnabled(doc.RedoLabel() != "")
	b.undo.Tip, b.redo.Tip = "Undo "+doc.UndoLabel(), "Redo "+doc.RedoLabel()
	for tool, button := range b.tools {
		button.SetActive(tool == inUse)
	}
	b.options.SetText(options)
	b.options.SetEnabled(!doc.Plans.Solving())
	ui.Show(b.afresh, steady)
	b.afresh.SetEnabled(!doc.Plans.Solving())
	if doc.Plans.Solving() {
		b.solve.Icon, b.solve.OnTap, b.solve.Tip = theme.MediaStopIcon(), b.call.Stop, "Stop, and keep the best plan so far."
		b.solve.SetText("Stop")
	} else {
		b.solve.Icon, b.solve.OnTap, b.solve.Tip = theme.MediaPlayIcon(), b.call.Solve, "Find the cheapest plan (F5)."
		if steady {
			b.solve.Tip = "Go on from the plan. A route moves only if that is needed or saves money (F5)."
		}
		b.solve.SetText("Solve")
	}
}
