package analysis

import (
	"slices"

	"trunkline/model"
)

// Outcome is a current plan, or the network as it runs today, arranged by rows. Of several
// years it shows one: usages, paths and failures are that year's, while Plan and Bill are whole.
type Outcome struct {
	Year  int // from 1
	Plan  *model.Plan
	Bill  *model.Bill  // nil for today
	Today *model.Today // nil for a plan
	// Links and Sites are nil where there is no load in any year, and Routes where there is no path.
	Links, Sites []*model.Usage
	Routes       []*model.Route
	// Shortfalls says, by the row of each demand that did not get all it asked for, what it lacks.
	Shortfalls map[int]Shortfall

	instance *model.Instance
	years    *years
	routing  model.Routing
	metrics  []int
	failures *Slow[[]model.Failure]
	during   *FailureState // the one last asked for
}

// Shortfall is what a demand lacks, and why.
type Shortfall struct {
	Status string // "not routed", "not protected" or "left out"
	Reason string
}

// Outcome returns a plan by rows in its first year, or nil if it is nil or out of date.
func (f *Facts) Outcome(plan *model.Plan) *Outcome {
	if !f.IsCurrent(plan) {
		return nil
	}
	if o := f.outcome; o != nil && o.Plan == plan {
		return o
	}
	if f.instance == nil {
		instance, err := model.Compile(f.network)
		if err != nil {
			return nil // an error that does not change the cost, such as an impossible latitude
		}
		f.instance = instance
	}
	bill, err := f.instance.Bill(plan)
	if err != nil {
		return nil // the plan was altered in its file, so it is as good as out of date
	}
	f.outcome = f.arrange(f.instance, plan, bill)
	return f.outcome
}

func (f *Facts) arrange(instance *model.Instance, plan *model.Plan, bill *model.Bill) *Outcome {
	whole := &years{links: f.usageByRow(model.LinksTable, plan.Links), sites: f.usageByRow(model.SitesTable, plan.Sites), outcomes: map[int]*Outcome{}}
	o := &Outcome{
		Plan: plan, Bill: bill, instance: instance, years: whole,
		Routes: make([]*model.Route, len(f.network.Demands)), Shortfalls: map[int]Shortfall{},
	}
	for i := range plan.Routes {
		if row, found := f.Find(model.DemandsTable, plan.Routes[i].Demand); found {
			o.Routes[row] = &plan.Routes[i]
		}
	}
	lacks := func(demand, status, reason string) {
		if row, found := f.Find(model.DemandsTable, demand); found {
			o.Shortfalls[row] = Shortfall{status, reason}
		}
	}
	for _, demand := range plan.LeftOut {
		lacks(demand, "left out", "it is not among the demands chosen to serve")
	}
	for _, shortfall := range plan.Unprotected {
		lacks(shortfall.Demand, "not protected", shortfall.Reason)
	}
	for _, shortfall := range plan.Unrouted {
		lacks(shortfall.Demand, "not routed", shortfall.Reason)
	}
	return o.In(1)
}

func (f *Facts) usageByRow(table model.Table, usages []model.Usage) []*model.Usage {
	rows := make([]*model.Usage, f.network.Rows(table))
	for i := range usages {
		if row, found := f.Find(table, usages[i].Name); found {
			rows[row] = &usages[i]
		}
	}
	return rows
}

// Usage returns what a link or site carries and buys, or nil if it is idle.
func (o *Outcome) Usage(table model.Table, row int) *model.Usage {
	if table == model.SitesTable {
		return o.Sites[row]
	}
	return o.Links[row]
}

// Flows returns a demand's paths, as rows of links.
func (o *Outcome) Flows(demand int) []model.Flow {
	if o.routing == nil {
		o.routing = o.routingInYear()
	}
	return o.routing[demand].Flows
}

// SitesAlong returns the rows of the sites on one of a demand's paths.
func (o *Outcome) SitesAlong(demand int, flow model.Flow) []int {
	return o.instance.SitesAlong(o.instance.Requests[demand].From, flow.Links)
}

// CarriedPath is one path of a demand over a link or site.
type CarriedPath struct {
	Demand int
	Role   model.Role
	Amount float64
}

// Carried returns the paths that load a link or site, in the order of their demands.
// Those of one demand and role count as one.
func (o *Outcome) Carried(table model.Table, row int) []CarriedPath {
	var paths []CarriedPath
	for demand := range o.Routes {
		for _, flow := range o.Flows(demand) {
			on := flow.Links
			if table == model.SitesTable {
				on = o.SitesAlong(demand, flow)
			}
			switch last := len(paths) - 1; {
			case !slices.Contains(on, row):
			case last >= 0 && paths[last].Demand == demand && paths[last].Role == flow.Role:
				paths[last].Amount += flow.Amount
			default:
				paths = append(paths, CarriedPath{demand, flow.Role, flow.Amount})
			}
		}
	}
	return paths
}
