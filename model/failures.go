package model

import (
	"cmp"
	"slices"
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
	var failures []Failure
	for i := range in.Network.Links {
		failures = append(failures, Failure{Kind: LinkFailure, Name: in.Network.Links[i].Name})
	}
	for i := range in.Network.Sites {
		failures = append(failures, Failure{Kind: SiteFailure, Name: in.Network.Sites[i].Name})
	}
	for _, name := range in.RiskGroups {
		failures = append(failures, Failure{Kind: RiskGroupFailure, Name: name})
	}
	for demand, assignment := range in.Routing(plan) {
		in.addLosses(failures, demand, assignment.Flows)
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(b.Lost, a.Lost) })
	return failures, nil
}

func (in *Instance) addLosses(failures []Failure, demand int, flows []Flow) {
	request := &in.Requests[demand]
	backup := slices.IndexFunc(flows, func(f Flow) bool { return f.Role == Backup })
	var hitsBackup []int
	if backup >= 0 {
		hitsBackup = in.exposure(request.From, flows[backup].Links)
	}
	for _, flow := range flows {
		if flow.Role == Backup {
			continue
		}
		for _, i := range in.exposure(request.From, flow.Links) {
			failure := &failures[i]
			if backup >= 0 && !slices.Contains(hitsBackup, i) {
				failure.Switched += flow.Amount
				continue
			}
			failure.Lost += flow.Amount
			if site := i - len(in.Edges); site == request.From || site == request.To {
				failure.Ending += flow.Amount
			}
			if last := len(failure.Demands) - 1; last < 0 || failure.Demands[last] != demand {
				failure.Demands = append(failure.Demands, demand)
			}
		}
	}
}

// exposure lists the failures that cut a path, numbered links first, then sites, then risk groups.
func (in *Instance) exposure(from int, links []int) []int {
	cuts := slices.Clone(links)
	for _, site := range in.SitesAlong(from, links) {
		cuts = append(cuts, len(in.Edges)+site)
	}
	for _, link := range links {
		for _, risk := range in.Edges[link].Risks {
			cuts = append(cuts, len(in.Edges)+len(in.SiteCurves)+risk)
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}
