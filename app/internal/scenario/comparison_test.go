package scenario_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/scenario"
	"trunkline/model"
	"trunkline/model/heading"
)

// three are a demand of 15 over two links with cables at 120, then one of 25, and then that with cables at 70.
func three(t *testing.T) (plans []model.NamedPlan) {
	d := documenttest.Square()
	keep := func(name string) {
		documenttest.SetPaths(t, d, []int{0, 1})
		plans = append(plans, d.Named(name, d.Plans.Latest()))
	}
	keep("Base")
	documenttest.Must(t, documenttest.Set(d, model.DemandsTable, 0, heading.Demand, "25"))
	keep("=More")
	documenttest.Must(t, documenttest.Set(d, model.CatalogTable, 0, heading.Price, "50"))
	documenttest.Must(t, documenttest.Set(d, model.SitesTable, 0, "Secret", "mine"))
	keep("Cheap")
	return plans
}

func rowsOf(a *scenario.Aspect) (rows []string) {
	for row := range a.Rows {
		var cells []string
		for i := range a.Columns {
			cells = append(cells, a.Columns[i].Text(row))
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return rows
}

func TestThreeScenariosSideBySide(t *testing.T) {
	c := scenario.Compare(three(t))
	for i, want := range [][]string{
		{"Base|480.00|||15|2|", "=More|720.00|+240.00|+50.0%|25|2|Demand 25 on A-C", "Cheap|420.00|-60.00|-12.5%|25|2|Price 50 on 10G; Demand 25 on A-C"},
		{"Catalog|10G|Price|100|100|50", "Demands|A-C|Demand|15|25|25"},
		{"10G|4|6|6|480.00|720.00|420.00", "Total||||480.00|720.00|420.00"},
		{"A-B|240.00|360.00|210.00|15|25|25|2 × 10G|3 × 10G|3 × 10G"},
	} {
		if got := rowsOf(c.Aspects()[i]); !slices.Equal(got[:min(len(got), len(want))], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	var file bytes.Buffer
	documenttest.Must(t, c.WriteWorkbook(&file, "Square"))
	book, err := excelize.OpenReader(&file)
	documenttest.Must(t, err)
	defer book.Close()
	rows, err := book.GetRows("Overview")
	if formula, _ := book.GetCellFormula("Overview", "A5"); err != nil || formula != "" || !slices.Equal(rows[4][:3], []string{"=More", "720.00", "+240.00"}) {
		t.Errorf("the workbook has %q, %v", rows, err)
	}
}

func TestTotalsOfAnotherKindHaveNoChange(t *testing.T) {
	plans, growing := three(t), documenttest.Growing(t)
	plans[0].Network.Settings.Currency, plans[1].Network.Settings.Currency = "EUR", "USD"
	plans[2] = growing.Named("Years", growing.Plans.Latest())
	overview := scenario.Compare(plans).Overview()
	if rows := rowsOf(overview); overview.Columns[2].Title == "Change" || !strings.Contains(rows[1], "|in USD|") || !strings.Contains(rows[2], "present value over 3 years") {
		t.Errorf("got %q", rows)
	}
}

func TestChangesAreSummedUp(t *testing.T) {
	from := documenttest.SharedRing(t).Network()
	to := from.Clone()
	to.Settings.Term, to.Settings.Backup = model.Some(36), "" // the term is as it was by default
	to.Links = append(to.Links[2:], model.Link{Name: "New"})
	to.Sites[0].Excluded, to.Sites[1].Excluded = true, true
	for i := range to.Demands {
		to.Demands[i].Amount.Value *= 1.1
	}
	want := []string{"Backup dedicated", "Excluded yes on 2 sites", "2 links removed", "New added", "Demand × 1.1 on 2 demands"}
	if got := scenario.Changes(from, to); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestInventedPricesAreNoted(t *testing.T) {
	plans := three(t)
	plans[2].Network.Catalog[0].Example = true
	rows := rowsOf(scenario.Compare(plans).Overview())
	if strings.Contains(rows[0], "invented") || !strings.Contains(rows[2], "|invented example prices|") {
		t.Errorf("got %q", rows)
	}
}
