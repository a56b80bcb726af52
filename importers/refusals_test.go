package importers_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/importers"
	"trunkline/model"
)

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	must(t, err)
	return string(data)
}

func TestBadFilesGetAPlainMessage(t *testing.T) {
	book := workbook(t, nil, "Links", "From|To\nA|B")
	locked, err := excelize.Encrypt([]byte(book), &excelize.Options{Password: "x"})
	must(t, err)
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 5 << 30})
	must(t, errors.Join(err, archive.Close()))
	ods := func(from, to string) string {
		return zipped(t, "content.xml", strings.ReplaceAll(odsContent, from, to))
	}
	half := func(text string) string { return text[:len(text)/2] }
	for name, c := range map[string][2]string{
		"locked xlsx":     {string(locked), "password"},
		"locked ods":      {zipped(t, "content.xml", "x", "META-INF/manifest.xml", "<m><encryption-data/></m>"), "password"},
		"half an xlsx":    {half(book), "cut short"},
		"half an xls":     {half(fixture(t, "formulas.xls")), "cut short"},
		"half GraphML":    {half(graphML), "cut short"},
		"half GML":        {half(gml), "cut short"},
		"half GeoJSON":    {half(geoJSON), "cut short"},
		"half KML":        {half(kml), "cut short"},
		"half SNDlib XML": {half(sndlibXML), "cut short"},
		"half SNDlib":     {strings.Split(sndlibNative, "  L2")[0], "LINKS section is not closed"},
		"an edge missing": {strings.Replace(steinLib, "E 1 2 5\n", "", 1), "promises 2 edges and lists 1"},
		"prizes":          {strings.Replace(steinLib, "T 3", "TP 3 9", 1), "line 10: directed arcs, prizes"},
		"an open quote":   {"From,To\nA,\"B\nC,D\nE,F\n", "line 2 opens a quotation mark"},
		"a report":        {workbook(t, nil, "Summary", "", "Bill of materials", "", "Purchases", "", "Routes", ""), "it is a report"},
		"PDF":             {"%PDF-1.7", "it is a PDF"},
		"Word":            {zipped(t, "word/document.xml", "<w/>"), "no workbook or map"},
		"web page":        {"<!DOCTYPE html><html><body></body></html>", "web page"},
		"other JSON":      {`{"a": 1}`, "neither GeoJSON nor"},
		"program":         {"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00", "not a kind of file"},
		"newer project":   {`{"format":"trunkline","version":99}`, "newer Trunkline"},
		"entities":        {`<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>`, "damaged"},
		"zip bomb":        {bomb.String(), "unpacks to more than 400 MB"},
		"repeated rows":   {ods(`rows-repeated="2"`, `rows-repeated="499999"`), "more than 500000 rows"},
		"repeated cells":  {ods(`office:value="7"`, `office:value="7" table:number-columns-repeated="99999"`), "more than 16384 columns"},
		"wide text":       {strings.Repeat("a,", 20000), "more than 16384 columns"},
		"many nodes":      {"SECTION Graph\nNodes 9999999999\nEND\n", "more than 500000 rows"},
		"deep XML":        {"<kml>" + strings.Repeat("<Folder>", 200), "nests more than 100"},
		"deep JSON":       {`{"a":` + strings.Repeat("[", 200), "nests more than 100"},
		"deep GML":        {"graph [" + strings.Repeat("a [ ", 200), "nests more than 100"},
	} {
		if _, err := importers.OpenBytes("input", []byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) || !strings.HasPrefix(err.Error(), "input: ") {
			t.Errorf("%s: got %v, want %q", name, err, c[1])
		}
	}
}

func TestFilesWithNoNetwork(t *testing.T) {
	run(t, []scenario{
		{name: "empty", files: files{"x.csv", ""}, want: outcome{says: says("error x.csv: it is empty")}},
		{name: "prose", files: files{"x.txt", "Dear all,\nplease find the plan attached.\n"}, want: outcome{says: says("error x.txt: no sites, links, traffic or prices")}},
		{name: "beside a good one", files: files{"x.csv", "Fruit,Colour\nplum,blue\n", "l.csv", triangleCSV}, want: outcome{links: triangle, says: says("warning x.csv: no sites")}},
	})
}

func TestPaths(t *testing.T) {
	folder := t.TempDir()
	if _, err := importers.Open(folder); err == nil || !strings.Contains(err.Error(), "no CSV files") {
		t.Errorf("an empty folder: %v", err)
	}
	if _, err := importers.Open(filepath.Join(folder, "x")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	for name, text := range map[string]string{"LINKS.CSV": triangleCSV, "._links.csv": "\x00", "plan.json": "{"} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	result, err := importers.Read([]string{folder}, importers.Options{})
	must(t, err)
	outcome{links: triangle}.check(t, result)

	large := filepath.Join(folder, "plan.json")
	must(t, os.Truncate(large, 101<<20))
	if _, err := importers.Open(large); err == nil || !strings.Contains(err.Error(), "over 100 MB") {
		t.Errorf("a large file: %v", err)
	}
}

// LibreOffice wrote the fixture, from the cells "München, Łódź, =1+2.5, -3" and "a formula that gives AB, 007x, =1/0, -1234.56".
func TestXLSFormulasAndNegatives(t *testing.T) {
	outcome{
		links: "München-Łódź,München,Łódź,3.5,Fixed cost=-3 | AB-007x,AB,007x,Fixed cost=-1234.56",
		says:  says("t!C3: the cell holds #DIV/0!", "t!D2: Fixed cost is -3", "t!D3: Fixed cost is -1234.56"),
	}.check(t, files{"input", fixture(t, "formulas.xls")}.read(t))
}

func TestAWrongColumnDoesNotBuryTheRest(t *testing.T) {
	result := files{"demands.csv", "From,To,Demand\nA,B,1\n" + strings.Repeat("A,B,lots\n", 500)}.read(t)
	if text := result.Problems.Error(); len(result.Problems) > 60 || !strings.Contains(text, "450 more problems") {
		t.Errorf("%d problems:\n%s", len(result.Problems), text)
	}
}

// checkSound reads anything, and checks that no error of the network is lost on the way.
func checkSound(t *testing.T, data []byte) {
	source, err := importers.OpenBytes("input", data)
	if err != nil {
		return
	}
	result := source.Read(importers.Options{})
	if len(result.Problems.Errors()) == 0 && len(result.Network.Validate().Errors()) > 0 {
		t.Errorf("errors were lost: %v", result.Network.Validate())
	}
	// The user may give any sheet any role and header row.
	mapping, header := &importers.Mapping{}, len(data)%4
	for _, sheet := range result.Sheets {
		entry := mapping.For(sheet)
		entry.Role, entry.HeaderRow = importers.Roles()[len(data)%len(importers.Roles())], &header
	}
	source.Read(importers.Options{Mapping: mapping, Current: result.Network})
	if result, err := importers.Paste(result.Network, model.Tables()[len(data)%5], []string{"Name", "From", "To"}, string(data)); (result == nil) == (err == nil) {
		t.Errorf("pasting gave %v and %v", result, err)
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		triangleCSV, surveyCSV, "sep=;\nSite;Lat;Lon;Traffic (Mbps);Type\nA;48°8'N;11,5;1.250;hub\nB;1;2;3\n", ",A,B\nA,,1\nB,2,\n", "Setting,Value\nTerm,3 years\nCapacity unit,Mbps\n",
		"T\n,A-End,,Z-End\nID,Site,Port,Site,10GE\n1,a,1,b,2\n\nItem,Capacity,Price,Unit\nx,STM-1,€5,per km\n", "n;WKT\na;MULTILINESTRING((0 0,1 1),(1 1,2 2))\n",
		sndlibNative, sndlibXML, steinLib, graphML, gml, geoJSON, kml, webPage, spreadsheetML, strings.ReplaceAll(odsContent, "document-content", "document"),
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(checkSound)
}

func FuzzXLS(f *testing.F) {
	f.Add([]byte(fixture(f, "formulas.xls")))
	f.Fuzz(checkSound)
}

// FuzzXLSX changes a sheet inside a sound archive, which random bytes would never get past.
func FuzzXLSX(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>To</t></is></c></row><row hidden="1"><c s="0"><v>7</v></c><c t="e"><f>1/0</f><v>#N/A</v></c></row><mergeCell ref="A1:A2"/>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		checkSound(t, []byte(zipped(t,
			"xl/workbook.xml", `<workbook><sheet name="S" r:id="1"/></workbook>`, "xl/t.xml", "<sst><si><t>From</t></si></sst>", "xl/s.xml", "<worksheet>"+sheet+"</worksheet>",
			"xl/_rels/workbook.xml.rels", `<r><R Id="1" Type="a/worksheet" Target="s.xml"/><R Id="2" Type="a/sharedStrings" Target="/xl/t.xml"/></r>`)))
	})
}
