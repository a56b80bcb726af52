package hardware

import (
	"math"
	"slices"
)

// Floor prices one element on its own, with the price of parts moved from the items
// that provide them to the items that need them. An item that gives both capacity and
// parts keeps, as the price of its capacity, what its parts are not worth.
//
// Every valid purchase, for any loads, costs at least its counts at the Floors' Prices
// less all the Credits. So the cheapest cover of each element's capacity at these
// prices, summed over the network, less the Credits, is a lower bound.
type Floor struct {
	Prices [][]float64 // by offer and year of purchase; never negative
	// Parts is the price of each part that is needed from a year on.
	Parts map[int][]float64
	// Credit is what the spare parts are worth. It is due whether the element has load or not.
	Credit float64
}

// Floors returns the floor of each element. Many prices are valid, and it takes those
// that are tightest for the needs of a purchase, if like is not nil.
func (m *Market) Floors(like *Purchase) []Floor {
	floors := make([]Floor, len(m.links)+len(m.sites))
	for at, s := range m.sites {
		number := len(m.links) + at
		floors[number] = s.floor(s.program, ownPrices(s.offers), s.typicalNeeds(like, number), s.catalog.unlimited)
	}
	for i, l := range m.links {
		prices := ownPrices(l.offers)
		for offer, o := range l.offers {
			for _, a := range o.NeedsAtEnds {
				for k := range 2 {
					part := floors[len(m.links)+l.sites[k%len(l.sites)]].Parts[a.Part]
					addMultiple(prices[offer], part, float64(a.Count))
				}
			}
		}
		needs := l.typicalNeeds(like, i)
		for at := range needs {
			// A limit at the ends has no price to pass on, so it must not raise the others.
			if row := at % len(l.parts); row > 0 && row < l.own {
				needs[at] = math.Inf(-1)
			}
		}
		p := l.limitedTo(needs)
		unlimited := make([]bool, p.rows)
		unlimited[0] = p.unlimited(0)
		floors[i] = l.floor(p, prices, needs, unlimited)
	}
	return floors
}

func ownPrices(offers []Offer) [][]float64 {
	prices := make([][]float64, len(offers))
	for i, o := range offers {
		prices[i] = slices.Clone(o.Prices)
	}
	return prices
}

func (e *element) typicalNeeds(like *Purchase, number int) []float64 {
	if like == nil {
		return e.needs(nil)
	}
	return slices.Clone(like.needs[number])
}

// floor takes each year's dual prices of the element's rows, and moves those of its
// parts into the offers' prices. A little is added to the need for the rows that are
// wanted, so that they get a price even where nothing needs them yet.
func (e *element) floor(p *program, prices [][]float64, needs []float64, wanted []bool) Floor {
	const little = 1e-3
	f := Floor{Prices: prices, Parts: map[int][]float64{}}
	priced := &program{years: p.years, rows: p.rows}
	for i, it := range p.items {
		priced.items = append(priced.items, item{net: it.net, prices: slices.Clone(prices[i])})
	}
	for _, part := range e.parts[e.own:] {
		f.Parts[part] = make([]float64, p.years)
	}
	for year := range p.years {
		asked := needs[year*p.rows:][:p.rows]
		for row := range 1 + e.ends {
			if wanted[row] {
				asked[row] += little
			}
		}
		// The prices of this method are valid at every step, so it need not have succeeded.
		t, lines, scales := priced.oneYear(func(it *item) float64 { return it.holding(year) }).relaxation(asked)
		t.solve()
		for row := e.own; row < p.rows; row++ {
			price := t.dual(lines[row]) * scales[row] * (1 - rounding)
			f.Credit += price * e.spare[row]
			for from := range year + 1 {
				f.Parts[e.parts[row]][from] += price
				for i, it := range p.items {
					prices[i][from] -= price * it.net[row]
				}
			}
		}
	}
	for _, byYear := range prices {
		for year := range byYear {
			byYear[year] = max(0, byYear[year])
		}
	}
	return f
}
