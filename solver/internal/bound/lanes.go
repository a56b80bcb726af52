package bound

import (
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/quick"
)

// laneLayout says which lanes a link has. A site has only the first. Those of element e begin at e × count.
type laneLayout struct {
	count int32
	// directed: traffic has a lane for each direction.
	directed bool
	// oriented: a link opens only one of those. Where all traffic has one end in common,
	// flows that meet head on can be cancelled, if the relaxation lets them split.
	oriented bool
	// tree is the first of two lanes for the arcs of a directed Steiner tree, of which a link opens one, or 0.
	tree int32
}

// lane is one way for commodities to use an element.
type lane struct {
	orientation int8    // that opens it, or anyOrientation
	carries     bool    // it takes up capacity
	base        float64 // the load that no routing avoids
	// A unit pays this share of the cost per unit, and the rate. The shares of two directions add up
	// to 1, as that cost is paid on the larger load.
	perUnit, rate dual
	mostRate      float64
	rateScale     float64
	items         []item
}

const anyOrientation = -1

func (l *lane) openTo(orientation int8) bool {
	return l.orientation == anyOrientation || l.orientation == orientation
}

// dual is a price that the iterations move.
type dual struct {
	now      float64
	ahead    float64 // one more step on, which is what the other side responds to
	mean     float64 // of the last iterations, at which the bound is taken
	stepSize float64
}

func newDual(price float64) dual { return dual{now: price, ahead: price, mean: price} }

// move sets the price, and adds it to the mean with some weight. Whatever the iterations
// come to, it stays a number from 0 up whose sums cannot overflow, and so gives a true bound.
func (d *dual) move(to, weight float64) {
	to = quick.Min(1e150, quick.Max(0, to))
	d.now, d.ahead, d.mean = to, 2*to-d.now, d.mean+weight*to
}

// layLanes gives each subproblem its lanes, whose rates begin at a share of the price in bulk.
func (r *relaxation) layLanes(layout laneLayout, rateShare float64) {
	r.layout, r.lanes = layout, make([]lane, int(layout.count)*len(r.elements))
	for i := range r.subproblems {
		p := &r.subproblems[i]
		p.lanes = r.lanes[p.index*layout.count:][:layout.count]
		if p.index >= r.Links {
			p.lanes = p.lanes[:1]
		}
		rate := rateShare * (p.slope() - p.PerUnit)
		for j := range p.lanes {
			l, share := &p.lanes[j], 1.0
			*l = lane{orientation: anyOrientation, carries: true, base: p.base[j&1]}
			switch {
			case len(p.lanes) == 1:
			case layout.tree > 0 && j >= int(layout.tree):
				*l, share = lane{orientation: int8(j - int(layout.tree))}, 0
			case layout.oriented:
				l.orientation, l.base = int8(j), min(p.base[0], p.base[1])
			case layout.directed:
				share = p.share[j]
			}
			l.perUnit, l.rate = newDual(share*p.PerUnit), newDual(share*rate)
		}
	}
}

// orientations returns in how many ways a subproblem can open its lanes.
func (p *subproblem) orientations() int8 {
	if n := len(p.lanes); n > 0 && p.lanes[n-1].orientation != anyOrientation {
		return 2
	}
	return 1
}

// rate returns the mean rate of the lanes that an orientation opens, together.
func (p *subproblem) rate(orientation int8) (sum float64) {
	for j := range p.lanes {
		if p.lanes[j].openTo(orientation) {
			sum += p.lanes[j].rate.mean
		}
	}
	return sum
}

// chooseLayout returns the lanes that some groups of demands call for. With whole, it keeps demands from splitting.
func (in *instance) chooseLayout(groups [][]directed, whole bool) laneLayout {
	if len(groups) == 0 {
		return laneLayout{}
	}
	limited := func(n directed) bool { return n.limits.Any() }
	if !whole && len(groups) == 1 && groups[0][0].paths == 1 && !slices.ContainsFunc(groups[0], limited) {
		return laneLayout{count: 2, directed: true, oriented: true}
	}
	layout := laneLayout{count: int32(in.directions), directed: in.directions == 2}
	// With more demands for each site, or with pairs, the flows need more than a tree does.
	const mostPerTerminal = 2
	paired := slices.ContainsFunc(in.demands, func(n demand) bool { return n.protection != model.NoProtection })
	if !paired && len(in.demands) < mostPerTerminal*len(in.TerminalGroups(in.served)[0]) {
		layout.tree, layout.count = layout.count, layout.count+2
	}
	return layout
}

// lanesAlong returns the lanes, from first to last, that a commodity takes on an arc.
func (l *laneLayout) lanesAlong(c *commodity, arc int32) (first, last int32) {
	first = arc >> 1 * l.count
	switch {
	case c.inTree:
		first += l.tree + arc&1
	case l.oriented:
		first += arc & 1
	case c.oneWay && c.against:
		first += arc&1 ^ 1
	case c.oneWay:
		first += arc & 1
	case l.directed:
		return first, first + 1
	}
	return first, first
}
