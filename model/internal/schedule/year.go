package schedule

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model/internal/cover"
)

// tilt is the share by which the search takes a piece to be dearer for each year
// that it is bought before the last. Of equally cheap schedules, it finds the one that pays latest.
const tilt = 1e-11

// year is the pieces that are worth buying in one year, the largest first.
type year struct {
	pieces []piece
	rate   float64 // the best price per unit
}

type piece struct {
	size, price float64
	most        float64 // some cheapest schedule buys no more in this year
	rateAfter   float64 // the best price per unit among the smaller pieces, or +Inf
	index       int     // among the pieces given
}

func (p *piece) rate() float64 { return p.price / p.size }

func (t *Table) newYear(number int) year {
	pieces := make([]piece, len(t.capacities))
	for i, capacity := range t.capacities {
		size := capacity / t.unit
		if t.whole {
			size = math.Round(size)
		}
		pieces[i] = piece{size: size, price: t.price(i, number) * (1 + tilt*float64(len(t.years)-1-number)), index: i}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int {
		if math.Abs(a.rate()-b.rate()) > rounding/10*a.rate() {
			return cmp.Compare(a.rate(), b.rate())
		}
		return cmp.Compare(b.size, a.size)
	})
	const compared = 8 // of the best pieces, and of the next better ones
	for i := range pieces {
		pieces[i].most = math.Inf(1)
		for better := range i {
			if better < compared || better >= i-compared {
				pieces[i].most = min(pieces[i].most, t.mostBeside(&pieces[i], &pieces[better]))
			}
		}
	}
	pieces = slices.DeleteFunc(pieces, func(p piece) bool { return p.most < 1 })
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(b.size, a.size) })
	rate := math.Inf(1)
	for i := len(pieces) - 1; i >= 0; i-- {
		pieces[i].rateAfter, rate = rate, min(rate, pieces[i].rate())
	}
	return year{pieces: pieces, rate: rate}
}

// mostBeside returns how many of a piece are worth buying beside one with a better
// price per unit. Any more can be exchanged for that, with no loss of capacity or money.
func (t *Table) mostBeside(p, better *piece) float64 {
	if better.price == 0 {
		return 0
	}
	most := math.Inf(1)
	if t.whole { // so many equal a whole number of the better
		most = better.size/cover.GCD(better.size, p.size) - 1
	}
	if count := math.Ceil(better.price / p.price); count*p.size <= better.size { // so many cost as much as one, and give no more
		most = min(most, count-1)
	}
	if excess := p.price - better.rate()*p.size; excess > rounding*p.price { // their excess pays for rounding up
		most = min(most, math.Floor(better.price/excess))
	}
	return most
}
