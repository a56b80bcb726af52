package desktop

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// solveChoices are the options beside the Solve button.
type solveChoices struct {
	solver     string
	time       time.Duration
	serveCount int
	serveBest  bool
	polish     bool
	epsilon    float64
}

func defaultChoices() solveChoices {
	return solveChoices{solver: solver.List()[0].Name, time: solver.DefaultTime, epsilon: solver.DefaultEpsilon}
}

func (c *solveChoices) serveAll() { c.serveCount, c.serveBest = 0, false }

func (c *solveChoices) isDefaultSolver() bool { return c.solver == defaultChoices().solver }

func (c *solveChoices) options() solver.Options {
	return solver.Options{
		Solver: c.solver, Time: c.time, ServeCount: c.serveCount, ServeBest: c.serveBest,
		Polish: c.polish && !c.isDefaultSolver(), Epsilon: c.epsilon,
	}
}

func (c *solveChoices) String() string {
	text := c.solver + ", " + wording.Number(c.time.Seconds()) + " s"
	switch {
	case c.serveBest:
		return text + ", best set"
	case c.serveCount > 0:
		return text + ", " + wording.Count(c.serveCount, "demand")
	default:
		return text
	}
}

func (p *planner) startSolve(options solver.Options) {
	if faults := p.doc.Problems().Errors(); len(faults) > 0 {
		p.showProblems()
		p.complain(fmt.Errorf("Fix %s before solving. %s", wording.Count(len(faults), "error"), ui.Capital(faults[0].String())))
		return
	}
	doc := p.doc
	if time.Since(p.status.complainedAt) > time.Second { // else it is about a field that this click has left
		p.say("")
	}
	p.drawing.setTool(networkview.Select)
	p.side.tabs.Open(p.side.planPage)
	doc.Solve(options, fyne.Do, func(err error) {
		_, refused := errors.AsType[*solver.RefusalError](err)
		switch {
		case doc != p.doc || p.closing:
		case errors.Is(err, context.Canceled):
			p.say("Stopped before there was a plan. Nothing has changed.")
		case refused:
			ui.Ask(p.canvas(), "These options do not fit the network", ui.Sentence(err.Error()), ui.Answer{Text: "Solver options…", Then: p.askSolveOptions})
		case err != nil:
			p.fail("No plan was found", err)
		case doc.Outcome() == nil:
			p.complain(errors.New("The network changed during the solve, so the plan is out of date. Solve again, or undo the changes."))
		default:
			p.say(fmt.Sprintf("Solved in %.1f s: %s.", doc.Run().Elapsed.Seconds(), wording.CoverageOf(doc.Network(), doc.Plan())))
		}
		if then := p.afterSolve; then != nil {
			p.afterSolve = nil
			then()
		}
	})
}

// stopThen ends the solve, and goes on once its plan has arrived.
func (p *planner) stopThen(then func()) {
	if !p.doc.Solving() {
		then()
		return
	}
	p.afterSolve = then
	p.doc.Stop()
}

// keepImproving searches on from the plan, down another path than last time.
func (p *planner) keepImproving() {
	options := p.solving.options()
	options.Solver, options.Polish, options.Start, options.Seed = "", false, p.doc.Plan(), uint64(time.Now().UnixNano())
	p.startSolve(options)
}

var serveChoices = []string{"Every demand", "A number of demands, the cheapest together", "The set with the least cost per demand"}

// solveForm is the dialog for solveChoices.
type solveForm struct {
	solver, serve           *widget.Select
	seconds, count, epsilon *ui.Field
	polish                  *widget.Check
}

func (p *planner) askSolveOptions() {
	now, dialog := p.solving, &ui.Dialog{Title: "Solver options", Width: 480, Cancel: "Cancel"}
	f := &solveForm{
		solver: widget.NewSelect(nil, nil), serve: widget.NewSelect(serveChoices, nil), polish: widget.NewCheck("Polish with the local search", nil),
		seconds: ui.NewChoiceField(func(*ui.Field) []string { return []string{"2", "10", "30", "60", "300"} }),
		count:   fieldWith(strconv.Itoa(cmp.Or(now.serveCount, 10))),
		epsilon: fieldWith(model.Some(now.epsilon).String()),
	}
	for _, info := range solver.List() {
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
	accept := func() (err error) {
		now, err = f.read()
		if err == nil {
			p.solving = now
			p.toolbar.update()
		}
		return err
	}
	dialog.Body = ui.Column(8, ui.Labelled("Solver", ui.Framed(f.solver)), ui.Labelled("", summary), others,
		ui.Labelled("Time limit (s)", f.seconds), ui.Labelled("Serve", ui.Framed(f.serve)), count)
	dialog.Fields = []*ui.Field{f.seconds, f.count, f.epsilon}
	dialog.Answers = []ui.Answer{{Text: "Apply", Check: accept}, {Text: "Solve", Check: accept, Then: p.commands.solve.run}}
	dialog.Show(p.canvas())
}

func (f *solveForm) read() (solveChoices, error) {
	const day = 24 * 60 * 60
	choices := solveChoices{solver: f.solver.Selected, polish: f.polish.Checked, serveBest: f.serve.SelectedIndex() == 2}
	seconds, err := positive("The time limit", f.seconds)
	if err != nil {
		return choices, err
	}
	choices.time = max(time.Millisecond, time.Duration(min(seconds, 30*day)*float64(time.Second)))
	if f.serve.SelectedIndex() == 1 {
		choices.serveCount, err = counted("The number of demands", f.count)
		if err != nil {
			return choices, err
		}
	}
	choices.epsilon, err = positive("The precision", f.epsilon)
	return choices, err
}

func fieldWith(text string) *ui.Field {
	field := ui.NewField("")
	field.SetValue(text)
	return field
}

func positive(what string, field *ui.Field) (float64, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(field.Text), 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%s must be a number above 0, written like 2.5.", what)
	}
	return value, nil
}

func counted(what string, field *ui.Field) (int, error) {
	value, err := strconv.Atoi(strings.TrimSpace(field.Text))
	if err != nil || value < 1 {
		return 0, fmt.Errorf("%s must be a whole number, 1 or more.", what)
	}
	return value, nil
}
