// Package greedy finds junction trees with no linear program, by the procedure
// Jnc-Tree (§5.2 of the paper).
//
// Each pair has a source and a sink. A round starts at one source, the root, and keeps
// attaching shallow-light trees of more sources while they are cheap for their weight.
// It then tries once to attach enough of their sinks. If that fails, those sources are
// set aside and another round starts. "Cheap" and "shallow" are measured against a guess
// of the optimum for each unit of demand, which rises whenever all rounds have failed.
package greedy

import (
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
	"trunkline/solver/internal/paper/shallowlight"
)

// growth is the factor from one guess to the next.
const growth = 1.25

// Settings fix what the paper leaves unknown or arbitrary.
type Settings struct {
	// Ratio is the guess of OPT_c divided by that of OPT_ℓ, with the paper's constants in both.
	Ratio float64
	// LightSources makes each pair's end with less traffic its source, in place of the other.
	LightSources bool
	// KeepLengths departs from the paper. Contraction then waives only fixed costs, so one
	// bound on the length holds from the root to every source and sink.
	KeepLengths bool
	// PerPair seeks the least cost for each pair, not for each unit of demand, and
	// returns only the densest part of each tree.
	PerPair bool
}

// Finder finds and buys one junction tree after another.
type Finder struct {
	Settings
	g, contracted *copygraph.Graph
	pairs         []copygraph.Pair // source first
	weights       []float64
	live          []int // 𝒯′: the pairs that are not served
	waiting       []int // 𝒯″: those that are not set aside at this guess

	guess                    float64 // of the fixed cost for a unit of weight
	sourceLength, sinkLength float64 // the bounds L, for a guess of 1

	kslt    *shallowlight.Finder
	search  *copygraph.Search
	builder *junction.Builder
}

// NewFinder returns a finder of trees for pairs in g, each of which must be connected.
func NewFinder(g *copygraph.Graph, pairs []copygraph.Pair, settings Settings) *Finder {
	measure := junction.ByAmount
	if settings.PerPair {
		measure = junction.ByCount
	}
	f := &Finder{
		Settings: settings, g: g, contracted: g.Clone(), pairs: orient(g, pairs, settings.LightSources),
		search: copygraph.NewSearch(g), builder: junction.NewBuilder(g, pairs, measure),
	}
	f.contracted.Length = slices.Clone(g.Length)
	f.kslt = shallowlight.NewFinder(f.contracted)
	weight, amount := 0.0, 0.0
	for i := range pairs {
		f.live, f.weights = append(f.live, i), append(f.weights, measure(&pairs[i]))
		weight, amount = weight+f.weights[i], amount+pairs[i].Amount
	}
	f.sinkLength = weight / amount / f.Ratio
	f.sourceLength = f.sinkLength
	if !f.KeepLengths {
		f.sourceLength *= max(1, math.Log2(weight/slices.Min(f.weights))) // log h
	}
	f.guess = firstGuess(g, weight, f.sinkLength)
	return f
}

// orient returns the pairs with their sources first.
func orient(g *copygraph.Graph, pairs []copygraph.Pair, lightSources bool) []copygraph.Pair {
	traffic := make([]float64, g.Sites)
	for _, pair := range pairs {
		traffic[pair.Ends[0]] += pair.Amount
		traffic[pair.Ends[1]] += pair.Amount
	}
	pairs = slices.Clone(pairs)
	for i := range pairs {
		if ends := &pairs[i].Ends; traffic[ends[0]] > traffic[ends[1]] == lightSources {
			ends[0], ends[1] = ends[1], ends[0]
		}
	}
	return pairs
}

// firstGuess returns a guess below which only copies that cost nothing at all could be used.
func firstGuess(g *copygraph.Graph, weight, length float64) float64 {
	guess := math.Inf(1)
	for c := range g.Element {
		if least := max(g.Fixed[c]/weight, g.Length[c]/length); least > 0 {
			guess = min(guess, least)
		}
	}
	if math.IsInf(guess, 1) {
		return 1
	}
	return guess / (2 * growth)
}

// Next returns a tree for some of the pairs that are left, of which there must be one.
// The guess never falls, because the optimum is spread over ever fewer pairs.
func (f *Finder) Next(ctx context.Context) (junction.Tree, error) {
	for {
		if len(f.waiting) == 0 {
			f.guess, f.waiting = f.guess*growth, slices.Clone(f.live)
		}
		tree := f.round(ctx)
		if err := ctx.Err(); err != nil {
			return junction.Tree{}, err
		}
		if len(tree.Pairs) > 0 {
			return tree, nil
		}
	}
}

// Buy pays for a tree, and takes its pairs out of the search.
func (f *Finder) Buy(tree *junction.Tree) {
	f.g.Buy(tree.Copies)
	served := make([]bool, len(f.pairs))
	for _, pair := range tree.Pairs {
		served[pair] = true
	}
	isServed := func(pair int) bool { return served[pair] }
	f.live, f.waiting = slices.DeleteFunc(f.live, isServed), slices.DeleteFunc(f.waiting, isServed)
}

// round is steps 2(a) to 2(h). If it fails, its tree has no pairs.
func (f *Finder) round(ctx context.Context) junction.Tree {
	copy(f.contracted.Fixed, f.g.Fixed)
	copy(f.contracted.Length, f.g.Length)
	subgraph := copygraph.NewSubgraph(f.g)
	root, gathered := f.gatherSources(ctx, subgraph)

	var joined []int
	sinks, weight := make([]float64, f.g.Sites), 0.0
	for _, pair := range f.waiting {
		if ends := f.pairs[pair].Ends; gathered[ends[0]] {
			joined = append(joined, pair)
			sinks[ends[1]] += f.weights[pair]
			weight += f.weights[pair]
		}
	}
	branch, ok := f.kslt.Find(ctx, shallowlight.Problem{
		Root: root, Weights: sinks, K: weight / 100, Length: f.sinkLength * f.guess, Budget: f.guess,
	})
	if !ok {
		f.waiting = slices.DeleteFunc(f.waiting, func(pair int) bool { return gathered[f.pairs[pair].Ends[0]] })
		return junction.Tree{}
	}
	subgraph.Add(branch.Copies)
	f.search.From(root, subgraph, 1)
	if f.PerPair {
		return f.builder.Densest(f.search, joined)
	}
	return f.builder.Whole(f.search, joined)
}

// gatherSources is the sources phase. It starts from the site with the most weight,
// adds the tree F_s to subgraph, and reports for each site whether it is on that tree.
func (f *Finder) gatherSources(ctx context.Context, subgraph copygraph.Subgraph) (root int, gathered []bool) {
	sources := make([]float64, f.g.Sites)
	for _, pair := range f.waiting {
		sources[f.pairs[pair].Ends[0]] += f.weights[pair]
	}
	weight := slices.Max(sources)
	root, gathered = slices.Index(sources, weight), make([]bool, f.g.Sites)
	sources[root], gathered[root] = 0, true
	for ctx.Err() == nil {
		branch, ok := f.kslt.Find(ctx, shallowlight.Problem{
			Root: root, Weights: sources, K: weight / 200, Length: f.sourceLength * f.guess, Budget: 2 * f.guess,
		})
		if !ok {
			break
		}
		weight += branch.Weight
		subgraph.Add(branch.Copies)
		for _, c := range branch.Copies {
			f.contracted.Fixed[c] = 0
			if !f.KeepLengths {
				f.contracted.Length[c] = 0
			}
			if site := f.g.SiteOf(c); site != copygraph.NoSite {
				sources[site], gathered[site] = 0, true
			}
		}
	}
	return root, gathered
}
