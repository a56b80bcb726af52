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
	subproblemOf []int32     // by link
	ending       [][]*demand // by site
	hashes       []uint64    // by subproblem; a cut's key is the sum of its links'
	support      [][]int     // by subproblem, the steps with some weight
	meanCap      []float64

	inside      graph.Marks
	weighed     graph.Marks // the sites whose attachment to the set is known
	attachments []float64   // by site
	boundary    []int32     // arcs that leave the set
	traffic     [3]float64  // across the boundary: two-way, outward, inward
	known       map[uint64]bool
	found       []candidate
}

type candidate struct {
	links []int32
	rounding
	key       uint64
	violation float64
}

func newSeparator(r *relaxation) *separator {
	s := &separator{
		relaxation: r, random: rand.New(rand.NewPCG(1, 1)), subproblemOf: make([]int32, r.Links), ending: make([][]*demand, r.Sites),
		inside: graph.NewMarks(int(r.Sites)), weighed: graph.NewMarks(int(r.Sites)), attachments: make([]float64, r.Sites),
		support: make([][]int, len(r.subproblems)), meanCap: make([]float64, len(r.subproblems)),
	}
	for i := range r.subproblems {
		if r.subproblems[i].index < r.Links {
			s.subproblemOf[r.subproblems[i].index] = int32(i)
		}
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

// separate returns up to most violated cuts that are new. On a dense network that is
// much work, so it calls pause on the way, and gives up if that returns false.
func (s *separator) separate(most int, pause func() bool) []cut {
	s.found, s.known = s.found[:0], map[uint64]bool{}
	for i := range s.cuts {
		s.known[s.cuts[i].key] = true
	}
	for i := range s.subproblems {
		p := &s.subproblems[i]
		s.support[i], s.meanCap[i] = s.support[i][:0], 0
		for step, share := range p.mean {
			if share > 0.002 {
				s.support[i] = append(s.support[i], step)
				s.meanCap[i] += share * min(p.steps[step].capacity, s.Traffic)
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
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	var cuts []cut
	for _, c := range s.found[:min(most, len(s.found))] {
		cut := s.newCut(c.links, c.needed, func(p *subproblem, step int) float64 { return c.score(p.addedCapacity(step)) })
		cut.key = c.key
		cuts = append(cuts, cut)
	}
	return cuts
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

// test rounds the set's traffic by each size of item on its boundary, and keeps the most violated.
func (s *separator) test() {
	// The margin covers the rounding left by adding and taking away amounts.
	traffic := s.traffic[0] + max(s.traffic[1], s.traffic[2]) - 1e-11*s.Traffic
	var links []int32
	for _, arc := range s.boundary {
		links = append(links, s.subproblemOf[arc>>1])
		traffic -= s.subproblems[s.subproblemOf[arc>>1]].freeCapacity()
	}
	if !(traffic > 0) || len(links) == 0 {
		return
	}
	const mostModules = 8
	modules, linksKey := []float64{traffic}, uint64(0)
	for _, link := range links {
		p := &s.subproblems[link]
		linksKey += s.hashes[link]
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
		if s.known[key] || rounding.needed > 1e9 || !(rounding.remainder > 1e-6*module) {
			continue
		}
		for _, link := range links {
			p := &s.subproblems[link]
			for _, step := range s.support[link] {
				score += p.mean[step] * rounding.score(p.addedCapacity(step))
			}
			s.work += len(s.support[link])
		}
		// Short cuts, and those with a large remainder, move the bound most.
		if violation := (rounding.needed - score) * math.Sqrt(rounding.remainder/module*3/float64(len(links))); violation > best.violation {
			best = candidate{links, rounding, key, violation}
		}
	}
	if best.links != nil {
		s.known[best.key] = true
		s.found = append(s.found, best)
	}
}
