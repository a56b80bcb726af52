package classify

import (
	"slices"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// timeColumn returns the column that says when each row was measured, or -1.
func timeColumn(t *table.Table) int {
	best := -1
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		c := &t.Columns[i]
		if c.Field != "" || t.Fullness(i) < 0.8 || len(c.Sample) < 2 || c.Share(func(text string) bool { return text == c.Sample[0] }) == 1 {
			continue
		}
		headed := vocab.SaysTime(c.Label)
		counts := headed && len(vocab.BareWords(c.Label)) <= 2 && c.Score(schema.Demands, schema.Demands.Field(heading.Demand)) == 0 && c.Share(vocab.IsYear) < 1
		if (counts || c.Share(values.IsMoment) > 0.6) && (best < 0 || c.Variety() > t.Columns[best].Variety()) {
			best = i
		}
	}
	return best
}

// pairsRecur reports whether a good part of the rows repeat the ends of an earlier one.
func pairsRecur(t *table.Table) bool {
	from, to := t.ColumnOf(heading.From), t.ColumnOf(heading.To)
	pairs := map[[2]string]bool{}
	for _, row := range t.Body {
		pairs[[2]string{t.At(row, from).Text, t.At(row, to).Text}] = true
	}
	return from >= 0 && to >= 0 && 4*len(pairs) <= 3*len(t.Body)
}

// assignSeriesColumns finds what tells apart the rows of one pair: a time, or a statistic.
func assignSeriesColumns(t *table.Table) {
	moment := timeColumn(t)
	statistic := slices.IndexFunc(t.Columns, func(c table.Column) bool {
		named := c.Share(func(text string) bool { return !values.LooksNumeric(text) && vocab.StatisticIn(text) != "" })
		return c.Field == "" && named > 0.6 && c.Share(func(text string) bool { return text == c.Sample[0] }) < 1
	})
	if moment < 0 && statistic < 0 || !pairsRecur(t) {
		return
	}
	if statistic >= 0 {
		t.Set(statistic, schema.Statistic)
	}
	if moment >= 0 && !namesCircuits(t) {
		t.Set(moment, schema.Time)
		for i := range t.Columns { // a date beside the time of day
			if c := &t.Columns[i]; c.Field == "" && c.Share(values.IsMoment) > 0.6 {
				t.Add(i, schema.Time)
			}
		}
	}
}

// namesCircuits reports whether each row is a circuit of its own, so that its date is that of an order and not of a sample.
func namesCircuits(t *table.Table) bool {
	return slices.ContainsFunc(candidates(t, schema.Demands), func(c candidate) bool {
		return c.field == heading.Name && c.score >= vocab.Faint && t.Unique(c.column)
	})
}

// isSeries finds a dashboard's export, with a row for each time and a column for each pair of sites.
func isSeries(t *table.Table, known names) bool {
	figures, pairs := 0, 0
	moment := timeColumn(t)
	if moment < 0 && len(t.Columns) > 0 && t.Columns[0].Share(values.IsMoment) == 1 {
		moment = 0
	}
	for _, i := range t.FreeColumns(true) {
		if i == moment {
			continue
		}
		figures++
		if from, to, ok := vocab.PairIn(t.Columns[i].Label); ok && (known.has(from) || known.has(to) || vocab.Joiners[0].MatchString(t.Columns[i].Label)) {
			pairs++
		}
	}
	return moment >= 0 && 2*pairs >= max(1, figures)
}

func assignSeries(t *table.Table) {
	if len(t.Columns) == 0 {
		return
	}
	t.Set(max(timeColumn(t), 0), schema.Time)
	for i, c := range t.Columns {
		_, _, paired := vocab.PairIn(c.Label)
		switch {
		case c.Field != "":
		case paired:
			t.Set(i, schema.Figure)
		case c.Share(values.IsMoment) > 0.6:
			t.Add(i, schema.Time)
		case vocab.IsTotal(c.Label):
			t.Columns[i].Consulted = true
		}
	}
}
