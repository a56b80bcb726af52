package paper

import (
	"context"
	"math/rand/v2"

	"trunkline/model"
	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/spider"
)

// spiders joins every terminal to the hub (Theorem 1.2).
func (r *run) spiders(ctx context.Context) (*design, error) {
	hub, terminals, _ := r.hub()
	d, start := &design{served: indices(len(r.pairs))}, 0.0
	var lengths []float64
	if r.Algorithm == SpiderLP {
		const share = 0.8 // of the time, roughly
		solution, err := lp.SingleSink(ctx, r.g, hub, terminals, r.Epsilon, func(done float64) {
			r.Report("Solving the linear program", share*done)
		})
		if err != nil {
			return d, err
		}
		lengths = make([]float64, len(terminals))
		for _, served := range solution.Served {
			lengths[served.Pair] = served.Lengths[0]
		}
		start = share
	}
	steps, err := spider.Connect(ctx, r.g.Clone(), hub, terminals, r.proxyRule()(lengths), func(done float64) {
		r.Report("Buying spiders", start+(1-start)*done)
	})
	for i := range steps {
		step := &steps[i]
		copies := step.Copies()
		center, proxy := r.g.Element[step.Center], hub
		if center >= r.g.Sites {
			center = r.g.Ends[center-r.g.Sites][0] // a link is shown by one of its ends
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

// proxyRule returns the maker of the algorithm's rule, which takes the lengths in a program's solution.
func (r *run) proxyRule() func(lengths []float64) spider.ProxyRule {
	if r.Algorithm != Spider {
		return spider.Guided
	}
	random := spider.Random(rand.New(rand.NewPCG(r.Seed, 0)))
	return func([]float64) spider.ProxyRule { return random }
}
