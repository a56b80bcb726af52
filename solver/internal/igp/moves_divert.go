package igp

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// noFailure is the state with nothing failed.
const noFailure = -1

// divert raises a metric just so far that some traffic leaves the link, in part or wholly.
func (p *proposer) divert(link int32) { p.divertIn(link, noFailure) }

// aimAtStep diverts from a link that is just above a cheaper step, in the state that sizes it.
func (p *proposer) aimAtStep(link int32) { p.divertIn(p.nearStep(link)) }

// aimUpstream relieves such a link from further back: a site that sends over it gets another way as short.
func (p *proposer) aimUpstream(link int32) {
	link, failure := p.nearStep(link)
	if p.groupOver(link, failure) == nil {
		return
	}
	site, near := p.graph.Head[2*link], p.graph.Head[2*link+1]
	if p.distance[site] < p.distance[near] {
		site = near
	}
	for p.Float64() < tuning.UpstreamChance {
		hop, found := p.randomHop(site, func(hop graph.Hop) bool { return p.distance[hop.To] == p.distance[site]+p.without[hop.Arc>>1] })
		if !found {
			break
		}
		link, site = hop.Arc>>1, hop.To
	}
	// A neighbour that is farther by just the metric sends through this site.
	other, found := p.randomHop(site, func(hop graph.Hop) bool {
		metric := p.without[hop.Arc>>1]
		return metric != down && max(p.distance[site]-p.distance[hop.To], p.distance[hop.To]-p.distance[site]) < metric
	})
	if !found {
		return
	}
	tie := p.distance[site] - p.distance[other.To]
	rise := p.without[other.Arc>>1] - tie + p.Int64N(2)
	fall := min(p.without[other.Arc>>1]-1, rise*p.Int64N(3)/2)
	p.set(other.Arc>>1, p.without[other.Arc>>1]-fall)
	p.set(link, p.without[link]+rise-fall)
}

func (p *proposer) randomHop(site int32, wanted func(graph.Hop) bool) (chosen graph.Hop, found bool) {
	seen := 0
	for _, hop := range p.graph.Out(site) {
		if wanted(hop) {
			seen++
			if p.IntN(seen) == 0 {
				chosen = hop
			}
		}
	}
	return chosen, seen > 0
}

// nearStep returns the one of this link and a few others that is least above a cheaper step, and the failure that sizes it.
func (p *proposer) nearStep(link int32) (nearest, failure int32) {
	e := p.state
	excess := func(link int32) float64 {
		if usage := e.prices.costs.Usage(link); usage.Load > 0 && e.prices.costs.At(link).Cost() > 0 {
			return usage.Excess / usage.Load
		}
		return math.Inf(1)
	}
	for range tuning.AimSamples {
		if other := p.randomLink(); excess(other) < excess(link) {
			link = other
		}
	}
	if e.prices.costs.At(link).Standby > 0 {
		return link, e.loads.worst[e.busierRow(link)]
	}
	return link, noFailure
}

// groupOver draws a group that has a link on a shortest path during a failure, or returns nil.
// It leaves the metrics of that state in p.without, and the group's distances in p.distance.
func (p *proposer) groupOver(link, failure int32) *routes {
	e := p.state
	copy(p.without, e.metrics)
	var failed []int32
	if failure != noFailure {
		failed = e.problem.failures.links[failure]
	}
	for _, other := range failed {
		p.without[other] = down
	}
	for range tuning.DivertTries {
		r := e.routes[p.IntN(len(e.routes))]
		copy(p.distance, r.distance)
		p.distances.repair(p.distance, p.without, failed)
		if p.without[link] != down && gap(p.graph, p.distance, link) == p.without[link] {
			return r
		}
	}
	return nil
}

// divertIn is divert for the traffic that crosses the link during a failure.
func (p *proposer) divertIn(link, failure int32) {
	r := p.groupOver(link, failure)
	if r == nil {
		return
	}
	if rise, found := p.riseToLeave(r, link); found {
		p.set(link, p.state.metrics[link]+rise+p.Int64N(2))
	}
}

// riseToLeave returns how much dearer a link must get for a random site that sends over it to have another way as short.
func (p *proposer) riseToLeave(r *routes, link int32) (rise int64, found bool) {
	before := slices.Clone(p.distance)
	p.without[link] = down
	p.distances.repair(p.distance, p.without, []int32{link})
	seen := 0
	for _, site := range p.distances.raised {
		if r.through[site] > 0 && p.distance[site] != down {
			seen++
			if p.IntN(seen) == 0 {
				rise = p.distance[site] - before[site]
			}
		}
	}
	return rise, seen > 0
}
