package model_test

import (
	"bytes"
	"os"
	"testing"

	"trunkline/model"
)

// Each fixture fills every field of its format version. Once that version is
// released it must never be changed: a later format gets a fixture of its own.
func TestEveryVersionOpensWhole(t *testing.T) {
	for _, name := range []string{"version1", "version2"} {
		t.Run(name, func(t *testing.T) { checkOpensWhole(t, "testdata/"+name+".trunkline") })
	}
}

func checkOpensWhole(t *testing.T, path string) *model.Project {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	project, err := model.DecodeProject(data)
	if err != nil {
		t.Fatal(err)
	}
	var again bytes.Buffer
	if err := project.Encode(&again); err != nil || !bytes.Equal(again.Bytes(), bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))) {
		t.Errorf("saving it again gives other content: %v", err)
	}
	instance := compile(t, project.Network)
	if _, err := instance.Bill(project.Plan); err != nil {
		t.Errorf("its plan no longer counts as current: %v", err)
	}
	if plan, err := instance.Price(instance.Routing(project.Plan)); err != nil || !near(plan.TotalCost, project.Plan.TotalCost) {
		t.Errorf("its routes cost %v when saved, and now %+v, %v", project.Plan.TotalCost, plan, err)
	}
	return project
}
