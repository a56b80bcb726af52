package document_test

import (
	"slices"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/variant"
	"trunkline/model"
	"trunkline/model/heading"
)

// On the running links, each needs a second cable for a failure, at 120. With A-C up on
// a tie, it takes a third, and no link more than half: it buys one cable, at 130.
func TestVariantsKeepTheirPlansAndKnowThemAfterReopening(t *testing.T) {
	d, running, withNew := documenttest.Running(), variant.Variant{}, variant.Variant{NewLinks: true}
	if d.Variants.Switch(running) {
		t.Fatal("there is a plan before any solve")
	}
	documenttest.SolveQuickly(t, d)
	d.Variants.Switch(withNew)
	if start := d.Variants.Start(variant.Variant{NewLinks: true, Tuned: true}); d.Outcome() != nil || start != d.Plans.Latest() {
		t.Errorf("the plan for the running links is current, or not the one to go on from")
	}
	documenttest.SetMetrics(t, d, 10, 10, 10, 10, 20)
	if !d.Variants.Switch(running) || d.Outcome().Plan.TotalCost != 480 {
		t.Fatalf("the first plan did not come back: %+v", d.Plans.Latest())
	}

	project, err := model.DecodeProject([]byte(documenttest.Encoded(t, d.Project())))
	documenttest.Must(t, err)
	d = document.New(project, "Again")
	against, saving := d.Variants.Saving(withNew)
	if against != running || !saving.SameTraffic || saving.Cost != [2]float64{480, 130} || saving.Protected != [2]float64{15, 15} {
		t.Errorf("against %v: %+v", against, saving)
	}
	d.Variants.Switch(withNew)
	var names []string
	for _, kept := range d.Kept() {
		names = append(names, kept.Name)
	}
	if !slices.Equal(names, []string{"Running links", "With new links"}) {
		t.Errorf("kept %q", names)
	}

	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "16"))
	if d.Variants.Plan(running) != nil || d.Variants.Plan(withNew) != nil {
		t.Error("a plan for other traffic still counts")
	}
	if c := d.Compare(d.Kept()[0].Plan, &model.Plan{Metrics: d.Kept()[0].Plan.Metrics}); !c.TrafficUnknown || c.SameTraffic {
		t.Errorf("without its network, a plan of metrics is compared as %+v", c)
	}
}

func TestSwitchingKeepsTheUsersOwnExclusions(t *testing.T) {
	n := documenttest.Running().Network().Clone()
	n.Links = append(n.Links, model.Link{Name: "B-D", From: "B", To: "D", Pricing: model.Pricing{Excluded: true}})
	n.Links[0].Excluded = true
	d := document.New(&model.Project{Network: n}, "")
	d.Variants.Switch(variant.Variant{})
	d.Variants.Switch(variant.Variant{Tuned: true})
	documenttest.WantColumn(t, d, model.LinksTable, heading.Excluded, "yes", "", "", "", "yes", "yes")
	d.Variants.Switch(variant.Variant{NewLinks: true})
	documenttest.WantColumn(t, d, model.LinksTable, heading.Excluded, "yes", "", "", "", "", "yes")
	d.Undo()
	if now, _ := variant.Of(d.Network()); now != (variant.Variant{Tuned: true}) {
		t.Errorf("one undo leads to %v", now)
	}
}

func TestNoSavingIsClaimedForLessProtection(t *testing.T) {
	d := documenttest.Running()
	documenttest.SolveQuickly(t, d)
	documenttest.Must(t, documenttest.Set(d, model.SettingsTable, 0, heading.Protection, ""))
	documenttest.SolveQuickly(t, d)
	if c := d.Compare(d.Plans.Previous(), d.Plans.Latest()); c.SameTraffic || c.Protected != [2]float64{15, 0} {
		t.Errorf("got %+v", c)
	}
}

func TestTodayEndsWithTheLastMetric(t *testing.T) {
	d := documenttest.Running()
	d.ShowToday(true)
	for row := range 4 {
		if !d.ShowsToday() || d.Shown() == nil {
			t.Fatalf("today is gone with %d metrics left", 4-row)
		}
		documenttest.Must(t, documenttest.Set(d, model.LinksTable, row, heading.Metric, ""))
	}
	if d.ShowsToday() {
		t.Error("nothing runs, and today is still shown")
	}
}
