package solve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/model"
	"trunkline/solver"
)

var serveChoices = []string{"Every demand", "A number of demands, the cheapest together", "The set with the least cost per demand"}

// choicesForm is the dialog for choices.
type choicesForm struct {
	solver, serve           *widget.Select
	seconds, count, epsilon *ui.Field
	polish                  *widget.Check
	mostChanges             *ui.Field
}

// askChoices calls accepted with the user's chosen, and then solve if they ask for that.
func askChoices(canvas fyne.Canvas, n *model.Network, now choices, solve func(), accepted func(choices)) {
	dialog := &ui.Dialog{Title: "Solver options", Width: 480, Cancel: "Cancel"}
	f := &choicesForm{
		solver: widget.NewSelect(nil, nil), serve: widget.NewSelect(serveChoices, nil), polish: widget.NewCheck("Polish with the local search", nil),
		seconds: ui.NewChoiceField(func(*ui.Field) []string { return []string{"2", "10", "30", "60", "300"} }),
		count:   ui.FieldWith(strconv.Itoa(cmp.Or(now.serveCount, 10))),
		epsilon: ui.FieldWith(model.Some(now.epsilon).String()), mostChanges: ui.FieldWith(""),
	}
	f.mostChanges.SetPlaceHolder("no limit")
	if now.mostChanges > 0 {
		f.mostChanges.SetValue(strconv.Itoa(now.mostChanges))
	}
	for _, info := range solversFor(n) {
		f.solver.Options = append(f.solver.Options, info.Name)
	}
	f.seconds.SetValue(model.Some(now.time.Seconds()).String())
	summary, count := ui.Paragraph("", ui.Small), ui.Labelled("How many", f.count)
	others := ui.Column(8, ui.Labelled("Precision (epsilon)", f.epsilon), ui.Labelled("", f.polish))
	f.solver.OnChanged = func(string) {
		summary.SetText(solver.List()[f.solver.SelectedIndex()].Summary)
		ui.Show(others, f.solver.SelectedIndex() > 0)
		dialog.Refit()
	}
	f.serve.OnChanged = func(string) { ui.Show(count, f.serve.SelectedIndex() == 1); dialog.Refit() }
	f.solver.SetSelected(now.solver)
	f.serve.SetSelectedIndex(slices.Index([]bool{now.serveCount == 0 && !now.serveBest, now.serveCount > 0, now.serveBest}, true))
	f.polish.Checked = now.polish
	accept := func() error {
		chosen, err := f.read()
		if err == nil {
			accepted(chosen)
		}
		return err
	}
	serve := ui.Column(8, ui.Labelled("Serve", ui.Framed(f.serve)), count)
	serve.Hidden = n.Settings.IGP() // routers serve all that they can
	changes := ui.Column(8, ui.Labelled("Most metric changes", f.mostChanges))
	changes.Hidden = !tunesMetrics(n)
	dialog.Body = ui.Column(8, ui.Labelled("Solver", ui.Framed(f.solver)), ui.Labelled("", summary), others,
		ui.Labelled("Time limit (s)", f.seconds), serve, changes)
	dialog.Fields = []*ui.Field{f.seconds, f.count, f.epsilon, f.mostChanges}
	dialog.Answers = []ui.Answer{{Text: "Apply", Check: accept}, {Text: "Solve", Check: accept, Then: solve}}
	dialog.Show(canvas)
}

func (f *choicesForm) read() (choices, error) {
	const day = 24 * 60 * 60
	chosen := choices{solver: f.solver.Selected, polish: f.polish.Checked, serveBest: f.serve.SelectedIndex() == 2}
	seconds, err := f.seconds.Positive("The time limit")
	if err != nil {
		return chosen, err
	}
	chosen.time = max(time.Millisecond, time.Duration(min(seconds, 30*day)*float64(time.Second)))
	if f.serve.SelectedIndex() == 1 {
		chosen.serveCount, err = f.count.Count("The number of demands")
		if err != nil {
			return chosen, err
		}
	}
	if strings.TrimSpace(f.mostChanges.Text) != "" {
		chosen.mostChanges, err = f.mostChanges.Count("The most metric changes")
		if err != nil {
			return chosen, err
		}
	}
	chosen.epsilon, err = f.epsilon.Positive("The precision")
	return chosen, err
}
