package rows

import (
	"fmt"

	"trunkline/importers/internal/samples"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// summarises reports whether a cell among times labels a row of totals or statistics, as dashboards append them.
func summarises(text string) bool {
	return !values.IsMoment(text) && !values.LooksNumeric(text) && (vocab.IsTotal(text) || vocab.StatisticIn(text) != "")
}

// readSeries reads a row for each time and a column for each pair of sites.
func readSeries(a *appender) {
	t := a.t
	if !a.require(schema.Figure) {
		return
	}
	var rows []int
	for _, row := range t.Body {
		if text, filled := t.FirstText(row); summarises(text) || filled == 1 && !values.IsMoment(text) && !values.LooksNumeric(text) {
			t.Remarks = append(t.Remarks, row)
		} else {
			rows = append(rows, row)
		}
	}
	a.fills(heading.From, heading.To, heading.Demand)
	how := a.log.Ask(samples.Query(fmt.Sprintf("It has %s of each pair's traffic.", values.Counted(len(rows), "sample"))))
	ends, columns := newEndResolver(a), figureColumns(a)
	for _, c := range columns {
		from, to, ok := vocab.PairIn(t.Columns[c.Index].Label)
		if !ok {
			a.log.OfColumn(model.Error, c.Index, `%q names no pair of sites. Head it like "Oslo - Bergen", or leave it out.`, c.Header)
			continue
		}
		var figures []float64
		for _, row := range rows {
			if value, err := c.Number(row); err != nil {
				a.reject(c, row, -1, err)
			} else if value.Filled {
				figures = append(figures, value.Value)
			}
		}
		from, _ = ends.resolve(from, t.HeaderRow, c.Index)
		to, _ = ends.resolve(to, t.HeaderRow, c.Index)
		if amount := samples.Combine(figures, how); amount.Filled {
			addFigure(a, figure{from, to, amount.Value, rows[0], c.Index})
		}
	}
	reportFigureUnit(columns)
	askDirection(a)
}

// flow tells apart the time series in a list that has a row for each sample.
type flow struct {
	from, to, name string
	direction      model.Direction
	// nth counts the rows of one pair and time, such as one for each class of service.
	nth int
}

// combineSamples makes one demand of the rows that measure the same traffic at different times.
func combineSamples(a *appender) {
	t, demands := a.t, a.network.Demands
	var times []int
	for i, c := range t.Columns {
		if c.Field == schema.Time {
			times = append(times, i)
		}
	}
	if len(times) == 0 {
		return
	}
	type moment struct {
		flow
		time string
	}
	seen, first, figures := map[moment]int{}, map[flow]int{}, map[int][]float64{}
	dropped, forecasts := make([]bool, len(demands)), map[int][][]float64{}
	for at := a.batch.Start; at < len(demands); at++ {
		d := &demands[at]
		when := moment{flow: flow{from: d.From, to: d.To, name: d.Name, direction: d.Direction}}
		for _, column := range times {
			when.time += t.Text(a.rowOf(at), column)
		}
		series := when.flow
		series.nth = seen[when]
		seen[when]++
		_, dropped[at] = first[series]
		if !dropped[at] {
			first[series] = at
		}
		if d.Amount.Filled {
			figures[first[series]] = append(figures[first[series]], d.Amount.Value)
		}
		if len(d.Forecast) > 0 {
			forecasts[first[series]] = append(forecasts[first[series]], d.Forecast)
		}
	}
	if len(first) == a.count() {
		return
	}
	q := samples.Query(fmt.Sprintf("The same pairs of sites come again for each %q, so its %d rows are samples of %s.", t.Columns[times[0]].Header, a.count(), values.Counted(len(first), "demand")))
	q.Where = t.HeaderPlace(times[0])
	how := a.log.Ask(q)
	for _, at := range first {
		demands[at].Amount = samples.Combine(figures[at], how)
		demands[at].Forecast = combineForecasts(forecasts[at], how)
	}
	a.drop(func(at int) bool { return dropped[at] })
}
