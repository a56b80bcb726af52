package bound

import (
	"slices"
)

// volume maximizes the relaxation by Barahona and Anbil's volume algorithm. It steps
// from the best point along a running mean of subgradients. The same mean of the
// chosen steps approximates the fractional optimum, which cuts and branching need.
type volume struct {
	*relaxation
	prover *Prover

	center, trial, gradient, direction []float64
	// scale is how fast each commodity's potentials move: one step size cannot suit amounts that differ a thousandfold.
	scale    []float64
	value    float64 // at the center
	stepSize float64 // the share of the way to the target that a step aims for
	failures int
}

func newVolume(p *Prover, r *relaxation) *volume {
	v := &volume{relaxation: r, prover: p, center: make([]float64, r.potentials())}
	mean := 0.0
	for k := range r.commodities {
		mean += r.commodities[k].amount / float64(len(r.commodities))
	}
	for k := range r.commodities {
		v.scale = append(v.scale, r.commodities[k].amount/mean)
	}
	r.seed(v.center, r.slopes())
	v.replaceCuts([]cut{r.spanningCut()})
	return v
}

// startFrom takes over the cuts of a solved program. They keep most of their multipliers, and the potentials
// get the rest of each price: with all of it in the cuts, no step of the potentials would lead uphill.
func (v *volume) startFrom(g *program) {
	const kept = 0.8
	slopes := v.slopes()
	for i := range slopes {
		slopes[i] -= kept * (slopes[i] - v.elements[i].PerUnit)
	}
	v.center, v.direction = v.center[:v.potentials()], nil
	v.seed(v.center, slopes)
	for _, multiplier := range g.multipliers {
		v.center = append(v.center, kept*multiplier)
	}
	v.setCuts(g.cuts)
	v.replaceCuts(nil)
}

// replaceCuts drops the cuts that earn nothing, and adds fresh ones.
func (v *volume) replaceCuts(fresh []cut) {
	n := v.potentials()
	v.direction = append(v.direction, make([]float64, len(v.center)-len(v.direction))...)
	center, direction := v.center[:n], v.direction[:n]
	var cuts []cut
	for i, c := range v.cuts {
		if v.center[n+i] > 0 || v.direction[n+i] > 0 || c.key == 0 {
			cuts, center, direction = append(cuts, c), append(center, v.center[n+i]), append(direction, v.direction[n+i])
		}
	}
	for _, c := range fresh {
		violation := c.needed
		for j, link := range c.links {
			for step, share := range v.subproblems[link].mean {
				violation -= share * c.scores[j].at(step)
			}
		}
		cuts, center, direction = append(cuts, c), append(center, 0), append(direction, violation)
	}
	v.setCuts(cuts)
	v.center, v.direction = center, direction
	v.trial, v.gradient = slices.Grow(v.trial[:0], len(center))[:len(center)], slices.Grow(v.gradient[:0], len(center))[:len(center)]
}

// restart evaluates the center, and forgets the direction.
func (v *volume) restart(stepSize float64) {
	v.value, v.stepSize, v.failures = v.evaluate(v.center, v.direction), stepSize, 0
	v.average(1)
}

func (v *volume) average(weight float64) {
	for i := range v.subproblems {
		p := &v.subproblems[i]
		for s := range p.mean {
			p.mean[s] *= 1 - weight
			if p.mean[s] < 1e-9 {
				p.mean[s] = 0
			}
		}
		p.mean[p.chosen] += weight
	}
}

// iterate takes one step, and stays there if it is higher. The new subgradient
// gets at most mostWeight in the mean.
func (v *volume) iterate(mostWeight float64) {
	n, k := v.potentials(), len(v.scale)
	norm := 0.0
	for at := 0; at < n; at += k {
		for i, d := range v.direction[at : at+k] {
			norm += v.scale[i] * d * d
		}
	}
	for i := range v.cuts {
		if d := v.direction[n+i]; d > 0 || v.center[n+i] > 0 {
			norm += d * d
		}
	}
	if norm < 1e-24 {
		v.stepSize = 0
		return
	}
	target := v.prover.upperBound * 1.002 // a little too high, or a branch with no cheaper plan would never be ruled out
	length := v.stepSize * (target - v.value) / norm
	for at := 0; at < n; at += k {
		center, direction, trial := v.center[at:at+k], v.direction[at:at+k], v.trial[at:at+k]
		for i, scale := range v.scale {
			trial[i] = center[i] + length*scale*direction[i]
		}
	}
	for i := range v.cuts {
		v.trial[n+i] = max(0, v.center[n+i]+length*v.direction[n+i])
	}
	value := v.evaluate(v.trial, v.gradient)
	agreement := v.blend(mostWeight)
	if !(value > v.value) {
		v.failures++
		if v.failures >= 7 {
			v.stepSize, v.failures = v.stepSize*0.66, 0
		}
		return
	}
	if agreement >= 0 {
		v.stepSize = min(2, v.stepSize*1.2)
	}
	v.value, v.failures, v.center, v.trial = value, 0, v.trial, v.center
}

// blend mixes the new subgradient into the direction so as to shorten it most, and returns their product.
func (v *volume) blend(mostWeight float64) float64 {
	n, k := v.potentials(), len(v.scale)
	var gg, gd, dd float64
	for at := 0; at < n; at += k {
		gradient, direction := v.gradient[at:at+k], v.direction[at:at+k]
		for i, scale := range v.scale {
			g, d := gradient[i], direction[i]
			gg, gd, dd = gg+scale*g*g, gd+scale*g*d, dd+scale*d*d
		}
	}
	for i := range v.cuts {
		if g, d := v.gradient[n+i], v.direction[n+i]; d > 0 || v.center[n+i] > 0 {
			gg, gd, dd = gg+g*g, gd+g*d, dd+d*d
		}
	}
	weight := mostWeight
	if spread := gg - 2*gd + dd; spread > 0 {
		weight = min(mostWeight, max(mostWeight/10, (dd-gd)/spread))
	}
	for i, g := range v.gradient {
		// Entries that decay for ever would end up denormal, which is very slow.
		v.direction[i] = (weight*g + (1-weight)*v.direction[i] + 1e-30) - 1e-30
	}
	v.average(weight)
	return gd
}

// spend passes the work done on to the prover.
func (v *volume) spend() bool {
	work := v.work
	v.work = 0
	return v.prover.spend(work)
}

// separation returns a function that finds fresh cuts.
func (v *volume) separation() func() []cut {
	if v.shared {
		separator := newFailureSeparator(v.relaxation, 0)
		return func() []cut { return separator.separate(v.spend) }
	}
	separator := newSeparator(v.relaxation)
	return func() []cut { return separator.separate(int(v.Sites), func() bool { return v.prover.spend(0) }) }
}

// solveRoot iterates and adds cuts until neither helps. It reports false if it was stopped.
func (v *volume) solveRoot() bool {
	separate := v.separation()
	const round, mostStalls = 100, 6 // steps between cuts, and rounds without gain
	v.restart(0.1)
	mostWeight := 0.08
	for stalls := 0; stalls < mostStalls; {
		before := v.value
		for range round {
			v.iterate(mostWeight)
			v.prover.raise(v.value)
			if !v.spend() {
				return false
			}
		}
		if gap := v.prover.upperBound - v.value; v.value-before < 0.002*gap {
			stalls++
		} else {
			stalls = 0
		}
		if v.value-before < 0.03*(v.prover.upperBound-v.value) {
			mostWeight = max(0.015, mostWeight*0.7)
		}
		v.replaceCuts(separate())
		v.stepSize = max(v.stepSize, 0.002)
	}
	return true
}
