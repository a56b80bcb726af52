package importers

import (
	"errors"
	"fmt"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

const decimalQuestion = "decimal"

// value reads a figure's digits. Only figures such as 1,250 need to know the decimal mark.
func (r *rowReader) value(c *column, figure values.Figure, cell grid.Cell, row int) (float64, error) {
	if cell.Kind == grid.Number || r.t.Origin == grid.Exact {
		return figure.Value(values.Point)
	}
	value, err := figure.Value(c.mark)
	if !errors.Is(err, values.ErrAmbiguous) {
		return value, err
	}
	if c.field.Kind == model.NumberKind && c.field.Name != "X" && c.field.Name != "Y" {
		return figure.Decimal() // no factor or share is in the thousands
	}
	c.mark = r.settleMark(c, figure, cell, row)
	return figure.Value(c.mark)
}

// settleMark weighs the evidence from near to far: the column, the table, the other tables. With none it asks.
func (r *rowReader) settleMark(c *column, figure values.Figure, cell grid.Cell, row int) values.Mark {
	byPoint, _ := figure.Value(values.Point)
	byComma, _ := figure.Value(values.Comma)
	text, where := values.Clean(cell.Text), r.t.Where(row, c.index)
	mark, source := r.t.columnEvidence(c.index), "in its column"
	if mark == values.Point || mark == values.Comma {
		return mark
	}
	if mark == 0 {
		mark, source = r.t.tableEvidence(), "in the table"
	}
	pointed := byPoint < byComma
	if pointed && (mark == 0 || mark == values.Point) && (r.t.Separator == ',' || r.t.Origin == grid.Attributes) {
		return values.Point // decimal commas go with another separator
	}
	if mark == 0 {
		for _, other := range r.tables {
			if other.Separator == r.t.Separator && other.Origin == r.t.Origin && (other.File == r.t.File || other.Origin == grid.Delimited) {
				mark, source = mark|other.tableEvidence(), "in the other tables"
			}
		}
	}
	q := query{
		id: decimalQuestion, where: where, unsound: true, severity: model.Note,
		text: fmt.Sprintf("Does %q mean %s or %s?", text, values.Format(min(byPoint, byComma)), values.Format(max(byPoint, byComma))),
		choices: []Choice{
			{"point", values.Format(byPoint) + ", as decimals follow a point"}, {"comma", values.Format(byComma) + ", as decimals follow a comma"},
		},
	}
	if mark == values.Point || mark == values.Comma {
		q.assumed, q.text = q.choices[mark-values.Point].Value, q.text+" Other numbers "+source+" suggest which."
	}
	if r.ask(r.t, q) == "comma" {
		return values.Comma
	}
	return values.Point
}

func (t *table) columnEvidence(column int) values.Mark {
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
func (t *table) tableEvidence() values.Mark {
	if t.evidence == nil {
		t.evidence = new(values.Mark)
		for i, c := range t.Columns {
			field, _ := t.Role.Field(c.Field)
			if field.Kind.Numeric() && c.Field != layout.Latitude && c.Field != layout.Longitude || c.Field == layout.Value {
				*t.evidence |= t.columnEvidence(i)
			}
		}
	}
	return *t.evidence
}
