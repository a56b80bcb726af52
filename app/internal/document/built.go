package document

import (
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/history"
	"trunkline/model"
)

// build is the latest plan on each side of the one edit that replaces it. Undo and redo bring it along.
type build struct{ before, after *model.Plan }

// BuiltName returns the name that [Document.MarkAsBuilt] keeps the new plan under.
func (d *Document) BuiltName() string { return freeName(d.Kept(), "As built") }

// MarkAsBuilt takes over what [model.Project.AsBuilt] has made of the project, as one undo step.
// It keeps the new plan, so that whatever is added later can be priced against it. No solve may be under way.
func (d *Document) MarkAsBuilt(built *model.Project) {
	plans, kept := build{d.Plans.latest, built.Plan}, model.NamedPlan{Name: d.BuiltName(), Plan: built.Plan}
	draft := &edit.Draft{Kept: d.Kept()}
	edit.AddKeptPlan(kept).Change(draft)
	state, _ := d.history.Record("Mark as built", d.state, history.State{Network: built.Network, Kept: draft.Kept})
	if d.builds == nil {
		d.builds = map[history.Position]build{}
	}
	d.builds[d.history.Position()] = plans
	d.Plans.replace(plans.after)
	d.year = 1
	d.setState(state)
}
