package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
)

// detour is the search's inner loop: A* by marginal guide cost. It repeats
// graph.Finder with the weights written in, since a call for each arc would cost
// a third of the speed.
type detour struct {
	heap    graph.Heap
	nodes   []node
	stamp   uint32
	settled int64
	closed  graph.Marks // elements, for a query that avoids them
	noise   []float32   // uniform in [0, 1), read at a random offset
	style
}

type node struct {
	distance float64
	entering float64 // the site's own weight, or negative once it is settled
	via      int32
	stamp    uint32
}

// style is how one move bends the weights, so that it finds something new.
type style struct {
	noise  float64 // each weight grows by up to this share
	offset int32
	// thrift charges this share of each element's rate besides. It keeps paths from
	// squandering spare capacity, and gives A* something to steer by.
	thrift float64
	// foresight prices an amount as a part of this share of all that is still to be
	// placed, so that small demands can together open a big cable.
	foresight float64
	capped    int32 // an element that may not pass ceiling, or -1
	ceiling   float64
	bare      bool  // backups wait, so that working paths get the room
	piecewise bool  // demands under rules are cut like plain ones
	gift      int32 // a link whose price is overlooked, or -1
}

const noiseSize = 1 << 12

func newDetour(p *Problem, random *rand.Rand) detour {
	d := detour{closed: graph.NewMarks(len(p.Curves)), nodes: make([]node, p.Sites), noise: make([]float32, noiseSize), style: plainStyle}
	for i := range d.noise {
		d.noise[i] = random.Float32()
	}
	return d
}

var plainStyle = style{capped: -1, gift: -1}

// query asks for a path for some traffic.
type query struct {
	from, to int32
	traffic
	probe  float64 // the amount to price, at least the real one
	cutoff float64 // the weight at which to give up
	avoid  bool    // keep off what is closed
	reach  int     // the number of sites after which to give up
}

// weigh returns what the traffic adds to an element's guide cost, in the move's style.
func (s *Searcher) weigh(index, arc int32, q *query) float64 {
	e, d := &s.elements[index], &s.detour
	load := e.loadWith(arc, q.amount, q.oneWay && index < s.Links)
	rise := e.rise(s.Curves[index], s.smooth, load)
	if q.probe > q.amount && rise > 0 && rise <= math.MaxFloat64 {
		rise = lesser(rise, e.rise(s.Curves[index], s.smooth, load+q.probe-q.amount)*(q.amount/q.probe))
	}
	switch {
	case index == d.capped && load > d.ceiling, q.avoid && d.closed.Has(index):
		return math.Inf(1)
	case rise < 0, index == d.gift && rise <= math.MaxFloat64:
		rise = 0
	}
	return (rise + d.thrift*q.amount*e.rate) * (1 + d.style.noise*float64(d.noise[(index+d.offset)&(noiseSize-1)]))
}

// findDetour appends the lightest path to arcs. The two ends are not charged.
func (s *Searcher) findDetour(q *query, arcs []int32) ([]int32, bool) {
	d := &s.detour
	if d.stamp++; d.stamp == 0 {
		clear(d.nodes)
		d.stamp = 1
	}
	compass := s.landmarks.Compass(q.from, q.to, q.amount*(d.thrift+s.linearShare+s.smooth*(s.smoothShare-s.linearShare)))
	d.heap.Clear()
	d.nodes[q.from] = node{stamp: d.stamp}
	d.nodes[q.to] = node{stamp: d.stamp, distance: math.Inf(1)}
	d.heap.Push(0, q.from)
	for reach := q.reach; d.heap.Len() > 0 && reach > 0; {
		_, at := d.heap.Pop()
		here := &d.nodes[at]
		if at == q.to {
			start := len(arcs)
			for ; at != q.from; at = s.Tail(d.nodes[at].via) {
				arcs = append(arcs, d.nodes[at].via)
			}
			slices.Reverse(arcs[start:])
			return arcs, true
		}
		if here.entering < 0 {
			continue
		}
		here.entering = -1
		d.settled++
		reach--
		for _, hop := range s.Out(at) {
			next := &d.nodes[hop.To]
			if next.stamp != d.stamp {
				*next = node{stamp: d.stamp, distance: math.Inf(1)}
				if s.sitesPriced || q.avoid {
					next.entering = s.weigh(s.Links+hop.To, 0, q)
				}
			}
			distance := here.distance + next.entering
			if next.entering < 0 || distance >= next.distance {
				continue
			}
			if distance += s.weigh(hop.Arc>>1, hop.Arc, q); distance >= next.distance {
				continue
			}
			if estimate := distance + compass.Remaining(hop.To); estimate <= q.cutoff {
				next.distance, next.via = distance, hop.Arc
				d.heap.Push(estimate, hop.To)
				if hop.To == q.to {
					q.cutoff = distance
				}
			}
		}
	}
	return arcs, false
}
