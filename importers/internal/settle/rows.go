package settle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/importers/internal/years"
	"trunkline/model"
	"trunkline/model/heading"
)

// settleRows narrows a table's body to the rows that count.
func settleRows(t *table.Table, settings model.Settings, log findings.Scope) {
	settleRetired(t, log)
	if t.Role != schema.Demands {
		return
	}
	dropPacketRates(t, log)
	pickStatistic(t, log)
	pickCase(t, settings, log)
}

// settleRetired offers to leave out rows that a column of states calls out of use.
func settleRetired(t *table.Table, log findings.Scope) {
	for i := range t.Columns {
		c := &t.Columns[i]
		flags := vocab.IsRetired(c.Header) // such as "Deleted", with yes or no
		if !c.Unread() || t.Origin == grid.Exact || !flags && !vocab.SaysStatus(c.Header) {
			continue
		}
		var states []string
		seen := map[string]bool{}
		for _, row := range t.Body {
			text := t.Text(row, i)
			if !seen[text] && len(states) < maxCases && (vocab.IsRetired(text) || flags && isYes(text)) {
				states = append(states, text)
			}
			seen[text] = true
		}
		if len(states) == 0 {
			continue
		}
		c.Questioned = true
		if log.Ask(findings.Query{
			ID: findings.IDFor("rows", c.Header), Where: t.HeaderPlace(i), Assumed: "keep", Severity: model.Warning,
			Text:    fmt.Sprintf("Some rows have the %q %s. Do they count?", c.Header, values.QuoteSome(states, 4)),
			Choices: findings.Choices("keep", "They count like the others", "drop", "Leave them out"),
		}) == "drop" {
			t.Keep(func(row int) bool { return !slices.Contains(states, t.Text(row, i)) })
		}
	}
}

func isYes(text string) bool {
	word := cells.Choice(model.Column{Kind: model.FlagKind}, text)
	return word == "yes"
}

// dropPacketRates leaves out the rows of a monitor's export that count packets, beside those that count bits.
func dropPacketRates(t *table.Table, log findings.Scope) {
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Field != "" && c.Field != schema.CapacityUnit || len(c.Sample) == 0 || len(c.Sample[0]) > 30 || c.Share(values.CountsPackets) < 0.2 {
			continue
		}
		log.OfColumn(model.Warning, i, "rows whose %q counts packets are left out, as packets a second are no bit rate. Give their traffic in bit/s if no other row does.", c.Header)
		t.Keep(func(row int) bool { return !values.CountsPackets(t.At(row, i).Text) })
		if isRate := func(text string) bool { return values.Gbps(text) > 0 }; c.Share(isRate) == 1 {
			t.Set(i, schema.CapacityUnit)
		}
	}
}

// pickStatistic keeps one of the rows for each pair's average, 95th percentile and maximum.
func pickStatistic(t *table.Table, log findings.Scope) {
	column := t.ColumnOf(schema.Statistic)
	if column < 0 {
		return
	}
	var names []string
	byStatistic := map[string]string{}
	for _, row := range t.Body {
		name := t.Text(row, column)
		if name != "" && len(names) < maxCases && !slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) }) {
			names, byStatistic[vocab.StatisticIn(name)] = append(names, name), name
		}
	}
	answer := log.Ask(findings.Query{
		ID: "statistic", Where: t.HeaderPlace(column), Choices: findings.Named(names...), Severity: model.Warning,
		Assumed: cmp.Or(byStatistic[vocab.Peak], byStatistic[vocab.Percentile95], byStatistic[vocab.Mean]),
		Text:    fmt.Sprintf("Each pair has a row for each %q: %s. They are not added up, so which must the network carry?", t.Columns[column].Header, values.QuoteSome(names, 5)),
	})
	measured := map[[2]string]bool{}
	for _, row := range t.Body {
		measured[pairIn(t, row)] = measured[pairIn(t, row)] || strings.EqualFold(t.Text(row, column), answer)
	}
	// A pair that lacks the statistic keeps its other rows, and is not lost.
	t.Keep(func(row int) bool {
		return answer == "" || !measured[pairIn(t, row)] || strings.EqualFold(t.Text(row, column), answer)
	})
}

const (
	caseQuestion = "rows"
	allCases     = "all"
	maxCases     = 1000
)

// pickCase asks which rows count in a list that gives the same pairs again for each year or scenario.
func pickCase(t *table.Table, settings model.Settings, log findings.Scope) {
	for i := range t.Columns {
		c := &t.Columns[i]
		// One moment of a time series can be picked too, on request.
		if c.Field != "" && (c.Field != schema.Time || log.Given(caseQuestion) == "") || !c.Filled || !vocab.NamesCases(c.Label) && !years.Heads(c.Label) {
			continue
		}
		cases, regular := casesIn(t, i)
		series, again := yearsOfRows(t, i)
		likely := series != nil && again >= usuallyAgain
		if !regular && (series == nil || again == 0) || c.Field == "" && t.Has(schema.Time) && vocab.SaysTime(c.Label) {
			continue
		}
		q := findings.Query{
			ID: caseQuestion, Where: t.HeaderPlace(i), Text: fmt.Sprintf("The same pairs of sites come again for each %q. Which rows count?", c.Header),
			Choices: append(findings.Named(cases...), findings.Choice{Value: allCases, Label: "All of them, added up"}),
		}
		if t.FollowsTemplate() || !regular && !likely {
			q.Assumed, q.Severity = allCases, model.Warning
		}
		if series != nil {
			offerForecast(&q, series, settings, likely)
		}
		t.Add(i, "")
		c.Questioned, t.RepeatsExplained = true, true
		switch answer := log.Ask(q); {
		case answer == years.Answer && series != nil:
			t.Set(i, schema.Year)
			t.RepeatsExplained = false
		case answer != "" && answer != allCases:
			t.Keep(func(row int) bool { name := t.Text(row, i); return name == answer || name == "" })
			t.RepeatsExplained = false
		}
		return
	}
}

// casesIn returns a column's values, and reports whether most pairs of sites come under several of them.
func casesIn(t *table.Table, column int) (cases []string, regular bool) {
	from, to := t.ColumnOf(heading.From), t.ColumnOf(heading.To)
	firstCase, repeats := map[[2]grid.Cell]string{}, 0
	for _, row := range t.Body {
		name, pair := t.Text(row, column), [2]grid.Cell{t.At(row, from), t.At(row, to)}
		if name == "" {
			continue
		}
		if len(cases) < maxCases && !slices.Contains(cases, name) {
			cases = append(cases, name)
		}
		if first, seen := firstCase[pair]; !seen {
			firstCase[pair] = name
		} else if first != name {
			repeats++
		}
	}
	return cases, 10*repeats >= 4*len(t.Body) && 10*len(t.Body) >= 6*len(firstCase)*len(cases)
}
