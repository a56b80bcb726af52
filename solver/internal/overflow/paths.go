package overflow

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/quick"
	"trunkline/solver/internal/tuning"
)

// finder is A* by the rise in surrogate cost.
type finder struct {
	*network
	heap   graph.Heap
	labels []label
	stamp  uint32
	arcs   []int32 // the paths of this move, end to end

	noise      []float64 // by link, from 0 to 1, with as many more to read at an offset
	noiseShare float64
	penalty    float64 // a share of each rate that paths pay besides, so that they do not squander spare capacity
	offset     int32
	closed     int32 // a link, or -1
}

type label struct {
	distance float64
	via      int32
	stamp    uint32
	settled  bool
}

// find returns the lightest path for an amount of a commodity, unless that weighs more than cutoff.
// With a share under 1, an arc may instead weigh that share of what it would for so much more.
func (f *finder) find(c *commodity, amount, share, cutoff float64) (arcs []int32, ok bool) {
	f.stamp++
	f.heap.Clear()
	remaining, guidance, noise := f.distances[c.to], (f.smoothing+f.penalty)*amount, f.noise[f.offset:]
	penalty := f.penalty * amount
	if c.oneWay {
		guidance, penalty = guidance/2, penalty/2
	}
	cutoff += tuning.OverflowPenaltyAllowance * penalty * float64(remaining[c.from])
	f.labels[c.from] = label{stamp: f.stamp}
	for at := c.from; at != c.to; {
		here := &f.labels[at]
		here.settled = true
		distance, hops := here.distance, f.Out(at)
		if f.sitesMatter && at != c.from {
			distance += f.rise(f.Links+at, amount, 0)
		}
		f.work += int64(10 + 2*len(hops))
		for _, hop := range hops {
			next, link := &f.labels[hop.To], hop.Arc>>1
			if next.stamp != f.stamp {
				*next = label{stamp: f.stamp, distance: math.Inf(1)}
			}
			rest := guidance * float64(remaining[hop.To])
			if next.settled || distance+rest > cutoff || distance >= next.distance || link == f.closed {
				continue
			}
			e := &f.elements[link]
			if e.room == 0 && e.stepped == 0 { // most links of a dense network are idle, and too dear to open
				least := distance + (1-f.smoothing)*quick.Min(share*e.opening, amount*e.overflowRate)
				if least >= next.distance || least+rest > cutoff {
					continue
				}
			}
			first, second := lanesOf(hop.Arc, amount, c.oneWay)
			rise := f.rise(link, first, second)
			if share < 1 && quick.Max(first+e.lanes[0], second+e.lanes[1]) > e.room {
				rise = quick.Min(rise, share*f.rise(link, first/share, second/share))
			}
			if further := distance + rise*(1+f.noiseShare*noise[link]) + penalty*f.tariffs[link].rate; further < next.distance && further+rest <= cutoff {
				next.distance, next.via = further, hop.Arc
				f.heap.Push(further+rest, hop.To)
				if hop.To == c.to {
					cutoff = further
				}
			}
		}
		for f.labels[at].settled {
			if f.heap.Len() == 0 {
				return nil, false
			}
			_, at = f.heap.Pop()
		}
	}
	start := len(f.arcs)
	for at := c.to; at != c.from; at = f.Tail(f.labels[at].via) {
		f.arcs = append(f.arcs, f.labels[at].via)
	}
	slices.Reverse(f.arcs[start:])
	return slices.Clip(f.arcs[start:]), true
}

// roomAlong returns the most that a path can take before some load passes a step that holds at least an amount.
func (n *network) roomAlong(arcs []int32, atLeast float64, oneWay bool) float64 {
	room := math.Inf(1)
	fit := func(index int32, load float64) {
		for _, s := range n.tariffs[index].steps[n.elements[index].step:] {
			if s.capacity-load >= atLeast {
				room = quick.Min(room, s.capacity-load)
				return
			}
		}
	}
	for i, arc := range arcs {
		if e := &n.elements[arc>>1]; oneWay {
			fit(arc>>1, e.lanes[arc&1])
		} else {
			fit(arc>>1, e.load())
		}
		if site := n.Links + n.Tail(arc); i > 0 && n.sitesMatter {
			fit(site, n.elements[site].lanes[0])
		}
	}
	return room
}
