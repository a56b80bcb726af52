package model

import "trunkline/model/internal/loads"

// CostOverYears returns the least present value of carrying a load and a peak load in each year. With no peaks, they equal the loads.
func (c *Curve) CostOverYears(load, peak []float64) float64 {
	var years []loads.Load
	for year, normal := range load {
		years = append(years, loads.Load{Normal: normal, Peak: normal})
		if peak != nil {
			years[year].Peak = max(normal, peak[year])
		}
	}
	return c.inner().CostOverYears(years)
}
