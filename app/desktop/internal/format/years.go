package format

import (
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// InYear returns " in year 3" for one year of several, and otherwise "".
func InYear(o *analysis.Outcome) string { return wording.InYear(o.Plan, o.Year) }

// CostTitle names the cost of a part of a plan. Over several years that is no one year's, whichever is shown.
func CostTitle(plan *model.Plan) string {
	if plan.Years > 1 {
		return wording.PresentValue + ", all years"
	}
	return "Cost"
}

// AsPresentValues marks the title of some figures as present values, if the plan's are.
func AsPresentValues(title string, plan *model.Plan) string {
	if plan.Years > 1 {
		return WithNote(title, "present values")
	}
	return title
}

// Measure says what kind of total a plan of so many years has. 0 is one term.
func Measure(years int) string {
	if years > 1 {
		return "present value over " + wording.Count(years, "year")
	}
	return "cost over one term"
}

// Rerouted says how many of a plan's routes differ from those of the plan before: "2 of 116 routes moved, and 1 is new".
func Rerouted(comparison *analysis.Comparison, plan *model.Plan) string {
	moved, added := comparison.Rerouted()
	text := "no route moved"
	if moved > 0 {
		text = Whole(moved) + " of " + wording.Count(len(plan.Routes)-added, "route") + " moved"
	}
	switch {
	case added == 1:
		return text + ", and 1 is new"
	case added > 1:
		return text + ", and " + Whole(added) + " are new"
	default:
		return text
	}
}
