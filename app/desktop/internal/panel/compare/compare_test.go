package compare

import (
	"testing"

	"trunkline/model"
)

func TestThePairIsTheUsersOrTheLastTwoThatDiffer(t *testing.T) {
	first, second, latest := &model.Plan{}, &model.Plan{}, &model.Plan{}
	plans := []model.NamedPlan{{Name: "First", Plan: first}, {Name: "Second", Plan: second}, {Name: "Same", Plan: latest}, {Name: latestPlan, Plan: latest}}
	for picked, want := range map[[2]string][2]string{
		{}: {"Second", latestPlan}, {"First", "Second"}: {"First", "Second"}, {"Deleted", latestPlan}: {"Second", latestPlan},
	} {
		pair := (&Panel{picked: picked}).pair(plans)
		if got := [2]string{pair[0].Name, pair[1].Name}; got != want {
			t.Errorf("with %q picked, got %q", picked, got)
		}
	}
}
