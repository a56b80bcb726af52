// Package solve starts and stops the solver for the window, asks for its options, and tells how it ended.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// Callbacks are what solving asks of the window.
type Callbacks struct {
	Say      func(string)
	Complain func(error)
	// Starting comes just before a solve starts.
	Starting       func()
	ShowProblems   func()
	OptionsChanged func()
	// Solve is the command, for the dialog of options to run.
	Solve func()
	// TimeChosen gets the time limit whenever the user accepts the options.
	TimeChosen func(time.Duration)
	// FirstPlan follows the solve that gives a project its first plan.
	FirstPlan func()
}

// Actions are the user's commands to the solver.
type Actions struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks

	choices   choices
	afterStop func() // what waits for a stopped solve
	closed    bool
}

// New returns the actions, with the default options.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Actions {
	return &Actions{doc: doc, canvas: canvas, call: call, choices: defaultChoices()}
}

// SetTime replaces the time limit, unless limit is 0.
func (a *Actions) SetTime(limit time.Duration) { a.choices.time = cmp.Or(limit, a.choices.time) }

// Summary returns the chosen options in short.
func (a *Actions) Summary() string { return a.chosen().String() }

func (a *Actions) chosen() *choices { return a.choices.fitting(a.doc().Network()) }

// Epsilon returns the chosen precision.
func (a *Actions) Epsilon() float64 { return a.choices.epsilon }

// Reset drops the choices that suit only one project.
func (a *Actions) Reset() { a.choices.serveCount, a.choices.serveBest = 0, false }

// Steady reports whether Solve would keep what it can of the latest plan.
func (a *Actions) Steady() bool {
	latest := a.doc().Plans.Latest()
	return a.chosen().goesOnFrom(latest, a.doc().Facts().IsCurrent(latest))
}

// Solve solves with the chosen options, unless a solve is under way. Routes of the latest plan move only where that is needed or pays.
func (a *Actions) Solve() {
	options := a.chosen().options()
	if a.Steady() {
		options.Start, options.Steady = a.doc().Plans.Latest(), true
	}
	a.start(options)
}

// SolveAfresh solves as if there were no plan.
func (a *Actions) SolveAfresh() { a.SolveFrom(nil) }

// SolveFrom searches freely from a plan, which may be nil.
func (a *Actions) SolveFrom(start *model.Plan) {
	options := a.chosen().options()
	if a.chosen().isDefaultSolver() {
		options.Start = start
	}
	a.start(options)
}

// KeepImproving searches on from the plan, down another path than last time.
func (a *Actions) KeepImproving() {
	options := a.chosen().options()
	options.Solver, options.Polish, options.Start, options.Seed = "", false, a.doc().Plans.Latest(), uint64(time.Now().UnixNano())
	a.start(options)
}

func (a *Actions) start(options solver.Options) {
	doc := a.doc()
	if faults := doc.Facts().Problems().Errors(); len(faults) > 0 {
		a.call.ShowProblems()
		a.call.Complain(fmt.Errorf("Fix %s before solving. %s", wording.Count(len(faults), "error"), ui.Capital(faults[0].String())))
		return
	}
	a.call.Starting()
	before := doc.Plans.Latest()
	doc.Plans.Solve(doc.Network(), options, fyne.Do, func(err error) {
		if doc == a.doc() && !a.closed {
			a.tellOfEnd(doc, before, err)
		}
		if then := a.afterStop; then != nil {
			a.afterStop = nil
			then()
		}
	})
}

func (a *Actions) tellOfEnd(doc *document.Document, before *model.Plan, err error) {
	switch _, refused := errors.AsType[*solver.RefusalError](err); {
	case errors.Is(err, context.Canceled):
		a.call.Say("Stopped before there was a plan. Nothing has changed.")
	case refused:
		ui.Ask(a.canvas, "These options do not fit the network", ui.Sentence(err.Error()), ui.Answer{Text: "Solver options…", Then: a.AskOptions})
	case err != nil:
		ui.Fail(a.canvas, "No plan was found", err)
	case doc.Outcome() == nil:
		a.call.Complain(errors.New("The network changed during the solve, so the plan is out of date. Solve again" + format.OrUndo(doc) + "."))
	default:
		plan := doc.Plans.Latest()
		text := fmt.Sprintf("Solved in %.1f s: %s.", doc.Plans.Run().Elapsed.Seconds(), wording.CoverageOf(doc.Network(), plan))
		if before != nil {
			text += " " + ui.Sentence(format.Rerouted(doc.Compare(before, plan), plan))
		}
		if before == nil {
			a.call.FirstPlan()
		}
		a.call.Say(text)
	}
}

// Stop asks the solve to end with its best plan.
func (a *Actions) Stop() { a.doc().Plans.Stop() }

// StopThen ends the solve, and goes on once its plan has arrived.
func (a *Actions) StopThen(then func()) {
	if !a.doc().Plans.Solving() {
		then()
		return
	}
	a.afterStop = then
	a.Stop()
}

// Close ends the solve without a word, as there will be no window to say it in.
func (a *Actions) Close() {
	a.closed = true
	a.Stop()
}

// AskOptions lets the user choose the options, and solve with them.
func (a *Actions) AskOptions() {
	askChoices(a.canvas, a.doc().Network(), *a.chosen(), a.call.Solve, func(chosen choices) {
		a.choices = chosen
		a.call.TimeChosen(chosen.time)
		a.call.OptionsChanged()
	})
}
