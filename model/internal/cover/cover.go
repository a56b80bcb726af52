// Package cover finds the cheapest whole numbers of pieces whose capacities add
// up to a need: the unbounded covering knapsack.
//
// The answer is a staircase in the need. Far enough up, every step buys one more
// of the piece with the best price per unit, so the staircase repeats. A Table
// lists the steps up to that point, and answers any need by removing whole
// periods and searching the short list (steps.go).
//
// Where the steps are too many to list, needs beyond the list are answered by
// branch and bound (branch.go). Many pieces of nearly one price per unit defeat
// that too. Dynamic programming then finds the mix (dynamic.go), and a list of
// coarser steps gives quick estimates.
package cover

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// Tolerance is the share by which the mix of [Table.Near] may be dearer than the cheapest.
const Tolerance = 1e-4

// rounding is the relative difference below which two sums of prices count as equal.
const rounding = 1e-13

// Piece is something to buy. Capacity is positive, and Price is not negative.
type Piece struct {
	Capacity, Price float64
}

// piece is a Piece worth buying, sized in the table's unit.
type piece struct {
	size, price float64
	index       int // among the pieces given
}

func (p *piece) rate() float64 { return p.price / p.size }

// Mix is some number of each piece.
type Mix struct {
	Counts []int // in the order that the pieces were given
	Exact  bool  // no mix that covers the same need is cheaper

	size, price float64
}

// Table answers needs for one list of pieces. It is safe for concurrent use.
type Table struct {
	given []Piece
	cache *Cache
	// The rest is worked out at the first question, since a bill or a drawing asks none.
	prepared sync.Once
	pieces   []piece // by price per unit, the best first
	unit     float64 // the capacity of size 1
	whole    bool    // sizes are whole numbers
	largest  float64 // size
	staircase
	reserve []float64 // see reserves
}

func (t *Table) prepare() {
	t.unit, t.whole = CommonUnit(t.given)
	for i, p := range t.given {
		size := p.Capacity / t.unit
		if t.whole {
			size = math.Round(size)
		}
		t.pieces = append(t.pieces, piece{size: size, price: p.Price, index: i})
	}
	slices.SortStableFunc(t.pieces, func(a, b piece) int {
		rateA, rateB := a.rate(), b.rate()
		if math.Abs(rateA-rateB) > rounding*rateA {
			return cmp.Compare(rateA, rateB)
		}
		return cmp.Compare(b.size, a.size)
	})
	if t.pieces[0].price == 0 {
		t.pieces = t.pieces[:1]
	}
	for _, p := range t.pieces {
		t.largest = max(t.largest, p.size)
	}
	most := t.cache.mostSteps(len(t.pieces))
	list := newLister(t.pieces, t.largest)
	list.addExactSteps(most)
	if !list.periodic {
		t.reserve = t.reserves()
		if !t.branchesQuickly(list.exactUpTo) {
			list.addCoarseSteps(most)
		}
	}
	t.staircase = list.staircase
	t.steps = slices.Clone(t.steps)
}

// size returns a need in the table's unit.
func (t *Table) size(need float64) float64 {
	t.prepared.Do(t.prepare)
	if t.whole {
		return math.Ceil(need / t.unit)
	}
	return need
}

// Estimate quickly returns the price and capacity of a mix that covers need, and
// whether that is known to be the cheapest.
func (t *Table) Estimate(need float64) (price, capacity float64, exact bool) {
	if need <= 0 {
		return 0, 0, true
	}
	size := t.size(need)
	at, periods, ok := t.lookUp(size, &t.pieces[0])
	if !ok {
		found := t.branch(size, mostBranches)
		return found.price, found.size * t.unit, found.Exact
	}
	price, capacity = t.stepAt(at, periods)
	return price, capacity, size <= t.exactUpTo
}

// Below returns the price and capacity of the step under that of [Table.Estimate].
// Where the table does not list it, it returns need's own step.
func (t *Table) Below(need float64) (price, capacity float64) {
	if need <= 0 {
		return 0, 0
	}
	size := t.size(need)
	at, periods, ok := t.lookUp(size, &t.pieces[0])
	if !ok || at == 0 {
		price, capacity, _ = t.Estimate(need)
		return price, capacity
	}
	return t.stepAt(at-1, periods)
}

func (t *Table) stepAt(at int, periods float64) (price, capacity float64) {
	best := &t.pieces[0]
	return t.steps[at].price + periods*best.price, (t.steps[at].size + periods*best.size) * t.unit
}

// Near returns a mix that is proved within [Tolerance] of the cheapest, and no
// dearer than that of [Table.Estimate]. It reports false if stop or a lack of memory
// ended the proof. Stop is told the work since its last call, in units of about ten nanoseconds.
func (t *Table) Near(need float64, stop func(work int) bool) (Mix, bool) {
	mix := t.EstimatedMix(need)
	if mix.Exact {
		return mix, true
	}
	search := newSearch(t, t.size(need), mix, Tolerance, stop)
	proved := search.run(mostNearStates)
	return search.best, proved
}

// Cheapest goes on from a mix that covers need to the cheapest. If stop or a lack
// of memory ends the search, the mix is the best so far, and not Exact.
func (t *Table) Cheapest(need float64, from Mix, stop func(work int) bool) Mix {
	if from.Exact {
		return from
	}
	search := newSearch(t, t.size(need), from, t.precision(), stop)
	search.best.Exact = search.run(mostExactStates)
	return search.best
}

// Total returns the price and capacity of one of the table's mixes.
func (t *Table) Total(mix Mix) (price, capacity float64) { return mix.price, mix.size * t.unit }

// precision is the relative gain that the search for the cheapest mix lets go. Without a
// common unit, equally priced pieces can go on closing in on the need almost for ever.
func (t *Table) precision() float64 {
	if t.whole {
		return rounding
	}
	return 1e-9
}

// EstimatedMix returns the mix of [Table.Estimate].
func (t *Table) EstimatedMix(need float64) Mix {
	if need <= 0 {
		return Mix{Counts: make([]int, len(t.given)), Exact: true}
	}
	size := t.size(need)
	best := &t.pieces[0]
	at, periods, ok := t.lookUp(size, best)
	if !ok {
		return t.branch(size, mostBranches)
	}
	mix := Mix{
		Counts: make([]int, len(t.given)), Exact: size <= t.exactUpTo,
		size: t.steps[at].size + periods*best.size, price: t.steps[at].price + periods*best.price,
	}
	t.countStep(mix.Counts, at, periods)
	return mix
}

// countStep adds the pieces of a step to counts.
func (t *Table) countStep(counts []int, at int, periods float64) {
	counts[t.pieces[0].index] += int(periods)
	for ; at > 0; at = int(t.steps[at].previous) {
		step := &t.steps[at]
		p := &t.pieces[step.piece]
		counts[p.index] += int(math.Round((step.size - t.steps[step.previous].size) / p.size))
	}
}
