package hardware

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// choice is one schedule for a link.
type choice struct {
	counts []int
	price  float64   // on the link itself
	guess  float64   // with the bulk price of the parts at its ends
	atEnds []float64 // by year×ends + row - 1
	mark   uint64    // of atEnds
}

// menu is the choices that the search has for a link, the likeliest first. It is
// empty if the link cannot meet its needs.
type menu struct {
	choices []*choice
	proved  bool // the first is the cheapest by its guess
	work    int
}

// breadth is how long menus are.
type breadth struct {
	cheapest int // schedules by bulk prices
	limited  int // and for each limit on the parts at the ends
	work     int // for the first of these lists
}

var narrow = breadth{cheapest: 5, limited: 1, work: roughWork}

// wide grows with the years, since so do the schedules of nearly one price.
func wide(years int) breadth {
	return breadth{cheapest: min(20+years*years, 150), limited: 3 + years/2, work: 100 * roughWork}
}

func (l *link) newChoice(counts []int) *choice {
	c := &choice{counts: counts, price: l.price(counts), guess: l.program.cost(counts), atEnds: make([]float64, l.program.years*l.ends)}
	years := l.program.years
	for at, count := range counts {
		c.mark += uint64(count) * l.marks[at]
		for year := at % years; count > 0 && year < years; year++ {
			for k := range l.ends {
				c.atEnds[year*l.ends+k] -= float64(count) * l.program.items[at/years].net[1+k]
			}
		}
	}
	return c
}

// outOfReach reports whether a choice costs more on the link alone than another does
// with all its parts, even if each of those opens a new card and chassis.
func (l *link) outOfReach(c, other *choice) bool {
	for k := range l.ends {
		if l.scarce(k) {
			return false
		}
	}
	return c.price > other.guess+float64(l.ends)*l.window
}

// addTo adds a choice's needs, or with a sign of -1 removes them, at one of its sites.
func (c *choice) addTo(needs []float64, l *link, sign float64) {
	rows := len(needs) / l.program.years
	for year := range l.program.years {
		for k, row := range l.endRows {
			needs[year*rows+row] += sign * c.atEnds[year*l.ends+k]
		}
	}
}

// menu lists a link's cheapest schedules at bulk prices. A site may lack a part, or
// have to buy a chassis for it, so it adds the cheapest that do with fewer of each part.
func (m *memo) menu(l *link, needs []float64, b breadth) menu {
	question := []byte{byte(b.cheapest)}
	for year := range m.years {
		question = binary.BigEndian.AppendUint64(question, math.Float64bits(needs[year*len(l.parts)]))
	}
	key := linkKey{l, string(question)}
	found, known := m.knownMenus[key]
	if known {
		return found
	}
	if l.ends == 0 || l.lastYear(needs)[0] == 0 {
		best := m.linkSolver(l, needs).cheapest(needs, b.work)
		found = menu{proved: best.proved, work: best.work}
		if best.counts != nil {
			found.choices = []*choice{l.newChoice(best.counts)}
		}
	} else {
		found.proved = true
		m.extend(&found, l, needs, b.cheapest, b.work)
		if len(found.choices) > 0 {
			m.addLimited(&found, l, needs, b.limited)
		}
	}
	slices.SortStableFunc(found.choices, func(a, b *choice) int { return cmp.Compare(a.guess, b.guess) })
	m.knownMenus[key] = found
	m.entries += len(found.choices) * (4 + len(l.marks)/2)
	return found
}

func (m *memo) addLimited(to *menu, l *link, needs []float64, count int) {
	const singleSteps = 8
	limited := func(most float64, applies func(k int) bool) []float64 {
		within := slices.Clone(needs)
		for at := range within {
			if k := at%len(l.parts) - 1; k >= 0 && k < l.ends && applies(k) {
				within[at] = max(within[at], -most)
			}
		}
		return within
	}
	used := func(c *choice, k int) float64 { return c.atEnds[len(c.atEnds)-l.ends+k] }
	first := to.choices[0]
	for k := range l.ends {
		if l.ends > 2 {
			m.extend(to, l, limited(0, func(other int) bool { return other != k }), count, roughWork/4)
		}
		for step, c := 0, first; c != nil && used(c, k) > 0; step++ {
			most := used(c, k) - 1
			switch {
			case !l.scarce(k):
				most = 0
			case step >= singleSteps:
				most = math.Floor(most * 0.7)
			}
			c = m.extend(to, l, limited(most, func(other int) bool { return other == k }), count, roughWork/4)
		}
	}
}

// extend adds the cheapest schedules for needs to a menu, and returns the first, or nil.
func (m *memo) extend(to *menu, l *link, needs []float64, count, work int) (first *choice) {
	found, spent := m.linkSolver(l, needs).several(needs, variety{count, l.marks}, work)
	to.work += 200 + spent + 30*len(found)
	for _, s := range found {
		c := l.newChoice(s.counts)
		first = cmp.Or(first, c)
		if len(to.choices) > 0 && l.outOfReach(c, to.choices[0]) {
			continue
		}
		same := slices.IndexFunc(to.choices, func(other *choice) bool { return other.mark == c.mark })
		if same < 0 {
			to.choices = append(to.choices, c)
		} else if c.price < to.choices[same].price {
			to.choices[same] = c
		}
	}
	return first
}
