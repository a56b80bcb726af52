package analysis

import (
	"slices"

	"trunkline/model"
)

// years is what the outcomes of one plan's years share.
type years struct {
	links, sites []*model.Usage // over all years
	outcomes     map[int]*Outcome
	stocks       map[model.Place][]model.PartStock
	demandCosts  *Slow[[]model.DemandCost]
}

// Years returns how many years the plan covers. It is 1 for a plan over one term, and for today.
func (o *Outcome) Years() int { return o.instance.Years() }

// In returns the same plan in one of its years.
func (o *Outcome) In(year int) *Outcome {
	if o.years.outcomes[year] == nil {
		o.years.outcomes[year] = &Outcome{
			Year: year, Plan: o.Plan, Bill: o.Bill, Routes: o.Routes, Shortfalls: o.Shortfalls, instance: o.instance, years: o.years,
			Links: usagesIn(o.years.links, year), Sites: usagesIn(o.years.sites, year),
		}
	}
	return o.years.outcomes[year]
}

func usagesIn(whole []*model.Usage, year int) []*model.Usage {
	usages := slices.Clone(whole)
	for row, usage := range whole {
		if usage != nil && len(usage.Years) > 0 {
			usages[row] = new(usage.In(year))
		}
	}
	return usages
}

// Purchases returns what a link or site buys in all years, the earliest first.
func (o *Outcome) Purchases(table model.Table, row int) []model.Purchase {
	usages := o.years.links
	if table == model.SitesTable {
		usages = o.years.sites
	}
	if usages[row] == nil {
		return nil
	}
	return slices.SortedStableFunc(slices.Values(usages[row].Items), func(a, b model.Purchase) int { return a.Year - b.Year })
}

// Order returns what a link or site buys in just this year. The purchases do not name it.
func (o *Outcome) Order(table model.Table, row int) (order []model.Purchase) {
	for _, purchase := range o.Purchases(table, row) {
		if max(1, purchase.Year) == o.Year {
			purchase.Year = 0
			order = append(order, purchase)
		}
	}
	return order
}

// Amount returns a demand's traffic in this year.
func (o *Outcome) Amount(demand int) float64 { return o.instance.Requests[demand].AmountIn(o.Year) }

// Traffic returns what all the demands ask for in a year.
func (o *Outcome) Traffic(year int) (traffic float64) {
	for i := range o.instance.Requests {
		traffic += o.instance.Requests[i].AmountIn(year)
	}
	return traffic
}

// routingInYear gives the plan's paths, which show year 1, the amounts of this year.
func (o *Outcome) routingInYear() model.Routing {
	routing := o.instance.Routing(o.Plan)
	for demand := 0; demand < len(routing) && o.Year > 1; demand++ {
		flows, first, now := routing[demand].Flows, o.instance.Requests[demand].Amount, o.Amount(demand)
		if first == 0 && len(flows) > 1 && o.IGP() { // paths that carry nothing do not tell their shares
			routing[demand].Flows = o.forwardAlone(demand, func(int) bool { return false })
			continue
		}
		for i := range flows {
			if first == 0 {
				flows[i].Amount = now
			} else {
				flows[i].Amount *= now / first
			}
		}
	}
	return routing
}
