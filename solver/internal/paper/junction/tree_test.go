package junction_test

import (
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
	"trunkline/solver/internal/paper/papertest"
)

func TestCutTreesAreJunctionTrees(t *testing.T) {
	for trial := range 300 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 10, 5)
		pairs, all := papertest.Pairs(rng, g, 12), rng.Perm(12)
		search := copygraph.NewSearch(g)
		search.From(rng.IntN(g.Sites), g.Fixed, 1)
		builder := junction.NewBuilder(g, pairs, []junction.Measure{junction.ByCount, junction.ByAmount}[trial%2])
		count := 1 + rng.IntN(len(pairs))
		whole, densest, capped := builder.Whole(search, all), builder.Densest(search, all), builder.Capped(t.Context(), search, all, count, 1)
		for _, tree := range []*junction.Tree{&whole, &densest, &capped} {
			papertest.CheckTree(t, g, pairs, tree)
		}
		if len(whole.Pairs) != len(pairs) || len(capped.Pairs) != count {
			t.Fatalf("trial %d: the whole tree has %d pairs, and that capped at %d has %d", trial, len(whole.Pairs), count, len(capped.Pairs))
		}
		if !papertest.AtMost(densest.Density(), whole.Density()) {
			t.Fatalf("trial %d: pruning raised the density from %g to %g", trial, whole.Density(), densest.Density())
		}
	}
}
