package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"trunkline/model"
	"trunkline/resources"
)

// In the square, A-C splits its 12 evenly over B and D, and takes one side whole when the other fails.
// The diagonal is a candidate, and E hangs on a link that nothing uses.
var square = map[string]string{
	"links.csv":   "From,To,Metric,Existing capacity\nA,B,10,5\nB,C,10,10\nA,D,10,20\nD,C,10,\nA,C,,\nD,E,5,1\n",
	"demands.csv": "From,To,Demand\nA,C,12\n",
	"catalog.csv": "",
}

func TestLoadsNeedNoPrices(t *testing.T) {
	inFolder(t, square)
	result := run(t, "loads net --strict", statusDone,
		"A-B always link A-D 10 5 6 120.0% 12 240.0% B-C in a failure link A-D 10 10 6 60.0% 12 120.0% A-D link A-B 10 20 6 30.0% 12 60.0%",
		"Overloaded 2 links, 1 of them only in a failure; not known for 1 link with no Existing capacity", "Links 5 of 6 up")
	if result.stderr != "" {
		t.Errorf("it complains:\n%s", result.stderr)
	}
	run(t, "loads net --max-utilization 0.25", statusDone, "Overloaded 3 links;")
	run(t, "loads net --all --protection site", statusDone, "Sites today", "and each site")

	var found todaysLoads
	check(t, json.Unmarshal([]byte(run(t, "loads net --json", statusDone).stdout), &found))
	idle := placeLoad{Name: "D-E", Metric: 5, Capacity: model.Some(1), Utilization: model.Some(0), PeakUtilization: model.Some(0)}
	if found.Overloaded != 2 || len(found.Links) != 5 || found.Links[4] != idle || found.Links[1].PeakLoad != 12 || found.Links[1].Overloaded != inFailure {
		t.Errorf("got %+v", found)
	}
}

func TestLoadsSayWhatIsWrongOrLeftOut(t *testing.T) {
	for _, c := range []struct {
		demands string
		status  int
		says    string
	}{
		{"From,To,Demand\nA,C,\n", statusBadInput, "demands.csv!C2"},
		{"From,To,Demand\nA,C,1\nA,B,lots\nB,C,2\n", statusBadInput, "demands.csv!C3"},
		{"From,To,Demand\nA,E,1\n", statusDone, "Cut off by a failure A-E: no way is left when link D-E fails"},
		{"From,To,Demand,Route\nA,B,1,A-B\n", statusDone, "pinned routes are passed over"},
		{"From,To,Demand,Protection\nA,B,1,link\nA,C,1,\n", statusDone, "each link and risk group for 1 protected demand"},
	} {
		inFolder(t, map[string]string{"links.csv": square["links.csv"], "demands.csv": c.demands, "catalog.csv": ""})
		run(t, "loads net", c.status, c.says)
	}
	inFolder(t, nil)
	run(t, "loads net", statusBadInput, "no link has a Metric")
}

func TestTheSummarySaysWhatToConfigure(t *testing.T) {
	inFolder(t, map[string]string{"links.csv": "From,To,Metric,Existing capacity\nA,B,1,10\nB,C,1,10\nA,C,1,0\n", "demands.csv": "From,To,Demand\nA,C,8\n"})
	run(t, "solve net --routing igp --iterations 200", statusDone, "Total cost 100.00", "Configure nothing")
	run(t, "solve net --routing igp --iterations 200 --tune-metrics --most-changes 1", statusDone, "Configure change 1 metric")
	run(t, "solve net --routing igp --most-changes 1", statusBadInput)
	run(t, "solve net --routing igp --iterations 200 --tune-metrics", statusDone, "Total cost 0.00", "To configure change the metric of A-C from 1 to", "Configure change 1 metric")
}

func TestTheExampleOfAnIPNetworkAnswersThreeQuestions(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, example := range resources.Examples() {
		if example.Name == "ip" {
			check(t, os.CopyFS("net", example.Files))
		}
	}
	run(t, "loads net", statusDone, "Overloaded 6 links, only in a failure")
	var totals []float64
	for _, flags := range []string{"--no-new-links", "", "--tune-metrics"} {
		result := run(t, "solve net -q --iterations 300 -o plan.json "+flags, statusDone)
		if strings.Contains(result.stdout, "bring up") == (flags == "--no-new-links") {
			t.Errorf("with %q:\n%s", flags, result.stdout)
		}
		totals = append(totals, readPlan(t).TotalCost)
	}
	if totals[1] >= totals[0] || totals[2] >= totals[1] {
		t.Errorf("the totals are %v", totals)
	}
}
