package overflow

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/quick"
)

// element is the load on a link or site, and what it costs. The journal copies it.
type element struct {
	lanes [2]float64 // by direction; a site uses the first
	// step is the one that the surrogate cost buys, and holding the first that holds the load.
	step, holding   int32
	cost, surrogate float64
	stepped         float64 // the part of the surrogate cost that is the step and its overflow
	room            float64 // the capacity of step
	overflowRate    float64 // the price of a unit of overflow
	opening         float64 // the least price of any capacity
}

func (e *element) load() float64 { return quick.Max(e.lanes[0], e.lanes[1]) }

// network is the loads of a plan, with its true cost and its surrogate cost. The surrogate charges a share of
// each element's rate on its load, since spare capacity is of use to others, and the rest for the cheapest
// step with its overflow.
type network struct {
	*problem
	elements        []element
	steepness       []float64 // by element, a factor on its price of overflow
	smoothing       float64   // the share of the rate
	cost, surrogate float64
	overloaded      int // elements past their last step, which cost leaves out

	journal       []saved
	saved         graph.Marks
	before        [2]float64
	wasOverloaded int
	work          int64
}

type saved struct {
	index int32
	was   element
}

func newNetwork(p *problem) network {
	n := len(p.tariffs)
	return network{
		problem: p, elements: make([]element, n), steepness: slices.Repeat([]float64{1}, n), saved: graph.NewMarks(n),
	}
}

// reshape sets the surrogate cost, and adds up both costs afresh.
func (n *network) reshape(smoothing, overflow float64) {
	n.smoothing, n.cost, n.surrogate, n.overloaded = smoothing, 0, 0, 0
	for i := range int32(len(n.elements)) {
		e, t := &n.elements[i], &n.tariffs[i]
		e.cost, e.surrogate, e.overflowRate, e.opening = 0, 0, overflow*n.steepness[i]*t.overflowScale, t.steps[min(1, len(t.steps)-1)].price
		n.reprice(i)
	}
}

func (n *network) reprice(index int32) {
	e, t := &n.elements[index], &n.tariffs[index]
	if e.cost > math.MaxFloat64 {
		n.overloaded--
	} else {
		n.cost -= e.cost
	}
	n.surrogate -= e.surrogate
	load, last := e.load(), int32(len(t.steps)-1)
	if load < n.negligible {
		e.lanes, load = [2]float64{}, 0
	}
	for e.holding < last && t.steps[e.holding].capacity*margin < load {
		e.holding++
	}
	for e.holding > 0 && t.steps[e.holding-1].capacity*margin >= load {
		e.holding--
	}
	e.cost, e.stepped = t.steps[e.holding].price+t.perUnit*load, math.Inf(1)
	for s := e.holding; s >= 0; s-- {
		over := e.overflowRate * excess(e.lanes[0], e.lanes[1], t.steps[s].capacity)
		if cost := t.steps[s].price + over; cost < e.stepped {
			e.step, e.stepped = s, cost
		} else if over > e.stepped-t.steps[s].price+t.jump {
			break
		}
	}
	e.room = t.steps[e.step].capacity
	e.surrogate = (1-n.smoothing)*e.stepped + n.smoothing*t.rate*n.usage(index, e.lanes[0], e.lanes[1]) + t.perUnit*load
	n.surrogate += e.surrogate
	if load > t.steps[last].capacity*margin {
		e.cost = math.Inf(1)
		n.overloaded++
	} else {
		n.cost += e.cost
	}
	n.work += 6
}

// usage is the load that the smooth part of the surrogate cost is charged on.
func (n *network) usage(index int32, first, second float64) float64 {
	if index < n.Links {
		return (first + second) / 2
	}
	return first
}

func excess(first, second, capacity float64) float64 {
	if first == second {
		return quick.Max(0, first-capacity*margin)
	}
	return quick.Max(0, first-capacity*margin) + quick.Max(0, second-capacity*margin)
}

// rise returns what the surrogate cost gains by more load in an element's two lanes.
func (n *network) rise(index int32, first, second float64) float64 {
	e, t := &n.elements[index], &n.tariffs[index]
	rise := n.smoothing * t.rate * n.usage(index, first, second)
	first, second = first+e.lanes[0], second+e.lanes[1]
	load := quick.Max(first, second)
	rise += t.perUnit * (load - e.load())
	if load <= e.room*margin {
		return rise
	}
	least, rate := math.Inf(1), e.overflowRate
	for _, s := range t.steps[e.step:] {
		if s.price >= least {
			break
		}
		least = quick.Min(least, s.price+rate*excess(first, second, s.capacity))
	}
	return rise + (1-n.smoothing)*quick.Max(0, least-e.stepped)
}

// lanesOf returns what an amount along an arc adds to the two lanes of its link.
func lanesOf(arc int32, amount float64, oneWay bool) (first, second float64) {
	switch {
	case !oneWay:
		return amount, amount
	case arc&1 == 0:
		return amount, 0
	default:
		return 0, amount
	}
}

// riseAlong is rise for a path, without its ends.
func (n *network) riseAlong(arcs []int32, amount float64, oneWay bool) (rise float64) {
	for i, arc := range arcs {
		first, second := lanesOf(arc, amount, oneWay)
		rise += n.rise(arc>>1, first, second)
		if i > 0 && n.sitesMatter {
			rise += n.rise(n.Links+n.Tail(arc), amount, 0)
		}
	}
	n.work += int64(2 * len(arcs))
	return rise
}

// shift adds an amount to a path, without its ends.
func (n *network) shift(arcs []int32, amount float64, oneWay bool) {
	for i, arc := range arcs {
		first, second := lanesOf(arc, amount, oneWay)
		n.add(arc>>1, first, second)
		if i > 0 && n.sitesMatter {
			n.add(n.Links+n.Tail(arc), amount, 0)
		}
	}
}

func (n *network) add(index int32, first, second float64) {
	e := &n.elements[index]
	if n.saved.Add(index) {
		n.journal = append(n.journal, saved{index, *e})
	}
	e.lanes[0], e.lanes[1] = e.lanes[0]+first, e.lanes[1]+second
	n.reprice(index)
}

func (n *network) begin() {
	n.journal, n.before, n.wasOverloaded = n.journal[:0], [2]float64{n.cost, n.surrogate}, n.overloaded
	n.saved.Clear()
}

func (n *network) undo() {
	for i := range n.journal {
		n.elements[n.journal[i].index] = n.journal[i].was
	}
	n.cost, n.surrogate, n.overloaded = n.before[0], n.before[1], n.wasOverloaded
}
