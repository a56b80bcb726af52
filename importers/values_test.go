package importers_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"trunkline/importers"
	"trunkline/model"
)

func TestTextInAnyEncodingAndSeparator(t *testing.T) {
	const clean = "From,To,Length (km)\nMünchen,Köln,575.5\nKöln,Évry,1480\n"
	const german = "From;To;Length (km)\nMünchen;Köln;575,5\nKöln;Évry;1.480\n"
	encode := func(to encoding.Encoding, text string) string {
		encoded, err := to.NewEncoder().String(text)
		must(t, err)
		return encoded
	}
	tabs := strings.ReplaceAll(clean, ",", "\t")
	for name, text := range map[string]string{
		"mark": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16":           encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs),
		"UTF-16 big, bare": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"Windows-1252":     encode(charmap.Windows1252, german),
		"semicolons":       german, "tabs": tabs, "bars": strings.ReplaceAll(clean, ",", "|"),
		"sep line":      "sep=~\n" + strings.ReplaceAll(clean, ",", "~"),
		"spaces":        "From , To , Length (km)\n München ,\u00a0Köln, 575.5 \nKÖLN\u200b, \"Évry\",1 480\n",
		"two encodings": strings.Replace(clean, "É", "\xc9", 1),
		"decomposed":    strings.Replace(clean, "\nKöln", "\nKo\u0308ln", 1),
		"padded":        ",,,,\n,From,To,Length (km),\n,München,Köln,575.5,\n,Köln,Évry,\"1,480\",\n,,,,\n",
		"comma title":   "Links, as surveyed, 2027\n" + german,
	} {
		t.Run(name, func(t *testing.T) {
			outcome{links: "München-Köln,München,Köln,575.5 | Köln-Évry,Köln,Évry,1480"}.check(t, files{"links.csv", text}.read(t))
		})
	}
}

func TestParseCell(t *testing.T) {
	field := func(table model.Table, name string) model.Column {
		for _, column := range table.Columns() {
			if column.Name == name {
				return column
			}
		}
		t.Fatalf("no column %s", name)
		return model.Column{}
	}
	demand, length, price := field(model.DemandsTable, "Demand"), field(model.LinksTable, "Length (km)"), field(model.CatalogTable, "Price")
	latitude, share := field(model.SitesTable, "Latitude"), field(model.SettingsTable, "Max utilization")
	const refused = "refused"
	for _, c := range []struct {
		field model.Column
		cells map[string]string
	}{
		{demand, map[string]string{
			"155 Mbps": "0.155", "2,5 Gbit/s": "2.5", "10GE": "10", "10 GbE": "10", "100G": "100", "1.2T": "1200", "64 kbit/s": "0.000064", "100M": "0.1", "STM-16": "2.48832",
			"OC192": "9.95328", "4 x 10G": "40", "2xSTM-1": "0.31104", "E1": "0.002048", "GE": "1", "１０": "10", "1e-3": "0.001", "1E+3": "1000", "n/a": "", "1.250": "1.25",
			"1,250": refused, "10 km": refused, "10-20": refused, "1.2.3": refused, "ten": refused, "Inf": refused, "1e999": refused, "0x10": refused, "<5": refused,
			"1 2": refused, "12,34,5": refused, "10%": refused, "4x10": refused,
		}},
		{length, map[string]string{"800 m": "0.8", "10 mi": "16.09344", "1 250,5": "1250.5", "1'250.5 km": "1250.5", "0,250": "0.25", "1234,567": "1234.567", "−3": "-3", "5 G": refused}},
		{price, map[string]string{
			"€ 1.250,50": "1250.5", "$1,250.50": "1250.5", "1,250,000": "1250000", "12,34,567.5": "1234567.5", "1\u202f250 EUR": "1250", "CHF 1'250.-": "1250", "-$5": "-5",
			"(5)": "-5", "1.5k": "1500", "€2M": "2000000", "5 €/km": refused, "5 per month": refused,
		}},
		{latitude, map[string]string{`48°30'36"N`: "48.51", "S 33 45": "-33.75", "48,137": "48.137", "-0°30'": "-0.5", "10.5W": "-10.5", "48°70'": refused, "10 O": refused, "Inf": refused}},
		{share, map[string]string{"80%": "0.8", "0,7": "0.7", "80 km": refused}},
	} {
		for text, want := range c.cells {
			got, err := importers.ParseCell(model.Settings{}, c.field, text)
			if err != nil {
				got = refused
			}
			if got != want {
				t.Errorf("%s %q = %q (%v), want %q", c.field.Name, text, got, err, want)
			}
		}
	}
}

func TestAmbiguousNumbers(t *testing.T) {
	run(t, []scenario{
		{name: "no evidence", files: files{"l.csv", "From;To;km\nA;B;1,250\n"},
			want: outcome{says: says(`error l.csv!C2: Does "1,250" mean 1.25 or 1250? Give --answer decimal=point or --answer decimal=comma.`)}},
		{name: "no evidence in a comma file", files: files{"l.csv", "From,To,km\nA,B,\"1,250\"\n"}, want: outcome{says: says(`error l.csv!C2: Does "1,250"`)}},
		{name: "a point among semicolons", files: files{"l.csv", "From;To;km\nA;B;1.250\n"}, want: outcome{says: says(`error l.csv!C2: Does "1.250"`)}},
		{name: "a point among commas", files: files{"l.csv", "From,To,km\nA,B,1.250\n"}, want: outcome{links: "A-B,A,B,1.25"}},
		{name: "answered", files: files{"l.csv", "From;To;km\nA;B;1,250\n"}, answers: says("decimal=point"), want: outcome{links: "A-B,A,B,1250"}},
		{name: "answered wrongly", files: files{"l.csv", "From;To;km\nA;B;1,250\n"}, answers: says("decimal=dot"), want: outcome{says: says(`"dot" is no answer`)}},
		{name: "evidence in another column", files: files{"l.csv", "From;To;km;Fixed cost\nA;B;2,5;1.250\n"},
			want: outcome{links: "A-B,A,B,2.5,Fixed cost=1250", says: says("note l.csv!D2")}},
		{name: "evidence in another file", files: files{"l.csv", "From;To;km\nA;B;2,5\n", "d.csv", "From;To;Demand\nA;B;1,250\n"}, want: outcome{demands: "A-B,A,B,1.25"}},
		{name: "conflicting evidence", files: files{"l.csv", "From;To;km\nA;B;2,5\nB;C;2.5\nC;D;1,250\n"}, want: outcome{says: says(`error l.csv!C4: Does "1,250"`)}},
		{name: "an unquoted decimal comma", files: files{"l.csv", "From,To,km\nA,B,2,5\nB,C,3\n"}, want: outcome{says: says("error l.csv!D2: the row has more cells than the header")}},
	})
}

func TestUnitsAndPlaces(t *testing.T) {
	run(t, []scenario{
		{name: "unit columns", files: files{"links.csv", "From,To,Length,Length unit\nA,B,500,m\nB,C,1,mi\nC,D,2,\n", "d.csv", "From,To,Bandwidth,Unit\nA,B,500,Mbps\n"},
			want: outcome{links: "A-B,A,B,0.5 | B-C,B,C,1.609344 | C-D,C,D,2", demands: "A-B,A,B,0.5"}},
		{name: "the network's own unit", files: files{"settings.csv", "Setting,Value\nCapacity unit,Mbit/s\n", "demands.csv", "From,To,Demand\nA,B,5\nA,C,1G\n"},
			want: outcome{demands: "A-B,A,B,5 | A-C,A,C,1000"}},
		{name: "a unit that is no rate", files: files{"settings.csv", "Setting,Value\nCapacity unit,fibres\n", "demands.csv", "From,To,Demand\nA,B,1 fibre\nA,C,1G\n"},
			want: outcome{says: says("error demands.csv!C3: it is in Gbit/s, which cannot be converted to the network's fibres")}},
		{name: "stated and unstated units", files: files{"demands.csv", "From,To,Demand (Mbps)\nA,B,500\n", "catalog.csv", "Item,Capacity,Price\nx,1000,1\n"},
			want: outcome{says: says(`warning catalog.csv!B1: "Capacity" states no unit`)}},
		{name: "metres with no unit", files: files{"sites.csv", "Name,Lat,Lon\nA,0,0\nB,0,1\nC,1,0\n", "l.csv", "From,To,Length\nA,B,120000\nA,C,120000\nB,C,170000\n"},
			want: outcome{links: "A-B,A,B,120 | A-C,A,C,120 | B-C,B,C,170", says: says(`warning l.csv!C1: "Length" states no unit. Read as km, the lengths are about 1080 times`)}},
		{name: "coordinates in one column", files: files{"sites.csv", "Site;GPS\nA;48.5, 11.25\nB;48°30'N 11°15'W\nC;POINT Z (11.25 48.5 500)\n"},
			want: outcome{sites: "A,Latitude=48.5,Longitude=11.25 | B,Latitude=48.5,Longitude=-11.25 | C,Latitude=48.5,Longitude=11.25"}},
		{name: "German coordinates", files: files{"x.csv", "Standort;Breite;Länge\nUlm;48,400;9,983\n"}, want: outcome{sites: "Ulm,Latitude=48.4,Longitude=9.983"}},
	})
}

func TestNames(t *testing.T) {
	run(t, []scenario{
		{name: "codes stay as typed", files: files{"l.csv", "From,To\n007,12345\n7,MAR-1\n1E3,=\"0042\"\nNA,Total\n"},
			want: outcome{sites: "007 | 12345 | 7 | MAR-1 | 1E3 | 0042 | NA | Total"}},
		{name: "a mistyped site", files: files{"net.xlsx", workbook(t, nil, "Sites", "Name\nMunich\nUlm", "Links", "Name|From|To\nL1|Ulm|Muinch")},
			want: outcome{says: says(`error net.xlsx, Links!C2: no site "Muinch". Did you mean "Munich"?`)}},
		{name: "a mistyped site with no list to check it", files: files{"l.csv", "From,To\nMunich,Ulm\nMunich,Bonn\nMuinch,Kiel\nHall A,Hall B\n"},
			want: outcome{says: says(`warning l.csv!A4: "Muinch" becomes a site of its own, though its name is nearly that of another. Did you mean "Munich"?`)}},
		{name: "sites missing from the list, added on request", files: files{"sites.csv", "Name\nOslo\n", "l.csv", triangleCSV}, answers: says("unknown-sites=add"),
			want: outcome{sites: "Oslo | Bergen | Voss"}},
		{name: "a site listed twice", files: files{"sites.csv", "Name\nUlm\nULM \n"}, want: outcome{says: says(`error sites.csv!A3: a second site is called "Ulm"`)}},
		{name: "a row pasted twice", files: files{"demands.csv", "Name,From,To,Demand\nD1,A,B,1\nD1,A,B,1\n"}, want: outcome{says: says("error demands.csv!A3: a second demand")}},
		{name: "a link with one end", files: files{"l.csv", triangleCSV + "Oslo,,\n"}, want: outcome{says: says("error l.csv!B5: To is blank")}},
		{name: "loops and parallel links", files: files{"l.csv", "From,To\nA,a\nA,B\nA,B\n"},
			want: outcome{links: "A-B,A,B | A-B #2,A,B", says: says(`warning l.csv!B2: the link joins "A" to itself`)}},
		{name: "every link in reverse", files: files{"l.csv", "From,To\nA,B\nB,C\nB,A\nC,B\n"},
			want: outcome{links: "A-B,A,B | B-C,B,C | B-A,B,A | C-B,C,B", says: says("warning l.csv: 2 of the 4 links repeat another in reverse")}},
		{name: "every link in reverse, merged", files: files{"l.csv", "From,To\nA,B\nB,C\nB,A\nC,B\n"}, answers: says("reversed-links=merge"),
			want: outcome{links: "A-B,A,B | B-C,B,C"}},
		{name: "rows are counted as a spreadsheet counts them", files: files{"l.csv", "From,To,km,Note\n\nA,B,1,\"two\nlines\"\nB,C,#REF!,\n"},
			want: outcome{says: says("error l.csv!C4: the cell holds #REF!")}},
	})
}

func TestWorkbookCells(t *testing.T) {
	format := func(book *excelize.File, cell, code string) {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		must(t, err)
		must(t, book.SetCellStyle("Links", cell, cell, style))
	}
	book := workbook(t, func(book *excelize.File) {
		format(book, "A2", "000")
		format(book, "C2", "0.0")
		format(book, "C3", `0 "m"`)
		must(t, book.SetCellFormula("Links", "C4", "C2*2"))
		format(book, "C5", "d-mmm")
		must(t, book.SetCellFormula("Links", "C6", "1/0"))
		must(t, book.SetRowVisible("Links", 3, false))
	}, "Links", "From|To|Length\n7|B|1.256\n'007|C|500\nB|C|\nB|D|46143\nC|D|")
	result := files{"x.xlsx", book}.read(t)
	outcome{
		links: "007-B,007,B,1.256 | 007-C,007,C,0.5 | B-C,B,C,2.512 | B-D,B,D | C-D,C,D",
		says:  says("error x.xlsx, Links!C5: the cell holds a date (2026-05-01)", "error x.xlsx, Links!C6: the cell holds", "hidden or filtered out (1)"),
	}.check(t, result)
	if got := result.Network.Links[3].Extra["Unread Length (km)"]; got != "2026-05-01" {
		t.Errorf("the unread cell was kept as %q", got)
	}
}
