package export

import (
	"bytes"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"trunkline/importers"
	"trunkline/model"
)

// anyText leans to what spreadsheets and importers like to change.
var anyText = rapid.OneOf(
	rapid.SampledFrom([]string{
		"007", "12345", "MAR-1", "1,250", "1e3", "=1+1", "+49", "-x", "@y", "'quoted", "TRUE", "#REF!", "n/a", "-", "Total", "none",
		"a;b", `a\b`, "Köln", "köln", "KÖLN", "two  spaces", "no\u00a0break", "two\nlines", "<&>\"", "_x0041_", "a\x01b", "東京", "10G", "Name",
	}),
	rapid.StringMatching(`[A-Za-z0-9]([ -~]{0,8}[A-Za-z0-9])?`),
)

var anyNumber = rapid.OneOf(
	rapid.SampledFrom([]float64{0, 1, 1.25, 1250, 0.1 + 0.2, 1.0 / 3, 1e-7, 123456789012345678}),
	rapid.Float64Range(-90, 90),
)

func drawCell(t *rapid.T, network *model.Network, column model.Column) string {
	switch {
	case column.Kind == model.SiteKind:
		return rapid.SampledFrom(network.Sites).Draw(t, "end").Name
	case !column.Required && rapid.Bool().Draw(t, "blank"):
		return ""
	case column.Kind.Numeric():
		return num(anyNumber.Draw(t, "number")).String()
	case column.Kind == model.ChoiceKind:
		return rapid.SampledFrom(column.Choices).Draw(t, "choice")
	case column.Kind == model.FlagKind:
		return "yes"
	case column.Name == "Forecast":
		return num(anyNumber.Draw(t, "year 2")).String() + rapid.SampledFrom([]string{"", "; 0", "; 1.125; 1250"}).Draw(t, "later years")
	// Importing mends a reference that misses only by its case, so these must not.
	case column.Name == "Catalog":
		return strings.ToLower(anyText.Draw(t, "catalog"))
	case column.Name == "Route" && len(network.Links) > 0:
		return rapid.SampledFrom(network.Links).Draw(t, "link").Name
	default:
		return anyText.Draw(t, "text")
	}
}

func drawNetwork(t *rapid.T) *model.Network {
	network := &model.Network{}
	for _, table := range model.Tables() {
		columns, least, most := table.Columns(), 0, 4
		switch table {
		case model.SettingsTable:
			least, most = 1, 1
		case model.SitesTable:
			least = 2
		default:
		}
		if table != model.SettingsTable {
			own := rapid.SampledFrom([]string{"Owner", "Distance", "Bandwidth", "Source", "2026", "=x", "Cost"})
			for _, name := range rapid.SliceOfNDistinct(own, 0, 2, rapid.ID).Draw(t, "own columns") {
				columns = append(columns, model.Column{Name: name})
			}
		}
		for _, name := range rapid.SliceOfNDistinct(anyText, least, most, rapid.ID).Draw(t, "names") {
			row := network.AddRow(table)
			for _, column := range columns {
				text := name
				if column.Name != "Name" {
					text = drawCell(t, network, column)
				}
				for table == model.LinksTable && column.Name == "To" && text == network.Links[row].From {
					text = drawCell(t, network, column) // importing drops a link from a site to itself
				}
				if err := network.SetCell(table, row, column.Name, text); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	return network
}

func difference(wrote, read *model.Network) string {
	for _, table := range model.Tables() {
		for row := range min(wrote.Rows(table), read.Rows(table)) {
			for _, column := range wrote.Columns(table) {
				if a, b := wrote.Cell(table, row, column.Name), read.Cell(table, row, column.Name); a != b {
					return fmt.Sprintf("%s row %d, %s: wrote %q, read %q", table, row, column.Name, a, b)
				}
			}
		}
	}
	return fmt.Sprintf("wrote\n%+v\nand read\n%+v", wrote, read)
}

func TestAnyTemplateImportsBackEqual(t *testing.T) {
	for seed := range 60 {
		network := rapid.Custom(drawNetwork).Example(seed)
		var data bytes.Buffer
		check(t, Template(&data, network))
		source, err := importers.OpenBytes("network.xlsx", data.Bytes())
		check(t, err)
		back := source.Read(importers.Options{})
		back.Network.Assumptions = nil // the import has its doubts about such a network
		if !reflect.DeepEqual(back.Network, network) {
			t.Errorf("seed %d: %s", seed, difference(network, back.Network))
		}
	}
}

func TestTemplateSurvivesLibreOffice(t *testing.T) {
	network, _ := richProject(t)
	network.ExtraColumns = map[model.Table][]string{
		model.SitesTable: {"Remark"}, model.LinksTable: {"Remark"}, model.DemandsTable: {"Remark"}, model.CatalogTable: {"Remark"},
	}
	var data bytes.Buffer
	check(t, Template(&data, network))
	back, err := importers.Read(throughLibreOffice(t, openWorkbook(t, data.Bytes())), importers.Options{})
	check(t, err)
	back.Network.Assumptions = nil // the import doubts a link that is shorter than the distance between its ends
	if !reflect.DeepEqual(back.Network, network) {
		t.Error(difference(network, back.Network))
	}
}

func TestTemplateHelpsWhoeverFillsItIn(t *testing.T) {
	var data bytes.Buffer
	check(t, Template(&data, &model.Network{}))
	book := openWorkbook(t, data.Bytes())
	rules, err := book.GetDataValidations("Demands")
	check(t, err)
	var lists []string
	for _, rule := range rules {
		lists = append(lists, rule.Sqref+" "+rule.Formula1)
	}
	for _, want := range []string{`F2:F1048576 "none,link,site"`, "B2:B1048576 Sites!$A$2:$A$1000"} {
		if !slices.Contains(lists, want) {
			t.Errorf("no list %s among %q", want, lists)
		}
	}
	if found, _ := book.SearchSheet("Notes", "Risk groups"); len(found) != 1 {
		t.Error("the notes do not explain Risk groups")
	}
}

func TestTemplateRefusesToCutText(t *testing.T) {
	network := &model.Network{Sites: []model.Site{{Name: "A", Extra: model.Extra{"Shape": strings.Repeat("x", 40000)}}}}
	if err := Template(io.Discard, network); err == nil || !strings.Contains(err.Error(), "Sites!O2") {
		t.Errorf("got %v, want the cell's name", err)
	}
}
