package problems

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/ui"
	"trunkline/model"
)

const reviewWidth = 380

// reviewPane shows one assumption or unconfirmed column in full, with the buttons that settle it.
type reviewPane struct {
	content fyne.CanvasObject
	caption *ui.Text
	buttons *fyne.Container
	words   *fyne.Container
	scroll  *container.Scroll

	onConfirm   func(assumption int, confirmed bool)
	onSettle    func(table model.Table, column string, use bool)
	onShowTable func(model.Table)
}

func newReviewPane() *reviewPane {
	r := &reviewPane{caption: ui.Clipped("", ui.Section), buttons: ui.Row(6), words: ui.Column(2)}
	r.scroll = container.NewVScroll(ui.Inset(12, 0, r.words))
	body := ui.Column(0, ui.Inset(12, 5, ui.Row(6, ui.Grow(r.caption), r.buttons)), ui.Grow(r.scroll))
	r.content = ui.Beside(ui.Sized(1, 0, ui.On(ui.Line, ui.Row(0))), ui.Sized(reviewWidth, 0, ui.On(ui.Chrome, body)))
	return r
}

func (r *reviewPane) showAssumption(index int, assumption model.Assumption) {
	var buttons []fyne.CanvasObject
	if table := assumption.Table; table != "" {
		buttons = append(buttons, ui.OutlinedButton("Show "+string(table), func() { r.onShowTable(table) }))
	}
	if assumption.Confirmed {
		reopen := ui.OutlinedButton("Reopen", func() { r.onConfirm(index, false) })
		r.show("CONFIRMED", assumption.Problem(), append(buttons, reopen)...)
		return
	}
	confirm := ui.NewButton(ui.Primary, "Confirm", nil, func() { r.onConfirm(index, true) }).
		WithTip("It is right, or you have corrected the rows. Confirming changes no figure.")
	r.show("OPEN ASSUMPTION", assumption.Problem(), append(buttons, confirm)...)
}

func (r *reviewPane) showColumn(problem model.Problem) {
	settle := func(use bool) func() { return func() { r.onSettle(problem.Table, problem.Column, use) } }
	for _, known := range problem.Table.Columns() {
		if known.Name == problem.Column {
			problem.Message += "\nIn Trunkline: " + known.Help
		}
	}
	r.show("YOUR COLUMN", problem,
		ui.OutlinedButton("Use it", settle(true)).WithTip("It means the same as Trunkline's column, and becomes that."),
		ui.OutlinedButton("Keep it as mine", settle(false)).WithTip("It gets another name, and stays without effect."))
}

func (r *reviewPane) show(caption string, problem model.Problem, buttons ...fyne.CanvasObject) {
	r.caption.SetText(caption)
	ui.Refill(r.buttons, buttons...)
	where := ui.Paragraph(problem.Where, ui.Small)
	where.Hidden = problem.Where == ""
	ui.Refill(r.words, where, ui.Paragraph(ui.Sentence(problem.Message), ui.Style{Size: 12}))
	r.scroll.ScrollToTop()
	r.content.Refresh()
}
