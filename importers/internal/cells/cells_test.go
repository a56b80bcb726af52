package cells_test

import (
	"testing"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestASumTakesItsUnitFromCellRowAndHeader(t *testing.T) {
	found := tabletest.Table(schema.Catalog, "Price (k€);Unit\n2;each\n2 per mile;\n6;per quarter\n2 per end;metre\n;each\n2;furlong", heading.Price, schema.PriceUnit)
	settings := &model.Settings{}
	c := cells.NewContext(settings, nil, &findings.Log{}).Column(found, 0, schema.Catalog.Field(heading.Price), found.Columns[0].Unit)
	for i, want := range []cells.Sum{
		{Field: heading.Price, Amount: 2000}, {Field: heading.PricePerKm, Amount: 1242.74238447467}, {Field: heading.MonthlyPrice, Amount: 2000}, {Field: heading.PricePerKm, Amount: 4e6}, {},
	} {
		if got, err := c.Sum(i + 1); err != nil || got != want {
			t.Errorf("row %d: %v, %v, want %v", i+2, got, err, want)
		}
	}
	if _, err := c.Sum(6); err == nil || settings.Currency != "EUR" {
		t.Errorf("an unknown unit gives %v, in %q", err, settings.Currency)
	}
}

func TestABlankIsNoYes(t *testing.T) {
	for text, want := range map[string]string{"": "", "-": "", "ja": "yes", "non": ""} {
		if got := cells.Choice(model.Column{Kind: model.FlagKind}, text); got != want {
			t.Errorf("%q is %q", text, got)
		}
	}
}
