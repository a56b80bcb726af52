package solver

import (
	"context"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/tuning"
)

// scripted is a searcher that has one solution until some round, and another from then on.
type scripted struct {
	early, late *search.Solution
	lateFrom    int
	advanced    []int // by worker, its rounds
	rounds      int
	finished    int
}

func (s *scripted) Advance(worker int, _ *pace.Round) { s.advanced[worker]++ }

func (s *scripted) Synchronize() *search.Solution {
	s.rounds++
	if s.rounds < s.lateFrom {
		return s.early
	}
	return s.late
}

func (s *scripted) Finish() *search.Solution {
	s.finished++
	return s.late
}

// scriptedRun is a run on one demand, which costs 90 on the early link and 10 on the late one.
func scriptedRun(ctx context.Context, t *testing.T, lateFrom int) (*searchRun, *scripted) {
	t.Helper()
	link := func(name string, cost float64) model.Link {
		return model.Link{Name: name, From: "A", To: "B", Pricing: model.Pricing{FixedCost: model.Some(cost)}}
	}
	instance, err := model.Compile(&model.Network{
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}},
		Links:   []model.Link{link("early", 90), link("late", 10)},
		Demands: []model.Demand{{Name: "D", From: "A", To: "B", Amount: model.Some(1)}},
	})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := newProblem(ctx, instance, search.Goal{}, 1)
	if err != nil {
		t.Fatal(err)
	}
	on := func(arc int32) *search.Solution {
		return problem.SolutionOf([][]route.Flow{{{Arcs: []int32{arc}, Amount: 1}}})
	}
	s := &scripted{early: on(0), late: on(2), lateFrom: lateFrom, advanced: make([]int, 3)}
	return &searchRun{problem: problem, searcher: s, budget: budget{workers: 3, threads: 2, round: pace.Round{Context: ctx, Work: 1e6}}}, s
}

func TestSearchRunStopsForEachReason(t *testing.T) {
	const never = 1000
	for _, c := range []struct {
		want                       model.StopReason
		lateFrom, cancelAt, rounds int
	}{
		{model.IterationsUp, never, never, tuning.Rounds},
		{model.ProvedOptimal, 7, never, 7},
		{model.Cancelled, never, 5, 5},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		run, s := scriptedRun(ctx, t, c.lateFrom)
		var done []float64
		var lastBound model.Optional
		best, stopped := run.run(func(share float64, _ *search.Solution, bound model.Optional) {
			done, lastBound = append(done, share), bound
			if len(done) == c.cancelAt {
				cancel()
			}
		})
		cancel()
		if stopped != c.want || s.rounds != c.rounds || !slices.Equal(s.advanced, []int{c.rounds, c.rounds, c.rounds}) {
			t.Errorf("%s: stopped as %q after %d rounds, and the workers had %v", c.want, stopped, s.rounds, s.advanced)
		}
		if best != s.late || s.finished != 1 || lastBound != model.Some(10) {
			t.Errorf("%s: finished %d times, at %v with the bound %v", c.want, s.finished, best.Cost, lastBound)
		}
		if len(done) != c.rounds+1 || !slices.IsSorted(done) || done[c.rounds] != 1 {
			t.Errorf("%s: progress went %v", c.want, done)
		}
	}
}
