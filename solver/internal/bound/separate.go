package bound

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
)

// separator looks for sets of sites whose links, as the relaxation has lately
// chosen them, fall short of the rounded traffic that must leave the set.
type separator struct {
	*relaxation
	random       *rand.Rand
	subproblemOf []int32     // by element
	ending       [][]*demand // by site
	hashes       []uint64    // by subproblem; a cut's key is the sum of its links'
	meanCap      []float64

	inside      graph.Marks
	weighed     graph.Marks // the sites whose attachment to the set is known
	attachments []float64   // by site
	boundary    []int32     // arcs that leave the set
	traffic     [3]float64  // across the boundary: two-way, outward, inward
	known       map[uint64]bool
	found       []candidate

	levels  [][]level // by subproblem
	cover   cover
	rest    []int32
	tight   []candidate     // to be rounded to whole scores
	tried   map[uint64]bool // boundaries
	clauses []clause
}

type candidate struct {
	links []int32
	rounding
	key       uint64
	violation float64
}

func newSeparator(r *relaxation) *separator {
	s := &separator{
		relaxation: r, random: rand.New(rand.NewPCG(1, 1)), subproblemOf: make([]int32, len(r.elements)), levels: make([][]level, len(r.subproblems)), ending: make([][]*demand, r.Sites),
		inside: graph.NewMarks(int(r.Sites)), weighed: graph.NewMarks(int(r.Sites)), attachments: make([]float64, r.Sites),
		meanCap: make([]float64, len(r.subproblems)),
	}
	for i := range r.subproblems {
		s.subproblemOf[r.subproblems[i].index] = int32(i)
	}
	for i := range r.demands {
		if n := &r.demands[i]; n.from != n.to {
			s.ending[n.from], s.ending[n.to] = append(s.ending[n.from], n), append(s.ending[n.to], n)
		}
	}
	for range r.subproblems {
		s.hashes = append(s.hashes, s.random.Uint64())
	}
	return s
}

// separate returns violated cuts that are new: about most of each kind. On a dense network that is
// much work, so it calls pause on the way, and gives up if that returns false.
func (s *separator) separate(most int, pause func() bool) []cut {
	s.observe()
	for site := range s.Sites {
		for _, hop := range s.Out(site) {
			if !s.Free(site) {
				s.testEnds(s.subproblemOf[hop.Arc>>1], s.subproblemOf[s.Links+site])
			}
		}
	}
	const mostSeeds, largestSet = 200, 40
	for _, seed := range s.random.Perm(int(s.Sites))[:min(int(s.Sites), mostSeeds)] {
		s.inside.Clear()
		s.boundary, s.traffic = s.boundary[:0], [3]float64{}
		site, ok := int32(seed), true
		for size := 1; ok && size <= min(largestSet, max(1, int(s.Sites)*2/3)); size++ {
			s.add(site)
			s.test()
			site, ok = s.next()
		}
		if !pause() {
			return nil
		}
	}
	var cuts []cut
	for _, c := range mostViolated(s.found, most) {
		cuts = append(cuts, s.roundedCut(&c, c.score))
	}
	slices.SortStableFunc(s.clauses, func(a, b clause) int { return cmp.Compare(b.violation, a.violation) })
	for _, c := range s.clauses[:min(2*most, len(s.clauses))] {
		cut := c.cut()
		cut.key = c.key(s.hashes)
		cuts = append(cuts, cut)
	}
	return append(cuts, s.halve(s.tightCuts(), most/2)...)
}

// observe begins a search, and takes the steps that were chosen lately as the fractional plan.
func (s *separator) observe() {
	s.found, s.tight, s.clauses, s.known, s.tried = s.found[:0], s.tight[:0], s.clauses[:0], map[uint64]bool{}, map[uint64]bool{}
	for i := range s.cuts {
		s.known[s.cuts[i].key] = true
	}
	for i := range s.subproblems {
		p := &s.subproblems[i]
		s.levels[i], s.meanCap[i] = p.levels(s.levels[i][:0]), 0
		for _, l := range s.levels[i] {
			s.meanCap[i] += p.mean[l.step] * min(p.steps[l.step].capacity, s.Traffic)
		}
	}
}

func mostViolated(candidates []candidate, most int) []candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	return candidates[:min(most, len(candidates))]
}

func (s *separator) roundedCut(c *candidate, score func(capacity float64) float64) cut {
	cut := s.newCut(c.links, c.needed, func(link int32, step int) float64 { return score(s.subproblems[link].addedCapacity(step)) })
	cut.key = c.key
	return cut
}

// tightCuts returns cuts with whole scores that the fractional plan meets with little to spare.
func (s *separator) tightCuts() (tight []slackCut) {
	for i := range s.cuts {
		if c := &s.cuts[i]; c.whole {
			if slack := s.slack(c); slack < mostHalvedSlack {
				tight = append(tight, slackCut{c, max(0, slack)})
			}
		}
	}
	slices.SortStableFunc(tight, func(a, b slackCut) int { return cmp.Compare(a.slack, b.slack) })
	tight = tight[:min(len(tight), mostHalved)]
	for _, c := range mostViolated(s.tight, mostHalved) {
		tight = append(tight, slackCut{new(s.roundedCut(&c, c.wholeScore)), max(0, -c.violation)})
	}
	return tight
}

func (s *separator) add(site int32) {
	s.inside.Add(site)
	s.boundary = slices.DeleteFunc(s.boundary, func(arc int32) bool { return s.Head[arc] == site })
	for _, hop := range s.Out(site) {
		if !s.inside.Has(hop.To) {
			s.boundary = append(s.boundary, hop.Arc)
		}
	}
	for _, n := range s.ending[site] {
		amount, leaves := n.paths*n.amount, n.from == site
		if s.inside.Has(n.from + n.to - site) {
			amount, leaves = -amount, !leaves
		}
		switch {
		case !n.oneWay:
			s.traffic[0] += amount
		case leaves:
			s.traffic[1] += amount
		default:
			s.traffic[2] += amount
		}
	}
	s.work += len(s.ending[site])/2 + len(s.boundary)
}

// next picks a neighbour, most likely one that much capacity joins to the set.
func (s *separator) next() (site int32, ok bool) {
	best := -1.0
	s.weighed.Clear()
	for _, arc := range s.boundary {
		neighbour := s.Head[arc]
		if s.weighed.Add(neighbour) {
			s.attachments[neighbour] = s.attachment(neighbour)
		}
		if attachment := s.attachments[neighbour] + 0.3*s.random.Float64(); attachment > best {
			best, site = attachment, neighbour
		}
	}
	s.work += len(s.boundary)
	return site, best >= 0
}

// attachment returns the share of a site's capacity that leads into the set.
func (s *separator) attachment(site int32) float64 {
	inward, all := 0.0, 1e-300
	for _, hop := range s.Out(site) {
		capacity := s.meanCap[s.subproblemOf[hop.Arc>>1]]
		all += capacity
		if s.inside.Has(hop.To) {
			inward += capacity
		}
	}
	s.work += len(s.Out(site)) / 3
	return inward / all
}

// test looks for cuts on the set's boundary, unless it has done so before.
func (s *separator) test() {
	// The margin covers the rounding left by adding and taking away amounts.
	traffic := s.traffic[0] + max(s.traffic[1], s.traffic[2]) - 1e-11*s.Traffic
	linksKey := uint64(0)
	for _, arc := range s.boundary {
		linksKey += s.hashes[s.subproblemOf[arc>>1]]
	}
	if s.tried[linksKey] {
		return
	}
	s.tried[linksKey] = true
	links := make([]int32, 0, len(s.boundary))
	for _, arc := range s.boundary {
		links = append(links, s.subproblemOf[arc>>1])
	}
	const mostInClause = 12
	if len(links) <= mostInClause {
		s.testOnward(links, s.traffic[0]+s.traffic[1]+s.traffic[2]+1e-11*s.Traffic)
		s.testCover(links, traffic)
	}
	s.testRoundings(links, linksKey, traffic)
}

// testRoundings rounds the traffic by each size of item on the boundary, and keeps the most violated.
func (s *separator) testRoundings(links []int32, linksKey uint64, traffic float64) {
	for _, link := range links {
		traffic -= s.subproblems[link].freeCapacity()
	}
	if !(traffic > 0) || len(links) == 0 {
		return
	}
	const mostModules = 8
	modules := []float64{traffic}
	for _, link := range links {
		p := &s.subproblems[link]
		for _, offer := range p.Offers {
			if module := offer.Capacity * p.Utilization * capacityMargin; module < traffic && len(modules) < mostModules && !slices.Contains(modules, module) {
				modules = append(modules, module)
			}
		}
	}
	best := candidate{violation: 0.02}
	for i, module := range modules {
		rounding, score, key := newRounding(traffic, module), 0.0, linksKey
		if i > 0 {
			key += math.Float64bits(module)
		}
		// With too many modules, or too little left over, the remainder is mostly rounding.
		if rounding.needed > 1e9 || !(rounding.remainder > 1e-6*module) {
			continue
		}
		whole := 0.0
		for _, link := range links {
			p := &s.subproblems[link]
			for _, l := range s.levels[link] {
				added := p.addedCapacity(l.step)
				score, whole = score+p.mean[l.step]*rounding.score(added), whole+p.mean[l.step]*rounding.wholeScore(added)
			}
			s.work += 2 * len(s.levels[link])
		}
		if whole < rounding.needed+mostHalvedSlack {
			s.tight = append(s.tight, candidate{links, rounding, key, rounding.needed - whole})
		}
		// Short cuts, and those with a large remainder, move the bound most.
		if violation := (rounding.needed - score) * math.Sqrt(rounding.remainder/module*3/float64(len(links))); violation > best.violation && !s.known[key] {
			best = candidate{links, rounding, key, violation}
		}
	}
	if best.links != nil {
		s.known[best.key] = true
		s.found = append(s.found, best)
	}
}
