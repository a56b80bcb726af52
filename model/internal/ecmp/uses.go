package ecmp

import (
	"cmp"
	"maps"
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Uses lists what the demands use, which are those that [Topology.Carry] takes. A standby use is the
// most that one direction of a demand adds in any failure that the demand is protected against.
func (t *Topology) Uses(demands []routing.Demand) (uses []routing.Use) {
	units := slices.Clone(demands)
	for i := range units {
		if units[i].Amount > 0 {
			units[i].Amount = 1
		}
	}
	flows := t.Carry(units)
	for i := range flows.targets {
		uses = flows.appendUses(uses, &flows.targets[i], units)
	}
	return uses
}

// shares is how much of one source each link and site carries.
type shares map[loads.Element]float64

// appendUses searches once for each failure that hits some protected traffic to the target.
func (f *Flows) appendUses(uses []routing.Use, target *target, demands []routing.Demand) []routing.Use {
	t := f.topology
	normal, standby := make([]shares, len(target.sources)), make([]shares, len(target.sources))
	hit := map[routing.Failure][]int{}
	for i, s := range target.sources {
		normal[i], standby[i] = f.sharesOf(t.treeTo(target.site), s), shares{}
		for failure := range t.failuresOn(normal[i]) {
			if demands[s.demand].Covers(failure) {
				hit[failure] = append(hit[failure], i)
			}
		}
	}
	for failure, sources := range hit {
		t.search(&f.detour, target.site, t.outageOf([]routing.Failure{failure}))
		for _, i := range sources {
			for element, share := range f.sharesOf(&f.detour, target.sources[i]) {
				if added := share - normal[i][element]; added > max(standby[i][element], loads.Slack*share) {
					standby[i][element] = added
				}
			}
		}
	}
	for i, s := range target.sources {
		uses = normal[i].appendTo(uses, s.demand, false)
		uses = standby[i].appendTo(uses, s.demand, true)
	}
	return uses
}

// sharesOf is empty for a source that does not reach the target.
func (f *Flows) sharesOf(r *tree, s source) shares {
	f.entries = f.forward(f.entries[:0], r, []source{s})
	carried := make(shares, len(f.entries))
	for _, e := range f.entries {
		if e.element.Kind == loads.Link {
			e.amount /= 2 // it is one direction of two
		}
		carried[e.element] = e.amount
	}
	return carried
}

// failuresOn returns the failures that take down any of these links and sites.
func (t *Topology) failuresOn(carried shares) map[routing.Failure]bool {
	failures := map[routing.Failure]bool{}
	for element := range carried {
		if element.Kind == loads.Site {
			failures[routing.Failure{Kind: routing.SiteFailure, Row: element.Row}] = true
			continue
		}
		failures[routing.Failure{Kind: routing.LinkFailure, Row: element.Row}] = true
		for _, risk := range t.graph.Links[element.Row].Risks {
			failures[routing.Failure{Kind: routing.RiskGroupFailure, Row: risk}] = true
		}
	}
	return failures
}

// appendTo keeps to one order, so that sums come out the same each time.
func (s shares) appendTo(uses []routing.Use, demand int, standby bool) []routing.Use {
	byKindAndRow := func(a, b loads.Element) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Row, b.Row)) }
	for _, element := range slices.SortedFunc(maps.Keys(s), byKindAndRow) {
		uses = append(uses, routing.Use{Demand: demand, Element: element, Share: s[element], Standby: standby})
	}
	return uses
}
