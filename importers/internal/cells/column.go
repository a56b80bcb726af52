package cells

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Column reads the cells of one column as one field.
type Column struct {
	Index  int
	Header string
	Field  model.Column
	// Bare reports that some number so far had no unit anywhere.
	Bare bool

	context     *Context
	t           *table.Table
	log         findings.Scope
	dimension   values.Dimension
	unit        values.Unit // the header's
	unitColumns []int
	billing     billing
	mark        values.Mark // settled by the first cell that needs it
	largestBare float64
	sideOfO     string  // likewise
	figures     *Column // reads those of a forecast
	doubted     bool    // a forecast of one figure has earned its warning

	// These save parsing the same words for each cell.
	parsed                map[string]parsedUnit
	schemes               map[string]values.Scheme
	ownGbps, declaredGbps float64
}

type parsedUnit struct {
	unit values.Unit
	ok   bool
}

var unitFields = map[values.Dimension][]string{
	values.Rate: {schema.CapacityUnit}, values.Distance: {schema.LengthUnit}, values.Money: {schema.PriceUnit, schema.Currency},
}

// Column reads a table's column as a field. unit holds where neither the cell nor its row states one.
func (x *Context) Column(t *table.Table, index int, field model.Column, unit string) *Column {
	c := &Column{Index: index, Header: t.Columns[index].Header, Field: field, context: x, t: t, log: x.log.For(t), dimension: schema.DimensionOf(field)}
	c.unit, _ = values.ParseUnit(unit, c.dimension)
	for at := range t.Columns {
		if slices.Contains(unitFields[c.dimension], t.Columns[at].Field) {
			c.unitColumns = append(c.unitColumns, at)
		}
	}
	if field.Kind == model.MoneyKind {
		c.billing = billingOf(t, index)
	}
	return c
}

// Text returns a cell as [model.Network.SetCell] takes it, or "" if it says nothing. Sums are read by [Column.Sum].
func (c *Column) Text(row int) (string, error) {
	cell := c.t.At(row, c.Index)
	switch kind := c.Field.Kind; {
	case c.Field.Extra && c.t.Verbatim:
		return cell.Text, nil
	case c.Field.Extra:
		return strings.TrimSpace(cell.Text), nil
	case cell.Kind == grid.Error:
		return "", errorCell(cell)
	case cell.Blank():
		return "", nil
	case kind.Numeric():
		number, err := c.Number(row)
		return number.String(), err
	case kind == model.ChoiceKind || kind == model.FlagKind:
		return ChoiceUnder(c.Header, c.Field, cell.Text), nil
	case c.Field.Name == heading.Forecast:
		return c.forecast(row)
	case c.t.Verbatim:
		return cell.Text, nil
	case slices.Contains(partLists, c.Field.Name):
		return parts(values.Clean(cell.Text)), nil
	case kind == model.ListKind:
		return c.list(values.Clean(cell.Text)), nil
	default:
		return values.Clean(cell.Text), nil
	}
}

var (
	partLists = []string{heading.Provides, heading.Needs, heading.NeedsAtEnds, heading.SpareParts}
	// nextPart is a comma or a plus sign that stands before a count, where it can only part two entries. The plus of "SFP+" is no such sign.
	nextPart = lazy.Compile(`(?:, | \+ )(\d+ ?(?:×|[xX][ \d]))`)
)

// parts returns a list of parts with ";" between them.
func parts(text string) string {
	if values.IsPlaceholder(text) {
		return ""
	}
	return nextPart.ReplaceAllString(text, "; $1")
}

func (c *Column) list(text string) string {
	switch {
	case values.IsPlaceholder(text):
		return ""
	case strings.EqualFold(c.Header, c.Field.Name) || strings.Contains(text, ";"):
		return text
	default:
		return strings.NewReplacer(",", ";", "|", ";").Replace(text)
	}
}

func errorCell(cell grid.Cell) error {
	return fmt.Errorf("the cell holds %s, not a value. Correct or recalculate it in the spreadsheet, and save again", strings.TrimSpace(cell.Text))
}

// ReportUnit says which unit was assumed, once the column has been read.
func (c *Column) ReportUnit() {
	if name := c.unit.Name(c.dimension); strings.HasPrefix(name, "×") {
		c.log.OfColumn(model.Warning, c.Index, "its figures are multiplied by %s, as the unit is %s. If that is wrong, correct the header or the mapping.", values.Format(c.unit.Times), name)
	}
	column := &c.t.Columns[c.Index]
	switch {
	case !c.Bare:
	case c.Field.Kind == model.CapacityKind:
		c.context.bare = append(c.context.bare, c)
	case c.Field.Kind != model.LengthKind || column.UnitQuestioned:
	case !column.HeadedAsTemplate() || c.Header != heading.Length && !c.t.FollowsTemplate() && c.t.Origin != grid.Exact:
		c.log.OfColumn(model.Note, c.Index, "%s, so it is read as km.", c.statesNoUnit())
	}
}

func (c *Column) statesNoUnit() string {
	if c.Field.Name == schema.Figure {
		return "the table states no unit"
	}
	return fmt.Sprintf("%q states no unit", c.Header)
}
