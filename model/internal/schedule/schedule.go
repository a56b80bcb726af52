// Package schedule finds the cheapest pieces to buy in each year, where what is
// bought stays and must cover a need in every year. No price may rise over the years.
//
// Since waiting costs nothing, a piece is bought only in a year that needs it. What
// carries over from a year is the capacity held, so it is enough to keep the
// schedules that no other beats in both capacity and price: Nemhauser and
// Ullmann's dynamic programming (search.go). Exchange arguments limit how many
// of each piece one year can want (year.go).
//
// Ordinary catalogs leave a few dozen such schedules. Where there are too many, a
// pass thins them out, and ever wider passes follow until a lower bound is close enough.
package schedule

import (
	"sync"

	"trunkline/model/internal/cover"
)

// The most schedules that a pass keeps.
const (
	quickWidth   = 128
	widestPass   = 1 << 21
	widthsGrowBy = 4
)

// rounding is the relative gain that the search for the cheapest schedule lets go.
const rounding = 1e-12

// Table answers needs for one list of pieces. It is safe for concurrent use.
type Table struct {
	capacities []float64
	price      func(piece, year int) float64
	// The rest is worked out at the first question, since most links are asked none.
	prepared sync.Once
	unit     float64 // the capacity of size 1
	whole    bool    // sizes are whole numbers
	years    []year
}

// New returns the table for at least one piece of positive capacity. Years count from 0.
func New(capacities []float64, years int, price func(piece, year int) float64) *Table {
	return &Table{capacities: capacities, price: price, years: make([]year, years)}
}

func (t *Table) prepare() {
	pieces := make([]cover.Piece, len(t.capacities))
	for i, capacity := range t.capacities {
		pieces[i].Capacity = capacity
	}
	t.unit, t.whole = cover.CommonUnit(pieces)
	for y := range t.years {
		t.years[y] = t.newYear(y)
	}
}

// Purchase is some pieces of one kind, bought in one year.
type Purchase struct {
	Year, Piece, Count int
}

// Schedule is what to buy and when.
type Schedule struct {
	Purchases []Purchase // by year, and then in the order of the pieces
	Exact     bool       // none that covers the same needs is cheaper

	price, least float64 // least bounds the price of the cheapest
}

// Estimate quickly returns the price of a schedule that covers needs, one for each
// year, and whether that is known to be the cheapest.
func (t *Table) Estimate(needs []float64) (price float64, exact bool) {
	s := t.newSearch(needs)
	defer s.release()
	last, _ := s.pass(quickPass)
	for part := last.part; part > 0; part = s.parts[part].previous {
		bundle := &s.bundles[s.parts[part].bundle]
		price += float64(bundle.Count) * t.price(bundle.Piece, bundle.Year)
	}
	return price, last.least >= last.price*(1-rounding)
}

// Near returns a schedule that is proved within [cover.Tolerance] of the cheapest. It reports false if stop or a
// lack of memory ended the proof. Stop is told the work since its last call, in units of about ten nanoseconds.
func (t *Table) Near(needs []float64, stop func(work int) bool) (Schedule, bool) {
	s := t.newSearch(needs)
	defer s.release()
	last, _ := s.pass(quickPass)
	return s.improve(Schedule{Purchases: s.purchases(last), price: last.price, least: last.least}, cover.Tolerance, stop)
}

// Cheapest goes on from what [Table.Near] gave for the same needs. If stop or a lack
// of memory ends the search, the schedule is the best so far, and not Exact.
func (t *Table) Cheapest(needs []float64, from Schedule, stop func(work int) bool) Schedule {
	s := t.newSearch(needs)
	defer s.release()
	best, _ := s.improve(from, t.precision(), stop)
	return best
}

// precision is the relative gain that an exact schedule may miss. Without a common
// unit, equally priced pieces can go on closing in on a need almost for ever.
func (t *Table) precision() float64 {
	if t.whole {
		return rounding
	}
	return 1e-9
}

// improve runs ever wider passes, by turns for a proof and for a better schedule, until the schedule is proved within a tolerance.
func (s *search) improve(best Schedule, tolerance float64, stop func(work int) bool) (Schedule, bool) {
	within := func(tolerance float64) bool { return best.least >= best.price/(1+tolerance) }
	for next := (limits{width: quickWidth, proving: true, stop: stop}); !within(tolerance) && next.width <= widestPass; next.proving = !next.proving {
		next.cutoff = best.price
		if next.proving {
			next.cutoff /= 1 + tolerance
		}
		last, finished := s.pass(next)
		if !finished {
			break
		}
		if next.proving {
			next.width *= widthsGrowBy
		}
		best.least = max(best.least, min(next.cutoff, last.least))
		if last.price < best.price {
			best.Purchases, best.price = s.purchases(last), last.price
		}
	}
	best.Exact = within(s.table.precision())
	return best, within(tolerance)
}
