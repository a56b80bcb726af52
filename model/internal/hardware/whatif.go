package hardware

import (
	"math"
	"slices"
)

// WhatIf returns the least change in total cost that it finds if one element had to
// have other capacities by year, and +Inf if it cannot have them. A link takes the
// parts at its two ends along, and all other links stay as they are. The capacity that
// the element would then have bought by each year is written to capacity.
// It is safe for concurrent use.
func (p *Purchase) WhatIf(element int, needs, capacity []float64) (change float64) {
	m := p.market.borrow()
	defer m.giveBack()
	clear(capacity)
	asked := m.element(element).needs(needs)
	if !m.element(element).countable(asked) {
		return math.Inf(1)
	}
	if element < len(m.links) {
		best, change := p.bestChoice(m, element, asked)
		m.links[element].capacities(best.counts, capacity)
		return change
	}
	at := element - len(m.links)
	s := m.sites[at]
	for _, i := range s.links {
		p.choices[i].addTo(asked, m.links[i], 1)
	}
	best := m.siteSolver(s).cheapest(asked, roughWork)
	if best.counts == nil {
		return math.Inf(1)
	}
	s.capacities(best.counts, capacity)
	return withoutRounding(best.cost*s.factor-p.costs[at], p.costs[at])
}

// bestChoice returns what a link should buy for other needs, and the change in cost. If that is +Inf, the choice is the present one.
func (p *Purchase) bestChoice(m *memo, i int, asked []float64) (best *choice, least float64) {
	l, current := m.links[i], p.choices[i]
	best, least = current, math.Inf(1)
	if l.program.covers(current.counts, asked) {
		least = 0
	}
	var atSite []float64
	change := func(c *choice, exact bool) float64 {
		sum, scale := c.price-current.price, current.price
		for _, at := range l.sites {
			atSite = append(atSite[:0], p.needs[len(m.links)+at]...)
			current.addTo(atSite, l, -1)
			c.addTo(atSite, l, 1)
			e, _ := m.estimate(m.sites[at], atSite, exact)
			sum, scale = sum+e.cost-p.costs[at], scale+p.costs[at]
		}
		return withoutRounding(sum, scale)
	}
	for _, c := range m.menu(l, asked, narrow).choices {
		if slices.Equal(c.counts, current.counts) || change(c, false) >= least {
			continue
		}
		if exact := change(c, true); exact < min(least, lackPrice/2) {
			best, least = c, exact
		}
	}
	return best, least
}

func withoutRounding(change, scale float64) float64 {
	if math.Abs(change) <= 4*rounding*scale {
		return 0
	}
	return change
}
