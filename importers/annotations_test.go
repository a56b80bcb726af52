package importers_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

func TestMeaningOutsideCells(t *testing.T) {
	type edit = func(*excelize.File)
	comment := func(sheet, cell, text string) edit {
		return func(f *excelize.File) {
			must(t, f.AddComment(sheet, excelize.Comment{Cell: cell, Author: "Ann", Text: text}))
		}
	}
	box := func(sheet, text string) edit {
		return func(f *excelize.File) {
			_, err := f.NewSheet(sheet)
			must(t, err)
			must(t, f.AddShape(sheet, &excelize.Shape{Cell: "G2", Type: "rect", Paragraph: []excelize.RichTextRun{{Text: text}}}))
		}
	}
	styled := func(styles ...*excelize.Style) edit {
		return func(f *excelize.File) {
			for i, style := range styles {
				id, err := f.NewStyle(style)
				must(t, err)
				must(t, f.SetCellStyle("Offers", fmt.Sprint("C", i+2), fmt.Sprint("C", i+2), id))
			}
		}
	}
	formats := func(first, second string) edit {
		return styled(&excelize.Style{CustomNumFmt: &first}, &excelize.Style{CustomNumFmt: &second})
	}
	hide := func(column string) edit {
		return func(f *excelize.File) { must(t, f.SetColVisible("Offers", column, false)) }
	}
	for name, c := range map[string]struct {
		edit edit
		says string // in the only warning or error, or "" for none
	}{
		"a struck price":            {styled(&excelize.Style{Font: &excelize.Font{Strike: true}}), `struck through are read like the others, and count in the plan: row 2 "Small 1 300 Acme"`},
		"a condition in a comment":  {comment("Offers", "C3", "per end"), `"per end" (comment on C3)`},
		"a harmless comment":        {comment("Offers", "C3", "checked by Ann"), ""},
		"a comment far from prices": {comment("Places", "A2", "two floors"), ""},
		"the end of a long box":     {box("Offers", strings.Repeat("Thank you for asking. ", 40)+"A surcharge applies."), `A surcharge applies." (text box on G2)`},
		"a box on an empty sheet":   {box("Terms", "Prices are per end"), `"Prices are per end" (text box on Terms)`},
		"a harmless box":            {box("Offers", "Acme Networks"), ""},
		"a hidden price":            {hide("C"), `Offers!C1: hidden columns are read`},
		"a hidden vendor":           {hide("D"), ""},
		"a basis in a format":       {formats(`0 "per port"`, `0 "per port"`), `what those mean: "per port".`},
		"a period in a format":      {formats(`0 "per month"`, `0 "per month"`), ""},
		"harmless words":            {formats(`0 "€ net"`, `0 "each"`), ""},
		"two currencies":            {formats(`[$€-407]0`, `[$£-809]0`), "it is in GBP"},
		"two among other words":     {formats(`0 "€ net"`, `0 "£ net"`), `"£ net"`},
		"an unknown currency":       {formats(`[$€-407]0`, `0 [$Kč-405]`), `"Kč"`},
		"an unknown sign":           {formats(`[$€-407]0`, `₩0`), `"₩"`},
	} {
		t.Run(name, func(t *testing.T) {
			book := workbook(t, c.edit, "Places", "Name|Latitude|Longitude\nUlm|48.4|10\nHof|50.3|11.9", "Offers", "Item|Capacity (Gbps)|Price|Vendor\nSmall|1|300|Acme\nLarge|10|900|Acme")
			said := slices.DeleteFunc(files{"offer.xlsx", book}.read(t).Problems, func(p model.Problem) bool { return p.Severity == model.Note || p.Incomplete })
			if len(said) != min(1, len(c.says)) || c.says != "" && !strings.Contains(fmt.Sprint(said[0]), c.says) {
				t.Errorf("got %v, want %q", said, c.says)
			}
		})
	}
}

func TestRejectedFolderIsAskedAbout(t *testing.T) {
	point := func(name, at string) string {
		return "<Placemark><name>" + name + "</name><Point><coordinates>" + at + "</coordinates></Point></Placemark>"
	}
	input := files{"map.kml", "<kml><Folder><name>Chosen</name>" + point("Ulm", "10,48") + point("Hof", "12,50") + "</Folder><Folder><name>Rejected</name>" + point("Aue", "13,51") + "</Folder></kml>"}
	outcome{says: says(`"folder" "Rejected"`)}.check(t, input.read(t))
	if sites := input.read(t, "rows-folder=drop").Network.Sites; len(sites) != 2 {
		t.Errorf("the sites are %v", sites)
	}
}
