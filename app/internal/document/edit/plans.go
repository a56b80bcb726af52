package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// KeepPlan stores a plan under a name that the user chose.
func KeepPlan(plan *model.Plan, name string) Checked {
	name = strings.TrimSpace(name)
	add := AddKeptPlan(model.NamedPlan{Name: name, Plan: plan})
	return Checked{add.Label, func(d *Draft) error {
		switch {
		case plan == nil:
			return errors.New("There is no plan to keep. Solve first.")
		case name == "":
			return errors.New("Give the plan a name.")
		case slices.ContainsFunc(d.Kept, func(kept model.NamedPlan) bool { return kept.Name == name }):
			return fmt.Errorf("A kept plan is already called %q. Choose another name.", name)
		}
		add.Change(d)
		return nil
	}}
}

// AddKeptPlan stores a plan whose name needs no checking.
func AddKeptPlan(plan model.NamedPlan) Edit {
	return Edit{"Keep plan", func(d *Draft) { d.Kept = append(slices.Clip(d.Kept), plan) }}
}

// NextPlanName returns a name that no kept plan has.
func NextPlanName(kept []model.NamedPlan) string {
	taken := map[string]int{}
	for i, plan := range kept {
		taken[plan.Name] = i
	}
	return naming.Numbered(taken, "Plan", len(taken)+1)
}

// DeletePlan deletes the kept plan at an index.
func DeletePlan(index int) Edit {
	return Edit{"Delete plan", func(d *Draft) { d.Kept = slices.Concat(d.Kept[:index], d.Kept[index+1:]) }}
}
