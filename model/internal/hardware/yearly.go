package hardware

import (
	"math"
	"slices"
)

// yearByYear returns good counts for several years from one-year programs, or nil. It
// buys the cheapest for one year, adds the cheapest for each later year, and takes for
// each earlier year the cheapest part of what the next holds.
func (p *program) yearByYear(needs []float64, anchor, work int) (counts []int, spent int) {
	held := make([][]int, p.years) // by year and item
	single := p.oneYear(func(it *item) float64 { return it.prices[anchor] })
	before := make([]int, len(p.items))
	for year := anchor; year < p.years; year++ {
		missing := single.surplus(before, needs[year*p.rows:][:p.rows])
		for row := range missing {
			missing[row] = -missing[row]
		}
		mix := single.branchAndBound(missing, work)
		spent += mix.work
		if mix.counts == nil {
			return nil, spent
		}
		for i, count := range before {
			mix.counts[i] += count
		}
		held[year], before = mix.counts, mix.counts
	}
	for year := anchor - 1; year >= 0; year-- {
		part, used := single.cheapestPart(held[year+1], needs[year*p.rows:][:p.rows], work)
		held[year], spent = part, spent+used
	}
	counts = make([]int, len(p.items)*p.years)
	for at := range counts {
		i, year := at/p.years, at%p.years
		counts[at] = held[year][i]
		if year > 0 {
			counts[at] -= held[year-1][i]
		}
	}
	return counts, spent
}

// cheapestPart returns the cheapest of some pieces that meet one year's needs, or all of them.
func (p *program) cheapestPart(pieces []int, needs []float64, work int) (part []int, spent int) {
	var kinds []int
	needs = slices.Clone(needs)
	for i, count := range pieces {
		if count > 0 {
			kinds, needs = append(kinds, i), append(needs, -float64(count))
		}
	}
	limited := &program{years: 1, rows: len(needs)}
	for k, i := range kinds {
		net := append(slices.Clone(p.items[i].net), make([]float64, len(kinds))...)
		net[p.rows+k] = -1
		limited.items = append(limited.items, item{net: net, prices: p.items[i].prices})
	}
	mix, part := limited.branchAndBound(needs, work), slices.Clone(pieces)
	if !math.IsInf(mix.cost, 1) {
		for k, i := range kinds {
			part[i] = mix.counts[k]
		}
	}
	return part, mix.work
}
