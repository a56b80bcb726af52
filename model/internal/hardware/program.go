package hardware

import (
	"math"
	"slices"
)

// rounding is the relative difference below which two costs count as equal.
const rounding = 1e-9

// item is an offer in terms of rows. A row is capacity or one part.
type item struct {
	net    []float64 // what a piece adds to each row; negative for what it takes up
	prices []float64 // by year
}

// getsDearer reports whether it can pay to buy the item before it is needed.
func (it *item) getsDearer() bool {
	for year := 1; year < len(it.prices); year++ {
		if it.prices[year] > it.prices[year-1] {
			return true
		}
	}
	return false
}

// program is the problem of one element: the cheapest pieces that cover every row's
// need in every year. Needs are indexed by year×rows + row, and may be negative.
// Counts are indexed by item×years + the year of purchase.
type program struct {
	years, rows int
	items       []item
}

// schedule is an answer to a program.
type schedule struct {
	counts []int
	cost   float64 // +Inf if none was found
	proved bool
	work   int
}

func (p *program) cost(counts []int) (cost float64) {
	for at, count := range counts {
		cost += float64(count) * p.items[at/p.years].prices[at%p.years]
	}
	return cost
}

// surplus returns what pieces leave of each row in each year.
func (p *program) surplus(counts []int, needs []float64) []float64 {
	left := make([]float64, len(needs))
	for at, count := range counts {
		for year := at % p.years; count != 0 && year < p.years; year++ {
			for row, net := range p.items[at/p.years].net {
				left[year*p.rows+row] += float64(count) * net
			}
		}
	}
	for at, need := range needs {
		left[at] -= need
	}
	return left
}

func (p *program) covers(counts []int, needs []float64) bool {
	return !slices.ContainsFunc(p.surplus(counts, needs), func(left float64) bool { return left < 0 })
}

// postpone moves each piece to the last year that it is needed, or drops it, where that saves money.
func (p *program) postpone(counts []int, needs []float64) {
	left := p.surplus(counts, needs)
	for year := range p.years {
		spare := left[year*p.rows:][:p.rows]
		for moved := true; moved; {
			moved = false
			for i, it := range p.items {
				at, last := i*p.years+year, year == p.years-1
				count := float64(counts[at])
				for row, net := range it.net {
					if net > 0 {
						count = min(count, math.Floor(spare[row]/net))
					}
				}
				if count <= 0 || !last && it.prices[year+1] > it.prices[year] {
					continue
				}
				counts[at] -= int(count)
				if !last {
					counts[at+1] += int(count)
				}
				for row, net := range it.net {
					spare[row] -= count * net
				}
				moved = true
			}
		}
	}
}

// relaxation returns the program with fractions allowed, and the line and scale of
// each need in it. A need of -Inf is left out, and has line 0.
func (p *program) relaxation(needs []float64) (t *tableau, lines []int, scales []float64) {
	var prices []float64
	for _, it := range p.items {
		prices = append(prices, it.prices...)
	}
	t, lines, scales = newTableau(prices), make([]int, len(needs)), make([]float64, len(needs))
	weights := make([]float64, len(prices))
	for at, need := range needs {
		if math.IsInf(need, -1) {
			continue
		}
		clear(weights)
		for i, it := range p.items {
			for year := 0; year <= at/p.rows; year++ {
				weights[i*p.years+year] = it.net[at%p.rows]
			}
		}
		lines[at], scales[at] = t.require(weights, need)
	}
	return t, lines, scales
}

// oneYear returns the program of a single year, at other prices.
func (p *program) oneYear(price func(it *item) float64) *program {
	single := &program{years: 1, rows: p.rows}
	for _, it := range p.items {
		single.items = append(single.items, item{net: it.net, prices: []float64{price(&it)}})
	}
	return single
}

// holding returns what it costs to have a piece in a year rather than from the next.
// Summed from the year of purchase, it is the lowest price up to that year.
func (it *item) holding(year int) float64 {
	lowest := slices.Min(it.prices[:year+1])
	if year+1 == len(it.prices) {
		return lowest
	}
	return max(0, lowest-it.prices[year+1])
}
