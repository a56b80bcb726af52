package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval/plain"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/tuning"
)

func TestALargeBaselineTakesTheShortestPathsThatHaveRoom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	n := graphtest.Mesh(random, tuning.HierarchySites, 60)
	for i := range n.Links {
		if i%40 == 39 {
			n.Links[i].MaxLoad = model.Some(float64(1 + random.IntN(30)))
		}
		graphtest.AddDemand(n, i%700, 700+random.IntN(800), 1+2*random.Float64())
	}
	g := graph.New(graphtest.Compile(t, n))
	p, err := NewProblem(t.Context(), g, plain.NewModel(t.Context(), g, 2), Goal{}, 2)
	if err != nil {
		t.Fatal(err)
	}
	if manyShortestPaths(t.Context(), p, g.Km, 1)[0] == nil {
		t.Fatal("the network is too small for a hierarchy")
	}
	loads, finder := make([]float64, g.Links), graph.NewFinder(g)
	for _, d := range p.largestFirst() {
		request, flows := &g.Requests[d], p.Baseline.Flows[d]
		want, ok := finder.Shortest(int32(request.From), int32(request.To), func(arc int32) float64 {
			if !g.LinkCurves[arc>>1].Fits(loads[arc>>1] + request.Amount) {
				return math.Inf(1)
			}
			return g.Km(arc)
		}, nil)
		if ok != (flows != nil) || ok && g.Length(flows[0].Arcs) != g.Length(want) {
			t.Fatalf("demand %d has %v, want %v", d, flows, want)
		}
		for _, flow := range flows {
			for _, arc := range flow.Arcs {
				loads[arc>>1] += flow.Amount
			}
		}
	}
}
