package igp

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
)

// mesh draws a network large enough for detours to cross, with ties, parallel links, risk groups and every kind of demand.
func mesh(random *rand.Rand) *model.Network {
	sites := 5 + random.IntN(6)
	n := graphtest.Mesh(random, sites, 3+random.IntN(9))
	n.Settings = model.Settings{Routing: model.IGPRouting, TuneMetrics: true, MaxUtilization: model.Some(0.7), FailureUtilization: model.Some(0.9)}
	n.Catalog = []model.Item{{Name: "cable", Capacity: model.Some(3), Price: model.Some(5), PricePerKm: model.Some(1)}}
	for i := range n.Sites {
		n.Sites[i].CostPerUnit, n.Sites[i].FixedCost = model.Some(0.5), model.Some(2)
	}
	for i := range n.Links {
		if random.IntN(3) > 0 {
			n.Links[i].Metric = model.Some(float64(1 + random.IntN(3)))
		}
		if random.IntN(4) == 0 {
			n.Links[i].RiskGroups = []string{[]string{"east", "west"}[random.IntN(2)]}
		}
	}
	for range 12 {
		ends := random.Perm(sites)
		demand := graphtest.AddDemand(n, ends[0], ends[1], 0.1+10*random.Float64())
		demand.Protection = []model.Protection{model.NoProtection, model.LinkProtection, model.SiteProtection}[random.IntN(3)]
		demand.Direction = []model.Direction{model.OneWay, model.TwoWay}[random.IntN(2)]
	}
	return n
}

func problemOf(t *testing.T, n *model.Network) *Problem {
	t.Helper()
	return NewProblem(graph.New(graphtest.Compile(t, n)))
}

func price(t *testing.T, p *Problem, s *Solution) *model.Plan {
	t.Helper()
	plan, err := p.Graph.PriceMetrics(t.Context(), p.Forwarding(s), func(int64) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, a, b) }

// The model works every failure out from nothing, and shares no code with the evaluator.
func TestLoadsAndCostEqualTheModelsAfterEveryMove(t *testing.T) {
	kept, undone := 0, 0
	graphtest.Trials(30, func(seed int, random *rand.Rand) {
		p := problemOf(t, mesh(random))
		e := newEvaluator(p, p.Baseline().metrics)
		moves := newProposer(e, random)
		for range 60 {
			before := e.solution()
			if e.try(moves.next(), e.objective()+40*random.Float64(), 40*random.Float64()) {
				kept++
			} else {
				undone++
				if !slices.Equal(e.metrics, before.metrics) || e.rank() != before.Rank {
					t.Fatalf("seed %d: a move that was given up turned %v into %v", seed, before, e.solution())
				}
			}
			plan := price(t, p, e.solution())
			if !near(plan.TotalCost, e.rank().Cost) {
				t.Fatalf("seed %d: the cost is %v, but %v in the model", seed, e.rank().Cost, plan.TotalCost)
			}
			for _, usage := range plan.Links {
				link := int32(slices.IndexFunc(p.Graph.Network.Links, func(l model.Link) bool { return l.Name == usage.Name }))
				if peak := e.loads.peak[e.busierRow(link)]; !near(peak, usage.Peak()) {
					t.Fatalf("seed %d: the peak of %s is %v, but %v in the model", seed, usage.Name, peak, usage.Peak())
				}
			}
		}
	})
	if kept < undone/10 || undone < kept/10 {
		t.Errorf("%d moves were kept and %d given up, so one of the two is hardly tested", kept, undone)
	}
}

func TestWithoutDoubtNoMoveWithinTheLimitIsGivenUp(t *testing.T) {
	graphtest.Trials(30, func(seed int, random *rand.Rand) {
		p := problemOf(t, mesh(random))
		e := newEvaluator(p, p.Baseline().metrics)
		moves := newProposer(e, random)
		for range 40 {
			changes, metrics := moves.next(), slices.Clone(e.metrics)
			for _, c := range changes {
				metrics[c.link] = c.metric
			}
			fresh := newEvaluator(p, metrics)
			if got, want := e.try(changes, fresh.objective()+1e-6, math.Inf(1)), fresh.loads.lost == 0; got != want {
				t.Fatalf("seed %d: %v kept: %v, want %v", seed, changes, got, want)
			}
		}
	})
}

func TestTidyLeavesOnlyChangesThatSave(t *testing.T) {
	graphtest.Trials(30, func(seed int, random *rand.Rand) {
		p := problemOf(t, mesh(random))
		e := newEvaluator(p, p.Baseline().metrics)
		moves := newProposer(e, random)
		for range 100 {
			e.try(moves.next(), e.objective()+1, math.Inf(1))
		}
		tidy := p.Tidy(e.solution(), func() bool { return false })
		if tidy.Rank.Cost > e.rank().Cost+1e-6 {
			t.Errorf("seed %d: tidying took the cost from %v to %v", seed, e.rank().Cost, tidy.Rank.Cost)
		}
		for link, typed := range p.choices.typed {
			metrics := slices.Clone(tidy.metrics)
			metrics[link] = cmp.Or(typed, down)
			if other := p.solutionOf(metrics).Rank; metrics[link] != tidy.metrics[link] && other.Violation == 0 && other.Cost <= tidy.Rank.Cost {
				t.Errorf("seed %d: the change of link %d saves nothing", seed, link)
			}
		}
	})
}

func TestShedLeavesAPlanThatTheModelAccepts(t *testing.T) {
	shedding := 0
	graphtest.Trials(60, func(_ int, random *rand.Rand) {
		n := mesh(random)
		n.Links[0].MaxLoad, n.Links[1].MaxLoad, n.Sites[0].MaxLoad = model.Some(9), model.Some(15), model.Some(40)
		n.Demands[0].MaxHops, n.Demands[1].MaxLength = model.Some(2), model.Some(12)
		whole := problemOf(t, n)
		p, s := whole.Shed(whole.Baseline())
		if plan := price(t, p, s); len(plan.Unrouted) > len(whole.Unrouted) {
			shedding++
		}
	})
	if shedding < 5 {
		t.Errorf("only %d cases had to shed traffic", shedding)
	}
}
