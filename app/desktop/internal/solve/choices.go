package solve

import (
	"slices"
	"time"

	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/solver"
)

// choices are the options beside the Solve button.
type choices struct {
	solver      string
	time        time.Duration
	serveCount  int
	serveBest   bool
	polish      bool
	epsilon     float64
	mostChanges int // of metrics; 0 is no limit
}

func defaultChoices() choices {
	return choices{solver: solver.List()[0].Name, time: solver.DefaultTime, epsilon: solver.DefaultEpsilon}
}

func (c *choices) isDefaultSolver() bool { return c.solver == defaultChoices().solver }

// solversFor returns those that can plan a network. The paper's know neither metrics, nor years, nor parts.
func solversFor(n *model.Network) []solver.Info {
	const general = 2 // auto and shortest-path
	if n.Settings.IGP() || n.Settings.YearCount() > 1 || n.HasHardware() {
		return solver.List()[:general]
	}
	return solver.List()
}

func tunesMetrics(n *model.Network) bool { return n.Settings.IGP() && n.Settings.TuneMetrics }

// fitting returns the choices without those that a network has no use for.
func (c *choices) fitting(n *model.Network) *choices {
	fit := *c
	if !slices.ContainsFunc(solversFor(n), func(info solver.Info) bool { return info.Name == c.solver }) {
		fit.solver = defaultChoices().solver
	}
	if n.Settings.IGP() {
		fit.serveCount, fit.serveBest = 0, false
	}
	if !tunesMetrics(n) {
		fit.mostChanges = 0
	}
	return &fit
}

// goesOnFrom reports whether solving should keep what it can of a plan, which may be nil.
// It should not where the user has asked for another kind of plan.
func (c *choices) goesOnFrom(plan *model.Plan, current bool) bool {
	return plan != nil && c.isDefaultSolver() && c.serveCount == 0 && !c.serveBest && (!current || plan.Solver == c.solver)
}

func (c *choices) options() solver.Options {
	return solver.Options{
		Solver: c.solver, Time: c.time, ServeCount: c.serveCount, ServeBest: c.serveBest,
		Polish: c.polish && !c.isDefaultSolver(), Epsilon: c.epsilon, MostMetricChanges: c.mostChanges,
	}
}

func (c *choices) String() string {
	text := c.solver + ", " + wording.Number(c.time.Seconds()) + " s"
	switch {
	case c.serveBest:
		return text + ", best set"
	case c.serveCount > 0:
		return text + ", " + wording.Count(c.serveCount, "demand")
	case c.mostChanges > 0:
		return text + ", at most " + wording.Count(c.mostChanges, "change")
	default:
		return text
	}
}
