package cli

import (
	"os"
	"strings"
	"testing"
)

// In year 1 two links of 10G serve, and in year 2 each needs another, at 100 ÷ 1.25. Each piece takes two ports at 10.
var growingLine = map[string]string{
	"links.csv":    "From,To\nA,B\nB,C\n",
	"sites.csv":    "Name,Catalog\nA,Cards\nB,Cards\nC,Cards\n",
	"demands.csv":  "From,To,Demand\nA,C,8\n",
	"catalog.csv":  "Catalog,Item,Capacity,Price,Provides,Needs at ends\n,10G,10,100,,port\nCards,card,,10,port,\n",
	"settings.csv": "Setting,Value\nYears,2\nGrowth,50%\nDiscount rate,25%\n",
}

func TestPlanBuildGrowAndPlanAgain(t *testing.T) {
	inFolder(t, growingLine)
	run(t, "inspect net", statusDone, "8 Gbit/s in all in year 1, and 12 in year 2")
	run(t, "solve net --iterations 50 -o plan.trunkline -o bill.csv", statusDone,
		"2 10G 2 200.00", "2 12.0 240.00 192.00 Total 480.00 432.00", "port 0 8 8 0",
		"Present value 432.00 over 2 years, discounted at 25% a year", "Money paid 480.00")
	if bill := string(readFile(t, "bill.csv")); !strings.Contains(bill, "\r\n2,card,,Cards,4,,10,0,40,0,,32,,\r\n") {
		t.Errorf("the bill is\n%s", bill)
	}
	run(t, "convert plan.trunkline --as-built -o built.trunkline", statusDone)
	check(t, os.WriteFile("circuit.csv", []byte("From,To,Demand\nA,B,9\n"), 0o644))
	again := run(t, "solve built.trunkline circuit.csv --steady --iterations 50 -o bill.csv", statusDone, "Total cost 360.00", "0 of 1 route moved, 1 new")
	if strings.Contains(again.stderr, ".bak") {
		t.Errorf("an earlier bill was not replaced:\n%s", again.stderr)
	}
	run(t, "solve net --iterations 50 -o circuit.csv", statusDone, "kept as circuit.csv.bak")
	run(t, "solve net -o net/bill.csv", statusBadInput, "would be read as an input")
	run(t, "solve net bill.csv", statusBadInput, "it is a bill of materials")
	run(t, "solve net --steady", statusBadInput, "--steady needs a .trunkline project that has a plan")
	run(t, "solve plan.trunkline --steady --solver spider", statusBadInput, "only the solver auto")
}

func TestLoadsTakeTheTrafficOfALaterYear(t *testing.T) {
	inFolder(t, map[string]string{"links.csv": "From,To,Metric,Existing capacity\nA,B,1,10\n", "demands.csv": "From,To,Demand,Growth\nA,B,4,100%\n"})
	run(t, "loads net --year 3", statusDone, "under the traffic of year 3", "A-B always 1 10 16")
	run(t, "loads net --year 2027", statusBadInput, "It counts from 1")
	inFolder(t, map[string]string{"links.csv": "From,To,Metric\nA,B,1\nB,C,1\n"})
	run(t, "loads net --year 2", statusBadInput, "Set a Growth")
}

func TestAMisspelledPartOnOfferIsPointedOut(t *testing.T) {
	inFolder(t, growingLine)
	catalog := growingLine["catalog.csv"] + "Cards,big card,,11,8 x ports,\nCards,mixed card,,12,port; fan,\n"
	check(t, os.WriteFile("net/catalog.csv", []byte(catalog), 0o644))
	run(t, "solve net --iterations 50 --strict", statusBadInput, `no item needs the part "ports", so the item is never bought. Did you mean "port"?`)
	run(t, "inspect net", statusDone, `no item needs the part "fan", so it counts for nothing`)
}
