package model_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"trunkline/model"
)

// Release 4c08d56 wrote the projects and bills in testdata/release, so they must never
// be changed. The networks are corners of the examples. All but one-way have estimated
// lengths, and that one has price factors and every kind of charge.
func TestPlansOfTheReleaseStayUpToDate(t *testing.T) {
	for _, name := range []string{"protected", "split", "one-way", "monthly"} {
		t.Run(name, func(t *testing.T) {
			path := "testdata/release/" + name
			project := checkOpensWhole(t, path+".trunkline")
			if got := project.Network.Fingerprint(); got != project.Plan.Fingerprint {
				t.Errorf("the fingerprint was %s, and is %s", project.Plan.Fingerprint, got)
			}
			want := readBill(t, path+".bill.json")
			instance, repriced := price(t, project.Network, compile(t, project.Network).Routing(project.Plan))
			for which, plan := range map[string]*model.Plan{"saved": project.Plan, "priced again": repriced} {
				bill, err := instance.Bill(plan)
				if err != nil {
					t.Fatal(err)
				}
				if !slices.EqualFunc(figuresOf(bill), figuresOf(want), near) {
					t.Errorf("the plan as %s is billed\n%+v\nand was billed\n%+v", which, bill, want)
				}
			}
		})
	}
}

func readBill(t *testing.T, path string) *model.Bill {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var bill model.Bill
	if err := json.Unmarshal(data, &bill); err != nil {
		t.Fatal(err)
	}
	return &bill
}

// figuresOf lists what the release's bill had, to be compared as numbers: an estimated length's last bits depend on the processor.
func figuresOf(b *model.Bill) []float64 {
	figures := []float64{b.Total, b.Cables, b.Equipment, b.Fixed, b.PerUnit, b.OneOff, b.Monthly}
	for _, l := range b.Lines {
		figures = append(figures, float64(l.Item), float64(l.Pieces), l.Km, l.OneOff, l.Monthly, l.Amount)
	}
	for _, d := range b.Details {
		table := float64(slices.Index(model.Tables(), d.Table))
		figures = append(figures, table, float64(d.Row), float64(d.Item), float64(d.Pieces), d.Length.Km, d.PriceFactor, d.OneOff, d.Monthly, d.Amount)
	}
	return figures
}
