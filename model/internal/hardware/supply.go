package hardware

import (
	"math"
	"slices"
)

// The questions in this file are about one year's needs, and know no prices.

// anyMix returns the first mix found that meets needs.
func (p *program) anyMix(needs []float64) schedule {
	return p.oneYear(func(*item) float64 { return 1 }).branchAndBound(needs, 0)
}

// unlimited reports whether any amount of a row can be had without spare parts.
func (p *program) unlimited(row int) bool {
	needs := make([]float64, p.rows)
	needs[row] = p.largest(row)
	t, _, _ := p.oneYear(func(*item) float64 { return 1 }).relaxation(needs)
	return t.solve()
}

// largest returns the most that one piece adds to a row, or 1 if none adds to it.
func (p *program) largest(row int) (net float64) {
	for _, it := range p.items {
		net = max(net, it.net[row])
	}
	if net == 0 {
		return 1
	}
	return net
}

// most returns the most of a limited row that can be left over, spare parts included.
func (p *program) most(row int, spare []float64, whole bool) float64 {
	if slices.Max(spare) == 0 {
		return 0
	}
	single, needs := p.oneYear(func(*item) float64 { return 1 }), make([]float64, p.rows)
	for r := range needs {
		needs[r] = -spare[r]
	}
	reached, beyond := spare[row], math.Inf(1)
	for whole && beyond-reached > 1 || !whole && beyond > reached*(1+1e-8) && beyond > 1e-7*p.largest(row) {
		if reached > 1e15*p.largest(row) {
			return math.Inf(1)
		}
		asked := min(2*reached+p.largest(row), (reached+beyond)/2)
		if whole {
			asked = math.Ceil(asked)
		}
		needs[row] = asked - spare[row]
		switch mix := p.anyMix(needs); {
		case mix.counts != nil:
			reached = asked + single.surplus(mix.counts, needs)[row]
		case mix.proved:
			beyond = asked
		default:
			reached = asked
		}
	}
	return reached
}

// withGaps returns a program in which offers are free, and after them comes an item
// for each row that makes up for its lack, at a price.
func (p *program) withGaps(price func(row int) float64) *program {
	gaps := p.oneYear(func(*item) float64 { return 0 })
	for row := range p.rows {
		it := item{net: make([]float64, p.rows), prices: []float64{price(row)}}
		it.net[row] = 1
		if row == 0 {
			it.net[row] = p.largest(row)
		}
		gaps.items = append(gaps.items, it)
	}
	return gaps
}

// lackingRow returns the row to blame for needs that cannot be met. It prefers the
// end of a chain: the slot that nothing provides, rather than the card's ports.
func (p *program) lackingRow(needs []float64) int {
	gaps := p.withGaps(func(row int) float64 {
		switch {
		case !slices.ContainsFunc(p.items, func(it item) bool { return it.net[row] > 0 }):
			return 1
		case row > 0:
			return 1e4
		default:
			return 1e8
		}
	})
	if mix := gaps.branchAndBound(needs, roughWork); mix.counts != nil {
		if row := slices.IndexFunc(mix.counts[len(p.items):], func(count int) bool { return count > 0 }); row >= 0 {
			return row
		}
	}
	return slices.Index(needs, slices.Max(needs))
}

// lack measures how far needs are from being met, as a whole number from 1 up. It
// counts the parts that are asked for, so that it falls with each one given up.
func (p *program) lack(needs []float64) (lack float64, work int) {
	gaps := p.withGaps(func(row int) float64 {
		if needs[row] > 0 {
			return 1
		}
		return 1e6
	})
	t, _, _ := gaps.relaxation(needs)
	t.solve()
	return 1 + math.Round(16*t.cost()), 300 + t.work
}
