package solve

import (
	"time"

	"trunkline/app/internal/wording"
	"trunkline/solver"
)

// choices are the options beside the Solve button.
type choices struct {
	solver     string
	time       time.Duration
	serveCount int
	serveBest  bool
	polish     bool
	epsilon    float64
}

func defaultChoices() choices {
	return choices{solver: solver.List()[0].Name, time: solver.DefaultTime, epsilon: solver.DefaultEpsilon}
}

func (c *choices) isDefaultSolver() bool { return c.solver == defaultChoices().solver }

func (c *choices) options() solver.Options {
	return solver.Options{
		Solver: c.solver, Time: c.time, ServeCount: c.serveCount, ServeBest: c.serveBest,
		Polish: c.polish && !c.isDefaultSolver(), Epsilon: c.epsilon,
	}
}

func (c *choices) String() string {
	text := c.solver + ", " + wording.Number(c.time.Seconds()) + " s"
	switch {
	case c.serveBest:
		return text + ", best set"
	case c.serveCount > 0:
		return text + ", " + wording.Count(c.serveCount, "demand")
	default:
		return text
	}
}
