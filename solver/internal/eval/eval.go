// Package eval is what a search knows of costs. It adds and removes traffic, asks what
// that costs, and keeps or undoes the change. Whether the cost comes from one staircase
// or from something harder is the business of an implementation, package plain or shared.
//
// Links and sites are both called elements, and are numbered as in package graph.
package eval

import (
	"iter"

	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Model is one way to cost the routings of an instance. It is safe for concurrent use.
type Model interface {
	// NewEvaluator returns an evaluator of an empty network, and the controls of its surrogate cost.
	NewEvaluator() (Evaluator, Surrogate)

	// Standby reports whether a demand's backup carries traffic only while its working path is down. Then what
	// it costs depends on that path, which is found first, and the two cannot trade roles for free.
	Standby(demand int32) bool

	// Profile returns the parameters that suit a search under this model.
	Profile() tuning.Profile
	// SitesMatter reports whether some site has a price or a limit.
	SitesMatter() bool
	// Limited reports whether traffic could reach some hard limit.
	Limited() bool
	// Link describes a link for routing that takes no other traffic into account.
	Link(link int32) Link
}

// Link is what can be said of a link's cost without knowing its load.
type Link struct {
	Usable           bool
	Fixed, FirstUnit float64 // the cost of any load at all, and that of one unit
}

// Evaluator holds the loads and the cost of one routing. Each goroutine needs its own.
type Evaluator interface {
	Ledger
	Pricer
	Limits
	// Work counts the hops and elements handled so far: a clock that runs alike on every machine.
	Work() int64
}

// Ledger follows the changes to a routing. What it reports is as of the last Update.
// Adding traffic must never lower a total, since a trial is given up once it is too dear.
type Ledger interface {
	// Clear takes all traffic off.
	Clear()
	// Begin opens a change, and keeps any that was open.
	Begin()
	// Undo restores everything to what it was at Begin.
	Undo()
	// Keep ends a change that routes now holds. It adds up afresh any sum that rounding may have spoilt.
	Keep(routes Routes)

	// Add and Remove take whole flows, with their end sites. A backup comes with its working
	// path. A flow may have a loop, as one has that a bundle has led across its own way.
	Add(demand int32, flows []route.Flow)
	Remove(demand int32, flows []route.Flow)
	// RemoveStretch leaves the sites at a stretch's ends as they are.
	RemoveStretch(s *Stretch)
	// AddBundle puts removed stretches on a path between their ends.
	AddBundle(bundle *Traffic, arcs []int32)
	// Update reprices what has changed.
	Update()

	Totals() Totals
	// Paths returns how many flows an element carries. It needs no Update.
	Paths(element int32) int32
	Usage(element int32) Usage
	// Overloaded returns the elements that the open change has taken past their hard limits.
	Overloaded() []int32
}

// Pricer gives a path search its weights.
type Pricer interface {
	// Quote says which traffic Weigh is to price. It returns a factor for A*: no
	// element weighs less than that many times its graph.Graph.Rate.
	Quote(q Query) float64
	// Weigh returns what the traffic adds to an element's surrogate cost, steered as the query
	// says, or +Inf where it does not fit. The arc gives the direction on a link.
	Weigh(element, arc int32) float64
}

// Limits says where a demand has room under the hard limits. Its methods change
// nothing, so several goroutines may call them while no traffic moves.
type Limits interface {
	// ArcFits reports whether there is room on an arc and at the site where it ends.
	ArcFits(demand, arc int32) bool
	// BackupFits is ArcFits for the backup of a working path that is not on the network yet, or of its beginning.
	BackupFits(demand int32, working []int32) func(arc int32) bool
	// SiteFits reports whether a site has room for so many of the demand's paths.
	SiteFits(demand, site int32, times float64) bool
	// Overflow returns what an arc and the site where it ends would lack, as a multiple of the demand.
	Overflow(demand, arc int32) float64
	Room(demand int32) route.Room
}

// Routes is the routing that an evaluator follows.
type Routes interface {
	// At yields each demand that may load an element, once, with its flows.
	At(element int32) iter.Seq2[int32, []route.Flow]
}

// Totals is the cost of a routing, without that of overloaded elements.
type Totals struct {
	Cost       float64
	Surrogate  float64 // what the search minimizes; see [Surrogate]
	Overloaded int     // elements past their hard limits
}

// Usage is how an element's load stands to what is bought for it, in the units of [Traffic.Amount].
type Usage struct {
	Load float64
	// Cheaper is the highest load that would buy less, with the slack that capacities have, or 0.
	Cheaper float64
	// Excess is the load above the cheaper step, and Spare the room left on this one, both without the slack.
	Excess, Spare float64
	Overloaded    bool
}

// MaxFall is the factor by which a running sum may fall before it is added up afresh.
// One that has held a huge term keeps that term's rounding error, which may exceed all that is left.
const MaxFall = 1e4

// Drifted reports whether a running sum that has been as high as peak must be added up afresh.
func Drifted(sum, peak float64) bool { return peak > MaxFall*sum }

// Rounding is the relative difference that summing in another order can explain.
const Rounding = 1e-10
