// Package steiner searches the special case where only fixed costs count and the
// demands connect all their sites. A plan is then just a tree, so moves need
// not reroute any traffic, and run hundreds of times faster than general ones.
package steiner

import (
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Problem is a Steiner tree problem with prices on links and sites. It is read-only.
type Problem struct {
	*graph.Graph
	price     []float64 // by element
	terminal  []bool
	terminals []int32
	demands   []int32
}

// NewProblem returns nil unless the cheapest way to serve the demands that flows serves is a Steiner tree.
func NewProblem(g *graph.Graph, flows [][]route.Flow) *Problem {
	p := &Problem{Graph: g, terminal: make([]bool, g.Sites)}
	for _, curve := range g.Curves {
		if curve.Limit > 0 && (curve.PerUnit > 0 || len(curve.Offers) > 0 || curve.Limit < g.Traffic) {
			return nil
		}
		p.price = append(p.price, curve.Fixed)
	}
	for d := range int32(len(flows)) {
		if request := &g.Requests[d]; len(flows[d]) > 0 {
			if request.Protected() || request.Route != nil || g.Limits(d).Any() {
				return nil
			}
			p.demands = append(p.demands, d)
		}
	}
	groups := g.TerminalGroups(p.demands)
	if len(groups) != 1 || len(groups[0]) < 2 {
		return nil
	}
	p.terminals = groups[0]
	for _, site := range p.terminals {
		p.terminal[site] = true
	}
	return p
}

// Tree is a solution. It is never changed.
type Tree struct {
	Links []int32
	Cost  float64
}

// searcher holds one tree that moves change in place, and the best that it has been.
type searcher struct {
	*Problem
	random *rand.Rand
	best   Tree
	work   int64

	bought []bool  // by link
	degree []int32 // by site
	cost   float64
	peak   float64 // the highest cost since it was last added up afresh
	// The tree is rooted at the first terminal. A site's subtree is order[enter:leave].
	order            []int32
	up, enter, leave []int32 // by site; up is the arc to its parent
	move
}

func newSearcher(p *Problem, seed, stream uint64) *searcher {
	s := &searcher{
		Problem: p, random: rand.New(rand.NewPCG(seed, stream)), bought: make([]bool, p.Links), degree: make([]int32, p.Sites),
		up: make([]int32, p.Sites), enter: make([]int32, p.Sites), leave: make([]int32, p.Sites),
	}
	s.move = newMove(p, s.random)
	return s
}

// restart builds a new tree by Takahashi and Matsuyama's heuristic: from a random
// terminal, it keeps adding the shortest path to the nearest one that is left.
func (s *searcher) restart() {
	s.load(Tree{})
	first := s.terminals[s.random.IntN(len(s.terminals))]
	s.beginSearch()
	s.reach(first, 0, -1)
	for left := len(s.terminals) - 1; left > 0; {
		distance, at := s.heap.Pop()
		if distance > s.distance[at] {
			continue
		}
		if s.terminal[at] && s.via[at] >= 0 {
			for site := at; s.via[site] >= 0; {
				arc := s.via[site]
				s.toggle(arc >> 1)
				s.via[site], s.distance[site] = -1, 0
				s.heap.Push(0, site)
				site = s.Tail(arc)
			}
			left--
			continue
		}
		s.work += 6
		for _, hop := range s.Out(at) {
			s.reach(hop.To, distance+s.price[hop.Arc>>1]+s.entryPrice(hop.To), hop.Arc)
		}
	}
	s.numberSites()
	s.best = s.tree()
}

// load replaces the current and the best tree.
func (s *searcher) load(tree Tree) {
	clear(s.bought)
	clear(s.degree)
	s.cost, s.peak = 0, 0
	for _, site := range s.terminals {
		s.cost += s.price[s.Links+site]
	}
	for _, link := range tree.Links {
		s.toggle(link)
	}
	s.numberSites()
	s.best = tree
}

func (s *searcher) tree() Tree {
	tree := Tree{Cost: s.cost, Links: make([]int32, 0, len(s.order))}
	for _, site := range s.order[1:] {
		tree.Links = append(tree.Links, s.up[site]>>1)
	}
	return tree
}

func (s *searcher) inTree(site int32) bool { return s.degree[site] > 0 || s.terminal[site] }

// entryPrice is what it costs to bring a site into the tree.
func (s *searcher) entryPrice(site int32) float64 {
	if s.inTree(site) {
		return 0
	}
	return s.price[s.Links+site]
}

// toggle buys a link, or gives it back.
func (s *searcher) toggle(link int32) {
	s.bought[link] = !s.bought[link]
	a, b := s.Head[2*link], s.Head[2*link+1]
	if s.bought[link] {
		s.cost += s.price[link] + s.entryPrice(a) + s.entryPrice(b)
		s.peak = max(s.peak, s.cost)
		s.degree[a]++
		s.degree[b]++
	} else {
		s.degree[a]--
		s.degree[b]--
		s.cost -= s.price[link] + s.entryPrice(a) + s.entryPrice(b)
	}
}

// removeDrift adds up the cost afresh after a far dearer tree, whose rounding error it would otherwise keep.
func (s *searcher) removeDrift() {
	const mostFall = 1e4
	if s.peak <= mostFall*s.cost {
		return
	}
	s.cost = s.price[s.Links+s.order[0]]
	for _, site := range s.order[1:] {
		s.cost += s.price[s.up[site]>>1] + s.price[s.Links+site]
	}
	s.peak = s.cost
}

// numberSites numbers the tree depth first.
func (s *searcher) numberSites() {
	root := s.terminals[0]
	s.order, s.stack, s.up[root] = s.order[:0], append(s.stack[:0], root), -1
	for len(s.stack) > 0 {
		site := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		s.enter[site], s.leave[site] = int32(len(s.order)), int32(len(s.order)+1)
		s.order = append(s.order, site)
		for _, hop := range s.Out(site) {
			if s.bought[hop.Arc>>1] && hop.Arc != s.up[site] {
				s.up[hop.To], s.stack = hop.Arc^1, append(s.stack, hop.To)
			}
		}
	}
	for _, site := range slices.Backward(s.order[1:]) {
		parent := s.Head[s.up[site]]
		s.leave[parent] = max(s.leave[parent], s.leave[site])
	}
	s.work += 2 * int64(len(s.order))
}

func (s *searcher) isAncestor(ancestor, site int32) bool {
	return s.enter[ancestor] <= s.enter[site] && s.enter[site] < s.leave[ancestor]
}

// path appends the arcs of the tree from one site to another.
func (s *searcher) path(arcs []int32, from, to int32) []int32 {
	for ; !s.isAncestor(from, to); from = s.Head[s.up[from]] {
		arcs = append(arcs, s.up[from])
	}
	top := len(arcs)
	for ; to != from; to = s.Head[s.up[to]] {
		arcs = append(arcs, s.up[to]^1)
	}
	slices.Reverse(arcs[top:])
	return arcs
}

// Flows routes each demand along a tree.
func (p *Problem) Flows(tree Tree) [][]route.Flow {
	s := newSearcher(p, 0, 0)
	s.load(tree)
	flows := make([][]route.Flow, len(p.Requests))
	for _, d := range p.demands {
		request := &p.Requests[d]
		flows[d] = []route.Flow{{Arcs: s.path(nil, int32(request.From), int32(request.To)), Amount: request.Amount}}
	}
	return flows
}
