package bound

import (
	"cmp"
	"math"
	"slices"

	"trunkline/solver/internal/quick"
)

// A clause is a cut that says that at least one of several elements is past a step, or that one link is not.
// It knows a step as a range of loads. Without clauses, a fractional plan fills a quarter of a large cable,
// and leads that traffic on through small cables and routers.

// literal is one part of a clause.
type literal struct {
	subproblem int32
	step       int
	within     bool // the element takes that step or a lower one, and not a higher
}

// clause is some literals, and by how much the fractional plan misses it.
type clause struct {
	literals  []literal
	violation float64
}

func (c *clause) key(hashes []uint64) (key uint64) {
	for _, l := range c.literals {
		part := hashes[l.subproblem] * uint64(2*l.step+3)
		if l.within {
			part = ^part
		}
		key += part
	}
	return key
}

func (c *clause) cut() cut {
	made := cut{needed: 1, whole: true}
	for _, l := range c.literals {
		t := term{full: 1, short: slices.Repeat([]float64{1}, l.step+1)}
		if l.within {
			t = term{short: slices.Repeat([]float64{-1}, l.step+1)}
		}
		made.links, made.scores = append(made.links, l.subproblem), append(made.scores, t)
	}
	return made
}

// level is a step of an element, and the share of the fractional plan that is past it.
type level struct {
	step       int
	load, past float64
}

// levels lists the first step, and those that have a share.
func (p *subproblem) levels(levels []level) []level {
	const negligible = 0.002
	past := 1.0
	for s, share := range p.mean {
		past -= share
		if s == 0 || share > negligible {
			levels = append(levels, level{s, p.steps[s].most(), quick.Max(0, past)})
		}
	}
	return levels
}

// choice is one level for each of the first few links of a boundary.
type choice struct {
	load, past float64 // in all
	before     int32   // the choice for the links before, or -1
	level      level
}

// cover finds, for any load, the levels of some links that hold no more together, and that the least is past.
type cover struct {
	links   []int32
	choices []choice
	first   int // of those for all links, which rise in load and fall in what is past
	next    []choice
}

// over lists the choices of at most some load.
func (c *cover) over(links []int32, levels [][]level, most float64) (work int) {
	const mostChoices = 40
	c.links, c.choices, c.first = links, append(c.choices[:0], choice{before: -1}), 0
	for _, link := range links {
		c.next = c.next[:0]
		for at := c.first; at < len(c.choices); at++ {
			for _, l := range levels[link] {
				if load, past := c.choices[at].load+l.load, c.choices[at].past+l.past; load <= most && past < 1 {
					c.next = append(c.next, choice{load, past, int32(at), l})
				}
			}
		}
		slices.SortFunc(c.next, func(a, b choice) int { return cmp.Or(cmp.Compare(a.load, b.load), cmp.Compare(a.past, b.past)) })
		c.first, work = len(c.choices), work+4*len(c.next)+2
		least := math.Inf(1)
		for _, n := range c.next {
			if n.past < least-1.0/mostChoices/4 {
				least, c.choices = n.past, append(c.choices, n)
			}
		}
	}
	return work
}

// best returns the place of the choice within some load that the least is past, or -1.
func (c *cover) best(most float64) int {
	at := len(c.choices) - 1
	for at >= c.first && c.choices[at].load > most {
		at--
	}
	if at < c.first {
		return -1
	}
	return at
}

// literals says that one of the links is past its level in a choice. What is left of the load raises those levels.
func (c *cover) literals(r *relaxation, at int, most float64) (literals []literal) {
	left := most - c.choices[at].load
	for i := len(c.links) - 1; i >= 0; i-- {
		literals, at = append(literals, literal{subproblem: c.links[i], step: c.choices[at].level.step}), int(c.choices[at].before)
	}
	for raised := true; raised; {
		raised = false
		for i := range literals {
			l := &literals[i]
			if steps := r.subproblems[l.subproblem].steps; l.step+1 < len(steps) && steps[l.step+1].most()-steps[l.step].most() <= left {
				left, l.step, raised = left-(steps[l.step+1].most()-steps[l.step].most()), l.step+1, true
			}
		}
	}
	return literals
}

// testCover looks for levels of a boundary's links that cannot hold its traffic together.
func (s *separator) testCover(links []int32, traffic float64) {
	if !(traffic > 0) {
		return
	}
	s.work += s.cover.over(links, s.levels, traffic)
	if at := s.cover.best(traffic); at >= 0 {
		s.offer(clause{s.cover.literals(s.relaxation, at, traffic), 1 - s.cover.choices[at].past})
	}
}

// testOnward uses that what a link brings to a set of sites ends there, or leaves by the boundary's other links.
func (s *separator) testOnward(links []int32, ending float64) {
	for i, link := range links {
		p, levels := &s.subproblems[link], s.levels[link]
		top := levels[len(levels)-1]
		if top.step == 0 || p.steps[top.step-1].most() < ending {
			continue
		}
		s.rest = append(append(s.rest[:0], links[:i]...), links[i+1:]...)
		s.work += s.cover.over(s.rest, s.levels, p.steps[top.step-1].most()-ending)
		best, bestAt, bestStep := 0.0, 0, 0
		for j := 1; j < len(levels); j++ {
			below := levels[j].step - 1
			if at := s.cover.best(p.steps[below].most() - ending); at >= 0 && levels[j-1].past-s.cover.choices[at].past > best {
				best, bestAt, bestStep = levels[j-1].past-s.cover.choices[at].past, at, below
			}
		}
		if best > leastClauseViolation {
			literals := s.cover.literals(s.relaxation, bestAt, p.steps[bestStep].most()-ending)
			s.offer(clause{append(literals, literal{link, bestStep, true}), best})
		}
	}
}

// testEnds uses that a site carries at least the load of each of its links.
func (s *separator) testEnds(link, site int32) {
	p, q := &s.subproblems[link], &s.subproblems[site]
	levels, best := s.levels[link], clause{}
	for j := 1; j < len(levels); j++ {
		below := levels[j].step - 1
		full := slices.IndexFunc(q.steps, func(t step) bool { return t.most() > p.steps[below].most() }) - 1
		if full < 0 {
			continue
		}
		past := 1.0
		for _, share := range q.mean[:full+1] {
			past -= share
		}
		for below > 0 && p.steps[below-1].most() >= q.steps[full].most() {
			below--
		}
		if violation := levels[j-1].past - past; violation > best.violation {
			best = clause{[]literal{{link, below, true}, {site, full, false}}, violation}
		}
		s.work += 2 + full/2
	}
	s.offer(best)
}

const leastClauseViolation = 0.01

func (s *separator) offer(c clause) {
	if key := c.key(s.hashes); c.violation > leastClauseViolation && !s.known[key] {
		s.known[key], s.clauses = true, append(s.clauses, c)
	}
}
