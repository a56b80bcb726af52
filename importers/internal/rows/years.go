package rows

import (
	"maps"
	"slices"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/samples"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/years"
	"trunkline/model"
	"trunkline/model/heading"
)

// yearlyFigures holds the traffic of some rows of the network, by row and year.
type yearlyFigures map[int]map[int]float64

func (f yearlyFigures) add(at, year int, figure model.Optional) {
	if f[at] == nil {
		f[at] = map[int]float64{}
	}
	if figure.Filled {
		f[at][year] = figure.Value
	}
}

// ReadYears appends the rows of tables that each have the traffic of one year, as demands with a forecast.
func ReadYears(in *Input, tables []*table.Table) *draft.Batch {
	a := newAppender(in, tables[0], model.DemandsTable)
	var all []int
	for _, t := range tables {
		a.fills(Read(in, t).Written...)
		all = append(all, t.Year)
	}
	joinYears(a, years.NewSeries(all), func(origin draft.Origin) int { return origin.Table.Year })
	return a.batch
}

// joinYearRows makes one demand of the rows that a column of years tells apart.
func joinYearRows(a *appender) {
	column := a.t.ColumnOf(schema.Year)
	if column < 0 {
		return
	}
	yearOfRow := map[int]int{}
	for at := a.batch.Start; at < len(a.network.Demands); at++ {
		row := a.rowOf(at)
		year, isYear := years.OfCell(a.t.Text(row, column))
		if !isYear {
			a.log.OfCell(model.Error, a.t.Where(row, column), model.DemandsTable, schema.Year, "the row names no year. Write it like 2027, or like 2 for the plan's second year.")
			return
		}
		yearOfRow[row] = year
	}
	all := slices.Compact(slices.Sorted(maps.Values(yearOfRow)))
	if series := years.NewSeries(all); series != nil {
		joinYears(a, series, func(origin draft.Origin) int { return yearOfRow[origin.Row] })
	} else if len(all) > 1 {
		a.log.OfColumn(model.Error, column, "its years run from %d to %d, which is more than a plan can cover. Write them all in one way.", all[0], all[len(all)-1])
	}
}

// joinYears keeps one of the new rows that differ only in their year and amount, and gives it the amounts of all.
func joinYears(a *appender, series years.Series, yearOf func(draft.Origin) int) {
	type occurrence struct {
		cells string
		count int // a year, or the number of like rows before it in its year
	}
	seen, first, figures := map[occurrence]int{}, map[occurrence]int{}, yearlyFigures{}
	for at := a.batch.Start; at < len(a.network.Demands); at++ {
		cells, year := cellsButAmount(a.network, at), yearOf(a.in.Draft.Origins[model.DemandsTable][at])
		demand := occurrence{cells, seen[occurrence{cells, year}]}
		seen[occurrence{cells, year}]++
		if _, known := first[demand]; !known {
			first[demand] = at
		}
		figures.add(first[demand], year, a.network.Demands[at].Amount)
	}
	fillForecasts(a, series, figures)
	a.drop(func(at int) bool { return figures[at] == nil })
}

func cellsButAmount(n *model.Network, at int) string {
	var cells []string
	for _, column := range model.DemandsTable.Columns() {
		if column.Name != heading.Demand {
			cells = append(cells, n.Cell(model.DemandsTable, at, column.Name))
		}
	}
	return strings.Join(cells, "\x00")
}

// fillForecasts gives demands their traffic of each year, and has the plan cover those years.
func fillForecasts(a *appender, series years.Series, figures yearlyFigures) {
	a.fills(heading.Forecast)
	var lapsed, late []string
	for _, at := range slices.Sorted(maps.Keys(figures)) {
		demand := &a.network.Demands[at]
		if series.Fill(demand, figures[at]) {
			lapsed = append(lapsed, demand.From+" to "+demand.To)
		}
		if _, given := figures[at][series[0]]; !given && len(figures[at]) > 0 {
			late = append(late, demand.From+" to "+demand.To)
		}
	}
	if len(late) > 0 {
		a.log.OfTable(model.Note, "some traffic has no figure for %s, and is read as beginning later: %s.", years.Name(series[0]), values.QuoteSome(late, 4))
	}
	if len(lapsed) > 0 && !a.t.Has(schema.Figure) { // a matrix leaves its zeros out
		a.log.OfTable(model.Warning, "some traffic has no figure for a year after it begins, and is read as 0 then: %s. Fill in the figure if it goes on.", values.QuoteSome(lapsed, 4))
	}
	settings, first := &a.network.Settings, years.Name(series[0])
	switch {
	case !settings.Years.Filled:
		settings.Years = model.Some(float64(series.Span()))
		a.log.OfTable(model.Note, "its traffic is a forecast, so Years is set to %d, and the plan begins with %s. Set a Discount rate to value later payments less.", series.Span(), first)
	case settings.YearCount() < series.Span():
		a.log.OfTable(model.Warning, "its forecast has %d years from %s on, but Years is %s, so the later ones are not planned for.", series.Span(), first, settings.Years)
	default:
		a.log.OfTable(model.Note, "its traffic is a forecast, which begins with %s as the plan's year 1.", first)
	}
}

// raiseTo gives a demand, in each year, the larger of its own traffic and another's.
func raiseTo(a *appender, demand, other *model.Demand) {
	settings := a.network.Settings
	growth, othersGrowth := demand.Growth.Or(settings.Growth.Value), other.Growth.Or(settings.Growth.Value)
	years := 1 + max(len(demand.Forecast), len(other.Forecast))
	// The Years and Growth that will count may be yet to come, so the result cannot be exact for all of them.
	if demand.Growth != other.Growth || len(demand.Forecast) != len(other.Forecast) {
		a.log.OfTable(model.Warning, "some rows that become one demand differ in their Growth, or in how many years their Forecast has. "+
			"The demand gets the largest figure of each year that is given, and then the fastest growth. Check its Forecast.")
	}
	if years > 1 {
		settings.Years = model.Some(float64(years))
		own, others := demand.Amounts(settings)[1:], other.Amounts(settings)[1:]
		for year := range own {
			own[year] = max(own[year], others[year])
		}
		demand.Forecast = own
		a.fills(heading.Forecast)
	}
	if othersGrowth > growth {
		demand.Growth = other.Growth
	}
	demand.Amount.Value = max(demand.Amount.Value, other.Amount.Value)
}

// combineForecasts makes one forecast of those that the samples of a demand have, year by year.
func combineForecasts(forecasts [][]float64, how string) []float64 {
	var combined []float64
	for year := 0; ; year++ {
		var figures []float64
		for _, forecast := range forecasts {
			if year < len(forecast) {
				figures = append(figures, forecast[year])
			}
		}
		if len(figures) == 0 {
			return combined
		}
		combined = append(combined, samples.Combine(figures, how).Value)
	}
}
