package analysis_test

import (
	"math"
	"slices"
	"testing"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// With A to C pinned by B, links A-B and B-C each buy two cables at 120.
func TestBillLinesAddUpToTheTotal(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 0, "Fixed cost", "7"))
	documenttest.Must(t, documenttest.Set(d, model.LinksTable, 1, "Cost per unit", "2"))
	documenttest.SolveQuickly(t, d)
	outcome := d.Outcome()
	var amounts []float64
	for _, line := range outcome.BillLines() {
		amounts = append(amounts, line.Amount)
	}
	if !slices.Equal(amounts, []float64{480, 7, 30}) || outcome.Bill.Total != 517 {
		t.Errorf("the lines are %v, and the total %g", amounts, outcome.Bill.Total)
	}
	if buyers := outcome.Buyers(0, 0); !buyers.Equal(selection.Only(model.LinksTable, 0, 1)) {
		t.Errorf("the cable goes to %+v", buyers)
	}
}

func TestAPathHasALengthOnlyIfEachLinkHas(t *testing.T) {
	lengths := []model.Length{{Km: 3, Known: true}, {Km: 4, Known: true}, {}}
	if km := analysis.PathLength(lengths, model.Flow{Links: []int{0, 1}}); km != model.Some(7) {
		t.Errorf("got %v", km)
	}
	if km := analysis.PathLength(lengths, model.Flow{Links: []int{2, 0}}); km.Filled {
		t.Errorf("over a link of no known length, got %v", km)
	}
}

func TestMissingPricesAreNotMarkedAtEachLink(t *testing.T) {
	n := documenttest.Square().Network().Clone()
	n.Catalog = nil
	if facts := analysis.Of(n); facts.Priced() || len(facts.Problems()) == 0 || len(facts.CellProblems()) > 0 {
		t.Errorf("of %v, it marks %v", facts.Problems(), facts.CellProblems())
	}
}

func TestTheDemandsCostTheTotalInWhicheverYearIsShown(t *testing.T) {
	outcome := documenttest.Growing(t).Outcome().In(2)
	sum := 0.0
	for demand := range outcome.Routes {
		sum += outcome.DemandCost(demand).Value
	}
	if total := outcome.Plan.TotalCost; total == 0 || math.Abs(sum-total) > 1e-9*total {
		t.Errorf("they cost %v of %v", sum, total)
	}
}
