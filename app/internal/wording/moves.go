package wording

import (
	"slices"
	"strings"

	"trunkline/model"
)

// Moves returns "2 of 116 routes moved, 1 new" for a plan that went on from an earlier one, or "" if that is nil.
// A route whose amount alone has changed has not moved.
func Moves(earlier, plan *model.Plan) string {
	if earlier == nil {
		return ""
	}
	before := make(map[string][]string, len(earlier.Routes))
	for _, route := range earlier.Routes {
		before[route.Demand] = waysOf(route)
	}
	common, moved := 0, 0
	for _, route := range plan.Routes {
		ways, known := before[route.Demand]
		if known {
			common++
		}
		if known && !slices.Equal(ways, waysOf(route)) {
			moved++
		}
	}
	words := Number(float64(moved)) + " of " + Count(common, "route") + " moved"
	if added := len(plan.Routes) - common; added > 0 {
		words += ", " + Number(float64(added)) + " new"
	}
	if gone := len(earlier.Routes) - common; gone > 0 {
		words += ", " + Number(float64(gone)) + " gone"
	}
	return words
}

// waysOf returns a route's paths in a form that does not depend on their order.
func waysOf(route model.Route) []string {
	ways := make([]string, len(route.Paths))
	for i, path := range route.Paths {
		ways[i] = string(path.Role) + "\x00" + strings.Join(path.Links, "\x00")
	}
	slices.Sort(ways)
	return ways
}
