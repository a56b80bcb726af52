package edit

import (
	"slices"
	"strings"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// KeepScenario stores a scenario under a name that the user chose.
func KeepScenario(kept model.NamedPlan) Checked {
	kept.Name = strings.TrimSpace(kept.Name)
	add := AddKeptPlan(kept)
	return Checked{add.Label, func(d *Draft) error {
		if err := scenario.CheckName(kept.Name, d.Kept); err != nil {
			return err
		}
		add.Change(d)
		return nil
	}}
}

// AddKeptPlan stores a scenario whose name needs no checking.
func AddKeptPlan(plan model.NamedPlan) Edit {
	return Edit{"Keep scenario", func(d *Draft) { d.Kept = append(slices.Clip(d.Kept), plan) }}
}

// NextScenarioName returns a name that no scenario has.
func NextScenarioName(kept []model.NamedPlan) string {
	taken := map[string]int{}
	for i, plan := range kept {
		taken[plan.Name] = i
	}
	return naming.Numbered(taken, "Scenario", len(taken)+1)
}

// UpdateScenario gives the scenario at an index other inputs and another plan. It keeps its name.
func UpdateScenario(index int, network *model.Network, plan *model.Plan) Edit {
	return Edit{"Update scenario", func(d *Draft) {
		d.Kept = slices.Clone(d.Kept)
		d.Kept[index].Network, d.Kept[index].Plan = network, plan
	}}
}

// RenameScenario renames the scenario at an index.
func RenameScenario(index int, name string) Checked {
	name = strings.TrimSpace(name)
	return Checked{"Rename scenario", func(d *Draft) error {
		if err := scenario.CheckName(name, slices.Concat(d.Kept[:index], d.Kept[index+1:])); err != nil {
			return err
		}
		d.Kept = slices.Clone(d.Kept)
		d.Kept[index].Name = name
		return nil
	}}
}

// DeleteScenario deletes the scenario at an index.
func DeleteScenario(index int) Edit {
	return Edit{"Delete scenario", func(d *Draft) { d.Kept = slices.Concat(d.Kept[:index], d.Kept[index+1:]) }}
}
