package paper

import (
	"context"
	"math/rand/v2"

	"trunkline/model"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/spider"
)

const buyingSpiders = "Buying spiders"

// A run of spiders takes time in proportion to the terminals times the copies.
// randomWork is how much of that repeating it may spend: about a second.
const (
	randomWork     = 30_000_000
	mostRandomRuns = 32
)

// randomSpiders returns the cheapest of some runs of RandSpider (Figure 3.1), whose
// ratio holds only in expectation.
func (r *run) randomSpiders(ctx context.Context) (*design, error) {
	runs := min(max(1, randomWork/len(r.pairs)/len(r.g.Element)), mostRandomRuns)
	rule := r.randomRule()
	return r.bestOf(runs, buyingSpiders, func(_ int, progress func(float64)) (*design, error) {
		return r.spiders(ctx, rule, progress)
	})
}

func (r *run) randomRule() spider.ProxyRule { return spider.Random(rand.New(rand.NewPCG(r.Seed, 0))) }

// guidedSpiders solves LP-NSS, and lets its solution choose the proxies (Theorem 1.2).
// A solution that is a whole tree needs no rounding, so the cheaper of the two is returned.
func (r *run) guidedSpiders(ctx context.Context) (*design, error) {
	const share = 0.9 // of the time, roughly, goes to the program
	hub, terminals, _ := r.hub()
	solution, err := lp.SingleSink(ctx, r.g, hub, terminals, r.Epsilon, func(done float64) {
		r.Report("Solving the linear program", share*done)
	})
	if err != nil {
		return &design{}, err
	}
	rounded, err := r.spiders(ctx, spider.Guided(solution.Lengths()), func(done float64) { r.Report(buyingSpiders, share+(1-share)*done) })
	if len(solution.Tree.Pairs) == 0 {
		return rounded, err
	}
	whole := &design{}
	r.add(whole, &solution.Tree)
	if err != nil {
		return whole, errFewerRuns
	}
	choice := choice{problem: r.problem}
	choice.offer(rounded)
	choice.offer(whole)
	return choice.best, nil
}

// spiders joins every terminal to the hub.
func (r *run) spiders(ctx context.Context, rule spider.ProxyRule, progress func(float64)) (*design, error) {
	hub, terminals, _ := r.hub()
	steps, err := spider.Connect(ctx, r.g.Clone(), hub, terminals, rule, progress)
	d := &design{served: indices(len(r.pairs))}
	for i := range steps {
		step := &steps[i]
		copies := step.Copies()
		center, proxy := r.g.SiteOf(step.Center), hub
		if center == copygraph.NoSite {
			center = r.g.Ends[r.g.Element[step.Center]][0] // a link is shown by one of its ends
		}
		if step.Proxy != spider.AtRoot {
			proxy = terminals[step.Legs[step.Proxy].Terminal].Site
		}
		structure := r.structure(model.Spider, center, step.Members, copies, step.Density)
		structure.Proxy = r.in.Network.Sites[proxy].Name
		d.copies, d.structures = append(d.copies, copies...), append(d.structures, structure)
	}
	return d, err
}
