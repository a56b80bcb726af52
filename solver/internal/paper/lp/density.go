package lp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
)

// Density solves LP-NSSD at the best of some roots, again and again as pairs are
// served and copies bought. Both ends of a pair are routed in the same part
// (Corollary 4.7), and values are for each pair.
//
// One dual serves every root and round. A terminal's search gives its distance to all
// roots, so most roots are ruled out by prices that were set for another.
type Density struct {
	*prices
	pairs   []copygraph.Pair
	duals   [][]*dualTerminal // of each pair
	live    []int
	roots   []int
	epsilon float64

	bounds  []float64   // on the optimum at each site as the root
	lengths [][]float64 // from each root to each site, on the shortest copies
	near    []int       // the pairs that may be part of a better solution at the root last evaluated
	builder *junction.Builder
	best    Solution
}

// NewDensity prepares the programs for pairs in g. Each pair must be able to reach one of the roots.
func NewDensity(g *copygraph.Graph, pairs []copygraph.Pair, roots []int, epsilon float64) *Density {
	d := &Density{
		prices: newPrices(g), pairs: pairs, duals: make([][]*dualTerminal, len(pairs)), roots: slices.Clone(roots), epsilon: epsilon,
		bounds: make([]float64, g.Sites), lengths: make([][]float64, g.Sites),
		builder: junction.NewBuilder(g, pairs, junction.ByCount),
	}
	for i := range pairs {
		d.live = append(d.live, i)
		for _, site := range pairs[i].Sites() {
			d.duals[i] = append(d.duals[i], &dualTerminal{Terminal: copygraph.Terminal{Site: site, Amount: pairs[i].Amount}})
		}
	}
	return d
}

// Remove takes a tree's pairs out of the programs, and must follow its purchase in the graph.
func (d *Density) Remove(tree *junction.Tree) {
	for _, pair := range tree.Pairs {
		for _, t := range d.duals[pair] {
			d.release(t)
		}
		d.duals[pair] = nil
	}
	d.live = slices.DeleteFunc(d.live, func(pair int) bool { return d.duals[pair] == nil })
	for _, c := range tree.Copies {
		d.clearPrices(c)
	}
}

// Solve returns a solution that is within 1+ε of the optimum at its own root, and
// within (1+ε)² of that at any other. Some pair must be left.
func (d *Density) Solve(ctx context.Context) (Solution, error) {
	d.best = Solution{Root: copygraph.NoSite, Value: math.Inf(1)}
	// The roots are still sorted from the last round. A good solution, found early, spares the rest.
	for _, root := range d.roots {
		d.bounds[root] = 0
		d.evaluateRoot(ctx, root, 0)
		if d.bounds[root] < d.needed(root) {
			d.tryTrees(root)
		}
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
	}
	slices.SortStableFunc(d.roots, func(a, b int) int { return cmp.Compare(d.bounds[a], d.bounds[b]) })
	for _, root := range append([]int{d.best.Root}, d.roots...) {
		if d.bounds[root] < d.needed(root) {
			if err := d.certifyRoot(ctx, root); err != nil {
				return Solution{}, err
			}
		}
	}
	d.best.Bound = d.bounds[d.best.Root]
	return d.best, nil
}

// needed is the bound that certifies the best solution's root, or rules another out.
func (d *Density) needed(root int) float64 {
	if root == d.best.Root {
		return d.best.Value / (1 + d.epsilon)
	}
	return d.best.Value / ((1 + d.epsilon) * (1 + d.epsilon))
}

// evaluateRoot takes the value of the dual at a root into its bound, and lists the near pairs.
// Only pairs that seem nearer than enough search again.
func (d *Density) evaluateRoot(ctx context.Context, root int, enough float64) (least float64) {
	if d.lengths[root] == nil {
		d.search.From(root, d.own, 1) // no terminal is open, so these prices are all 0
		d.lengths[root] = slices.Clone(d.search.After)
	}
	least, d.near = math.Inf(1), d.near[:0]
	for i, pair := range d.live {
		if i%16 == 0 && ctx.Err() != nil {
			return 0
		}
		distance := d.distance(pair, root, enough)
		least = min(least, distance)
		if distance < d.best.Value {
			d.near = append(d.near, pair)
		}
	}
	d.bounds[root] = max(d.bounds[root], least)
	return least
}

// distance returns a lower bound on the distances of a pair's ends to a root.
// If that is below enough, it first brings them up to date.
func (d *Density) distance(pair, root int, enough float64) float64 {
	sum := d.atLeast(pair, root)
	for _, t := range d.duals[pair] {
		if sum < enough && t.stale {
			d.refresh(t)
			sum = d.atLeast(pair, root)
		}
	}
	return sum
}

func (d *Density) atLeast(pair, root int) (sum float64) {
	for _, t := range d.duals[pair] {
		distance := t.Amount * d.lengths[root][t.Site]
		if t.distance != nil && t.distance[root]-t.lost > distance {
			distance = t.distance[root] - t.lost
		}
		sum += distance
	}
	return sum
}

// certifyRoot raises a root's bound, and lowers the best value, until the bound is what is needed.
func (d *Density) certifyRoot(ctx context.Context, root int) error {
	var average *pathAverage
	target := 0.0
	for sweep := 1; ctx.Err() == nil; sweep++ {
		least := d.evaluateRoot(ctx, root, d.needed(root))
		if d.bounds[root] < d.needed(root) && ctx.Err() == nil {
			d.tryTrees(root)
		}
		if d.bounds[root] >= d.needed(root) {
			return nil
		}
		if restarts(sweep) {
			average = newPathAverage(d.g, d.pairs)
		}
		// The last target lies between what is needed and the best value. If the dual can reach it,
		// it soon passes what is needed. If not, the average converges to a better solution.
		needed := d.needed(root)
		last := needed * (1 + d.epsilon/2)
		target = min(last, growth*max(target, least, last/8))
		for _, pair := range d.near {
			if enough := min(target, needed); d.distance(pair, root, enough) < enough && ctx.Err() == nil {
				d.raise(pair, root, target, average)
			}
		}
		d.project()
		if average.value(1) < d.best.Value {
			d.best = average.solution(root, 1)
		}
	}
	return ctx.Err()
}

// raise moves the distances of a pair's ends towards target: out of slack if it can, and else out of others' prices.
func (d *Density) raise(pair, root int, target float64, average *pathAverage) {
	duals := d.duals[pair]
	short := target
	for _, t := range duals {
		d.refresh(t)
		short -= t.distance[root]
	}
	// The ends ascend by half each, and each makes up for the other if that is blocked.
	paths := make([]copygraph.Path, len(duals))
	for turn := 0; turn < 2*len(duals)-1 && short > negligible*target; turn++ {
		if end := turn % len(duals); paths[end] == nil {
			var gain float64
			gain, paths[end] = d.ascendOne(duals[end], root, short/float64(max(1, len(duals)-turn)))
			short -= gain
		}
	}
	if slices.ContainsFunc(paths, func(path copygraph.Path) bool { return path == nil }) {
		return
	}
	rate := 0.0
	for end, t := range duals {
		rate += d.growthRate(t, paths[end])
	}
	step := min(1, short/rate) // just reaches the target, as Polyak's step does
	for end, t := range duals {
		d.multiply(t, paths[end], step)
	}
	average.add(pair, paths, step)
}

// tryTrees tries, as solutions, the densest parts of two trees of shortest paths:
// one that prefers what the dual has paid for, and one for heavy traffic at the true costs.
func (d *Density) tryTrees(root int) {
	mean := 0.0
	for _, pair := range d.near {
		mean += d.pairs[pair].Amount / float64(len(d.near))
	}
	try := func(price []float64, amount float64) {
		d.search.From(root, price, amount)
		if tree := d.builder.Densest(d.search, d.near); tree.Density() < d.best.Value {
			d.best = whole(tree, d.builder, d.pairs, 1/tree.Weight)
		}
	}
	try(d.slack, mean)
	try(d.g.Fixed, 4*mean)
}
