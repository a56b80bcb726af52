package cells

import (
	"errors"
	"fmt"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// DecimalQuestion is the ID of the question which mark is the decimal one.
const DecimalQuestion = "decimal"

// value reads a figure's digits. Only figures such as 1,250 need to know the decimal mark.
func (c *Column) value(figure values.Figure, cell grid.Cell, row int) (float64, error) {
	if cell.Kind == grid.Number || c.t.Origin == grid.Exact {
		return figure.Value(values.Point)
	}
	value, err := figure.Value(c.mark)
	if !errors.Is(err, values.ErrAmbiguous) {
		return value, err
	}
	if c.dimension == values.Plain && c.Field.Name != heading.Metric {
		return figure.Decimal() // no factor or share is in the thousands
	}
	c.mark = c.settleMark(figure, cell, row)
	return figure.Value(c.mark)
}

// settleMark weighs the evidence from near to far: the column, the table, the other tables. With none it asks.
func (c *Column) settleMark(figure values.Figure, cell grid.Cell, row int) values.Mark {
	t := c.t
	byPoint, _ := figure.Value(values.Point)
	byComma, _ := figure.Value(values.Comma)
	mark, source := columnEvidence(t, c.Index), "in its column"
	if mark == values.Point || mark == values.Comma {
		return mark
	}
	if mark == 0 {
		mark, source = c.context.tableEvidence(t), "in the table"
	}
	// Decimal commas go with another separator.
	likelyPoint := byPoint < byComma && (mark == 0 || mark == values.Point) && (t.Separator == ',' || t.Origin == grid.Attributes)
	if likelyPoint && (mark == values.Point || !c.looksGrouped()) {
		return values.Point
	}
	if mark == 0 && !likelyPoint {
		for _, other := range c.context.tables {
			if other.Separator == t.Separator && other.Origin == t.Origin && (other.File == t.File || other.Origin == grid.Delimited) {
				mark, source = mark|c.context.tableEvidence(other), "in the other tables"
			}
		}
	}
	q := findings.Query{
		ID: DecimalQuestion, Where: t.Where(row, c.Index), Unsound: true, Severity: model.Note,
		Text:    fmt.Sprintf("Does %q mean %s or %s?", values.Clean(cell.Text), values.Format(min(byPoint, byComma)), values.Format(max(byPoint, byComma))),
		Choices: findings.Choices("point", values.Format(byPoint)+", as decimals follow a point", "comma", values.Format(byComma)+", as decimals follow a comma"),
	}
	if mark == values.Point || mark == values.Comma {
		q.Assumed, q.Text = q.Choices[mark-values.Point].Value, q.Text+" Other numbers "+source+" suggest which."
	}
	if likelyPoint {
		q.Assumed, q.Severity = "point", model.Warning
	}
	if c.log.Ask(q) == "comma" {
		return values.Comma
	}
	return values.Point
}

// looksGrouped reports whether a column's figures with three digits after a point may well be thousands:
// they are sums of money, or all end in 0, or stand beside whole hundreds.
func (c *Column) looksGrouped() bool {
	t, column := c.t, &c.t.Columns[c.Index]
	if t.HeaderRow < 0 || t.Origin == grid.Attributes || t.FollowsTemplate() {
		return false
	}
	pointed := column.Share(func(text string) bool { return strings.Contains(text, ".") })
	round := column.Share(func(text string) bool { return strings.Contains(text, ".") && strings.HasSuffix(text, "0") })
	return c.Field.Kind == model.MoneyKind || round == pointed || pointed < 1 && column.Share(func(text string) bool { return len(text) == 3 }) > 0
}

func columnEvidence(t *table.Table, column int) values.Mark {
	var marks values.Mark
	for _, row := range t.Body {
		if cell := t.At(row, column); cell.Kind == grid.Text && len(cell.Text) < 40 {
			if figure, ok := values.Cut(cell.Text); ok {
				marks |= figure.Evidence()
			}
		}
	}
	return marks
}

// tableEvidence passes over coordinates, which are often pasted from a map in its own notation.
func (x *Context) tableEvidence(t *table.Table) values.Mark {
	marks, known := x.marks[t]
	if known {
		return marks
	}
	for i, c := range t.Columns {
		if t.Role.Field(c.Field).Kind.Numeric() && !schema.IsCoordinate(c.Field) || c.Field == schema.Value {
			marks |= columnEvidence(t, i)
		}
	}
	x.marks[t] = marks
	return marks
}
