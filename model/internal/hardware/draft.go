package hardware

import (
	"math"
	"slices"
)

// Draft is a purchase that follows changing needs, one link or site at a time. It chooses for a
// link with all others as they are, so it is quick and not always the cheapest. Each goroutine needs its own.
type Draft struct {
	purchase Purchase // without counts and cost
	changed  []int    // the elements whose needs have been set since the last Keep or Undo
	saved    []savedElement
}

// savedElement is a link or site as it was before the open change.
type savedElement struct {
	element int
	needs   []float64
	choice  *choice // of a link
	cost    float64 // of a site
}

// Draft returns a draft that begins as this purchase.
func (p *Purchase) Draft() *Draft { return &Draft{purchase: p.clone()} }

func (p *Purchase) clone() Purchase {
	return Purchase{market: p.market, choices: slices.Clone(p.choices), needs: slices.Clone(p.needs), costs: slices.Clone(p.costs)}
}

// Purchase returns the draft as it stands. It has the counts of links only, and no cost.
func (d *Draft) Purchase() *Purchase {
	p := d.purchase.clone()
	for _, c := range p.choices {
		p.Counts = append(p.Counts, slices.Collect(slices.Chunk(c.counts, p.market.years)))
	}
	return &p
}

// Require sets the capacity that an element must have bought by each year.
func (d *Draft) Require(element int, capacity []float64) {
	p := &d.purchase
	e := p.market.element(element)
	needs, rows, same := e.needs(capacity), len(e.parts), true
	for at := range needs {
		if at%rows != 0 {
			needs[at] = p.needs[element][at]
		}
		same = same && needs[at] == p.needs[element][at]
	}
	if !same {
		d.save(element)
		p.needs[element], d.changed = needs, append(d.changed, element)
	}
}

// save gives an element needs of its own to change, since snapshots share the old ones.
func (d *Draft) save(element int) {
	if slices.ContainsFunc(d.saved, func(s savedElement) bool { return s.element == element }) {
		return
	}
	p := &d.purchase
	s := savedElement{element: element, needs: p.needs[element]}
	if site := element - len(p.choices); site >= 0 {
		s.cost = p.costs[site]
	} else {
		s.choice = p.choices[element]
	}
	d.saved, p.needs[element] = append(d.saved, s), slices.Clone(s.needs)
}

// Change buys for the needs that have been set, and returns what that adds to the cost, or +Inf if parts run out.
func (d *Draft) Change() (change float64) {
	p := &d.purchase
	m := p.market.borrow()
	defer m.giveBack()
	for _, element := range d.changed {
		if !m.element(element).countable(p.needs[element]) {
			return math.Inf(1)
		}
		if site := element - len(m.links); site >= 0 {
			d.priceSite(m, site)
		}
	}
	// One link may free the port that another could take, so a second pass follows any change.
	if d.chooseForLinks(m) {
		d.chooseForLinks(m)
	}
	for _, s := range d.saved {
		site := s.element - len(m.links)
		switch {
		case site >= 0 && p.costs[site] < lackPrice/2:
			change += p.costs[site] - s.cost
		case site < 0 && m.links[s.element].program.covers(p.choices[s.element].counts, p.needs[s.element]):
			change += p.choices[s.element].price - s.choice.price
		default:
			return math.Inf(1)
		}
	}
	return change
}

func (d *Draft) chooseForLinks(m *memo) (changed bool) {
	p := &d.purchase
	for _, i := range d.changed {
		if i >= len(m.links) {
			continue
		}
		l, current := m.links[i], p.choices[i]
		best, _ := p.bestChoice(m, i, p.needs[i])
		if best == current {
			continue
		}
		p.choices[i], changed = best, true
		for _, site := range l.sites {
			d.save(len(m.links) + site)
			needs := p.needs[len(m.links)+site]
			current.addTo(needs, l, -1)
			best.addTo(needs, l, 1)
			d.priceSite(m, site)
		}
	}
	return changed
}

func (d *Draft) priceSite(m *memo, site int) {
	e, _ := m.estimate(m.sites[site], d.purchase.needs[len(m.links)+site], true)
	d.purchase.costs[site] = e.cost
}

// Keep ends the open change.
func (d *Draft) Keep() { d.changed, d.saved = d.changed[:0], d.saved[:0] }

// Undo takes the open change back.
func (d *Draft) Undo() {
	p := &d.purchase
	for _, s := range d.saved {
		p.needs[s.element] = s.needs
		if site := s.element - len(p.choices); site >= 0 {
			p.costs[site] = s.cost
		} else {
			p.choices[s.element] = s.choice
		}
	}
	d.Keep()
}
