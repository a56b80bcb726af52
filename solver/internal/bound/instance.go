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
	shared   bool // some demand has a shared backup
	// peakWeight is the load that needs as much capacity as one unit of peak load, on the element where that is least.
	peakWeight float64
}

// demand is a request that the plan serves.
type demand struct {
	from, to int32
	amount   float64
	kind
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
	known := make([][2]float64, len(g.Curves))
	for d, served := range flows {
		if len(served) == 0 {
			continue
		}
		request := &g.Requests[d]
		n := demand{from: int32(request.From), to: int32(request.To), amount: request.Amount, kind: kind{1, 1, request.OneWay}, protection: model.NoProtection}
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

// step is one choice for an element: pay price, and carry up to capacity.
type step struct {
	price, capacity float64
	// beyond is the price of each unit past capacity: +Inf, except on a step
	// that stands for others that are too many or too hard to list.
	beyond float64
	// until, if not 0, is the load at which the next step takes over from one that stands for many.
	until float64
}

// most returns the greatest load for which a plan may take the step.
func (s *step) most() float64 {
	switch {
	case math.IsInf(s.beyond, 1):
		return s.capacity
	case s.until > 0:
		return s.until
	default:
		return math.Inf(1)
	}
}

// capacityMargin errs on the side of more capacity than the model allows, which keeps bounds low.
const capacityMargin = 1 + 2*model.Slack

// steps lists at most about most of an element's choices, the cheapest first. Idle, if allowed, has no capacity.
func (in *instance) steps(e *element, most int) []step {
	var steps []step
	load := max(e.baseLoad(), in.peakWeight*(e.baseLoad()+e.switched)) * (1 - in.roundoff) // a plan may add it up in another order
	if load == 0 {
		load = 1e-200
		if price, _ := e.Step(load); e.Fixed+price > 0 {
			steps = append(steps, step{beyond: math.Inf(1)})
		}
	}
	for e.Fits(load) {
		if !e.EstimatesExactly(load) {
			return append(steps, e.bulkStep(load, steps))
		}
		price, upTo := e.Step(load)
		if len(steps) >= most {
			rate := graph.ItemRate(e.Curve) / capacityMargin
			// From here on, the price is at least this step's, and at least the bulk rate on all that is bought.
			return append(steps, step{e.Fixed + price, max(upTo*capacityMargin, e.Existing*e.Utilization*capacityMargin+price/rate), rate, 0})
		}
		steps = append(steps, step{e.Fixed + price, upTo * capacityMargin, math.Inf(1), 0})
		if upTo >= in.Traffic || upTo >= e.Limit {
			break
		}
		load = upTo * capacityMargin
		if price == 0 && len(e.Offers) > 0 && graph.ItemRate(e.Curve) == 0 {
			steps[len(steps)-1].capacity = e.Limit * capacityMargin // an item is free
			break
		}
	}
	return steps
}

// bulkStep stands for all steps from a load on, where their prices are only estimated.
// They cost at least as much as the steps below, and at least the bulk rate on all that is bought.
func (e *element) bulkStep(load float64, below []step) step {
	rate, existing := graph.ItemRate(e.Curve)/capacityMargin, e.Existing*e.Utilization*capacityMargin
	price := rate * max(0, load-existing)
	if len(below) > 0 {
		price = max(price, below[len(below)-1].price*(1-0x1p-50)-e.Fixed)
	}
	return step{e.Fixed + price, existing + price/rate, rate, 0}
}

// withRanges divides a last step that stands for all the rest into ever wider ranges of load. Cuts score a step
// by the most that it can carry, which would otherwise be everything. The last range holds all traffic at the bulk rate.
func (in *instance) withRanges(steps []step) []step {
	for growth := 1.04; ; growth += 0.04 {
		last := &steps[len(steps)-1]
		if !(last.beyond > 0 && last.capacity > 0 && last.capacity < in.Traffic) || math.IsInf(last.beyond, 1) {
			return steps
		}
		last.until = min(in.Traffic, last.capacity*growth)
		steps = append(steps, step{last.price + last.beyond*(last.until-last.capacity), last.until, last.beyond, 0})
	}
}
