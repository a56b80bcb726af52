package formats

import (
	"slices"
	"strings"
	"testing"

	"trunkline/importers/internal/grid"
)

func TestDetection(t *testing.T) {
	const table = "<table><tr><td>a<td>b</table>"
	run(t, []sample{
		{name: "an HTML fragment", text: "<center><br>" + table, sheets: list("a|b")},
		{name: "a table under bare text", text: "Export\n<br>" + table, sheets: list("a|b")},
		{name: "HTML in a cell", text: "n,note\n1," + table, sheets: list("n|note / 1|" + table)},
		{name: "other XML", text: "<invoice><sum/></invoice>", fails: "(<invoice>). Trunkline reads Excel, OpenDocument,"},
		{name: "a zipped shapefile", text: zipped("a.shp", "", "a.dbf", "", "a.shp.xml", "<m/>"), fails: "shapefile"},
		{name: "a binary workbook", text: zipped("xl/workbook.bin", ""), fails: ".xlsb"},
	})
}

func TestAnotherCodePageCanBeChosen(t *testing.T) {
	file, err := Read([]byte("From,To\nP\xf8erov,Plze\xf2\n"), &grid.Budget{})
	if err != nil || file.CodePage != "windows-1250" || file.Sheets[0].At(1, 0).Text != "Přerov" {
		t.Fatalf("read in %q: %v", file.CodePage, err)
	}
	file.Sheets[0].File, file.Sheets[0].Alone = "spans.csv", true
	file.WarnOfUnread("the folder", list("rates.xlsx"))
	again, err := file.WithCodePage(CodePages()[0].Name)
	if err != nil {
		t.Fatal(err)
	}
	sheet := again.Sheets[0]
	if sheet.At(1, 0).Text != "Pøerov" || sheet.File != "spans.csv" || !sheet.Alone || again.CodePage != "windows-1252" || len(again.Warnings) != 1 {
		t.Errorf("read again as %+v in %q", sheet, again.CodePage)
	}
	if file.Sheets[0].At(1, 0).Text != "Přerov" {
		t.Error("the first reading was changed")
	}
	if _, err := file.WithCodePage("morse"); err == nil {
		t.Error("an unknown code page was accepted")
	}
	if plain, _ := Read([]byte("Přerov,Zlín\n"), &grid.Budget{}); plain.CodePage != "" {
		t.Errorf("UTF-8 has the code page %q", plain.CodePage)
	}
}

func TestMembersOfAnArchive(t *testing.T) {
	for _, c := range []struct{ holds, read, passedOver string }{
		{"net/ net/b.csv net/a.TSV net/old/a.csv net/rates.xlsx net/offer.pdf README.txt __MACOSX/net/._b.csv", "net/a.TSV net/b.csv", "net/old/a.csv net/rates.xlsx net/offer.pdf"},
		{"map.kml rates.xlsx letter.txt more.zip", "map.kml rates.xlsx", "letter.txt more.zip"},
		{"plan.txt logo.png", "plan.txt", ""},
	} {
		var parts, read []string
		for name := range strings.FieldsSeq(c.holds) {
			parts = append(parts, name, "")
		}
		file, err := Read([]byte(zipped(parts...)), &grid.Budget{})
		for _, member := range file.Members {
			read = append(read, member.Name)
		}
		if err != nil || strings.Join(read, " ") != c.read || strings.Join(file.PassedOver, " ") != c.passedOver {
			t.Errorf("of %s it reads %q and passes over %q: %v", c.holds, read, file.PassedOver, err)
		}
	}
}

// FuzzRead goes round the guard against panics, which would hide them.
func FuzzRead(f *testing.F) {
	for _, s := range slices.Concat(mapSamples, graphSamples, modelSamples) {
		f.Add([]byte(s.text))
	}
	f.Add([]byte("<h1>km</h1><table><tr><td rowspan=2 x:num=1>1<table><td>\xe9</table><tr hidden><td>2</table><p>EUR"))
	f.Add([]byte(`<Workbook><Style ID="a"><NumberFormat Format='[>1]0,"G";0'/></Style><Worksheet><Table><Column Span="1"/><Row><Cell MergeDown="1" StyleID="a" Formula='=IF(RC2="",VLOOKUP(1,R1C2:R2C3,2,0),LEFT(-2^2%,1))'/></Row></Table></Worksheet></Workbook>`))
	f.Add([]byte(`<document><number-style name="n"><number display-factor="1000"/><map condition="value()>1" apply-style-name="n"/></number-style><spreadsheet><table><table-row><table-cell formula="of:=SUM([.B:.C];INDEX([.B1:.B2];1))"/></table-row></table></spreadsheet></document>`))
	f.Add([]byte("\x09\x08\x04\x00\x00\x05\x10\x00\x04\x02\x09\x00\x00\x00\x00\x00\x00\x00\x01\x00\xe9\x0a\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := read(data, &grid.Decoder{}, &grid.Budget{})
		if err == nil && slices.Contains(file.Sheets, nil) {
			t.Error("a sheet is nil")
		}
	})
}
