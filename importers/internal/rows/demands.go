package rows

import (
	"slices"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/formats"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/samples"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/years"
	"trunkline/model"
	"trunkline/model/heading"
)

// demandReader reads a list of demands.
type demandReader struct {
	rows    *appender
	amounts []*cells.Column
	counts  []circuitCount
	figures []float64
	yearly  yearlyFigures // where the amounts are a column for each year
}

// circuitCount is a column that counts circuits: of the rate that heads it, such as 10GE, or else of the row's own.
type circuitCount struct {
	column *cells.Column
	gbps   float64
}

func readDemands(a *appender) {
	t := a.t
	packets := slices.IndexFunc(t.Columns, func(c table.Column) bool { return values.CountsPackets(c.Header) })
	if packets >= 0 && !t.Has(heading.Demand) && !t.Has(schema.Circuits) {
		t.Columns[packets].Questioned = true
		a.log.OfTable(model.Error, "%q counts packets, which are no bit rate, and no other column is the traffic. Export the traffic in bit/s.", t.Columns[packets].Header)
		return
	}
	if !a.require(heading.From, heading.To) || !t.Has(schema.Circuits) && !a.require(heading.Demand) {
		return
	}
	protection := newProtectionReader(a)
	r := newDemandReader(a)
	from, to, time := t.ColumnOf(heading.From), t.ColumnOf(heading.To), t.ColumnOf(schema.Time)
	ends, sifter := newEndResolver(a, from, to), newPairSifter(a)
	a.in.Draft.Expect(model.DemandsTable, len(t.Body))
	for _, row := range t.Body {
		if time >= 0 && summarises(t.Text(row, time)) {
			t.Remarks = append(t.Remarks, row)
			continue
		}
		if sifter.skips(row) || a.full() {
			continue
		}
		at := a.add(row, nil)
		protection.read(row, at)
		demand := &a.network.Demands[at]
		demand.Amount = r.countCircuits(r.amount(row, at), row, at)
		demand.From, _ = ends.resolve(demand.From, row, from)
		demand.To, _ = ends.resolve(demand.To, row, to)
	}
	if r.yearly != nil {
		fillForecasts(a, r.years(), r.yearly)
	}
	combineSamples(a)
	joinYearRows(a)
	askRepeats(a)
	askDirection(a)
}

func newDemandReader(a *appender) *demandReader {
	r := &demandReader{rows: a}
	if a.t.Combining == years.Answer {
		r.yearly = yearlyFigures{}
	}
	if hops := slices.IndexFunc(a.t.Columns, func(c table.Column) bool { return c.Header == formats.HopLimitsColumn }); hops >= 0 && a.t.Origin == grid.Exact {
		if appliesHopLimits(a, hops) {
			a.t.Set(hops, heading.MaxHops)
		}
		a.copyColumns(heading.Demand, heading.Protection, heading.Backup, formats.HopLimitsColumn)
	} else {
		a.copyColumns(heading.Demand, heading.Protection, heading.Backup)
	}
	a.fills(heading.Demand)
	for i, c := range a.t.Columns {
		switch c.Field {
		case heading.Demand:
			r.amounts = append(r.amounts, a.columnAs(i, a.t.Role.Field(heading.Demand), c.Unit))
		case schema.Circuits:
			gbps, rated := values.RateIn(c.Header)
			r.counts = append(r.counts, circuitCount{a.in.Cells.Column(a.t, i, model.Column{Name: schema.Circuits, Kind: model.CapacityKind}, ""), gbps})
			if rated {
				a.log.OfColumn(model.Note, i, "%q counts circuits of %s Gbit/s, which add up to one demand for each row.", c.Header, values.Format(gbps))
			} else {
				a.log.OfColumn(model.Note, i, "%q multiplies each row's demand. Blank is 1.", c.Header)
			}
		}
	}
	if len(r.amounts) > 3 { // samples share one unit, which is reported once
		a.columns = slices.DeleteFunc(a.columns, func(c *cells.Column) bool { return slices.Contains(r.amounts[1:], c) })
	}
	return r
}

func appliesHopLimits(a *appender, column int) bool {
	if !a.t.Columns[column].Filled || a.in.HopLimits {
		return a.in.HopLimits
	}
	q := findings.Query{
		ID: "hop-limits", Text: "Its hop limits belong to SNDlib's model files. Do they apply?", Assumed: "ignore",
		Choices: findings.Choices("ignore", "Ignore them", "apply", "Apply them"),
	}
	if !a.log.Interactive && a.log.Given(q.ID) == "" {
		a.log.OfTable(model.Note, "hop limits belong to SNDlib's model files, and are ignored. Give --hop-limits to apply them.")
	}
	return a.log.Ask(q) == "apply"
}

func (r *demandReader) years() years.Series {
	headers := make([]string, len(r.amounts))
	for i, c := range r.amounts {
		headers[i] = c.Header
	}
	return years.OfLabels(headers)
}

func (r *demandReader) amount(row, at int) model.Optional {
	r.figures = r.figures[:0]
	for _, c := range r.amounts {
		switch figure, err := c.Number(row); {
		case err != nil:
			r.rows.reject(c, row, at, err)
		case r.yearly != nil:
			year, _, _ := years.In(c.Header)
			r.yearly.add(at, year, figure)
		case figure.Filled:
			r.figures = append(r.figures, figure.Value)
		}
	}
	return samples.Combine(r.figures, r.rows.t.Combining)
}

func (r *demandReader) countCircuits(amount model.Optional, row, at int) model.Optional {
	for _, c := range r.counts {
		count, unit, err := c.column.Quantity(row)
		if _, rated := values.RateIn(r.rows.t.At(row, c.column.Index).Text); rated && c.gbps > 0 && unit.Gbps > 0 {
			c.gbps = unit.Gbps // "40 Gbps" among the counts is no count
		}
		factor := 1.0
		if err == nil && c.gbps > 0 {
			factor, err = c.column.RateFactor(values.Unit{Gbps: 1})
		}
		switch {
		case err != nil:
			r.rows.reject(c.column, row, at, err)
		case c.gbps > 0:
			amount = model.Some(amount.Value + values.Scale(count.Value, c.gbps*factor))
			if len(r.rows.network.Demands[at].Forecast) > 0 {
				r.rows.log.OfColumn(model.Warning, r.rows.t.ColumnOf(heading.Forecast), "the forecast is read as each row's whole traffic, and not as a count of circuits. If it counts them, multiply it by their rate.")
			}
		default:
			amount.Value = values.Scale(amount.Value, count.Or(1))
			forecast := r.rows.network.Demands[at].Forecast
			for year := range forecast {
				forecast[year] = values.Scale(forecast[year], count.Or(1))
			}
		}
	}
	return amount
}
