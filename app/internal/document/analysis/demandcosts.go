package analysis

import "trunkline/model"

// DemandCost returns a demand's part of the plan's total, over all years. It is blank for a demand with no route, and for today.
func (o *Outcome) DemandCost(demand int) model.Optional {
	if o.Bill == nil || o.Routes[demand] == nil {
		return model.Optional{}
	}
	if o.years.demandCosts == nil {
		costs, _ := o.instance.DemandCosts(o.Plan) // only routes that were altered in the plan's file have none
		o.years.demandCosts = &costs
	}
	if *o.years.demandCosts == nil {
		return model.Optional{}
	}
	return model.Some((*o.years.demandCosts)[demand].Total())
}
