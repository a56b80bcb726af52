package search

import (
	"math"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
)

// astar is the search's inner loop: the lightest path by an evaluator's weights. Unlike
// graph.Finder it weighs each site once, and gives up at a cutoff, which most trials reach early.
type astar struct {
	graph       *graph.Graph
	landmarks   *graph.Landmarks
	sitesMatter bool
	pricer      eval.Pricer
	clock       *clock

	noise  *noiseTable
	heap   graph.Heap
	labels []label
	stamp  uint32
}

type label struct {
	distance  float64
	remaining float64 // the landmarks' bound on the rest of the way
	entering  float64 // the site's own weight, or negative once it is settled
	via       int32
	stamp     uint32
	weighed   bool // entering is known
}

// pathRequest asks for a path for the traffic that the evaluator was last asked to quote.
type pathRequest struct {
	from, to    int32
	rateBound   float64 // as the quote gave it
	noise       noise
	closed      *graph.Marks // elements to keep off, or nil
	cutoff      float64      // the weight at which to give up
	settleLimit int          // the number of sites after which to give up
}

func newAstar(p *Problem, pricer eval.Pricer, noise *noiseTable, clock *clock) *astar {
	return &astar{graph: p.Graph, landmarks: p.landmarks, sitesMatter: p.sitesMatter, pricer: pricer, clock: clock, noise: noise, labels: make([]label, p.Graph.Sites)}
}

// find appends the lightest path to arcs. The two ends are not charged. The landmarks count half
// the rate of each end all the same, so where sites have rates the path may be that much too heavy.
func (a *astar) find(r *pathRequest, arcs []int32) ([]int32, bool) {
	a.begin(r.from, r.to)
	heuristic := a.landmarks.Heuristic(r.from, r.to, r.rateBound)
	for left := r.settleLimit; a.heap.Len() > 0 && left > 0; {
		_, at := a.heap.Pop()
		if at == r.to {
			return a.trace(r.from, r.to, arcs), true
		}
		here := &a.labels[at]
		if here.entering < 0 {
			continue
		}
		here.entering = -1
		a.clock.settled++
		left--
		a.relax(r, &heuristic, at)
	}
	return arcs, false
}

// relax offers the neighbours of a settled site a way through it. Weighing is what takes the
// time, so it is left out wherever the way is too long even without it.
func (a *astar) relax(r *pathRequest, heuristic *graph.Heuristic, at int32) {
	labels := a.labels
	here := labels[at].distance
	for _, hop := range a.graph.Out(at) {
		next, link := &labels[hop.To], hop.Arc>>1
		if next.stamp != a.stamp {
			*next = label{stamp: a.stamp, distance: math.Inf(1), remaining: heuristic.Remaining(hop.To)}
		}
		if here+next.remaining > r.cutoff {
			continue
		}
		if !next.weighed {
			next.weighed = true
			if site := a.graph.Links + hop.To; r.closed != nil && r.closed.Has(site) {
				next.entering = math.Inf(1)
			} else if a.sitesMatter {
				next.entering = a.noise.apply(a.pricer.Weigh(site, 0), site, r.noise)
			}
		}
		distance := here + next.entering
		if next.entering < 0 || distance >= next.distance || distance+next.remaining > r.cutoff || r.closed != nil && r.closed.Has(link) {
			continue
		}
		distance += a.noise.apply(a.pricer.Weigh(link, hop.Arc), link, r.noise)
		if estimate := distance + next.remaining; distance < next.distance && estimate <= r.cutoff {
			next.distance, next.via = distance, hop.Arc
			a.heap.Push(estimate, hop.To)
			if hop.To == r.to {
				r.cutoff = distance
			}
		}
	}
}

func (a *astar) begin(from, to int32) {
	a.stamp++
	if a.stamp == 0 {
		clear(a.labels)
		a.stamp = 1
	}
	a.labels[from] = label{stamp: a.stamp, weighed: true}
	a.labels[to] = label{stamp: a.stamp, distance: math.Inf(1), weighed: true}
	a.heap.Clear()
	a.heap.Push(0, from)
}

func (a *astar) trace(from, to int32, arcs []int32) []int32 {
	start := len(arcs)
	for at := to; at != from; at = a.graph.Tail(a.labels[at].via) {
		arcs = append(arcs, a.labels[at].via)
	}
	slices.Reverse(arcs[start:])
	return arcs
}
