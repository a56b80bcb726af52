package document

import (
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/history"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// BuiltName returns the name that [Document.MarkAsBuilt] keeps the new plan under.
func (d *Document) BuiltName() string { return scenario.FreeName("As built", d.Kept()) }

// MarkAsBuilt takes over what [model.Project.AsBuilt] has made of the project, as one undo step.
// It keeps the new plan, so that whatever is added later can be priced against it. No solve may be under way.
func (d *Document) MarkAsBuilt(built *model.Project) {
	kept := model.NamedPlan{Name: d.BuiltName(), Plan: built.Plan}
	if built.Plan.Fingerprint == built.Network.Fingerprint() {
		kept.Network = built.Network
	}
	draft := &edit.Draft{Kept: d.Kept()}
	edit.AddKeptPlan(kept).Change(draft)
	d.year = 1
	d.replaceWithPlan("Mark as built", history.State{Network: built.Network, Kept: draft.Kept}, built.Plan)
}
