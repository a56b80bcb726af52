package drawing

import (
	"slices"

	"trunkline/model"
)

// outcome is a plan by the rows of the network. What the plan names and the
// network no longer has is dropped.
type outcome struct {
	links, sites []*model.Usage // nil where idle

	// These cost more, and wait until they are needed.
	routes  map[string]*model.Route
	metrics []int
	losses  *losses
}

// losses is what fails with each link and site. It is empty for a plan that is out of date.
type losses struct{ links, sites []model.Failure }

// path is a way through the network by rows.
type path struct {
	role   model.Role
	amount float64
	links  []int
}

func (l *layout) newOutcome(plan *model.Plan) *outcome {
	o := &outcome{links: make([]*model.Usage, len(l.links)), sites: make([]*model.Usage, len(l.positions))}
	if plan == nil {
		return o
	}
	enter := func(byRow []*model.Usage, rows map[string]int, usages []model.Usage) {
		for i := range usages {
			if row, ok := rows[usages[i].Name]; ok {
				byRow[row] = &usages[i]
			}
		}
	}
	enter(o.links, l.linkRows, plan.Links)
	enter(o.sites, l.siteRows, plan.Sites)
	return o
}

func pathsOfFlows(flows []model.Flow) (paths []path) {
	for _, flow := range flows {
		paths = append(paths, path{flow.Role, flow.Amount, slices.Clone(flow.Links)})
	}
	return paths
}

func rowsNamed(rows map[string]int, names []string) (found []int) {
	for _, name := range names {
		if row, ok := rows[name]; ok {
			found = append(found, row)
		}
	}
	return found
}

func (p path) addTo(traffic map[int]float64) {
	for _, link := range p.links {
		traffic[link] += p.amount
	}
}

func (f *Failure) addIdle(o *outcome) {
	for place, usage := range f.Idle {
		if place.Table == model.SitesTable {
			o.sites[place.Row] = usage
		} else {
			o.links[place.Row] = usage
		}
	}
}
