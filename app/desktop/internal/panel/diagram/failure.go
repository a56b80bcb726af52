package diagram

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// widestTitle leaves the banner room for the rest, however long the names of what is down.
const widestTitle = 400

// failureBanner says what is down, and leads back. It stays in place while a running solve changes its words.
type failureBanner struct {
	content       fyne.CanvasObject
	title, effect *ui.Text
}

func newFailureBanner(back func()) failureBanner {
	b := failureBanner{title: ui.Label("", ui.Strong), effect: ui.Clipped("", ui.Plain)}
	row := ui.Row(6, widget.NewIcon(theme.NewColoredResource(theme.ErrorIcon(), ui.Bad)), b.title, ui.Grow(b.effect),
		ui.OutlinedButton("Back to normal", back).WithTip("Restore everything (Esc). Failing things changes neither the project nor the plan."))
	b.content = ui.Card(ui.ErrorTint, ui.Bad, ui.Inset(6, 2, row))
	b.content.Hide()
	return b
}

// showFailure follows the document's outage.
func (p *Panel) showFailure() {
	down := p.doc().Outage()
	if len(down) > 0 {
		title := down.Title() + "."
		if p.doc().ShowsToday() {
			title = "Today: " + title
		}
		p.failure.title.SetText(ui.Strong.Clip(title, widestTitle))
	}
	if state := p.doc().FailureState(); state != nil {
		p.failure.effect.SetText(format.FailureEffect(p.doc().Network(), state))
		p.view.SetFailure(drawnFailure(state))
	} else {
		p.failure.effect.SetText(format.NoFailureState(p.doc()))
		p.view.SetFailure(nil)
	}
	ui.Show(p.failure.content, len(down) > 0)
	ui.Show(p.today.content, len(down) == 0 && p.doc().ShowsToday())
	p.makeRoomForBanner()
}

// knownFailures returns nil while they are worked out, and during a solve, whose every better plan would start that anew.
func (p *Panel) knownFailures() []model.Failure {
	doc := p.doc()
	shown := doc.Shown()
	if shown == nil || doc.Plans.Solving() && !doc.ShowsToday() || !doc.Ready(shown.FailuresDone()) {
		return nil
	}
	return shown.Failures()
}

func drawnFailure(state *analysis.FailureState) *drawing.Failure {
	return &drawing.Failure{
		Title: state.Outage.Title(), Outage: state.Rows, State: state.FailureState,
		Overloaded: state.Overloaded(), Idle: state.Idle(), Detours: state.Detours,
		Fate: func(demand int) string {
			fate, _ := state.Fate(demand)
			return ui.Capital(fate.String())
		},
	}
}
