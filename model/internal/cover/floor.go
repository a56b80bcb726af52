package cover

import "math"

// floor bounds the price of a size from below, by the linear relaxation in which
// the number of pieces is whole.
//
// A mix has either as many pieces as the best one alone would need, or fewer. In the
// first case it can at best save by making some smaller, and in the second it must
// pay for making some larger. That closes the gap which the best price per unit
// leaves open where each piece has a base price, or all are of nearly one size.
type floor struct {
	best piece
	// saving is the most that a smaller piece saves for each unit that it lacks,
	// and surcharge the least that a larger one costs for each that it adds.
	saving, surcharge float64
	largest, cheapest float64 // the size and the price of any one piece
}

func newFloor(pieces []piece) floor {
	f := floor{best: pieces[0], surcharge: math.Inf(1), cheapest: math.Inf(1)}
	for _, p := range pieces {
		if p.rate() < f.best.rate() {
			f.best = p
		}
	}
	for _, p := range pieces {
		f.largest, f.cheapest = max(f.largest, p.size), min(f.cheapest, p.price)
		slope := (p.price - f.best.price) / (p.size - f.best.size)
		switch {
		case p.size < f.best.size:
			f.saving = max(f.saving, slope)
		case p.size > f.best.size:
			f.surcharge = min(f.surcharge, slope)
		}
	}
	return f
}

func (f *floor) at(size float64) float64 {
	if size <= 0 {
		return 0
	}
	count := math.Ceil(size / f.best.size)
	least := max(count*f.cheapest, count*f.best.price-f.saving*(count*f.best.size-size))
	fewer := count - 1
	if f.largest > f.best.size && fewer*f.largest >= size {
		least = min(least, fewer*f.best.price+f.surcharge*(size-fewer*f.best.size))
	}
	return least
}
