package wording

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/model"
)

// Mix returns what a link or site buys, such as "2 × 100G wave, 1 × 10G wave".
// Over several years it is "year 1: 2 × 100G wave; year 3: 1 × 10G wave".
func Mix(items []model.Purchase) string {
	items = slices.SortedStableFunc(slices.Values(items), func(a, b model.Purchase) int { return a.Year - b.Year })
	var words strings.Builder
	for i, item := range items {
		switch {
		case i > 0 && item.Year == items[i-1].Year:
			words.WriteString(", ")
		case item.Year > 0:
			words.WriteString("; " + strings.ToLower(Year(item.Year)) + ": ")
		}
		words.WriteString(Fixed(float64(item.Count), 0) + " × " + item.Item)
	}
	return strings.TrimPrefix(words.String(), "; ")
}

// Solver names a plan's solver, and says why it stopped.
func Solver(plan *model.Plan) string {
	return plan.Solver + map[model.StopReason]string{
		model.ProvedOptimal: ", stopped on proving the plan optimal",
		model.TimeUp:        ", stopped at the time limit",
		model.IterationsUp:  ", stopped after its iterations",
		model.Cancelled:     ", stopped early by the user",
	}[plan.Stopped]
}

// OpenAssumptions returns "3 open assumptions", to stand beside a total, or "" if there is none.
func OpenAssumptions(network *model.Network) string {
	if count := len(network.OpenAssumptions()); count > 0 {
		return Count(count, "open assumption")
	}
	return ""
}

// ExamplePrices returns a note to stand beside a total if the plan buys anything at an invented price, or else "".
func ExamplePrices(network *model.Network, plan *model.Plan) string {
	invented := map[[2]string]bool{}
	for _, item := range network.Catalog {
		if item.Example {
			invented[[2]string{item.Catalog, item.Name}] = true
		}
	}
	isInvented := func(p model.Purchase) bool { return invented[[2]string{p.Catalog, p.Item}] }
	buysOne := func(u model.Usage) bool { return slices.ContainsFunc(u.Items, isInvented) }
	if slices.ContainsFunc(plan.Links, buysOne) || slices.ContainsFunc(plan.Sites, buysOne) {
		return "invented example prices"
	}
	return ""
}

// KeptPlan says that saving has added the file's old plan to the scenarios.
func KeptPlan(kept model.NamedPlan) string {
	return "the plan that was saved before, at " + Money(kept.Plan.TotalCost) + `, is still valid and is kept as the scenario "` + kept.Name + `".`
}

// Shortfalls counts the demands that a plan fails, such as "2 demands not routed".
func Shortfalls(plan *model.Plan) (phrases []string) {
	for i, count := range []int{len(plan.Unrouted), len(plan.Unprotected), len(plan.LeftOut)} {
		if count > 0 {
			phrases = append(phrases, Count(count, "demand")+[]string{" not routed", " not protected", " left out"}[i])
		}
	}
	return phrases
}

// Coverage counts what a plan does with the demands that need a route.
type Coverage struct {
	Demands, Routed, Protected, Split int
	Traffic, RoutedTraffic            float64 // in year 1
}

// CoverageOf counts a plan's demands.
func CoverageOf(network *model.Network, plan *model.Plan) Coverage {
	coverage := Coverage{Routed: len(plan.Routes)}
	for i := range network.Demands {
		if amounts := network.Demands[i].Amounts(network.Settings); slices.Max(amounts) > 0 {
			coverage.Demands++
			coverage.Traffic += amounts[0]
		}
	}
	if network.Settings.IGP() {
		coverage.countForwarded(network, plan)
		return coverage
	}
	for _, route := range plan.Routes {
		working := 0
		for _, path := range route.Paths {
			if path.Role == model.Working {
				working++
				coverage.RoutedTraffic += path.Amount
			}
		}
		if working < len(route.Paths) {
			coverage.Protected++
		}
		if working > 1 {
			coverage.Split++
		}
	}
	return coverage
}

// countForwarded counts under IGP routing, where a route lists only the largest paths, and never a backup.
func (c *Coverage) countForwarded(network *model.Network, plan *model.Plan) {
	paths := make(map[string]int, len(plan.Routes))
	for _, route := range plan.Routes {
		paths[route.Demand] = len(route.Paths)
	}
	for i := range network.Demands {
		demand := &network.Demands[i]
		if paths[demand.Name] == 0 {
			continue
		}
		c.RoutedTraffic += demand.Amount.Value
		if cmp.Or(demand.Protection, network.Settings.Protection, model.NoProtection) != model.NoProtection {
			c.Protected++
		}
		if paths[demand.Name] > 1 {
			c.Split++
		}
	}
	c.Protected = max(0, c.Protected-len(plan.Unprotected))
}

// String returns "64 of 66 demands routed, 12 protected".
func (c Coverage) String() string {
	words := Fixed(float64(c.Routed), 0) + " of " + Count(c.Demands, "demand") + " routed"
	if c.Protected > 0 {
		words += ", " + Fixed(float64(c.Protected), 0) + " protected"
	}
	if c.Split > 0 {
		words += ", " + Fixed(float64(c.Split), 0) + " split"
	}
	return words
}

// ItemNames returns a name for each line of a bill. Items that share a name get their catalog's as well.
func ItemNames(network *model.Network, bill *model.Bill) []string {
	uses := map[string]int{}
	for _, line := range bill.Lines {
		uses[network.Catalog[line.Item].Name]++
	}
	names := make([]string, len(bill.Lines))
	for i, line := range bill.Lines {
		item := &network.Catalog[line.Item]
		names[i] = item.Name
		if uses[item.Name] > 1 && item.Catalog != "" {
			names[i] += " (" + item.Catalog + ")"
		}
	}
	return names
}

// Some lists the first few of many names, and counts the rest.
func Some(names []string, few int) string {
	if len(names) <= few {
		return strings.Join(names, "; ")
	}
	return strings.Join(names[:few], "; ") + "; and " + Number(float64(len(names)-few)) + " more"
}
