package overflow

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// partsOf gathers the flows of each commodity's demands.
func (p *problem) partsOf(flows [][]route.Flow) [][]part {
	parts := make([][]part, len(p.commodities))
	for k := range p.commodities {
		c := &p.commodities[k]
		for _, d := range c.demands {
			for _, flow := range flows[d] {
				arcs := p.turned(c, d, flow.Arcs)
				if at := slices.IndexFunc(parts[k], func(other part) bool { return !p.divides || slices.Equal(other.arcs, arcs) }); at >= 0 {
					parts[k][at].amount += flow.Amount
				} else {
					parts[k] = append(parts[k], part{arcs, flow.Amount})
				}
			}
		}
	}
	return parts
}

// turned returns a path in the other direction if a demand runs against its commodity.
func (p *problem) turned(c *commodity, demand int32, arcs []int32) []int32 {
	if int32(p.Requests[demand].From) == c.from {
		return arcs
	}
	return graph.Reversed(arcs)
}

// flowsOf deals each commodity's parts out to its demands in turn.
func (p *problem) flowsOf(parts [][]part) [][]route.Flow {
	flows := make([][]route.Flow, len(p.Requests))
	for k := range p.commodities {
		c, left := &p.commodities[k], slices.Clone(parts[k])
		for _, d := range c.demands {
			// Rounding keeps the error of sums out of the amounts that users read.
			wanted := p.Requests[d].Amount
			scale, negligible := math.Pow10(tuning.SplitExtraDigits-int(math.Floor(math.Log10(wanted)))), 1e-10*wanted
			for wanted > 0 {
				amount := math.Round(left[0].amount*scale) / scale
				if len(left) == 1 || wanted-amount <= negligible {
					amount = wanted
				}
				if amount > negligible {
					flows[d], wanted = append(flows[d], route.Flow{Arcs: p.turned(c, d, left[0].arcs), Amount: amount}), wanted-amount
				}
				left[0].amount -= amount
				if len(left) > 1 && (wanted > 0 || left[0].amount <= negligible) {
					left = left[1:]
				}
			}
		}
	}
	return flows
}
