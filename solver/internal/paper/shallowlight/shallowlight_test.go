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

// cheapestTree returns the least fixed cost of a tree of weight K within Length of the
// root. It tries every tree, on every choice of copies.
func cheapestTree(g *copygraph.Graph, p *Problem) float64 {
	least := math.Inf(1)
	// Each link out of the tree is in turn either taken, or left out for good.
	type exit struct {
		copygraph.Arc
		depth float64
	}
	inTree := make([]bool, g.Sites)
	var enter func(site int, exits []exit, depth, cost, weight float64)
	enter = func(site int, exits []exit, depth, cost, weight float64) {
		inTree[site], weight = true, weight+p.Weights[site]
		for c, end := g.Copies(g.SiteElement(site)); c < end; c++ {
			depth, cost, exits := depth+g.Length[c], cost+g.Fixed[c], slices.Clone(exits)
			if depth > p.Length || cost >= least {
				continue
			}
			if papertest.AtMost(p.K, weight) {
				least = cost
				continue
			}
			for _, arc := range g.Arcs(site) {
				exits = append(exits, exit{arc, depth})
			}
			for i, e := range exits {
				for link, end := g.Copies(e.Link); link < end && !inTree[e.To]; link++ {
					enter(e.To, exits[i+1:], e.depth+g.Length[link], cost+g.Fixed[link], weight)
				}
			}
		}
		inTree[site] = false
	}
	enter(p.Root, nil, 0, 0, 0)
	return least
}

// Theorem 5.7 compares the cost for each terminal with that of the cheapest tree of k
// terminals within L. No bound is proved for this routine, so these are measurements.
func TestCostAgainstBruteForce(t *testing.T) {
	for _, family := range []struct {
		name   string
		draw   func(*rand.Rand) (*copygraph.Graph, Problem)
		merges bool
	}{
		{"one terminal is enough", fewTerminals, false},
		{"clusters must merge", manyTerminals, true},
	} {
		worst, logSum, count := 0.0, 0.0, 0.0
		for trial := range 100 {
			g, p := family.draw(papertest.Rand(trial))
			tree, _ := NewFinder(g).Find(t.Context(), p)
			if p.K == 0 || tree.Cost == 0 || p.K/8 > slices.Max(p.Weights) != family.merges {
				continue
			}
			ratio := tree.Cost / tree.Weight / (cheapestTree(g, &p) / p.K)
			worst, logSum, count = max(worst, ratio), logSum+math.Log(ratio), count+1
		}
		mean := math.Exp(logSum / count)
		t.Logf("%s: %g cases, mean %.2f, worst %.2f", family.name, count, mean, worst)
		if !(count >= 50 && mean > 0 && mean <= 0.7 && worst <= 1.5) {
			t.Errorf("%s: in %g cases the cost for each terminal is %.2f of the optimum's, and at worst %.2f", family.name, count, mean, worst)
		}
	}
}

func fewTerminals(rng *rand.Rand) (*copygraph.Graph, Problem) {
	g := papertest.Graph(rng, 5, 2)
	p := problem(rng, g)
	p.K *= 0.2 + 0.8*rng.Float64()
	return g, p
}

// manyTerminals draws terminals of which none weighs k/8 alone.
func manyTerminals(rng *rand.Rand) (*copygraph.Graph, Problem) {
	g := papertest.Graph(rng, 12, 3)
	search := copygraph.NewSearch(g)
	search.From(0, make([]float64, len(g.Fixed)), 1)
	p := Problem{Weights: make([]float64, g.Sites), K: 10, Length: 0.01 + slices.Max(search.After), Budget: math.Inf(1)}
	for site := 1; site < g.Sites; site++ {
		p.Weights[site] = 1 + 0.2*rng.Float64()
	}
	return g, p
}

// With equal weights and no lengths, merging is a greedy matching of the centres.
func TestTheCheapestMergeComesFirst(t *testing.T) {
	for trial := range 100 {
		g := papertest.Graph(papertest.Rand(trial), 8, 3)
		clear(g.Length)
		var small []cluster
		var unmatched []int
		for site := range g.Sites {
			small, unmatched = append(small, cluster{weight: 1, toRoot: boundedPath{to: site}}), append(unmatched, site)
		}
		distance := func(a, b int) float64 {
			least := math.Inf(1)
			for _, route := range papertest.Routes(g, a, b) {
				cost := 0.0
				for _, element := range route {
					cost += g.Weight(element, g.Fixed, 0)
				}
				least = min(least, cost)
			}
			return least
		}
		for _, c := range NewFinder(g).merge(t.Context(), small, 2, 1, math.Inf(1)) {
			want := math.Inf(1)
			for i, a := range unmatched {
				for _, b := range unmatched[:i] {
					want = min(want, distance(a, b))
				}
			}
			if !papertest.Near(c.cost, want) {
				t.Fatalf("trial %d: a merge costs %g, and the cheapest of %v costs %g", trial, c.cost, unmatched, want)
			}
			unmatched = slices.DeleteFunc(unmatched, func(site int) bool { return site == c.joins[0].from || site == c.joins[0].to })
		}
		if len(unmatched) > 0 {
			t.Fatalf("trial %d: %v were never merged", trial, unmatched)
		}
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
