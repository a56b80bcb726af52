package greedy

import (
	"slices"
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/twocost"
)

func TestEveryPairGetsOneJunctionTree(t *testing.T) {
	for trial := range 320 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 12, 8)
		// Either part of the optimum can be 0.
		if trial%5 == 1 || trial%20 == 0 {
			clear(g.Fixed)
		}
		if trial%5 == 2 || trial%20 == 0 {
			clear(g.Length)
		}
		pairs := papertest.Pairs(rng, g, 1+rng.IntN(20))
		finder := NewFinder(g, pairs, Settings{Ratio: 1, LightSources: trial&1 > 0, KeepLengths: trial&2 > 0, PerPair: trial&4 > 0})
		papertest.CheckCover(t, g, pairs, finder)
	}
}

// Each pair alone takes its own link, at 110. Gathered first, the sources find
// that all can share a trunk at 200.
func TestGatheredSourcesShareATrunk(t *testing.T) {
	const count = 10
	ends := [][2]int{{0, 1}}
	lines := [][]twocost.Line{{{Fixed: 200}}}
	var pairs []copygraph.Pair
	for site := 2; site < 2+count; site++ {
		ends = append(ends, [2]int{site, 1}, [2]int{site, 0})
		lines = append(lines, []twocost.Line{{Fixed: 1, PerUnit: 0.1}}, []twocost.Line{{Fixed: 60, PerUnit: 50}})
		pairs = append(pairs, copygraph.Pair{Ends: [2]int{site, 0}, Amount: 1})
	}
	lines = append(lines, slices.Repeat([][]twocost.Line{{{}}}, 2+count)...) // sites are free
	tree, err := NewFinder(copygraph.New(2+count, ends, lines), pairs, Settings{Ratio: 1, LightSources: true}).Next(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if len(tree.Pairs) != count || tree.Cost > 213 {
		t.Errorf("the first tree serves %d pairs for %g, want all for about 212", len(tree.Pairs), tree.Cost)
	}
}
