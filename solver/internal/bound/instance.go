package bound

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// instance is the served traffic, and each element's staircase.
type instance struct {
	*graph.Graph
	served      []int32 // demands
	demands     []demand
	elements    []element
	directions  int     // 2 where some traffic is one-way, and otherwise 1
	granularity float64 // every total is a multiple of it; 0 if there is none
	// roundoff is the most that rounding adds to a sum over elements and demands, as a share of its terms' magnitudes.
	roundoff float64
	hops     int  // of the known plan, by one path for each pair of sites
	shared   bool // some demand has a shared backup
	// peakWeight is the load that needs as much capacity as one unit of peak load, on the element where that is least.
	peakWeight float64
}

// demand is a request that the plan serves.
type demand struct {
	from, to int32
	amount   float64
	kind
	limits graph.Limits
	pinned bool // its whole load is in the elements' base
	// protection is what it has in the plan, which may be less than it asks for.
	protection model.Protection
}

// kind is what demands must have in common to be relaxed as one commodity.
type kind struct {
	paths     float64 // 1, or 2 with a dedicated backup
	crossings float64 // how many of them may pass one site
	oneWay    bool
}

// element is a link or site. Its load is at least base, which no routing can avoid.
type element struct {
	*model.Curve
	base [2]float64 // by direction
	// share weighs the directions, so that their mean stands under the load, which is the larger.
	share     [2]float64
	knownLoad float64 // the load in the known plan
	// switched is traffic that some failure must add to a site, as the shared backups of its own demands end there.
	switched float64
}

func (e *element) baseLoad() float64 { return max(e.base[0], e.base[1]) }

func newInstance(g *graph.Graph, flows [][]route.Flow) *instance {
	in := &instance{Graph: g, elements: make([]element, len(g.Curves)), directions: 1, granularity: granularity(g), peakWeight: 1}
	in.roundoff = float64(len(g.Head)+len(g.Curves)+len(flows)) * 0x1p-51
	known, counted := make([][2]float64, len(g.Curves)), map[[2]int32]bool{}
	for d, served := range flows {
		if len(served) == 0 {
			continue
		}
		request := &g.Requests[d]
		n := demand{from: int32(request.From), to: int32(request.To), amount: request.Amount, kind: kind{1, 1, request.OneWay}, limits: g.Limits(int32(d)), protection: model.NoProtection}
		isBackup := func(f route.Flow) bool { return f.Backup }
		switch {
		case !slices.ContainsFunc(served, isBackup):
		case request.Shared:
			served = slices.DeleteFunc(slices.Clone(served), isBackup) // it adds nothing to the load
			in.addSharedBackup(&n, request.Protection)
		default:
			n.protection = request.Protection
			n.paths = 2
			if request.Protection == model.LinkProtection {
				n.crossings = 2
			}
		}
		n.pinned = n.from == n.to || request.Route != nil && n.paths == 1
		if n.oneWay {
			in.directions = 2
		}
		if ends := [2]int32{min(n.from, n.to), max(n.from, n.to)}; !counted[ends] {
			in.hops, counted[ends] = in.hops+int(n.paths)*len(served[0].Arcs), true
		}
		for _, flow := range served {
			in.elements[g.Links+n.from].base[0] += flow.Amount
			known[g.Links+n.from][0] += flow.Amount
			for _, arc := range flow.Arcs {
				site := g.Links + g.Head[arc]
				addAlong(&known[arc>>1], arc, flow.Amount, n.oneWay)
				known[site][0] += flow.Amount
				if n.pinned || g.Head[arc] == n.to {
					in.elements[site].base[0] += flow.Amount
				}
				if n.pinned {
					addAlong(&in.elements[arc>>1].base, arc, flow.Amount, n.oneWay)
				}
			}
		}
		in.served, in.demands = append(in.served, int32(d)), append(in.demands, n)
	}
	for i := range in.elements {
		e, directions := &in.elements[i], known[i]
		e.Curve, e.knownLoad, e.share = g.Curves[i], max(directions[0], directions[1]), [2]float64{1, 0}
		in.peakWeight = min(in.peakWeight, e.PeakWeight())
		if in.directions == 2 && i < int(g.Links) {
			e.share[0] = 0.5
			if e.knownLoad > 0 {
				e.share[0] += 0.5 * math.Tanh(2*(directions[0]-directions[1])/e.knownLoad)
			}
			e.share[1] = 1 - e.share[0]
		}
	}
	return in
}

// addSharedBackup uses that one of a site's links carries at least the mean of the traffic that ends there.
func (in *instance) addSharedBackup(n *demand, protection model.Protection) {
	if n.from == n.to {
		return
	}
	in.shared, n.protection = true, protection
	if in.Settings.IGP() {
		return // traffic that converges on another way still ends at a site only once
	}
	for _, site := range []int32{n.from, n.to} {
		in.elements[in.Links+site].switched += n.amount / float64(len(in.Out(site)))
	}
}

func addAlong(directions *[2]float64, arc int32, amount float64, oneWay bool) {
	directions[arc&1] += amount
	if !oneWay {
		directions[arc&1^1] += amount
	}
}

// granularity returns the greatest common divisor of all prices, if they are whole and none is per unit.
func granularity(g *graph.Graph) (divisor float64) {
	whole := true
	divide := func(price float64) {
		for whole = whole && price == math.Trunc(price); whole && price != 0; {
			divisor, price = price, math.Mod(divisor, price)
		}
	}
	for _, curve := range g.Curves {
		whole = whole && curve.PerUnit == 0
		divide(curve.Fixed)
		for _, offer := range curve.Offers {
			divide(offer.Price)
		}
	}
	if !whole {
		return 0
	}
	return divisor
}
