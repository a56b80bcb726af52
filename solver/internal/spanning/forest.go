package spanning

import (
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/rooted"
)

const none = -1

// forest is a set of sites and a tree that spans it, with their cost. During a move, branches may hang loose.
type forest struct {
	*rooted.Network
	edges      [][]edge // by site, the cheapest first
	in         []bool
	sites      []site
	cost, peak float64 // peak is the highest cost since it was last added up afresh
	work       int64

	changes []change
	flipped []int32 // the sites that the move has put in or taken out

	marked  graph.Marks
	dearest []int32 // by marked site
	branch  []int32
}

type edge struct {
	to, link int32
	price    float64
}

var noEdge = edge{none, none, 0}

type site struct {
	up                    edge
	child, next, previous int32 // its first child, and its siblings
}

// change is a site, and the edge that it hung from before.
type change struct {
	site int32
	up   edge
}

// hang gives a site another edge to hang from, or noEdge. It can be undone.
func (f *forest) hang(at int32, up edge) {
	f.changes = append(f.changes, change{at, f.sites[at].up})
	f.relink(at, up)
	f.work += 3
}

func (f *forest) relink(at int32, up edge) {
	s := &f.sites[at]
	if s.up.to != none {
		if s.previous == none {
			f.sites[s.up.to].child = s.next
		} else {
			f.sites[s.previous].next = s.next
		}
		if s.next != none {
			f.sites[s.next].previous = s.previous
		}
	}
	f.cost += up.price - s.up.price
	f.peak, s.up = max(f.peak, f.cost), up
	if up.to != none {
		s.previous, s.next, f.sites[up.to].child = none, f.sites[up.to].child, at
		if s.next != none {
			f.sites[s.next].previous = at
		}
	}
}

// flip puts a site in the set, or takes it out. It can be undone.
func (f *forest) flip(at int32) {
	f.in[at], f.flipped = !f.in[at], append(f.flipped, at)
	if f.in[at] {
		f.cost += f.Price[f.Links+at]
		f.peak = max(f.peak, f.cost)
	} else {
		f.cost -= f.Price[f.Links+at]
	}
}

func (f *forest) undo() {
	for _, c := range slices.Backward(f.changes) {
		f.relink(c.site, c.up)
	}
	for _, at := range f.flipped {
		f.in[at] = !f.in[at]
	}
}

// turn hangs a site from an edge, and turns round the path from it up to top, which loses its own edge.
func (f *forest) turn(at int32, up edge, top int32) {
	for {
		old := f.sites[at].up
		f.hang(at, up)
		if at == top {
			return
		}
		at, up = old.to, edge{at, old.link, old.price}
	}
}

// join hangs a loose branch from the cheapest edge that leaves it, which a least spanning tree has. It reports whether there is one.
func (f *forest) join(top int32) bool {
	f.marked.Clear()
	f.branch = append(f.branch[:0], top)
	for i := 0; i < len(f.branch); i++ {
		f.marked.Add(f.branch[i])
		for child := f.sites[f.branch[i]].child; child != none; child = f.sites[child].next {
			f.branch = append(f.branch, child)
		}
	}
	from, best, steps := int32(none), noEdge, 0
	for _, at := range f.branch {
		for _, e := range f.edges[at] {
			steps++
			if from != none && e.price >= best.price {
				break
			}
			if f.in[e.to] && !f.marked.Has(e.to) {
				from, best = at, e
				break
			}
		}
	}
	f.work += int64(2*len(f.branch) + steps/3)
	if from != none {
		f.turn(from, best, top)
	}
	return from != none
}

// exchange takes each edge of a site that is cheaper than the dearest on the loop which it closes.
func (f *forest) exchange(at int32) {
	f.markAncestors(at)
	for _, e := range f.edges[at] {
		if !f.in[e.to] || f.sites[at].up.link == e.link || f.sites[e.to].up.link == e.link {
			continue
		}
		meeting, dearest, most := e.to, int32(none), e.price
		for ; !f.marked.Has(meeting); meeting = f.sites[meeting].up.to {
			if price := f.sites[meeting].up.price; price > most {
				dearest, most = meeting, price
			}
			f.work++
		}
		if own := f.dearest[meeting]; own != none && f.sites[own].up.price > most {
			f.turn(at, e, own)
			f.markAncestors(at)
		} else if dearest != none {
			f.turn(e.to, edge{at, e.link, e.price}, dearest)
		}
	}
	f.work += int64(len(f.edges[at]) / 2)
}

// markAncestors notes for each the site on the way there that hangs from the dearest edge.
func (f *forest) markAncestors(at int32) {
	f.marked.Clear()
	for dearest := int32(none); at != none; at = f.sites[at].up.to {
		f.marked.Add(at)
		f.dearest[at] = dearest
		if dearest == none || f.sites[at].up.price > f.sites[dearest].up.price {
			dearest = at
		}
		f.work++
	}
}

// prune takes out the dead ends that the move has left.
func (f *forest) prune() {
	for i := 0; i < len(f.changes); i++ {
		for _, at := range [2]int32{f.changes[i].site, f.changes[i].up.to} {
			if at != none && f.in[at] && f.sites[at].child == none && !f.IsTerminal(at) {
				f.hang(at, noEdge)
				f.flip(at)
			}
		}
	}
}

// snapshot adds up the cost afresh.
func (f *forest) snapshot() rooted.Tree {
	tree := rooted.Tree{Cost: f.Base}
	for at, s := range f.sites {
		if s.up.to != none {
			tree.Links = append(tree.Links, s.up.link)
			tree.Cost += s.up.price + f.Price[int(f.Links)+at]
		}
	}
	f.work += int64(len(f.sites) / 2)
	return tree
}
