// Package steiner improves a tree where only fixed costs count. Its moves need
// not reroute any traffic, and run hundreds of times faster than general ones.
package steiner

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/tuning"
)

// Search cuts key paths out of a tree and joins the components
// again. A key path runs between two key sites, and through none. A key site is a
// terminal, or has three links or more.
type Search struct {
	problem   *rooted.Network
	graph     *graph.Graph
	random    *rand.Rand
	tree      rootedTree
	best      rooted.Tree
	terminals []int32 // with the root
	work      int64   // besides the tree's

	toggled []int32 // links, in order
	// Components are numbered by their place in roots. Component 0 has the tree's root.
	roots       []int32
	joined      []int32 // by component, the component that it has become part of
	endpoints   []int32 // sites where the tree was cut, or has grown
	grown       graph.Marks
	componentOf []int32 // by grown site
	removed     graph.Marks
	shunned     int32 // a site that the move eliminates, or -1

	heap     graph.Heap
	reached  graph.Marks
	distance []float64
	via      []int32
	stack    []int32
	arcs     []int32
	noise    []float32
}

const noiseSize = 1 << 12

// NewSearch returns a search of a Steiner network. It has no tree yet.
func NewSearch(p *rooted.Network, random *rand.Rand) *Search {
	n := int(p.Sites)
	s := &Search{
		problem: p, graph: p.Graph, random: random, terminals: append([]int32{p.Root}, p.Terminals...), tree: newRootedTree(p),
		grown: graph.NewMarks(n), componentOf: make([]int32, n), removed: graph.NewMarks(int(p.Links)),
		reached: graph.NewMarks(n), distance: make([]float64, n), via: make([]int32, n), noise: make([]float32, noiseSize),
	}
	for i := range s.noise {
		s.noise[i] = s.random.Float32()
	}
	return s
}

// Load replaces the current and the best tree, and keeps the search to some links, which include the tree's. Nil is all.
func (s *Search) Load(tree rooted.Tree, links []bool) {
	s.graph = s.problem.Graph
	if links != nil {
		s.graph = s.graph.Subgraph(links)
	}
	s.tree.graph = s.graph
	s.tree.load(tree)
	s.best = tree
	s.work += int64(s.graph.Sites + s.graph.Links)
}

// Best returns the cheapest tree since the last Load.
func (s *Search) Best() rooted.Tree { return s.best }

// Work returns the effort so far.
func (s *Search) Work() int64 { return s.work + s.tree.work }

// Unit returns a small price of the current tree, by which temperatures are measured.
func (s *Search) Unit() float64 { return s.tree.unit() }

// Build returns a new tree by Takahashi and Matsuyama's heuristic: from a random
// terminal, it keeps adding the shortest path to the nearest one that is left. Each link's price is scaled.
func (s *Search) Build(scale []float32) rooted.Tree {
	s.Load(rooted.Tree{}, nil)
	first := s.terminals[s.random.IntN(len(s.terminals))]
	s.beginSearch()
	s.reach(first, 0, -1)
	for left := len(s.terminals) - 1; left > 0; {
		distance, at := s.heap.Pop()
		if distance > s.distance[at] {
			continue
		}
		if s.problem.IsTerminal(at) && s.via[at] >= 0 {
			for site := at; s.via[site] >= 0; {
				arc := s.via[site]
				s.tree.toggle(arc >> 1)
				s.via[site], s.distance[site] = -1, 0
				s.heap.Push(0, site)
				site = s.graph.Tail(arc)
			}
			left--
			continue
		}
		s.work += 6
		for _, hop := range s.graph.Out(at) {
			s.reach(hop.To, distance+(s.problem.Price[hop.Arc>>1]+s.tree.entryPrice(hop.To))*float64(scale[hop.Arc>>1]), hop.Arc)
		}
	}
	s.tree.numberSites()
	return s.tree.snapshot()
}

func (s *Search) beginSearch() {
	s.heap.Clear()
	s.reached.Clear()
}

func (s *Search) reach(site int32, distance float64, via int32) {
	if s.reached.Add(site) || distance < s.distance[site] {
		s.distance[site], s.via[site] = distance, via
		s.heap.Push(distance, site)
	}
}

func (s *Search) change(link int32) {
	s.tree.toggle(link)
	s.toggled = append(s.toggled, link)
	s.work++
}

// Step tries one move, and keeps it unless it costs more than threshold.
func (s *Search) Step(threshold float64) {
	before := s.tree.cost
	s.toggled, s.endpoints = s.toggled[:0], s.endpoints[:0]
	s.grown.Clear()
	s.work += tuning.StepsPerTrial
	keySite, start := int32(-1), s.randomKeySite()
	s.shunned = -1
	switch {
	case s.random.Float64() < tuning.TreeInsertChance:
		keySite = s.cutForInsertion(start)
	case s.random.Float64() < tuning.TreeEliminateChance && !s.problem.IsTerminal(start):
		s.eliminate(start)
	default:
		s.cutAround(start, 1+s.random.IntN(1+s.random.IntN(tuning.TreeMaxCuts)))
	}
	s.findComponents(keySite)
	cuts := len(s.toggled)
	ok := s.reconnect(before + threshold)
	if ok && keySite >= 0 {
		s.prune(keySite)
	}
	if !ok || s.tree.cost > before+threshold {
		for _, link := range s.toggled {
			s.tree.toggle(link)
		}
		s.tree.cost = before
		return
	}
	changed := 2*cuts != len(s.toggled) || slices.ContainsFunc(s.toggled[:cuts], func(link int32) bool { return !s.tree.bought[link] })
	if changed {
		s.tree.numberSites()
	}
	s.tree.removeDrift()
	if changed && s.tree.cost < s.best.Cost*(1-1e-12) {
		s.best = s.tree.snapshot()
	}
}

func (s *Search) randomKeySite() int32 {
	site := s.terminals[s.random.IntN(len(s.terminals))]
	if s.random.IntN(2) == 0 {
		site = s.tree.order[s.random.IntN(len(s.tree.order))]
	}
	for !s.tree.isKey(site) {
		site = s.graph.Head[s.tree.up[site]]
	}
	return site
}

// cutAround cuts so many key paths that touch each other.
func (s *Search) cutAround(site int32, count int) {
	s.stack = append(s.stack[:0], site)
	for ; count > 0 && len(s.stack) > 0; count-- {
		i := s.random.IntN(len(s.stack))
		site := s.stack[i]
		if s.tree.degree[site] == 0 {
			s.stack = slices.Delete(s.stack, i, i+1)
			count++
			continue
		}
		pick := s.random.Int32N(s.tree.degree[site])
		for _, hop := range s.graph.Out(site) {
			if !s.tree.bought[hop.Arc>>1] {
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

// eliminate cuts every key path of a site that is no terminal, and keeps the new paths off it.
func (s *Search) eliminate(site int32) {
	s.shunned = site
	for _, hop := range s.graph.Out(site) {
		if s.tree.bought[hop.Arc>>1] {
			s.change(hop.Arc >> 1)
			s.prune(hop.To)
		}
	}
}

// prune cuts back a dead end, and returns the site where the tree now ends.
func (s *Search) prune(site int32) int32 {
	for !s.problem.IsTerminal(site) && s.tree.degree[site] == 1 {
		for _, hop := range s.graph.Out(site) {
			if s.tree.bought[hop.Arc>>1] {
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
func (s *Search) cutForInsertion(site int32) int32 {
	for steps := 1 + s.random.IntN(1+s.random.IntN(tuning.TreeWalkHops)); steps > 0 || s.tree.inTree(site); steps-- {
		if steps < -tuning.TreeWalkExtraHops {
			return -1
		}
		site = s.graph.Out(site)[s.random.IntN(len(s.graph.Out(site)))].To
	}
	near := s.nearestInTree(site, tuning.TreeMinNeighbours+s.random.IntN(tuning.TreeExtraNeighbours))
	loser := int32(-1) // the key site with the fewest paths left, of those that have lost one
	for i := 1; i < len(near); i++ {
		s.arcs = s.tree.path(s.arcs[:0], near[s.random.IntN(i)], near[i])
		s.work += int64(len(s.arcs))
		dearest, most, sum := int32(-1), 0.0, 0.0
		for _, arc := range s.arcs {
			if !s.tree.bought[arc>>1] {
				dearest = -1 // this loop is already open
				break
			}
			sum += s.problem.Price[arc>>1]
			if sum > most {
				dearest, most = arc, sum
			}
			if s.tree.isKey(s.graph.Head[arc]) {
				sum = 0
			}
		}
		if dearest >= 0 {
			s.change(dearest >> 1)
			for _, end := range [2]int32{s.prune(s.graph.Tail(dearest)), s.prune(s.graph.Head[dearest])} {
				if !s.problem.IsTerminal(end) && (loser < 0 || s.tree.degree[end] <= s.tree.degree[loser]) {
					loser = end
				}
			}
		}
	}
	if loser >= 0 && s.tree.inTree(loser) && s.random.Float64() < tuning.TreeSwapChance {
		s.eliminate(loser)
	} else if s.random.Float64() < tuning.TreeExtraCutChance && len(near) > 0 {
		s.cutAround(near[s.random.IntN(len(near))], 1+s.random.IntN(2))
	}
	return site
}

func (s *Search) nearestInTree(from int32, count int) []int32 {
	s.stack = s.stack[:0]
	s.beginSearch()
	s.reach(from, 0, -1)
	for settled := 0; s.heap.Len() > 0 && len(s.stack) < count && settled < tuning.TreeSettleLimit; settled++ {
		switch distance, at := s.heap.Pop(); {
		case distance > s.distance[at]:
		case s.tree.inTree(at):
			s.stack = append(s.stack, at)
		default:
			s.work += 4
			for _, hop := range s.graph.Out(at) {
				s.reach(hop.To, distance+s.problem.Price[hop.Arc>>1]+s.tree.entryPrice(hop.To), hop.Arc)
			}
		}
	}
	return s.stack
}

// findComponents numbers what the cuts have left. A new key site is a component of its own.
func (s *Search) findComponents(keySite int32) {
	s.roots = append(s.roots[:0], s.terminals[0])
	s.removed.Clear()
	for _, link := range s.toggled {
		s.removed.Add(link)
		for _, site := range s.graph.Head[2*link : 2*link+2] {
			if !s.tree.inTree(site) {
				continue
			}
			s.endpoints = append(s.endpoints, site)
			if s.tree.up[site]>>1 == link {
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

func (s *Search) grow(site, component int32) {
	s.grown.Add(site)
	s.componentOf[site], s.endpoints = component, append(s.endpoints, site)
}

// component returns the component that a site is in, or -1.
func (s *Search) component(site int32) int32 {
	component := int32(0)
	switch {
	case s.grown.Has(site):
		component = s.componentOf[site]
	case !s.tree.inTree(site):
		return -1
	default:
		for i, top := range s.roots {
			if s.tree.isAncestor(top, site) && s.tree.enter[top] > s.tree.enter[s.roots[component]] {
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
func (s *Search) reconnect(limit float64) bool {
	noise, removalPenalty, offset := tuning.TreeMaxNoise*s.random.Float64()*float64(s.random.IntN(2)), 1.0, s.random.Int32N(noiseSize)
	if s.random.Float64() < tuning.TreePenaltyChance {
		removalPenalty += tuning.TreeMaxPenalty * s.random.Float64()
	}
	from, keep := s.endpoints[max(0, len(s.endpoints)-1):], s.random.IntN(2) == 0
	for components := len(s.joined); components > 1; components-- {
		if !keep && components < len(s.joined) {
			from = s.endpoints[s.random.IntN(len(s.endpoints)):]
		}
		own := s.component(from[0])
		s.startFrom(own)
		at, cutoff := int32(-1), (limit-s.tree.cost)*(1+noise)*removalPenalty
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
			s.work += 3 + int64(len(s.graph.Out(at))/2)
			for _, hop := range s.graph.Out(at) {
				link := hop.Arc >> 1
				price := (s.problem.Price[link] + s.tree.entryPrice(hop.To)) * (1 + noise*float64(s.noise[(link+offset)&(noiseSize-1)]))
				if s.removed.Has(link) {
					price *= removalPenalty
				}
				if next := distance + price; next <= cutoff && hop.To != s.shunned && (!s.reached.Has(hop.To) || next < s.distance[hop.To]) {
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
			at = s.graph.Tail(arc)
			if s.via[at] >= 0 {
				s.grow(at, own)
			}
			s.change(arc >> 1)
		}
	}
	return true
}

// startFrom begins a search from the sites of a component that lie nearest to where it was cut.
func (s *Search) startFrom(component int32) {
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
	most := len(s.stack) + int(math.Exp2(tuning.TreeSourceOrders.Low+tuning.TreeSourceOrders.Span*s.random.Float64()))
	for i := 0; i < len(s.stack) && len(s.stack) < most; i++ {
		for _, hop := range s.graph.Out(s.stack[i]) {
			if s.tree.bought[hop.Arc>>1] {
				add(hop.To)
			}
		}
	}
	s.work += int64(len(s.endpoints) + len(s.stack))
}
