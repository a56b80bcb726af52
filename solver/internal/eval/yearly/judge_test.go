package yearly

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route"
)

// walk changes one demand's routes after another, and hands check what the judge and the model make of each.
func walk(t *testing.T, random *rand.Rand, n *model.Network, check func(judged, priced float64)) {
	t.Helper()
	in := graphtest.Compile(t, n)
	g, routing := graph.New(in.Simplified()), make(model.Routing, len(in.Requests))
	plan, _ := in.Price(routing)
	tally, err := in.Tally(plan)
	if err != nil {
		t.Fatal(err)
	}
	flows := make([][]route.Flow, len(routing))
	judge, total := NewJudge(g, in, tally, flows), 0.0
	for d := range routing {
		choices := graphtest.Choices(in, d)
		for step := 0; step < 6 && in.Requests[d].Wanted(); step++ {
			next := slices.Clone(routing)
			next[d].Flows = choices[random.IntN(len(choices))]
			var to []route.Flow
			for _, flow := range next[d].Flows {
				to = append(to, route.Flow{Arcs: g.Arcs(int32(g.Requests[d].From), flow.Links), Amount: g.Requests[d].Amount, Backup: flow.Role == model.Backup})
			}
			judge.Move(int32(d), flows[d], to)
			judged, priced := total+judge.Change(), math.Inf(1)
			if plan, err := in.Price(next); err == nil {
				priced = plan.TotalCost
			}
			check(judged, priced)
			keep := !math.IsInf(judged, 1) && random.IntN(3) > 0
			judge.End(keep)
			if keep {
				routing, flows[d], total = next, to, judged
			}
		}
	}
}

func TestTheJudgeEqualsTheModelOverYears(t *testing.T) {
	graphtest.Trials(150, func(seed int, random *rand.Rand) {
		n := graphtest.SharedNetwork(random)
		graphtest.AddYears(random, n)
		walk(t, random, n, func(judged, priced float64) {
			if judged != priced && !(math.Abs(judged-priced) < 1e-7) {
				t.Fatalf("seed %d: judged at %v, and priced at %v", seed, judged, priced)
			}
		})
	})
}

// The judge chooses for one link at a time, so it may be above the model, but seldom.
func TestTheJudgeNeverUndercutsTheModelWithHardware(t *testing.T) {
	equal, all := 0, 0
	graphtest.Trials(100, func(seed int, random *rand.Rand) {
		n := graphtest.Network(random, true)
		graphtest.AddHardware(random, n)
		if seed%2 == 0 {
			graphtest.AddYears(random, n)
		}
		if len(n.Validate().Errors()) > 0 {
			return
		}
		walk(t, random, n, func(judged, priced float64) {
			if judged < priced-1e-7 {
				t.Fatalf("seed %d: judged at %v, and priced at %v", seed, judged, priced)
			}
			all++
			if judged <= priced+1e-7 {
				equal++
			}
		})
	})
	if equal < all*9/10 {
		t.Errorf("only %d of %d changes were judged at their price", equal, all)
	}
}
