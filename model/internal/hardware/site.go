package hardware

import (
	"encoding/binary"
	"math"
)

type site struct {
	element
	catalog *catalog
	factor  float64   // on the catalog's prices
	most    []float64 // by row for needs at ends: how many links can get at any price
	links   []int
}

// catalog is the program of all sites whose offers differ only by a price factor.
type catalog struct {
	*program
	unlimited []bool // by row
	// By row for needs at ends:
	rates  [][]float64 // the price of a part in each year, when bought in bulk
	single []float64   // the price of the first one
}

// newSite shares a catalog with an earlier site if it can.
func newSite(years int, given Site, endParts []int, catalogs map[string]*catalog) *site {
	s := &site{element: newElement(years, given.Offers, given.Spare, endParts, true), factor: math.SmallestNonzeroFloat64}
	for _, o := range given.Offers {
		s.factor = max(s.factor, o.Prices[0])
	}
	if s.factor == math.SmallestNonzeroFloat64 {
		s.factor = 1
	}
	key := binary.AppendUvarint(nil, uint64(s.program.rows))
	for _, it := range s.program.items {
		for year, price := range it.prices {
			// The last bits are those that the factor has rounded.
			const dropped = 1<<12 - 1
			bits := (math.Float64bits(price/s.factor) + dropped/2) &^ dropped
			it.prices[year], key = math.Float64frombits(bits), binary.BigEndian.AppendUint64(key, bits)
		}
		for _, net := range it.net {
			key = binary.BigEndian.AppendUint64(key, math.Float64bits(net))
		}
	}
	if catalogs[string(key)] == nil {
		catalogs[string(key)] = newCatalog(s.program, s.ends)
	}
	s.catalog = catalogs[string(key)]
	s.program = s.catalog.program
	s.most = make([]float64, 1+s.ends)
	for row := 1; row <= s.ends; row++ {
		s.most[row] = math.Inf(1)
		if !s.catalog.unlimited[row] {
			s.most[row] = s.program.most(row, s.spare, true)
		}
	}
	return s
}

func newCatalog(p *program, ends int) *catalog {
	c := &catalog{program: p, rates: make([][]float64, 1+ends), single: make([]float64, 1+ends)}
	for row := range p.rows {
		c.unlimited = append(c.unlimited, p.unlimited(row))
	}
	for row := 1; row <= ends; row++ {
		// A limited part is priced as if there were enough spare parts to make it.
		needs := make([]float64, p.rows)
		for other := range needs {
			if !c.unlimited[row] && !c.unlimited[other] {
				needs[other] = math.Inf(-1)
			}
		}
		needs[row] = 1
		c.rates[row] = make([]float64, p.years)
		for year := range p.years {
			t, _, _ := p.oneYear(func(it *item) float64 { return it.prices[year] }).relaxation(needs)
			if t.solve() {
				c.rates[row][year] = max(0, t.cost())
			}
		}
		first := p.oneYear(func(it *item) float64 { return it.prices[0] }).branchAndBound(needs, roughWork)
		if first.counts != nil {
			c.single[row] = first.cost
		}
	}
	return c
}
