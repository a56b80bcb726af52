package model

import (
	"fmt"
	"slices"

	"trunkline/model/heading"
)

// likelyPercent is a growth so high that it was more likely meant as a percentage.
const likelyPercent = 3

// checkYears warns of cells about years that do not do what they seem to.
func (v *validator) checkYears() {
	settings := &v.Settings
	if !settings.Years.Filled { // a typed 1 is meant
		v.checkYearCellsUnused()
	}
	if settings.YearCount() == 1 {
		return
	}
	if settings.Term.Or(36) != 36 {
		v.add(Note, place{SettingsTable, 0, heading.Term}, "Term does not apply over several years, where monthly prices are paid from the year of purchase to the last.")
	}
	v.checkGrowth(place{SettingsTable, 0, heading.Growth}, settings.Growth)
	for row := range v.Demands {
		demand := &v.Demands[row]
		v.checkGrowth(place{DemandsTable, row, heading.Growth}, demand.Growth)
		if amounts := demand.Amounts(*settings); amounts[0] <= largestNumber && slices.Max(amounts) > largestNumber {
			v.add(Error, place{DemandsTable, row, heading.Growth}, "the traffic grows past 10^18. Lower the Growth, which is a share such as 0.3 for 30%, or the Years.")
		}
	}
}

func (v *validator) checkGrowth(at place, growth Optional) {
	if growth.Value >= likelyPercent {
		v.add(Warning, at, fmt.Sprintf("a Growth of %g makes the traffic %g times as much each year. For %g%%, write %g.", growth.Value, 1+growth.Value, growth.Value, growth.Value/100))
	}
}

// checkYearCellsUnused warns once of what only a plan over several years would use.
func (v *validator) checkYearCellsUnused() {
	warn := func(at place) {
		v.add(Warning, at, at.column+" changes nothing, since the plan is for one year. Set Years to plan further ahead.")
	}
	for _, setting := range []struct {
		name  string
		share Optional
	}{{heading.Growth, v.Settings.Growth}, {heading.DiscountRate, v.Settings.DiscountRate}, {heading.PriceErosion, v.Settings.PriceErosion}} {
		if setting.share.Value != 0 {
			warn(place{SettingsTable, 0, setting.name})
			return
		}
	}
	for row := range v.Demands {
		switch demand := &v.Demands[row]; {
		case len(demand.Forecast) > 0:
			warn(place{DemandsTable, row, heading.Forecast})
			return
		case demand.Growth.Value != 0:
			warn(place{DemandsTable, row, heading.Growth})
			return
		}
	}
}
