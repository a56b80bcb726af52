package hardware

import (
	"math"
	"slices"
)

const (
	mostRows   = 12
	mostStates = 400_000 // that one need may add to a table
	mostUnits  = 16_000  // of one row, so that sums stay within a state's range
)

// state is what is still needed of each row.
type state [mostRows]int16

// tables holds the least cost of one year's needs, by dynamic programming. It serves
// programs of whole numbers whose prices never rise, and whose rows are in an order
// in which items take up only rows after those that they provide.
type tables struct {
	*program
	net       []state  // by item
	providers [][]int  // by row
	taken     []bool   // by row: some item takes it up
	effects   []effect // by row×rows + other row

	byYear  []*table
	weights []float64 // by year, on its table's costs
	entries *int      // counts what is remembered
}

// effect is the most that the providers of one row do to another.
type effect struct {
	takes, gives           float64 // for each unit of the first row
	pieceTakes, pieceMoves float64 // by a single piece
}

// table is for one list of prices. Years whose prices are in proportion share one.
type table struct {
	prices []float64
	least  map[state]mix
	line   []mix // for states that need only row 0, as a link's mostly do, by that need
}

// mix is what a table keeps of the cheapest pieces for a state.
type mix struct {
	cost     float64 // +Inf if there are none
	last     int32   // what they add to the last row
	provider int32   // the first piece, among the providers of its row
}

// newTables returns nil for a program that tables cannot serve.
func newTables(p *program, entries *int) *tables {
	if p.rows > mostRows || len(p.items) > 64 {
		return nil
	}
	t := &tables{program: p, net: make([]state, len(p.items)), providers: make([][]int, p.rows), taken: make([]bool, p.rows), entries: entries}
	t.effects = make([]effect, p.rows*p.rows)
	for i, it := range p.items {
		takes := false
		for row, net := range it.net {
			if net != math.Round(net) || math.Abs(net) > mostUnits || net > 0 && takes || it.getsDearer() {
				return nil
			}
			t.net[i][row] = int16(net)
			if net > 0 {
				t.addProvider(row, i)
			} else if net < 0 {
				takes, t.taken[row] = true, true
			}
		}
	}
	for year := range p.years {
		t.addYear(year)
	}
	return t
}

func (t *tables) addProvider(row, item int) {
	t.providers[row] = append(t.providers[row], item)
	net := t.items[item].net
	for other, change := range net {
		e := &t.effects[row*t.rows+other]
		e.takes, e.gives = max(e.takes, -change/net[row]), max(e.gives, change/net[row])
		e.pieceTakes, e.pieceMoves = max(e.pieceTakes, -change), max(e.pieceMoves, math.Abs(change))
	}
}

func (t *tables) addYear(year int) {
	prices, weight := make([]float64, len(t.items)), math.SmallestNonzeroFloat64
	for i := range t.items {
		prices[i] = t.items[i].holding(year)
		weight = max(weight, prices[i])
	}
	for i := range prices {
		prices[i] /= weight
	}
	equal := func(a, b float64) bool { return math.Abs(a-b) <= rounding/4*a }
	shared := &table{prices: prices, least: map[state]mix{}, line: []mix{{}}}
	for _, earlier := range t.byYear {
		if slices.EqualFunc(earlier.prices, prices, equal) {
			shared = earlier
		}
	}
	t.byYear, t.weights = append(t.byYear, shared), append(t.weights, weight)
}

// states puts needs into one state for each year. It reports false if they could
// make too many states. That depends on the needs alone, never on what is remembered.
func (t *tables) states(needs []float64, into []state) bool {
	// By row, the most that the pieces bought for the rows so far take of it, change it
	// by, and add to it once it is met.
	var took, moved, gave [mostRows]float64
	for row := range t.rows {
		most := math.Inf(-1)
		for year := range t.years {
			need := max(needs[year*t.rows+row], -took[row])
			most, into[year][row] = max(most, need+took[row]), int16(max(-mostUnits, min(need, mostUnits)))
		}
		count := most
		for other := 0; other < t.rows && most > 0; other++ {
			e := &t.effects[row*t.rows+other]
			took[other] += math.Ceil(most*e.takes + e.pieceTakes)
			change := most*(e.takes+e.gives) + e.pieceMoves
			switch {
			case other <= row:
				gave[other] += change
			case t.taken[other]:
				moved[other] += change
				count *= 1 + moved[other]
			default:
				moved[other] += change
				count *= 1 + min(moved[other], max(0, needs[(t.years-1)*t.rows+other]))
			}
		}
		if count > mostStates {
			return false
		}
	}
	for row := range t.rows {
		if moved[row]+gave[row] > mostUnits || took[row] > mostUnits {
			return false
		}
	}
	return true
}

// floor returns a cost that no schedule for the years from one on can be under, given
// what is held. Each year is priced as if the others did not bind it. For the last
// year alone it is exact.
func (t *tables) floor(needs []state, from int, held *state) (cost float64) {
	for year := from; year < t.years; year++ {
		cost += t.weights[year] * t.least(t.byYear[year], &needs[year], held, math.Inf(1)).cost
	}
	return cost
}

// least returns the cheapest mix for what is left of needs after a supply. If that
// is not under a ceiling, it may return a floor instead that is not under it either.
func (t *tables) least(in *table, needs, supply *state, ceiling float64) mix {
	var left state
	first, last, onLine := -1, t.rows-1, true
	for row := range t.rows {
		need := needs[row] - supply[row]
		if need > 0 && len(t.providers[row]) == 0 {
			return mix{cost: math.Inf(1)}
		}
		if need > 0 && first < 0 {
			first = row
		}
		if need > 0 || first >= 0 && t.taken[row] {
			left[row], onLine = need, onLine && (row == 0 || need == 0)
		}
	}
	if first < 0 {
		return mix{}
	}
	if onLine {
		for len(in.line) <= int(left[0]) {
			in.line = append(in.line, t.cheapest(in, &state{int16(len(in.line))}, 0, 0))
			*t.entries++
		}
		return in.line[left[0]]
	}
	// The last row is mostly capacity, which the chassis bought for its slots covers
	// anyway. Then all needs for it share one entry.
	likeliest := 0
	if need := left[last]; first < last && need > 0 && !t.taken[last] {
		left[last] = 0
		without := t.entry(in, &left, first, 0)
		if without.last >= int32(need) || without.cost >= ceiling {
			return without
		}
		left[last], likeliest = need, int(without.provider)
	}
	return t.entry(in, &left, first, likeliest)
}

func (t *tables) entry(in *table, left *state, first, likeliest int) mix {
	best, known := in.least[*left]
	if !known {
		best = t.cheapest(in, left, first, likeliest)
		in.least[*left] = best
		*t.entries += 2
	}
	return best
}

// cheapest works out the mix for a state, whose first row in need is given. It
// tries that row's providers from the likeliest on.
func (t *tables) cheapest(in *table, left *state, first, likeliest int) mix {
	best := mix{cost: math.Inf(1)}
	providers := t.providers[first]
	for k := range providers {
		k = (k + likeliest) % len(providers)
		i := providers[k]
		if in.prices[i] >= best.cost {
			continue
		}
		rest := t.least(in, left, &t.net[i], best.cost-in.prices[i])
		if rest.cost < best.cost-in.prices[i] {
			best = mix{in.prices[i] + rest.cost, rest.last + int32(t.net[i][t.rows-1]), int32(k)}
		}
	}
	return best
}
