package hardware

import (
	"math"
	"slices"
)

// link is an element whose rows for needs at ends hold, as spare parts, the most that
// both its sites can give. Its program's prices include those parts' bulk prices.
type link struct {
	element
	sites   []int    // one, if both ends are the same
	endRows []int    // the sites' row for each of its rows for needs at ends, from row 1
	marks   []uint64 // as in counts; their sum tells needs at ends apart
	window  float64  // about the most that a change of mix can save at its sites
}

func newLink(years int, given Link, endParts []int, sites []*site) *link {
	own := addPartsAtEnds(nil, given.Offers)
	l := &link{element: newElement(years, given.Offers, given.Spare, own, false), sites: slices.Compact(given.Ends[:])}
	for k, part := range own {
		row := 1 + slices.Index(endParts, part)
		l.endRows, l.spare[1+k] = append(l.endRows, row), math.Inf(1)
		window := 0.0
		for _, at := range l.sites {
			l.spare[1+k] = min(l.spare[1+k], sites[at].most[row])
			window += sites[at].factor * sites[at].catalog.single[row]
		}
		l.window = max(l.window, window)
	}
	l.marks = make([]uint64, len(given.Offers)*years)
	for i, o := range given.Offers {
		for _, a := range o.NeedsAtEnds {
			count := a.Count
			if len(l.sites) == 1 {
				count *= 2
			}
			l.addNeedAtEnds(i, slices.Index(own, a.Part), count, sites)
		}
		// Each part may be there, and yet not all of them together.
		if l.siteThatLacks(i, sites) >= 0 {
			for row, net := range l.program.items[i].net {
				l.program.items[i].net[row] = min(net, 0)
			}
		}
	}
	return l
}

// addPartsAtEnds adds to parts those that offers need at ends.
func addPartsAtEnds(parts []int, offers []Offer) []int {
	for _, o := range offers {
		for _, a := range o.NeedsAtEnds {
			if !slices.Contains(parts, a.Part) {
				parts = append(parts, a.Part)
			}
		}
	}
	return parts
}

func (l *link) addNeedAtEnds(offer, k, count int, sites []*site) {
	it, years := &l.program.items[offer], l.program.years
	it.net[1+k] -= float64(count)
	for year := range years {
		for _, at := range l.sites {
			it.prices[year] += float64(count) * sites[at].factor * sites[at].catalog.rates[l.endRows[k]][year]
		}
		l.marks[offer*years+year] += uint64(count) * scramble(l.endRows[k]*years+year)
	}
}

// scramble returns a number that looks random, so that sums of different ones differ.
func scramble(n int) uint64 {
	x := uint64(n)
	for range 3 {
		x = (x ^ x>>31 + 1) * 0x9e3779b97f4a7c15
	}
	return x ^ x>>31
}

func (l *link) scarce(k int) bool { return !math.IsInf(l.spare[1+k], 1) }

// siteThatLacks returns a site that cannot give one piece of an offer its parts, or -1.
func (l *link) siteThatLacks(offer int, sites []*site) int {
	limited := false
	for k := range l.endRows {
		limited = limited || l.scarce(k) && l.program.items[offer].net[1+k] < 0
	}
	for _, at := range l.sites {
		if limited && sites[at].program.anyMix(l.needsOfPiece(offer, sites[at])).counts == nil {
			return at
		}
	}
	return -1
}

// needsOfPiece returns a site's needs in a year when it serves only one piece of an offer.
func (l *link) needsOfPiece(offer int, s *site) []float64 {
	needs := s.lastYear(s.needs(nil))
	for k, row := range l.endRows {
		needs[row] -= l.program.items[offer].net[1+k]
	}
	return needs
}

// limitedTo returns the program in which only some rows for needs at ends count.
// Those are the ones where the needs of a year are finite.
func (l *link) limitedTo(needs []float64) *program {
	p := &program{years: l.program.years, rows: l.program.rows}
	for _, it := range l.program.items {
		it.net = slices.Clone(it.net)
		for row := 1; row <= l.ends; row++ {
			if math.IsInf(needs[row], -1) {
				it.net[row] = 0
			}
		}
		p.items = append(p.items, it)
	}
	return p
}
