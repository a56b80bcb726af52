package hardware

import (
	"math"
	"math/rand/v2"
	"slices"
)

// network is a test case. Its methods know the rules, and nothing of the package's method.
type network struct {
	years int
	links []Link
	sites []Site
	needs [][]float64
}

const testParts = 8

// stock is, by element, the surplus of capacity and then of each part.
type stock [][1 + testParts]float64

func (n *network) market() *Market { return New(n.years, n.links, n.sites) }

func (n *network) offers(e int) []Offer {
	if e < len(n.links) {
		return n.links[e].Offers
	}
	return n.sites[e-len(n.links)].Offers
}

func (s stock) add(e int, amounts []Amount, count int) {
	for _, a := range amounts {
		s[e][1+a.Part] += float64(count * a.Count)
	}
}

func (n *network) spare() stock {
	s := make(stock, len(n.links)+len(n.sites))
	for e, l := range n.links {
		s.add(e, l.Spare, 1)
	}
	for e, site := range n.sites {
		s.add(len(n.links)+e, site.Spare, 1)
	}
	return s
}

func (n *network) buy(s stock, e int, o *Offer, count int) {
	s[e][0] += float64(count) * o.Capacity
	s.add(e, o.Provides, count)
	s.add(e, o.Needs, -count)
	if e < len(n.links) {
		for _, at := range n.links[e].Ends {
			s.add(len(n.links)+at, o.NeedsAtEnds, -count)
		}
	}
}

// short returns an element and the index in its stock of something that it lacks, or -1.
func (n *network) short(s stock, year int) (e, index int) {
	for e := range s {
		if n.needs[e] != nil && s[e][0] < n.needs[e][year]-1e-9 {
			return e, 0
		}
		for index := 1; index <= testParts; index++ {
			if s[e][index] < 0 {
				return e, index
			}
		}
	}
	return -1, 0
}

// cost returns what counts cost, or +Inf if they break a rule.
func (n *network) cost(counts [][][]int) (cost float64) {
	s := n.spare()
	for year := range n.years {
		for e := range s {
			for i, o := range n.offers(e) {
				if counts[e][i][year] < 0 {
					return math.Inf(1)
				}
				n.buy(s, e, &o, counts[e][i][year])
				cost += float64(counts[e][i][year]) * o.Prices[year]
			}
		}
		if e, _ := n.short(s, year); e >= 0 {
			return math.Inf(1)
		}
	}
	return cost
}

// brute returns the least cost under a ceiling with at most so many pieces, or the
// ceiling. Whatever is short in some year needs another piece in that year or before.
func (n *network) brute(ceiling float64, pieces int) float64 {
	stocks, closed := make([]stock, n.years), map[[3]int]bool{}
	for year := range stocks {
		stocks[year] = n.spare()
	}
	var visit func(cost float64, pieces int)
	visit = func(cost float64, pieces int) {
		if cost >= ceiling || pieces < 0 {
			return
		}
		for year, s := range stocks {
			e, index := n.short(s, year)
			if e < 0 {
				continue
			}
			for i, o := range n.offers(e) {
				helps := index == 0 && o.Capacity > 0 || slices.ContainsFunc(o.Provides, func(a Amount) bool { return 1+a.Part == index })
				for when := year; helps && when >= 0; when-- {
					key := [3]int{e, i, when}
					if closed[key] {
						continue
					}
					for _, later := range stocks[when:] {
						n.buy(later, e, &o, 1)
					}
					visit(cost+o.Prices[when], pieces-1)
					for _, later := range stocks[when:] {
						n.buy(later, e, &o, -1)
					}
					closed[key] = true
					defer delete(closed, key)
				}
			}
			return
		}
		ceiling = cost
	}
	visit(0, pieces)
	return ceiling
}

// drawer draws tiny cases. Half of them have cycles, and some have rising or zero
// prices, capacities with no common unit, or parts that nothing provides.
type drawer struct {
	*rand.Rand
	years          int
	cycles, rising bool
}

func newDrawer(seed int) drawer {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	return drawer{r, 1 + r.IntN(3), r.IntN(2) == 0, r.IntN(6) == 0}
}

func (d drawer) amounts(chance float64, from, to, most int) (amounts []Amount) {
	for part := from; part < to; part++ {
		if d.Float64() < chance {
			amounts = append(amounts, Amount{part, 1 + d.IntN(most)})
		}
	}
	return amounts
}

func (d drawer) offer(parts int, withCapacity bool) Offer {
	var o Offer
	if withCapacity {
		o.Capacity = []float64{2.5, 4, 7, 10, 10, 4, 10.0 / 3}[d.IntN(7)]
	}
	price := float64(d.IntN(15))
	for range d.years {
		o.Prices = append(o.Prices, price)
		price *= []float64{1, 0.8, 0.8, 0.6}[d.IntN(4)]
		if d.rising {
			price *= 1.4
		}
	}
	split := d.IntN(parts + 1)
	o.Provides, o.Needs = d.amounts(0.6, 0, split, 4), d.amounts(0.3, split, parts, 2)
	if d.cycles {
		o.Provides, o.Needs = d.amounts(0.45, 0, parts, 4), d.amounts(0.3, 0, parts, 2)
	}
	return o
}

func (d drawer) needs(most float64) (needs []float64) {
	for year := range d.years {
		needs = append(needs, math.Round(most*d.Float64()*float64(1+year)/float64(d.years))-1)
	}
	return needs
}

func (d drawer) site(offers int) Site {
	s := Site{Spare: d.amounts(0.35, 0, 3, 4)}
	for range offers {
		s.Offers = append(s.Offers, d.offer(3, d.IntN(2) == 0))
	}
	return s
}

func (d drawer) oneSite() *network {
	return &network{years: d.years, sites: []Site{d.site(2 + d.IntN(4))}, needs: [][]float64{d.needs(25)}}
}

func (d drawer) network() *network {
	n := &network{years: d.years, sites: []Site{d.site(3), d.site(3), d.site(3)}}
	for _, ends := range [][2]int{{0, 1}, {1, d.IntN(3)}} {
		l := Link{Ends: ends, Spare: d.amounts(0.3, 0, 1, 2)}
		for range 2 + d.IntN(2) {
			o := d.offer(d.IntN(2), d.IntN(6) > 0)
			o.NeedsAtEnds = d.amounts(0.45, 0, 2, 1)
			l.Offers = append(l.Offers, o)
		}
		n.links, n.needs = append(n.links, l), append(n.needs, d.needs(13))
	}
	n.needs = append(n.needs, nil, d.needs(4), nil)
	return n
}
