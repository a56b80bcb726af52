package export

import (
	"encoding/xml"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

func readPart[T anchors | series](t *testing.T, book *excelize.File, name string) (part T) {
	t.Helper()
	stored, _ := book.Pkg.Load(name)
	content, _ := stored.([]byte)
	check(t, xml.Unmarshal(content, &part))
	return part
}

type corner struct {
	Column int `xml:"col"`
	Row    int `xml:"row"`
}

type anchors struct {
	From corner `xml:"twoCellAnchor>from"`
	To   corner `xml:"twoCellAnchor>to"`
}

type series struct {
	Name   string    `xml:"chart>plotArea>barChart>ser>tx>strRef>strCache>pt>v"`
	Labels []string  `xml:"chart>plotArea>barChart>ser>cat>strRef>strCache>pt>v"`
	Values []float64 `xml:"chart>plotArea>barChart>ser>val>numRef>numCache>pt>v"`
}

func TestTheChartFillsItsRowsAndStoresItsValues(t *testing.T) {
	for book, want := range map[*excelize.File]series{
		richReport(t): {
			"Amount", []string{"Cables", "Site equipment", "Fixed costs", "Per-unit costs", "Spares"},
			[]float64{richCables, richEquipment, richFixed, richPerUnit, 0},
		},
		phasedReport(t): {"Money paid", []string{"Year 1", "Year 2", "Year 3"}, []float64{paidInYear1, paidInYear2, paidInYear3}},
	} {
		got := readPart[series](t, book, "xl/charts/chart1.xml")
		if got.Name != want.Name || !slices.Equal(got.Labels, want.Labels) || !slices.EqualFunc(got.Values, want.Values, near) {
			t.Errorf("the chart stores %v, want %v", got, want)
		}
		at := readPart[anchors](t, book, "xl/drawings/drawing1.xml")
		if at.From.Column != 0 || at.To != (corner{summaryColumns - 1, at.From.Row + 8}) {
			t.Errorf("the chart spans %+v, want five columns and nine rows", at)
		}
		rows, err := book.GetRows("Summary")
		check(t, err)
		if covered := slices.Concat(rows[at.From.Row : at.To.Row+1]...); len(covered) > 0 {
			t.Errorf("the chart covers %q", covered)
		}
	}
}
