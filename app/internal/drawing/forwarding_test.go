package drawing

import (
	"context"
	"slices"
	"testing"

	"trunkline/model"
)

// running is [square] with metrics of 10 and capacities of 10 on its ring, a candidate across it, and 12 from A to C.
func running() *model.Network {
	n := square()
	n.Settings.Routing, n.Settings.TuneMetrics = model.IGPRouting, true
	n.Demands = []model.Demand{{Name: "Across", From: "A", To: "C", Amount: model.Some(12)}}
	n.Links = append(n.Links[:4], model.Link{Name: "A-C", From: "A", To: "C"})
	for i := range 4 {
		n.Links[i].Metric, n.Links[i].ExistingCapacity = model.Some(10), model.Some(10)
	}
	n.Links[4].Length = model.Some(1)
	return n
}

func withMetrics(t *testing.T, metrics ...int) *Scene {
	t.Helper()
	s := NewScene(running())
	instance, err := s.state.compiled()
	if err != nil {
		t.Fatal(err)
	}
	plan, err := instance.PriceMetrics(context.Background(), model.Forwarding{Metrics: metrics}, func(int64) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	s.SetPlan(plan, false)
	return s
}

func wantTexts(t *testing.T, s *Scene, want ...string) {
	t.Helper()
	texts := recorded(s, s.Framer().Fit(laptop)).texts
	for _, text := range want {
		if !slices.Contains(texts, text) {
			t.Errorf("%q is not among %q", text, texts)
		}
	}
}

func TestWhatMustBeConfiguredStandsOut(t *testing.T) {
	s := withMetrics(t, 10, 25, 10, 10, 20)
	wantTexts(t, s, "10 › 25", "new 20", "Bring up (1)", "Change metric (1)")
	s.SetOptions(Options{Metrics: true, HideChanges: true})
	wantTexts(t, s, "10", "10 › 25")
	wantTexts(t, withMetrics(t, 10, 10, 10, 10, 0), "Not up")
}

// A splits evenly over its three links.
func TestADemandShowsItsShareOnEachLink(t *testing.T) {
	s := withMetrics(t, 10, 10, 10, 10, 20)
	s.SetSelection(Selection{Demands: []int{0}})
	wantTexts(t, s, "33.3%", "3 paths of equal metric, with the share on each link")
}

// Each link carries 6 of 10, and 12 in a failure.
func TestTodayIsOverloadedOnlyInTheWorstCase(t *testing.T) {
	s := NewScene(running())
	today, err := s.state.network.Today(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	s.SetToday(today)
	if color := s.lookIn(Light).links[0].Color; color != Light.Bands[1] {
		t.Errorf("with nothing failed, the colour is %v", color)
	}
	s.SetOptions(Options{ColorBy: ByPeakUtilization})
	wantTexts(t, s, "Today", "Overloaded (4)", "12 of 10 (120%)")
	if tip := s.Describe(Item{model.LinksTable, 0}); slices.ContainsFunc(tip, func(line string) bool { return line == "Cost 0" }) {
		t.Errorf("the tooltip has a cost: %q", tip)
	}
}
