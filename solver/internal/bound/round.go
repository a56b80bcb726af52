package bound

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/quick"
)

// mix is the steps of one element that a round mixes.
type mix struct {
	options []option // the largest first
	cuts    []int32
	scores  []float64 // by option, and then by place in cuts
}

// option is a step in one orientation.
type option struct {
	step            int
	orientation     int8
	share, stepSize float64
	price           float64
	filled, room    float64 // the load on which it earns rates, and the most that it holds
	earned, ahead   float64 // from the lanes: at their prices now, and one more step on
	// thresholds is, by lane, the price per unit below which its knapsack takes nothing.
	thresholds [4]float64
	used       bool // in this round
}

func (m *mix) scoresOf(option int) []float64 { return m.scores[option*len(m.cuts):][:len(m.cuts)] }

// scratch is memory that rounds use again and again.
type scratch struct {
	places                   []int32
	others                   []int
	point, weights, gathered []float64
	laneTotals               []laneTotal
	densities                []weighed
}

// zeros returns so many, in the memory of a slice.
func zeros[T ~float64 | ~int32 | ~bool | [2]float64 | laneTotal](memory []T, count int) []T {
	return append(memory[:0], make([]T, count)...)
}

// iterateRound chooses options and step sizes, and iterates. It reports false if it was stopped.
func (g *program) iterateRound(round int) bool {
	for i := range g.subproblems {
		g.chooseOptions(&g.subproblems[i])
	}
	g.chooseStepSizes()
	iterations, kept := g.course.iterations, float64(round)/(float64(round)+g.course.memory)
	g.fadeMeans(kept)
	for i := range iterations {
		g.iterate((1-kept)/float64(iterations), i == 0)
		if !g.spend() {
			return false
		}
	}
	return true
}

// fadeMeans leaves the rounds so far this weight in the means.
func (g *program) fadeMeans(kept float64) {
	fade := func(x *float64) {
		if *x *= kept; *x < 1e-100 {
			*x = 0 // it would end up denormal, which is very slow
		}
	}
	for k := range g.commodities {
		c := &g.commodities[k]
		for i := range c.charges {
			fade(&c.charges[i].mean)
		}
		for i := range c.routes {
			c.routes[i].idle++
		}
	}
	for i := range g.lanes {
		fade(&g.lanes[i].rate.mean)
		fade(&g.lanes[i].perUnit.mean)
	}
	for i := range g.multipliers {
		fade(&g.multipliers[i].mean)
	}
	for i := range g.subproblems {
		for s := range g.subproblems[i].mean {
			fade(&g.subproblems[i].mean[s])
		}
	}
}

// chooseOptions takes the steps that are in use, and the few others of least value.
func (g *program) chooseOptions(p *subproblem) {
	p.options = slices.DeleteFunc(p.options, func(o option) bool { return o.share == 0 && !o.used || o.step < p.low || o.step > p.high })
	others := g.others[:0]
	has := func(s int, orientation int8) bool {
		return slices.ContainsFunc(p.options, func(o option) bool { return o.step == s && o.orientation == orientation })
	}
	turn := func(s int) int8 {
		if p.turned[s] {
			return 1
		}
		return 0
	}
	for s := p.low; s <= p.high; s++ {
		if value := p.values[s]; (len(others) < g.course.otherOptions || value < p.values[others[g.course.otherOptions-1]]) && !has(s, turn(s)) {
			at, _ := slices.BinarySearchFunc(others, value, func(other int, v float64) int { return cmp.Compare(p.values[other], v) })
			others = slices.Insert(others, at, s)
			others = others[:min(len(others), g.course.otherOptions)]
		}
	}
	for _, s := range others {
		p.options = append(p.options, option{step: s, orientation: turn(s)})
	}
	for _, o := range p.options {
		if p.orientations() == 2 && p.steps[o.step].capacity > 0 && !has(o.step, o.orientation^1) && (o.share > 0 || o.step == p.chosen) {
			p.options = append(p.options, option{step: o.step, orientation: o.orientation ^ 1})
		}
	}
	slices.SortStableFunc(p.options, func(a, b option) int { return b.step - a.step })
	g.others, p.cuts, p.scores = others, p.cuts[:0], p.scores[:0]
	for _, t := range p.terms {
		p.cuts = append(p.cuts, int32(t.cut))
	}
	for i := range p.options {
		o := &p.options[i]
		s := &p.steps[o.step]
		o.price, o.filled, o.room, o.used = s.price-p.steps[p.low].price, g.filled(s), s.most(), false
		for t := range p.terms {
			p.scores = append(p.scores, p.terms[t].at(o.step))
		}
	}
	g.limitRates(p)
	g.work += 2*len(p.scores) + len(p.steps)/2 + 10*len(p.options)
}

// limitRates keeps a round from raising a rate until a step that it does not see is the best.
func (g *program) limitRates(p *subproblem) {
	rise, chosen := math.Inf(1), g.filled(&p.steps[p.chosen])
	for s := p.options[0].step + 1; s <= p.high; s++ {
		if more := g.filled(&p.steps[s]) - chosen; more > 0 {
			rise = quick.Min(rise, (p.values[s]-p.values[p.chosen])/more)
		}
	}
	for j := range p.lanes {
		p.lanes[j].mostRate = p.lanes[j].rate.mean + rise
	}
}
