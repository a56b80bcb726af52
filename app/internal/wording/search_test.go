package wording

import (
	"testing"

	"trunkline/model"
	"trunkline/solver"
)

func TestASearchIsJudgedByItsLastThird(t *testing.T) {
	found := func(done, cost float64) solver.Progress {
		return solver.Progress{Stage: "Improving", Done: done, Plan: &model.Plan{TotalCost: cost}}
	}
	lacking := found(0.1, 50)
	lacking.Plan.Unrouted = []model.Shortfall{{}}
	end, comparing := solver.Progress{Stage: "Improving", Done: 0.6}, solver.Progress{Stage: "Comparing", Done: 1}
	for _, c := range []struct {
		reports []solver.Progress
		stopped model.StopReason
		want    string
	}{
		{[]solver.Progress{found(0, 200), found(0.3, 98), end, end, end, end}, model.TimeUp, "was no longer improving: its last third found nothing cheaper, though a longer search may"},
		{[]solver.Progress{found(0, 98.01), found(0.5, 98), end, end, end}, model.IterationsUp, "was no longer improving: its last third saved less than 0.1%"},
		{[]solver.Progress{found(0.1, 100), found(0.5, 98), end, comparing}, model.TimeUp, "was still improving: its last third saved up to 2.0%, so more time may find a cheaper plan"},
		{[]solver.Progress{lacking, end}, model.Cancelled, "was still improving: its last third served or protected more demands, so more time may find a better plan"},
		{[]solver.Progress{found(0, 98), end}, model.TimeUp, "had too little time: a longer one may find a cheaper plan"},
		{[]solver.Progress{found(0.1, 100), end}, model.ProvedOptimal, ""},
		{nil, model.TimeUp, ""},
	} {
		var search Search
		for _, report := range c.reports {
			search.Observe(report)
		}
		if got := search.Ending(&model.Plan{TotalCost: 98, Stopped: c.stopped}).String(); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
