package paper

import "math"

// choice keeps the best of some designs: the one that breaks the fewest hard limits,
// and then costs least for each demand at the true catalog prices.
type choice struct {
	*problem
	best   *design // nil until one is offered
	faults int
	cost   float64
}

func (c *choice) offer(d *design) {
	loads := make([]float64, c.g.Elements())
	faults := len(d.served) + len(c.pinned)
	for demand, assignment := range c.route(d) {
		for _, flow := range assignment.Flows {
			faults--
			for _, element := range c.elements(c.in.Requests[demand].From, flow.Links) {
				loads[element] += flow.Amount
			}
		}
	}
	cost := 0.0
	for element, load := range loads {
		curve := c.curve(element)
		if !curve.Fits(load) {
			faults++
		}
		cost += curve.Cost(math.Min(load, curve.Limit)) / float64(len(d.served))
	}
	if c.best == nil || faults < c.faults || faults == c.faults && cost < c.cost {
		c.best, c.faults, c.cost = d.clone(), faults, cost
	}
}

// or returns the best design, or another if there is none yet.
func (c *choice) or(other *design) *design {
	if c.best == nil {
		return other
	}
	return c.best
}
