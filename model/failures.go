package model

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// FailureKind says what fails.
type FailureKind string

// The things that can fail.
const (
	LinkFailure      FailureKind = "link"
	SiteFailure      FailureKind = "site"
	RiskGroupFailure FailureKind = "risk group"
)

// Failure is what becomes of a plan's traffic when a link, site or risk group fails, or several at once.
type Failure struct {
	Kind FailureKind // Kind, Row and Name are blank unless it is one thing that fails
	Row  int         // of the link or site, or in Instance.RiskGroups
	Name string
	Lost float64 // traffic that no remaining path carries
	// Ending is the part of Lost that starts or ends at a failed site, which no backup could save.
	Ending   float64
	Switched float64 // traffic that moves to its backup path, or under IGP routing leaves some path
	Demands  []int   // the rows of the demands that lose traffic
	// NoRoom are those of Demands whose shared backup is up but lacks capacity, as none was bought for this case.
	NoRoom          []int
	SwitchedDemands []int // like Demands and NoRoom, in the order of their rows
	// Utilization is the highest of any link or site that is still up, and Busiest is that one.
	// Both are blank where capacity is unlimited everywhere.
	Utilization Optional
	Busiest     Place
	// NoCapacity are the links and sites that get traffic and have no capacity at all. Only IGP routing sends it there.
	NoCapacity []Place
}

// Place is a row of the links or of the sites.
type Place struct {
	Table Table
	Row   int
}

// Outage is things that are down together, by their rows.
type Outage struct {
	Links, Sites []int
	RiskGroups   []int // indices into Instance.RiskGroups
}

// Outage returns what is down in a single failure.
func (f *Failure) Outage() Outage {
	switch f.Kind {
	case LinkFailure:
		return Outage{Links: []int{f.Row}}
	case SiteFailure:
		return Outage{Sites: []int{f.Row}}
	case RiskGroupFailure:
		return Outage{RiskGroups: []int{f.Row}}
	default:
		return Outage{}
	}
}

// FailureState is a network during an outage.
type FailureState struct {
	Failure
	Links, Sites []ElementState // by row
}

// ElementState is a link or site during an outage.
type ElementState struct {
	Down bool // a link is also down with either end, and with any of its risk groups
	// Load is what it carried before and what shared backups add, or 0 if it is down. A
	// working path that is cut keeps its place on the rest of its way.
	Load float64
}

// Failures fails each link, site and risk group in turn, and lists those that lose the most
// first. It returns [ErrOutOfDate] unless the plan was priced on this network.
// Of several years, it takes the [Instance.BusiestYear].
func (in *Instance) Failures(plan *Plan) ([]Failure, error) {
	return in.FailuresIn(plan, in.BusiestYear())
}

// FailuresIn is [Instance.Failures] with the traffic and capacity of one year, counted from 1.
func (in *Instance) FailuresIn(plan *Plan, year int) ([]Failure, error) {
	s, err := in.simulate(plan, year)
	if err != nil {
		return nil, err
	}
	failures := make([]Failure, s.graph.Failures())
	for number := range failures {
		failures[number] = s.fail([]routing.Failure{s.graph.Failure(number)})
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(b.Lost, a.Lost) })
	return failures, nil
}

// Fail takes down any set of things at once. In a single failure that a demand is protected against, its shared
// backup is sure to have capacity. Otherwise shared backups take what is free, in the order of the demands.
// Under IGP routing all traffic that still has a way takes it, protected or not, and may overload it.
// It returns [ErrOutOfDate] unless the plan was priced on this network. Of several years, it takes the [Instance.BusiestYear].
func (in *Instance) Fail(plan *Plan, outage Outage) (*FailureState, error) {
	return in.FailIn(plan, outage, in.BusiestYear())
}

// FailIn is [Instance.Fail] with the traffic and capacity of one year, counted from 1.
func (in *Instance) FailIn(plan *Plan, outage Outage, year int) (*FailureState, error) {
	s, err := in.simulate(plan, year)
	if err != nil {
		return nil, err
	}
	var failures []routing.Failure
	counts := [...]int{routing.LinkFailure: len(in.Edges), routing.SiteFailure: len(in.SiteCurves), routing.RiskGroupFailure: len(in.RiskGroups)}
	for kind, rows := range [...][]int{routing.LinkFailure: outage.Links, routing.SiteFailure: outage.Sites, routing.RiskGroupFailure: outage.RiskGroups} {
		for _, row := range slices.Compact(slices.Sorted(slices.Values(rows))) {
			if row < 0 || row >= counts[kind] {
				return nil, fmt.Errorf("the outage names row %d of %d", row, counts[kind])
			}
			failures = append(failures, routing.Failure{Kind: routing.FailureKind(kind), Row: row})
		}
	}
	state := &FailureState{Failure: s.fail(failures)}
	state.Links, state.Sites = s.states(loads.Link), s.states(loads.Site)
	return state, nil
}

func (in *Instance) nameFailure(failure routing.Failure) (FailureKind, string) {
	switch failure.Kind {
	case routing.LinkFailure:
		return LinkFailure, in.Network.Links[failure.Row].Name
	case routing.SiteFailure:
		return SiteFailure, in.Network.Sites[failure.Row].Name
	default:
		return RiskGroupFailure, in.RiskGroups[failure.Row]
	}
}
