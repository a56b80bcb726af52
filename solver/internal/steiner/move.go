package steiner

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
)

// move is the memory for cutting key paths out of the tree and joining the components
// again. A key path runs between two key sites, and through none. A key site is a
// terminal, or has three links or more.
type move struct {
	toggled []int32 // links, in order
	// Components are numbered by their place in roots. Component 0 has the tree's root.
	roots       []int32
	joined      []int32 // by component, the component that it has become part of
	endpoints   []int32 // sites where the tree was cut, or has grown
	grown       graph.Marks
	componentOf []int32 // by grown site
	removed     graph.Marks

	heap     graph.Heap
	reached  graph.Marks
	distance []float64
	via      []int32
	stack    []int32
	arcs     []int32
	noise    []float32
}

const noiseSize = 1 << 12

func newMove(p *Problem, random *rand.Rand) move {
	n := int(p.Sites)
	m := move{
		grown: graph.NewMarks(n), componentOf: make([]int32, n), removed: graph.NewMarks(int(p.Links)),
		reached: graph.NewMarks(n), distance: make([]float64, n), via: make([]int32, n), noise: make([]float32, noiseSize),
	}
	for i := range m.noise {
		m.noise[i] = random.Float32()
	}
	return m
}

func (s *searcher) beginSearch() {
	s.heap.Clear()
	s.reached.Clear()
}

func (s *searcher) reach(site int32, distance float64, via int32) {
	if s.reached.Add(site) || distance < s.distance[site] {
		s.distance[site], s.via[site] = distance, via
		s.heap.Push(distance, site)
	}
}

func (s *searcher) change(link int32) {
	s.toggle(link)
	s.toggled = append(s.toggled, link)
	s.work++
}

// step tries one move, and keeps it unless it costs more than allowance.
func (s *searcher) step(allowance float64) {
	before := s.cost
	s.toggled, s.endpoints = s.toggled[:0], s.endpoints[:0]
	s.grown.Clear()
	s.work += 20
	keySite, start := int32(-1), s.randomKeySite()
	if s.random.Float64() < 0.4 {
		keySite = s.cutForInsertion(start)
	} else {
		s.cutAround(start, 1+s.random.IntN(1+s.random.IntN(8)))
	}
	s.findComponents(keySite)
	cuts := len(s.toggled)
	ok := s.reconnect(before + allowance)
	if ok && keySite >= 0 {
		s.prune(keySite)
	}
	if !ok || s.cost > before+allowance {
		for _, link := range s.toggled {
			s.toggle(link)
		}
		s.cost = before
		return
	}
	changed := 2*cuts != len(s.toggled) || slices.ContainsFunc(s.toggled[:cuts], func(link int32) bool { return !s.bought[link] })
	if changed {
		s.numberSites()
	}
	s.removeDrift()
	if changed && s.cost < s.best.Cost*(1-1e-12) {
		s.best = s.tree()
	}
}

func (s *searcher) isKey(site int32) bool { return s.terminal[site] || s.degree[site] > 2 }

func (s *searcher) randomKeySite() int32 {
	site := s.terminals[s.random.IntN(len(s.terminals))]
	if s.random.IntN(2) == 0 {
		site = s.order[s.random.IntN(len(s.order))]
	}
	for !s.isKey(site) {
		site = s.Head[s.up[site]]
	}
	return site
}

// cutAround cuts so many key paths that touch each other.
func (s *searcher) cutAround(site int32, count int) {
	s.stack = append(s.stack[:0], site)
	for ; count > 0 && len(s.stack) > 0; count-- {
		i := s.random.IntN(len(s.stack))
		site := s.stack[i]
		if s.degree[site] == 0 {
			s.stack = slices.Delete(s.stack, i, i+1)
			count++
			continue
		}
		pick := s.random.Int32N(s.degree[site])
		for _, hop := range s.Out(site) {
			if !s.bought[hop.Arc>>1] {
				continue
			}
			pick--
			if pick < 0 {
				s.change(hop.Arc >> 1)
				s.stack[i] = s.prune(site)
				s.stack = append(s.stack, s.prune(hop.To))
				break
			}
		}
	}
}

// prune cuts back a dead end, and returns the site where the tree now ends.
func (s *searcher) prune(site int32) int32 {
	for !s.terminal[site] && s.degree[site] == 1 {
		for _, hop := range s.Out(site) {
			if s.bought[hop.Arc>>1] {
				s.change(hop.Arc >> 1)
				site = hop.To
				break
			}
		}
	}
	return site
}

// cutForInsertion picks a site off the tree to become a key site, and cuts a dear key path
// on each loop that joining it to the tree nearby would close. It returns the
// site, or -1 if it met none.
func (s *searcher) cutForInsertion(site int32) int32 {
	for steps := 1 + s.random.IntN(1+s.random.IntN(8)); steps > 0 || s.inTree(site); steps-- {
		if steps < -20 {
			return -1
		}
		site = s.Out(site)[s.random.IntN(len(s.Out(site)))].To
	}
	near := s.nearestInTree(site, 3+s.random.IntN(3))
	for i := 1; i < len(near); i++ {
		s.arcs = s.path(s.arcs[:0], near[s.random.IntN(i)], near[i])
		s.work += int64(len(s.arcs))
		dearest, most, sum := int32(-1), 0.0, 0.0
		for _, arc := range s.arcs {
			if !s.bought[arc>>1] {
				dearest = -1 // this loop is already open
				break
			}
			sum += s.price[arc>>1]
			if sum > most {
				dearest, most = arc, sum
			}
			if s.isKey(s.Head[arc]) {
				sum = 0
			}
		}
		if dearest >= 0 {
			s.change(dearest >> 1)
			s.prune(s.Tail(dearest))
			s.prune(s.Head[dearest])
		}
	}
	if s.random.Float64() < 0.3 && len(near) > 0 {
		s.cutAround(near[s.random.IntN(len(near))], 1+s.random.IntN(2))
	}
	return site
}

func (s *searcher) nearestInTree(from int32, count int) []int32 {
	s.stack = s.stack[:0]
	s.beginSearch()
	s.reach(from, 0, -1)
	for settled := 0; s.heap.Len() > 0 && len(s.stack) < count && settled < 400; settled++ {
		switch distance, at := s.heap.Pop(); {
		case distance > s.distance[at]:
		case s.inTree(at):
			s.stack = append(s.stack, at)
		default:
			s.work += 4
			for _, hop := range s.Out(at) {
				s.reach(hop.To, distance+s.price[hop.Arc>>1]+s.entryPrice(hop.To), hop.Arc)
			}
		}
	}
	return s.stack
}

// findComponents numbers what the cuts have left. A new key site is a component of its own.
func (s *searcher) findComponents(keySite int32) {
	s.roots = append(s.roots[:0], s.terminals[0])
	s.removed.Clear()
	for _, link := range s.toggled {
		s.removed.Add(link)
		for _, site := range s.Head[2*link : 2*link+2] {
			if !s.inTree(site) {
				continue
			}
			s.endpoints = append(s.endpoints, site)
			if s.up[site]>>1 == link {
				s.roots = append(s.roots, site)
			}
		}
	}
	s.joined = s.joined[:0]
	for component := range s.roots {
		s.joined = append(s.joined, int32(component))
	}
	if keySite >= 0 {
		s.joined = append(s.joined, int32(len(s.joined)))
		s.grow(keySite, int32(len(s.joined)-1))
	}
}

func (s *searcher) grow(site, component int32) {
	s.grown.Add(site)
	s.componentOf[site], s.endpoints = component, append(s.endpoints, site)
}

// component returns the component that a site is in, or -1.
func (s *searcher) component(site int32) int32 {
	component := int32(0)
	switch {
	case s.grown.Has(site):
		component = s.componentOf[site]
	case !s.inTree(site):
		return -1
	default:
		for i, top := range s.roots {
			if s.isAncestor(top, site) && s.enter[top] > s.enter[s.roots[component]] {
				component = int32(i)
			}
		}
	}
	for s.joined[component] != component {
		component = s.joined[component]
	}
	return component
}

// reconnect links one component after another to its nearest, while the cost stays within limit.
func (s *searcher) reconnect(limit float64) bool {
	noise, removalPenalty, offset := 0.3*s.random.Float64()*float64(s.random.IntN(2)), 1.0, s.random.Int32N(noiseSize)
	if s.random.Float64() < 0.5 {
		removalPenalty += 0.5 * s.random.Float64()
	}
	from, keep := s.endpoints[max(0, len(s.endpoints)-1):], s.random.IntN(2) == 0
	for components := len(s.joined); components > 1; components-- {
		if !keep && components < len(s.joined) {
			from = s.endpoints[s.random.IntN(len(s.endpoints)):]
		}
		own := s.component(from[0])
		s.startFrom(own)
		at, cutoff := int32(-1), (limit-s.cost)*(1+noise)*removalPenalty
		for found := false; !found; {
			if s.heap.Len() == 0 {
				return false
			}
			var distance float64
			distance, at = s.heap.Pop()
			if distance > s.distance[at] {
				continue
			}
			found = s.via[at] >= 0 && s.component(at) >= 0
			if found {
				break
			}
			s.work += 3 + int64(len(s.Out(at))/2)
			for _, hop := range s.Out(at) {
				link := hop.Arc >> 1
				price := (s.price[link] + s.entryPrice(hop.To)) * (1 + noise*float64(s.noise[(link+offset)&(noiseSize-1)]))
				if s.removed.Has(link) {
					price *= removalPenalty
				}
				if next := distance + price; next <= cutoff && (!s.reached.Has(hop.To) || next < s.distance[hop.To]) {
					component := s.component(hop.To)
					if component != own {
						s.reach(hop.To, next, hop.Arc)
					}
					if component != own && component >= 0 {
						cutoff = next
					}
				}
			}
		}
		s.joined[s.component(at)] = own
		for arc := s.via[at]; arc >= 0; arc = s.via[at] {
			at = s.Tail(arc)
			if s.via[at] >= 0 {
				s.grow(at, own)
			}
			s.change(arc >> 1)
		}
	}
	return true
}

// startFrom begins a search from the sites of a component that lie nearest to where it was cut.
func (s *searcher) startFrom(component int32) {
	s.beginSearch()
	s.stack = s.stack[:0]
	add := func(site int32) {
		if !s.reached.Has(site) {
			s.reach(site, 0, -1)
			s.stack = append(s.stack, site)
		}
	}
	for _, site := range s.endpoints {
		if s.component(site) == component {
			add(site)
		}
	}
	most := len(s.stack) + int(math.Exp2(3+6*s.random.Float64()))
	for i := 0; i < len(s.stack) && len(s.stack) < most; i++ {
		for _, hop := range s.Out(s.stack[i]) {
			if s.bought[hop.Arc>>1] {
				add(hop.To)
			}
		}
	}
	s.work += int64(len(s.endpoints) + len(s.stack))
}

// unit returns the price of a short key path, by which temperatures are measured.
// The mean would be useless where a few links cost far more than the rest.
func (s *searcher) unit() float64 {
	var prices []float64
	for _, site := range s.order[1:] {
		if !s.isKey(site) {
			continue
		}
		price := s.price[s.up[site]>>1]
		for at := s.Head[s.up[site]]; !s.isKey(at); at = s.Head[s.up[at]] {
			price += s.price[s.up[at]>>1] + s.price[s.Links+at]
		}
		prices = append(prices, price)
	}
	slices.Sort(prices)
	return prices[len(prices)/4]
}
