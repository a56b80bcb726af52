package steiner

import (
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
)

// rootedTree is a tree that moves change in place, with its cost.
type rootedTree struct {
	problem *rooted.Network
	graph   *graph.Graph
	work    int64

	bought []bool  // by link
	degree []int32 // by site
	cost   float64
	peak   float64 // the highest cost since it was last added up afresh
	// A site's subtree is order[enter:leave].
	order            []int32
	up, enter, leave []int32 // by site; up is the arc to its parent
	stack            []int32
}

func newRootedTree(p *rooted.Network) rootedTree {
	return rootedTree{
		problem: p, graph: p.Graph, bought: make([]bool, p.Links), degree: make([]int32, p.Sites),
		up: make([]int32, p.Sites), enter: make([]int32, p.Sites), leave: make([]int32, p.Sites),
	}
}

// load replaces the tree.
func (t *rootedTree) load(tree rooted.Tree) {
	clear(t.bought)
	clear(t.degree)
	t.cost, t.peak = t.problem.Base, 0
	for _, site := range t.problem.Terminals {
		t.cost += t.problem.Price[t.graph.Links+site]
	}
	for _, link := range tree.Links {
		t.toggle(link)
	}
	t.numberSites()
}

func (t *rootedTree) snapshot() rooted.Tree {
	tree := rooted.Tree{Cost: t.cost, Links: make([]int32, 0, len(t.order))}
	for _, site := range t.order[1:] {
		tree.Links = append(tree.Links, t.up[site]>>1)
	}
	return tree
}

func (t *rootedTree) inTree(site int32) bool { return t.degree[site] > 0 || t.problem.IsTerminal(site) }

// entryPrice is what it costs to bring a site into the tree.
func (t *rootedTree) entryPrice(site int32) float64 {
	if t.inTree(site) {
		return 0
	}
	return t.problem.Price[t.graph.Links+site]
}

// toggle buys a link, or gives it back.
func (t *rootedTree) toggle(link int32) {
	t.bought[link] = !t.bought[link]
	a, b := t.graph.Head[2*link], t.graph.Head[2*link+1]
	if t.bought[link] {
		t.cost += t.problem.Price[link] + t.entryPrice(a) + t.entryPrice(b)
		t.peak = max(t.peak, t.cost)
		t.degree[a]++
		t.degree[b]++
	} else {
		t.degree[a]--
		t.degree[b]--
		t.cost -= t.problem.Price[link] + t.entryPrice(a) + t.entryPrice(b)
	}
}

// removeDrift adds up the cost afresh after a far dearer tree, whose rounding error it would otherwise keep.
func (t *rootedTree) removeDrift() {
	if !eval.Drifted(t.cost, t.peak) {
		return
	}
	t.cost = t.problem.Price[t.graph.Links+t.order[0]]
	for _, site := range t.order[1:] {
		t.cost += t.problem.Price[t.up[site]>>1] + t.problem.Price[t.graph.Links+site]
	}
	t.peak = t.cost
}

// numberSites numbers the tree depth first.
func (t *rootedTree) numberSites() {
	root := t.problem.Root
	t.order, t.stack, t.up[root] = t.order[:0], append(t.stack[:0], root), -1
	for len(t.stack) > 0 {
		site := t.stack[len(t.stack)-1]
		t.stack = t.stack[:len(t.stack)-1]
		t.enter[site], t.leave[site] = int32(len(t.order)), int32(len(t.order)+1)
		t.order = append(t.order, site)
		for _, hop := range t.graph.Out(site) {
			if t.bought[hop.Arc>>1] && hop.Arc != t.up[site] {
				t.up[hop.To], t.stack = hop.Arc^1, append(t.stack, hop.To)
			}
		}
	}
	for _, site := range slices.Backward(t.order[1:]) {
		parent := t.graph.Head[t.up[site]]
		t.leave[parent] = max(t.leave[parent], t.leave[site])
	}
	t.work += 2 * int64(len(t.order))
}

func (t *rootedTree) isAncestor(ancestor, site int32) bool {
	return t.enter[ancestor] <= t.enter[site] && t.enter[site] < t.leave[ancestor]
}

// path appends the arcs of the tree from one site to another.
func (t *rootedTree) path(arcs []int32, from, to int32) []int32 {
	for ; !t.isAncestor(from, to); from = t.graph.Head[t.up[from]] {
		arcs = append(arcs, t.up[from])
	}
	top := len(arcs)
	for ; to != from; to = t.graph.Head[t.up[to]] {
		arcs = append(arcs, t.up[to]^1)
	}
	slices.Reverse(arcs[top:])
	return arcs
}

func (t *rootedTree) isKey(site int32) bool { return t.problem.IsTerminal(site) || t.degree[site] > 2 }

// unit returns the price of a short key path, by which temperatures are measured.
// The mean would be useless where a few links cost far more than the rest.
func (t *rootedTree) unit() float64 {
	var prices []float64
	for _, site := range t.order[1:] {
		if !t.isKey(site) {
			continue
		}
		price := t.problem.Price[t.up[site]>>1]
		for at := t.graph.Head[t.up[site]]; !t.isKey(at); at = t.graph.Head[t.up[at]] {
			price += t.problem.Price[t.up[at]>>1] + t.problem.Price[t.graph.Links+at]
		}
		prices = append(prices, price)
	}
	slices.Sort(prices)
	return prices[len(prices)/4]
}
