package hardware

import (
	"math"
	"sync"
)

// Market is all that a network can buy. It remembers what it has worked out, so
// one should serve all the routings of a run. It is safe for concurrent use, and no
// answer depends on earlier questions.
type Market struct {
	years int
	links []*link
	sites []*site

	mutex sync.Mutex
	idle  []*memo
}

// New returns the market of a network. It keeps the offers, which must not change.
func New(years int, links []Link, sites []Site) *Market {
	m := &Market{years: years}
	var endParts []int
	for _, l := range links {
		endParts = addPartsAtEnds(endParts, l.Offers)
	}
	catalogs := map[string]*catalog{}
	for _, s := range sites {
		m.sites = append(m.sites, newSite(years, s, endParts, catalogs))
	}
	for i, given := range links {
		l := newLink(years, given, endParts, m.sites)
		m.links = append(m.links, l)
		for _, at := range l.sites {
			m.sites[at].links = append(m.sites[at].links, i)
		}
	}
	return m
}

func (m *Market) element(number int) *element {
	if number < len(m.links) {
		return &m.links[number].element
	}
	return &m.sites[number-len(m.links)].element
}

// Obstacle returns what keeps even one piece of an offer off an element, or nil.
// The part is lacking on the element itself, or at one of a link's sites.
func (m *Market) Obstacle(element, offer int) *Shortage {
	if element < len(m.links) {
		l := m.links[element]
		if at := l.siteThatLacks(offer, m.sites); at >= 0 {
			return m.shortage(len(m.links)+at, l.needsOfPiece(offer, m.sites[at]))
		}
	}
	e := m.element(element)
	needs := e.lastYear(e.needs(nil))
	for row, net := range e.program.items[offer].net {
		needs[row] -= net
	}
	if e.program.anyMix(needs).counts != nil {
		return nil
	}
	return m.shortage(element, needs)
}

// shortage names the part to blame for a year's needs that an element cannot meet.
func (m *Market) shortage(element int, needs []float64) *Shortage {
	e := m.element(element)
	row := e.program.lackingRow(needs)
	if element >= len(m.links) || row > e.ends {
		return &Shortage{element, e.parts[row]}
	}
	l := m.links[element]
	if row == 0 {
		for i, o := range l.offers {
			if at := l.siteThatLacks(i, m.sites); at >= 0 && o.Capacity > 0 {
				return m.Obstacle(element, i)
			}
		}
		return &Shortage{element, Capacity}
	}
	siteRow, at := l.endRows[row-1], l.sites[0]
	if m.sites[at].most[siteRow] > l.spare[row] {
		at = l.sites[1]
	}
	s := m.sites[at]
	atSite := s.lastYear(s.needs(nil))
	atSite[siteRow] += s.most[siteRow] + 1
	return m.shortage(len(m.links)+at, atSite)
}

// MostCapacity returns a capacity that no purchase on an element can pass, or +Inf.
// A link may get less, where it shares its sites' limited parts with other needs.
func (m *Market) MostCapacity(element int) float64 {
	e := m.element(element)
	p := e.program
	if element < len(m.links) {
		p = m.links[element].limitedTo(e.needs(nil))
	}
	if p.unlimited(0) {
		return math.Inf(1)
	}
	return p.most(0, e.spare, e.whole) * e.unit
}
