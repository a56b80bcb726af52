package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"trunkline/model"
)

// doubtful has a price column that no import can place.
var doubtful = map[string]string{"catalog.csv": "Item,Capacity,Price,Surcharge cost\n10G,10,100,25\n"}

// withStoredAssumption writes the triangle as a project with an open and a confirmed assumption.
func withStoredAssumption(t *testing.T, path string) {
	t.Helper()
	run(t, "convert net -o "+path, statusDone)
	project := readProject(t, path)
	project.Network.Assumptions = []model.Assumption{
		{Table: model.CatalogTable, Where: "tariff.csv!D1", Message: "Term is not read."},
		{Where: "tariff.csv!E1", Message: "Zone is not read.", Confirmed: true},
	}
	var text strings.Builder
	check(t, project.Encode(&text))
	writeFile(t, path, text.String())
}

func TestOpenAssumptionsStandBesideTheTotal(t *testing.T) {
	inFolder(t, nil)
	withStoredAssumption(t, "net.trunkline")
	var plan struct {
		Open []model.Assumption `json:"open_assumptions"`
	}
	run(t, "solve net.trunkline --iterations 200 -o plan.json", statusDone, "Total cost 200.00 (1 open assumption)")
	check(t, json.Unmarshal(readFile(t, "plan.json"), &plan))
	if len(plan.Open) != 1 || plan.Open[0].Message != "Term is not read." {
		t.Errorf("the plan lists %+v", plan.Open)
	}
	result := run(t, "solve net.trunkline --iterations 200 --confirm -o plan.json -o net.trunkline", statusDone, "confirmed 1 assumption")
	if strings.Contains(result.stdout+string(readFile(t, "plan.json")), "assumption") {
		t.Errorf("a confirmed assumption is counted:\n%s", result.stdout)
	}
	if network := readProject(t, "net.trunkline").Network; len(network.Assumptions) != 2 || len(network.OpenAssumptions()) > 0 {
		t.Errorf("the project has %+v", network.Assumptions)
	}
	wantNoBackups(t)
}

func TestStrictWritesNothingAfterAWarning(t *testing.T) {
	lines := []string{"solve net --iterations 200 -o out.json", "convert net -o out.xlsx", "inspect net --save-mapping out.map", "inspect net --json"}
	inFolder(t, doubtful)
	for _, line := range append(lines, lines[0]+" --confirm", lines[1]+" --confirm") {
		run(t, line+" --strict", statusBadInput, "--strict stops at", "Surcharge")
	}
	if written, _ := filepath.Glob("out.*"); len(written) > 0 {
		t.Errorf("wrote %q", written)
	}
	run(t, lines[0], statusDone, "open assumption")

	inFolder(t, nil)
	for _, line := range lines {
		run(t, line+" --strict", statusDone)
	}
	check(t, os.Remove(filepath.Join("net", "catalog.csv")))
	run(t, "convert net -o out.xlsx --strict", statusBadInput, "--strict stops at")
}

func TestStrictPassesStoredAssumptionsOnceConfirmed(t *testing.T) {
	inFolder(t, nil)
	withStoredAssumption(t, "net.trunkline")
	run(t, "solve net.trunkline --iterations 200 --strict", statusBadInput, "Term is not read")
	run(t, "convert net.trunkline --strict --confirm -o net.trunkline", statusDone)
	run(t, "solve net.trunkline --iterations 200 --strict", statusDone)
}
