package rows

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// itemReader reads a price list.
type itemReader struct {
	rows       *appender
	t          *table.Table
	name, size int
	// template says that the headers are the template's. There a blank capacity is a
	// mistake, where in a vendor's list it is a rack kit or a heading.
	template bool

	derived, sizeless []string
}

func readItems(a *appender) {
	t := a.t
	if !t.Has(heading.Capacity) && !a.require(heading.Item) {
		return
	}
	r := &itemReader{rows: a, t: t, name: t.ColumnOf(heading.Item), size: t.ColumnOf(heading.Capacity)}
	r.template = r.name >= 0 && r.size >= 0 && t.Columns[r.name].HeadedAsTemplate() && t.Columns[r.size].HeadedAsTemplate()
	a.copyColumns()
	a.fills(heading.ExamplePrice) // a real price takes the mark off an example that it updates
	for _, row := range t.Body {
		if !r.skips(row) && !a.full() {
			r.read(row)
		}
	}
	if len(r.derived) > 0 {
		a.log.OfTable(model.Warning, "capacities are read from the descriptions, so check them: %s.", values.QuoteSome(r.derived, 8))
	}
	if len(r.sizeless) > 0 {
		a.log.OfTable(model.Warning, "items with no capacity are left out: %s. Add a Capacity to those that carry traffic, and say under Provides what a card or a chassis brings.", values.QuoteSome(r.sizeless, 8))
	}
	applyRates(a)
	applyTariff(a, r.template)
}

func (r *itemReader) unsized(row int) bool {
	cell := r.t.At(row, r.size)
	return cell.Blank() || !r.template && values.IsPlaceholder(cell.Text)
}

// provides reports whether a row's item brings parts, and so needs no capacity.
func (r *itemReader) provides(row int) bool {
	cell := r.t.At(row, r.t.ColumnOf(heading.Provides))
	return !cell.Blank() && !values.IsPlaceholder(cell.Text)
}

func (r *itemReader) skips(row int) bool {
	t, unsized := r.t, r.unsized(row)
	text, filled := t.FirstText(row)
	total := vocab.IsTotal(text) && (unsized || t.At(row, r.name).Blank() || vocab.IsTotal(t.At(row, r.name).Text) && r.sumsItems(row))
	if total || unsized && (filled == 1 && (!r.template || isRemark(text)) || isComment(text)) {
		t.Remarks = append(t.Remarks, row)
		return true
	}
	return false
}

// sumsItems reports whether a row's capacity is the sum of the items before it.
func (r *itemReader) sumsItems(row int) bool {
	items, sum := r.rows.network.Catalog[r.rows.batch.Start:], 0.0
	for _, item := range items {
		sum += item.Capacity.Value
	}
	figure, _ := values.Cut(r.t.At(row, r.size).Text)
	value, err := figure.Decimal()
	return err == nil && len(items) > 1 && isLast(r.t, row) && math.Abs(value-sum) < 1e-9*sum
}

func (r *itemReader) read(row int) {
	a, t := r.rows, r.t
	gbps, described := 0.0, false
	if r.unsized(row) && !r.template && !r.provides(row) {
		gbps, described = values.RateIn(t.At(row, r.name).Text)
		if !described {
			gbps, described = values.RateIn(descriptionOf(t, row, func(string) bool { return true }))
		}
		if !described {
			text, _ := t.FirstText(row)
			r.sizeless = append(r.sizeless, cmp.Or(t.Text(row, r.name), text))
			return
		}
	}
	for _, band := range bandsOf(t, row) {
		at := a.add(row, band)
		item := &a.network.Catalog[at]
		if item.Name == "" && !r.template {
			item.Name = cmp.Or(item.PartNumber, t.Text(row, r.size))
		}
		if band != nil {
			a.in.Draft.Origins[model.CatalogTable][at].Band = band
		}
		if described {
			r.setCapacity(at, row, gbps)
		}
	}
}

// descriptionOf joins the cells of a row that describe its item, beside its name.
func descriptionOf(t *table.Table, row int, describes func(header string) bool) string {
	var texts []string
	for i, c := range t.Columns {
		if c.Field == "" && describes(c.Header) || c.Field == heading.PartNumber {
			texts = append(texts, t.At(row, i).Text)
		}
	}
	return strings.Join(texts, " ;; ")
}

func (r *itemReader) setCapacity(at, row int, gbps float64) {
	a := r.rows
	c := a.in.Cells.Column(r.t, max(r.name, r.size), schema.Catalog.Field(heading.Capacity), "")
	factor, err := c.RateFactor(values.Unit{Gbps: 1})
	if err != nil {
		a.reject(c, row, at, err)
		return
	}
	a.set(at, heading.Capacity, values.Format(values.Scale(gbps, factor)))
	r.derived = append(r.derived, a.network.Catalog[at].Name+" = "+values.Format(gbps)+" Gbit/s")
}

// bandsOf returns the bands of distance for which a row has a price in a column of their own, or one nil if it has none.
func bandsOf(t *table.Table, row int) []*values.Band {
	var bands []*values.Band
	for i, c := range t.Columns {
		cell := t.At(row, i)
		if c.Band != nil && c.Field != "" && !cell.Blank() && !values.IsPlaceholder(cell.Text) && !slices.ContainsFunc(bands, func(b *values.Band) bool { return *b == *c.Band }) {
			bands = append(bands, c.Band)
		}
	}
	if bands == nil {
		return []*values.Band{nil}
	}
	return bands
}
