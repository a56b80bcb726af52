package output

import (
	"reflect"
	"slices"

	"trunkline/app/internal/scenario"
	"trunkline/model"
)

// ReadProject returns the project in a file, or nil if it holds none.
func ReadProject(path string) *model.Project {
	project, err := model.DecodeProject(read(path))
	if err != nil {
		return nil
	}
	return project
}

// PlanToKeep returns the plan in a project's own file that saving the project there must add to its
// scenarios: one that is still valid, and that is cheaper than the latest plan or serves more.
func PlanToKeep(project *model.Project, path string) (kept model.NamedPlan, found bool) {
	saved := ReadProject(path)
	if saved == nil || saved.Plan == nil {
		return kept, false
	}
	old, latest, fingerprint := saved.Plan, project.Plan, project.Network.Fingerprint()
	superseded := latest != nil && latest.Fingerprint == fingerprint && !betterInSomeWay(old, latest)
	known := slices.ContainsFunc(project.Kept, func(k model.NamedPlan) bool {
		return k.Plan.Fingerprint == old.Fingerprint && reflect.DeepEqual(k.Plan.Routes, old.Routes)
	})
	if old.Fingerprint != fingerprint || superseded || known {
		return kept, false
	}
	return model.NamedPlan{Name: scenario.FreeName("Earlier plan", project.Kept), Plan: old, Network: project.Network}, true
}

func betterInSomeWay(plan, other *model.Plan) bool {
	exceeds := func(a, b float64) bool { return a > b*(1+model.Slack) }
	return exceeds(other.TotalCost, plan.TotalCost) ||
		exceeds(carried(plan, model.Working), carried(other, model.Working)) ||
		exceeds(carried(plan, model.Backup), carried(other, model.Backup))
}

func carried(plan *model.Plan, role model.Role) (amount float64) {
	for _, route := range plan.Routes {
		for _, path := range route.Paths {
			if path.Role == role {
				amount += path.Amount
			}
		}
	}
	return amount
}
