package importers

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/formats"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// rowReader appends one table's rows to the network.
type rowReader struct {
	*builder
	t       *table
	target  model.Table
	start   int // the first row that it appends
	columns []*column
	written []string // the target's columns that the table fills, or leaves blank
	skipped []string
	perKm   []lengthCost
}

// column reads one column's cells.
type column struct {
	index       int
	header      string
	field       model.Column
	unit        values.Unit
	unitColumns []int
	mark        values.Mark // settled by the first cell that needs it
	bare        bool        // some number had no unit anywhere
	// The network's unit and the file's in Gbit/s, kept to save parsing them for each cell.
	ownGbps, declaredGbps float64
}

func newRowReader(b *builder, t *table, target model.Table) *rowReader {
	r := &rowReader{builder: b, t: t, target: target, start: b.network.Rows(target)}
	if t.Role.Table() != target || t.Has(layout.Figure) || t.Role == layout.SiteTraffic {
		return r
	}
	known := target.Columns()
	isKnown := func(name string) bool {
		return slices.ContainsFunc(known, func(c model.Column) bool { return c.Name == name })
	}
	for i, c := range t.Columns {
		field, _ := t.Role.Field(c.Field)
		switch {
		case c.Header == formats.HopLimitsColumn && t.Origin == grid.Exact:
			if !r.useHopLimits(c) {
				continue
			}
			field, _ = t.Role.Field("Max hops")
		case c.Field == "" && c.Header != "" && (c.Filled || t.Verbatim):
			field = model.Column{Name: c.Header, Extra: true}
			if isKnown(c.Header) {
				field.Name += " (unused)"
			}
			r.declareExtra(field.Name)
		case !isKnown(c.Field) && field.Kind != model.MoneyKind:
			continue
		}
		r.columns = append(r.columns, r.newColumn(i, field, c.Unit))
		if field.Extra || isKnown(field.Name) {
			r.fills(field.Name)
		}
	}
	return r
}

func (r *rowReader) useHopLimits(c layout.Column) bool {
	if !c.Filled || r.HopLimits {
		return r.HopLimits
	}
	q := query{
		id: "hop-limits", text: "Its hop limits belong to SNDlib's model files. Do they apply?", assumed: "ignore",
		choices: []Choice{{"ignore", "Ignore them"}, {"apply", "Apply them"}},
	}
	if !r.Interactive && r.given(r.t, q.id) == "" {
		r.sayOf(r.t, model.Note, "hop limits belong to SNDlib's model files, and are ignored. Give --hop-limits to apply them.")
	}
	return r.ask(r.t, q) == "apply"
}

func (r *rowReader) declareExtra(name string) {
	n := r.network
	if !slices.Contains(n.ExtraColumns[r.target], name) {
		if n.ExtraColumns == nil {
			n.ExtraColumns = map[model.Table][]string{}
		}
		n.ExtraColumns[r.target] = append(n.ExtraColumns[r.target], name)
	}
}

func (r *rowReader) fills(fields ...string) {
	for _, field := range fields {
		if !slices.Contains(r.written, field) {
			r.written = append(r.written, field)
		}
	}
}

var unitFields = map[values.Dimension][]string{
	values.Rate: {layout.CapacityUnit}, values.Distance: {layout.LengthUnit}, values.Money: {layout.PriceUnit, layout.Currency},
}

func (r *rowReader) newColumn(index int, field model.Column, unit string) *column {
	c := &column{index: index, header: r.t.Columns[index].Header, field: field}
	dimension := layout.DimensionOf(field.Kind)
	c.unit, _ = values.ParseUnit(unit, dimension)
	for _, name := range unitFields[dimension] {
		if at := r.t.ColumnOf(name); at >= 0 {
			c.unitColumns = append(c.unitColumns, at)
		}
	}
	return c
}

// require reports whether the table has the columns without which its rows mean nothing.
func (r *rowReader) require(fields ...string) bool {
	missing := slices.DeleteFunc(fields, r.t.Has)
	if len(missing) > 0 {
		r.sayOf(r.t, model.Error, "it is read as %s, but no column is the %s. Head a column so, or correct the mapping. The headers are %s.",
			r.t.Role, strings.Join(missing, " or "), quoteSome(r.t.Headers(), 12))
	}
	return len(missing) == 0
}

// full reports that the target has all the rows it may have.
func (r *rowReader) full() bool {
	if r.network.Rows(r.target) < grid.MaxRows {
		return false
	}
	r.once(model.Error, r.t.place(), "%v.", grid.ErrTooManyRows)
	return true
}

// addRow appends a row, fills it from a row of the table, and returns its index.
func (r *rowReader) addRow(row, column int) int {
	at := r.network.AddRow(r.target)
	r.origins[r.target] = append(r.origins[r.target], origin{r.t.Table, row, column})
	r.checkOverflow(row)
	for _, c := range r.columns {
		if cell := r.t.At(row, c.index); cell.Text != "" {
			if err := r.readCell(c, cell, row, at); err != nil {
				r.reject(c, row, at, err)
			}
		}
	}
	return at
}

// checkOverflow finds the row of a CSV file whose cells have shifted, because a value held the separator.
func (r *rowReader) checkOverflow(row int) {
	t := r.t
	if t.Origin != grid.Delimited || t.HeaderRow < 0 {
		return
	}
	last := len(t.Rows[row]) - 1
	if t.Columns[last].Label != "" || t.Columns[last].Field != "" || last < t.Widths[t.HeaderRow] || t.Rows[row][last].Blank() {
		return
	}
	problem := model.Problem{Severity: model.Error, Where: t.Where(row, last), Table: r.target, Row: -1, Column: t.Columns[last].Header,
		Message: fmt.Sprintf("the row has more cells than the header. If a value holds a %q, put it in quotation marks; otherwise give the column a header.", string(t.Separator))}
	r.problems = append(r.problems, problem)
}

// reject reports a cell that cannot be read, and keeps its text in a column of the user's own.
func (r *rowReader) reject(c *column, row, at int, err error) {
	problem := model.Problem{Severity: model.Error, Where: r.t.Where(row, c.index), Message: err.Error() + ".", Table: r.target, Row: -1, Column: c.field.Name}
	r.problems = append(r.problems, problem)
	if at >= 0 && r.target != model.SettingsTable {
		r.set(at, "Unread "+c.field.Name, r.t.At(row, c.index).Text)
	}
}

// set fills a cell with text that is known to suit it.
func (r *rowReader) set(at int, field, text string) {
	_ = r.network.SetCell(r.target, at, field, text)
	r.fills(field)
}

// text returns a cell as a name. Only the template's own layout keeps stray spaces.
func (r *rowReader) text(row, column int) string {
	cell := r.t.At(row, column)
	if r.t.Verbatim && !cell.Blank() {
		return cell.Text
	}
	return values.Clean(cell.Text)
}

// firstText returns a row's first filled cell, and the number of filled cells.
func (r *rowReader) firstText(row int) (text string, filled int) {
	for _, cell := range r.t.Rows[row] {
		if !cell.Blank() {
			if filled++; filled == 1 {
				text = values.Clean(cell.Text)
			}
		}
	}
	return text, filled
}

// skipsPair passes over totals, headings and remarks among links or demands.
func (r *rowReader) skipsPair(row, from, to int) bool {
	if r.t.Origin < grid.Attributes && r.sumsUp(row, from, to) {
		text, _ := r.firstText(row)
		r.skip(row, text)
		return true
	}
	if r.t.Origin >= grid.Attributes || !r.t.At(row, from).Blank() && !r.t.At(row, to).Blank() && !isComment(r.t.At(row, 0).Text) {
		return false
	}
	if r.sites.has(r.t.At(row, from).Text) || r.sites.has(r.t.At(row, to).Text) {
		return false
	}
	text, filled := r.firstText(row)
	noEnds := r.t.At(row, from).Blank() && r.t.At(row, to).Blank()
	switch {
	case layout.IsTotal(text), isComment(text) && !r.t.Verbatim:
	case filled == 1 && (noEnds || isRemark(text) || row != r.t.Body[len(r.t.Body)-1] && r.t.At(row, to).Blank() && from == 0 && r.sitesListed):
	case noEnds && values.LooksNumeric(text) && row == r.t.Body[len(r.t.Body)-1] && r.t.At(row, r.t.ColumnOf(layout.Name)).Blank():
	default:
		return false
	}
	r.skip(row, text)
	return true
}

var everyWords = values.Set("all, all sites, all links, all demands, any, overall, network, alle, tous, toutes, todos, todas")

// sumsUp finds a total that fills both ends, as "Total, All" does. "Total, Oslo" may name a real site, so it only earns a warning.
func (r *rowReader) sumsUp(row, from, to int) bool {
	unknown := func(text string) bool { return text != "" && !r.sites.has(text) }
	a, b := r.text(row, from), r.text(row, to)
	if a == "" || b == "" || !unknown(a) && !unknown(b) {
		return false
	}
	vague := func(text string) bool {
		return unknown(text) && (layout.IsTotal(text) && len(values.Words(text)) == 1 || everyWords[values.Phrase(text)] || values.IsPlaceholder(text))
	}
	first, _ := r.firstText(row)
	if layout.IsTotal(first) && vague(b) && (vague(a) || unknown(a) && a == first) {
		return true
	}
	for _, end := range []int{from, to} {
		if text := r.text(row, end); !r.sitesListed && unknown(text) && (layout.IsTotal(text) || everyWords[values.Phrase(text)]) {
			r.say(model.Warning, r.t.Where(row, end), "%q is read as a site. If the row is a total, delete it.", text)
			break
		}
	}
	return false
}

func isComment(text string) bool {
	return strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "//")
}

func isRemark(text string) bool {
	return isComment(text) || strings.Count(text, " ") >= 3 || strings.Contains(text, ":") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "(") || len(values.Words(text)) == 0
}

func (r *rowReader) skip(row int, text string) {
	r.skipped = append(r.skipped, fmt.Sprintf("%d (%s)", row+1, shorten(text, 40)))
}

// reportReading says how the table was understood, wherever that was not by the template's own words.
func (r *rowReader) reportReading() {
	if len(r.skipped) > 0 {
		more := ""
		if len(r.skipped) > 8 {
			more = fmt.Sprintf(" and %d more", len(r.skipped)-8)
		}
		r.sayOf(r.t, model.Note, "left out as totals or remarks: row %s%s.", strings.Join(r.skipped[:min(8, len(r.skipped))], ", "), more)
	}
	var guessed, kept []string
	for _, c := range r.t.Columns {
		switch {
		case r.t.Role.Table() != r.target || r.t.Has(layout.Figure) || r.t.Role == layout.SiteTraffic || r.t.Origin == grid.Exact:
		case c.Field == "" && c.Filled:
			kept = append(kept, c.Header)
		case c.Field != "" && c.Filled && (!isTemplateHeader(c) || !r.t.Verbatim && hasForeignUnit(r.t.Role, c)):
			unit := strings.Replace(" in "+c.Unit, " in per ", " per ", 1)
			guessed = append(guessed, fmt.Sprintf("%q as %s%s", c.Header, strings.TrimSuffix(c.Field, " (km)"), strings.TrimSuffix(unit, " in ")))
		}
	}
	if r.t.Has(layout.Figure) && !r.Interactive {
		r.sayOf(r.t, model.Note, "read as a %s, from each row's site to each column's.", r.t.Role)
	}
	if len(guessed) > 0 && !r.Interactive {
		r.sayOf(r.t, model.Note, "read as %s, with %s.", r.t.Role, strings.Join(guessed, ", "))
	}
	if len(kept) > 0 && !r.Interactive {
		r.sayOf(r.t, model.Note, "columns that the plan does not use: %s.", quoteSome(kept, 8))
	}
	for _, c := range r.columns {
		r.reportUnit(c)
	}
}

// hasForeignUnit reports whether a column's unit comes from a title, a footnote or a mapping, and not from its header.
func hasForeignUnit(role layout.Role, c layout.Column) bool {
	field, _ := role.Field(c.Field)
	dimension := layout.DimensionOf(field.Kind)
	own, _ := values.SplitHeader(c.Header, dimension)
	return c.Unit != "" && c.Unit != own.Name(dimension)
}

func isTemplateHeader(c layout.Column) bool {
	return strings.EqualFold(c.Header, c.Field) || c.Field == layout.Length && strings.EqualFold(c.Header, "Length")
}
