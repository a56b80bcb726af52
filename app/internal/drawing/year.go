package drawing

import (
	"slices"

	"trunkline/model"
)

// Year is a plan as it stands in one of several years.
type Year struct {
	Number       int            // from 1
	Links, Sites []*model.Usage // by row; nil where idle in all years
	Amount       func(demand int) float64
	Flows        func(demand int) []model.Flow
}

// SetYear shows one year of the plan, until it is called with nil or the network or the plan changes.
// It ends a failure. The year must be of the network and plan that the scene has.
func (s *Scene) SetYear(year *Year) { s.year, s.failure, s.outcome, s.look = year, nil, nil, nil }

// outcome leaves out what comes into use only later.
func (y *Year) outcome() *outcome {
	inUse := func(usages []*model.Usage) []*model.Usage {
		usages = slices.Clone(usages)
		for row, u := range usages {
			if u != nil && u.Peak() == 0 && len(u.Items) == 0 {
				usages[row] = nil
			}
		}
		return usages
	}
	return &outcome{links: inUse(y.Links), sites: inUse(y.Sites)}
}

// amountOf returns a demand's traffic in the year that is shown.
func (s *Scene) amountOf(demand int) float64 {
	if s.year != nil {
		return s.year.Amount(demand)
	}
	return s.network.Demands[demand].Amount.Value
}

// trafficAt returns what starts or ends at a site in the year that is shown.
func (s *Scene) trafficAt(site int) (traffic float64) {
	for demand, e := range s.demands {
		if e.from == site || e.to == site {
			traffic += s.amountOf(demand)
		}
	}
	return traffic
}

// costTitle names what a usage's cost is.
func (s *Scene) costTitle() string {
	if s.plan != nil && s.plan.Years > 1 {
		return "Present value of all years"
	}
	return "Cost"
}

// usagesOfAllYears returns each usage once for each of its years.
func usagesOfAllYears(whole []model.Usage) (usages []*model.Usage) {
	for i := range whole {
		for year := range whole[i].Years {
			usages = append(usages, new(whole[i].In(year+1)))
		}
	}
	return usages
}
