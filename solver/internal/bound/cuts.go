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

// freeCapacity is the capacity that an element has without paying.
func (p *subproblem) freeCapacity() float64 {
	if p.steps[0].price > 0 {
		return 0
	}
	return p.steps[0].capacity
}

// addedCapacity is the capacity that a step adds to that.
func (p *subproblem) addedCapacity(s int) float64 {
	if !math.IsInf(p.steps[s].beyond, 1) {
		return math.Inf(1)
	}
	return p.steps[s].capacity - p.freeCapacity()
}

// newCut scores each step of some links.
func (r *relaxation) newCut(links []int32, needed float64, score func(p *subproblem, s int) float64) cut {
	c := cut{needed: needed, links: slices.Clone(links)}
	for _, link := range links {
		p := &r.subproblems[link]
		t := term{full: score(p, len(p.steps)-1)}
		for s := range p.steps {
			short := t.full - score(p, s)
			if short <= 0 {
				break
			}
			t.short = append(t.short, short)
		}
		c.scores = append(c.scores, t)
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
	return r.newCut(links, float64(needed), func(p *subproblem, s int) float64 {
		if p.steps[s].capacity > 0 {
			return 1
		}
		return 0
	})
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
