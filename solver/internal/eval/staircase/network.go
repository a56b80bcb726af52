package staircase

import (
	"context"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
)

// Network is what the curves say of a network as a whole. It is the part of an
// [eval.Model] that does not depend on how loads come about.
type Network struct {
	graph                *graph.Graph
	sitesMatter, limited bool
	// The shares of an element's rate that one more unit is sure to cost, on the staircase and on its approximation.
	exactRateShare, smoothRateShare float64
}

// NewNetwork prepares an instance's curves on so many threads, until ctx ends.
func NewNetwork(ctx context.Context, g *graph.Graph, threads int) Network {
	n := Network{graph: g, exactRateShare: 1, smoothRateShare: 1}
	for site := range g.Sites {
		n.sitesMatter = n.sitesMatter || !g.Free(site)
	}
	for i, curve := range g.Curves {
		n.limited = n.limited || curve.Limit < g.Traffic
		if g.Rate[i] > 0 {
			n.exactRateShare = min(n.exactRateShare, curve.PerUnit/g.Rate[i])
		}
	}
	if g.SomeOneWay() {
		n.exactRateShare, n.smoothRateShare = 0, 0 // the quieter direction of a link is free
	}
	// A curve lists its steps at the first question, which takes a while for a long catalog.
	// A simplified one, which is never exact, lists only those that are asked for.
	pace.Parallel(threads, len(g.Curves), func(i int) {
		if ctx.Err() == nil && g.Curves[i].EstimatesExactly(0) {
			g.Curves[i].Step(min(g.Traffic, g.Curves[i].Limit))
		}
	})
	return n
}

// RateShare returns the share of its rate that one more unit of load costs at least on any element.
func (n *Network) RateShare(smoothing float64) float64 {
	return n.exactRateShare + smoothing*(n.smoothRateShare-n.exactRateShare)
}

// SitesMatter implements [eval.Model].
func (n *Network) SitesMatter() bool { return n.sitesMatter }

// Limited implements [eval.Model].
func (n *Network) Limited() bool { return n.limited }

// Link implements [eval.Model].
func (n *Network) Link(link int32) eval.Link {
	curve := n.graph.Curves[link]
	return eval.Link{Usable: curve.Limit != 0, Fixed: curve.Fixed, FirstUnit: curve.Cost(min(1, curve.Limit))}
}
