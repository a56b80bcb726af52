package clipboard_test

import (
	"errors"
	"testing"

	"trunkline/app/internal/document/clipboard"
	"trunkline/app/internal/document/documenttest"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

func TestPastedSitesBringTheirLinksUnderNewNames(t *testing.T) {
	d := documenttest.Square()
	documenttest.Must(t, d.Try(edit.PinToLinks(0, []int{0, 1})))
	d.Select(selection.Only(model.SitesTable, 0, 1, 2).With(model.LinksTable, []int{2}))
	text, err := clipboard.Copy(d.Network(), d.Selection())
	documenttest.Must(t, errors.Join(err, d.Try(clipboard.Paste(clipboard.Copied(text), drawing.Moves{{Row: 1, X: model.Some(11), Y: model.Some(-1)}}))))
	documenttest.WantColumn(t, d, model.SitesTable, "Name", "A", "B", "C", "D", "A copy", "B copy", "C copy")
	documenttest.WantColumn(t, d, model.SitesTable, "X", "0", "10", "10", "0", "0", "11", "10")
	documenttest.WantColumn(t, d, model.LinksTable, "Name", "A-B", "B-C", "C-D", "D-A", "A copy-B copy", "B copy-C copy", "C copy-D")
	documenttest.WantColumn(t, d, model.DemandsTable, "Route", "A-B; B-C", "A copy-B copy; B copy-C copy")

	other := documenttest.Square()
	documenttest.Must(t, documenttest.Set(other, model.SettingsTable, 0, "Capacity unit", "Mbit/s"))
	if other.Try(clipboard.Paste(clipboard.Copied(text), nil)) == nil {
		t.Error("figures in Gbit/s were pasted as Mbit/s")
	}
}

func TestPasteBlock(t *testing.T) {
	for _, c := range []struct {
		name, text, decimal string
		selected            []int
		want                []string // nil if it must ask
	}{
		{"blank cells keep their rows", "1\r\n\r\n3\r\n", "", nil, []string{"", "1", "", "3"}},
		{"past the end adds rows", "1\n2\n3\n4", "", nil, []string{"", "1", "2", "3", "4"}},
		{"one cell fills the selection", "7", "", []int{0, 3}, []string{"7", "", "", "7"}},
		{"a decimal comma makes the point thousands", "1.250\n2,5", "", nil, []string{"", "1250", "2.5", ""}},
		{"a decimal point makes the comma thousands", "1,250\n2.5\n1.125", "", nil, []string{"", "1250", "2.5", "1.125"}},
		{"millions show the other mark", "1.250\n1.000.000", "", nil, []string{"", "1250", "1000000", ""}},
		{"no evidence", "1.250\n3", "", nil, nil},
		{"answered", "1,250 km\n3", ",", nil, []string{"", "1.25", "3", ""}},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := documenttest.Square()
			err := documenttest.PasteBlock(d, clipboard.Block{Table: model.LinksTable, Text: c.text, Rows: []int{1, 2, 3}, Columns: []string{"Length (km)"}, Selected: c.selected, Decimal: c.decimal})
			if _, asks := errors.AsType[*clipboard.AmbiguityError](err); asks != (c.want == nil) || !asks && err != nil {
				t.Fatalf("got %v", err)
			}
			if c.want != nil {
				documenttest.WantColumn(t, d, model.LinksTable, "Length (km)", c.want...)
			}
		})
	}
}

func TestPastedRowsWithAHeaderUpdateByName(t *testing.T) {
	d := documenttest.Square()
	text := "Name\tFrom\tTo\tDemand (Gbit/s)\nA-C\tA\tC\t20\n'=new\tB\tD\t5\n"
	for range 2 {
		err := documenttest.PasteBlock(d, clipboard.Block{Table: model.DemandsTable, Text: text, Rows: []int{0}, Columns: []string{"Demand"}})
		documenttest.Must(t, err)
		documenttest.WantColumn(t, d, model.DemandsTable, "Name", "A-C", "=new")
		documenttest.WantColumn(t, d, model.DemandsTable, "Demand", "20", "5")
	}
}

func TestFiguresCopiedWithADecimalCommaComeBackTheSame(t *testing.T) {
	for _, b := range []clipboard.Block{
		{Text: "Name\tFrom\tTo\tDemand (Gbit/s)\tForecast\nNew\tA\tB\t1,1250\t2,1250; 3,5\n"},
		{Text: "1,1250\t2,1250; 3,5", Rows: []int{1}, Columns: []string{"Demand", "Forecast"}},
	} {
		d := documenttest.Square()
		b.Table = model.DemandsTable
		paste, _, err := clipboard.PasteBlock(d.Network(), b)
		documenttest.Must(t, err)
		documenttest.Must(t, d.Try(paste))
		if amount, forecast := d.Network().Demands[1].Amount.Value, d.Network().Cell(b.Table, 1, "Forecast"); amount != 1.125 || forecast != "2.125; 3.5" {
			t.Errorf("%q gives %g and %q", b.Text, amount, forecast)
		}
	}
}
