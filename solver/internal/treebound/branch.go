package treebound

import (
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// branches are the nodes that wait, the lowest bound first.
type branches struct {
	queue    graph.Heap
	waiting  []branch
	bytes    int
	nextDive int // once so many have waited
	// ended is the least bound of the nodes that are not followed further.
	ended float64
}

// branch is a parent's trees with a site, or those without.
type branch struct {
	parent *packedNode
	site   int32
	has    bool
}

// packedNode is a node in little memory, for its two branches to start from.
type packedNode struct {
	commodities []commodity
	closed      []byte // a bit for each arc
	bought      []flow
	bytes       int
}

func (b *branches) least() float64 {
	if b.queue.Len() == 0 {
		return b.ended
	}
	return min(b.ended, b.queue.Least())
}

func (b *branches) add(next branch, bound float64) {
	b.queue.Push(bound, int32(len(b.waiting)))
	b.waiting = append(b.waiting, next)
	b.bytes += next.parent.bytes / 2
}

// branch divides the current node, and goes on with the lowest that waits.
// Now and then it dives instead: it takes site after site until the node ends, which leads to good trees.
func (p *Prover) branch() {
	n, b := p.current, &p.branches
	site := p.undecidedSite(n)
	switch {
	case p.prunes(n.bound) || site < 0 && p.stalls >= tuning.MostStalls:
		b.ended = min(b.ended, n.bound)
		if len(b.waiting) >= b.nextDive {
			b.nextDive = tuning.DiveSpacing * len(b.waiting)
		}
	case site < 0:
		p.stalls++
		p.step = p.beginPass
		return
	case b.bytes > tuning.BranchMemory:
		p.step = nil
		return
	default:
		parent := pack(n)
		b.add(branch{parent, site, false}, n.bound)
		if len(b.waiting) >= b.nextDive {
			p.current, p.stalls, p.step = p.unpack(branch{parent, site, true}, n.bound), 0, p.beginPass
			return
		}
		b.add(branch{parent, site, true}, n.bound)
	}
	if b.queue.Len() == 0 || b.queue.Least() >= b.ended {
		p.step = nil
		return
	}
	bound, i := b.queue.Pop()
	p.current, p.stalls, p.step = p.unpack(b.waiting[i], bound), 0, p.beginPass
	b.bytes -= b.waiting[i].parent.bytes / 2
	b.waiting[i].parent = nil
}

// undecidedSite returns a site that the relaxation has in part, or -1. It prefers those that many commodities pass.
func (p *Prover) undecidedSite(n *node) int32 {
	weight := make([]float64, p.Sites)
	p.reached.Clear()
	for _, c := range n.commodities {
		p.reached.Add(c.sites[0])
	}
	for arc, share := range n.bought {
		if share > 0 {
			weight[p.Head[arc]] += float64(share) * p.Fixed[arc]
			weight[p.Tail(int32(arc))] += float64(share) * p.Fixed[arc]
		}
	}
	best, most := int32(-1), 0.0
	for site := range p.Sites {
		share := 0.0
		for _, hop := range p.Into(site) {
			share += float64(n.bought[hop.Arc])
		}
		if score := (weight[site] + p.unit*share) * (1 - share); share > 0.01 && share < 0.99 && score > most && !p.reached.Has(site) {
			best, most = site, score
		}
	}
	p.work += int64(len(n.bought) / 2)
	return best
}

func pack(n *node) *packedNode {
	packed := &packedNode{commodities: n.commodities, closed: make([]byte, len(n.closed)/8+1)}
	for arc, closed := range n.closed {
		if closed {
			packed.closed[arc/8] |= 1 << (arc % 8)
		}
		if n.bought[arc] > 0 {
			packed.bought = append(packed.bought, flow{int32(arc), n.bought[arc]})
		}
	}
	packed.bytes = len(packed.closed) + 8*cap(packed.bought)
	for _, c := range n.commodities {
		packed.bytes += 80 + 12*cap(c.sites) + 8*cap(c.flows)
	}
	return packed
}

// unpack returns a branch's node. A site that the tree must have is a terminal without traffic.
func (p *Prover) unpack(b branch, bound float64) *node {
	n := &node{bound: bound, commodities: b.parent.commodities, closed: make([]bool, len(p.Head)), bought: make([]float32, len(p.Head))}
	for arc := range n.closed {
		n.closed[arc] = b.parent.closed[arc/8]>>(arc%8)&1 == 1
	}
	for _, f := range b.parent.bought {
		n.bought[f.arc] = f.share
	}
	p.work += int64(len(n.closed) / 2)
	if b.has {
		n.commodities = append(slices.Clip(n.commodities), commodity{sites: []int32{b.site}, potential: []float64{0}})
		return n
	}
	for _, hop := range p.Out(b.site) {
		n.closed[hop.Arc], n.closed[hop.Arc^1] = true, true
	}
	return n
}
