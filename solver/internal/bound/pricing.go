package bound

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/quick"
)

// pricer finds each commodity's cheapest route at the mean prices, and adds it to the pool.
type pricer struct {
	*relaxation
	reach  int // see course
	finder *graph.Finder
	pairs  *graph.PairFinder

	rates, charges []float64 // by lane; the charges are those of one commodity
	places         []int32   // by lane, one more than that charge's place
	// remaining is, by site, the least that the rates ask of one unit on the rest of the way. It guides A*.
	remaining []float64
	guided    *commodity // one of those for which it holds
	closed    []int32    // links

	heap             graph.Heap
	reached, settled graph.Marks
	distances        []float64
	via              []int32
	arcs, route, far []int32
}

func newPricer(r *relaxation, reach int) *pricer {
	lanes, sites, finder := len(r.lanes), int(r.Sites), graph.NewFinder(r.Graph)
	return &pricer{
		relaxation: r, reach: reach, finder: finder, pairs: graph.NewPairFinder(finder),
		rates: make([]float64, lanes), charges: make([]float64, lanes), places: make([]int32, lanes),
		reached: graph.NewMarks(sites), settled: graph.NewMarks(sites), distances: make([]float64, sites), via: make([]int32, sites),
	}
}

// readRates begins an evaluation. An element that may only stay idle is closed.
func (p *pricer) readRates() {
	for i := range p.subproblems {
		s := &p.subproblems[i]
		for j := range s.lanes {
			rate := s.lanes[j].perUnit.mean + s.lanes[j].rate.mean
			if s.steps[s.high].capacity == 0 {
				rate = math.Inf(1)
			}
			p.rates[int(s.index*p.layout.count)+j] = rate
		}
	}
	p.guided = nil
}

func (p *pricer) siteLane(site int32) int32 { return (p.Links + site) * p.layout.count }

// along adds up some prices by lane over an arc, and over the site where it ends unless the commodity does too.
func (p *pricer) along(prices []float64, c *commodity, arc int32) float64 {
	first, last := p.layout.lanesAlong(c, arc)
	sum := prices[first]
	if last != first {
		sum += prices[last]
	}
	if head := p.Head[arc]; head != c.to {
		sum += prices[p.siteLane(head)]
	}
	return sum
}

func (p *pricer) weight(c *commodity, arc int32) float64 {
	rate := p.along(p.rates, c, arc)
	if rate > math.MaxFloat64 || len(c.closed) > 0 && slices.Contains(c.closed, arc) {
		return math.Inf(1)
	}
	return c.amount*rate + p.along(p.charges, c, arc)
}

// price returns the cost of a commodity's cheapest route, or +Inf.
func (p *pricer) price(c *commodity) float64 {
	for i := range c.charges {
		h := &c.charges[i]
		p.charges[h.lane], p.places[h.lane] = h.mean, int32(i+1)
	}
	cost := math.Inf(1)
	if arcs, ok := p.cheapest(c); ok {
		cost = quick.Max(0, p.weigh(c, arcs)-c.tieBreak()*float64(p.Sites))
		c.cost = cost
		p.pool(c, arcs)
	}
	for i := range c.charges {
		lane := c.charges[i].lane
		p.charges[lane], p.places[lane] = 0, 0
	}
	p.work += len(c.charges)/2 + 8*int(p.finder.Work) + 10
	p.finder.Work = 0
	return cost
}

func (p *pricer) weigh(c *commodity, arcs []int32) (cost float64) {
	for _, arc := range arcs {
		cost += p.weight(c, arc)
	}
	return cost
}

// cheapest returns the arcs of a route that costs no more than any that a plan may take.
// Those of one path come last first.
func (p *pricer) cheapest(c *commodity) (arcs []int32, ok bool) {
	if c.paths == 2 {
		return p.cheapestPair(c, mostPairBranchings)
	}
	arcs, ok = p.shortest(c)
	if ok && !p.Within(arcs, c.limits) {
		if limited, ok, sure := p.finder.LimitedIfQuick(c.from, c.to, func(arc int32) float64 { return p.weight(c, arc) }, c.limits); sure {
			slices.Reverse(limited)
			return limited, ok
		}
	}
	return arcs, ok
}

// shortest is A*.
func (p *pricer) shortest(c *commodity) ([]int32, bool) {
	p.guide(c)
	guidance := c.amount + c.tieBreak()
	p.heap.Clear()
	p.reached.Clear()
	p.settled.Clear()
	p.distances[c.from] = 0
	for at := c.from; at != c.to; {
		p.settled.Add(at)
		p.work += 8
		for _, hop := range p.Out(at) {
			if p.settled.Has(hop.To) {
				continue
			}
			distance := p.distances[at] + p.weight(c, hop.Arc)
			estimate := distance + guidance*p.remaining[hop.To]
			if estimate <= math.MaxFloat64 && (p.reached.Add(hop.To) || distance < p.distances[hop.To]) {
				p.distances[hop.To], p.via[hop.To] = distance, hop.Arc
				p.heap.Push(estimate, hop.To)
			}
		}
		for p.settled.Has(at) {
			if p.heap.Len() == 0 {
				return nil, false
			}
			_, at = p.heap.Pop()
		}
	}
	p.arcs = p.arcs[:0]
	for at := c.to; at != c.from; at = p.Tail(p.via[at]) {
		p.arcs = append(p.arcs, p.via[at])
	}
	return p.arcs, true
}

// tieBreak is what A* counts for each remaining hop of a commodity that has no amount to guide it.
func (c *commodity) tieBreak() float64 {
	if !c.inTree {
		return 0
	}
	return 1e-300 + 1e-13*c.cost
}

// guide works out the remaining distances, unless those of the last commodity serve.
func (p *pricer) guide(c *commodity) {
	if g := p.guided; g != nil && g.to == c.to && g.oneWay == c.oneWay && g.against == c.against && g.inTree == c.inTree {
		return
	}
	p.guided = c
	p.remaining = append(p.remaining[:0], p.finder.Distances(c.to, func(arc int32) float64 {
		if c.inTree {
			return 1
		}
		return p.along(p.rates, c, arc^1)
	})...)
}

// mostPairBranchings is how deep the search for a pair follows risk groups.
const mostPairBranchings = 3

// cheapestPair closes in turn each of two links that the cheapest disjoint pair takes, but no plan may.
func (p *pricer) cheapestPair(c *commodity, branchings int) ([]int32, bool) {
	weight := func(arc int32) float64 {
		if slices.Contains(p.closed, arc>>1) {
			return math.Inf(1)
		}
		return p.weight(c, arc)
	}
	pair, ok := p.pairs.Pair(c.from, c.to, weight, func(int32) bool { return c.crossings == 2 })
	if !ok {
		return nil, false
	}
	links, clash := p.clash(c, pair)
	if !clash || branchings == 0 {
		return append(pair[0], pair[1]...), true
	}
	var best []int32
	for _, link := range links {
		p.closed = append(p.closed, link)
		if arcs, ok := p.cheapestPair(c, branchings-1); ok && (best == nil || p.weigh(c, arcs) < p.weigh(c, best)) {
			best = arcs
		}
		p.closed = p.closed[:len(p.closed)-1]
	}
	return best, best != nil
}

// clash returns two links of a pair that share a risk, and that no one path could both take:
// they are parallel, or meet at an end of the commodity.
func (p *pricer) clash(c *commodity, pair [2][]int32) (links [2]int32, found bool) {
	for _, a := range pair[0] {
		for _, risk := range p.Edges[a>>1].Risks {
			for _, b := range pair[1] {
				sameTail, sameHead := p.Tail(a) == p.Tail(b), p.Head[a] == p.Head[b]
				apart := sameTail && (sameHead || p.Tail(a) == c.from) || sameHead && p.Head[a] == c.to
				if apart && slices.Contains(p.Edges[b>>1].Risks, risk) {
					return [2]int32{a >> 1, b >> 1}, true
				}
			}
		}
	}
	return links, false
}

// pool adds a route to a commodity's, unless it has it.
func (p *pricer) pool(c *commodity, arcs []int32) {
	p.route, p.far = p.route[:0], p.far[:0]
	for i, arc := range arcs {
		near := len(arcs)-i <= p.reach
		first, last := p.layout.lanesAlong(c, arc)
		for lane := first; lane <= last; lane++ {
			p.take(c, lane, 1, near)
		}
		if head := p.Head[arc]; head != c.to && !p.Free(head) && (!c.inTree || p.elements[p.Links+head].baseLoad() == 0) {
			p.take(c, p.siteLane(head), c.crossings, near)
		}
	}
	p.work += len(arcs) + len(c.routes)
	for i := range c.routes {
		if slices.Equal(c.routes[i].charges, p.route) && slices.Equal(c.routes[i].far, p.far) {
			c.routes[i].idle = 0
			return
		}
	}
	c.routes = append(c.routes, pooledRoute{charges: slices.Clone(p.route), far: slices.Clone(p.far)})
	if len(c.routes) == 1 {
		c.routes[0].share = 1
	}
}

func (p *pricer) take(c *commodity, lane int32, most float64, near bool) {
	if p.places[lane] == 0 {
		if !near {
			p.far = append(p.far, lane)
			return
		}
		c.charges = append(c.charges, charge{lane: lane, most: float32(most)})
		p.places[lane] = int32(len(c.charges))
	}
	p.route = append(p.route, p.places[lane]-1)
}
