package search

import (
	"math"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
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
	for seed, goal := range []Goal{{}, {}, {Count: 20}, {Density: true}} {
		p := problemOf(t, ruledNetwork(uint64(seed)), goal)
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

// freeBackups is a cost under which the two paths of a pair differ, as they do where backups
// share capacity: a backup loads nothing, and a protected working path cannot be cut.
type freeBackups struct {
	eval.Model
	t      *testing.T
	quoted *int // backups that were priced for their working paths
}

func (m freeBackups) Separable(_, flow int32) bool { return flow == 1 }
func (m freeBackups) Interchangeable(int32) bool   { return false }

func (m freeBackups) NewEvaluator() (eval.Evaluator, eval.Surrogate) {
	evaluator, surrogate := m.Model.NewEvaluator()
	return freeBackupEvaluator{evaluator, m}, surrogate
}

type freeBackupEvaluator struct {
	eval.Evaluator
	model freeBackups
}

func workingOnly(flows []route.Flow) []route.Flow { return flows[:min(1, len(flows))] }

func (v freeBackupEvaluator) Add(d int32, f []route.Flow)     { v.Evaluator.Add(d, workingOnly(f)) }
func (v freeBackupEvaluator) Remove(d int32, f []route.Flow)  { v.Evaluator.Remove(d, workingOnly(f)) }
func (freeBackupEvaluator) RestoreStretch(*eval.Stretch)      {}
func (freeBackupEvaluator) AddBundle(*eval.Traffic, []int32)  {}
func (freeBackupEvaluator) RemoveLoop(*eval.Stretch, []int32) {}

func (v freeBackupEvaluator) RemoveStretch(s *eval.Stretch) {
	if !s.Flows[s.Flow].Backup {
		v.model.t.Fatal("a move cut a path that is not separable")
	}
}

func (v freeBackupEvaluator) Quote(q eval.Query) float64 {
	if q.Protects != nil {
		*v.model.quoted++
	}
	return v.Evaluator.Quote(q)
}

func TestSearchFollowsACostThatTellsWorkingPathsFromBackups(t *testing.T) {
	// The long way round by C is the cheap one, so it must be the working path although it is longer.
	link := func(from, to string, cost float64) model.Link {
		return model.Link{From: from, To: to, Length: some(1), Pricing: model.Pricing{FixedCost: some(cost)}}
	}
	n := &model.Network{
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Links:   []model.Link{link("A", "B", 100), link("A", "C", 10), link("C", "B", 10)},
		Demands: []model.Demand{{From: "A", To: "B", Amount: some(1), Protection: model.LinkProtection}},
	}
	quoted := 0
	p := problemUnder(t, n, Goal{}, func(m eval.Model) eval.Model { return freeBackups{m, t, &quoted} })
	bests := runSearch(t, p)
	best := bests[len(bests)-1]
	flows := p.Routing(best, false)[0].Flows
	if best.Cost != 20 || flows[0].Role != model.Working || !slices.Equal(flows[0].Links, []int{1, 2}) || !slices.Equal(flows[1].Links, []int{0}) {
		t.Errorf("the flows are %+v at a cost of %v", flows, best.Cost)
	}
	if quoted == 0 {
		t.Error("no backup was priced for its working path")
	}
	if plain := problemOf(t, n, Goal{}).Routing(best, false)[0].Flows; !slices.Equal(plain[0].Links, []int{0}) {
		t.Errorf("where roles are free, the shorter path must work: %+v", plain)
	}
}
