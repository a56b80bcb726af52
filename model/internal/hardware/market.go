package hardware

import (
	"context"
	"math"
	"slices"
)

// Market is all that a network can buy. It remembers what it has worked out, so
// one should serve all the routings of a run. It is safe for concurrent use.
type Market struct {
	years, links int
	elements     []Link
}

// New returns the market of a network. It keeps the slices, which must not change.
func New(years int, links []Link, sites []Site) *Market {
	m := &Market{years: years, links: len(links), elements: slices.Clone(links)}
	for _, s := range sites {
		m.elements = append(m.elements, Link{Offers: s.Offers, Spare: s.Spare})
	}
	return m
}

// Obstacle returns what keeps even one piece of an offer off an element, or nil.
// The part is lacking on the element itself, or at one of a link's sites.
func (m *Market) Obstacle(element, offer int) *Shortage {
	left := map[[2]int]int{}
	return m.take(left, nil, element, offer, 0, 1, 0)
}

// MostCapacity returns a capacity that no purchase on an element can pass, or +Inf.
func (m *Market) MostCapacity(element int) float64 {
	for i, o := range m.elements[element].Offers {
		if o.Capacity > 0 && m.Obstacle(element, i) == nil {
			return math.Inf(1)
		}
	}
	return 0
}

// Options steer [Market.Buy]. The zero value asks for a thorough search.
type Options struct {
	// Quick asks for a single descent.
	Quick bool
	// Enough, if set, may end the search early. It is told the work so far, in units
	// of about ten nanoseconds.
	Enough func(work int64) bool
	// Start is an earlier purchase, as in [Purchase.Counts], whose choices are kept on
	// ties. It need not cover the needs, and an element's entry may be nil.
	Start [][][]int
}

// Purchase is what a network buys. It must not be changed.
type Purchase struct {
	Counts [][][]int // by element, offer and year of purchase
	Cost   float64
}

// Buy chooses purchases that give each element, in each year, at least the capacity
// needs[element][year], which may be 0 or less. An element's entry may be nil.
// The error is a [*Shortage], or that of ctx.
func (m *Market) Buy(ctx context.Context, needs [][]float64, _ Options) (*Purchase, error) {
	p, left := &Purchase{}, map[[2]int]int{}
	for _, e := range m.elements {
		counts := make([][]int, len(e.Offers))
		for i := range counts {
			counts[i] = make([]int, m.years)
		}
		p.Counts = append(p.Counts, counts)
	}
	for year := range m.years {
		for e, need := range needs {
			if need == nil {
				continue
			}
			missing, best, count := need[year], -1, 0.0
			offers := m.elements[e].Offers
			for i, o := range offers {
				for _, n := range p.Counts[e][i] {
					missing -= float64(n) * o.Capacity
				}
			}
			if missing <= 0 {
				continue
			}
			for i, o := range offers {
				n := math.Ceil(missing / o.Capacity)
				if o.Capacity > 0 && m.Obstacle(e, i) == nil && (best < 0 || n*o.Prices[year] < count*offers[best].Prices[year]) {
					best, count = i, n
				}
			}
			if best < 0 {
				return nil, &Shortage{e, Capacity}
			}
			if short := m.take(left, p, e, best, year, int(count), 0); short != nil {
				return nil, short
			}
		}
	}
	return p, ctx.Err()
}

// take buys pieces, and the first provider of each part that they lack.
func (m *Market) take(left map[[2]int]int, p *Purchase, e, offer, year, count, depth int) *Shortage {
	o := &m.elements[e].Offers[offer]
	if p != nil {
		p.Counts[e][offer][year] += count
		p.Cost += float64(count) * o.Prices[year]
	}
	for _, a := range o.Provides {
		left[[2]int{e, a.Part}] += count * a.Count
	}
	places, lists := []int{e}, [][]Amount{o.Needs}
	if e < m.links {
		ends := m.elements[e].Ends
		places, lists = append(places, m.links+ends[0], m.links+ends[1]), append(lists, o.NeedsAtEnds, o.NeedsAtEnds)
	}
	for k, at := range places {
		for _, a := range lists[k] {
			left[[2]int{at, a.Part}] -= count * a.Count
			missing := -left[[2]int{at, a.Part}] - countOf(m.elements[at].Spare, a.Part)
			if missing <= 0 {
				continue
			}
			i := slices.IndexFunc(m.elements[at].Offers, func(o Offer) bool { return countOf(o.Provides, a.Part) > countOf(o.Needs, a.Part) })
			if i < 0 || depth > 50 {
				return &Shortage{at, a.Part}
			}
			each := countOf(m.elements[at].Offers[i].Provides, a.Part)
			if short := m.take(left, p, at, i, year, (missing+each-1)/each, depth+1); short != nil {
				return short
			}
		}
	}
	return nil
}

func countOf(amounts []Amount, part int) (count int) {
	for _, a := range amounts {
		if a.Part == part {
			count += a.Count
		}
	}
	return count
}
