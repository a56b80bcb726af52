package model

import (
	"cmp"
	"slices"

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

// Failure is what a plan loses when one link, site or risk group fails.
type Failure struct {
	Kind FailureKind
	Name string
	Lost float64 // traffic that no remaining path carries
	// Ending is the part of Lost that starts or ends at the failed site, which no backup could save.
	Ending   float64
	Switched float64 // traffic that moves to its backup path
	Demands  []int   // the rows of the demands that lose traffic
}

// Failures fails each link, site and risk group in turn, and lists the worst
// first. It returns [ErrOutOfDate] unless the plan was priced on this network.
func (in *Instance) Failures(plan *Plan) ([]Failure, error) {
	if plan.Fingerprint != in.fingerprint {
		return nil, ErrOutOfDate
	}
	routes := make([]routing.Route, len(in.Requests))
	for demand, assignment := range in.Routing(plan) {
		in.fill(&routes[demand], demand, assignment.Flows)
	}
	var failures []Failure
	for _, loss := range in.graph().Losses(routes) {
		kind, name := in.nameFailure(loss.Failure)
		failures = append(failures, Failure{
			Kind: kind, Name: name, Lost: loss.Lost, Ending: loss.Ending, Switched: loss.Switched, Demands: loss.Routes,
		})
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(b.Lost, a.Lost) })
	return failures, nil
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
