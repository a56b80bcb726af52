package cover

import "math"

// mix is a number of each of a table's pieces.
type mix struct {
	counts      []float64
	size, price float64
}

// reserves returns, for each piece, the most size that the pieces after it need
// ever supply. Where k of one piece equal in size a whole number of a better
// piece, fewer than k are needed.
func (t *Table) reserves() []float64 {
	reserve := make([]float64, len(t.pieces))
	for i := len(t.pieces) - 1; i > 0; i-- {
		most := math.Inf(1)
		if t.whole {
			for _, better := range t.pieces[:i] {
				most = min(most, better.size/gcd(better.size, t.pieces[i].size)-1)
			}
		}
		reserve[i-1] = reserve[i] + most*t.pieces[i].size
	}
	return reserve
}

// branch covers size by depth-first branch and bound over the count of each piece.
func (t *Table) branch(size float64) mix {
	counts := make([]float64, 2*len(t.pieces))
	b := brancher{Table: t, need: size, trial: counts[:len(t.pieces)]}
	b.best = mix{counts: counts[len(t.pieces):], price: math.Inf(1)}
	// Without a common unit, equally priced pieces can go on closing in on the
	// need almost for ever, so gains below a part in 10^9 are let go.
	if b.tolerance = rounding; !t.whole {
		b.tolerance = 1e-9
	}
	b.visit(0, size, 0)
	return b.best
}

type brancher struct {
	*Table
	need, tolerance float64
	trial           []float64
	best            mix
}

func (b *brancher) visit(i int, missing, paid float64) {
	p := b.pieces[i]
	count := math.Ceil(missing / p.size)
	if price := paid + count*p.price; price < b.best.price {
		b.trial[i] = count
		clear(b.trial[i+1:])
		copy(b.best.counts, b.trial)
		b.best.size, b.best.price = b.need-missing+count*p.size, price
	}
	if i+1 == len(b.pieces) {
		return
	}
	nextRate := b.pieces[i+1].price / b.pieces[i+1].size
	for count--; count >= 0; count-- {
		rest, price := missing-count*p.size, paid+count*p.price
		if rest > b.reserve[i] || price+rest*nextRate >= b.best.price*(1-b.tolerance) {
			return
		}
		b.trial[i] = count
		b.visit(i+1, rest, price)
	}
}
