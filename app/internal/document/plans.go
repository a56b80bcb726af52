package document

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/model"
)

// Plan returns the best plan of the running solve, or else the latest plan. It
// may be nil, or out of date.
func (d *Document) Plan() *model.Plan {
	if d.Solving() && d.run.best != nil {
		return d.run.best
	}
	return d.project.Plan
}

// Previous returns the plan that the latest one replaced, or nil. It is not saved.
func (d *Document) Previous() *model.Plan { return d.previous }

// Kept returns the plans that the user has named.
func (d *Document) Kept() []model.NamedPlan { return d.project.Kept }

func (d *Document) replacePlan(plan *model.Plan) {
	if plan != d.project.Plan {
		d.previous, d.project.Plan = d.project.Plan, plan
	}
}

// Restore makes a kept or previous plan the latest one. The network stays as it is.
func (d *Document) Restore(plan *model.Plan) {
	if !d.Solving() {
		d.replacePlan(plan)
		d.run = nil
		d.notify(PlanChanged | RunChanged | FileChanged)
	}
}

// KeepPlan stores a plan under a name.
func (d *Document) KeepPlan(plan *model.Plan, name string) error {
	name = strings.TrimSpace(name)
	switch {
	case plan == nil:
		return errors.New("There is no plan to keep. Solve first.")
	case name == "":
		return errors.New("Give the plan a name.")
	case slices.ContainsFunc(d.Kept(), func(kept model.NamedPlan) bool { return kept.Name == name }):
		return fmt.Errorf("A kept plan is already called %q. Choose another name.", name)
	}
	d.alter("Keep plan", func(n *draft) { n.kept = append(slices.Clip(n.kept), model.NamedPlan{Name: name, Plan: plan}) })
	return nil
}

// NextPlanName returns a name that no kept plan has.
func (d *Document) NextPlanName() string {
	taken := map[string]int{}
	for i, kept := range d.Kept() {
		taken[kept.Name] = i
	}
	return numbered(taken, "Plan", len(taken)+1)
}

// ForgetPlan deletes the kept plan at an index of Kept.
func (d *Document) ForgetPlan(index int) {
	d.alter("Delete plan", func(n *draft) { n.kept = slices.Concat(n.kept[:index], n.kept[index+1:]) })
}
