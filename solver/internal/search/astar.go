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

	noiseTable [noiseSize]float32 // uniform in [0, 1)
	heap       graph.Heap
	labels     []label
	stamp      uint32
}

type label struct {
	distance float64
	entering float64 // the site's own weight, or negative once it is settled
	via      int32
	stamp    uint32
}

// noise makes each weight grow by up to a share, read from the table at an offset.
type noise struct {
	share  float64
	offset int32
}

const noiseSize = 1 << 12

// pathRequest asks for a path for the traffic that the evaluator was last asked to quote.
type pathRequest struct {
	from, to    int32
	rateBound   float64 // as the quote gave it
	noise       noise
	closed      *graph.Marks // elements to keep off, or nil
	cutoff      float64      // the weight at which to give up
	settleLimit int          // the number of sites after which to give up
}

func newAstar(p *Problem, pricer eval.Pricer, random random, clock *clock) *astar {
	a := &astar{graph: p.Graph, landmarks: p.landmarks, sitesMatter: p.sitesMatter, pricer: pricer, clock: clock, labels: make([]label, p.Graph.Sites)}
	for i := range a.noiseTable {
		a.noiseTable[i] = random.Float32()
	}
	return a
}

// draw returns an element's number from the noise table.
func (a *astar) draw(element int32, n noise) float64 {
	return float64(a.noiseTable[(element+n.offset)&(noiseSize-1)])
}

// factor returns what noise multiplies an element's weight by.
func (a *astar) factor(element int32, n noise) float64 { return 1 + n.share*a.draw(element, n) }

// find appends the lightest path to arcs. The two ends are not charged. The landmarks count half
// the rate of each end all the same, so where sites have rates the path may be that much too heavy.
func (a *astar) find(r *pathRequest, arcs []int32) ([]int32, bool) {
	a.begin(r.from, r.to)
	compass := a.landmarks.Compass(r.from, r.to, r.rateBound)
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
		for _, hop := range a.graph.Out(at) {
			next := &a.labels[hop.To]
			if next.stamp != a.stamp {
				*next = label{stamp: a.stamp, distance: math.Inf(1)}
				if site := a.graph.Links + hop.To; r.closed != nil && r.closed.Has(site) {
					next.entering = math.Inf(1)
				} else if a.sitesMatter {
					next.entering = a.pricer.Weigh(site, 0) * a.factor(site, r.noise)
				}
			}
			distance := here.distance + next.entering
			if next.entering < 0 || distance >= next.distance || r.closed != nil && r.closed.Has(hop.Arc>>1) {
				continue
			}
			distance += a.pricer.Weigh(hop.Arc>>1, hop.Arc) * a.factor(hop.Arc>>1, r.noise)
			if distance >= next.distance || distance > r.cutoff {
				continue
			}
			if estimate := distance + compass.Remaining(hop.To); estimate <= r.cutoff {
				next.distance, next.via = distance, hop.Arc
				a.heap.Push(estimate, hop.To)
				if hop.To == r.to {
					r.cutoff = distance
				}
			}
		}
	}
	return arcs, false
}

func (a *astar) begin(from, to int32) {
	a.stamp++
	if a.stamp == 0 {
		clear(a.labels)
		a.stamp = 1
	}
	a.labels[from] = label{stamp: a.stamp}
	a.labels[to] = label{stamp: a.stamp, distance: math.Inf(1)}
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
