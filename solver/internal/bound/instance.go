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
	served   []int32 // demands
	needs    []need
	elements []element
	lanes    int     // 2 where some traffic is one-way, and otherwise 1
	grain    float64 // every total is a multiple of it; 0 if there is none
	// roundoff is the most that rounding adds to a sum over elements and demands, as a share of its terms' magnitudes.
	roundoff float64
}

// need is a served demand.
type need struct {
	from, to int32
	amount   float64
	kind
	pinned bool // its whole load is in the elements' base
}

// kind is what demands must have in common to be relaxed as one commodity.
type kind struct {
	paths     float64 // 1, or 2 with a backup
	crossings float64 // how many of them may pass one site
	oneWay    bool
}

// element is a link or site. Its load is at least base, which no routing can avoid.
type element struct {
	*model.Curve
	base [2]float64 // by lane
	// share weighs the lanes, so that their mean stands under the load, which is the larger.
	share [2]float64
	hint  float64 // the load in the known plan
}

func (e *element) baseLoad() float64 { return max(e.base[0], e.base[1]) }

func newInstance(g *graph.Graph, flows [][]route.Flow) *instance {
	in := &instance{Graph: g, elements: make([]element, len(g.Curves)), lanes: 1, grain: grain(g)}
	in.roundoff = float64(len(g.Head)+len(g.Curves)+len(flows)) * 0x1p-51
	known := make([][2]float64, len(g.Curves))
	for d, served := range flows {
		if len(served) == 0 {
			continue
		}
		request := &g.Requests[d]
		n := need{from: int32(request.From), to: int32(request.To), amount: request.Amount, kind: kind{1, 1, request.OneWay}}
		if slices.ContainsFunc(served, func(f route.Flow) bool { return f.Backup }) {
			if n.paths = 2; request.Protection == model.LinkProtection {
				n.crossings = 2
			}
		}
		n.pinned = n.from == n.to || request.Route != nil && n.paths == 1
		if n.oneWay {
			in.lanes = 2
		}
		for _, flow := range served {
			in.elements[g.Links+n.from].base[0] += flow.Amount
			known[g.Links+n.from][0] += flow.Amount
			for _, arc := range flow.Arcs {
				site := g.Links + g.Head[arc]
				addAlong(&known[arc>>1], arc, flow.Amount, n.oneWay)
				if known[site][0] += flow.Amount; n.pinned || g.Head[arc] == n.to {
					in.elements[site].base[0] += flow.Amount
				}
				if n.pinned {
					addAlong(&in.elements[arc>>1].base, arc, flow.Amount, n.oneWay)
				}
			}
		}
		in.served, in.needs = append(in.served, int32(d)), append(in.needs, n)
	}
	for i := range in.elements {
		e, lanes := &in.elements[i], known[i]
		e.Curve, e.hint, e.share = g.Curves[i], max(lanes[0], lanes[1]), [2]float64{1, 0}
		if in.lanes == 2 && i < int(g.Links) {
			e.share[0] = 0.5
			if e.hint > 0 {
				e.share[0] += 0.5 * math.Tanh(2*(lanes[0]-lanes[1])/e.hint)
			}
			e.share[1] = 1 - e.share[0]
		}
	}
	return in
}

func addAlong(lanes *[2]float64, arc int32, amount float64, oneWay bool) {
	if lanes[arc&1] += amount; !oneWay {
		lanes[arc&1^1] += amount
	}
}

// grain returns the greatest common divisor of all prices, if they are whole and none is per unit.
func grain(g *graph.Graph) (divisor float64) {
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
	// beyond is the price of each unit past capacity: +Inf, except on a last step
	// that stands for all that are too many or too hard to list.
	beyond float64
}

// roomy errs on the side of more capacity than the model allows, which keeps bounds low.
const roomy = 1 + 2*model.Slack

// steps lists at most about most of an element's choices, the cheapest first. Idle, if allowed, has no capacity.
func (in *instance) steps(e *element, most int) []step {
	var steps []step
	load := e.baseLoad() * (1 - in.roundoff) // a plan may add it up in another order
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
			rate := graph.ItemRate(e.Curve) / roomy
			// From here on, the price is at least this step's, and at least the bulk rate on all that is bought.
			return append(steps, step{e.Fixed + price, max(upTo*roomy, e.Existing*e.Utilization*roomy+price/rate), rate})
		}
		if steps = append(steps, step{e.Fixed + price, upTo * roomy, math.Inf(1)}); upTo >= in.Traffic || upTo >= e.Limit {
			break
		}
		load = upTo * roomy
		if price == 0 && len(e.Offers) > 0 && graph.ItemRate(e.Curve) == 0 {
			steps[len(steps)-1].capacity = e.Limit * roomy // an item is free
			break
		}
	}
	return steps
}

// bulkStep stands for all steps from a load on, where their prices are only estimated.
// They cost at least as much as the steps below, and at least the bulk rate on all that is bought.
func (e *element) bulkStep(load float64, below []step) step {
	rate, existing := graph.ItemRate(e.Curve)/roomy, e.Existing*e.Utilization*roomy
	price := rate * max(0, load-existing)
	if len(below) > 0 {
		price = max(price, below[len(below)-1].price*(1-0x1p-50)-e.Fixed)
	}
	return step{e.Fixed + price, existing + price/rate, rate}
}
