package rows

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/samples"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// askRepeats asks what it means that a pair of sites comes again, unless each of its rows is a circuit with a name of its own.
func askRepeats(a *appender) {
	if a.t.Origin == grid.Exact || a.t.RepeatsExplained {
		return
	}
	demands := a.network.Demands
	groups := repeatedPairs(demands, a.batch.Start)
	groups = slices.DeleteFunc(groups, func(rows []int) bool { return areCircuits(demands, rows) })
	if len(groups) == 0 {
		return
	}
	first := groups[0]
	how := a.log.Ask(findings.Query{
		ID: "repeats", Where: a.t.Where(a.rowOf(first[1]), -1), Assumed: samples.Sum, Severity: model.Warning,
		Text: fmt.Sprintf("The same pair of sites comes more than once, as %s to %s does in rows %d and %d (%s in all). Are the repeats further traffic, or the same again?",
			demands[first[0]].From, demands[first[0]].To, a.rowOf(first[0])+1, a.rowOf(first[1])+1, values.Counted(len(groups), "pair")),
		Choices: findings.Choices(samples.Sum, "Every row counts", samples.Largest, "Only the largest of each pair counts", samples.Last, "Only the last of each pair counts"),
	})
	if how == samples.Sum {
		return
	}
	dropped := make([]bool, len(demands))
	for _, rows := range groups {
		kept := rows[len(rows)-1]
		if how == samples.Largest {
			kept = slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(demands[a].Amount.Value, demands[b].Amount.Value) })
		}
		for _, at := range rows {
			dropped[at] = at != kept
			if how == samples.Largest {
				raiseTo(a, &demands[kept], &demands[at])
			}
		}
	}
	a.drop(func(at int) bool { return dropped[at] })
}

// repeatedPairs returns the rows of each pair that has several, in order.
func repeatedPairs(demands []model.Demand, start int) [][]int {
	var groups [][]int
	first, groupOf := make(map[[2]string]int, len(demands)-start), map[int]int{}
	for at := start; at < len(demands); at++ {
		pair := [2]string{demands[at].From, demands[at].To}
		earlier, repeated := first[pair]
		if !repeated || pair[0] == "" {
			first[pair] = at
			continue
		}
		if _, grouped := groupOf[earlier]; !grouped {
			groupOf[earlier], groups = len(groups), append(groups, []int{earlier})
		}
		groups[groupOf[earlier]] = append(groups[groupOf[earlier]], at)
	}
	return groups
}

// areCircuits reports whether rows have names, and none is the sum of unequal others, as a subtotal is.
func areCircuits(demands []model.Demand, rows []int) bool {
	sum, largest := 0.0, 0.0
	for _, at := range rows {
		if demands[at].Name == "" || vocab.IsTotal(demands[at].Name) {
			return false
		}
		sum, largest = sum+demands[at].Amount.Value, max(largest, demands[at].Amount.Value)
	}
	return len(rows) < 3 || largest == 0 || math.Abs(sum-2*largest) > 1e-9*sum
}

const directionExplained = "A two-way demand is a circuit that loads both directions in full, and a one-way demand is measured traffic that loads only its own, " +
	"so measured traffic read as two-way can double the bill."

// askDirection lets the user say what traffic is that does not say so itself.
func askDirection(a *appender) {
	demands := a.network.Demands
	if a.network.Settings.Direction != "" || a.count() == 0 || slices.ContainsFunc(demands[a.batch.Start:], func(d model.Demand) bool { return d.Direction != "" }) {
		return
	}
	pairs := reversedPairs(a, func(at int) (string, string) { return demands[at].From, demands[at].To })
	template := a.t.FollowsTemplate()
	reversed := 10*len(pairs) >= 4*a.count() || len(pairs) > 0 && !template && !a.t.Has(heading.Name)
	q := findings.Query{
		ID: "direction", Text: directionExplained, Assumed: string(model.TwoWay),
		Choices: findings.Choices(string(model.TwoWay), "Two-way circuits", string(model.OneWay), "One-way traffic, as measured"),
	}
	if !reversed && template && a.log.Given(q.ID) == "" {
		return
	}
	if reversed {
		q.Choices = append(q.Choices, findings.Choices("merge", "One circuit for each pair, of its larger figure")...)
	}
	switch a.log.Ask(q) {
	case string(model.OneWay):
		for at := a.batch.Start; at < len(demands); at++ {
			a.set(at, heading.Direction, string(model.OneWay))
		}
	case "merge":
		for later, earlier := range pairs {
			raiseTo(a, &demands[earlier], &demands[later])
		}
		a.drop(func(at int) bool { _, later := pairs[at]; return later })
	default:
		if reversed && a.log.Given(q.ID) == "" {
			warnOfReversedDemands(a, len(pairs))
		}
	}
}

func warnOfReversedDemands(a *appender, pairs int) {
	message := fmt.Sprintf("traffic is listed in both directions for %s of sites, and both count as two-way circuits. ", values.Counted(pairs, "pair"))
	if a.log.Interactive {
		message += "If this is measured traffic, choose one-way."
	} else {
		message += directionExplained + " If it is measured, give --one-way."
	}
	problem := model.Problem{Severity: model.Warning, Where: a.t.Place(), Row: -1, Message: message}
	a.log.Add(findings.Finding{Problem: problem, Concerns: model.DemandsTable, UnlessDirected: true})
}
