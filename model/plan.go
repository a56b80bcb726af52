package model

import (
	"fmt"
	"math"
	"slices"
)

// Plan is a priced routing. Its JSON is what "trunkline solve -o plan.json" writes.
// It names everything, so it can still be read after its network has changed.
type Plan struct {
	Solver    string  `json:"solver"`
	TotalCost float64 `json:"total_cost"`
	// Years is how many years the plan covers, or 0 for one term. Over several years, every cost and price is a present value.
	Years int `json:"years,omitempty"`
	// LowerBound is a cost that no plan can beat while it serves and protects the
	// demands that this one does.
	LowerBound Optional `json:"lower_bound,omitzero"`
	// BaselineCost is the cost of shortest-path routing. It is blank unless that
	// serves and protects the same traffic.
	BaselineCost Optional `json:"baseline_cost,omitzero"`
	// CostWithoutProtection is the cost of the best plan found for the same
	// demands with no backup paths. It is blank if this plan has none.
	CostWithoutProtection Optional `json:"cost_without_protection,omitzero"`
	// CostWithDedicatedBackups is the cost of the best plan found for the same demands with
	// 1+1 protection. It is blank if this plan shares no backup, or no such plan was found.
	CostWithDedicatedBackups Optional `json:"cost_with_dedicated_backups,omitzero"`

	Routes      []Route     `json:"routes"`
	Unrouted    []Shortfall `json:"unrouted"`
	Unprotected []Shortfall `json:"unprotected"`
	LeftOut     []string    `json:"left_out"` // demands that serving a subset did not choose
	Links       []Usage     `json:"links"`    // those with load, if only in a failure
	Sites       []Usage     `json:"sites"`    // those with load, if only in a failure

	// Metrics lists every link that is up, under IGP routing. Routes then has only each demand's largest paths.
	Metrics []LinkMetric `json:"metrics,omitempty"`

	Structures []Structure `json:"structures,omitempty"`
	Stopped    StopReason  `json:"stopped,omitempty"`
	// Notes are the solver's remarks for the user, such as a guarantee that has lapsed.
	Notes []string `json:"notes,omitempty"`
	// Fingerprint is that of the network which the plan was priced on.
	Fingerprint string `json:"fingerprint"`
}

// LinkMetric is the OSPF or IS-IS cost of a link, the same both ways.
type LinkMetric struct {
	Link   string `json:"link"`
	Metric int    `json:"metric"`
}

// Role says why a path exists.
type Role string

// The roles.
const (
	Working Role = "working"
	Backup  Role = "backup"
)

// Route is the paths of one demand.
type Route struct {
	Demand string `json:"demand"`
	Paths  []Path `json:"paths"`
}

// Path is links in order from a demand's From to its To.
type Path struct {
	Role   Role     `json:"role"`
	Amount float64  `json:"amount"`
	Links  []string `json:"links"`
}

// Shortfall is a demand that did not get what it asked for, and why.
type Shortfall struct {
	Demand string `json:"demand"`
	Reason string `json:"reason"`
}

// Usage is what one link or site carries, buys and costs. Over several years, its
// loads are the highest of any year, and its capacity is that of the last.
type Usage struct {
	Name string  `json:"name"`
	Load float64 `json:"load"` // with nothing failed
	// PeakLoad is the load in WorstFailure. Both are blank unless some failure raises the load; see [Usage.Peak].
	PeakLoad     float64       `json:"peak_load,omitempty"`
	WorstFailure *WorstFailure `json:"worst_failure,omitempty"`
	// Capacity is existing plus bought. It is blank where capacity is unlimited.
	Capacity Optional   `json:"capacity,omitzero"`
	Cost     float64    `json:"cost"`
	Items    []Purchase `json:"items"`
	// Years has an entry for each year of a plan that has several; see [Usage.In].
	Years []YearUsage `json:"years,omitempty"`
}

// YearUsage is the loads and the capacity of a link or site in one year, as in [Usage].
type YearUsage struct {
	Load         float64       `json:"load"`
	PeakLoad     float64       `json:"peak_load,omitempty"`
	WorstFailure *WorstFailure `json:"worst_failure,omitempty"`
	Capacity     Optional      `json:"capacity,omitzero"`
}

// In returns the usage as it stands in a year, counted from 1: with that year's loads and capacity, and
// the items bought by then. Cost stays that of all years. For a year that it does not have, it is returned whole.
func (u *Usage) In(year int) Usage {
	if year < 1 || year > len(u.Years) {
		return *u
	}
	then := &u.Years[year-1]
	return Usage{
		Name: u.Name, Load: then.Load, PeakLoad: then.PeakLoad, WorstFailure: then.WorstFailure, Capacity: then.Capacity, Cost: u.Cost,
		Items: slices.DeleteFunc(slices.Clone(u.Items), func(p Purchase) bool { return p.Year > year }),
	}
}

// Utilization returns load ÷ capacity, or blank where capacity is unlimited.
func (u *Usage) Utilization() Optional {
	if u.Capacity.Value == 0 {
		return Optional{}
	}
	return Some(u.Load / u.Capacity.Value)
}

// WorstFailure is the failure that brings a link or site its peak load.
type WorstFailure struct {
	Kind FailureKind `json:"kind"`
	Name string      `json:"name"`
	// Sizes: it needs more capacity than the load with nothing failed does, each at its own utilization.
	Sizes bool `json:"sizes,omitempty"`
}

// Peak returns the highest load, with or without a failure.
func (u *Usage) Peak() float64 { return max(u.Load, u.PeakLoad) }

// PeakUtilization returns the highest load ÷ capacity, or blank where capacity is unlimited.
func (u *Usage) PeakUtilization() Optional {
	if u.Capacity.Value == 0 {
		return Optional{}
	}
	return Some(u.Peak() / u.Capacity.Value)
}

// OtherCosts returns the part of Cost that is not for items: the fixed and per-unit costs.
func (u *Usage) OtherCosts() float64 {
	other := u.Cost
	for _, item := range u.Items {
		other -= item.Amount()
	}
	if other <= Slack*u.Cost { // no more than rounding
		return 0
	}
	return other
}

// Purchase is some pieces of one item on one link or site.
type Purchase struct {
	Item     string  `json:"item"`
	Catalog  string  `json:"catalog,omitempty"`
	Capacity float64 `json:"capacity"`
	Price    float64 `json:"price"` // of one piece here, with price factor, length and term in it
	Count    int     `json:"count"`
	Year     int     `json:"year,omitempty"` // from 1, or 0 in a plan for one term
}

// Amount returns what all the pieces cost.
func (p Purchase) Amount() float64 { return float64(p.Count) * p.Price }

// Structure is a spider or a junction tree that one of the paper's solvers bought.
type Structure struct {
	Kind    StructureKind `json:"kind"`
	Center  string        `json:"center"`          // the spider's centre, or the tree's root
	Proxy   string        `json:"proxy,omitempty"` // the site where a spider gathers its traffic
	Demands []string      `json:"demands"`
	Links   []string      `json:"links"`
	Density float64       `json:"density"` // its two-cost price for each terminal or demand
}

// StructureKind names a kind of [Structure].
type StructureKind string

// The kinds of structure.
const (
	Spider       StructureKind = "spider"
	JunctionTree StructureKind = "junction-tree"
)

// StopReason says why a solver stopped.
type StopReason string

// The reasons to stop.
const (
	Completed     StopReason = "completed" // the algorithm ran to its end
	ProvedOptimal StopReason = "optimal"
	TimeUp        StopReason = "time"
	IterationsUp  StopReason = "iterations"
	Cancelled     StopReason = "cancelled"
)

// optimalGap is the relative gap that rounding alone can explain.
const optimalGap = 1e-7

// Optimal reports whether the lower bound proves that no cheaper plan serves the same demands.
func (p *Plan) Optimal() bool {
	return p.LowerBound.Filled && p.TotalCost <= p.LowerBound.Value*(1+optimalGap)
}

// Complete reports whether every demand is served and protected as it asks.
func (p *Plan) Complete() bool { return len(p.Unrouted)+len(p.Unprotected)+len(p.LeftOut) == 0 }

// needsVersion2 reports whether a plan, which may be nil, holds anything that project format 1 has no place for.
func (p *Plan) needsVersion2() bool {
	raised := func(u Usage) bool { return u.WorstFailure != nil || u.PeakLoad != 0 }
	return p != nil && (p.CostWithDedicatedBackups.Filled || p.Years > 0 || len(p.Metrics) > 0 || slices.ContainsFunc(p.Links, raised) || slices.ContainsFunc(p.Sites, raised))
}

// Quality words the lower bound for a person: "optimal", or "at most 2.1% above
// the optimum". It returns "" where the bound says nothing.
func (p *Plan) Quality() string {
	var words string
	switch {
	case p.Optimal():
		words = "optimal"
	case p.LowerBound.Value > 0:
		words = fmt.Sprintf("at most %s%% above the optimum", roundedUp(100*(p.TotalCost/p.LowerBound.Value-1)))
	default:
		return ""
	}
	if !p.Complete() {
		words += " for the demands that it serves"
	}
	if len(p.Unprotected) > 0 {
		words += " and protects"
	}
	return words
}

// roundedUp never understates a percentage, because it is a promise.
func roundedUp(percent float64) string {
	if percent <= 0.09 {
		return fmt.Sprintf("%.2f", math.Ceil(percent*100)/100)
	}
	return fmt.Sprintf("%.1f", math.Ceil(percent*10-1e-9)/10)
}

// Saving returns how much cheaper the plan is than shortest-path routing, as an
// amount and as a share of the baseline. ok is false if the two cannot be compared.
func (p *Plan) Saving() (amount, share float64, ok bool) {
	if p.BaselineCost.Value <= 0 {
		return 0, 0, false
	}
	amount = p.BaselineCost.Value - p.TotalCost
	return amount, amount / p.BaselineCost.Value, true
}
