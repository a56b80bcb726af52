// Package density finds junction trees of low density by rounding LP-NSSD (§4.2 of
// the paper).
//
// The program routes a part y of each pair. Pairs whose parts are within a factor of
// two form a bucket. Scaled up, the solution routes all of one bucket at a cost that
// is low for its size, so spiders can connect that bucket whole. The tree's density is
// O(log² h) times the least (Theorem 4.6 and Corollary 4.7).
package density

import (
	"context"
	"math"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/spider"
)

// Finder finds and buys one junction tree after another.
type Finder struct {
	g       *copygraph.Graph
	pairs   []copygraph.Pair
	program *lp.Density
	rule    func(lengths []float64) spider.ProxyRule
	search  *copygraph.Search
	builder *junction.Builder
}

// NewFinder returns a finder of trees for pairs in g, at any of the roots. The rule
// is given the lengths of the terminals' paths in the program, as [spider.Guided] is.
func NewFinder(g *copygraph.Graph, pairs []copygraph.Pair, roots []int, epsilon float64, rule func(lengths []float64) spider.ProxyRule) *Finder {
	return &Finder{
		g: g, pairs: pairs, program: lp.NewDensity(g, pairs, roots, epsilon), rule: rule,
		search: copygraph.NewSearch(g), builder: junction.NewBuilder(g, pairs, junction.ByCount),
	}
}

// Next returns a tree for some of the pairs that are left, of which there must be one.
func (f *Finder) Next(ctx context.Context) (junction.Tree, error) {
	solution, err := f.program.Solve(ctx)
	if err != nil {
		return junction.Tree{}, err
	}
	best := solution.Tree
	for _, bucket := range buckets(solution.Served, len(f.pairs)) {
		tree, err := f.connect(ctx, solution.Root, bucket)
		if err != nil {
			return junction.Tree{}, err
		}
		if tree.Density() <= best.Density() {
			best = tree
		}
	}
	return best, nil
}

// Buy pays for a tree, and takes its pairs out of the search.
func (f *Finder) Buy(tree *junction.Tree) {
	f.g.Buy(tree.Copies)
	f.program.Remove(tree)
}

// buckets returns the sets T_a of Theorem 4.6, for h pairs. Some may be empty.
func buckets(served []lp.Served, h int) [][]lp.Served {
	most := 0.0
	for _, s := range served {
		most = max(most, s.Part)
	}
	sets := make([][]lp.Served, 1+2*int(math.Ceil(math.Log2(float64(h)))))
	for _, s := range served {
		if a := math.Log2(most / s.Part); a < float64(len(sets)) {
			sets[int(a)] = append(sets[int(a)], s)
		}
	}
	return sets
}

// connect joins every end in a bucket to the root by spiders, and returns the densest tree within them.
func (f *Finder) connect(ctx context.Context, root int, bucket []lp.Served) (junction.Tree, error) {
	if len(bucket) == 0 {
		return junction.Tree{}, nil
	}
	var pairs []int
	var terminals []copygraph.Terminal
	var lengths []float64
	for _, served := range bucket {
		pair := &f.pairs[served.Pair]
		pairs = append(pairs, served.Pair)
		for end, site := range pair.Sites() {
			terminals = append(terminals, copygraph.Terminal{Site: site, Amount: pair.Amount})
			lengths = append(lengths, served.Lengths[end])
		}
	}
	steps, err := spider.Connect(ctx, f.g.Clone(), root, terminals, f.rule(lengths), func(float64) {})
	if err != nil {
		return junction.Tree{}, err
	}
	bought := copygraph.NewSubgraph(f.g)
	for i := range steps {
		bought.Add(steps[i].Copies())
	}
	f.search.From(root, bought, 1)
	return f.builder.Densest(f.search, pairs), nil
}
