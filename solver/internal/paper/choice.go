package paper

import "errors"

// choice keeps the best of some designs: the one that breaks the fewest hard limits,
// and then costs least for each demand at the true catalog prices.
type choice struct {
	*problem
	best       *design // nil until one is offered
	violations int
	cost       float64
}

func (c *choice) offer(d *design) {
	loads := make([]float64, c.g.Elements())
	violations := len(d.served) + len(c.pinned)
	for demand, assignment := range c.route(d) {
		for _, flow := range assignment.Flows {
			violations--
			for _, element := range c.elements(c.in.Requests[demand].From, flow.Links) {
				loads[element] += flow.Amount
			}
		}
	}
	cost := 0.0
	for element, load := range loads {
		curve := c.curves[element]
		if !curve.Fits(load) {
			violations++
		}
		cost += curve.Cost(min(load, curve.Limit)) / float64(len(d.served))
	}
	if c.best == nil || violations < c.violations || violations == c.violations && cost < c.cost {
		c.best, c.violations, c.cost = d.clone(), violations, cost
	}
}

// or returns the best design, or another if there is none yet.
func (c *choice) or(other *design) *design {
	if c.best == nil {
		return other
	}
	return c.best
}

// errFewerRuns says that an algorithm did run to its end, but not as often as was planned.
var errFewerRuns = errors.New("stopped after a whole run")

// bestOf returns the best design of several runs of an algorithm.
func (r *run) bestOf(runs int, stage string, once func(i int, progress func(float64)) (*design, error)) (*design, error) {
	choice := choice{problem: r.problem}
	for i := range runs {
		d, err := once(i, func(done float64) { r.Report(stage, (float64(i)+done)/float64(runs)) })
		switch {
		case err == nil:
			choice.offer(d)
		case i == 0:
			return d, err
		default:
			return choice.best, errFewerRuns
		}
	}
	return choice.best, nil
}
