package copygraph_test

import (
	"math"
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
)

func TestSearchMatchesEveryPathOnEveryCopy(t *testing.T) {
	for trial := range 300 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 6, 3)
		search := copygraph.NewSearch(g)
		for _, from := range papertest.Terminals(rng, g, 2) {
			weigh := func(path copygraph.Path) float64 { return path.Sum(g.Fixed) + from.Amount*path.Sum(g.Length) }
			search.From(from.Site, g.Fixed, from.Amount)
			for to := range g.Sites {
				want := math.Inf(1)
				for _, path := range papertest.Paths(g, from.Site, to) {
					want = min(want, weigh(path))
				}
				if got := weigh(search.Path(to)); !papertest.Near(search.After[to], want) || !papertest.Near(got, want) {
					t.Fatalf("trial %d: site %d is at %g by a path of %g, want %g", trial, to, search.After[to], got, want)
				}
			}
		}
	}
}
