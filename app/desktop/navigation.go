package desktop

import (
	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/editing"
	"trunkline/app/desktop/internal/locating"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/gazetteer"
	"trunkline/model"
	"trunkline/model/heading"
)

// These are the moves that take more than one panel.

// typedKey handles the keys that no widget has a use for.
func (w *workspace) typedKey(key fyne.KeyName) {
	switch key {
	case fyne.KeyF1:
		w.menus.tutorial.Run()
	case fyne.KeyF5:
		w.menus.solve.Run()
	case fyne.KeyDelete, fyne.KeyBackspace:
		w.menus.remove.Run()
	case fyne.KeyEscape:
		if !ui.DialogOpen(w.canvas) {
			w.diagram.Escape()
		}
	}
}

// reveal selects rows, and brings them into view in the drawing and in their table.
func (w *workspace) reveal(s selection.Set) {
	w.doc().Select(s)
	w.diagram.Camera.Reveal(s.Selection)
	w.dock.Follow(s)
}

func (w *workspace) showPlace(place *gazetteer.Place) (onMap bool) { return w.diagram.ShowPlace(place) }

func (w *workspace) locateSites(rows []int) {
	locating.Show(w.doc(), w.canvas, rows, func(message string) {
		w.diagram.Camera.Fit()
		w.dock.Rearrange()
		w.status.Say(message)
	})
}

// opens returns a callback that opens a page of the dock.
func (w *workspace) opens(page dock.Name) func() { return func() { w.dock.Open(page) } }

// compareWith opens the comparison against a scenario, or with "" against the previous plan.
func (w *workspace) compareWith(name string) {
	w.compare.Choose(name)
	w.dock.Open(dock.Compare)
}

// pageOpened makes the colours for failures, and a comparison in the drawing, come and go with their pages.
func (w *workspace) pageOpened(page dock.Name) {
	w.followToday(page)
	w.followColors()
	if w.diagram.Highlighted().Against != nil && page != dock.Compare {
		w.diagram.ClearHighlight()
	}
}

func (w *workspace) followColors() {
	current := w.diagram.Options().ColorBy
	if by := w.colors.follow(w.doc(), w.dock.Current() == dock.Failures, current); by != current {
		w.diagram.SetColor(by)
	}
}

// shareBackups sets Backup to shared, and solves. The routes that suited 1+1 are no start for that.
func (w *workspace) shareBackups() {
	if w.changeSetting("Share backups", heading.Backup, string(model.SharedBackup)) {
		w.menus.afresh.Run()
	}
}

func (w *workspace) changeSetting(label, setting, value string) (done bool) {
	err := w.doc().Try(edit.SetCells(label, model.SettingsTable, edit.Fill([]int{0}, setting, value)))
	if err != nil {
		w.status.Complain(err)
	}
	return err == nil
}

// openTable returns the table whose page is open, or nil.
func (w *workspace) openTable() editing.Table {
	if page, isRows := w.tables[w.dock.CurrentTable()]; isRows {
		return page
	}
	return nil
}

func (w *workspace) showTable(table model.Table) {
	if _, isRows := w.tables[table]; isRows {
		w.dock.Open(dock.Of(table))
	} else {
		w.side.OpenSettings()
	}
}

func (w *workspace) goToCause(problem model.Problem) {
	switch page, isRows := w.tables[problem.Table]; {
	case !isRows:
		w.side.OpenSettings()
		w.settings.Focus(problem.Column)
	case problem.Row < 0:
		page.GoTo(w.doc().Network().Rows(problem.Table), "")
	default:
		page.GoTo(problem.Row, problem.Column)
		w.diagram.Camera.Reveal(selection.Only(problem.Table, problem.Row).Selection)
	}
	w.status.Say(ui.Sentence(problem.Message))
}

func (w *workspace) usePointer() { w.diagram.SetTool(networkview.Select) }

func (w *workspace) solveStarting() {
	w.status.ClearOld()
	w.doc().ShowToday(false)
	w.usePointer()
	w.side.OpenPlan()
}

// showFirstPlan turns from the inputs to what they come to, unless the user is at work in them or has put them away.
func (w *workspace) showFirstPlan() {
	if w.dock.CurrentTable() != "" && !w.dock.Folded() && ui.FocusedField(w.canvas) == nil && !ui.DialogOpen(w.canvas) {
		w.dock.Open(dock.Bill)
	}
}

func (w *workspace) imported(old, merged *model.Network) {
	if len(merged.Sites) != len(old.Sites) {
		w.diagram.Camera.Fit()
	}
	w.dock.Rearrange()
	w.usePointer()
}
