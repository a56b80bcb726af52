package paper

import (
	"context"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/greedy"
	"trunkline/solver/internal/paper/junction"
)

// cappedRoots is how many of the most promising roots grow a capped tree.
const cappedRoots = 8

// serve chooses the demands to serve: the best of what the density algorithm offers,
// and of some trees that are capped in size.
func (r *run) serve(ctx context.Context) (*design, error) {
	finders := []func(*copygraph.Graph) junction.Finder{r.programFinder}
	if r.Algorithm == JunctionGreedy {
		finders = nil
		for _, light := range []bool{false, true} {
			finders = append(finders, func(g *copygraph.Graph) junction.Finder {
				return greedy.NewFinder(g, r.pairs, greedy.Settings{Ratio: 1, LightSources: light, KeepLengths: true, PerPair: true})
			})
		}
	}
	choice := &choice{problem: r.problem}
	for i, finder := range finders {
		g := r.g.Clone()
		progress := func(done float64) { r.Report("Choosing the demands", (float64(i)+done)/float64(len(finders))) }
		var d *design
		var err error
		if r.ServeBest {
			d, err = r.offerPrefixes(ctx, choice, finder(g), progress)
		} else {
			d, err = r.offerCount(ctx, choice, g, finder(g), progress)
		}
		if err != nil {
			return choice.or(d), err
		}
	}
	r.offerCompletions(ctx, choice, r.g, &design{}, max(1, r.ServeCount))
	return choice.or(&design{}), ctx.Err()
}

// offerPrefixes seeks the demands with the least cost each (Theorem 1.3 and Corollary 4.7).
// The first tree carries the guarantee. Later ones use what it has bought, and may
// lower the mean. The greedy algorithm's early trees say little about its later ones,
// so it runs to the end.
func (r *run) offerPrefixes(ctx context.Context, choice *choice, finder junction.Finder, progress func(float64)) (*design, error) {
	d, cost, offered := &design{}, 0.0, 0
	for len(d.served) < len(r.pairs) {
		progress(float64(len(d.served)) / float64(len(r.pairs)))
		tree, err := finder.Next(ctx)
		if err != nil {
			return d, err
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
	return d, nil
}

// offerCount seeks the ServeCount demands that are cheapest together, of more than so
// many. It buys trees of low density in g, and trims the last. That tree may owe its
// density to demands that are not wanted, so other completions are tried in its place.
func (r *run) offerCount(ctx context.Context, choice *choice, g *copygraph.Graph, finder junction.Finder, progress func(float64)) (*design, error) {
	d := &design{}
	for len(d.served) < r.ServeCount {
		progress(float64(len(d.served)) / float64(r.ServeCount))
		tree, err := finder.Next(ctx)
		if err != nil {
			return d, err
		}
		if need := r.ServeCount - len(d.served); len(tree.Pairs) > need {
			within := copygraph.NewSubgraph(g)
			within.Add(tree.Copies)
			if trimmed := r.addCapped(ctx, g, d, tree.Root, within, tree.Pairs, need); ctx.Err() == nil {
				choice.offer(trimmed)
			}
			if len(d.served) > 0 {
				r.offerCompletions(ctx, choice, g, d, need)
			}
			return d, ctx.Err()
		}
		finder.Buy(&tree)
		r.add(d, &tree)
	}
	choice.offer(d)
	return d, nil
}

// offerCompletions offers ways to add count pairs to d, which is bought in g.
func (r *run) offerCompletions(ctx context.Context, choice *choice, g *copygraph.Graph, d *design, count int) {
	offer := func(longer *design) {
		if len(longer.served) == len(d.served)+count && ctx.Err() == nil {
			choice.offer(longer)
		}
	}
	offer(r.addCheapestPaths(ctx, g, d, count))
	for _, root := range r.promisingRoots(ctx, g, d, count) {
		if ctx.Err() == nil {
			offer(r.addCapped(ctx, g, d, root, g.Fixed, r.unserved(d), count))
		}
	}
}

// addCheapestPaths returns d with the count pairs added that are cheapest each alone.
func (r *run) addCheapestPaths(ctx context.Context, g *copygraph.Graph, d *design, count int) *design {
	search, rest := copygraph.NewSearch(g), r.unserved(d)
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

// promisingRoots returns the roots from which count more pairs are cheapest each alone.
func (r *run) promisingRoots(ctx context.Context, g *copygraph.Graph, d *design, count int) []int {
	pairs, roots := r.rooted()
	search, rest := copygraph.NewSearch(g), r.unserved(d)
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
		for _, cost := range costs[:count] {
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

// addCapped returns d with one tree added, of count candidates.
// The tree follows the paths from root that are shortest at these prices.
func (r *run) addCapped(ctx context.Context, g *copygraph.Graph, d *design, root int, price []float64, candidates []int, count int) *design {
	pairs, _ := r.rooted()
	search, amount := copygraph.NewSearch(g), r.meanAmount(candidates)
	search.From(root, price, amount)
	tree := junction.NewBuilder(g, pairs, junction.ByCount).Capped(ctx, search, candidates, count, amount)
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
