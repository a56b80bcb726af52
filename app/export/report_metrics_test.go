package export

import (
	"slices"
	"testing"

	"trunkline/model"
)

// forwardedProject splits 12 from A to C over B and D, once D-C is up and A-B has its new metric.
// Ten parallel links take 20 from C to E, which is more paths than a plan lists.
func forwardedProject(t testing.TB) (*model.Network, *model.Plan) {
	t.Helper()
	running := func(from, to string, metric float64) model.Link {
		return model.Link{From: from, To: to, Metric: num(metric), Pricing: model.Pricing{ExistingCapacity: num(15)}}
	}
	network := &model.Network{
		Settings: model.Settings{Routing: model.IGPRouting, TuneMetrics: true, Protection: model.LinkProtection},
		Links: slices.Concat([]model.Link{running("A", "B", 5), running("B", "C", 10), running("A", "D", 10), {From: "D", To: "C"}, {From: "B", To: "D"}},
			slices.Repeat([]model.Link{running("C", "E", 1)}, 10)),
		Demands: []model.Demand{{Name: "wide", From: "A", To: "C", Amount: num(12)}, {Name: "bundled", From: "C", To: "E", Amount: num(20)}},
		Catalog: []model.Item{{Name: "10G", Capacity: num(10), Price: num(100)}},
	}
	for _, name := range []string{"A", "B", "C", "D", "E"} {
		network.Sites = append(network.Sites, model.Site{Name: name})
	}
	network.NameUnnamed()
	instance, err := model.Compile(network)
	check(t, err)
	metrics := slices.Concat([]int{1200, 10, 10, 1200, 0}, slices.Repeat([]int{1}, 10))
	plan, err := instance.PriceMetrics(t.Context(), model.Forwarding{Metrics: metrics}, func(int64) bool { return false })
	check(t, err)
	return network, plan
}

func TestReportSaysWhatToConfigureAndHowTrafficSplits(t *testing.T) {
	network, plan := forwardedProject(t)
	book := reportOf(t, network, plan)
	wantNumber(t, book, "Summary", "Total cost", "", 200)
	wantNumber(t, book, "Configure", "A-B", "Old metric", 5)
	wantNumber(t, book, "Configure", "A-B", "New metric", 1200)
	wantNumber(t, book, "Links", "D-C", "Metric", 1200)
	wantNumber(t, book, "Links", "D-C", "Peak load (Gbit/s)", 12)
	wantNumber(t, book, "Routes", "A → D → C", "Share", 0.5)
	wantNumber(t, book, "Routes", "A → D → C", "Path metric", 1210)
	wantNumber(t, book, "Routes", "further paths of the same metric", "Traffic (Gbit/s)", 4)
	wantNumber(t, book, "Failures", "D-C", "Worst utilization", 0.8)
	for _, want := range [][4]string{
		{"Configure", "D-C", "What to do", "bring up"},
		{"Configure", "D-C", "Old metric", ""},
		{"Configure", "D-C", "To buy", "2 × 10G"},
		{"Configure", "A-B", "What to do", "change metric"},
		{"Links", "D-C", "Sized by", "failure of link A-B"},
		{"Routes", "further paths of the same metric", "Links", ""},
	} {
		if got := textAt(t, book, want[0], want[1], want[2]); got != want[3] {
			t.Errorf("%v: got %q", want, got)
		}
	}
	if rows, _ := book.GetRows("Configure"); len(rows) != 3+2 {
		t.Errorf("two links are to be configured, and the sheet has %q", rows)
	}
	if slices.Contains(richReport(t).GetSheetList(), "Configure") {
		t.Error("a plan of paths has a sheet of what to configure")
	}
}
