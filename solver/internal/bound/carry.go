package bound

import (
	"math"

	"trunkline/solver/internal/quick"
)

// total describes the items of a lane together.
type total struct{ weight, paid, largest float64 }

func totalOf(items []item) (t total) {
	for i := range items {
		it := &items[i]
		t.weight, t.paid, t.largest = t.weight+it.most*it.weight, t.paid+it.most*it.price, quick.Max(t.largest, it.smallest)
	}
	return t
}

// addEarnings adds what one lane pays to each option. Carried says that those in use know their thresholds.
func (g *program) addEarnings(p *subproblem, j int, carried bool) {
	l := &p.lanes[j]
	all := totalOf(l.items)
	for i := range p.options {
		o := &p.options[i]
		if o.room == 0 || !l.openTo(o.orientation) {
			continue
		}
		room, paid := o.room-l.base, all.paid
		if all.weight > room {
			if o.share == 0 || !carried {
				o.thresholds[j] = g.threshold(l.items, room)
			}
			paid = paidAbove(l.items, room, o.thresholds[j])
			g.work += len(l.items) / 4
		}
		o.earned += paid + l.rate.now*(o.filled-l.base)
	}
	g.work += len(l.items)/4 + len(p.options)
}

// paidAbove bounds what items pay for some room. The bound is exact at the right threshold.
func paidAbove(items []item, room, threshold float64) float64 {
	paid := threshold * room
	for i := range items {
		if it := &items[i]; it.smallest <= room {
			paid += it.most * quick.Max(0, it.price-threshold*it.weight)
		}
	}
	return paid
}

type weighed struct{ density, weight float64 }

// threshold returns the price per unit of the item that fills some room, by quickselect.
func (g *program) threshold(items []item, room float64) float64 {
	left := g.densities[:0]
	for i := range items {
		if it := &items[i]; it.smallest <= room && it.weight > 0 {
			left = append(left, weighed{it.price / it.weight, it.most * it.weight})
		}
	}
	g.densities = left
	g.work += len(items)
	for len(left) > 0 {
		pivot := left[len(left)/2].density
		above, below, heavy, level := 0, len(left), 0.0, 0.0
		for i := 0; i < below; {
			switch w := left[i]; {
			case w.density > pivot:
				left[i], left[above] = left[above], w
				above, heavy, i = above+1, heavy+w.weight, i+1
			case w.density < pivot:
				below--
				left[i], left[below] = left[below], w
			default:
				level, i = level+w.weight, i+1
			}
		}
		switch {
		case heavy > room:
			left = left[:above]
		case heavy+level > room:
			return pivot
		default:
			left, room = left[below:], room-heavy-level
		}
	}
	return 0
}

// carry lowers the prices of the items that a share of an option takes, and returns the price per unit at which its
// room is full. No price falls below that, so items that tie share the room, and do not take turns in it.
func (g *program) carry(l *lane, all total, room, share, threshold float64) float64 {
	items := l.items
	if all.weight > room {
		threshold = g.level(items, room, share, threshold)
	} else {
		threshold = 0
	}
	for i := range items {
		if it := &items[i]; it.smallest <= room {
			it.price -= quick.Min(it.stepSize*share*it.most, quick.Max(0, it.price-threshold*it.weight))
		}
	}
	g.work += len(items) / 4
	return threshold
}

// level finds that price by Newton's method from a guess, kept within a shrinking range.
func (g *program) level(items []item, room, share, guess float64) float64 {
	low, high, triedZero := 0.0, math.Inf(1), false
	for range 8 {
		taken, slope, up, down := 0.0, 0.0, math.Inf(1), 0.0
		for i := range items {
			it := &items[i]
			if it.smallest > room || it.weight == 0 {
				continue
			}
			over, full := it.price-guess*it.weight, it.stepSize*share*it.most
			switch {
			case over >= full:
				taken, up = taken+it.most*it.weight, quick.Min(up, (it.price-full/2)/it.weight)
			case over > 0:
				rate := it.most * it.weight / full
				taken, slope = taken+rate*over, slope+rate*it.weight
			default:
				down = quick.Max(down, (it.price-full/2)/it.weight)
			}
		}
		g.work += len(items) / 2
		excess := taken - room
		triedZero = triedZero || guess == 0
		if math.Abs(excess) <= 0.003*room || guess == 0 && excess < 0 {
			return guess
		}
		next := down
		if excess > 0 {
			low, next = guess, up
		} else {
			high = guess
		}
		if slope > 0 {
			next = guess + excess/slope
		}
		switch {
		case next > low && next < high:
			guess = next
		case low == 0 && !triedZero:
			guess = 0
		case math.IsInf(high, 1):
			return guess
		default:
			guess = (low + high) / 2
		}
	}
	return guess
}
