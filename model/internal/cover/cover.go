// Package cover finds the cheapest whole numbers of pieces whose capacities add
// up to a need: the unbounded covering knapsack, solved exactly.
//
// The answer is a staircase in the need. Far enough up, every step buys one more
// of the piece with the best price per unit, so the staircase repeats. A Table
// lists the steps up to that point, and answers any need by removing whole
// periods and searching the short list. Where the steps before it repeats are too
// many to list, needs beyond the list are answered by branch and bound.
package cover

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Piece is something to buy. Capacity is positive, and Price is not negative.
type Piece struct {
	Capacity, Price float64
}

// piece is a Piece worth buying, sized in the table's unit.
type piece struct {
	size, price float64
	index       int // among the pieces given
}

// Table answers needs for one list of pieces. It is safe for concurrent use.
type Table struct {
	given    int
	pieces   []piece // by price per unit, the best first
	unit     float64 // the capacity of size 1
	whole    bool    // sizes are whole numbers
	steps    []step
	periodic bool      // past the last step, adding pieces[0] is always right
	reserve  []float64 // see reserves
}

// New prepares a table for at least one piece.
func New(pieces []Piece) *Table {
	t := &Table{given: len(pieces)}
	t.unit, t.whole = commonUnit(pieces)
	for i, p := range pieces {
		size := p.Capacity / t.unit
		if t.whole {
			size = math.Round(size)
		}
		t.pieces = append(t.pieces, piece{size: size, price: p.Price, index: i})
	}
	slices.SortStableFunc(t.pieces, func(a, b piece) int {
		if rateA, rateB := a.price/a.size, b.price/b.size; math.Abs(rateA-rateB) > rounding*rateA {
			return cmp.Compare(rateA, rateB)
		}
		return cmp.Compare(b.size, a.size)
	})
	if t.pieces[0].price == 0 {
		t.pieces = t.pieces[:1]
	}
	t.listSteps()
	if !t.periodic {
		t.reserve = t.reserves()
	}
	return t
}

// rounding is the relative difference below which two sums of prices count as equal.
const rounding = 1e-13

// Cheapest returns the least price that covers need, and the capacity that it buys.
func (t *Table) Cheapest(need float64) (price, capacity float64) {
	if need <= 0 {
		return 0, 0
	}
	size := t.size(need)
	at, periods, ok := t.lookUp(size)
	if !ok {
		found := t.branch(size)
		return found.price, found.size * t.unit
	}
	return t.stepAt(at, periods)
}

// Below returns the price and capacity of the step under the one that covers need.
// Where the table does not list it, it returns need's own step.
func (t *Table) Below(need float64) (price, capacity float64) {
	if need <= 0 {
		return 0, 0
	}
	at, periods, ok := t.lookUp(t.size(need))
	if !ok || at == 0 {
		return t.Cheapest(need)
	}
	return t.stepAt(at-1, periods)
}

func (t *Table) stepAt(at int, periods float64) (price, capacity float64) {
	best := &t.pieces[0]
	return t.steps[at].price + periods*best.price, (t.steps[at].size + periods*best.size) * t.unit
}

// Counts returns how many of each piece [Table.Cheapest] buys.
func (t *Table) Counts(need float64) []int {
	counts := make([]int, t.given)
	if need <= 0 {
		return counts
	}
	size := t.size(need)
	at, periods, ok := t.lookUp(size)
	if !ok {
		for i, count := range t.branch(size).counts {
			counts[t.pieces[i].index] = int(count)
		}
		return counts
	}
	counts[t.pieces[0].index] = int(periods)
	for ; at > 0; at = int(t.steps[at].previous) {
		counts[t.pieces[t.steps[at].piece].index]++
	}
	return counts
}

func (t *Table) size(need float64) float64 {
	if t.whole {
		return math.Ceil(need / t.unit)
	}
	return need
}

// lookUp returns the step that covers size together with so many of the best piece.
func (t *Table) lookUp(size float64) (at int, periods float64, ok bool) {
	last := len(t.steps) - 1
	if beyond := size - t.steps[last].size; beyond > 0 {
		if !t.periodic {
			return 0, 0, false
		}
		periods = math.Ceil(beyond / t.pieces[0].size)
		size -= periods * t.pieces[0].size
	}
	for high := last; at < high; {
		if middle := (at + high) / 2; t.steps[middle].size < size {
			at = middle + 1
		} else {
			high = middle
		}
	}
	return at, periods, true
}

// commonUnit returns the largest decimal that divides every capacity. Capacities
// with too many digits, such as a third, have none.
func commonUnit(pieces []Piece) (unit float64, whole bool) {
	const mostDecimals, largestSize = 9, 1e13
	decimals := 0
	for _, p := range pieces {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(p.Capacity, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
	}
	if decimals > mostDecimals {
		return 1, false
	}
	scale := math.Pow10(decimals)
	for _, p := range pieces {
		if p.Capacity*scale > largestSize {
			return 1, false
		}
		unit = gcd(unit, math.Round(p.Capacity*scale))
	}
	return unit / scale, true
}

func gcd(a, b float64) float64 {
	for b != 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

// Cache shares one table among equal lists of pieces. The zero value is ready.
type Cache struct {
	tables map[string]*Table
}

// Table returns the table for pieces.
func (c *Cache) Table(pieces []Piece) *Table {
	var key []byte
	for _, p := range pieces {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(p.Capacity))
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(p.Price))
	}
	table := c.tables[string(key)]
	if table == nil {
		if c.tables == nil {
			c.tables = map[string]*Table{}
		}
		table = New(pieces)
		c.tables[string(key)] = table
	}
	return table
}
