package igp

import "trunkline/model"

// Unlisted returns the share of a demand's amount that takes other paths than those its route lists.
// It is 0 unless the demand has more equal paths than a plan keeps.
func Unlisted(route *model.Route, amount float64) float64 {
	const rounding = 1e-9
	rest := 1.0
	for _, path := range route.Paths {
		if path.Role == model.Working {
			rest -= path.Amount / amount
		}
	}
	if rest > rounding {
		return rest
	}
	return 0
}
