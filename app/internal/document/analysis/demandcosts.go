package analysis

import "trunkline/model"

func (o *Outcome) demandCosts() *Slow[[]model.DemandCost] {
	if o.years.demandCosts == nil {
		o.years.demandCosts = NewSlow(func() []model.DemandCost {
			costs, _ := o.instance.DemandCosts(o.Plan) // only routes that were altered in the plan's file have none
			return costs
		})
	}
	return o.years.demandCosts
}

// DemandCostsDone is closed once [Outcome.DemandCost] need not wait.
func (o *Outcome) DemandCostsDone() <-chan struct{} { return o.demandCosts().Done() }

// DemandCost returns a demand's part of the plan's total, over all years. It is blank for a demand with no route, and for today.
func (o *Outcome) DemandCost(demand int) model.Optional {
	if o.Bill == nil || o.Routes[demand] == nil {
		return model.Optional{}
	}
	costs := o.demandCosts().Wait()
	if costs == nil {
		return model.Optional{}
	}
	return model.Some(costs[demand].Total())
}
