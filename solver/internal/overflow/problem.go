// Package overflow searches for plans that fill their links almost exactly, as one does whose demands are small or divided.
//
// In such a plan few changes fit at once. The search therefore lets a load overflow its step for a price, which
// rises until none does. It is simulated annealing: a move takes some traffic off and puts it
// back, under Split in as many parts as suit the room that is free.
package overflow

import (
	"math"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// problem is an instance whose demands are free of rules. It is read-only.
type problem struct {
	*graph.Graph
	commodities []commodity
	tariffs     []tariff // by element
	sitesMatter bool
	divides     bool
	profile     *tuning.OverflowProfile
	negligible  float64 // a load that is only rounding
	// distances is, by target and then by site, the least that the rest of the way costs one unit in bulk.
	distances [][]float32
}

// commodity is the demands between two sites, which travel as one.
type commodity struct {
	from, to int32
	amount   float64
	oneWay   bool
	demands  []int32
}

// tariff is an element's staircase. Its first step has no capacity, unless some is free.
type tariff struct {
	steps         []step
	perUnit, rate float64 // rate is the least that the steps cost for a unit
	// overflowScale is the size of prices for a unit of overflow, and jump the price of the dearest step up.
	overflowScale, jump float64
}

type step struct{ capacity, price float64 }

const (
	mostSites = 400
	mostSteps = 4000
	margin    = 1 + 0.5*model.Slack
)

// newProblem returns nil unless the demands that flows serves are free of rules, and items make steps.
// It also does if the allowance of work for each worker is too small for the network.
func newProblem(g *graph.Graph, flows [][]route.Flow, allowance int64) *problem {
	if g.Sites > mostSites || !g.ListsSteps() {
		return nil
	}
	p := &problem{Graph: g, divides: g.Settings.Split, negligible: 1e-13 * g.Traffic}
	if !p.listCommodities(flows) {
		return nil
	}
	p.chooseProfile()
	if p.profile.Share*float64(allowance) < p.profile.LeastCycles*p.cycleWork() || !p.listTariffs() {
		return nil
	}
	finder := graph.NewFinder(g)
	for site := range g.Sites {
		row := make([]float32, g.Sites)
		for other, distance := range finder.Distances(site, func(arc int32) float64 { return p.tariffs[arc>>1].rate }) {
			row[other] = float32(min(distance, math.MaxFloat32))
		}
		p.distances, p.sitesMatter = append(p.distances, row), p.sitesMatter || !g.Free(site)
	}
	return p
}

func (p *problem) chooseProfile() {
	first := 0.0
	for _, curve := range p.Curves[:p.Links] {
		_, upTo := curve.Step(max(1e-200, curve.Existing*curve.Utilization*(1+3*model.Slack)))
		first += min(upTo-curve.Existing*curve.Utilization, p.Traffic) / float64(p.Links)
	}
	p.profile = &tuning.SmallOrWhole
	if p.divides && p.Traffic/float64(len(p.commodities)) > tuning.LargeDemandShare*first {
		p.profile = &tuning.LargeDivided
	}
}

func (p *problem) cycleWork() float64 {
	return p.profile.CycleWork * float64(p.Sites) * float64(p.Links)
}

func (p *problem) listCommodities(flows [][]route.Flow) bool {
	type key struct {
		from, to int32
		oneWay   bool
	}
	places := map[key]int{}
	for d := range int32(len(flows)) {
		if len(flows[d]) == 0 {
			continue
		}
		request := &p.Requests[d]
		if !p.Unconstrained(d) || request.From == request.To || p.divides && !route.Splittable(p.Graph, d) {
			return false
		}
		k := key{int32(request.From), int32(request.To), request.OneWay}
		if !k.oneWay && k.from > k.to {
			k.from, k.to = k.to, k.from
		}
		if _, listed := places[k]; !listed {
			places[k], p.commodities = len(p.commodities), append(p.commodities, commodity{from: k.from, to: k.to, oneWay: k.oneWay})
		}
		c := &p.commodities[places[k]]
		c.amount, c.demands = c.amount+request.Amount, append(c.demands, d)
	}
	return len(p.commodities) > 0
}

func (p *problem) listTariffs() bool {
	stepped, meanScale := false, 0.0
	for _, curve := range p.Curves {
		t := tariff{perUnit: curve.PerUnit, rate: graph.ItemRate(curve)}
		if price, _ := curve.Step(1e-200); curve.Fixed+price > 0 {
			t.steps = append(t.steps, step{})
		}
		for load := 1e-200; curve.Fits(load) && load <= p.Traffic; {
			price, upTo := curve.Step(load)
			if len(t.steps) == mostSteps {
				return false
			}
			t.steps, load = append(t.steps, step{min(upTo, 2*p.Traffic), curve.Fixed + price}), upTo*(1+3*model.Slack)
		}
		if len(t.steps) == 0 {
			t.steps = []step{{}}
		}
		for s := 1; s < len(t.steps); s++ {
			t.jump = max(t.jump, t.steps[s].price-t.steps[s-1].price)
		}
		// It lies between the rate and that of the first step up. Without items, it is what a mean commodity would pay.
		t.overflowScale = curve.Fixed * float64(len(p.commodities)) / p.Traffic
		if len(t.steps) > 1 && t.rate > 0 {
			t.overflowScale = math.Sqrt(t.rate * (t.steps[1].price - t.steps[0].price) / (t.steps[1].capacity - t.steps[0].capacity))
		}
		meanScale += t.overflowScale / float64(len(p.Curves))
		p.tariffs, stepped = append(p.tariffs, t), stepped || len(curve.Offers) > 0
	}
	for i := range p.tariffs {
		if t := &p.tariffs[i]; !(t.overflowScale > 0) { // it has only a hard limit
			t.overflowScale = meanScale
		}
	}
	return stepped && meanScale > 0
}
