package search

import (
	"math"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/pace"
)

// runSearch lets two workers search in ten rounds, and returns the best solution after each and at the end.
func runSearch(t *testing.T, p *Problem) (bests []*Solution) {
	t.Helper()
	s, round := NewSearcher(p, 2, 1, nil), pace.Round{Context: t.Context(), Work: 1_500_000}
	for i := range 10 {
		round.Until = float64(i+1) / 10
		s.Advance(0, &round)
		s.Advance(1, &round)
		bests = append(bests, s.Synchronize())
	}
	return append(bests, s.Finish())
}

func TestSearchOnlyImprovesAndNeverChangesWhatItHandedOut(t *testing.T) {
	for seed, goal := range []Goal{{}, {}, {Count: 20}, {Density: true}, {}, {}, {Count: 20}} {
		n := ruledNetwork(uint64(seed))
		if seed >= 4 {
			n = withSharedBackups(n)
		}
		p := problemOf(t, n, goal)
		bests := runSearch(t, p)
		for i, best := range bests {
			if cost := price(t, p, best.Flows); math.Abs(cost-best.Cost) > 1e-6 {
				t.Errorf("seed %d, round %d: said to cost %v, and costs %v", seed, i, best.Cost, cost)
			}
			if i > 0 && bests[i-1].Rank.Beats(best.Rank) {
				t.Errorf("seed %d, round %d: fell back from %+v to %+v", seed, i, bests[i-1].Rank, best.Rank)
			}
		}
		if last := bests[len(bests)-1]; !goal.Subset() && !last.Rank.Beats(p.Baseline.Rank) || goal.Count > 0 && last.served() != goal.Count {
			t.Errorf("seed %d: ended with %+v", seed, last.Rank)
		}
	}
}

func TestASharedBackupDoesNotTradeRolesWithItsWorkingPath(t *testing.T) {
	// Only the working path pays for each unit, so it must go round by C although that is longer.
	link := func(from, to string, cost float64) model.Link {
		return model.Link{From: from, To: to, Length: some(1), Pricing: model.Pricing{CostPerUnit: some(cost)}}
	}
	n := &model.Network{
		Settings: model.Settings{Protection: model.LinkProtection, Backup: model.SharedBackup},
		Sites:    []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Links:    []model.Link{link("A", "B", 100), link("A", "C", 10), link("C", "B", 10)},
		Demands:  []model.Demand{{From: "A", To: "B", Amount: some(1)}},
	}
	p := problemOf(t, n, Goal{})
	bests := runSearch(t, p)
	best := bests[len(bests)-1]
	flows := p.Routing(best, false)[0].Flows
	if best.Cost != 20 || flows[0].Role != model.Working || !slices.Equal(flows[0].Links, []int{1, 2}) || !slices.Equal(flows[1].Links, []int{0}) {
		t.Errorf("the flows are %+v at a cost of %v", flows, best.Cost)
	}
	if p.Baseline.Cost != 100 {
		t.Errorf("the baseline costs %v, but its shorter path must work", p.Baseline.Cost)
	}
	n.Settings.Backup = model.DedicatedBackup
	if dedicated := problemOf(t, n, Goal{}).Routing(best, false)[0].Flows; !slices.Equal(dedicated[0].Links, []int{0}) {
		t.Errorf("where roles are free, the shorter path must work: %+v", dedicated)
	}
}

func TestASearchThatEndsBeforeItsFirstRoundReturnsItsStart(t *testing.T) {
	n := ruledNetwork(1)
	n.Settings.Split = true
	p := problemOf(t, n, Goal{})
	s := NewSearcher(p, 2, 1, nil)
	s.BeginLate(p.Baseline, 0.9)
	if got := s.Finish(); p.Baseline.Rank.Beats(got.Rank) {
		t.Errorf("it returns %+v for a start of %+v", got.Rank, p.Baseline.Rank)
	}
}
