// Package document holds the open project, and tells of each change to it.
//
// The packages below it each do one of its jobs without knowing it: edit, generate
// and clipboard describe changes, history undoes them, analysis says what follows
// from the network, and solving runs the solver.
//
// A [Document] belongs to one goroutine. The networks and plans that it hands
// out are never changed afterwards, so any goroutine may read and keep them.
package document

import (
	"slices"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/history"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/document/variant"
	"trunkline/model"
)

// Change is a set of the parts of a document that have changed.
type Change int

// The parts of a document.
const (
	NetworkChanged Change = 1 << iota
	PlanChanged           // the latest plan or the kept ones
	SelectionChanged
	OutageChanged // what the user has failed
	ViewChanged   // which year of the plan is shown, or the network as it runs today
	RunChanged    // a solve has started, moved on or ended
	FileChanged   // the name, or whether there is anything to save
	WorkEnded     // something that was not Ready now is

	Everything = NetworkChanged | PlanChanged | SelectionChanged | OutageChanged | ViewChanged | RunChanged | FileChanged | WorkEnded
)

// Has reports whether any of parts has changed.
func (c Change) Has(parts Change) bool { return c&parts != 0 }

// Document is an open project.
type Document struct {
	// OnChange is called after each change.
	OnChange func(Change)
	// Post, if set, runs a function on the document's goroutine, so that slow work can be done on others.
	Post     func(func())
	File     File
	Plans    *Plans
	Variants *Variants

	state     history.State
	facts     *analysis.Facts // of the state's network
	selection selection.Set
	outage    outage.Set
	history   history.History
	today     bool // it is shown in place of the plan
	year      int  // the one that the user has chosen, or 0
	swaps     map[history.Position]planSwap
	networks  map[string]*model.Network // behind each plan that has been current, by its fingerprint
	saved     *version                  // nil if no file holds any state of it

	cancelToday  func()                   // set while today's loads are being worked out
	awaited      map[<-chan struct{}]bool // the work whose end will be told
	fingerprints map[history.Position]string
}

// Current returns the document that is open now, for whatever outlives one.
type Current func() *Document

// New returns a document that has no file yet. It takes the project over.
func New(project *model.Project, name string) *Document {
	d := &Document{File: File{Name: name}, state: history.State{Network: project.Network, Kept: project.Kept}, facts: analysis.Of(project.Network)}
	d.Plans = newPlans(project.Plan, d.notify)
	d.Variants = &Variants{doc: d}
	d.saved, d.networks = new(d.version()), map[string]*model.Network{}
	d.swaps = map[history.Position]planSwap{}
	d.awaited = map[<-chan struct{}]bool{}
	d.noteNetwork()
	d.noteFingerprint()
	return d
}

// Network returns the network as it is now. It must not be changed.
func (d *Document) Network() *model.Network { return d.state.Network }

// Project returns the network and plans as they are now. They must not be changed.
func (d *Document) Project() *model.Project {
	return &model.Project{Network: d.state.Network, Plan: d.Plans.latest, Kept: d.state.Kept}
}

// Kept returns the scenarios. Keeping and deleting them are edits.
func (d *Document) Kept() []model.NamedPlan { return d.state.Kept }

// Outcome returns the latest plan by rows in the chosen year, or nil if there is no plan or it is out of date.
func (d *Document) Outcome() *analysis.Outcome {
	outcome := d.facts.Outcome(d.Plans.Latest())
	if outcome == nil {
		return nil
	}
	return outcome.In(d.Year())
}

// Year returns the year that is shown, from 1. Like the outage, that is neither saved nor undone.
func (d *Document) Year() int { return max(1, min(d.year, d.Network().Settings.YearCount())) }

// ShowYear shows the plan in another of its years, or in the nearest that it has.
func (d *Document) ShowYear(year int) {
	year = max(1, min(year, d.Network().Settings.YearCount()))
	changed := year != d.Year()
	d.year = year
	if changed {
		d.notify(ViewChanged)
	}
}

// ShowsToday reports whether the network is shown as it runs today. Like the outage, that is neither saved nor undone.
func (d *Document) ShowsToday() bool { return d.today }

// ShowToday shows the network as it runs today, or with false the latest plan.
func (d *Document) ShowToday(today bool) {
	today = today && variant.Runs(d.Network())
	if today != d.today {
		d.today = today
		d.notify(ViewChanged)
	}
}

// Shown returns the outcome whose loads are in view: today's or the latest plan's. It may be nil.
func (d *Document) Shown() *analysis.Outcome {
	if !d.today {
		return d.Outcome()
	}
	today, _ := d.Today() // whoever explains its absence asks again
	return today
}

// Facts returns what follows from the network as it is now.
func (d *Document) Facts() *analysis.Facts { return d.facts }

// Selection returns what is selected.
func (d *Document) Selection() selection.Set { return d.selection }

// Select replaces the selection. Rows that do not exist are passed over.
func (d *Document) Select(s selection.Set) {
	s = s.Within(d.Network())
	if !s.Equal(d.selection) {
		d.selection = s
		d.notify(SelectionChanged)
	}
}

// Outage returns what the user has failed. It is a view of the plan, and neither saved nor undone.
func (d *Document) Outage() outage.Set { return d.outage }

// SetOutage replaces what is failed.
func (d *Document) SetOutage(down outage.Set) {
	if !slices.Equal(down, d.outage) {
		d.outage = down
		d.notify(OutageChanged)
	}
}

// FailureState returns what is shown during the outage, or nil if nothing is failed or shown.
func (d *Document) FailureState() *analysis.FailureState {
	return d.facts.During(d.Shown(), d.outage)
}

// NetworkOf returns the network that a plan was made for, or nil. It is known if it is a
// scenario's, has been seen since the project was opened, or is a variant of the present one.
func (d *Document) NetworkOf(plan *model.Plan) *model.Network {
	if n := d.networks[plan.Fingerprint]; n != nil {
		return n
	}
	for _, kept := range d.Kept() {
		if kept.Plan.Fingerprint == plan.Fingerprint && kept.Network != nil && kept.Network.Fingerprint() == plan.Fingerprint {
			d.networks[plan.Fingerprint] = kept.Network
			return kept.Network
		}
	}
	for _, other := range d.Variants.all() {
		if other.fingerprint == plan.Fingerprint {
			return other.network
		}
	}
	return nil
}

// Named returns a plan as a scenario, with its inputs if they are known.
func (d *Document) Named(name string, plan *model.Plan) model.NamedPlan {
	if d.facts.IsCurrent(plan) {
		return model.NamedPlan{Name: name, Plan: plan, Network: d.Network()}
	}
	return model.NamedPlan{Name: name, Plan: plan, Network: d.NetworkOf(plan)}
}

// Compare returns the differences between two of the project's plans.
func (d *Document) Compare(first, second *model.Plan) *analysis.Comparison {
	return analysis.Compare([2]*model.Plan{first, second}, [2]*model.Network{d.NetworkOf(first), d.NetworkOf(second)})
}

func (d *Document) noteNetwork() {
	if plan := d.Plans.Latest(); d.facts.IsCurrent(plan) {
		d.networks[plan.Fingerprint] = d.Network()
	}
}

// Apply makes an edit, as one undo step. An edit that changes nothing leaves no step.
func (d *Document) Apply(e edit.Edit) {
	draft := d.draft()
	e.Change(draft)
	d.commit(e.Label, draft)
}

// Try is Apply for an edit that may refuse, and then changes nothing.
func (d *Document) Try(e edit.Checked) error {
	draft := d.draft()
	if err := e.Change(draft); err != nil {
		return err
	}
	d.commit(e.Label, draft)
	return nil
}

func (d *Document) draft() *edit.Draft {
	return &edit.Draft{Original: d.Network(), Network: d.Network().Clone(), Kept: d.state.Kept, Selection: d.selection}
}

func (d *Document) commit(label string, draft *edit.Draft) {
	d.selection = draft.Selection
	now, changed := d.history.Record(label, d.state, history.State{Network: draft.Network, Kept: draft.Kept})
	if changed {
		d.setState(now)
	} else {
		d.notify(SelectionChanged)
	}
}

// UndoLabel names the edit that Undo would take back, or returns "".
func (d *Document) UndoLabel() string { return d.history.UndoLabel() }

// RedoLabel names the edit that Redo would make again, or returns "".
func (d *Document) RedoLabel() string { return d.history.RedoLabel() }

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() {
	if swap, swapped := d.swaps[d.history.Position()]; swapped {
		d.Plans.replace(swap.before)
	}
	if state, moved := d.history.Undo(d.state); moved {
		d.moveTo(state)
	}
}

// Redo makes the last undone edit again, if there is one.
func (d *Document) Redo() {
	state, moved := d.history.Redo(d.state)
	if !moved {
		return
	}
	if swap, swapped := d.swaps[d.history.Position()]; swapped {
		d.Plans.replace(swap.after)
	}
	d.moveTo(state)
}

func (d *Document) moveTo(state history.State) {
	for _, table := range selection.Tables() {
		if state.Network.Rows(table) != d.Network().Rows(table) {
			d.selection = d.selection.With(table, nil) // its rows have moved
		}
	}
	d.setState(state)
}

func (d *Document) setState(state history.State) {
	change := FileChanged | PlanChanged
	if state.Network != d.Network() {
		d.abandonToday()
		d.facts = analysis.Of(state.Network)
		change |= NetworkChanged | SelectionChanged
		if d.today && !variant.Runs(state.Network) {
			d.today, change = false, change|ViewChanged
		}
		if down := d.outage.After(d.Network(), state.Network); !slices.Equal(down, d.outage) {
			d.outage, change = down, change|OutageChanged
		}
	}
	d.state = state
	d.notify(change)
}

func (d *Document) notify(change Change) {
	if change.Has(PlanChanged) {
		d.noteNetwork()
	}
	if change.Has(PlanChanged | RunChanged) {
		d.noteFingerprint()
	}
	if d.OnChange != nil {
		d.OnChange(change)
	}
}
