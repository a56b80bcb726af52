package document

import (
	"trunkline/app/internal/document/history"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// planSwap is the latest plan on each side of an edit that replaces it. Undo and redo bring it along.
type planSwap struct{ before, after *model.Plan }

// Restore puts a scenario's inputs and plan in place of the project's, as one undo step. The utilization bands stay.
// Of a plan that was kept without inputs, it restores the plan alone. No solve may be under way.
func (d *Document) Restore(kept model.NamedPlan) {
	if kept.Network == nil || kept.Network.SameInputs(d.Network()) {
		d.Plans.Restore(kept.Plan)
		return
	}
	d.selection = selection.Set{}
	d.replaceWithPlan("Restore “"+kept.Name+"”", history.State{Network: scenario.Project(kept, d.Network()).Network, Kept: d.Kept()}, kept.Plan)
}

// replaceWithPlan makes an edit that also replaces the latest plan. The state must differ from the present one.
func (d *Document) replaceWithPlan(label string, edited history.State, plan *model.Plan) {
	state, _ := d.history.Record(label, d.state, edited)
	d.swaps[d.history.Position()] = planSwap{d.Plans.latest, plan}
	d.Plans.replace(plan)
	d.setState(state)
}
