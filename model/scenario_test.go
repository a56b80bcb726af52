package model_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"trunkline/model"
)

func savedAndOpened(t *testing.T, project *model.Project) (again *model.Project, text string) {
	t.Helper()
	var file bytes.Buffer
	if err := project.Encode(&file); err != nil {
		t.Fatal(err)
	}
	again, err := model.DecodeProject(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return again, file.String()
}

func TestScenariosComeBackWhateverTheirRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() *model.Network {
		n := &model.Network{Settings: model.Settings{Split: random.IntN(2) == 0}}
		for range random.IntN(8) { // with repeats, and in any order
			n.Sites = append(n.Sites, model.Site{Name: strconv.Itoa(random.IntN(5))})
			n.Demands = append(n.Demands, model.Demand{Name: "D", Amount: model.Some(float64(random.IntN(3)))})
		}
		return n
	}
	for range 300 {
		project := &model.Project{Network: draw()}
		for i := range 3 {
			n := draw()
			project.Kept = append(project.Kept, model.NamedPlan{Name: strconv.Itoa(i), Network: n, Plan: &model.Plan{Fingerprint: n.Fingerprint()}})
		}
		if again, text := savedAndOpened(t, project); !reflect.DeepEqual(again, project) {
			t.Fatalf("this opens as another project:\n%s", text)
		}
	}
}

func TestAScenarioStoresOnlyTheRowsThatDiffer(t *testing.T) {
	own := &model.Network{}
	for i := range 500 {
		own.Sites = append(own.Sites, model.Site{Name: "Site " + strconv.Itoa(i)})
	}
	other := own.Clone()
	other.Sites[200].Excluded = true
	other.Sites = slices.Delete(other.Sites, 10, 11)
	_, text := savedAndOpened(t, &model.Project{Network: own, Kept: []model.NamedPlan{{Name: "Closed", Network: other, Plan: &model.Plan{}}}})
	const want = `"sites":[{"count":10},{"from":11,"count":189,"rows":[{"name":"Site 200","excluded":true}]},{"from":201,"count":299}]`
	if !strings.Contains(text, want) || !strings.Contains(text, `"version": 2`) {
		t.Errorf("it ends in %s", text[len(text)-500:])
	}
	for _, damage := range []string{`"count":300`, `"count":-1`, `"count":9223372036854775807`} {
		_, err := model.DecodeProject([]byte(strings.Replace(text, `"count":299`, damage, 1)))
		if err == nil || !strings.Contains(err.Error(), `"Closed" does not fit`) {
			t.Errorf("with %s: %v", damage, err)
		}
	}
}

func TestKeptPlansOfFormat1BecomeScenariosWhereUpToDate(t *testing.T) {
	_, plan := price(t, triangle(), viaB())
	outdated := *plan
	outdated.Fingerprint = "another"
	project, text := savedAndOpened(t, &model.Project{Network: triangle(), Kept: []model.NamedPlan{{Name: "Current", Plan: plan}, {Name: "Old", Plan: &outdated}}})
	if _, again := savedAndOpened(t, project); again != text || !strings.Contains(text, `"version": 1`) {
		t.Errorf("opening and saving leaves format 1:\n%s", again)
	}
	project.Network.Demands[0].Amount.Value++
	project, _ = savedAndOpened(t, project)
	restored, err := project.Restored("current")
	if err != nil || !reflect.DeepEqual(restored.Network, triangle()) || !reflect.DeepEqual(restored.Plan, plan) {
		t.Errorf("after an edit the scenario is %+v, %v", restored, err)
	}
	for name, want := range map[string]string{"Old": "can only be compared", "New": `has "Current", "Old"`} {
		if _, err := project.Restored(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("restoring %s: %v", name, err)
		}
	}
}
