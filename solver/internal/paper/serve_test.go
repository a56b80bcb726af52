package paper

import (
	"math"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/paper/papertest"
)

// cheapest returns, for each number of demands, the least true cost of serving so many, by trying every path.
func cheapest(t *testing.T, in *model.Instance) []float64 {
	t.Helper()
	p, err := reduce(t.Context(), in, 1, true)
	if err != nil {
		t.Fatal(err)
	}
	least := slices.Repeat([]float64{math.Inf(1)}, len(in.Requests)+1)
	var try func(demand, served int, loads []float64)
	try = func(demand, served int, loads []float64) {
		if demand == len(in.Requests) {
			cost := 0.0
			for element, load := range loads {
				cost += p.curves[element].Cost(load)
			}
			least[served] = min(least[served], cost)
			return
		}
		try(demand+1, served, loads)
		request := &in.Requests[demand]
		for _, route := range papertest.Routes(p.g, request.From, request.To) {
			more := slices.Clone(loads)
			for _, element := range route {
				more[element] += request.Amount
			}
			try(demand+1, served+1, more)
		}
	}
	try(0, 0, make([]float64, p.g.Elements()))
	return least
}

func TestServingASubsetIsNearBruteForce(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		const demands = 5
		logSum, count := 0.0, 0.0
		compare := func(trial int, got, optimum float64) {
			logSum, count = logSum+math.Log(got/optimum), count+1
			if !papertest.AtMost(optimum, got) || got > 1.6*optimum {
				t.Errorf("trial %d, %+v: %g against an optimum of %g", trial, settings, got, optimum)
			}
		}
		for trial := range 40 {
			in := meshed(papertest.Rand(trial), 6, demands, settings.needsHub()).compile(t)
			least, leastMean := cheapest(t, in), math.Inf(1)
			settings.ServeBest = false
			for settings.ServeCount = 1; settings.ServeCount <= demands; settings.ServeCount++ {
				result, plan := solve(t, in, settings)
				if len(plan.Routes) != settings.ServeCount || len(plan.LeftOut) != demands-settings.ServeCount {
					t.Fatalf("trial %d: %d routed and %d left out, for a count of %d", trial, len(plan.Routes), len(plan.LeftOut), settings.ServeCount)
				}
				checkStructures(t, result.Structures, plan)
				compare(trial, plan.TotalCost, least[settings.ServeCount])
				leastMean = min(leastMean, least[settings.ServeCount]/float64(settings.ServeCount))
			}
			settings.ServeCount, settings.ServeBest = 0, true
			_, plan := solve(t, in, settings)
			compare(trial, plan.TotalCost/float64(len(plan.Routes)), leastMean)
		}
		if mean := math.Exp(logSum / count); mean > 1.04 {
			t.Errorf("the mean ratio to the optimum is %.3f", mean)
		}
	})
}

// The densest tree is the crowd behind the dear link, and no part of it is a cheap way to serve a few.
func TestAFewDemandsAvoidTheDensestTree(t *testing.T) {
	const crowd = 50
	b := newBuilder(5 + crowd)
	b.link(0, 1, 200)
	b.link(0, 2, 10)
	b.link(0, 3, 25)
	b.link(3, 4, 1)
	for terminal := 2; terminal < 5+crowd; terminal++ {
		b.demand(terminal, 0, 1)
		if terminal >= 5 {
			b.link(1, terminal, 0)
		}
	}
	in := b.compile(t)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		for count, want := range map[int]float64{1: 10, 3: 36, 4: 200, crowd + 1: 210, crowd + 9: 236} {
			settings.ServeCount = count
			if _, plan := solve(t, in, settings); plan.TotalCost != want || len(plan.Routes) != min(count, crowd+3) {
				t.Errorf("%d of %d demands cost %g, want %g", len(plan.Routes), count, plan.TotalCost, want)
			}
		}
		settings.ServeCount, settings.ServeBest = 0, true
		if _, plan := solve(t, in, settings); plan.TotalCost != 200 || len(plan.Routes) != crowd {
			t.Errorf("the best set is %d demands for %g, want the crowd for 200", len(plan.Routes), plan.TotalCost)
		}
	})
}

func TestAChosenDemandKeepsItsPinnedRoute(t *testing.T) {
	b := newBuilder(3)
	b.link(0, 1, 1)
	b.link(0, 1, 5)
	b.link(0, 2, 50)
	b.demand(0, 1, 1).Route = []string{"L1"}
	b.demand(0, 2, 1)
	eachAlgorithm(t, func(t *testing.T, settings Settings) {
		settings.ServeCount = 1
		if _, plan := solve(t, b.compile(t), settings); plan.TotalCost != 5 || !slices.Equal(plan.LeftOut, []string{"D1"}) {
			t.Errorf("the plan costs %g and leaves out %v", plan.TotalCost, plan.LeftOut)
		}
	})
}
