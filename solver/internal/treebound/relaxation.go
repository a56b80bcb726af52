package treebound

import (
	"math"
	"slices"

	"trunkline/solver/internal/tuning"
)

// relaxation is the linear program in which each commodity sends one unit from outside its neighbourhood
// to its terminal, and an arc is bought to the greatest share that any commodity sends over it.
//
// It is solved by the method of multipliers. Flow that is not conserved pays its site's potential and a square
// penalty. A sweep gives each arc in turn its best flows, and then moves the potentials by what is left unconserved.
type relaxation struct {
	*problem
	commodities []commodity
	penalty     float64
	arcs        []relaxedArc
	pairs       []pair
	// A slot is a site of one commodity. Slot 0 stands for all sites outside.
	slots     [][]int32 // by commodity, in the order of its sites
	potential []float64
	price     []float64 // the potential, and the slope of the penalty
	sum       []float64 // of the potentials, over the sweeps
	sweeps    int
	start     []float64 // the potentials before those sweeps
	motion    float64   // the sum of their squared moves
	wishes    []float64
}

type relaxedArc struct {
	arc, first, end int32 // its pairs
	asleep          int32 // for so many sweeps, since it is far from being bought
	fixed           float64
	bought, sum     float64
}

// pair is one commodity on one arc.
type pair struct {
	head, tail    int32 // slots
	share, detour float32
}

func (p *problem) pairsOf(commodities []commodity, closed []bool) (count []int32, total int) {
	count = make([]int32, len(p.Head))
	for i := range commodities {
		c := &commodities[i]
		for j, site := range c.sites {
			for _, hop := range p.Into(site) {
				if p.considers(c, c.potential[j], hop.Arc, closed) {
					count[hop.Arc]++
					total++
				}
			}
		}
	}
	return count, total
}

// considers leaves out detours that are far longer than the potential of the site where they end could make up for.
// An arc that has brought a potential down must stay, or the two would take turns for ever.
func (p *problem) considers(c *commodity, potential float64, arc int32, closed []bool) bool {
	margin := (1+tuning.DetourMargin)*c.highest - c.potential[0]
	return !closed[arc] && (c.amount*p.detour[arc] <= potential+margin || c.potential[0] <= 0)
}

// load sets up the program for some commodities. Flows that they lack follow the arcs that were bought before.
func (r *relaxation) load(commodities []commodity, closed []bool, bought []float32) {
	r.commodities, r.sweeps, r.arcs = commodities, 0, r.arcs[:0]
	next, total := r.pairsOf(commodities, closed)
	r.pairs = slices.Grow(r.pairs[:0], total)[:total]
	first := int32(0)
	for site := range r.Sites {
		for _, hop := range r.Into(site) {
			if count := next[hop.Arc]; count > 0 {
				r.arcs = append(r.arcs, relaxedArc{arc: hop.Arc, first: first, end: first + count, fixed: r.Fixed[hop.Arc], bought: 1})
				next[hop.Arc], first = first, first+count
			}
		}
	}
	r.numberSlots()
	slot, shares := make([]int32, r.Sites), make([]float32, len(r.Head))
	for i := range commodities {
		c := &commodities[i]
		for j, site := range c.sites {
			slot[site] = r.slots[i][j]
		}
		touched := r.completeFlows(c, slot, shares, closed, bought)
		r.price[slot[c.sites[0]]] += r.penalty
		for _, site := range c.sites {
			for _, hop := range r.Into(site) {
				if r.considers(c, r.potential[slot[site]], hop.Arc, closed) {
					share := shares[hop.Arc]
					r.pairs[next[hop.Arc]] = pair{slot[site], slot[hop.To], share, float32(c.amount * r.detour[hop.Arc])}
					next[hop.Arc]++
					r.price[slot[site]] -= r.penalty * float64(share)
					r.price[slot[hop.To]] += r.penalty * float64(share)
				}
			}
		}
		for _, site := range c.sites {
			slot[site] = 0
		}
		for _, arc := range touched {
			shares[arc] = 0
		}
	}
	r.price[0] = 0
	r.wishes = make([]float64, len(commodities))
	*r.work += int64(3*total + len(r.Head))
}

// numberSlots puts the slots of one site side by side, as a sweep reads them.
func (r *relaxation) numberSlots() {
	next := make([]int32, r.Sites)
	for _, c := range r.commodities {
		for _, site := range c.sites {
			next[site]++
		}
	}
	total := int32(1)
	for site, count := range next {
		next[site], total = total, total+count
	}
	r.slots, r.potential, r.sum = make([][]int32, len(r.commodities)), make([]float64, total), make([]float64, total)
	for i, c := range r.commodities {
		r.slots[i] = make([]int32, len(c.sites))
		for j, site := range c.sites {
			r.slots[i][j], r.potential[next[site]] = next[site], c.potential[j]
			next[site]++
		}
	}
	r.price = slices.Clone(r.potential)
}

// completeFlows writes a commodity's shares by arc, and returns those arcs. Sites that are new in its
// neighbourhood send flow that they do not get, which would shake all potentials. It is led back to the outside.
func (r *relaxation) completeFlows(c *commodity, slot []int32, shares []float32, closed []bool, bought []float32) (touched []int32) {
	lacking := r.problem.potential
	lacking[c.sites[0]] = 1
	send := func(arc int32, share float32) {
		shares[arc] += share
		touched = append(touched, arc)
		lacking[r.Head[arc]] -= float64(share)
		lacking[r.Tail(arc)] += float64(share)
	}
	for _, f := range c.flows {
		if slot[r.Head[f.arc]] != 0 && r.considers(c, r.potential[slot[r.Head[f.arc]]], f.arc, closed) {
			send(f.arc, f.share)
		}
	}
	const least = 0.01
	queue := slices.Clone(c.sites)
	for i := 0; i < len(queue) && i < 4*len(c.sites); i++ {
		for _, hop := range r.Into(queue[i]) {
			if lacking[queue[i]] < least {
				break
			}
			if room := bought[hop.Arc] - shares[hop.Arc]; room > least && shares[hop.Arc^1] == 0 && r.considers(c, r.potential[slot[queue[i]]], hop.Arc, closed) {
				send(hop.Arc, min(room, float32(lacking[queue[i]])))
				if slot[hop.To] != 0 {
					queue = append(queue, hop.To)
				}
			}
		}
	}
	lacking[c.sites[0]] = 0
	for _, arc := range touched {
		lacking[r.Head[arc]], lacking[r.Tail(arc)] = 0, 0
	}
	return touched
}

func (r *relaxation) sweep() {
	price, work := r.price, 0
	penalty, step := r.penalty, 0.5/r.penalty
	for i := range r.arcs {
		a := &r.arcs[i]
		if a.asleep > 0 {
			a.asleep--
			continue
		}
		pairs := r.pairs[a.first:a.end]
		wishes, total := r.wishes[:len(pairs)], 0.0
		for j, p := range pairs {
			wish := float64(p.share) + step*(price[p.head]-price[p.tail]-float64(p.detour))
			wish = (wish + math.Abs(wish)) / 2 // needs no branch
			wishes[j] = wish
			total += wish
		}
		work += 4 + len(pairs)
		cost, bought := step*a.fixed, 0.0
		switch {
		case total > cost:
			bought = waterLevel(wishes, cost, a.bought)
		case a.bought == 0:
			if cost > 0 {
				a.asleep = int32(tuning.LongestSleep * (1 - total/cost))
			}
			continue
		}
		a.bought = bought
		a.sum += bought
		for j := range pairs {
			p := &pairs[j]
			share := float32((wishes[j] + bought - math.Abs(wishes[j]-bought)) / 2)
			change := penalty * (float64(share) - float64(p.share))
			p.share = share
			price[p.head] -= change
			price[p.tail] += change
		}
		price[0] = 0
		work += 8 + 3*len(pairs)
	}
	motion := 0.0
	for slot, old := range r.potential {
		move := tuning.PotentialStep * (price[slot] - old)
		r.potential[slot] += move
		price[slot] += move
		r.sum[slot] += old + move
		motion += move * move
	}
	r.motion += motion
	r.sweeps++
	*r.work += int64(work+len(r.arcs)/2+len(price)/2) / 4
}

// waterLevel returns the level above which the wishes add up to cost, by Newton's method from a guess.
func waterLevel(wishes []float64, cost, level float64) float64 {
	if len(wishes) == 1 {
		return wishes[0] - cost
	}
	if cost == 0 {
		return slices.Max(wishes)
	}
	for last, tries := -1, 0; tries < 20; tries++ {
		count, excess := 0, 0.0
		for _, wish := range wishes {
			above := wish - level
			excess += above + math.Abs(above)
			count += int(math.Float64bits(level-wish) >> 63)
		}
		switch count {
		case last:
			return level
		case 0:
			level = 0
		default:
			level = max(0, level+(excess/2-cost)/float64(count))
		}
		last = count
	}
	return level
}

// result returns the commodities with their mean potentials and last flows, and the mean share that is bought of each arc.
func (r *relaxation) result() (commodities []commodity, bought []float32) {
	commodities, bought = make([]commodity, len(r.commodities)), make([]float32, len(r.Head))
	owner := make([]int32, len(r.sum))
	for i, c := range r.commodities {
		commodities[i] = commodity{amount: c.amount, highest: c.highest, sites: c.sites, potential: make([]float64, len(c.sites))}
		for j, slot := range r.slots[i] {
			commodities[i].potential[j], owner[slot] = r.sum[slot]/float64(r.sweeps), int32(i)
		}
	}
	for _, a := range r.arcs {
		bought[a.arc] = float32(a.sum / float64(r.sweeps))
		if a.bought == 0 {
			continue
		}
		for _, p := range r.pairs[a.first:a.end] {
			if c := &commodities[owner[p.head]]; p.share > 0 {
				c.flows = append(c.flows, flow{a.arc, p.share})
			}
		}
	}
	*r.work += int64(len(r.sum) + len(r.arcs))
	return commodities, bought
}

// forget starts the means afresh.
func (r *relaxation) forget() {
	clear(r.sum)
	for i := range r.arcs {
		r.arcs[i].sum = 0
	}
	r.sweeps, r.motion, r.start = 0, 0, append(r.start[:0], r.potential...)
}

// steadiness is 1 if the potentials have moved in a straight line since then, and near 0 if to and fro.
func (r *relaxation) steadiness() float64 {
	drift := 0.0
	for slot, start := range r.start {
		drift += (r.potential[slot] - start) * (r.potential[slot] - start)
	}
	return drift / max(r.motion*float64(r.sweeps), math.SmallestNonzeroFloat64)
}
