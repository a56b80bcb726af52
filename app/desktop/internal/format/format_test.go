package format

import (
	"testing"

	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

func TestFiguresInShort(t *testing.T) {
	for _, c := range [][2]string{
		{ShortMoney(12.5), "12.50"}, {ShortMoney(1200), "1,200"}, {ShortMoney(12_345.67), "12,346"},
		{PartsOf(12.5)(10), "10.00"}, {PartsOf(1200)(10.4), "10"},
		{Signed(ShortMoney)(50), "+50"}, {Signed(ShortMoney)(-50), "-50"}, {Signed(wording.Percent)(1e-6), "0.0%"},
		{ShortMoney(AsShown(20_000.6) - AsShown(20_000.4)), "1"},
		{Selection(selection.Only(model.SitesTable, 0, 1).With(model.LinksTable, []int{4})), "2 sites and 1 link"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestAHalfIsRoundedAsItIsWritten(t *testing.T) {
	for _, amount := range []float64{11244.5, 11245.5} {
		if got, want := ShortMoney(AsShown(amount)), ShortMoney(amount); got != want {
			t.Errorf("%g is shown as %s, but counts as %s", amount, want, got)
		}
	}
}
