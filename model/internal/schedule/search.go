package schedule

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// mostParts bounds the memory of a pass to some 200 MB.
const mostParts = 1 << 24

// search holds the needs of one question, and the memory of its passes.
//
// A pass takes the years in turn, and in each the pieces from the largest down. It offers a piece in
// bundles of 2^k, ..., 2, 1, so that a billion pieces take thirty steps. Each step takes time in
// proportion to the states.
type search struct {
	table *Table
	needs []float64 // by year, in the table's unit, and never falling

	limits
	sampled bool // this pass has dropped states that no other stands for

	states, spare []state // by rising size and least price
	parts         []part
	bundles       []Purchase
	reserves      []float64
}

// limits steer one pass.
type limits struct {
	width int // the most states, roughly
	// proving thins states so that the lower bound holds. Otherwise the most promising are kept, which finds better schedules.
	proving bool
	cutoff  float64             // only a price below it is of interest
	stop    func(work int) bool // may be nil
}

var quickPass = limits{width: quickWidth, cutoff: math.Inf(1)}

// state is a partial schedule. It also stands for smaller ones that were thinned out, of which the cheapest costs least.
type state struct {
	size, price, least float64
	part               int32
	grown              bool // it takes the bundle of this step, which has no part yet
}

// part is one bundle added to an earlier part. Part 0 is the empty schedule.
type part struct{ previous, bundle int32 }

// step is one bundle on offer.
type step struct {
	year        int
	size, price float64
	// Only a state that lacks more than least takes the bundle, and only one that then lacks no more than most goes on.
	least, most float64
	rate        float64 // the best price per unit that the year still offers
}

var searches = sync.Pool{New: func() any { return new(search) }}

func (t *Table) newSearch(needs []float64) *search {
	t.prepared.Do(t.prepare)
	s := searches.Get().(*search)
	s.table, s.needs = t, s.needs[:0]
	highest := 0.0
	for _, need := range needs {
		if t.whole {
			need = math.Ceil(need / t.unit)
		}
		highest = max(highest, need)
		s.needs = append(s.needs, highest)
	}
	return s
}

func (s *search) release() {
	const mostKept = 1 << 16
	if cap(s.parts) <= mostKept {
		s.table = nil
		searches.Put(s)
	}
}

// pass returns the last state of the cheapest schedule that it finds. Its prices
// are +Inf if none can cost less than the cutoff. It reports false if it had to give up.
func (s *search) pass(l limits) (last state, finished bool) {
	s.limits, s.sampled = l, false
	s.states, s.parts, s.bundles = append(s.states[:0], state{}), append(s.parts[:0], part{}), s.bundles[:0]
	for year := range s.needs {
		if len(s.states) > 0 && !s.coverYear(year) {
			return state{}, false
		}
	}
	last = state{price: math.Inf(1), least: math.Inf(1)}
	if len(s.states) > 0 {
		last = s.states[0]
	}
	if s.sampled {
		last.least = 0
	}
	return last, true
}

// coverYear leaves only states that cover a year's need. It reports false if it had to give up.
func (s *search) coverYear(year int) bool {
	need, pieces := s.needs[year], s.table.years[year].pieces
	lack := need - s.states[0].size
	if lack <= 0 {
		return true
	}
	most := func(p *piece) float64 { return min(p.most, math.Ceil(lack/p.size)) }
	s.reserves = append(s.reserves[:0], make([]float64, len(pieces))...) // all that the smaller pieces can supply
	for i := len(pieces) - 1; i > 0; i-- {
		s.reserves[i-1] = s.reserves[i] + most(&pieces[i])*pieces[i].size
	}
	margin := 0.0 // grows with each step, so that rounding never leaves a state with no way on
	for i := range pieces {
		p := &pieces[i]
		_, digits := math.Frexp(most(p))
		for count := math.Ldexp(1, digits-1); count >= 1; count /= 2 {
			margin += 1e-15 * need
			smaller := (count - 1) * p.size // the bundles of this piece that are still to come
			next := step{year: year, size: count * p.size, price: count * p.price, least: smaller, most: smaller + s.reserves[i] + margin, rate: p.rateAfter}
			if count > 1 {
				next.rate = min(next.rate, p.rate())
			}
			s.bundles = append(s.bundles, Purchase{Year: year, Piece: p.index, Count: int(count)})
			s.offer(&next)
			s.thin(&next)
			s.record()
			if s.stop != nil && (len(s.parts) > mostParts || s.stop(4*len(s.states)+1)) {
				return false
			}
			if len(s.states) == 0 || s.states[0].size >= need {
				return true
			}
		}
	}
	return true
}

// offer merges the states with those that take a bundle, and keeps those that no other beats.
func (s *search) offer(next *step) {
	need, final := s.needs[next.year], s.needs[len(s.needs)-1]
	old, merged, bounded := s.states, s.spare[:0], !math.IsInf(s.cutoff, 1)
	takers := 0
	for takers < len(old) && need-old[takers].size > next.least {
		takers++
	}
	for kept, grown := 0, 0; kept < len(old) || grown < takers; {
		var c state
		if grown < takers && (kept == len(old) || old[grown].size+next.size < old[kept].size) {
			from := &old[grown]
			c = state{min(final, from.size+next.size), from.price + next.price, from.least + next.price, from.part, true}
			grown++
		} else {
			c = old[kept]
			kept++
		}
		if need-c.size > next.most || bounded && c.least+s.leastToCome(next, c.size) >= s.cutoff {
			continue
		}
		top := len(merged) - 1
		if top >= 0 && merged[top].size == c.size && merged[top].least <= c.least {
			continue
		}
		for top >= 0 && merged[top].least >= c.least {
			top--
		}
		merged = append(merged[:top+1], c)
	}
	s.states, s.spare = merged, old
}

// leastToCome bounds what a state of this size has still to pay, by each year's best price per unit.
func (s *search) leastToCome(next *step, size float64) (price float64) {
	if lack := s.needs[next.year] - size; lack > 0 && !math.IsInf(next.rate, 1) {
		price, size = lack*next.rate, size+lack
	}
	for year := next.year + 1; year < len(s.needs); year++ {
		if lack := s.needs[year] - size; lack > 0 {
			price, size = price+lack*s.table.years[year].rate, size+lack
		}
	}
	return price
}

// thin keeps one state in each band of prices, if there are too many. A band is a power of two
// wide, so its edges stay put, and a proof loses precision only by the bundles that a state takes.
func (s *search) thin(next *step) {
	states := s.states
	if len(states) <= s.width {
		return
	}
	_, exponent := math.Frexp((states[len(states)-1].least - states[0].least) / float64(s.width))
	perBand, need, kept := math.Ldexp(1, -exponent), s.needs[next.year], states[:1]
	for _, c := range states[1:] {
		last := &kept[len(kept)-1]
		switch {
		case math.Floor(c.least*perBand) > math.Floor(last.least*perBand) || last.size < need && c.size >= need:
			kept = append(kept, c)
		case s.proving:
			c.least = last.least
			*last = c
		case c.price+s.leastToCome(next, c.size) <= last.price+s.leastToCome(next, last.size):
			*last = c
		}
	}
	s.states, s.sampled = kept, s.sampled || !s.proving
}

// record gives a part to the states that took the latest bundle.
func (s *search) record() {
	for i := range s.states {
		if c := &s.states[i]; c.grown {
			s.parts = append(s.parts, part{c.part, int32(len(s.bundles) - 1)})
			c.part, c.grown = int32(len(s.parts)-1), false
		}
	}
}

// purchases lists what a state of the latest pass has bought.
func (s *search) purchases(last state) []Purchase {
	var purchases []Purchase
	for at := last.part; at > 0; at = s.parts[at].previous {
		bundle, top := s.bundles[s.parts[at].bundle], len(purchases)-1
		if top >= 0 && purchases[top].Year == bundle.Year && purchases[top].Piece == bundle.Piece {
			purchases[top].Count += bundle.Count
		} else {
			purchases = append(purchases, bundle)
		}
	}
	slices.SortFunc(purchases, func(a, b Purchase) int { return cmp.Or(cmp.Compare(a.Year, b.Year), cmp.Compare(a.Piece, b.Piece)) })
	return purchases
}
