package cover

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Limits on the states of a search, which take about 100 bytes each.
const (
	mostShuffledStates = 1 << 9
	mostExactStates    = 1 << 21
	mostNearStates     = 1 << 24 // no mix is given without this proof
)

// search covers one size by Nemhauser and Ullmann's dynamic programming. It takes
// the pieces in turn, and keeps the partial mixes that no other beats in both size
// and price, and that could still lead to a gain. Each piece takes time in
// proportion to their number.
//
// Partial mixes are also completed from the table's steps. Where prices are in
// proportion, a thousand of each then hit one size in a million.
type search struct {
	table      *Table
	pieces     []piece // in the order of their turns
	floor      floor
	size       float64
	tolerance  float64 // the relative gain that is let go
	stop       func(work int) bool
	stopped    bool
	mostStates int

	best   Mix
	cutoff float64 // only a price below it is a gain

	// Every mix in the window holds base of the best piece. States count from there.
	base, basePrice, missing float64
	states, spare            []state // by rising size and price
	parts                    []part
}

// state is a partial mix. It also stands for smaller ones of nearly its price,
// of which the cheapest costs least.
type state struct {
	size, price, least float64
	part               int32
}

// part is one piece added to an earlier part. Part 0 is the empty mix.
type part struct{ previous, index int32 }

func newSearch(t *Table, size float64, from Mix, tolerance float64, stop func(work int) bool) *search {
	from.Counts = slices.Clone(from.Counts)
	return &search{
		table: t, floor: newFloor(t.pieces), size: size, tolerance: tolerance, stop: stop,
		best: from, cutoff: from.price / (1 + tolerance),
	}
}

// run reports whether it has proved its best mix within the tolerance. Pieces
// of like size make like sums, so a short search in random order comes first.
func (s *search) run(mostStates int) bool {
	if s.closed() {
		return true
	}
	s.pieces, s.mostStates = s.promising(), mostShuffledStates
	others := s.pieces[1:]
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	if s.searchWindows() {
		return true
	}
	s.pieces, s.mostStates = s.promising(), mostStates
	return s.searchWindows()
}

// promising returns the best piece, and the others that could be part of a gain.
func (s *search) promising() []piece {
	pieces := []piece{s.table.pieces[0]}
	for _, p := range s.table.pieces[1:] {
		if s.leastWith(p) < s.cutoff {
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// searchWindows varies ever more of the best piece, since a large size takes
// mostly that. It reports false if it had to give up.
func (s *search) searchWindows() bool {
	best := &s.table.pieces[0]
	for window := 4.0; !s.closed(); window *= 4 {
		s.base = max(0, math.Ceil(s.size/best.size)-window)
		s.basePrice, s.missing = s.base*best.price, s.size-s.base*best.size
		if !s.searchWindow() {
			return false
		}
		rest := s.missing + best.size // with one fewer than the base
		if s.base == 0 || rest > s.table.reserve[0] || s.basePrice-best.price+rest*s.table.pieces[1].rate() >= s.cutoff {
			break
		}
	}
	return true
}

// leastWith bounds the price of the mixes that have a piece.
func (s *search) leastWith(p piece) float64 { return p.price + s.floor.at(s.size-p.size) }

func (s *search) closed() bool { return s.floor.at(s.size) >= s.cutoff }

// spend counts work, and reports whether to go on.
func (s *search) spend(work int) bool {
	s.stopped = s.stopped || s.stop(work)
	return !s.stopped
}

// searchWindow reports false if it had to give up.
func (s *search) searchWindow() bool {
	s.states, s.parts = append(s.states[:0], state{}), append(s.parts[:0], part{})
	const lookUpWork = 4
	filled := 0
	for i, p := range s.pieces {
		if s.leastWith(p) >= s.cutoff {
			continue
		}
		s.fillWith(p)
		if !s.spend(len(s.pieces)+len(s.states)) || !s.add(p, newFloor(s.pieces[i:])) {
			return false
		}
		if 2*len(s.states) > 3*filled {
			filled = len(s.states)
			if !s.spend(lookUpWork * filled) {
				return false
			}
			s.fillWithSteps()
		}
		if s.closed() || len(s.states) == 0 {
			break
		}
	}
	return true
}

// fillWith completes each state with one kind of piece alone, which spares listing
// every count of a small one.
func (s *search) fillWith(p piece) {
	for _, from := range s.states {
		count := math.Ceil((s.missing - from.size) / p.size)
		if count < 2 {
			return
		}
		if price := from.price + count*p.price; s.gains(price) {
			s.record(from.size+count*p.size, price, from.part)
			s.best.Counts[p.index] += int(count)
		}
	}
}

// add merges the states with those that take one more of a piece, by rising price.
// Rest is the floor of the pieces still to come. It reports false if it had to give up.
func (s *search) add(p piece, rest floor) bool {
	const batch = 256
	old, merged, top := s.states, s.spare[:0], -1.0
	for extended := 0; len(old) > 0 || extended < len(merged); {
		var next state
		grown := extended < len(merged) && (len(old) == 0 || merged[extended].least+p.price < old[0].least)
		if grown {
			from := &merged[extended]
			next = state{from.size + p.size, from.price + p.price, from.least + p.price, from.part}
			extended++
		} else {
			next, old = old[0], old[1:]
		}
		if next.size <= top || s.basePrice+next.least+rest.at(s.missing-next.size) >= s.cutoff {
			continue
		}
		if grown {
			s.parts = append(s.parts, part{next.part, int32(p.index)})
			next.part = int32(len(s.parts) - 1)
		}
		if next.size >= s.missing {
			if s.gains(next.price) {
				s.record(next.size, next.price, next.part)
			}
			break // the rest are dearer
		}
		top = next.size
		// A state that has been extended must stay, or its successor would never be.
		last := len(merged) - 1
		if extended <= last && s.standsFor(next, merged[last]) {
			next.least = merged[last].least
			merged[last] = next
			continue
		}
		merged = append(merged, next)
		if len(merged) > s.mostStates || len(s.parts) > 8*s.mostStates || len(merged)%batch == 0 && !s.spend(2*batch) {
			return false
		}
	}
	s.states, s.spare = merged, s.states
	return true
}

// standsFor reports whether a larger state is close enough in price to replace a
// smaller one. It takes half of the tolerance, so that bounds still prune.
func (s *search) standsFor(larger, smaller state) bool {
	return larger.price-smaller.least <= s.tolerance/2*(s.basePrice+smaller.least)
}

// fillWithSteps completes each state with the listed step that covers the rest.
func (s *search) fillWithSteps() {
	t := s.table
	best := &t.pieces[0]
	for _, from := range s.states {
		at, periods, ok := t.lookUp(s.missing-from.size, best)
		price := from.price + t.steps[at].price + periods*best.price
		if ok && s.gains(price) {
			s.record(from.size+t.steps[at].size+periods*best.size, price, from.part)
			t.countStep(s.best.Counts, at, periods)
		}
	}
}

func (s *search) gains(price float64) bool { return s.basePrice+price < s.best.price }

// record takes the base and a state's part as the best mix.
func (s *search) record(size, price float64, part int32) {
	best := &s.table.pieces[0]
	clear(s.best.Counts)
	s.best.Counts[best.index] = int(s.base)
	for ; part > 0; part = s.parts[part].previous {
		s.best.Counts[s.parts[part].index]++
	}
	s.best.size, s.best.price = s.base*best.size+size, s.basePrice+price
	s.cutoff = s.best.price / (1 + s.tolerance)
}
