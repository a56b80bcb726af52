package importers

import (
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// circuitCount is a column that counts circuits: of the rate that heads it, such as 10GE, or else of the row's own.
type circuitCount struct {
	*column
	gbps float64
}

func (r *rowReader) circuitCounts() []circuitCount {
	var counts []circuitCount
	for i, c := range r.t.Columns {
		if c.Field != layout.Circuits {
			continue
		}
		gbps, rated := values.RateIn(c.Header)
		counts = append(counts, circuitCount{r.newColumn(i, model.Column{Name: layout.Circuits, Kind: model.CapacityKind}, ""), gbps})
		if r.fills(layout.Demand); rated {
			r.say(model.Note, r.t.headerPlace(i), "%q counts circuits of %s Gbit/s, which add up to one demand for each row.", c.Header, values.Format(gbps))
		} else {
			r.say(model.Note, r.t.headerPlace(i), "%q multiplies each row's demand. Blank is 1.", c.Header)
		}
	}
	return counts
}

func (r *rowReader) applyCircuitCounts(counts []circuitCount, row, at int) {
	amount := &r.network.Demands[at].Amount
	for _, c := range counts {
		cell := r.t.At(row, c.index)
		count, unit, err := r.quantity(c.column, cell, row)
		if _, rated := values.RateIn(cell.Text); rated && c.gbps > 0 && unit.Gbps > 0 {
			c.gbps = unit.Gbps // "40 Gbps" among the counts is no count
		}
		factor := 1.0
		if err == nil && c.gbps > 0 {
			factor, err = r.rateFactor(c.column, values.Unit{Gbps: 1})
		}
		switch {
		case err != nil:
			r.reject(c.column, row, at, err)
		case c.gbps > 0:
			*amount = model.Some(amount.Value + values.Scale(count.Value, c.gbps*factor))
		default:
			amount.Value = values.Scale(amount.Value, count.Or(1))
		}
	}
}
