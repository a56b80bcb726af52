// Package spanning improves a Steiner tree as a set of sites, which a least spanning tree joins. Its moves add, drop
// and swap one site. They search no paths, so they are quick, but serve only where most of the tree's sites are key sites.
package spanning

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/tuning"
)

// Search changes a tree by one move after another.
type Search struct {
	forest
	random *rand.Rand
	best   rooted.Tree

	allEdges   [][]edge
	neighbours []int32 // by site, how many of its edges lead to the set
	chosen     []int32 // the sites of the set that are no terminals
	stranded   []int32
	tops       []int32
}

// NewSearch returns a search of a Steiner network. It has no tree yet.
func NewSearch(n *rooted.Network, random *rand.Rand) *Search {
	s := &Search{random: random, allEdges: make([][]edge, n.Sites), neighbours: make([]int32, n.Sites)}
	s.forest = forest{
		Network: n, edges: make([][]edge, n.Sites), in: make([]bool, n.Sites), sites: make([]site, n.Sites),
		marked: graph.NewMarks(int(n.Sites)), dearest: make([]int32, n.Sites),
	}
	for at := range n.Sites {
		for _, hop := range n.Out(at) {
			s.allEdges[at] = append(s.allEdges[at], edge{hop.To, hop.Arc >> 1, n.Price[hop.Arc>>1]})
		}
		slices.SortStableFunc(s.allEdges[at], func(a, b edge) int { return cmp.Compare(a.price, b.price) })
	}
	return s
}

// Suits reports whether a tree has few sites that only pass traffic on.
func Suits(n *rooted.Network, tree rooted.Tree) bool {
	degree, passing := make([]int32, n.Sites), 0
	for _, link := range tree.Links {
		degree[n.Head[2*link]]++
		degree[n.Head[2*link+1]]++
	}
	for at := range n.Sites {
		if degree[at] == 2 && !n.IsTerminal(at) {
			passing++
		}
	}
	return float64(passing) < tuning.MostPassingShare*float64(len(tree.Links))
}

// Load replaces the current and the best tree, and keeps the search to some links, which include the tree's. Nil is all.
func (s *Search) Load(tree rooted.Tree, links []bool) {
	for at, edges := range s.allEdges {
		s.edges[at] = slices.DeleteFunc(append(s.edges[at][:0], edges...), func(e edge) bool { return links != nil && !links[e.link] })
		s.in[at], s.neighbours[at], s.sites[at] = false, 0, site{noEdge, none, none, none}
	}
	s.cost, s.peak, s.chosen, s.flipped, s.best = 0, 0, s.chosen[:0], s.flipped[:0], tree
	order, entering := s.Walk(tree.Links)
	for _, at := range order {
		s.flip(at)
		if arc := entering[at]; arc != none {
			s.relink(at, edge{s.Tail(arc), arc >> 1, s.Price[arc>>1]})
		}
	}
	s.keep()
	s.work += int64(s.Sites + 2*s.Links)
}

// Best returns the cheapest tree since the last Load.
func (s *Search) Best() rooted.Tree { return s.best }

// Work returns the effort so far.
func (s *Search) Work() int64 { return s.work }

// Step tries one move, and keeps it unless it costs more than threshold.
func (s *Search) Step(threshold float64) {
	before := s.cost
	s.changes, s.flipped = s.changes[:0], s.flipped[:0]
	s.work += 10
	var ok bool
	if len(s.chosen) == 0 || s.random.Float64() < tuning.AddSiteChance {
		ok = s.add(s.random.Int32N(s.Sites))
	} else {
		ok = s.drop(s.chosen[s.random.IntN(len(s.chosen))])
	}
	if ok {
		s.prune()
	}
	if !ok || s.cost > before+threshold {
		s.undo()
		s.cost = before
		return
	}
	s.keep()
	if s.cost < s.best.Cost*(1-1e-12) || eval.Drifted(s.cost, s.peak) {
		tree := s.snapshot()
		s.cost, s.peak = tree.Cost, tree.Cost
		if tree.Cost < s.best.Cost {
			s.best = tree
		}
	}
}

// keep takes note of the sites that have come and gone.
func (s *Search) keep() {
	for i, at := range s.flipped {
		// A site that came and went again is listed twice.
		if !s.in[at] && (slices.Contains(s.flipped[:i], at) || slices.Contains(s.flipped[i+1:], at)) {
			continue
		}
		step := int32(1)
		if !s.in[at] {
			step, s.chosen = -1, slices.DeleteFunc(s.chosen, func(other int32) bool { return other == at })
		} else if !s.IsTerminal(at) {
			s.chosen = append(s.chosen, at)
		}
		for _, e := range s.edges[at] {
			s.neighbours[e.to] += step
		}
		s.work += int64(len(s.edges[at])/2 + len(s.chosen)/16)
	}
}

// add puts a site in the set. For one that is there already, it only looks for cheaper edges.
func (s *Search) add(at int32) bool {
	if s.neighbours[at] < 2 {
		return false
	}
	if !s.in[at] {
		s.flip(at)
		s.join(at)
	}
	s.exchange(at)
	return true
}

// drop takes a site out of the set. Mostly another takes its place, which must then reach all that only this one did.
func (s *Search) drop(at int32) bool {
	s.stranded, s.tops = s.stranded[:0], s.tops[:0]
	for child := s.sites[at].child; child != none; child = s.sites[child].next {
		s.tops = append(s.tops, child)
		if s.neighbours[child] == 1 {
			s.stranded = append(s.stranded, child)
		}
	}
	s.work += int64(len(s.tops))
	other := int32(none)
	if len(s.stranded) > 0 || s.random.Float64() < tuning.SwapSiteChance {
		other = s.replacement(at)
		if other == none {
			return false
		}
		s.flip(other)
		s.tops = append(s.tops, other)
	}
	for s.sites[at].child != none {
		s.hang(s.sites[at].child, noEdge)
	}
	s.hang(at, noEdge)
	s.flip(at)
	for _, top := range s.tops {
		if !s.join(top) {
			return false
		}
	}
	if other != none {
		s.exchange(other)
	}
	return true
}

// replacement draws a site outside the set that is next to all stranded sites, or else to some neighbour of at.
func (s *Search) replacement(at int32) int32 {
	near := s.sites[at].up.to
	if len(s.stranded) > 0 {
		near = s.stranded[s.random.IntN(len(s.stranded))]
	} else if i := s.random.IntN(len(s.tops) + 1); i < len(s.tops) {
		near = s.tops[i]
	}
	other := s.edges[near][s.random.IntN(len(s.edges[near]))].to
	if s.in[other] || s.neighbours[other] < 2 {
		return none
	}
	for _, lone := range s.stranded {
		s.work += int64(len(s.edges[lone]) / 4)
		if lone != near && !slices.ContainsFunc(s.edges[lone], func(e edge) bool { return e.to == other }) {
			return none
		}
	}
	return other
}
