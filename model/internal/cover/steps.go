package cover

import (
	"math"
	"slices"
)

// maxSteps bounds a table at about 50 kB. Real price lists repeat within a few dozen steps.
const maxSteps = 2048

// step is a mix that no other beats in both size and price: an earlier step plus one piece.
type step struct {
	size, price     float64
	previous, piece int32
}

// listSteps lists the staircase from the bottom. Each piece keeps a cursor on the
// first step that it would lift above the last one, and the cheapest such sum is
// the next step.
//
// The price of a need depends only on the prices of needs up to one largest piece
// below it. So once the best piece has served a stretch that long, it serves for ever.
func (t *Table) listSteps() {
	t.steps = []step{{}}
	cursors := make([]int, len(t.pieces))
	largest := 0.0
	for _, p := range t.pieces {
		largest = max(largest, p.size)
	}
	lastWithoutBest := 0.0
	for len(t.steps) < maxSteps && !t.periodic {
		top := t.steps[len(t.steps)-1].size
		next := step{price: math.Inf(1)}
		for i, p := range t.pieces {
			for t.steps[cursors[i]].size+p.size <= top*(1+rounding/100) && cursors[i] < len(t.steps)-1 {
				cursors[i]++
			}
			from := &t.steps[cursors[i]]
			size, price := from.size+p.size, from.price+p.price
			if price < next.price*(1-rounding) || price <= next.price*(1+rounding) && size > next.size {
				next = step{size: size, price: price, previous: int32(cursors[i]), piece: int32(i)}
			}
		}
		t.steps = append(t.steps, next)
		if next.piece != 0 {
			lastWithoutBest = next.size
		}
		t.periodic = next.size-lastWithoutBest >= largest
	}
	t.steps = slices.Clone(t.steps)
}
