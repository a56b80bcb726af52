package plot

import (
	"math"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
	"trunkline/solver"
)

// finestSteps bounds the work for a staircase whose steps are too narrow to see.
const finestSteps = 1000

// step is a stretch of load over which the same items are bought.
type step struct {
	from, to float64
	price    float64 // of those items
}

// stepsOf returns a curve's steps up to a load, or up to its hard limit.
func stepsOf(curve *model.Curve, right float64) (steps []step) {
	curve = new(curve.Estimated()) // a thousand cheapest mixes could take minutes
	end := min(right, curve.Limit)
	for from := 0.0; from < end; {
		price, to := curve.Step(min(end, from*(1+4*model.Slack)+right*1e-9))
		if narrowest := min(end, from+right/finestSteps); !(to >= narrowest) {
			price, to = curve.Step(narrowest)
			to = max(to, narrowest)
		}
		steps, from = append(steps, step{from, min(end, to), price}), to
	}
	return steps
}

// outline returns the corners of the staircase, from the origin.
func outline(curve *model.Curve, steps []step) []paint.Point {
	corners := []paint.Point{{}}
	for _, s := range steps {
		base := curve.Fixed + s.price
		corners = append(corners, paint.Pt(s.from, base+curve.PerUnit*s.from), paint.Pt(s.to, base+curve.PerUnit*s.to))
	}
	return corners
}

// usefulRange returns a load up to which the plot shows what matters: the present
// load and the step after it, or else the point where the largest item is bought again.
func usefulRange(curve *model.Curve, load, traffic float64) float64 {
	right := 1.5 * load
	if _, to := curve.Step(load); load > 0 && len(curve.Offers) > 0 && !math.IsInf(to, 1) {
		right = max(right, 1.25*to)
	}
	if load == 0 {
		for _, offer := range curve.Offers {
			right = max(right, (curve.Existing+1.3*offer.Capacity)*curve.Utilization)
		}
	}
	if limit := 1.15 * curve.Limit; limit > 0 && !math.IsInf(limit, 1) && (right == 0 || limit < right) {
		right = max(limit, 1.1*load)
	}
	for _, candidate := range []float64{right, traffic} {
		if candidate > 0 && !math.IsInf(candidate, 1) {
			return candidate
		}
	}
	return 10
}

// lowest returns the least cost of a load among lines.
func lowest(lines []solver.Line, load float64) float64 {
	cost := math.Inf(1)
	for _, line := range lines {
		cost = min(cost, line.Fixed+line.PerUnit*load)
	}
	return cost
}
