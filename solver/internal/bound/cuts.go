package bound

import (
	"math"
	"slices"
)

// cut is an inequality that every plan obeys: its links' steps must together score needed.
type cut struct {
	needed float64
	links  []int32 // indices into subproblems
	scores []term  // one for each link
	key    uint64
	whole  bool    // it needs and scores only whole numbers
	origin *origin // of a cut that knows of failures
}

// term is what a link's steps score in one cut: full, less short for the first few.
type term struct {
	cut   int
	full  float64
	short []float64
}

func (t *term) at(step int) float64 {
	if step < len(t.short) {
		return t.full - t.short[step]
	}
	return t.full
}

// rounding is the mixed-integer rounding of "capacities add up to at least some
// traffic", counted in modules of one size. Its score is sub-additive and never
// falls, so the scores of the capacities add up to at least that of the traffic.
type rounding struct {
	module, remainder, needed float64
}

func newRounding(traffic, module float64) rounding {
	needed := math.Ceil(traffic / module)
	return rounding{module, traffic - (needed-1)*module, needed}
}

func (r rounding) score(capacity float64) float64 {
	whole := math.Floor(capacity / r.module)
	if whole >= r.needed {
		return r.needed
	}
	return whole + min(1, (capacity-whole*r.module)/r.remainder)
}

// wholeScore is the score rounded up. Capacities have a margin, which covers what it forgives.
func (r rounding) wholeScore(capacity float64) float64 { return math.Ceil(r.score(capacity) - 1e-10) }

// freeCapacity is the capacity that an element has without paying.
func (p *subproblem) freeCapacity() float64 {
	if p.steps[0].price > 0 {
		return 0
	}
	return p.steps[0].most()
}

// addedCapacity is the capacity that a step adds to that.
func (p *subproblem) addedCapacity(s int) float64 {
	return p.steps[s].most() - p.freeCapacity()
}

// newCut scores each step of some subproblems.
func (r *relaxation) newCut(links []int32, needed float64, score func(link int32, s int) float64) cut {
	c := cut{needed: needed, links: slices.Clone(links)}
	for _, link := range links {
		last := len(r.subproblems[link].steps) - 1
		t := term{full: score(link, last)}
		for last > 0 && score(link, last-1) == t.full {
			last--
		}
		t.short = make([]float64, last)
		for s := range t.short {
			t.short[s] = t.full - score(link, s)
		}
		c.scores = append(c.scores, t)
		r.work += len(r.subproblems[link].steps)
	}
	return c
}

// spanningCut says that joining each group of terminals takes one link fewer than it has sites.
func (r *relaxation) spanningCut() cut {
	needed := 0
	for _, group := range r.TerminalGroups(r.served) {
		needed += len(group) - 1
	}
	var links []int32
	for i := range r.subproblems {
		if r.subproblems[i].index < r.Links {
			links = append(links, int32(i))
		}
	}
	c := r.newCut(links, float64(needed), func(link int32, s int) float64 {
		if r.subproblems[link].steps[s].capacity > 0 {
			return 1
		}
		return 0
	})
	c.whole = true
	return c
}

// setCuts replaces the cuts.
func (r *relaxation) setCuts(cuts []cut) {
	r.cuts = cuts
	for i := range r.subproblems {
		r.subproblems[i].terms = r.subproblems[i].terms[:0]
	}
	for i := range cuts {
		for j, link := range cuts[i].links {
			t := cuts[i].scores[j]
			t.cut = i
			r.subproblems[link].terms = append(r.subproblems[link].terms, t)
		}
	}
}

// size returns about how many numbers a cut holds.
func (c *cut) size() (numbers int) {
	for i := range c.scores {
		numbers += 10 + cap(c.scores[i].short)
	}
	return numbers
}
