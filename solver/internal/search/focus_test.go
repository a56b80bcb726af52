package search

import (
	"math"
	"testing"

	"trunkline/solver/internal/eval"
)

func TestLocalCyclesKeepTheBooksAndWithoutDriftOnlyGain(t *testing.T) {
	p := problemOf(t, ruledNetwork(2), Goal{})
	a := newAnnealer(p, newRandom(1, 1))
	w := a.space
	complete(w, never)
	a.surrogate.Reshape(eval.Exact)
	first := w.state.rank()
	for i := range 12 {
		before := w.state.rank()
		a.annealLocally(0, never)
		totals := w.eval.Totals()
		if cost := price(t, p, w.state.routes.flows); math.Abs(cost-totals.Cost) > 1e-6 || math.Abs(cost-totals.Surrogate) > 1e-6*cost {
			t.Fatalf("cycle %d: the evaluator says %+v, and the routes cost %v", i, totals, cost)
		}
		if before.Beats(w.state.rank()) {
			t.Fatalf("cycle %d: went from %+v to %+v", i, before, w.state.rank())
		}
	}
	if !w.state.rank().Beats(first) {
		t.Error("no cycle gained anything")
	}
}
