package bound

import (
	"math"

	"trunkline/solver/internal/quick"
)

const mostSteps = 160

// relaxation is the instance taken apart. Each commodity takes its cheapest route at some prices, and each
// link and site buys the step that those prices pay best for. The sum is a bound at any prices.
//
// A commodity pays a lane's rate on its amount, and a charge of its own besides. A step earns the rate on all
// its capacity, and the charges of the commodities that fit into it. Cuts pay the steps that help to meet them.
type relaxation struct {
	*instance
	subproblems []subproblem
	commodities []commodity
	cuts        []cut
	layout      laneLayout
	lanes       []lane // see laneLayout
	work        int
}

// subproblem is what the relaxation leaves of an element: a choice of step, and a knapsack in each lane.
type subproblem struct {
	*element
	index     int32
	steps     []step
	low, high int       // the steps that branching still allows, both included
	values    []float64 // by step, a lower bound on its value at the last evaluation
	turned    []bool    // by step, whether that value is for the second orientation
	chosen    int
	mean      []float64 // by step, its share lately
	terms     []term    // its places in cuts
	lanes     []lane
	mix
}

// newRelaxation returns a relaxation with no commodities yet, and no steps.
func newRelaxation(in *instance) *relaxation {
	r := &relaxation{instance: in}
	for i := range int32(len(in.elements)) {
		if site := i - in.Links; site >= 0 && !in.Free(site) || site < 0 && in.usable(i) {
			r.subproblems = append(r.subproblems, subproblem{element: &in.elements[i], index: i})
		}
	}
	return r
}

func (in *instance) usable(link int32) bool {
	return in.Curves[link].Limit > 0 && in.SiteCurves[in.Head[2*link]].Limit > 0 && in.SiteCurves[in.Head[2*link+1]].Limit > 0
}

func (r *relaxation) listSteps(most int) {
	for i := range r.subproblems {
		p := &r.subproblems[i]
		p.steps = r.withRanges(r.steps(p.element, most))
		if len(p.steps) == 0 {
			p.steps = []step{{beyond: math.Inf(1)}}
		}
	}
	if !r.shared {
		r.divideSteps()
	}
	for i := range r.subproblems {
		p := &r.subproblems[i]
		n := len(p.steps)
		p.high, p.values, p.mean, p.turned = n-1, make([]float64, n), make([]float64, n), make([]bool, n)
		r.work += 10 * n
	}
}

// filled returns the load on which a step earns a lane's rate.
func (r *relaxation) filled(s *step) float64 { return quick.Min(s.capacity, r.Traffic*capacityMargin) }

// valueSteps sets the value of each step at the mean prices, from the items in the lanes, and chooses the least.
func (r *relaxation) valueSteps(p *subproblem, multipliers []dual, k *knapsack) {
	r.priceSteps(p, multipliers)
	for j := range p.lanes {
		k.sort(j, p.lanes[j].items)
	}
	k.earnings = zeros(k.earnings, p.high+1)
	for j := range p.lanes {
		l, walk := &p.lanes[j], k.walk(j)
		for s := p.low; s <= p.high; s++ {
			if step := &p.steps[s]; step.capacity > 0 {
				earned := l.rate.mean*(r.filled(step)-l.base) + walk.upTo(step.most()-l.base)
				for o := range p.orientations() {
					if l.openTo(o) {
						k.earnings[s][o] += earned*(1+roundingMargin) - l.perUnit.mean*l.base
					}
				}
			}
		}
	}
	for s := p.low; s <= p.high; s++ {
		if step := &p.steps[s]; !math.IsInf(step.beyond, 1) {
			for o := range p.orientations() {
				k.earnings[s][o] += quick.Max(0, p.rate(o)*(1+roundingMargin)-step.beyond) * quick.Max(0, quick.Min(step.most(), r.Traffic*capacityMargin)-step.capacity)
			}
		}
	}
	k.prices = append(k.prices[:0], p.values...)
	for s := p.low; s <= p.high; s++ {
		p.setValue(s, k.prices[s], k.earnings[s])
	}
	// Steps are first valued as if any item could be cut to fit, and only the leading ones are then packed exactly.
	k.packed = zeros(k.packed, p.high+1)
	for p.chooseLeast(); !k.packed[p.chosen] && p.steps[p.chosen].capacity > 0; p.chooseLeast() {
		s := p.chosen
		k.packed[s] = true
		for j := range p.lanes {
			l, walk := &p.lanes[j], k.walk(j)
			room := p.steps[s].most() - l.base
			lost := walk.upTo(room) - k.pack(j, room)
			for o := range p.orientations() {
				if l.openTo(o) {
					k.earnings[s][o] -= lost
				}
			}
		}
		p.setValue(s, k.prices[s], k.earnings[s])
		r.work += (p.high - p.low) / 8
	}
	r.work += k.work + len(p.lanes)*(p.high-p.low) + 10
	k.work = 0
}

// roundingMargin is added to what a step earns, since that may cancel a price far above the bound.
const roundingMargin = 1e-12

func (p *subproblem) setValue(s int, price float64, earnings [2]float64) {
	p.turned[s] = p.orientations() == 2 && earnings[1] > earnings[0]
	if p.turned[s] {
		earnings[0] = earnings[1]
	}
	p.values[s] = price - earnings[0]
}

func (p *subproblem) chooseLeast() {
	p.chosen = p.low
	for s := p.low + 1; s <= p.high; s++ {
		if p.values[s] < p.values[p.chosen] {
			p.chosen = s
		}
	}
}

// priceSteps sets each step's value to its price, less what the cuts pay for it.
func (r *relaxation) priceSteps(p *subproblem, multipliers []dual) {
	values, full := p.values[:p.high+1], 0.0
	for s := p.low; s < len(values); s++ {
		values[s] = p.steps[s].price
	}
	for _, t := range p.terms {
		if multiplier := multipliers[t.cut].mean; multiplier > 0 {
			full += multiplier * t.full
			short := t.short[:min(len(t.short), len(values))]
			for s := p.low; s < len(short); s++ {
				values[s] += multiplier * short[s]
			}
			r.work += len(short) / 10
		}
	}
	for s := p.low; s < len(values); s++ {
		values[s] -= full * (1 + roundingMargin)
	}
	r.work += len(p.terms)/3 + (p.high-p.low)/3
}

// typicalPrice is the size of what commodities share out on an element: the cost of opening it with one piece.
func (p *subproblem) typicalPrice() float64 {
	piece, bought, first := 0.0, 0.0, 0.0
	for _, offer := range p.Offers {
		piece = max(piece, offer.Price)
	}
	for s := p.high; s >= 0; s-- {
		bought += p.mean[s] * p.steps[s].price
		if p.steps[s].price > 0 {
			first = p.steps[s].price
		}
	}
	return max(first, min(bought, p.Fixed+piece))
}
