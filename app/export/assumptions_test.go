package export

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/importers"
	"trunkline/model"
)

var someAssumptions = []model.Assumption{
	{Table: model.CatalogTable, Where: "tariff.xlsx, Prices!E1", Message: "Zone is not read.", Confirmed: true},
	{Table: model.DemandsTable, Where: "=traffic.csv", Message: "=Figures are taken as Gbit/s."},
	{Where: "sites.csv!A7", Message: "Oslo is far from all the others."},
}

func rowsOf(t *testing.T, book *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := book.GetRows(sheet)
	check(t, err)
	return slices.DeleteFunc(rows, func(row []string) bool { return len(row) == 0 })
}

// rowUnder returns the first cell of the row below the last one that holds label.
func rowUnder(t *testing.T, book *excelize.File, sheet, label string) (text string) {
	t.Helper()
	rows := rowsOf(t, book, sheet)
	for i, row := range rows[:len(rows)-1] {
		if slices.Contains(row, label) {
			text = rows[i+1][0]
		}
	}
	return text
}

func TestReportCountsAndListsAssumptions(t *testing.T) {
	network, plan := richProject(t)
	if sheets := reportOf(t, network, plan).GetSheetList(); slices.Contains(sheets, "Assumptions") {
		t.Errorf("with no assumptions the sheets are %q", sheets)
	}
	network.Assumptions = slices.Clone(someAssumptions)
	book := reportOf(t, network, plan)
	for sheet, total := range map[string]string{"Summary": "Total cost over the term", bom: "Total"} {
		if got := rowUnder(t, book, sheet, total); !strings.HasPrefix(got, "2 open assumptions") {
			t.Errorf("%s has %q under its total", sheet, got)
		}
	}
	if got, _ := book.GetCellFormula("Summary", cellAt(t, book, "Summary", "Total cost over the term", "")); strings.ReplaceAll(got, "$", "") != cellAt(t, book, "Summary", "Total", "Amount") {
		t.Errorf("the headline shows %s, which is not the total", got)
	}
	var listed []string
	for _, row := range rowsOf(t, book, "Assumptions")[2:] {
		heading, _, _ := strings.Cut(row[len(row)-1], ":")
		listed = append(listed, heading)
	}
	want := []string{"Open", "Assumption", someAssumptions[1].Message, someAssumptions[2].Message, "Confirmed", "Assumption", someAssumptions[0].Message}
	if !slices.Equal(listed, want) {
		t.Errorf("got %q, want %q", listed, want)
	}

	network.Assumptions = someAssumptions[:1]
	eachCell(t, reportOf(t, network, plan), func(sheet, cell, value, _ string) {
		if strings.Contains(value, "open assumption") || strings.HasPrefix(value, "Open") {
			t.Errorf("all are confirmed, but %s!%s says %q", sheet, cell, value)
		}
	})
}

func TestTemplateHoldsAssumptions(t *testing.T) {
	var data bytes.Buffer
	check(t, Template(&data, &model.Network{Assumptions: someAssumptions}))
	want := [][]string{
		{"Table", "Where", "Assumption", "Confirmed"},
		{"Catalog", "tariff.xlsx, Prices!E1", "Zone is not read.", "yes"},
		{"Demands", "=traffic.csv", "=Figures are taken as Gbit/s."},
		{"", "sites.csv!A7", "Oslo is far from all the others."},
	}
	if got := rowsOf(t, openWorkbook(t, data.Bytes()), "Assumptions"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTemplateKeepsAnUnconfirmedColumnTheUsersOwn(t *testing.T) {
	network := &model.Network{
		Sites:        []model.Site{{Name: "A"}, {Name: "B"}},
		Links:        []model.Link{{Name: "L", From: "A", To: "B", Extra: model.Extra{"Metric": "7"}}},
		ExtraColumns: map[model.Table][]string{model.LinksTable: {"Metric"}},
	}
	before := network.Clone()
	var data bytes.Buffer
	check(t, Template(&data, network))
	source, err := importers.OpenBytes("network.xlsx", data.Bytes())
	check(t, err)
	if link := source.Read(importers.Options{}).Network.Links[0]; link.Metric.Filled || link.Extra["Metric (own)"] != "7" {
		t.Errorf("read back %+v", link)
	}
	if !reflect.DeepEqual(network, before) {
		t.Error("writing changed the network")
	}
}

func TestReportLosesNothingOfALongText(t *testing.T) {
	network, _ := ringProject(t, 3, 1, model.Pricing{})
	var name strings.Builder
	for i := range 9000 {
		fmt.Fprint(&name, "東🌐", i)
	}
	network.Catalog[0].PartNumber, network.Catalog[1].PartNumber = name.String(), name.String()
	book := reportOf(t, network, priced(t, network, model.Routing{{Flows: []model.Flow{over(network.Demands[0].Amount.Value, 0)}}, {}, {}}))
	if got := textAt(t, book, bom, "10G", "Part number"); !strings.HasSuffix(got, "see text 1 on the sheet Long texts)") {
		t.Errorf("the cell ends in %q", got[max(0, len(got)-60):])
	}
	var whole strings.Builder
	for _, row := range rowsOf(t, book, "Long texts") {
		if row[0] == "1" {
			whole.WriteString(row[2])
		}
	}
	if whole.String() != name.String() {
		t.Errorf("the parts hold %d bytes of %d", whole.Len(), name.Len())
	}
}
