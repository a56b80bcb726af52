package paper

import (
	"context"

	"trunkline/model"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/density"
	"trunkline/solver/internal/paper/greedy"
	"trunkline/solver/internal/paper/junction"
	"trunkline/solver/internal/paper/spider"
)

const buyingTrees = "Buying junction trees"

// cover buys trees of low density until every pair is served (Lemma 2.1).
func (r *run) cover(ctx context.Context, finder junction.Finder, progress func(float64)) (*design, error) {
	d := &design{}
	for len(d.served) < len(r.pairs) {
		progress(float64(len(d.served)) / float64(len(r.pairs)))
		tree, err := finder.Next(ctx)
		if err != nil {
			return d, err
		}
		finder.Buy(&tree)
		r.add(d, &tree)
	}
	return d, nil
}

func (p *problem) add(d *design, tree *junction.Tree) {
	d.copies, d.served = append(d.copies, tree.Copies...), append(d.served, tree.Pairs...)
	d.structures = append(d.structures, p.structure(model.JunctionTree, tree.Root, tree.Pairs, tree.Copies, tree.Density()))
}

// rooted returns the pairs as the algorithm's trees see them, and the roots that those may have.
func (r *run) rooted() (pairs []copygraph.Pair, roots []int) {
	if !r.needsHub() {
		return r.pairs, indices(r.g.Sites)
	}
	hub, terminals, _ := r.hub()
	for _, t := range terminals {
		pairs = append(pairs, copygraph.Pair{Ends: [2]int{t.Site, copygraph.NoSite}, Amount: t.Amount})
	}
	return pairs, []int{hub}
}

// programFinder returns a finder that rounds LP-NSSD, on a graph that it may buy in.
func (r *run) programFinder(g *copygraph.Graph) junction.Finder {
	pairs, roots := r.rooted()
	rule := spider.Guided
	if r.Algorithm == Spider {
		random := r.randomRule()
		rule = func([]float64) spider.ProxyRule { return random }
	}
	return density.NewFinder(g, pairs, roots, r.Epsilon, rule)
}

// greedyRuns are the settings under which the greedy algorithm runs, each from the start.
// The last contracts as the paper does, so the others can only improve on that.
var greedyRuns = []greedy.Settings{
	{Ratio: 1, KeepLengths: true},
	{Ratio: 2, KeepLengths: true, LightSources: true},
	{Ratio: 0.5, KeepLengths: true},
	{Ratio: 4, KeepLengths: true},
	{Ratio: 1, LightSources: true},
}

// greedyTrees returns the cheapest result of the greedy algorithm (§5.2).
func (r *run) greedyTrees(ctx context.Context) (*design, error) {
	return r.bestOf(len(greedyRuns), buyingTrees, func(i int, progress func(float64)) (*design, error) {
		return r.cover(ctx, greedy.NewFinder(r.g.Clone(), r.pairs, greedyRuns[i]), progress)
	})
}
