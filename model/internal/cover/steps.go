package cover

import "math"

// staircase is a list of mixes, each larger and dearer than the one before.
type staircase struct {
	steps     []step
	periodic  bool    // past the last step, it goes on by adding the best piece
	exactUpTo float64 // the size up to which it gives the cheapest mixes; may be +Inf
}

// step is an earlier step plus one piece, or several of a piece that is too small for a step.
type step struct {
	size, price     float64
	previous, piece int32
}

// lookUp returns the step that covers size together with so many of the best piece.
func (s *staircase) lookUp(size float64, best *piece) (at int, periods float64, ok bool) {
	last := len(s.steps) - 1
	if beyond := size - s.steps[last].size; beyond > 0 {
		if !s.periodic {
			return 0, 0, false
		}
		periods = math.Ceil(beyond / best.size)
		size -= periods * best.size
	}
	for high := last; at < high; {
		middle := (at + high) / 2
		if s.steps[middle].size < size {
			at = middle + 1
		} else {
			high = middle
		}
	}
	return at, periods, true
}

// lister lists a staircase from the bottom. Each piece keeps a cursor on the first
// step that it would lift above the last one, and the cheapest such sum is the next step.
type lister struct {
	staircase
	pieces  []piece
	largest float64
	cursors []int
}

func newLister(pieces []piece, largest float64) *lister {
	return &lister{staircase: staircase{steps: []step{{}}}, pieces: pieces, largest: largest, cursors: make([]int, len(pieces))}
}

func (l *lister) top() float64 { return l.steps[len(l.steps)-1].size }

// addExactSteps lists steps until they repeat, or are too many.
//
// The price of a need depends only on the prices of needs up to one largest piece
// below it. So once the best piece has served a stretch that long, it serves for ever.
func (l *lister) addExactSteps(most int) {
	lastWithoutBest := 0.0
	for len(l.steps) < most {
		next := l.addStepAbove(l.top() * (1 + rounding/100))
		if next.piece != 0 {
			lastWithoutBest = next.size
		}
		if next.size-lastWithoutBest >= l.largest {
			l.periodic, l.exactUpTo = true, math.Inf(1)
			return
		}
	}
	l.exactUpTo = l.top()
}

// addCoarseSteps goes on with steps of a least width, far enough that adding the
// best piece to them serves any need well.
func (l *lister) addCoarseSteps(most int) {
	end := max(3*l.largest, 2*l.top())
	growth := math.Pow(end/l.top(), 1/float64(most))
	for l.top() < end {
		l.addStepAbove(l.top() * growth)
	}
	l.periodic = true
}

func (l *lister) addStepAbove(size float64) step {
	steps, next := l.steps, step{price: math.Inf(1)}
	for i, p := range l.pieces {
		at := l.cursors[i]
		if steps[at].price+p.price > next.price*(1+rounding) {
			continue // moving the cursor would only make it dearer
		}
		for steps[at].size+p.size <= size && at < len(steps)-1 {
			at++
		}
		l.cursors[i] = at
		sum := step{size: steps[at].size + p.size, price: steps[at].price + p.price, previous: int32(at), piece: int32(i)}
		if sum.size <= size {
			count := math.Floor((size-steps[at].size)/p.size) + 1
			sum.size, sum.price = steps[at].size+count*p.size, steps[at].price+count*p.price
		}
		if sum.price < next.price*(1-rounding) || sum.price <= next.price*(1+rounding) && sum.size > next.size {
			next = sum
		}
	}
	l.steps = append(l.steps, next)
	return next
}
