package model

import "math"

// mostYears is far past any forecast, and keeps a calendar year from passing for a number of years.
const mostYears = 50

// YearCount returns how many years a plan covers. It is 1 for a plan over one term.
func (s Settings) YearCount() int {
	if !(s.Years.Or(1) > 1) {
		return 1
	}
	return int(min(s.Years.Value, mostYears))
}

// Amounts returns the demand's traffic in each year under some settings, from year 1.
func (d *Demand) Amounts(settings Settings) []float64 {
	amounts := make([]float64, settings.YearCount())
	amounts[0] = d.Amount.Value
	given := 1 + copy(amounts[1:], d.Forecast)
	factor := 1 + d.Growth.Or(settings.Growth.Or(0))
	for year := given; year < len(amounts) && amounts[given-1] != 0; year++ {
		amounts[year] = amounts[given-1] * math.Pow(factor, float64(year+1-given))
	}
	return amounts
}

// AmountIn returns the amount in one of the instance's years, counted from 1.
func (r *Request) AmountIn(year int) float64 {
	if year <= 1 || len(r.later) == 0 {
		return r.Amount
	}
	return r.later[year-2]
}

// HighestAmount returns the highest amount of any year.
func (r *Request) HighestAmount() float64 {
	highest := r.Amount
	for _, amount := range r.later {
		highest = max(highest, amount)
	}
	return highest
}

// Wanted reports whether the demand has traffic in any year, and so needs a route.
func (r *Request) Wanted() bool { return r.HighestAmount() > 0 }

// Years returns how many years a plan covers. It is 1 for a plan over one term.
func (in *Instance) Years() int { return in.Settings.YearCount() }

// BusiestYear returns the year with the most traffic, counted from 1. Of equal years it is the first.
func (in *Instance) BusiestYear() int { return in.busiestUpTo(in.Years()) }

func (in *Instance) busiestUpTo(last int) int {
	busiest, most := 1, 0.0
	for year := 1; year <= last; year++ {
		traffic := 0.0
		for i := range in.Requests {
			traffic += in.Requests[i].AmountIn(year)
		}
		if traffic > most {
			busiest, most = year, traffic
		}
	}
	return busiest
}

// dropIdleYearCells clears the cells about years that change no plan, so that they leave a fingerprint as it is.
func (n *Network) dropIdleYearCells() {
	s := &n.Settings
	several := s.YearCount() > 1
	if several {
		s.Term = Optional{}
	} else {
		s.Years = Optional{}
	}
	for _, share := range []*Optional{&s.Growth, &s.DiscountRate, &s.PriceErosion} {
		if !several || share.Value == 0 {
			*share = Optional{}
		}
	}
	for i := range n.Demands {
		demand := &n.Demands[i]
		demand.Forecast = demand.Forecast[:min(len(demand.Forecast), s.YearCount()-1)]
		if !several || demand.Growth.Value == s.Growth.Value {
			demand.Growth = Optional{}
		}
	}
}
