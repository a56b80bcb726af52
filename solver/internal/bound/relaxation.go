package bound

import (
	"math"

	"trunkline/solver/internal/graph"
)

// Limits on commodities × elements, which is the work of one evaluation.
const (
	mostSeparate = 100_000 // up to here, demands between the same sites stay apart
	mostRelaxed  = 700_000
	mostToBranch = 30_000
	mostSteps    = 160
)

// commodity is traffic from one source, as a flow of one unit for each path.
type commodity struct {
	kind
	source int32
	sinks  []sink
	amount float64
	// reversed: one-way traffic that really runs towards the source.
	reversed bool
	// smallest is its least demand, which a step must hold to be of any use. It is 0 if that can be split.
	smallest float64
	whole    bool // it is one demand on one path, so it takes a link wholly or not at all
}

type sink struct {
	site  int32
	share float64
}

// relaxation prices flow conservation instead of enforcing it. Each commodity has
// a potential at each node, and an element earns the rise in potential of what it
// carries. A site with a price is two nodes, for arriving and for leaving.
type relaxation struct {
	*instance
	commodities       []commodity
	arriving, leaving []int32 // by site, its nodes
	nodes             int
	subproblems       []subproblem
	cuts              []cut
	knapsack
	work int
}

// subproblem is what the relaxation leaves of an element: a choice of step, and a knapsack.
type subproblem struct {
	*element
	index     int32
	steps     []step
	low, high int       // the steps that branching still allows, both included
	values    []float64 // by step, a lower bound on its value at the last evaluation
	chosen    int
	mean      []float64 // by step, how often it was chosen lately
	terms     []term    // its places in cuts
}

// newRelaxation returns nil if the instance is too large for it.
func newRelaxation(in *instance) *relaxation {
	r := newSubproblems(in)
	if !r.chooseCommodities() {
		return nil
	}
	r.listSteps()
	return r
}

// newSubproblems returns a relaxation with no commodities yet, and no steps.
func newSubproblems(in *instance) *relaxation {
	r := &relaxation{instance: in}
	for site := range in.Sites {
		r.arriving = append(r.arriving, int32(r.nodes))
		if !in.Free(site) {
			r.nodes++
		}
		r.leaving = append(r.leaving, int32(r.nodes))
		r.nodes++
	}
	for i := range int32(len(in.elements)) {
		if site := i - in.Links; site >= 0 && r.arriving[site] != r.leaving[site] || site < 0 && in.usable(i) {
			r.subproblems = append(r.subproblems, subproblem{element: &in.elements[i], index: i})
		}
	}
	return r
}

func (r *relaxation) listSteps() {
	for i := range r.subproblems {
		p := &r.subproblems[i]
		p.steps = r.steps(p.element, mostSteps)
		if len(p.steps) == 0 {
			p.steps = []step{{beyond: math.Inf(1)}}
		}
		if r.shared {
			p.steps = r.withRanges(p.steps)
		}
		p.high, p.values, p.mean = len(p.steps)-1, make([]float64, len(p.steps)), make([]float64, len(p.steps))
	}
}

func (in *instance) usable(link int32) bool {
	return in.Curves[link].Limit > 0 && in.SiteCurves[in.Head[2*link]].Limit > 0 && in.SiteCurves[in.Head[2*link+1]].Limit > 0
}

func (r *relaxation) size() int { return len(r.commodities) * len(r.subproblems) }

// chooseCommodities keeps demands as far apart as the size allows: one by one,
// by pair of sites, or by source. The fewer, the weaker the bound.
func (r *relaxation) chooseCommodities() bool {
	groups := r.groupBySource()
	for _, level := range []struct {
		together func(a, b *directed) bool
		most     int
	}{
		{func(_, _ *directed) bool { return false }, mostSeparate},
		{func(a, b *directed) bool { return a.sink() == b.sink() }, mostRelaxed},
		{func(_, _ *directed) bool { return true }, mostRelaxed},
	} {
		r.commodities = r.commodities[:0]
		for _, group := range groups {
			if r.size() <= level.most {
				r.addCommodities(group, level.together, level.most)
			}
		}
		if r.size() <= level.most {
			return len(r.commodities) > 0 || r.shared
		}
	}
	return false
}

func (r *relaxation) addCommodities(group []directed, together func(a, b *directed) bool, most int) {
	first := len(r.commodities)
	var representatives []*directed
	for i := range group {
		n, at := &group[i], 0
		for at < len(representatives) && !together(representatives[at], n) {
			at++
		}
		if at == len(representatives) {
			representatives = append(representatives, n)
			r.commodities = append(r.commodities, commodity{kind: n.kind, source: n.source(), reversed: n.reversed && n.oneWay, smallest: n.amount})
			if r.size() > most {
				return
			}
		}
		c := &r.commodities[first+at]
		c.sinks, c.amount, c.smallest = append(c.sinks, sink{n.sink(), n.amount}), c.amount+n.amount, min(c.smallest, n.amount)
	}
	for i := range r.commodities[first:] {
		c := &r.commodities[first+i]
		for j := range c.sinks {
			c.sinks[j].share /= c.amount
		}
		if r.Settings.Split && c.paths == 1 {
			c.smallest = 0
		}
		c.whole = c.smallest > 0 && len(c.sinks) == 1
	}
}

// row returns a node's slice of a vector of potentials.
func (r *relaxation) row(vector []float64, node int32) []float64 {
	k := len(r.commodities)
	return vector[int(node)*k:][:k]
}

func (r *relaxation) potentials() int { return r.nodes * len(r.commodities) }

// seed sets the potentials to distances under the given slopes, at which the bound is that of lines.
func (r *relaxation) seed(point, slopes []float64) {
	finder := graph.NewFinder(r.Graph)
	for k := range r.commodities {
		c := &r.commodities[k]
		distances := finder.Distances(c.source, r.slopeWeight(slopes, c.oneWay, c.reversed))
		farthest := 0.0
		for _, s := range c.sinks {
			farthest = max(farthest, distances[s.site])
		}
		if math.IsInf(farthest, 1) {
			farthest = 0
		}
		for site, distance := range distances {
			arriving := distance
			if int32(site) != c.source && !math.IsInf(distance, 1) {
				arriving -= slopes[int(r.Links)+site]
			}
			r.row(point, r.arriving[site])[k] = c.amount * min(arriving, farthest)
			r.row(point, r.leaving[site])[k] = c.amount * min(distance, farthest)
		}
	}
	r.work += 8 * int(finder.Work)
}

// evaluate returns the bound at a point, which holds the potentials and then the
// cuts' multipliers, and writes a subgradient.
func (r *relaxation) evaluate(point, gradient []float64) float64 {
	clear(gradient)
	// magnitude adds up the terms of the value, and cancelled what may have cancelled inside them.
	value, magnitude, cancelled := 0.0, 0.0, 0.0
	for k := range r.commodities {
		c := &r.commodities[k]
		paid := c.paths * r.row(point, r.leaving[c.source])[k]
		value, cancelled = value-paid, cancelled+math.Abs(paid)
		r.row(gradient, r.leaving[c.source])[k] -= c.paths
		for _, s := range c.sinks {
			earned := c.paths * s.share * r.row(point, r.arriving[s.site])[k]
			value, magnitude = value+earned, magnitude+math.Abs(earned)
			r.row(gradient, r.arriving[s.site])[k] += c.paths * s.share
		}
	}
	multipliers, violations := point[r.potentials():], gradient[r.potentials():]
	for i := range r.cuts {
		earned := multipliers[i] * r.cuts[i].needed
		value, cancelled = value+earned, cancelled+earned
		violations[i] = r.cuts[i].needed
	}
	for i := range r.subproblems {
		p := &r.subproblems[i]
		cancelled += r.priceSteps(p, multipliers)
		if len(r.commodities) == 0 {
			p.chooseLeast()
		} else {
			r.gather(p, point)
			cancelled += r.profits()
			r.choose(p)
			r.carry(p, gradient)
		}
		least := p.values[p.chosen]
		value, magnitude = value+least, magnitude+math.Abs(least)
		for _, t := range p.terms {
			violations[t.cut] -= t.at(p.chosen)
		}
	}
	r.work += r.size()/4 + len(point)/2
	// Half of the margin is for sorting profits by their leading bits only. The other
	// half is for rounding, and covers a hundred times the magnitude.
	return value - 5e-10*max(magnitude, cancelled/100)
}

// priceSteps sets each step's value to its price, less what the cuts pay for it.
// It returns the most that they pay.
func (r *relaxation) priceSteps(p *subproblem, multipliers []float64) (full float64) {
	values := p.values[:p.high+1]
	for s := p.low; s < len(values); s++ {
		values[s] = p.steps[s].price
	}
	for _, t := range p.terms {
		if multiplier := multipliers[t.cut]; multiplier > 0 {
			full += multiplier * t.full
			short := t.short[:min(len(t.short), len(values))]
			for s := p.low; s < len(short); s++ {
				values[s] += multiplier * short[s]
			}
			r.work += len(short) / 10
		}
	}
	base := p.PerUnit * (p.share[0]*p.base[0] + p.share[1]*p.base[1])
	for s := p.low; s < len(values); s++ {
		values[s] += base - full
	}
	r.work += len(p.terms)/3 + (p.high-p.low)/3 + 8
	return full
}
