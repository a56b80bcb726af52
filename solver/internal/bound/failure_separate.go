package bound

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
)

// Limits on the search for cuts that know of failures.
const (
	mostStarts     = 600        // of the local search, in one round
	mostIdleMoves  = 60         // before it gives up
	mostCutScores  = 20_000_000 // that all cuts hold together: 160 MB
	leastViolation = 0.001
	landmarkCount  = 64
)

// origin is where a cut came from.
type origin struct {
	sides []side
	form
	key       uint64
	violation float64
}

// failureSeparator looks for partitions whose boundaries fall short in a failure, by local search.
type failureSeparator struct {
	*boundary
	relaxation *relaxation
	random     *rand.Rand
	hashes     []uint64    // by element; a cut's key begins as the sum of its boundary's
	landmarks  [][]float64 // distances by bulk rate from some sites
	// knownShare is the weight of the known plan in the point that cuts are to rule out. It fades. Early
	// solutions are so far from any plan that nearly every cut is violated, and few of those will matter.
	knownShare float64

	known       map[uint64]bool
	found       []*origin
	best        []side
	queue       graph.Heap
	attachments []float64 // by site, its capacity into a growing set
}

func newFailureSeparator(r *relaxation, knownShare float64) *failureSeparator {
	s := &failureSeparator{
		boundary: newBoundary(r), relaxation: r, random: rand.New(rand.NewPCG(1, 1)), knownShare: knownShare,
		best: make([]side, r.Sites), attachments: make([]float64, r.Sites),
	}
	for range s.members {
		s.hashes = append(s.hashes, s.random.Uint64())
	}
	finder := graph.NewFinder(r.Graph)
	rate := func(arc int32) float64 { return r.Rate[arc>>1] + r.Rate[r.Links+r.Head[arc]] }
	for _, site := range s.random.Perm(int(r.Sites))[:min(r.Sites, landmarkCount)] {
		s.landmarks = append(s.landmarks, slices.Clone(finder.Distances(int32(site), rate)))
	}
	s.work += 8 * int(finder.Work)
	return s
}

// separate returns violated cuts that are new. It calls pause on the way, and gives up if that returns false.
func (s *failureSeparator) separate(pause func() bool) []cut {
	r := s.relaxation
	spend := func() bool {
		r.work, s.work = r.work+s.work, 0
		return pause()
	}
	s.observe(s.knownShare)
	s.knownShare *= 0.85
	s.found, s.known = s.found[:0], map[uint64]bool{}
	stored := 0
	for i := range r.cuts {
		s.known[r.cuts[i].key], stored = true, stored+r.cuts[i].size()
	}
	for range min(2*s.Sites, mostStarts) {
		if f, ok := s.start(); ok {
			s.improve(f)
			s.keep()
		}
		if !spend() {
			return nil
		}
	}
	slices.SortStableFunc(s.found, func(a, b *origin) int { return cmp.Compare(b.violation, a.violation) })
	var cuts []cut
	for _, o := range s.found {
		if stored > mostCutScores || !spend() {
			break
		}
		s.set(o.sides)
		s.measure()
		if c, ok := s.cut(r, o.form); ok {
			c.key, c.origin = o.key, o
			cuts, stored = append(cuts, c), stored+c.size()
		}
	}
	return cuts
}

func (s *failureSeparator) chance(p float64) bool { return s.random.Float64() < p }

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

// start draws a partition and a form to search from. It reports false if there is no boundary.
func (s *failureSeparator) start() (form, bool) {
	const ofCut, ofHalves, ofSites, ofSameForm = 0.5, 0.5, 0.3, 0.5 // chances
	from := pick(s.random, s.relaxation.cuts).origin
	switch {
	case from != nil && s.chance(ofCut):
		s.set(from.sides)
		if s.chance(ofSameForm) {
			return from.form, true
		}
	case s.chance(ofHalves):
		s.halve()
	default:
		s.grow()
	}
	if s.chance(ofSites) {
		s.passThroughSites()
	}
	if len(s.elements) == 0 {
		return form{}, false
	}
	return s.drawForm(), true
}

func (s *failureSeparator) drawForm() form {
	const ofNormal, ofRounding, ofWhole = 0.25, 0.8, 0.5 // chances
	f := form{module: math.Inf(1)}
	if s.chance(ofNormal) {
		f.target = normalNeed
	}
	if modules := s.members[pick(s.random, s.elements)].modules; len(modules) > 0 && s.chance(ofRounding) {
		f.module = pick(s.random, modules)
		if f.module == modules[len(modules)-1] && s.chance(ofWhole) {
			f.target = anyRemainder
		}
	}
	return f
}

// halve divides the sites by how much nearer they are to one landmark than to another.
// Cheap paths cross such a boundary only once, which is what makes a cut tight.
func (s *failureSeparator) halve() {
	s.clear()
	near, far, weight := pick(s.random, s.landmarks), pick(s.random, s.landmarks), min(1, 2*s.random.Float64())
	last := s.random.Int32N(s.Sites)
	for site := range s.Sites {
		if near[site]-weight*far[site] <= near[last]-weight*far[last] {
			s.move(site, inside)
		}
	}
}

// grow puts a site inside, and then those that much of their capacity joins to it. Most sets stay small.
func (s *failureSeparator) grow() {
	s.clear()
	s.queue.Clear()
	clear(s.attachments)
	s.queue.Push(0, s.random.Int32N(s.Sites))
	root := s.random.Float64()
	for size := 1 + int(0.6*root*root*float64(s.Sites)); size > 0 && s.queue.Len() > 0; {
		_, site := s.queue.Pop()
		if s.sides[site] == inside {
			continue
		}
		s.move(site, inside)
		size--
		for _, hop := range s.Out(site) {
			if s.sides[hop.To] == outside {
				s.attachments[hop.To] += s.members[hop.Arc>>1].meanCapacity
				s.queue.Push(-s.attachments[hop.To]/s.capacityAt(hop.To)-0.3*s.random.Float64(), hop.To)
			}
		}
	}
}

func (s *failureSeparator) capacityAt(site int32) float64 {
	capacity := 1e-300
	for _, hop := range s.Out(site) {
		capacity += s.members[hop.Arc>>1].meanCapacity
	}
	s.work += 3 + len(s.Out(site))/3
	return capacity
}

func (s *failureSeparator) priced(site int32) bool { return s.members[s.Links+site].subproblem != nil }

// passThroughSites replaces the boundary's links by their sites on one side.
func (s *failureSeparator) passThroughSites() {
	own := side(s.random.IntN(2))
	for _, e := range slices.Clone(s.elements) {
		if e >= s.Links {
			continue
		}
		for _, site := range s.Head[2*e:][:2] {
			if s.sides[site] == own && s.priced(site) {
				s.move(site, between)
			}
		}
	}
}

func (s *failureSeparator) violation(f form) float64 {
	s.measure()
	_, violation := s.mostViolated(f)
	return violation
}

// improve moves sites at the boundary one by one, now and then for the worse, and ends at the best partition met.
func (s *failureSeparator) improve(f form) {
	const ofSite, temperature = 0.3, 0.01
	current := s.violation(f)
	best := current
	copy(s.best, s.sides)
	for idle := 0; idle < min(len(s.elements), mostIdleMoves); idle++ {
		e, end := pick(s.random, s.elements), s.random.Int32N(2)
		site, to := e-s.Links, side(end)
		if site < 0 {
			site = s.Head[2*e+end]
			to = s.sides[site] ^ 1
			if s.priced(site) && s.chance(ofSite) {
				to = between
			}
		}
		from := s.sides[site]
		s.move(site, to)
		violation := s.violation(f)
		if !(violation > current-temperature*s.random.ExpFloat64()) {
			s.move(site, from)
			continue
		}
		current = violation
		if violation > best+1e-9 {
			best, idle = violation, 0
			copy(s.best, s.sides)
		}
	}
	for site, to := range s.best {
		if s.sides[site] != to {
			s.move(int32(site), to)
		}
	}
}

// keep tries every form on the partition, and notes the most violated that is new.
func (s *failureSeparator) keep() {
	const mostModules = 8
	s.measure()
	modules, boundaryKey := []float64{math.Inf(1)}, uint64(0)
	for _, e := range s.elements {
		boundaryKey += s.hashes[e]
		for _, module := range s.members[e].modules {
			if module < max(s.worst, s.normal) && len(modules) < mostModules && !slices.Contains(modules, module) {
				modules = append(modules, module)
			}
		}
	}
	best := origin{violation: leastViolation}
	for _, module := range modules {
		for target := range targets {
			if target == normalNeed && s.normal <= s.worst {
				continue
			}
			f, violation := s.mostViolated(form{module: module, target: target})
			key := boundaryKey + math.Float64bits(module) + uint64(f.failure+1)*uint64(targets) + uint64(target)
			if violation > best.violation && !s.known[key] {
				best = origin{form: f, key: key, violation: violation}
			}
		}
	}
	if best.key != 0 {
		best.sides = slices.Clone(s.sides)
		s.known[best.key], s.found = true, append(s.found, &best)
	}
}
