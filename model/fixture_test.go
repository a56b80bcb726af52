package model_test

import (
	"bytes"
	"os"
	"reflect"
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

// A field that no fixture fills could be renamed unnoticed, and old files would then be refused.
func TestTheFixturesFillEveryField(t *testing.T) {
	filled := map[string]bool{}
	for _, name := range []string{"version1", "version2"} {
		noteFields(reflect.ValueOf(checkOpensWhole(t, "testdata/"+name+".trunkline")), filled)
	}
	for field, isFilled := range filled {
		if !isFilled {
			t.Errorf("no fixture fills %s", field)
		}
	}
}

func noteFields(value reflect.Value, filled map[string]bool) {
	switch kind := value.Kind(); {
	case kind == reflect.Pointer && !value.IsNil():
		noteFields(value.Elem(), filled)
	case kind == reflect.Slice:
		for i := range value.Len() {
			noteFields(value.Index(i), filled)
		}
	case kind == reflect.Struct:
		for i := range value.NumField() {
			field, name := value.Field(i), value.Type().Name()+"."+value.Type().Field(i).Name
			filled[name] = filled[name] || !field.IsZero() && (field.Kind() != reflect.Slice || field.Len() > 0)
			noteFields(field, filled)
		}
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
	for _, kept := range project.Kept {
		if kept.Network == nil {
			continue
		}
		if _, err := compile(t, kept.Network).Bill(kept.Plan); err != nil {
			t.Errorf("the scenario %q cannot be billed: %v", kept.Name, err)
		}
	}
	return project
}
