package cli

import (
	"bytes"
	"context"
	"os"
	"strings"
	"testing"
)

// At half utilization each link takes 5 for 100, so the three demands go direct for 300. Otherwise they cost 200.
func TestScenariosAreKeptComparedAndUsed(t *testing.T) {
	inFolder(t, nil)
	const quickly = " --iterations 100 -o s.trunkline"
	run(t, "solve net --keep Base"+quickly, statusDone)
	run(t, "solve s.trunkline --max-utilization 0.5 --keep Half"+quickly, statusDone)
	run(t, "scenarios s.trunkline", statusDone, "Base 200.00 13 2 Half 300.00 +100.00 +50.0% 13 3 Max utilization 0.5")
	for range 2 { // the second replaces the first
		run(t, "scenarios compare s.trunkline half base -o c.xlsx", statusDone, "Settings Max utilization 0.5 1", "10G 3 2 -1 300.00 200.00 -100.00")
	}
	run(t, "scenarios export s.trunkline Base -o bill.csv", statusDone)
	if bill := readFile(t, "bill.csv"); !bytes.Contains(bill, []byte("10G,P-10,,2,")) {
		t.Errorf("the scenario's bill is %s", bill)
	}
	if _, err := os.Stat("c.xlsx.bak"); err == nil {
		t.Error("a comparison was not known as one")
	}
	run(t, "solve s.trunkline --scenario Base --keep half"+quickly, statusDone, `replaces the scenario "Half", which cost 300.00`)
	run(t, "scenarios delete s.trunkline Base", statusDone)
	if kept := readProject(t, "s.trunkline").Kept; len(kept) != 1 || kept[0].Plan.TotalCost != 200 || kept[0].Network.Settings.MaxUtilization.Filled {
		t.Errorf("the scenarios are %+v", kept)
	}
}

func TestNothingIsLostToAScenario(t *testing.T) {
	inFolder(t, nil)
	run(t, "solve net --keep Base --iterations 50 -o s.trunkline", statusDone)
	run(t, "convert s.trunkline --split -o s.trunkline", statusDone)
	before := readFile(t, "s.trunkline")
	for line, says := range map[string]string{
		"solve s.trunkline --scenario Base -o s.trunkline": "which no scenario holds",
		"solve net --keep Other -o s.trunkline":            "other scenarios, which would be lost",
		"solve net --keep Other":                           "Add -o FILE.trunkline",
		"convert s.trunkline --keep Other -o s.trunkline":  "a plan that is up to date",
		"inspect s.trunkline --scenario Other":             `The project has "Base"`,
		"solve net --scenario Base":                        "only a .trunkline project",
		"scenarios export s.trunkline Base -o s.trunkline": "is an input",
		"scenarios delete s.trunkline Base Other":          `no scenario "Other"`,
		"scenarios compare s.trunkline":                    "two scenarios or more",
	} {
		run(t, line, statusBadInput, says)
	}
	if !bytes.Equal(readFile(t, "s.trunkline"), before) {
		t.Error("the project has changed")
	}
}

// Twice the traffic is 8, 8 and 10, which needs a piece on each link.
func TestSweep(t *testing.T) {
	inFolder(t, nil)
	for range 2 {
		said := run(t, "sweep net --from 1 --to 200% --steps 2 --iterations 100 -o s.csv -o s.xlsx", statusDone, "Traffic × 2 costs 50.0% more than × 1.")
		if strings.Contains(said.stderr, ".bak") {
			t.Errorf("a sweep was not known as one: %s", said.stderr)
		}
	}
	if table := string(readFile(t, "s.csv")); !strings.Contains(table, "\r\n1,200,13,2,,") || !strings.Contains(table, "\r\n2,300,26,3,0.25,") {
		t.Errorf("got %s", table)
	}
	run(t, "sweep net --price 10g --from 0 --to 50 --steps 2 --iterations 100", statusDone, "50 100.00 2")
	for flags, says := range map[string]string{
		"--price 40G": "The catalog has 10G", "--from 0": "--from:", "--from 2": "must differ", "--steps 1": "2 to 101 steps",
		"-o s.json": "Use .xlsx or .csv", "-o net/s.csv": "read as an input the next time",
	} {
		run(t, "sweep net "+flags, statusBadInput, says)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if got := runIn(stopped, "sweep net", nil); got.status != statusFailed || got.stdout != "" {
		t.Errorf("stopped at once: %+v", got)
	}
}
