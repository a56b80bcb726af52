package solver

import (
	"math"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

var (
	some        = model.Some
	tinyNetwork = graphtest.Network
	everyPlan   = graphtest.EveryPlan
	serviceOf   = graphtest.Service
)

// standing is how the contract ranks a plan: more served, then more protected, then cheaper.
func standing(plan *model.Plan) []float64 {
	served, protected := 0.0, 0.0
	for _, route := range plan.Routes {
		for _, path := range route.Paths {
			if path.Role == model.Backup {
				protected += path.Amount
			} else {
				served += path.Amount
			}
		}
	}
	return []float64{-math.Round(served * 1e6), -math.Round(protected * 1e6), math.Round(plan.TotalCost * 1e6)}
}
