package staircase

import "trunkline/solver/internal/graph"

// Limits is how an element's peak load counts, and its hard limits with the slack.
type Limits struct {
	PeakWeight float64
	Load, Peak float64
}

// LimitsOf returns those of each element.
func LimitsOf(g *graph.Graph) []Limits {
	limits := make([]Limits, len(g.Curves))
	for i, curve := range g.Curves {
		limits[i] = Limits{curve.PeakWeight(), curve.Limit * Margin, curve.PeakLimit() * Margin}
	}
	return limits
}

// Sizing returns the load that needs as much capacity as a load and its peak do, and how much of that is standby.
func (l *Limits) Sizing(normal, peak float64) (load, standby float64) {
	load = peak * l.PeakWeight
	if peak > l.Peak {
		load = 2 * peak // past the limit on the load too, which is never the higher one
	}
	if load < normal {
		return normal, 0
	}
	return load, load - normal
}
