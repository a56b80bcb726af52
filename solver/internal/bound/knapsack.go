package bound

import (
	"math"
	"slices"
)

// knapsack is the memory for one subproblem: which step to buy, and which
// commodities to carry in it.
type knapsack struct {
	items    [2][]item // by direction, the most profitable per unit first
	unsorted []item
	keys     []uint64
	refined  []bool // by step
	exactKnapsack
}

// item is a commodity that would pay to cross an element.
type item struct {
	profit, weight float64
	flow           float64 // the units of the commodity that carrying all of it moves
	commodity      int32
	backward       bool
}

// gather lists the items of a subproblem.
func (r *relaxation) gather(p *subproblem, point []float64) {
	r.items[1] = r.items[1][:0]
	if p.index >= r.Links {
		r.gatherSite(p, point)
		return
	}
	from, to := r.Head[2*p.index+1], r.Head[2*p.index]
	leaveFrom, arriveTo := r.row(point, r.leaving[from]), r.row(point, r.arriving[to])
	leaveTo, arriveFrom := r.row(point, r.leaving[to]), r.row(point, r.arriving[from])
	for direction := range r.directions {
		share, items := p.share[direction], r.unsorted[:0]
		for k := range leaveFrom {
			forward, backward := arriveTo[k]-leaveFrom[k], arriveFrom[k]-leaveTo[k]
			if forward <= 0 && backward <= 0 {
				continue
			}
			c := &r.commodities[k]
			// Two-way traffic is in both directions, and each direction earns its share of the profit.
			it := item{profit: forward, weight: c.amount, flow: share, commodity: int32(k), backward: backward > forward}
			if c.oneWay {
				it.flow, it.backward = 1, (direction == 1) != c.reversed
			}
			if it.backward {
				it.profit = backward
			}
			it.profit = it.flow*it.profit - share*p.PerUnit*c.amount
			if it.profit > 0 {
				items = append(items, it)
			}
		}
		r.sort(direction, items)
	}
}

func (r *relaxation) gatherSite(p *subproblem, point []float64) {
	site, items := p.index-r.Links, r.unsorted[:0]
	arrive, leave := r.row(point, r.arriving[site]), r.row(point, r.leaving[site])
	for k := range arrive {
		if rise := leave[k] - arrive[k]; rise > 0 {
			c := &r.commodities[k]
			if profit := rise - p.PerUnit*c.amount; profit > 0 {
				items = append(items, item{profit: c.crossings * profit, weight: c.crossings * c.amount, flow: c.crossings, commodity: int32(k)})
			}
		}
	}
	r.sort(0, items)
}

// profits adds up the profits of the gathered items.
func (k *knapsack) profits() (sum float64) {
	for _, items := range k.items {
		for i := range items {
			sum += items[i].profit
		}
	}
	return sum
}

// sort orders items by profit per unit. Keys hold the leading bits of that and the index.
func (r *relaxation) sort(direction int, items []item) {
	const indexMask = 1<<20 - 1
	r.unsorted, r.keys, r.items[direction] = items, r.keys[:0], r.items[direction][:0]
	for i := range items {
		r.keys = append(r.keys, ^math.Float64bits(items[i].profit/items[i].weight)&^indexMask|uint64(i))
	}
	slices.Sort(r.keys)
	for _, key := range r.keys {
		r.items[direction] = append(r.items[direction], items[key&indexMask])
	}
	r.work += 4 * len(items)
}

// choose finds the step of least value, which is its price less the profit of
// what it can carry. Steps are first valued as if any item could be cut to fit,
// and only the leading ones are then packed exactly.
func (r *relaxation) choose(p *subproblem) {
	for direction := range r.directionsOf(p) {
		items, weight, profit := r.items[direction], p.base[direction], 0.0
		for s := p.low; s <= p.high; s++ {
			step := &p.steps[s]
			for len(items) > 0 && weight+items[0].weight <= step.capacity {
				weight, profit, items = weight+items[0].weight, profit+items[0].profit, items[1:]
			}
			switch {
			case !math.IsInf(step.beyond, 1):
				p.values[s] -= r.fill(p, direction, s, nil)
			case len(items) > 0:
				p.values[s] -= profit + items[0].profit*(step.capacity-weight)/items[0].weight
			default:
				p.values[s] -= profit
			}
		}
	}
	r.refined = append(r.refined[:0], make([]bool, p.high+1)...)
	for {
		p.chooseLeast()
		r.work += 1 + (p.high-p.low)/8
		if r.refined[p.chosen] {
			return
		}
		r.refined[p.chosen] = true
		for direction := range r.directionsOf(p) {
			p.values[p.chosen] += r.fill(p, direction, p.chosen, nil) - r.pack(p, direction, p.chosen, nil)
		}
	}
}

func (p *subproblem) chooseLeast() {
	p.chosen = p.low
	for s := p.low + 1; s <= p.high; s++ {
		if p.values[s] < p.values[p.chosen] {
			p.chosen = s
		}
	}
}

func (r *relaxation) directionsOf(p *subproblem) int {
	if p.index >= r.Links {
		return 1
	}
	return r.directions
}

// fill returns the profit of a step where items can be cut. It tells take, if not nil, the share of each.
func (r *relaxation) fill(p *subproblem, direction, s int, take func(it *item, share float64)) float64 {
	return fillWith(r.items[direction], p.steps[s].capacity-p.base[direction], p.steps[s].beyond*p.share[direction], take)
}

func fillWith(items []item, room, beyond float64, take func(*item, float64)) (profit float64) {
	for i := range items {
		it, share := &items[i], 1.0
		if excess := it.weight - max(room, 0); excess > 0 {
			switch {
			case it.profit > beyond*it.weight:
				profit -= beyond * excess
			case room <= 0:
				return profit
			default:
				share = room / it.weight
			}
		}
		profit, room = profit+share*it.profit, room-share*it.weight
		if take != nil {
			take(it, share)
		}
		if share < 1 {
			break
		}
	}
	return profit
}

// carry takes the chosen step's flows out of the gradient.
func (r *relaxation) carry(p *subproblem, gradient []float64) {
	var tails, heads [2][]float64 // forward and backward
	if site := p.index - r.Links; site >= 0 {
		tails[0], heads[0] = r.row(gradient, r.arriving[site]), r.row(gradient, r.leaving[site])
	} else {
		from, to := r.Head[2*p.index+1], r.Head[2*p.index]
		tails = [2][]float64{r.row(gradient, r.leaving[from]), r.row(gradient, r.leaving[to])}
		heads = [2][]float64{r.row(gradient, r.arriving[to]), r.row(gradient, r.arriving[from])}
	}
	for direction := range r.directionsOf(p) {
		r.pack(p, direction, p.chosen, func(it *item, share float64) {
			way := 0
			if it.backward {
				way = 1
			}
			heads[way][it.commodity] -= share * it.flow
			tails[way][it.commodity] += share * it.flow
		})
	}
}

// exactKnapsack is a depth-first search for the best set of whole items.
type exactKnapsack struct {
	fitting     []item
	best        float64
	taken, kept uint64
	nodes       int
}

// Beyond these sizes an exact packing gains too little for its time.
const (
	mostPacked    = 24
	mostPackNodes = 400
)

// pack is fill without the items that are larger than the step, and, if few remain
// and none can be split, without cutting any.
func (r *relaxation) pack(p *subproblem, direction, s int, take func(*item, float64)) float64 {
	room := p.steps[s].capacity - p.base[direction]
	if !math.IsInf(p.steps[s].beyond, 1) || room <= 0 {
		return r.fill(p, direction, s, take)
	}
	whole, weight := true, 0.0
	r.fitting = r.fitting[:0]
	for _, it := range r.items[direction] {
		if c := &r.commodities[it.commodity]; c.smallest <= room {
			r.fitting, whole, weight = append(r.fitting, it), whole && c.whole && it.flow <= 1, weight+it.weight
		}
	}
	r.work += len(r.items[direction])
	if whole && weight > room && len(r.fitting) <= mostPacked {
		r.best, r.taken, r.kept, r.exactKnapsack.nodes = 0, 0, 0, 0
		r.search(0, room, 0)
		r.work += 2 * r.exactKnapsack.nodes
		if r.exactKnapsack.nodes <= mostPackNodes {
			for i := range r.fitting {
				if take != nil && r.kept&(1<<i) != 0 {
					take(&r.fitting[i], 1)
				}
			}
			return r.best
		}
	}
	return fillWith(r.fitting, room, math.Inf(1), take)
}

func (k *exactKnapsack) search(i int, room, profit float64) {
	if profit > k.best {
		k.best, k.kept = profit, k.taken
	}
	k.nodes++
	if i == len(k.fitting) || k.nodes > mostPackNodes || profit+fillWith(k.fitting[i:], room, math.Inf(1), nil) <= k.best {
		return
	}
	if it := &k.fitting[i]; it.weight <= room {
		k.taken |= 1 << i
		k.search(i+1, room-it.weight, profit+it.profit)
		k.taken &^= 1 << i
	}
	k.search(i+1, room, profit)
}
