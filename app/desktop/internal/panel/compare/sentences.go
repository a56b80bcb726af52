package compare

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const startsDiffer = "one plan takes as built what the other does not"

// describePair sums up a comparison of two plans. The project's network stands in for inputs that are not known.
func describePair(c *scenario.Comparison, own *model.Network) string {
	first, second := c.Plans[0], c.Plans[1]
	switch {
	case c.CurrencyDiffers(1):
		return fmt.Sprintf("The totals do not compare: one is %s, and the other %s.", format.Money(first.Network, first.Plan.TotalCost), format.Money(second.Network, second.Plan.TotalCost))
	case first.Network != nil && second.Network != nil:
		return costs(second.Network, c.Against[1])
	}
	// Without their inputs, plans still show some of the rules that they were made under.
	rules := onlyOne([2]bool{len(first.Plan.Metrics) > 0, len(second.Plan.Metrics) > 0}, "routes by metrics")
	if len(first.Plan.Metrics)+len(second.Plan.Metrics) == 0 {
		rules = onlyOne(c.Against[1].HasPeaks, "shares backups")
	}
	return strings.TrimSpace(costs(own, c.Against[1]) + " " + rules)
}

// onlyOne says that something holds for just one of two plans, if that is so.
func onlyOne(holds [2]bool, what string) string {
	switch {
	case holds[0] == holds[1]:
		return ""
	case holds[0]:
		return "Only the first plan " + what + "."
	default:
		return "Only the second plan " + what + "."
	}
}

// costs says what becomes of the cost and the traffic, in a network's units.
func costs(n *model.Network, comparison *analysis.Comparison) string {
	from, to := comparison.Cost[0], comparison.Cost[1]
	measure := "cost"
	if comparison.Years[0] != comparison.Years[1] {
		text := fmt.Sprintf("The totals do not compare: %s is a %s, and %s a %s.",
			format.Money(n, from), format.Measure(comparison.Years[0]), format.Money(n, to), format.Measure(comparison.Years[1]))
		if comparison.StartsDiffer {
			text += " " + ui.Sentence(startsDiffer)
		}
		return text
	}
	if comparison.Years[0] > 1 {
		measure = format.Measure(comparison.Years[0])
	}
	text := fmt.Sprintf("The %s goes from %s to %s", measure, format.ShortMoney(from), format.Money(n, to))
	if comparison.StartsDiffer {
		return text + ". That is not like for like: " + startsDiffer + "."
	}
	text += ": " + format.Signed(format.ShortMoney)(format.AsShown(to)-format.AsShown(from))
	if from > 0 {
		text += " (" + format.Signed(wording.Percent)(to/from-1) + ")"
	}
	if comparison.SameTraffic {
		return text + ", for the same traffic."
	}
	if comparison.TrafficUnknown {
		return text + ". It is not known whether both serve and protect the same traffic."
	}
	var reasons []string
	when := ""
	if comparison.Years[0] > 1 {
		when = " in year 1"
	}
	for _, figure := range []struct {
		name    string
		amounts [2]float64
	}{{"served", comparison.Served}, {"protected", comparison.Protected}} {
		if before := drawing.Figure(figure.amounts[0]); before != drawing.Figure(figure.amounts[1]) {
			reasons = append(reasons, fmt.Sprintf("traffic %s%s goes from %s to %s", figure.name, when, before, format.Traffic(n, figure.amounts[1])))
		}
	}
	if comparison.LaterTrafficDiffers {
		reasons = append(reasons, "the traffic of later years differs")
	}
	return text + ". " + ui.Sentence(cmp.Or(ui.List(reasons), "the two do not serve and protect the same demands"))
}
