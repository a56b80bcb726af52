package bound

import (
	"math"

	"trunkline/solver/internal/quick"
)

// iterate moves the shares and then the prices, and gives both this weight in their means. First says that it begins a round.
func (g *program) iterate(weight float64, first bool) {
	for i := range g.lanes {
		l := &g.lanes[i]
		g.rates[i], g.loads[i], l.items = l.perUnit.ahead+l.rate.ahead, l.base, l.items[:0]
	}
	for k := range g.commodities {
		g.moveRoutes(&g.commodities[k])
	}
	clear(g.scores)
	for i := range g.subproblems {
		p := &g.subproblems[i]
		if first {
			g.refreshEarnings(p)
		}
		g.moveOptions(p, weight)
		g.movePrices(p, weight)
	}
	for i := range g.multipliers {
		m := &g.multipliers[i]
		m.move(m.now+m.stepSize*(g.cuts[i].needed-g.scores[i]), weight)
	}
	g.work += len(g.lanes)/2 + len(g.cuts)/2
}

// moveRoutes shifts a commodity towards its cheaper routes, and offers its charges to the lanes, raised by its flows.
func (g *program) moveRoutes(c *commodity) {
	charges := c.charges
	if len(c.routes) > 1 {
		prices, point, stepSizes := g.gathered[:0], g.point[:0], g.weights[:0]
		for i := range charges {
			prices = append(prices, charges[i].ahead+c.amount*g.rates[charges[i].lane])
		}
		least := math.Inf(1)
		for i := range c.routes {
			cost := 0.0
			for _, at := range c.routes[i].charges {
				cost += prices[at]
			}
			rate := 0.0
			for _, lane := range c.routes[i].far {
				rate += g.rates[lane]
			}
			cost += c.amount * rate
			g.work += len(c.routes[i].far) / 5
			point, stepSizes, least = append(point, cost), append(stepSizes, c.routes[i].stepSize), quick.Min(least, cost)
			g.work += 2 + len(c.routes[i].charges)/8
		}
		for i := range point {
			point[i] = c.routes[i].share - stepSizes[i]*(point[i]-least)
		}
		projectOnSimplex(point, stepSizes)
		for i, share := range point {
			c.routes[i].share = share
		}
		g.gathered, g.point, g.weights = prices, point, stepSizes
	} else if len(c.routes) == 1 {
		c.routes[0].share = 1
	}
	for i := range c.routes {
		if r := &c.routes[i]; r.share > 0 {
			r.idle = 0
			for _, at := range r.charges {
				charges[at].flow += r.share
			}
			for _, lane := range r.far {
				g.loads[lane] += c.amount * r.share
			}
		}
	}
	for i := range charges {
		h := &charges[i]
		if h.flow > 0 || h.now > 0 {
			g.loads[h.lane] += c.amount * h.flow
			g.lanes[h.lane].add(c, h, h.now+h.stepSize*h.flow)
			h.flow = 0
		} else {
			h.ahead = 0
		}
	}
	g.work += len(charges) / 2
}

// moveOptions shifts an element towards the options that pay best, and adds to the scores of its cuts.
func (g *program) moveOptions(p *subproblem, weight float64) {
	multipliers, point, stepSizes := g.gathered[:0], g.point[:0], g.weights[:0]
	for _, cut := range p.cuts {
		multipliers = append(multipliers, g.multipliers[cut].ahead)
	}
	least := math.Inf(1)
	for i := range p.options {
		o := &p.options[i]
		value := o.price - o.ahead
		for j, score := range p.scoresOf(i)[:len(multipliers)] {
			value -= score * multipliers[j]
		}
		point, stepSizes, least = append(point, value), append(stepSizes, o.stepSize), quick.Min(least, value)
	}
	for i := range point {
		point[i] = p.options[i].share - stepSizes[i]*(point[i]-least)
	}
	projectOnSimplex(point, stepSizes)
	for i, share := range point {
		o := &p.options[i]
		o.share = share
		if share > 0 {
			o.used = true
			p.mean[o.step] += weight * share
			for j, score := range p.scoresOf(i) {
				g.scores[p.cuts[j]] += share * score
			}
		}
	}
	g.gathered, g.point, g.weights = multipliers, point, stepSizes
	g.work += len(p.scores)/4 + 3*len(p.options)
}

// movePrices lowers an element's charges by what its options carry, and moves its rates towards a full load.
func (g *program) movePrices(p *subproblem, weight float64) {
	loads := g.loads[int(p.index*g.layout.count):][:len(p.lanes)]
	for i := range p.options {
		p.options[i].ahead, p.options[i].earned = -p.options[i].earned, 0
	}
	for j := range p.lanes {
		l, bought := &p.lanes[j], 0.0
		all := totalOf(l.items)
		for i := range p.options {
			if o := &p.options[i]; o.share > 0 && o.room > 0 && l.openTo(o.orientation) {
				bought += o.share * (o.filled - l.base)
				if len(l.items) > 0 {
					o.thresholds[j] = g.carry(l, all, o.room-l.base, o.share, o.thresholds[j])
				}
			}
		}
		kept := l.items[:0]
		for i := range l.items {
			it := &l.items[i]
			it.charge.move(it.price, weight)
			if it.price > 0 {
				kept = append(kept, *it)
			}
		}
		g.work += len(l.items)
		l.items = kept
		l.rate.move(quick.Min(l.mostRate, l.rate.now+l.rate.stepSize*(loads[j]-l.base-bought)), weight)
	}
	g.movePerUnit(p, loads, weight)
	for j := range p.lanes {
		g.addEarnings(p, j, true)
	}
	for i := range p.options {
		p.options[i].ahead += 2 * p.options[i].earned
	}
}

// movePerUnit shifts the cost per unit towards the busier direction.
func (g *program) movePerUnit(p *subproblem, loads []float64, weight float64) {
	if len(p.lanes) == 0 {
		return
	}
	first := &p.lanes[0].perUnit
	if first.stepSize == 0 {
		for j := range p.lanes {
			p.lanes[j].perUnit.move(p.lanes[j].perUnit.now, weight)
		}
		return
	}
	second := &p.lanes[1].perUnit
	first.move(quick.Min(p.PerUnit, first.now+quick.Min(first.stepSize, second.stepSize)*(loads[0]-loads[1])), weight)
	second.move(p.PerUnit-first.now, weight)
}

// refreshEarnings works out what the options earn at the prices now, as a round begins with new ones.
func (g *program) refreshEarnings(p *subproblem) {
	for i := range p.options {
		p.options[i].earned = 0
	}
	for j := range p.lanes {
		raised := p.lanes[j].items
		g.gathered = g.gathered[:0]
		for i := range raised {
			g.gathered, raised[i].price = append(g.gathered, raised[i].price), raised[i].charge.now
		}
		g.addEarnings(p, j, false)
		for i := range raised {
			raised[i].price = g.gathered[i]
		}
	}
	for i := range p.options {
		p.options[i].ahead = p.options[i].earned
	}
}

// projectOnSimplex moves a point to the nearest whose parts are not negative and add up to 1, by
// Michelot's method. Each part moves in proportion to its step size.
func projectOnSimplex(point, stepSizes []float64) {
	level := math.Inf(-1)
	for last := len(point) + 1; ; {
		sum, sizes, count := -1.0, 0.0, 0
		for i, x := range point {
			if x > level*stepSizes[i] {
				sum, sizes, count = sum+x, sizes+stepSizes[i], count+1
			}
		}
		if count >= last || count == 0 {
			break
		}
		level, last = sum/sizes, count
	}
	for i, x := range point {
		point[i] = quick.Max(0, x-level*stepSizes[i])
	}
}
