package paper

import (
	"context"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/paper/graph"
	"trunkline/solver/internal/paper/junction"
)

const choosing = "Choosing the demands"

// cappedRoots is how many of the most promising roots grow a capped tree.
const cappedRoots = 8

// serveBest seeks the demands with the least cost each (Theorem 1.3 and Corollary 4.7).
// The first tree carries the guarantee. Later ones use what it has bought, and may
// lower the mean. The greedy algorithm's early trees say little about its later ones,
// so it runs to the end.
func (r *run) serveBest(ctx context.Context) (*design, error) {
	choice := choice{problem: r.problem}
	d, cost, offered := &design{}, 0.0, 0
	for finder := r.densityFinder(r.g.Clone()); len(d.served) < len(r.pairs); {
		r.Report(choosing, float64(len(d.served))/float64(len(r.pairs)))
		tree, err := finder.Next(ctx)
		if err != nil {
			return choice.or(d), err
		}
		if r.Algorithm != JunctionGreedy && tree.Density()*float64(len(d.served)) > (1+r.Epsilon)*cost {
			break
		}
		finder.Buy(&tree)
		r.add(d, &tree)
		cost += tree.Cost
		// Pricing routes every demand, so it waits until there are some per cent more.
		if len(d.served) > offered+offered/32 {
			choice.offer(d)
			offered = len(d.served)
		}
	}
	choice.offer(d)
	if alone := r.addCheapestPaths(ctx, r.g, &design{}, 1); ctx.Err() == nil {
		choice.offer(alone)
	}
	return choice.best, ctx.Err()
}

// serveCount seeks the ServeCount demands that are cheapest together, of more than so
// many. It buys trees of low density and trims the last. That tree may owe its density
// to demands that are not wanted, so other endings are tried in its place, and in place
// of all the trees.
func (r *run) serveCount(ctx context.Context) (*design, error) {
	choice := choice{problem: r.problem}
	offer := func(d *design) {
		if len(d.served) == r.ServeCount && ctx.Err() == nil {
			choice.offer(d)
		}
	}
	offerEndings := func(g *graph.Graph, d *design) {
		need := r.ServeCount - len(d.served)
		offer(r.addCheapestPaths(ctx, g, d, need))
		for _, root := range r.promisingRoots(ctx, g, d, need) {
			offer(r.addCapped(ctx, g, d, root, g.Fixed, r.unserved(d)))
		}
	}
	g, d := r.g.Clone(), &design{}
	for finder := r.densityFinder(g); len(d.served) < r.ServeCount; {
		r.Report(choosing, float64(len(d.served))/float64(r.ServeCount))
		tree, err := finder.Next(ctx)
		if err != nil {
			return d, err
		}
		if len(d.served)+len(tree.Pairs) > r.ServeCount {
			within := graph.NewSubgraph(g)
			within.Add(tree.Copies)
			offer(r.addCapped(ctx, g, d, tree.Root, within, tree.Pairs))
			if len(d.served) > 0 {
				offerEndings(g, d)
			}
			break
		}
		finder.Buy(&tree)
		r.add(d, &tree)
	}
	offer(d)
	offerEndings(r.g, &design{})
	return choice.or(d), ctx.Err()
}

// addCheapestPaths returns d with the count pairs added that are cheapest each alone.
func (r *run) addCheapestPaths(ctx context.Context, g *graph.Graph, d *design, count int) *design {
	search, rest := graph.NewSearch(g), r.unserved(d)
	find := func(pair int) float64 {
		return search.Between(r.pairs[pair].Ends[0], r.pairs[pair].Ends[1], g.Fixed, r.pairs[pair].Amount)
	}
	costs := make([]float64, len(rest))
	for i := 0; i < len(rest) && ctx.Err() == nil; i++ {
		costs[i] = find(rest[i])
	}
	d = d.clone()
	for _, i := range descending(len(rest), func(i int) float64 { return -costs[i] })[:count] {
		if ctx.Err() != nil {
			break
		}
		end := r.pairs[rest[i]].Ends[1]
		cost := find(rest[i])
		r.add(d, &junction.Tree{Root: end, Pairs: rest[i : i+1], Copies: search.Path(end), Cost: cost, Weight: 1})
	}
	return d
}

// promisingRoots returns the roots from which need more pairs are cheapest each alone.
func (r *run) promisingRoots(ctx context.Context, g *graph.Graph, d *design, need int) []int {
	pairs, roots := r.rooted()
	search, rest := graph.NewSearch(g), r.unserved(d)
	amount := r.meanAmount(rest)
	sums, costs := make([]float64, len(roots)), make([]float64, len(rest))
	for i := 0; i < len(roots) && ctx.Err() == nil; i++ {
		search.From(roots[i], g.Fixed, amount)
		clear(costs)
		for j, pair := range rest {
			for _, site := range pairs[pair].Sites() {
				costs[j] += search.After[site]
			}
		}
		slices.Sort(costs)
		for _, cost := range costs[:need] {
			sums[i] += cost
		}
	}
	var best []int
	for _, i := range descending(len(roots), func(i int) float64 { return -sums[i] }) {
		if len(best) < cappedRoots && !math.IsInf(sums[i], 1) && ctx.Err() == nil {
			best = append(best, roots[i])
		}
	}
	return best
}

// addCapped returns d with one tree added, of as many candidates as are still needed.
// The tree follows the paths from root that are shortest at these prices.
func (r *run) addCapped(ctx context.Context, g *graph.Graph, d *design, root int, price []float64, candidates []int) *design {
	pairs, _ := r.rooted()
	search, amount := graph.NewSearch(g), r.meanAmount(candidates)
	search.From(root, price, amount)
	tree := junction.NewCutter(g, pairs, junction.ByCount).Capped(ctx, search, candidates, r.ServeCount-len(d.served), amount)
	d = d.clone()
	r.add(d, &tree)
	return d
}

func (p *problem) unserved(d *design) []int {
	served := make([]bool, len(p.pairs))
	for _, pair := range d.served {
		served[pair] = true
	}
	return slices.DeleteFunc(indices(len(p.pairs)), func(pair int) bool { return served[pair] })
}

func (p *problem) meanAmount(pairs []int) (mean float64) {
	for _, pair := range pairs {
		mean += p.pairs[pair].Amount / float64(len(pairs))
	}
	return mean
}

// leaveOut marks the demands that could have been served, and were not chosen.
func (p *problem) leaveOut(routing model.Routing, d *design) {
	for _, pair := range p.unserved(d) {
		routing[p.demands[pair]].LeftOut = true
	}
}
