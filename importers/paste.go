package importers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Paste reads rows copied from a spreadsheet into one table of a copy of current.
// Text with no header fills the given columns in order. A row updates the one of
// the same name, and is otherwise added. The problems are those of the pasted rows alone.
func Paste(current *model.Network, target model.Table, columns []string, text string) (*Result, error) {
	decoded, _, err := grid.DecodeText([]byte(text))
	if err != nil {
		return nil, fmt.Errorf("the clipboard cannot be pasted: %w", err)
	}
	sheet, err := grid.ReadDelimited(decoded, '\t', &grid.Budget{})
	if err != nil {
		return nil, fmt.Errorf("the clipboard cannot be pasted: %w", err)
	}
	sheet.File = "Pasted rows"
	found := layout.Pasted(sheet, layout.RoleOf(target), current, columns)
	if found == nil {
		return nil, errors.New("the clipboard holds no rows. Copy them from a spreadsheet first")
	}
	b := newBuilder(current.Clone(), Options{Current: current, Interactive: true})
	b.tables, b.modes[target] = []*table{{Table: found}}, updateRows
	b.build()
	for _, question := range b.questions {
		if question.Open && question.ID == decimalQuestion {
			b.say(model.Error, question.Where, "%s Paste it without thousands separators, or with another number of decimals.", question.Text)
		}
	}
	result := b.result(&model.Project{Network: b.network})
	result.Problems = slices.DeleteFunc(result.Problems, func(p model.Problem) bool { return p.Incomplete || !strings.HasPrefix(p.Where, sheet.File) })
	return result, nil
}

// ParseCell reads one typed value as an import would, such as "2,5 Gbps", "10 mi" or
// "80%", and returns it as [model.Network.SetCell] takes it. A point is always decimal.
func ParseCell(settings model.Settings, field model.Column, text string) (string, error) {
	switch {
	case field.Extra || strings.TrimSpace(text) == "":
		return strings.TrimSpace(text), nil
	case field.Kind == model.ChoiceKind || field.Kind == model.FlagKind:
		word, _ := choiceOf(field, text)
		return word, nil
	case !field.Kind.Numeric():
		return strings.TrimSpace(text), nil
	}
	cell := grid.Cell{Text: text}
	sheet := &grid.Sheet{Origin: grid.Delimited, Separator: ',', Rows: [][]grid.Cell{{cell}}}
	t := &table{Table: &layout.Table{Sheet: sheet, HeaderRow: -1, Body: []int{0}}}
	b := newBuilder(&model.Network{Settings: settings}, Options{Interactive: true})
	r, c := &rowReader{builder: b, t: t}, &column{field: field}
	number, err := r.typedNumber(c, cell)
	if err == nil && len(b.questions) > 0 {
		err = fmt.Errorf("%s Type it with a decimal point, and no thousands separator", b.questions[0].Text)
	}
	if err != nil {
		return "", err
	}
	return number.String(), nil
}

func (r *rowReader) typedNumber(c *column, cell grid.Cell) (model.Optional, error) {
	if c.field.Kind != model.MoneyKind {
		return r.number(c, cell, 0)
	}
	value, unit, err := r.quantity(c, cell, 0)
	if err != nil || !value.Filled {
		return value, err
	}
	if layout.Catalog.MoneyField(c.field.Name, unit) != c.field.Name && layout.Sites.MoneyField(c.field.Name, unit) != c.field.Name {
		return value, fmt.Errorf("a sum %s does not belong in %s", values.Unit{Km: unit.Km, Months: unit.Months, Gbps: unit.Gbps}.Name(values.Money), c.field.Name)
	}
	amount, err := r.money(c, value.Value, unit)
	return model.Some(amount), err
}
