package lp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
)

// growth is the factor by which dual ascent raises its target in each sweep.
const growth = 1.25

// singleSink is the state of one LP-NSS.
type singleSink struct {
	*prices
	root    int
	pairs   []copygraph.Pair
	duals   []*dualTerminal
	order   []int // the terminals, largest first
	builder *junction.Builder
	average *pathAverage
	best    Solution
}

// SingleSink solves LP-NSS: every terminal, of which there is at least one, sends a
// whole unit to the root, which all must be able to reach. It calls progress with an
// estimate of the share that is done.
func SingleSink(ctx context.Context, g *copygraph.Graph, root int, terminals []copygraph.Terminal, epsilon float64, progress func(float64)) (Solution, error) {
	s := &singleSink{prices: newPrices(g), root: root, best: Solution{Value: math.Inf(1)}}
	for i, t := range terminals {
		s.pairs = append(s.pairs, copygraph.Pair{Ends: [2]int{t.Site, copygraph.NoSite}, Amount: t.Amount})
		s.order, s.duals = append(s.order, i), append(s.duals, &dualTerminal{Terminal: t})
	}
	slices.SortStableFunc(s.order, func(a, b int) int { return cmp.Compare(terminals[b].Amount, terminals[a].Amount) })
	s.builder, s.average = junction.NewBuilder(g, s.pairs, junction.ByCount), newPathAverage(g, s.pairs)
	s.tryTree(ctx)
	s.ascend(ctx, progress)
	bound, firstGap := 0.0, 0.0
	for sweep := 1; ; sweep++ {
		if restarts(sweep) {
			s.average = newPathAverage(g, s.pairs)
		}
		bound = max(bound, s.sweep(ctx, 1/math.Sqrt(1+float64(sweep)/16)))
		if sweep%4 == 3 {
			s.tryTree(ctx)
		}
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
		if total := float64(len(terminals)); s.average.value(total) < s.best.Value {
			s.best = s.average.solution(root, total)
		}
		gap := s.best.Value - (1+epsilon)*bound
		if gap <= 0 {
			s.best.Bound = bound
			return s.best, nil
		}
		firstGap = max(firstGap, gap)
		progress(1 - (1-ascentShare)*gap/firstGap)
	}
}

// ascentShare is about how much of the time dual ascent takes.
const ascentShare = 0.25

// ascend lets all terminals take up slack at the same pace, until each is blocked.
func (s *singleSink) ascend(ctx context.Context, progress func(float64)) {
	growing := slices.Clone(s.duals)
	for want := s.best.Value / float64(32*len(s.duals)); len(growing) > 0 && want > 0; want *= growth {
		growing = slices.DeleteFunc(growing, func(t *dualTerminal) bool {
			if ctx.Err() != nil {
				return true
			}
			_, blocked := s.ascendOne(t, s.root, want)
			return blocked != nil
		})
		progress(ascentShare * (1 - float64(len(growing))/float64(len(s.duals))))
	}
}

// sweep returns the value of the dual, and then moves every terminal one step.
func (s *singleSink) sweep(ctx context.Context, step float64) (value float64) {
	paths := make([]copygraph.Path, len(s.duals))
	for i, t := range s.duals {
		if ctx.Err() != nil {
			return 0
		}
		// Without this ascent a terminal would find the unpaid copies one path at a time.
		_, paths[i] = s.ascendOne(t, s.root, s.best.Value/float64(10*len(s.duals)))
		if paths[i] == nil {
			paths[i] = s.shortest(t, s.root)
		}
		value += t.distance[s.root]
	}
	for i, t := range s.duals {
		s.average.add(i, paths[i:i+1], step)
		s.multiply(t, paths[i], step)
	}
	s.project()
	return value
}

// tryTree rounds the average to a tree, which is a solution too. Each terminal in turn
// takes its cheapest path, paying only what the average and those before it have not.
func (s *singleSink) tryTree(ctx context.Context) {
	price := slices.Clone(s.g.Fixed)
	for c, most := range s.average.most {
		price[c] *= max(0, 1-most*float64(len(s.duals))/s.average.weight)
	}
	bought := copygraph.NewSubgraph(s.g)
	for _, i := range s.order {
		if ctx.Err() != nil {
			return
		}
		s.search.Between(s.duals[i].Site, s.root, price, s.duals[i].Amount)
		path := s.search.Path(s.root)
		bought.Add(path)
		for _, c := range path {
			price[c] = 0
		}
	}
	s.search.From(s.root, bought, 1)
	if tree := s.builder.Whole(s.search, s.order); tree.Cost < s.best.Value {
		s.best = whole(tree, s.builder, s.pairs, 1)
	}
}
