package cells

import (
	"fmt"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Typed reads one value that a user typed for a numeric field. A point is always decimal.
func Typed(settings model.Settings, field model.Column, text string) (model.Optional, error) {
	sheet := &grid.Sheet{Origin: grid.Delimited, Separator: ',', Rows: [][]grid.Cell{{{Text: text}}}}
	t := &table.Table{Sheet: sheet, HeaderRow: -1, Body: []int{0}, Columns: []table.Column{{Header: field.Name}}, Role: schema.Links}
	if schema.Catalog.Has(field.Name) {
		t.Role = schema.Catalog
	}
	log := &findings.Log{Interactive: true}
	number, err := NewContext(&settings, nil, log).Column(t, 0, field, "").typed()
	// "10GB" is typed for gigabits, as it is assumed to be.
	if err != nil || len(log.Questions) == 0 || log.Questions[0].Answer == "bits" {
		return number, err
	}
	advice := "Type E or W"
	if log.Questions[0].ID == DecimalQuestion {
		advice = "Type it with a decimal point, and no thousands separator"
	}
	return number, fmt.Errorf("%s %s", log.Questions[0].Text, advice)
}

func (c *Column) typed() (model.Optional, error) {
	if c.Field.Kind != model.MoneyKind {
		return c.Number(0)
	}
	sum, err := c.Sum(0)
	if err != nil || sum.Field == "" {
		return model.Optional{}, err
	}
	if schema.BasisOf(sum.Field) != schema.BasisOf(c.Field.Name) {
		_, unit, _ := c.Quantity(0)
		return model.Optional{}, fmt.Errorf("a sum %s does not belong in %s", values.Unit{Km: unit.Km, Months: unit.Months, Gbps: unit.Gbps}.Name(values.Money), c.Field.Name)
	}
	return model.Some(sum.Amount), nil
}

// Roughly reads a cell's number without its unit, to judge a column before it is read. A lone mark before three digits separates thousands.
func Roughly(text string) (float64, bool) {
	figure, ok := values.Cut(text)
	byPoint, pointErr := figure.Value(values.Point)
	byComma, _ := figure.Value(values.Comma)
	return max(byPoint, byComma), ok && pointErr == nil
}
