package settle

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/merge"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/years"
	"trunkline/model"
	"trunkline/model/heading"
)

// usuallyAgain is the share of rows that must repeat a demand for a column of years to be a forecast, and not the year in which each circuit begins.
const usuallyAgain = 0.2

// offerForecast puts a forecast first among the answers. If likely, it assumes that, unless years are missing or Years is a typed 1.
// The figures could be history, so only settings that ask for several years leave no doubt.
func offerForecast(q *findings.Query, series years.Series, settings model.Settings, likely bool) {
	label := fmt.Sprintf("Each in its own year, as a forecast from %s to %s", years.Name(series[0]), years.Name(series[len(series)-1]))
	if !series.Whole() {
		label += ", with the years between on a straight line"
	}
	q.Choices = slices.Insert(q.Choices, 0, findings.Choice{Value: years.Answer, Label: label})
	switch {
	case !likely || !series.Whole():
	case settings.YearCount() > 1:
		q.Assumed, q.Severity = years.Answer, model.Note
	case !settings.Years.Filled:
		q.Assumed, q.Severity = years.Answer, model.Warning
	}
}

// mayHoldYears reports whether nothing else already says when a table's traffic is.
func mayHoldYears(t *table.Table) bool {
	forecast := t.ColumnOf(heading.Forecast)
	return !t.OfOneYear && t.Combining != years.Answer && !t.Has(schema.Time) && (forecast < 0 || !t.Columns[forecast].Filled)
}

// yearsOfColumns returns the years of a table that has a column of traffic for each, or nil.
func yearsOfColumns(t *table.Table) years.Series {
	if !mayHoldYears(t) || t.Has(schema.Circuits) {
		return nil
	}
	var headers []string
	for _, c := range t.Columns {
		if c.Field == heading.Demand || c.Rival == heading.Demand {
			headers = append(headers, c.Header)
		}
	}
	return years.OfLabels(headers)
}

// yearsOfRows returns the years that a column of years gives to every pair of sites, or nil.
// again is the share of rows whose demand has come in another year. Circuits of different names are different demands.
func yearsOfRows(t *table.Table, column int) (series years.Series, again float64) {
	if !mayHoldYears(t) || !years.Heads(t.Columns[column].Label) {
		return nil, 0
	}
	var all []int
	firstYear := map[[3]string]int{}
	for _, row := range t.Body {
		pair := pairIn(t, row)
		if pair[0] == "" || pair[1] == "" { // a total or a remark
			continue
		}
		year, isYear := years.OfCell(t.Text(row, column))
		if !isYear {
			return nil, 0
		}
		if !slices.Contains(all, year) {
			all = append(all, year)
		}
		demand := [3]string{values.Fold(pair[0]), values.Fold(pair[1]), t.Text(row, t.ColumnOf(heading.Name))}
		if first, seen := firstYear[demand]; !seen {
			firstYear[demand] = year
		} else if first != year {
			again++
		}
	}
	return years.NewSeries(all), again / float64(max(1, len(t.Body)))
}

func pairIn(t *table.Table, row int) [2]string {
	return [2]string{t.Text(row, t.ColumnOf(heading.From)), t.Text(row, t.ColumnOf(heading.To))}
}

// YearTables finds tables of traffic whose names or titles differ only in a year, and asks whether they are a forecast.
// If so, it gives each its year, and returns them.
func YearTables(tables []*table.Table, settings model.Settings, log *findings.Log) []*table.Table {
	dated, labels := datedTables(tables)
	series := years.OfLabels(labels)
	if series == nil {
		return nil
	}
	scope, repeat, oneFile := log.For(dated[1]), repeatPairs(dated), dated[0].File == dated[1].File
	if !repeat && scope.Given(merge.OverlapQuestion) != years.Answer { // they add circuits, rather than restate the traffic
		return nil
	}
	q := findings.Query{
		ID: merge.OverlapQuestion, Choices: merge.OverlapChoices(), Severity: model.Warning,
		Text: fmt.Sprintf("It overlaps %s: there is a table of traffic for each of %s. How do they count?", dated[0].Place(), values.QuoteSome(labels, 4)),
	}
	if !oneFile {
		q.Assumed = q.Choices[0].Value // as for any other file that repeats an earlier one
	}
	offerForecast(&q, series, settings, true)
	if scope.Ask(q) != years.Answer {
		return nil
	}
	for i, t := range dated {
		t.Year, _, _ = years.In(labels[i])
		t.OfOneYear = true
	}
	return dated
}

// datedTables returns the tables of traffic that name a year, each with the text that does.
func datedTables(tables []*table.Table) (dated []*table.Table, labels []string) {
	for _, t := range table.WithRole(tables, schema.Demands, schema.TrafficMatrix) {
		own := t.Name
		if t.Shared { // its sheet's name is that of other tables too
			own = ""
		}
		titles := slices.DeleteFunc(t.Titles(), func(title string) bool { return title == t.Stem() })
		texts := []string{own, strings.Join(titles, " "), t.Stem()}
		at := slices.IndexFunc(texts, func(text string) bool { _, _, found := years.In(text); return found })
		if at >= 0 && len(t.Body) > 0 && mayHoldYears(t) && yearsOfColumns(t) == nil {
			dated, labels = append(dated, t), append(labels, values.Clean(texts[at]))
		}
	}
	return dated, labels
}

// repeatPairs reports whether each table has most of the pairs of sites that the shortest has. A matrix has them all.
func repeatPairs(tables []*table.Table) bool {
	lists := table.WithRole(tables, schema.Demands)
	if len(lists) == 0 {
		return true
	}
	shortest := slices.MinFunc(lists, func(a, b *table.Table) int { return len(a.Body) - len(b.Body) })
	return !slices.ContainsFunc(lists, func(t *table.Table) bool {
		listed, repeated := map[[2]string]bool{}, 0
		for _, row := range t.Body {
			listed[pairIn(t, row)] = true
		}
		for _, row := range shortest.Body {
			if pair := pairIn(shortest, row); listed[pair] || listed[[2]string{pair[1], pair[0]}] {
				repeated++
			}
		}
		return 2*repeated <= len(shortest.Body)
	})
}
