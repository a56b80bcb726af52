package wording

import (
	"strconv"

	"trunkline/model"
)

// The two measures of money over several years. Every such figure stands under one of them.
const (
	PresentValue = "Present value"
	MoneyPaid    = "Money paid"
)

// Year returns "Year 3".
func Year(year int) string { return "Year " + strconv.Itoa(year) }

// InYear returns " in year 3", to follow a fact about one year of a plan, or "" if the plan is for one term.
func InYear(plan *model.Plan, year int) string {
	if plan.Years <= 1 {
		return ""
	}
	return " in year " + strconv.Itoa(year)
}

// TotalLabel names a plan's total: "Total cost", or "Present value" over several years.
func TotalLabel(plan *model.Plan) string {
	if plan.Years > 1 {
		return PresentValue
	}
	return "Total cost"
}

// Discounting returns "over 5 years, discounted at 8% a year". It follows a present value.
func Discounting(settings model.Settings) string {
	over := "over " + Count(settings.YearCount(), "year")
	if settings.DiscountRate.Value == 0 {
		return over + ", with no discount"
	}
	return over + ", discounted at " + Rate(settings.DiscountRate.Value) + " a year"
}

// Rate returns a share that the user typed as a percentage with the decimals it needs, such as "7.25%".
func Rate(share float64) string { return Number(100*share) + "%" }

// Traffic returns all the traffic that the demands ask for in each year, from year 1.
func Traffic(in *model.Instance) []float64 {
	traffic := make([]float64, in.Years())
	for year := range traffic {
		for i := range in.Requests {
			traffic[year] += in.Requests[i].AmountIn(year + 1)
		}
	}
	return traffic
}
