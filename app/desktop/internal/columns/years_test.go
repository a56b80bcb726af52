package columns

import (
	"slices"
	"testing"

	"trunkline/app/internal/document/documenttest"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestColumnsForYearsAndPartsComeWithTheirUse(t *testing.T) {
	shows := func(n *model.Network, table model.Table, name string) bool {
		shown, _ := new(Optional).Split(n, table)
		return slices.ContainsFunc(shown, func(c model.Column) bool { return c.Name == name })
	}
	plain, growing := documenttest.Square().Network(), documenttest.Growing(t).Network()
	for name, table := range map[string]model.Table{
		heading.Growth: model.DemandsTable, heading.Forecast: model.DemandsTable, heading.PriceErosion: model.SettingsTable,
		heading.Needs: model.CatalogTable, heading.SpareParts: model.SitesTable,
	} {
		if shows(plain, table, name) || !shows(growing, table, name) {
			t.Errorf("%s does not come with its use", name)
		}
	}
	if !shows(plain, model.SettingsTable, heading.Years) || shows(growing, model.SettingsTable, heading.Term) {
		t.Error("Years cannot be found, or Term stays where it does not apply")
	}
}
