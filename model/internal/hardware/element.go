package hardware

import (
	"math"
	"slices"
)

// element is a link or site in terms of rows. Row 0 is capacity. The next rows are
// parts that links need at their ends, and the rest are the element's other parts.
type element struct {
	offers  []Offer
	program *program
	parts   []int     // by row
	ends    int       // how many rows are for needs at ends
	own     int       // the first row for a part that the element itself can have
	spare   []float64 // by row
	unit    float64   // the capacity of 1 in row 0
	whole   bool      // row 0 has whole numbers only
}

// newElement leaves the rows for needs at ends empty on a link. At a site they are
// the site's own rows for those parts.
func newElement(years int, offers []Offer, spare []Amount, endParts []int, isSite bool) element {
	e := element{offers: offers, parts: append([]int{Capacity}, endParts...), ends: len(endParts)}
	e.own = 1 + e.ends
	if isSite {
		e.own = 1
	}
	for _, o := range offers {
		for _, a := range slices.Concat(o.Provides, o.Needs) {
			if !slices.Contains(e.parts[e.own:], a.Part) {
				e.parts = append(e.parts, a.Part)
			}
		}
	}
	add := func(rows []float64, amounts []Amount, sign float64) {
		for _, a := range amounts {
			if at := slices.Index(e.parts[e.own:], a.Part); at >= 0 {
				rows[e.own+at] += sign * float64(a.Count)
			}
		}
	}
	e.spare = make([]float64, len(e.parts))
	add(e.spare, spare, 1)
	e.program = &program{years: years, rows: len(e.parts)}
	for i, size := range e.sizes() {
		it := item{net: make([]float64, len(e.parts)), prices: slices.Clone(offers[i].Prices)}
		it.net[0] = size
		add(it.net, offers[i].Provides, 1)
		add(it.net, offers[i].Needs, -1)
		e.program.items = append(e.program.items, it)
	}
	return e
}

// sizes sets the unit to the largest decimal that divides every capacity, if there
// is one, and returns the offers' capacities in it.
func (e *element) sizes() []float64 {
	sizes := make([]float64, len(e.offers))
	for scale := 1.0; scale <= 1e9; scale *= 10 {
		for i, o := range e.offers {
			sizes[i] = o.Capacity * scale
			if whole := math.Round(sizes[i]); math.Abs(whole-sizes[i]) < 1e-15*whole && whole < 1e13 {
				sizes[i] = whole
			}
		}
		if step := divisor(sizes); step > 0 {
			e.unit, e.whole = step/scale, true
			for i := range sizes {
				sizes[i] /= step
			}
			return sizes
		}
	}
	e.unit = 1
	for i, o := range e.offers {
		sizes[i] = o.Capacity
	}
	return sizes
}

// divisor returns the greatest common divisor, or 0 if there is a fraction or only zeros.
func divisor(numbers []float64) (step float64) {
	for _, n := range numbers {
		if n != math.Round(n) {
			return 0
		}
		for n = math.Abs(n); n > 0; {
			step, n = n, math.Mod(step, n)
		}
	}
	return step
}

// needs returns the program's needs for a capacity in each year, which may be nil.
func (e *element) needs(capacity []float64) []float64 {
	rows := len(e.parts)
	needs, highest := make([]float64, e.program.years*rows), 0.0
	for year := range e.program.years {
		for row, spare := range e.spare {
			needs[year*rows+row] = -spare
		}
		if capacity != nil {
			highest = max(highest, capacity[year]/e.unit)
		}
		if e.whole {
			highest = math.Ceil(highest * (1 - 1e-15))
		}
		needs[year*rows] = highest
	}
	return needs
}

// countable reports whether needs take few enough pieces to count exactly.
func (e *element) countable(needs []float64) bool {
	return e.lastYear(needs)[0] <= 1e15*e.program.largest(0)
}

// lastYear returns the needs of the last year, which decide whether needs can be met at all.
func (e *element) lastYear(needs []float64) []float64 { return needs[len(needs)-len(e.parts):] }

// price returns what counts cost at the offers' own prices.
func (e *element) price(counts []int) (price float64) {
	years := e.program.years
	for at, count := range counts {
		price += float64(count) * e.offers[at/years].Prices[at%years]
	}
	return price
}

// capacities writes the capacity that counts give in each year.
func (e *element) capacities(counts []int, into []float64) {
	sum := 0.0
	for year := range into {
		for i, o := range e.offers {
			sum += float64(counts[i*len(into)+year]) * o.Capacity
		}
		into[year] = sum
	}
}

// flatten turns counts by offer and year into the program's, or nil if they do not fit it.
func (e *element) flatten(byOffer [][]int) []int {
	misfit := func(counts []int) bool { return len(counts) != e.program.years || slices.Min(counts) < 0 }
	if len(byOffer) != len(e.offers) || slices.ContainsFunc(byOffer, misfit) {
		return nil
	}
	return slices.Concat(byOffer...)
}
