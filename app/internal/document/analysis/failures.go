package analysis

import (
	"cmp"
	"slices"

	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// Failures returns what the failure of each link, site and risk group does. Cuts come before
// sites, which always lose their own traffic, and each the worst first. Those that touch no traffic come last.
func (o *Outcome) Failures() []model.Failure { return o.slowFailures().Wait() }

// FailuresDone is closed once [Outcome.Failures] and [Outcome.LosingCuts] need not wait.
func (o *Outcome) FailuresDone() <-chan struct{} { return o.slowFailures().Done() }

func (o *Outcome) slowFailures() *Slow[[]model.Failure] {
	if o.failures != nil {
		return o.failures
	}
	o.failures = NewSlow(func() []model.Failure {
		failures, _ := o.instance.FailuresIn(o.Plan, o.Year) // it refuses only a plan that is out of date
		slices.SortStableFunc(failures, func(a, b model.Failure) int {
			return cmp.Or(cmp.Compare(rank(&a), rank(&b)), cmp.Compare(b.Lost, a.Lost),
				cmp.Compare(b.Utilization.Value, a.Utilization.Value), cmp.Compare(b.Switched, a.Switched))
		})
		return failures
	})
	return o.failures
}

func rank(f *model.Failure) int {
	switch {
	case f.Lost+f.Switched == 0:
		return 2
	case f.Kind == model.SiteFailure:
		return 1
	default:
		return 0
	}
}

// LosingCuts counts the links and risk groups whose failure loses traffic.
func (o *Outcome) LosingCuts() (count int) {
	for _, failure := range o.Failures() {
		if failure.Kind != model.SiteFailure && failure.Lost > 0 {
			count++
		}
	}
	return count
}

// HasPeaks reports whether some failure raises a load, as shared backups and IGP routing do.
func HasPeaks(plan *model.Plan) bool {
	raised := func(u model.Usage) bool { return u.WorstFailure != nil }
	return slices.ContainsFunc(plan.Links, raised) || slices.ContainsFunc(plan.Sites, raised)
}

// HasBackups reports whether some demand has a backup path.
func HasBackups(plan *model.Plan) bool {
	return slices.ContainsFunc(plan.Routes, func(route model.Route) bool {
		return slices.ContainsFunc(route.Paths, func(p model.Path) bool { return p.Role == model.Backup })
	})
}

// WorstUtilization returns the highest utilization of any link or site, with or without a failure.
func WorstUtilization(plan *model.Plan) (worst model.Optional) {
	for _, usage := range slices.Concat(plan.Links, plan.Sites) {
		if share := usage.PeakUtilization(); share.Value > worst.Value {
			worst = share
		}
	}
	return worst
}

// Shared reports whether a demand's backup carries traffic only while its working path is down.
func (o *Outcome) Shared(demand int) bool { return o.instance.Requests[demand].Shared }

// FailureState is a plan while some links, sites and risk groups are down.
type FailureState struct {
	*model.FailureState
	Outage outage.Set
	Rows   model.Outage // the outage by rows

	outcome *Outcome
}

// During returns an outcome's state in an outage, or nil if there is none of either. Names that the network lacks are passed over.
func (f *Facts) During(o *Outcome, down outage.Set) *FailureState {
	if o == nil || len(down) == 0 {
		return nil
	}
	if o.during != nil && slices.Equal(o.during.Outage, down) {
		return o.during
	}
	var rows model.Outage
	for _, failure := range down {
		switch failure.Kind {
		case model.LinkFailure:
			rows.Links = append(rows.Links, f.FindAll(model.LinksTable, []string{failure.Name})...)
		case model.SiteFailure:
			rows.Sites = append(rows.Sites, f.FindAll(model.SitesTable, []string{failure.Name})...)
		case model.RiskGroupFailure:
			if group := slices.Index(o.instance.RiskGroups, failure.Name); group >= 0 {
				rows.RiskGroups = append(rows.RiskGroups, group)
			}
		}
	}
	state, err := o.instance.FailIn(o.Plan, rows, o.Year)
	if err != nil {
		return nil // it refuses only a plan that is out of date, and rows that do not exist
	}
	o.during = &FailureState{FailureState: state, Outage: down, Rows: rows, outcome: o}
	return o.during
}

// Element returns the state of a link or site.
func (s *FailureState) Element(table model.Table, row int) model.ElementState {
	if table == model.SitesTable {
		return s.Sites[row]
	}
	return s.Links[row]
}

// Usage returns what a link or site buys, with the load of this state in place of its usual one. It is nil if it is idle.
func (s *FailureState) Usage(table model.Table, row int) *model.Usage {
	usage := s.outcome.Usage(table, row)
	if usage == nil && s.Element(table, row).Load == 0 {
		return nil
	}
	if usage == nil {
		usage = s.outcome.idleUsage(table, row)
	}
	now := *usage
	now.Load = s.Element(table, row).Load
	return &now
}

// Fate is what an outage does to a demand.
type Fate int

// The fates, from the best to the worst.
const (
	Unaffected Fate = iota
	Moved           // to its backup path
	Rerouted        // by the routers, wholly or in part
	EndDown         // it starts or ends at a failed site
	Cut             // it has no backup, or that is down too
	NoRoom          // its shared backup is up, but lacks the capacity
)

func (f Fate) String() string {
	return [...]string{"not affected", "moved to backup", "rerouted", "lost: an end is down", "lost: no path is left", "lost: no room on backup"}[f]
}

// Fate returns what becomes of a demand, and how much of its traffic that concerns.
func (s *FailureState) Fate(demand int) (Fate, float64) {
	among := func(rows []int) bool {
		_, found := slices.BinarySearch(rows, demand)
		return found
	}
	request, amount := &s.outcome.instance.Requests[demand], s.outcome.Amount(demand)
	switch {
	case among(s.SwitchedDemands) && s.IGP():
		return Rerouted, amount
	case among(s.SwitchedDemands):
		return Moved, amount
	case !among(s.Demands):
		return Unaffected, 0
	case among(s.NoRoom):
		return NoRoom, amount
	case s.Sites[request.From].Down || s.Sites[request.To].Down:
		return EndDown, amount
	case s.IGP():
		return Cut, amount
	}
	lost := 0.0 // a split demand may keep some of its paths
	for _, flow := range s.outcome.Flows(demand) {
		if flow.Role == model.Working && s.Cuts(flow) {
			lost += flow.Amount
		}
	}
	return Cut, lost
}

// Cuts reports whether a path is down.
func (s *FailureState) Cuts(flow model.Flow) bool {
	return slices.ContainsFunc(flow.Links, func(link int) bool { return s.Links[link].Down })
}

// DemandShare is some of a demand's traffic.
type DemandShare struct {
	Demand int
	Amount float64
}

// Affected returns the demands that the outage touches by their fates, each list the largest first.
func (s *FailureState) Affected() map[Fate][]DemandShare {
	affected := map[Fate][]DemandShare{}
	for _, demand := range slices.Concat(s.Demands, s.SwitchedDemands) {
		fate, amount := s.Fate(demand)
		affected[fate] = append(affected[fate], DemandShare{demand, amount})
	}
	for _, shares := range affected {
		slices.SortStableFunc(shares, func(a, b DemandShare) int { return cmp.Compare(b.Amount, a.Amount) })
	}
	return affected
}

// RowsOf returns the link or site that fails, or the links of a risk group.
func (f *Facts) RowsOf(failure outage.Failure) selection.Set {
	if table := failure.Table(); table != "" {
		return selection.Only(table, f.FindAll(table, []string{failure.Name})...)
	}
	var links []int
	for row := range f.network.Links {
		if slices.Contains(f.network.Links[row].RiskGroups, failure.Name) {
			links = append(links, row)
		}
	}
	return selection.Only(model.LinksTable, links...)
}
