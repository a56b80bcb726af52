package solver

import (
	"time"

	"trunkline/model"
)

// DefaultTime is the time limit when [Options] gives neither a time nor iterations.
const DefaultTime = 10 * time.Second

// DefaultEpsilon is the precision of the paper's solvers when [Options] gives none.
const DefaultEpsilon = 0.25

// Options steer [Solve]. The zero value runs "auto" for [DefaultTime] on every core.
type Options struct {
	Solver string // a name from [List]; blank is "auto"
	Time   time.Duration
	// Iterations replaces the time limit. The plan then depends on the network and
	// Seed alone, at any number of threads.
	Iterations int
	Seed       uint64
	Threads    int

	// ServeCount routes only so many demands, those that are cheapest together.
	ServeCount int
	// ServeBest routes only the set of demands with the least cost per demand.
	ServeBest bool

	// MostMetricChanges limits how many typed metrics Tune metrics may change. It is 0 for no limit.
	MostMetricChanges int

	// Epsilon is the precision of the paper's two-cost lines and linear programs.
	Epsilon float64
	// Polish hands the plan of a solver other than "auto" to the local search.
	Polish bool
	// Start is a plan for "auto" to go on from. Routes that no longer fit are replaced.
	Start *model.Plan
	// Steady keeps the routes or metrics of Start, but for those whose change is needed or saves enough to be worth it.
	Steady bool

	// StopBeforePlan lets the context end Solve even before there is a first plan.
	// Solve then returns the context's error. Otherwise a first plan always finishes.
	StopBeforePlan bool

	// Progress is called as the work goes on, from one goroutine at a time. It must return quickly.
	Progress func(Progress)
}

// Progress is a report from a running solver.
type Progress struct {
	Stage   string // what it is doing, for a person
	Elapsed time.Duration
	Done    float64 // the share of the work, from 0 to 1
	// Plan is set when there is a new best plan. The receiver may keep it.
	Plan *model.Plan
	// LowerBound is the best bound so far, if there is one.
	LowerBound model.Optional
}

// Info describes a solver.
type Info struct {
	Name    string
	Summary string // one sentence for a planner
}

// List returns the solvers, the default first.
func List() []Info {
	return []Info{
		{"auto", "The cheapest plan that local search finds in the time, with a bound on the optimum."},
		{"shortest-path", "Routes by length and then buys capacity: the baseline for savings."},
		{"spider", "Randomized minimum-density spiders, for traffic to one hub."},
		{"spider-lp", "Deterministic rounding of a linear program, for traffic to one hub."},
		{"junction-lp", "Junction trees from a linear program, for any traffic."},
		{"junction-greedy", "Greedy junction trees from shallow-light trees, for any traffic."},
	}
}

// RefusalError says that the options are wrong, or that the chosen solver does
// not fit the network. Its message names the fix.
type RefusalError struct {
	Message string
}

func (e *RefusalError) Error() string { return e.Message }
