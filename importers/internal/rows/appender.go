package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// appender copies a table's cells into new rows of the network, for any kind of reader.
type appender struct {
	in      *Input
	t       *table.Table
	log     findings.Scope
	network *model.Network
	batch   *draft.Batch
	// columns are all that the table's reader uses, and copied those that fill a cell by themselves.
	columns, copied []*cells.Column
	// rates are sums that wait for the length, capacity or term that multiplies them.
	rates []pendingSum
}

type pendingSum struct {
	cells.Sum
	column  *cells.Column
	row, at int
}

func newAppender(in *Input, t *table.Table, target model.Table) *appender {
	network := in.Draft.Network
	return &appender{in: in, t: t, log: in.Log.For(t), network: network, batch: &draft.Batch{Table: t, Target: target, Start: network.Rows(target)}}
}

func (a *appender) count() int { return a.network.Rows(a.batch.Target) - a.batch.Start }

// column returns a reader for the first column of a field, or nil.
func (a *appender) column(field string) *cells.Column {
	index := a.t.ColumnOf(field)
	if index < 0 {
		return nil
	}
	if at := slices.IndexFunc(a.columns, func(c *cells.Column) bool { return c.Index == index }); at >= 0 {
		return a.columns[at]
	}
	return a.columnAs(index, a.t.Role.Field(field), a.t.Columns[index].Unit)
}

func (a *appender) columnAs(index int, field model.Column, unit string) *cells.Column {
	c := a.in.Cells.Column(a.t, index, field, unit)
	a.columns = append(a.columns, c)
	return c
}

// copyColumns makes [appender.add] copy the template's fields, every sum and the user's own columns, but for some fields.
func (a *appender) copyColumns(except ...string) {
	known := a.batch.Target.Columns()
	for i, c := range a.t.Columns {
		field := a.t.Role.Field(c.Field)
		isKnown := slices.ContainsFunc(known, func(column model.Column) bool { return column.Name == c.Field })
		switch {
		case slices.Contains(except, cmp.Or(c.Field, c.Header)) && (c.Field != "" || !cells.HoldsScheme(c.Header)):
			continue
		case c.Field == "" && c.Header != "" && (c.Filled || a.t.Verbatim):
			field = model.Column{Name: a.listOwnColumn(c.Header, known), Extra: true}
		case !isKnown && field.Kind != model.MoneyKind:
			continue
		}
		a.copied = append(a.copied, a.columnAs(i, field, c.Unit))
		if field.Extra || isKnown {
			a.fills(field.Name)
		}
	}
}

// listOwnColumn returns the name under which a column is kept. In an older template it keeps that of a newer column, and waits to be confirmed.
func (a *appender) listOwnColumn(name string, known []model.Column) string {
	at := slices.IndexFunc(known, func(column model.Column) bool { return column.Name == name })
	if at >= 0 && (known[at].Since == 0 || !a.t.Verbatim || slices.Contains(a.batch.Written, name) || a.t.Has(name) || a.batch.Start > 0) {
		name += " (unused)"
	}
	n, target := a.network, a.batch.Target
	if !slices.Contains(n.ExtraColumns[target], name) {
		if n.ExtraColumns == nil {
			n.ExtraColumns = map[model.Table][]string{}
		}
		n.ExtraColumns[target] = append(n.ExtraColumns[target], name)
	}
	return name
}

func (a *appender) fills(fields ...string) {
	for _, field := range fields {
		if !slices.Contains(a.batch.Written, field) {
			a.batch.Written = append(a.batch.Written, field)
		}
	}
}

// require reports whether the table has the columns without which its rows mean nothing.
func (a *appender) require(fields ...string) bool {
	missing := slices.DeleteFunc(fields, a.t.Has)
	if len(missing) > 0 {
		a.log.OfTable(model.Error, "it is read as %s, but no column is the %s. Head a column so, or correct the mapping. The headers are %s.",
			a.t.Role, strings.Join(missing, " or "), values.QuoteSome(a.t.Headers(), 12))
	}
	return len(missing) == 0
}

// full reports that the target has all the rows it may have.
func (a *appender) full() bool {
	if a.network.Rows(a.batch.Target) < grid.MaxRows {
		return false
	}
	a.log.OfTable(model.Error, "%v.", grid.ErrTooManyRows)
	return true
}

// add appends a row, fills it from a row of the table, and returns its index. Of columns for bands of distance, only those of one count.
func (a *appender) add(row int, band *values.Band) int {
	at := a.in.Draft.AddRow(a.batch.Target, draft.Origin{Table: a.t, Row: row, Column: -1})
	a.checkOverflow(row)
	for _, c := range a.copied {
		if own := a.t.Columns[c.Index].Band; a.t.At(row, c.Index).Text == "" || own != nil && (band == nil || *own != *band) {
			continue
		}
		if err := a.copyCell(c, row, at); err != nil {
			a.reject(c, row, at, err)
		}
	}
	return at
}

func (a *appender) copyCell(c *cells.Column, row, at int) error {
	if c.Field.Kind != model.MoneyKind {
		text, err := c.Text(row)
		if err != nil || text == "" {
			return err
		}
		return a.network.SetCell(a.batch.Target, at, c.Field.Name, text)
	}
	sum, err := c.Sum(row)
	switch {
	case err != nil || sum.Field == "":
	case rateTotals[sum.Field] != "":
		a.rates = append(a.rates, pendingSum{sum, c, row, at})
	default:
		a.addMoney(at, sum.Field, sum.Amount)
	}
	return err
}

// checkOverflow finds the row of a CSV file whose cells have shifted, because a value held the separator.
func (a *appender) checkOverflow(row int) {
	t := a.t
	if t.Origin != grid.Delimited || t.HeaderRow < 0 {
		return
	}
	last := len(t.Rows[row]) - 1
	for last > 0 && (t.Columns[last].Added || t.Rows[row][last].Blank()) {
		last--
	}
	if c := &t.Columns[last]; c.Label == "" && c.Field == "" && last >= t.Widths[t.HeaderRow] {
		c.Questioned = true
		a.log.OfCell(model.Error, t.Where(row, last), a.batch.Target, c.Header,
			fmt.Sprintf("the row has more cells than the header. If a value holds a %q, put it in quotation marks; otherwise give the column a header.", string(t.Separator)))
	}
}

// reject reports a cell that cannot be read. If it has a row in the network, its text stays there in a column of the user's own.
func (a *appender) reject(c *cells.Column, row, at int, err error) {
	a.log.OfCell(model.Error, a.t.Where(row, c.Index), a.batch.Target, c.Field.Name, err.Error()+".")
	if at >= 0 {
		a.set(at, "Unread "+c.Field.Name, a.t.At(row, c.Index).Text)
	}
}

// set fills a cell with text that is known to suit it.
func (a *appender) set(at int, field, text string) {
	_ = a.network.SetCell(a.batch.Target, at, field, text)
	a.fills(field)
}

func (a *appender) number(at int, field string) model.Optional {
	text := a.network.Cell(a.batch.Target, at, field)
	if text == "" {
		return model.Optional{}
	}
	value, err := strconv.ParseFloat(text, 64)
	return model.Optional{Value: value, Filled: err == nil}
}

func (a *appender) addMoney(at int, field string, amount float64) {
	a.set(at, field, values.Format(a.number(at, field).Value+amount))
}

// drop deletes some of the new rows.
func (a *appender) drop(test func(at int) bool) {
	a.in.Draft.DropRows(a.batch.Target, func(at int) bool { return at >= a.batch.Start && test(at) })
}

// rowOf returns the table's row that one of the network's came from.
func (a *appender) rowOf(at int) int { return a.in.Draft.Origins[a.batch.Target][at].Row }
