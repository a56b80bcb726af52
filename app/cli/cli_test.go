package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"trunkline/model"
	"trunkline/resources"
)

// triangle costs 300 by shortest paths, and 200 when A-C goes by way of B.
var triangle = map[string]string{
	"links.csv":   "From,To,Length (km)\nA,B,10\nB,C,10\nA,C,15\n",
	"demands.csv": "From,To,Demand\nA,B,4\nB,C,4\nA,C,5\n",
	"catalog.csv": "Item,Part number,Capacity,Price\n10G,P-10,10,100\n",
}

type outcome struct {
	status         int
	stdout, stderr string
	window         *Window
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inFolder moves the test to an empty folder with the triangle in "net". A change to "" removes that file.
func inFolder(t *testing.T, changes map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("net", 0o755))
	files := maps.Clone(triangle)
	maps.Copy(files, changes)
	for name, text := range files {
		if text != "" {
			check(t, os.WriteFile(filepath.Join("net", name), []byte(text), 0o644))
		}
	}
}

func runIn(ctx context.Context, line string, windowErr error) outcome {
	var stdout, stderr strings.Builder
	var result outcome
	result.status = Run(ctx, strings.Fields(line), Environment{
		Version: "1.2.3", Stdout: &stdout, Stderr: &stderr,
		OpenWindow: func(window Window) error {
			result.window = &window
			return windowErr
		},
	})
	result.stdout, result.stderr = stdout.String(), stderr.String()
	return result
}

// run carries out a command line, and checks its status and that it says each of these things.
func run(t *testing.T, line string, status int, says ...string) outcome {
	t.Helper()
	result := runIn(t.Context(), line, nil)
	said := strings.Join(strings.Fields(result.stdout+result.stderr), " ")
	if result.status != status {
		t.Errorf("%s: status %d, want %d\n%s%s", line, result.status, status, result.stdout, result.stderr)
	}
	for _, want := range says {
		if !strings.Contains(said, want) {
			t.Errorf("%s does not say %q:\n%s%s", line, want, result.stdout, result.stderr)
		}
	}
	return result
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return data
}

func readPlan(t *testing.T) (plan model.Plan) {
	t.Helper()
	check(t, json.Unmarshal(readFile(t, "plan.json"), &plan))
	return plan
}

func TestSolvePrintsTheBillAndWritesEveryOutput(t *testing.T) {
	inFolder(t, nil)
	result := run(t, "solve net --iterations 200 -o plan.json -o report.xlsx -o net.trunkline -o net.svg", statusDone,
		"10G P-10 2", "Total cost 200.00", "Saving 100.00 (33.3%)", "3 of 3 demands routed")
	if strings.Contains(result.stdout, "Wrote") || strings.Contains(result.stderr, "Total cost") {
		t.Errorf("results and progress are mixed:\n%s\n%s", result.stdout, result.stderr)
	}
	if plan := readPlan(t); plan.TotalCost != 200 {
		t.Errorf("the plan costs %v, want 200", plan.TotalCost)
	}
	readFile(t, "report.xlsx")
	readFile(t, "net.svg")
	run(t, "solve --solver shortest-path net.trunkline", statusDone, "Total cost 300.00")
}

func TestFlagsOverrideTheSettings(t *testing.T) {
	inFolder(t, map[string]string{"settings.csv": "Setting,Value\nMax utilization,0.5\nSplit,yes\n"})
	run(t, "solve net --iterations 200", statusDone, "Total cost 300.00")
	run(t, "solve net --iterations 200 --max-utilization 1", statusDone, "Total cost 200.00")
	run(t, "solve net --iterations 200 --max-utilization 1 --protection link", statusDone, "Total cost 600.00", "3 protected")
	run(t, "solve net --iterations 200 --max-utilization 100% --protection Link", statusDone, "Total cost 600.00")
	run(t, "solve net --iterations 200 --serve 1", statusDone, "Total cost 100.00", "2 left out")
	run(t, "convert net -o net.trunkline --split=false --one-way --protection site", statusDone)
	project, err := model.DecodeProject(readFile(t, "net.trunkline"))
	check(t, err)
	want := model.Settings{MaxUtilization: model.Some(0.5), Direction: model.OneWay, Protection: model.SiteProtection}
	if project.Network.Settings != want {
		t.Errorf("got %+v, want %+v", project.Network.Settings, want)
	}
}

func TestAShortfallExitsWith3AndStillWrites(t *testing.T) {
	inFolder(t, map[string]string{
		"links.csv": triangle["links.csv"] + "D,E,1\n", "demands.csv": triangle["demands.csv"] + "A,E,1\n",
	})
	run(t, "solve net --iterations 200 -o plan.json", statusShortfall, "Not routed A-E:", "3 of 4 demands routed")
	if plan := readPlan(t); len(plan.Unrouted) != 1 || plan.TotalCost != 200 {
		t.Errorf("got %+v", plan)
	}
}

func TestMistakesExitWith2BeforeAnyWork(t *testing.T) {
	inFolder(t, nil)
	run(t, "convert net -o net.xlsx", statusDone)
	before := readFile(t, "net.xlsx")
	for line, says := range map[string]string{
		"solve":                                    "at least one input",
		"slove net":                                `Did you mean "solve"?`,
		"missing.xlsx":                             "no command or file missing.xlsx",
		"solve missing.xlsx":                       "missing.xlsx",
		"solve net --fast":                         "unknown flag",
		"solve net --solver best":                  "shortest-path",
		"solve net --solver spider":                "junction",
		"solve net --time 0":                       "above 0",
		"solve net --time soon":                    "such as 500ms",
		"solve net --iterations 0":                 "1 or more",
		"solve net --threads -1":                   "--threads",
		"solve net --epsilon NaN":                  "--epsilon",
		"solve net --serve 0":                      "--serve",
		"solve net --resume":                       "needs a .trunkline project",
		"solve net --protection yes":               "link, site or none",
		"solve net --max-utilization 80":           "0.8 for 80%",
		"solve net --backup 1:1":                   "shared or dedicated",
		"inspect net --failure-utilization 120%":   "--failure-utilization is \"120%\"",
		"solve net --answer yes":                   "ID=VALUE",
		"solve net --mapping missing.json":         "--mapping missing.json",
		"solve net -o plan.pdf":                    "names no format",
		"solve net -o plan.kml":                    "latitude",
		"solve net -o missing/plan.json":           "folder does not exist",
		"solve net.xlsx -o ./net.xlsx":             "is an input",
		"convert net":                              "say what to write",
		"convert net -o net.json":                  ".trunkline for a project",
		"convert net.xlsx -o net.xlsx":             "is an input",
		"inspect net.xlsx --save-mapping net.xlsx": "is an input",
		"inspect net --save-mapping net/links.csv": "is an input",
		"template":                                 "ends in .xlsx",
		"template net.xlsx":                        "--force",
	} {
		if result := run(t, line, statusBadInput, says); result.stdout != "" || result.window != nil {
			t.Errorf("%s went on: %s", line, result.stdout)
		}
	}
	if string(readFile(t, "net.xlsx")) != string(before) {
		t.Error("an input was overwritten")
	}
}

func TestLikeProblemsAreFolded(t *testing.T) {
	demands := "From,To,Demand\n"
	for i := range 40 {
		demands += fmt.Sprintf("A,Nowhere %d,1\n", i)
	}
	inFolder(t, map[string]string{"sites.csv": "Name\nA\nB\nC\n", "demands.csv": demands})
	for _, line := range []string{"solve net", "inspect net", "convert net -o net.xlsx"} {
		result := run(t, line, statusBadInput, `no site "Nowhere 0"`, "and 35 more like these", "40 errors")
		if strings.Contains(result.stdout+result.stderr, "Nowhere 39") {
			t.Errorf("%s lists them all", line)
		}
	}
	run(t, "inspect net --all", statusBadInput, "Nowhere 39")
	run(t, "inspect net --json", statusBadInput, "Nowhere 39")
}

func TestInspectAcceptsWhatOnlyLacksPrices(t *testing.T) {
	inFolder(t, map[string]string{"catalog.csv": ""})
	var found inspection
	check(t, json.Unmarshal([]byte(run(t, "inspect net --json", statusDone).stdout), &found))
	if found.Sites != 3 || found.Links != 3 || found.Demands != 3 || found.TotalDemand != 13 || found.TotalLength != 35 ||
		found.Solvable || len(found.Problems.Errors()) > 0 {
		t.Errorf("got %+v", found)
	}
	run(t, "inspect net", statusDone, "warning:", "has a price", "not ready to solve")
	run(t, "convert net -o net.xlsx", statusDone, "warning:")
	run(t, "solve net.xlsx", statusBadInput, "error:", "has a price")
	check(t, json.Unmarshal([]byte(run(t, "inspect missing.csv --json", statusBadInput).stdout), &found))
	if len(found.Problems.Errors()) != 1 {
		t.Errorf("got %+v", found)
	}
}

func TestAQuestionCanBeAnswered(t *testing.T) {
	inFolder(t, map[string]string{"demands.csv": "From\tTo\tDemand\nA\tB\t1,250\n"})
	var found inspection
	check(t, json.Unmarshal([]byte(run(t, "inspect net --json", statusBadInput).stdout), &found))
	if len(found.Questions) == 0 {
		t.Fatalf("got the questions %+v", found.Questions)
	}
	run(t, "convert net -o net.xlsx", statusBadInput, "--answer")
	var totals []float64
	asked := found.Questions[0]
	for _, choice := range asked.Choices {
		run(t, "inspect net --all", statusBadInput, asked.Key+"="+choice)
		var answered inspection
		check(t, json.Unmarshal([]byte(run(t, "inspect net --json --answer "+asked.Key+"="+choice, statusDone).stdout), &answered))
		totals = append(totals, answered.TotalDemand)
	}
	slices.Sort(totals)
	if !slices.Equal(totals, []float64{1.25, 1250}) {
		t.Errorf("the answers give %v", totals)
	}
}

func TestConvertWaitsForAnOpenQuestion(t *testing.T) {
	inFolder(t, map[string]string{"demands.csv": "From,To,Traffic 2025,Traffic 2030\nA,B,1,2\n"})
	run(t, "inspect net", statusDone, "not ready to solve")
	run(t, "convert net -o net.xlsx", statusBadInput, "would keep a guess")
}

func TestASavedMappingIsAccepted(t *testing.T) {
	inFolder(t, nil)
	run(t, "inspect net --save-mapping layout.json", statusDone, "Ready to solve")
	run(t, "solve net --mapping layout.json --iterations 200", statusDone, "Total cost 200.00")
	run(t, "solve net --mapping layout.json -o layout.json", statusBadInput, "is an input")
}

func TestAProjectKeepsItsPlans(t *testing.T) {
	inFolder(t, nil)
	run(t, "solve net --solver shortest-path -o net.trunkline", statusDone)
	project, err := model.DecodeProject(readFile(t, "net.trunkline"))
	check(t, err)
	project.Kept = []model.NamedPlan{{Name: "today", Plan: project.Plan}}
	var text strings.Builder
	check(t, project.Encode(&text))
	check(t, os.WriteFile("net.trunkline", []byte(text.String()), 0o644))

	run(t, "solve net.trunkline --resume --iterations 200 -o net.trunkline", statusDone)
	run(t, "convert net.trunkline -o copy.trunkline -o net.xlsx", statusDone, "a template holds no plans")
	project, err = model.DecodeProject(readFile(t, "copy.trunkline"))
	check(t, err)
	if project.Plan.TotalCost != 200 || len(project.Kept) != 1 || project.Kept[0].Plan.TotalCost != 300 {
		t.Errorf("got %+v and %+v", project.Plan, project.Kept)
	}
}

func TestTheTemplateSolves(t *testing.T) {
	inFolder(t, nil)
	run(t, "template network.xlsx", statusDone)
	run(t, "template network.xlsx", statusDone) // untouched, so nothing is lost
	run(t, "solve network.xlsx --iterations 200 -o report.xlsx -o plan.geojson -o plan.kml", statusDone, "6 of 6 demands routed", "invented example prices")
	run(t, "template report.xlsx --force", statusDone)
}

func TestEveryExampleShowsASaving(t *testing.T) {
	for _, example := range resources.Examples() {
		t.Chdir(t.TempDir())
		check(t, os.CopyFS("net", example.Files))
		result := run(t, "solve net -q --iterations 300 -o plan.json", statusDone, "invented example prices")
		if lines := strings.Count(result.stderr, "warning:"); lines != 1 {
			t.Errorf("%s has other warnings:\n%s", example.Name, result.stderr)
		}
		plan := readPlan(t)
		if _, share, _ := plan.Saving(); share < 0.1 {
			t.Errorf("%s saves %.1f%%", example.Name, 100*share)
		}
	}
}

func TestTheStarterCatalogPricesANetwork(t *testing.T) {
	starter, err := fs.ReadFile(resources.StarterCatalog(), "catalog.csv")
	check(t, err)
	inFolder(t, map[string]string{"catalog.csv": string(starter), "sites.csv": "Name,Catalog\nA," + resources.StarterSiteCatalog + "\nB,\nC,\n"})
	run(t, "solve net --iterations 200", statusDone, "Total cost 8,700.00", "invented example prices") // 2 × (2400 + 10 × 20) + 3500
}

func TestTheWindowOpensOrSaysWhyNot(t *testing.T) {
	inFolder(t, nil)
	if window := run(t, "net", statusDone).window; window == nil || window.Version != "1.2.3" || len(window.Inputs) != 1 {
		t.Errorf("got %+v", window)
	}
	noDisplay := errors.New("there is no display")
	result := runIn(t.Context(), "", noDisplay)
	if result.status != statusFailed || !strings.Contains(result.stderr, "no display") || !strings.Contains(result.stderr, "trunkline solve") {
		t.Errorf("got %+v", result)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	result = runIn(ctx, "--example", noDisplay)
	if result.status != statusDone || !strings.Contains(result.stderr, "no display") || !strings.Contains(result.stdout, "Total cost") {
		t.Errorf("got %+v", result)
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	run(t, "--version", statusDone, "Trunkline 1.2.3")
	run(t, "--help", statusDone, "Examples:", "Exit status")
	run(t, "solve --help", statusDone, "Examples:", "junction-greedy", "--hop-limits")
	run(t, "licences", statusDone, "The Trunkline authors", "Natural Earth")
	run(t, "completion bash", statusDone, "__start_trunkline")
	run(t, "__complete solve --solver=", statusDone, "spider-lp")
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	var out strings.Builder
	writeColumns(&out, "", 1, [][]string{{"Item", "Km", "Amount"}, {"東京\x1b[2J", "", "1.00"}})
	if want := "Item      Amount\n東京 [2J    1.00\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
