package bound

import (
	"math"

	"trunkline/solver/internal/graph"
)

// slope returns the rate to charge on an element. Where the known plan stays
// within existing capacity, that is the cost per unit alone.
func (e *element) slope() float64 {
	if e.Existing > 0 && e.knownLoad <= e.Existing*e.Utilization {
		return e.PerUnit
	}
	return e.PerUnit + graph.ItemRate(e.Curve)/capacityMargin
}

// slopeWeight prices an arc, and the site where it ends, for one unit of traffic.
// Reversed traffic really runs against the arc.
func (in *instance) slopeWeight(slopes []float64, oneWay, reversed bool) graph.Weight {
	return func(arc int32) float64 {
		share := 1.0
		if direction := arc & 1; oneWay && reversed {
			share = in.elements[arc>>1].share[direction^1]
		} else if oneWay {
			share = in.elements[arc>>1].share[direction]
		}
		return slopes[arc>>1]*share + slopes[in.Links+in.Head[arc]]
	}
}

func (in *instance) slopes() []float64 {
	slopes := make([]float64, len(in.elements))
	for i := range slopes {
		slopes[i] = in.elements[i].slope()
	}
	return slopes
}

// boundByLines puts a line under each staircase. A line a little flatter than the
// bulk rate starts much higher, so two slopes are tried.
func (p *Prover) boundByLines(mostRoots int) bool {
	slopes := p.slopes()
	steps := make([][]step, len(p.elements))
	for i := range steps {
		steps[i] = p.steps(&p.elements[i], 8)
	}
	constant, _ := p.intercepts(steps, slopes, 1)
	paths, ok := p.pathCosts(slopes, constant)
	if !ok {
		return false
	}
	slopeScales := []float64{1, 0.9}
	if paths == 0 {
		slopeScales = slopeScales[:1]
	}
	for _, slopeScale := range slopeScales {
		constant, fixedCharges := p.intercepts(steps, slopes, slopeScale)
		p.raise(constant + slopeScale*paths)
		if !p.ascend(fixedCharges, constant+slopeScale*paths, mostRoots) {
			return false
		}
	}
	return true
}

// intercepts splits what the scaled slopes leave unpaid into a constant, and
// what each element costs besides if it carries anything. Existing capacity makes
// parts of the constant negative, so its rounding is judged by their magnitudes.
func (in *instance) intercepts(steps [][]step, slopes []float64, slopeScale float64) (constant float64, fixedCharges []float64) {
	fixedCharges = make([]float64, len(steps))
	for i := range steps {
		e, slope := &in.elements[i], slopeScale*slopes[i]
		least := math.Inf(1)
		for _, s := range steps[i] {
			if s.capacity == 0 {
				continue
			}
			load := e.baseLoad()
			if slope > e.PerUnit {
				load = min(s.capacity, max(load, in.Traffic))
			}
			intercept := s.price + (e.PerUnit-slope)*load
			if intercept < 0 && -intercept < 0x1p-50*s.price {
				intercept = 0 // it is rounding, which would let a dear, idle element lower the bound
			}
			least = min(least, intercept)
		}
		switch {
		case e.baseLoad() > 0:
			sloped := slope * (e.share[0]*e.base[0] + e.share[1]*e.base[1])
			constant += least + sloped - in.roundoff*(math.Abs(least)+sloped)
		case least < 0:
			constant += least * (1 + in.roundoff)
		default:
			fixedCharges[i] = least
		}
	}
	return constant, fixedCharges
}

// pathCosts returns the least that the slopes charge for all paths. Landmarks give
// each demand a lower estimate at once, which exact distances then replace.
func (p *Prover) pathCosts(slopes []float64, constant float64) (paid float64, ok bool) {
	// Half of each end's slope makes the weights symmetric, and is taken off again below.
	landmarks := graph.NewLandmarks(p.Graph, func(arc int32) float64 {
		share := 1.0
		if p.directions == 2 {
			share = min(p.elements[arc>>1].share[0], p.elements[arc>>1].share[1])
		}
		return share*slopes[arc>>1] + (slopes[p.Links+p.Head[arc]]+slopes[p.Links+p.Tail(arc)])/2
	})
	estimate := func(n *directed) float64 {
		return max(0, landmarks.AtLeast(n.from, n.to)-(slopes[p.Links+n.from]+slopes[p.Links+n.to])/2)
	}
	roundedDown := 1 - p.roundoff
	groups, finder := p.groupBySource(), graph.NewFinder(p.Graph)
	for _, group := range groups {
		for i := range group {
			paid += group[i].paths * group[i].amount * estimate(&group[i])
		}
	}
	for _, group := range groups {
		p.raise(constant + roundedDown*paid)
		if !p.spend(10 * int(p.Sites)) {
			return 0, false
		}
		distances := finder.Distances(group[0].source(), p.slopeWeight(slopes, group[0].oneWay, group[0].reversed))
		for i := range group {
			n := &group[i]
			paid += n.paths * n.amount * (max(0, distances[n.sink()]-slopes[p.Links+n.sink()]) - estimate(n))
		}
	}
	return roundedDown * paid, true
}

// directed is a demand seen from the end that it shares with others.
type directed struct {
	demand
	reversed bool
}

func (d *directed) source() int32 {
	if d.reversed {
		return d.to
	}
	return d.from
}

func (d *directed) sink() int32 { return d.from + d.to - d.source() }

// groupBySource gathers demands of one kind under the end that more of them have.
func (in *instance) groupBySource() [][]directed {
	count := make([]int, in.Sites)
	for _, n := range in.demands {
		count[n.from]++
		count[n.to]++
	}
	type key struct {
		source   int32
		reversed bool
		kind
	}
	var groups [][]directed
	index := map[key]int{}
	for _, n := range in.demands {
		if n.pinned {
			continue
		}
		d := directed{n, count[n.to] > count[n.from] || count[n.to] == count[n.from] && n.to < n.from}
		k := key{d.source(), d.reversed && n.oneWay, n.kind}
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], d)
	}
	return groups
}
