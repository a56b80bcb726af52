package search

import (
	"math"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

func TestAstarFindsWhatDijkstraDoesUpToItsCutoff(t *testing.T) {
	n := ruledNetwork(1)
	for d := range n.Demands {
		n.Demands[d].Direction = "" // or there are no bounds to steer by
	}
	for site := range n.Sites {
		n.Sites[site].Pricing = model.Pricing{FixedCost: some(float64(site))} // a rate would put the bounds a little high
	}
	p := problemOf(t, n, Goal{})
	a := newAnnealer(p, newRandom(1, 1))
	w, finder := a.space, graph.NewFinder(p.Graph)
	complete(w, never)
	for range 300 {
		a.surrogate.Reshape(eval.Shape{RampWidth: w.random.Float64(), Smoothing: w.random.Float64()})
		w.beginRandomTrial()
		from := w.random.Int32N(p.Graph.Sites)
		to := (from + 1 + w.random.Int32N(p.Graph.Sites-1)) % p.Graph.Sites
		bound := w.inserter.weights.quote(eval.Query{Traffic: eval.Traffic{Amount: 5 * w.random.Float64()}, Steering: w.trial.options.steering}, to, w.trial.options.noise)
		weight := w.inserter.weights.weigh
		want := finder.Distances(from, weight)[to]
		find := func(cutoff float64) ([]int32, bool) {
			return w.inserter.astar.find(&pathRequest{from: from, to: to, rateBound: bound, noise: w.trial.options.noise, cutoff: cutoff, settleLimit: math.MaxInt}, nil)
		}
		path, ok := find(math.MaxFloat64)
		got := 0.0
		for _, arc := range path {
			got += weight(arc)
		}
		if ok == math.IsInf(want, 1) || ok && math.Abs(got-want) > 1e-9*want {
			t.Fatalf("from %d to %d: found %v, want %v", from, to, got, want)
		}
		if _, ok := find(min(0.99*want, math.MaxFloat64)); ok {
			t.Fatalf("from %d to %d: found a path past the cutoff", from, to)
		}
	}
}
