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

// yearOfPlan returns the loads and purchases of one year, and no demand's paths.
func (s *state) yearOfPlan(number int) *Year {
	whole := s.newOutcome(s.plan)
	for _, usages := range [][]*model.Usage{whole.links, whole.sites} {
		for row, u := range usages {
			if u != nil {
				usages[row] = new(u.In(number))
			}
		}
	}
	return &Year{
		Number: number, Links: whole.links, Sites: whole.sites,
		Amount: func(demand int) float64 { return s.network.Demands[demand].Amounts(s.network.Settings)[number-1] },
		Flows:  func(int) []model.Flow { return nil },
	}
}
