// Package location improves a tree where traffic to the root is paid for by the unit too. Its moves open,
// close and swap sites, and take whole branches elsewhere. The root may be any number of levels away.
package location

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/tuning"
)

// Search changes a tree by one move after another.
type Search struct {
	tree
	random *rand.Rand
	best   rooted.Tree
	links  []bool    // that it may use, or nil for all
	scale  []float32 // of each link's fixed cost, while it builds a tree

	all, some  ways
	into       ways      // one of the two
	leastFixed []float64 // by site, of the ways into it

	tops    []int32   // of the loose branches
	guess   []float64 // by top, what a unit may pay from there to the root
	losers  []int32   // sites that have lost a branch to one that was opened
	shunned graph.Marks

	heap     graph.Heap
	reached  graph.Marks
	distance []float64
	via      []int32
}

// NewSearch returns a search of a network that is not a Steiner one. It has no tree yet.
func NewSearch(n *rooted.Network, random *rand.Rand) *Search {
	sites := int(n.Sites)
	s := &Search{
		all: newWays(n), some: make(ways, sites), leastFixed: slices.Repeat([]float64{math.Inf(1)}, sites),
		tree: tree{Network: n}, random: random, guess: make([]float64, sites), shunned: graph.NewMarks(sites),
		reached: graph.NewMarks(sites), distance: make([]float64, sites), via: make([]int32, sites),
	}
	for at, ways := range s.all {
		for _, way := range ways {
			s.leastFixed[at] = min(s.leastFixed[at], way.fixed)
		}
	}
	return s
}

// Load replaces the current and the best tree, and keeps the search to some links, which include the tree's. Nil is all.
func (s *Search) Load(from rooted.Tree, links []bool) {
	s.load(from)
	s.best, s.links, s.into = from, links, s.all
	if links != nil {
		s.some.fill(s.all, links)
		s.into = s.some
		s.work += int64(s.Links / 2)
	}
}

// Best returns the cheapest tree since the last Load.
func (s *Search) Best() rooted.Tree { return s.best }

// Work returns the effort so far.
func (s *Search) Work() int64 { return s.work }

// Unit returns a price by which temperatures are measured: the median of the current tree's arcs.
// Where customers cost little beside the sites that serve them, it is a share of the latter's median.
func (s *Search) Unit() float64 {
	all, serving := []float64{}, []float64{0}
	for _, at := range s.sites {
		if at.entering != none {
			all = append(all, s.Fixed[at.entering]+at.load*at.perUnit)
			if at.child != none {
				serving = append(serving, s.Fixed[at.entering])
			}
		}
	}
	slices.Sort(all)
	slices.Sort(serving)
	return max(tuning.ArcUnit*all[len(all)/2], tuning.SiteUnit*serving[len(serving)/2])
}

// Build returns a new tree. The terminals join it in random order, with each link's fixed cost scaled.
func (s *Search) Build(scale []float32) rooted.Tree {
	s.Load(rooted.Tree{}, nil)
	s.shunned.Clear()
	s.scale = scale
	for _, i := range s.random.Perm(len(s.Terminals)) {
		if terminal := s.Terminals[i]; s.loose(terminal) {
			s.join(terminal, s.sites[terminal].load, math.Inf(1))
		}
	}
	s.scale = nil
	return s.snapshot()
}

// Step tries one move, and keeps it unless it costs more than threshold.
func (s *Search) Step(threshold float64) {
	before := s.cost
	s.changes, s.tops = s.changes[:0], s.tops[:0]
	s.shunned.Clear()
	s.work += tuning.StepsPerTrial
	switch at := s.randomSite(); {
	case s.random.Float64() < tuning.OpenChance:
		s.openNear(at)
	case s.random.Float64() < tuning.RehangChance:
		s.loosen(at)
	default:
		s.closeAround(at)
	}
	if !s.rejoin(before+threshold) || s.cost > before+threshold {
		s.undo()
		s.cost = before
		s.removeDrift()
		return
	}
	s.removeDrift()
	if s.cost < s.best.Cost*(1-1e-12) {
		if tree := s.snapshot(); tree.Cost < s.best.Cost {
			s.best = tree
		}
	}
}

// randomSite returns a site of the tree other than the root.
func (s *Search) randomSite() int32 {
	at := s.Terminals[s.random.IntN(len(s.Terminals))]
	for s.sites[at].parent != s.Root && s.random.IntN(2) == 0 {
		at = s.sites[at].parent
	}
	return at
}

// openNear brings in a site that could feed this one, and gives it every neighbour that gains by that.
// It may then close a site that has lost some, or the one that feeds this one now, which makes a swap.
func (s *Search) openNear(near int32) {
	at := near
	for range 1 + s.random.IntN(1+s.random.IntN(tuning.MostOpenHops)) {
		at = s.randomFeeder(at)
	}
	if at == near || !s.used(at) && !s.join(at, s.sites[s.sites[near].parent].load*s.random.Float64(), math.Inf(1)) {
		return
	}
	s.losers = append(s.losers[:0], s.sites[near].parent)
	s.attract(at)
	if s.random.Float64() < tuning.SwapChance {
		if loser := s.losers[s.random.IntN(len(s.losers))]; loser != at && loser != s.Root && s.used(loser) {
			s.close(loser)
			s.shunned.Add(loser)
			s.rejoin(math.Inf(1))
		}
	}
	s.prune(at)
}

// randomFeeder returns the better of two sites that an arc leads from, or the site itself if it draws none but the root.
func (s *Search) randomFeeder(at int32) int32 {
	feeder, least := at, math.Inf(1)
	for range 2 {
		way := &s.into[at][s.random.IntN(len(s.into[at]))]
		price := way.fixed + s.sites[at].load*way.perUnit
		if price < least && len(s.into[way.from]) > 0 {
			feeder, least = way.from, price
		}
	}
	return feeder
}

// attract hangs from a site each neighbouring branch that is cheaper there.
func (s *Search) attract(at int32) {
	_, here := s.climb(at, none)
	for _, hop := range s.Out(at) {
		other := s.sites[hop.To]
		if other.entering == none || other.parent == at || s.links != nil && !s.links[hop.Arc>>1] {
			continue
		}
		_, there := s.climb(hop.To, none)
		if s.Fixed[hop.Arc]+other.load*(here+s.PerUnit[hop.Arc]) >= s.Fixed[other.entering]+other.load*there {
			continue
		}
		if top, _ := s.climb(at, hop.To); top != hop.To {
			s.hang(hop.To, hop.Arc)
			s.prune(other.parent)
			s.losers = append(s.losers, other.parent)
		}
	}
	s.work += int64(len(s.Out(at)))
}

// closeAround closes a site and a few that are near it.
func (s *Search) closeAround(at int32) {
	if parent := s.sites[at].parent; s.sites[at].child == none && parent != s.Root {
		at = parent
	}
	if s.random.IntN(2) == 0 {
		s.shunned.Add(at)
	}
	for range 1 + s.random.IntN(1+s.random.IntN(tuning.MostClosedSites)) {
		if s.used(at) {
			s.close(at)
		}
		at = s.randomFeeder(at)
	}
}

// close loosens all that hangs from a site, and the site itself.
func (s *Search) close(at int32) {
	for s.sites[at].child != none {
		s.loosen(s.sites[at].child)
	}
	if s.sites[at].entering != none {
		s.loosen(at)
	}
}

func (s *Search) loosen(at int32) {
	top, perUnit := s.climb(at, none)
	s.guess[at], s.tops = s.guess[top]+perUnit, append(s.tops, at)
	s.cut(at)
}

// rejoin joins the loose branches one by one, and reports whether all found a way within a limit on the cost.
func (s *Search) rejoin(limit float64) bool {
	s.random.Shuffle(len(s.tops), func(i, j int) { s.tops[i], s.tops[j] = s.tops[j], s.tops[i] })
	if s.random.IntN(2) == 0 {
		slices.SortStableFunc(s.tops, func(a, b int32) int { return cmp.Compare(s.sites[b].load, s.sites[a].load) })
	}
	for _, top := range s.tops {
		if s.loose(top) && !s.join(top, s.sites[top].load, limit-s.cost) {
			return false
		}
	}
	return true
}

// join hangs a site from the tree or from another loose branch, by the path that is cheapest for a load.
// It is an A* search towards the root, and reports false if it finds no path within limit.
func (s *Search) join(top int32, load, limit float64) bool {
	s.heap.Clear()
	s.reached.Clear()
	s.reached.Add(top)
	s.distance[top] = 0
	s.heap.Push(0, top)
	last := int32(none)
	for s.heap.Len() > 0 && s.heap.Least() <= limit {
		key, at := s.heap.Pop()
		if key > s.distance[at]+s.remaining(at, load) {
			continue
		}
		// The ways that end the path go first, since they lower the limit for the rest.
		ways := s.into[at]
		for i := range ways {
			way := &ways[i]
			if s.distance[at]+load*way.leastPerUnit > limit {
				ways = ways[:i]
				break
			}
			if s.passable(way.from) || s.shunned.Has(way.from) {
				continue
			}
			if distance := s.distance[at] + s.fixedCost(way); distance+load*way.leastPerUnit <= limit {
				end, perUnit := s.climb(way.from, none)
				if total := distance + load*(way.perUnit+perUnit+s.guess[end]); total <= limit && end != top {
					last, limit = way.arc, total
				}
			}
		}
		for i := range ways {
			way := &ways[i]
			distance := s.distance[at] + s.fixedCost(way) + load*way.perUnit
			least := distance + s.remaining(way.from, load)
			if least > limit || !s.passable(way.from) || s.shunned.Has(way.from) {
				continue
			}
			if s.reached.Add(way.from) || distance < s.distance[way.from] {
				s.distance[way.from], s.via[way.from] = distance, way.arc
				s.heap.Push(least, way.from)
				s.work += 2
			}
		}
		s.work += 4 + int64(len(ways))
	}
	if last == none {
		return false
	}
	for arc := last; ; arc = s.via[s.Head[arc]] {
		s.hang(s.Head[arc], arc)
		if s.Head[arc] == top {
			return true
		}
	}
}

// passable reports whether a new path may lead through a site. While a tree is built, it picks up the terminals on its way.
func (s *Search) passable(at int32) bool { return !s.used(at) || s.scale != nil && s.loose(at) }

// remaining bounds what a path pays from the root up to a site that it brings into the tree.
func (s *Search) remaining(at int32, load float64) float64 {
	if s.scale != nil {
		return load * s.Distance[at]
	}
	return load*s.Distance[at] + s.leastFixed[at]
}

func (s *Search) fixedCost(w *way) float64 {
	if s.scale == nil {
		return w.fixed
	}
	return w.fixed * float64(s.scale[w.arc>>1])
}
