package shallowlight

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
)

// problem returns one that has an answer: terminals of weight K lie within Length of the root.
func problem(rng *rand.Rand, g *copygraph.Graph) Problem {
	p := Problem{Weights: make([]float64, g.Sites), Budget: math.Inf(1)}
	search := copygraph.NewSearch(g)
	search.From(p.Root, make([]float64, len(g.Fixed)), 1)
	p.Length = 0.01 + search.After[search.Reached[g.Sites/2+rng.IntN(g.Sites/2)]]
	for site := 1; site < g.Sites; site++ {
		p.Weights[site] = math.Pow(4, rng.Float64())
		if search.After[site] <= p.Length {
			p.K += p.Weights[site]
		}
	}
	return p
}

// measure returns the weight that some copies join to the root, and how far its farthest site is.
func measure(g *copygraph.Graph, p *Problem, copies []int) (weight, depth float64) {
	subgraph, search := copygraph.NewSubgraph(g), copygraph.NewSearch(g)
	subgraph.Add(copies)
	search.From(p.Root, subgraph, 1)
	for site, length := range search.After {
		if !math.IsInf(length, 1) {
			weight, depth = weight+p.Weights[site], max(depth, length)
		}
	}
	return weight, depth
}

func TestCountAndDiameter(t *testing.T) {
	merged := 0
	for trial := range 200 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 10+rng.IntN(90), 30)
		p := problem(rng, g)
		if p.K == 0 {
			continue
		}
		tree, ok := NewFinder(g).Find(t.Context(), p)
		weight, depth := measure(g, &p, tree.Copies)
		if !ok || weight < p.K/8 || !papertest.Near(weight, tree.Weight) || !papertest.Near(copygraph.Path(tree.Copies).Sum(g.Fixed), tree.Cost) {
			t.Fatalf("trial %d: %+v joins %g, and k is %g", trial, tree, weight, p.K)
		}
		// The lightest terminal weighs 1, and each merge takes a cluster up one power of two.
		merges := max(0, math.Ceil(math.Log2(p.K/8)))
		if most := (1 + 2*merges) * p.Length; !papertest.AtMost(depth, most) {
			t.Fatalf("trial %d: the depth is %g, above %g", trial, depth, most)
		}
		if p.K/8 > slices.Max(p.Weights) {
			merged++
		}
	}
	if merged < 100 {
		t.Errorf("only %d trials needed to merge clusters", merged)
	}
}

// Theorem 5.7 compares the cost for each terminal with that of the cheapest tree of k
// terminals within L. No bound is proved for this routine, so these are measurements.
func TestCostAgainstBruteForce(t *testing.T) {
	worst, logSum, count := 0.0, 0.0, 0.0
	for trial := range 150 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 5, 2)
		p := problem(rng, g)
		var all []int
		for c := range g.Fixed {
			all = append(all, c)
		}
		p.K *= 0.2 + 0.8*rng.Float64()
		if p.K == 0 || len(all) > 13 {
			continue
		}
		optimum := math.Inf(1)
		for _, copies := range papertest.Subsets(all) {
			if cost := copygraph.Path(copies).Sum(g.Fixed); cost < optimum {
				if weight, depth := measure(g, &p, copies); weight >= p.K && depth <= p.Length {
					optimum = cost
				}
			}
		}
		tree, _ := NewFinder(g).Find(t.Context(), p)
		if tree.Cost > 0 {
			ratio := tree.Cost / tree.Weight / (optimum / p.K)
			worst, logSum, count = max(worst, ratio), logSum+math.Log(ratio), count+1
		}
	}
	mean := math.Exp(logSum / count)
	t.Logf("%g cases: mean %.2f, worst %.2f", count, mean, worst)
	if !(mean <= 1 && worst <= 3) {
		t.Errorf("the cost for each terminal is %.2f of the optimum's, and at worst %.2f", mean, worst)
	}
}

func TestNoAnswer(t *testing.T) {
	g := papertest.Graph(papertest.Rand(0), 6, 0)
	for c := range g.Fixed {
		g.Fixed[c], g.Length[c] = 10, 1
	}
	weights := []float64{0, 1, 1, 1, 1, 1}
	for name, p := range map[string]Problem{
		"too far":  {Weights: weights, K: 1, Length: 2, Budget: math.Inf(1)},
		"too few":  {Weights: weights, K: 100, Length: 100, Budget: math.Inf(1)},
		"too dear": {Weights: weights, K: 1, Length: 100, Budget: 1},
	} {
		if tree, ok := NewFinder(g).Find(t.Context(), p); ok {
			t.Errorf("%s: found %+v", name, tree)
		}
	}
}
