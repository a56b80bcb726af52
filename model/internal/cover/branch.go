package cover

import "math"

// Limits on the nodes of branch and bound.
const (
	quickBranches = 2_000   // for a need to count as easy
	mostBranches  = 100_000 // before any need is left to dynamic programming
)

// reserves returns, for each piece, the most size that the pieces after it need
// ever supply. Where k of one piece equal in size a whole number of a better
// piece, fewer than k are needed.
func (t *Table) reserves() []float64 {
	const mostCompared = 8
	reserve := make([]float64, len(t.pieces))
	for i := len(t.pieces) - 1; i > 0; i-- {
		most := math.Inf(1)
		if t.whole {
			for _, better := range t.pieces[:min(i, mostCompared)] {
				most = min(most, better.size/GCD(better.size, t.pieces[i].size)-1)
			}
		}
		reserve[i-1] = reserve[i] + most*t.pieces[i].size
	}
	return reserve
}

// branchesQuickly tries branch and bound on a sample of the sizes past the listed ones.
func (t *Table) branchesQuickly(listed float64) bool {
	for _, pieces := range []float64{0.13, 0.37, 0.83, 1.41, 2.72, 5.29, 17.6, 314.2} {
		size := listed + pieces*t.largest
		if t.whole {
			size = math.Ceil(size)
		}
		if !t.branch(size, quickBranches).Exact {
			return false
		}
	}
	return true
}

// branch covers size by depth-first branch and bound over the count of each
// piece. The mix is exact unless that takes more than so many nodes.
func (t *Table) branch(size float64, nodes int) Mix {
	counts := make([]int, 2*len(t.given))
	b := brancher{table: t, need: size, nodesLeft: nodes, trial: counts[:len(t.given)]}
	b.best = Mix{Counts: counts[len(t.given):], price: math.Inf(1)}
	b.visit(0, size, 0)
	b.best.Exact = b.nodesLeft > 0
	return b.best
}

type brancher struct {
	table     *Table
	need      float64
	nodesLeft int
	trial     []int // by piece, the best first
	best      Mix
}

func (b *brancher) visit(i int, missing, paid float64) {
	pieces := b.table.pieces
	p := pieces[i]
	count := math.Ceil(missing / p.size)
	if price := paid + count*p.price; price < b.best.price {
		b.trial[i] = int(count)
		clear(b.best.Counts)
		for j, taken := range b.trial[:i+1] {
			b.best.Counts[pieces[j].index] = taken
		}
		b.best.size, b.best.price = b.need-missing+count*p.size, price
	}
	b.nodesLeft--
	if i+1 == len(pieces) {
		return
	}
	nextRate, worthwhile := pieces[i+1].rate(), 1-b.table.precision()
	for count--; count >= 0 && b.nodesLeft > 0; count-- {
		rest, price := missing-count*p.size, paid+count*p.price
		if rest > b.table.reserve[i] || price+rest*nextRate >= b.best.price*worthwhile {
			return
		}
		b.trial[i] = int(count)
		b.visit(i+1, rest, price)
	}
}
