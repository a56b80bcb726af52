package bound

import (
	"math"

	"trunkline/solver/internal/quick"
)

// laneTotal adds up the charges in a lane, to choose step sizes by.
type laneTotal struct {
	count, amount float64 // of the commodities with a route there
	floor         float64 // the least scale of all charges together
	scales        float64
	moving        float64 // the load that can change
}

func (g *program) cutTuning() *cutTuning {
	if g.shared {
		return &failureCuts
	}
	return &tighteningCuts
}

// chooseStepSizes follows Pock and Chambolle's diagonal rule. Each price has a scale, and moves in proportion
// to that. Each share moves as fast as the prices that it meets allow.
func (g *program) chooseStepSizes() {
	g.laneTotals = zeros(g.laneTotals, len(g.lanes))
	meanRate, meanLoad := g.knownMeans()
	cutScales, cutSums := make([]float64, len(g.cuts)), make([]float64, len(g.cuts))
	for i := range g.subproblems {
		p := &g.subproblems[i]
		price, rate := p.typicalPrice(), 0.0
		if last := &p.steps[p.high]; last.capacity > 0 {
			rate = last.price / g.filled(last)
		}
		if p.Limit < g.Traffic { // its room may be worth more than it costs
			price, rate = max(price, meanRate*quick.Min(p.Limit, meanLoad)), max(rate, meanRate)
		}
		for j := range p.lanes {
			g.laneTotals[int(p.index*g.layout.count)+j].floor = chargeFloor * price
			if l := &p.lanes[j]; l.carries {
				l.rateScale = rateScale * (rate + l.rate.mean) / 2
			}
		}
		for _, cut := range p.cuts {
			cutScales[cut] += g.cutTuning().floor * price / g.cuts[cut].needed
		}
	}
	for i := range cutScales {
		cutScales[i] += g.cutTuning().own * g.multipliers[i].mean
	}
	for k := range g.commodities {
		c := &g.commodities[k]
		for i := range c.charges {
			t := &g.laneTotals[c.charges[i].lane]
			t.count, t.amount = t.count+1, t.amount+c.amount
		}
	}
	for k := range g.commodities {
		g.sizeRoutes(&g.commodities[k])
	}
	for i := range g.subproblems {
		g.sizeOptions(&g.subproblems[i], cutScales, cutSums)
	}
	for i := range g.multipliers {
		g.multipliers[i].stepSize = g.cutTuning().boldness * cutScales[i] / (cutSums[i] + 0.05*g.cuts[i].needed)
	}
}

// knownMeans returns what the known plan pays for a unit on an element, and the mean load of those that it uses.
func (g *program) knownMeans() (rate, load float64) {
	used := 0.0
	for i := range g.subproblems {
		if known := g.subproblems[i].knownLoad; known > 0 {
			load, used = load+known, used+1
		}
	}
	if used == 0 {
		return 0, 0
	}
	return g.prover.upperBound / load, load / used
}

// sizeRoutes sets the step sizes of a commodity's charges and routes.
// Shares add up to 1, so only the differences between routes count.
func (g *program) sizeRoutes(c *commodity) {
	routes := float64(len(c.routes))
	taking := zeros(g.point, len(c.charges)) // the share of the routes that take each lane
	for i := range c.routes {
		for _, at := range c.routes[i].charges {
			taking[at] += 1 / routes
		}
		g.work += len(c.routes[i].charges) / 2
	}
	scales, common := g.weights[:0], 0.0
	for i := range c.charges {
		h, share := &c.charges[i], quick.Min(1, taking[i])
		t, l := &g.laneTotals[h.lane], &g.lanes[h.lane]
		part := 1 / t.count
		if t.amount > 0 {
			part = (part + c.amount/t.amount) / 2
		}
		scale, moving := chargeScale*(h.mean+part*t.floor), 2*routes*share*(1-share)
		h.stepSize = chargeBoldness * scale / (1 + moving)
		t.scales, t.moving = t.scales+scale, t.moving+c.amount*moving
		scale += c.amount * (l.rateScale + g.perUnitScale(h.lane))
		scales, common = append(scales, scale*(1-2*share)), common+scale*share
	}
	for i := range c.routes {
		column := common
		for _, at := range c.routes[i].charges {
			column += scales[at]
		}
		for _, lane := range c.routes[i].far {
			column += farShare * c.amount * g.lanes[lane].rateScale
			g.laneTotals[lane].moving += farShare * c.amount
		}
		c.routes[i].stepSize = g.boldness * routeBoldness / (quick.Max(column, 0) + 1e-3*common + 1e-3*c.cost + 1e-200)
	}
	g.point, g.weights = taking, scales
	g.work += 3 * len(c.charges)
}

// perUnitScale is the scale of a lane's share of the cost per unit, which moves only between two directions.
func (g *program) perUnitScale(lane int32) float64 {
	if element := lane / g.layout.count; g.layout.directed && !g.layout.oriented && element < g.Links {
		return rateScale * g.elements[element].PerUnit
	}
	return 0
}

// sizeOptions sets the step sizes of an element's options and rates, and adds to the sums of its cuts.
func (g *program) sizeOptions(p *subproblem, cutScales, cutSums []float64) {
	n := float64(len(p.options))
	mean, smallest := 0.0, math.Inf(1)
	for i := range p.options {
		o := &p.options[i]
		mean += o.share * o.filled
		if o.filled > 0 {
			smallest = quick.Min(smallest, o.filled)
		}
	}
	// A step far above the load can take only a small share.
	spans, columns, spread := g.point[:0], zeros(g.weights, len(p.options)), 0.0
	for i := range p.options {
		apart := math.Abs(p.options[i].filled - mean)
		spans = append(spans, 1/(1+apart/(mean+smallest)))
		spread += spans[i] * apart
	}
	for j := range p.lanes {
		lane := p.index*g.layout.count + int32(j)
		l, t := &p.lanes[j], &g.laneTotals[lane]
		l.rate.stepSize = rateBoldness * l.rateScale / (t.moving + spread + 0.1*quick.Min(smallest, t.amount) + 1e-200)
		l.perUnit.stepSize = rateBoldness * g.perUnitScale(lane) / (t.moving + t.amount/10 + 1e-200)
		for i := range p.options {
			if o := &p.options[i]; l.openTo(o.orientation) {
				columns[i] += t.scales + l.rateScale*math.Abs(o.filled-mean)
			}
		}
	}
	for j, cut := range p.cuts {
		mean := 0.0
		for i := range columns {
			mean += p.scoresOf(i)[j] / n
		}
		for i := range columns {
			difference := math.Abs(p.scoresOf(i)[j] - mean)
			cutSums[cut], columns[i] = cutSums[cut]+spans[i]*difference, columns[i]+difference*cutScales[cut]
		}
	}
	for i := range p.options {
		p.options[i].stepSize = g.boldness * g.cutTuning().optionBoldness * spans[i] / (columns[i] + 1e-3*p.options[0].price + 1e-200)
	}
	g.point, g.weights = spans, columns
	g.work += len(p.scores) + 5*len(p.options)
}
