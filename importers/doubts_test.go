package importers_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// doubted must earn the warnings said, and no other.
func doubted(name, text string, said ...string) scenario {
	return scenario{name: text, files: files{name, text}, want: outcome{says: said, quiet: true}}
}

func TestUnreadColumns(t *testing.T) {
	var scenarios []scenario
	tables := map[string][3]string{
		"offer.csv":   {"Product;Speed;Price", "L;10G;90", "M;100G;400"},
		"traffic.csv": {"From;To;Gbps", "A;B;4", "A;C;6"},
		"pops.csv":    {"Site;Lat;Lon", "A;48.1;11.2", "B;48.6;11.9"},
	}
	for name, rows := range tables {
		with := func(header, first, second string) string {
			return rows[0] + ";" + header + "\n" + rows[1] + ";" + first + "\n" + rows[2] + ";" + second + "\n"
		}
		for _, cells := range [][2]string{{"3", "7"}, {"2026-01-05", "2027-03-01"}, {"kilometres", "metres"}, {"1-5", "6-9"}, {"K", "K"}, {"15%", "20%"}} {
			scenarios = append(scenarios, doubted(name, with("Qwix", cells[0], cells[1]), `"Qwix"`))
		}
		for _, column := range [][3]string{
			{"Vendor", "Acme", "Initech"}, {"Notes", "checked by Ann", "see the drawing"}, {"Address", "1 High St", "Am Markt 5"}, {"Postcode", "10115", "80331"},
			{"Bemerkung", "wie besprochen", "neu"}, {"Fournisseur", "Acme", "Acme"}, {"Observaciones", "revisado", "ok"}, {"Record ID", "17", "18"}, {"Category", "Core", "Edge"},
		} {
			scenarios = append(scenarios, doubted(name, with(column[0], column[1], column[2])))
		}
	}
	run(t, append(scenarios,
		doubted("offer.csv", "Product;Speed;Price;Notes\nL;10G;90;two are needed for a link\n", `"Notes" (it says "two are needed`),
		doubted("offer.csv", "Product;Speed;Price;Vendor rebate\nL;10G;90;5\n", "Vendor rebate"),
		doubted("offer.csv", "Product;Speed;Price;Region\nL;10G;90;North\nM;10G;70;South\n", `"Region" (rows that are otherwise alike differ in it`),
		doubted("traffic.csv", "From;To;Gbps;Remarks\nA;B;4;figures in Mbit/s\n", `"Remarks"`),
		doubted("spans.csv", "From;To;km;Slack;Medium\nA;B;4;1.1;aerial\n", `"Slack"`),
		doubted("spans.csv", "From;To;km;Qwix\nA;B;4;K\nB;C;5;K\n", `"Qwix"`),
		doubted("spans.csv", "From;To;km;Customer drop (m);Weight\nA;B;4;30;2\n", `"Customer drop (m)" (numbers such as "30"), "Weight"`),
		doubted("spans.csv", "ID;From;To;km;Trail ID\nT;A;C;9;\nT1;A;B;4;T\nT2;B;C;5;T\n", `"Trail ID" (it refers to other rows`),
		doubted("spans.csv", "From;To;km;Removed\nA;B;4;no\nB;C;5;yes\n", "--answer rows-removed=drop"),
		doubted("traffic.csv", "From;To;Traffic (%)\nA;B;40\n", `nothing is made of "%"`),
		doubted("offer.csv", "Product,Speed,Price\nL,10G,1.200\n", `warning offer.csv!C2: Does "1.200" mean 1.2 or 1200?`),
		doubted("spans.csv", "From,To,km\nA,B,12.345\nB,C,7.081\n"),
		doubted("traffic.csv", "From;To;Gbps;Qwix\nA;B;4;a rather long line of words\n", `"Qwix"`),
		doubted("traffic.csv", "From;To;Gbps;Comment\nA;B;40;usually 12\nA;C;5;ticket 4711 of 2026-02-01\n", `"usually 12"`),
		doubted("pops.csv", "Site;Lat;Lon;Note\nA;48.1;11.2;moved to 48.2051, 11.3377\n", `"Note"`),
		scenario{name: "a postcode is no old currency", files: files{"pops.csv", "Ort;Breite;Länge;PLZ\nUlm;48,4;10;89073\n"}, want: outcome{sites: "Ulm,Latitude=48.4,Longitude=10", quiet: true}},
		scenario{name: "the user's word settles it", files: files{"spans.csv", "From;To;km;Status\nA;B;4;Live\nB;C;5;Ceased\n"}, answers: says("rows-status=drop"),
			want: outcome{links: "A-B,A,B,4", quiet: true}},
	))
}

func TestUnreadTextAndSheets(t *testing.T) {
	const offer = "Product|Speed|Price\nL|10G|90"
	book := func(said []string, sheets ...string) scenario {
		return scenario{name: sheets[1], files: files{"x.xlsx", workbook(t, nil, append([]string{"Prices", offer}, sheets...)...)}, want: outcome{says: said, quiet: true}}
	}
	run(t, []scenario{
		doubted("offer.csv", "Acme price list 2026\nAll prices in EUR excl. VAT\n\nProduct;Speed;Price\nL;10G;90\n"),
		doubted("offer.csv", "Product;Speed;Price\nL;10G;90\n\n* A surcharge of 8% applies outside cities.\n", "offer.csv, row 4: the text around the table"),
		doubted("offer.csv", "Alle Preise monatlich\n\nProdukt;Bandbreite;Preis\nL;10G;90\n", "monatlich"),
		doubted("traffic_kbps.csv", "From;To;Traffic\nA;B;4\n", "traffic_kbps"),
		doubted("spans.csv", "Lengths are miles\n\nFrom;To;Length\nA;B;4\n", "Lengths are miles"),
		doubted("traffic.csv", "One is 64 kbit/s\n\nFrom;To;Traffic\nA;B;4\n", "One is 64 kbit/s"),
		doubted("offer.csv", "Product;Speed;Price*\nL;10G;90\n\n* as agreed for the pilot\n", "as agreed for the pilot"),
		doubted("offer.csv", "Choose one or the other\n\nProduct;Speed;Price;MRC\nL;10G;90;4\n", "Choose one or the other"),
		doubted("traffic.csv", "From;To;Gbps\nA;B;4\n\nFirst 1 of 12 rows\n", "First 1 of 12 rows"),
		doubted("traffic.csv", "Traffic report Q1 2026\nGenerated on 3 March 2026\n\nFrom;To;Gbps\nA;B;4\n\nEnd of report\n"),
		{name: "a title about fibre", files: files{"x.csv", "Metro fibre tariffs and services\n\nService;Speed;MRC\nL;10G;9\n"}, want: outcome{catalog: "L,10,Monthly price=9", quiet: true}},
		book(says(`Errata: these notes`), "Errata", "Correction\nThe first price should read 120."),
		book(says(`Zones: not read`), "Zones", "Zone|Multiplier\nNorth|1.4\nSouth|1"),
		book(says(`Notes: these notes are not applied`), "Notes", "Thank you for your enquiry.\nPrices are per end."),
		book(nil, "Notes", "Thank you for your enquiry.\nCall us on weekdays."),
		book(nil, "Contacts", "Person|Phone\nAnn|5550100\nBob|5550101"),
	})
}

func TestTheResultIsAudited(t *testing.T) {
	const sites = "Site;Lat;Lon\nA;48.1;11.5\nB;48.4;10.9\nC;49.4;11.1\n"
	run(t, []scenario{
		doubted("offer.csv", "Product;Speed;Price\nCity;10G;90\nCountry;10G;300\n", `the cheaper is bought everywhere: "City" and "Country"`),
		doubted("offer.csv", "Product;Vendor;Speed;Price\nA;Acme;10G;90\nB;Initech;10G;300\n"),
		doubted("offer.csv", "Product;Speed;Price\nL;10G;900\nM;100G;4\n", `out of line with that of smaller ones: "M"`),
		doubted("offer.csv", "Product;Speed;Price\nL;10G;90\nM;100G;0\n", `cost 0`),
		doubted("offer.csv", "Product;Speed;Price\nPort licence;10G;90\n", `"Port licence"`),
		doubted("offer.csv", "Product;Speed;NRC;MRC\nL;10G;90;9\nM;100G;900;\n", `no monthly price where the others do`),
		doubted("offer.csv", "Product;Capacity;Price\n10G wave;10000;90\n", `not the rate in their names`),
		doubted("traffic.csv", "From;To;Gbps\nA;B;4\nA;C;6\nB;C;2500\n", `traffic.csv!C4: the demand "B-C" is 2500`),
		doubted("spans.csv", "From;To;km\nA;B;40\nA;C;60\nB;C;999\n", `spans.csv!C4`),
		doubted("pops.csv", sites+"D;11.0;48.9\n", `pops.csv!B5: far from all the other sites: "D"`),
		doubted("pops.csv", sites+"D;48.9;-11.0\n", `far from all the other sites: "D"`),
		doubted("pops.csv", sites+"D;52.5;13.4\n"),
		doubted("spans.csv", "From;To;km\nMünchen;Ulm;5\nMuenchen;Hof;6\n", `"Muenchen" becomes a site of its own`),
		doubted("spans.csv", "From;To;km\nSt. Malo;Pau;5\nSaint-Malo;Dax;6\n", `Did you mean "St. Malo"?`),
		doubted("spans.csv", "From;To;km\nN07;N08;5\nN8;N9;6\n", `Did you mean "N08"?`),
		doubted("spans.csv", "From;To;km\nUlm;TBD;5\nHof;TBD;6\n", `"TBD" is read as the name of a site`),
		doubted("spans.csv", "From;To;km\nUlm;01-Mar;5\n", `is a date`),
		doubted("spans.csv", "From;To;km\nUlm;KÃ¶ln;5\n", `is garbled`),
		doubted("traffic.csv", "From;To;Rx (Gbps);Tx (Gbps)\nA;B;4;-9\n", "Several columns", "error traffic.csv!C2: Demand is -9"),
		{name: "headings among sites", files: files{"pops.csv", sites + "SOUTH;;\n", "spans.csv", "From;To\nA;B\n"}, want: outcome{says: says(`may be headings: "SOUTH"`), quiet: true}},
		{name: "a length against the positions", files: files{"pops.csv", sites, "spans.csv", "From;To;km\nA;B;70\nB;C;12\nA;C;170\n"},
			want: outcome{says: says(`spans.csv!C3: the length of 1 link disagrees`), quiet: true}},
	})
}

const doubtfulCSV = "From;To;km;Slack;Capacity\nA;B;4;1.1;10G\n"

func TestAssumptionsTravel(t *testing.T) {
	source := files{"spans.csv", doubtfulCSV}.open(t)
	first := source.Read(importers.Options{})
	n := first.Network
	if len(n.Assumptions) != 2 || strings.Contains(n.Assumptions[1].Message, "--answer") || len(first.Unsettled()) != 2 {
		t.Fatalf("assumed %v", n.Assumptions)
	}
	if inDialog := source.Read(importers.Options{Interactive: true}); !reflect.DeepEqual(inDialog.Network, n) || !inDialog.Questions[0].Unconfirmed {
		t.Errorf("the dialog's reading assumes %v", inDialog.Network.Assumptions)
	}
	n.Assumptions[0].Confirmed = true
	var saved bytes.Buffer
	must(t, (&model.Project{Network: n}).Encode(&saved))
	for name, options := range map[string]importers.Options{"p.trunkline": {}, "merged.trunkline": {Current: project(t)}, "t.xlsx": {}} {
		content := saved.String()
		if name == "t.xlsx" {
			content = string(templateOf(t, n))
		}
		again := files{name, content}.open(t).Read(options)
		said := again.Unsettled().Error()
		if !reflect.DeepEqual(again.Network.Assumptions, n.Assumptions) || strings.Contains(said, "Slack") || strings.Count(said, `"Capacity"`) != 1 {
			t.Errorf("%s has %v, and says:\n%s", name, again.Network.Assumptions, said)
		}
	}
	replaced := files{"l.csv", triangleCSV}.open(t).Read(importers.Options{Current: n, Answers: answersOf(says("merge-links=replace"))})
	if len(replaced.Network.Assumptions) != 0 {
		t.Errorf("the links are gone, but %v stay", replaced.Network.Assumptions)
	}
}

func TestWhatTheUserSettlesIsNoAssumption(t *testing.T) {
	source := files{"spans.csv", doubtfulCSV}.open(t)
	guessed := source.Read(importers.Options{})
	if again := source.Read(importers.Options{Mapping: guessed.Mapping()}); len(again.Network.Assumptions) != 2 {
		t.Errorf("a mapping that nobody edited leaves %v", again.Network.Assumptions)
	}
	mapping := &importers.Mapping{Answers: answersOf(says("link-capacity=unused"))}
	mapping.For(guessed.Sheets[0]).Columns["Slack"] = importers.ColumnMapping{}
	if settled := source.Read(importers.Options{Mapping: mapping}); len(settled.Network.Assumptions)+len(settled.Unsettled()) != 0 {
		t.Errorf("left: %v", settled.Unsettled())
	}
	both := files{"t.csv", "From,To,Gbps\nA,B,1\nB,A,2\n"}.read(t)
	assumed := len(both.Network.Assumptions)
	both.Network.Settings.Direction = model.OneWay
	if said := both.Validate().Error(); assumed != 1 || len(both.Network.Assumptions) != 0 || strings.Contains(said, "both directions") {
		t.Errorf("%d assumptions, and with a direction %v", assumed, both.Network.Assumptions)
	}
}

func TestAnOlderOwnColumnWaitsToBeConfirmed(t *testing.T) {
	const old = `{"format":"trunkline","version":1,"network":{"settings":{},"sites":[{"name":"A"},{"name":"B"}],
		"links":[{"name":"L","from":"A","to":"B","extra":{"Metric":"7"}}],"extra_columns":{"Links":["Metric"]}}}`
	oldTemplate := workbook(t, nil, "Links",
		"Name|From|To|Length (km)|Risk groups|Catalog|Price factor|Fixed cost|Monthly cost|Cost per unit|Existing capacity|Max load|Excluded|Metric\nL|A|B|||||||||||7")
	for name, text := range map[string]string{"p.trunkline": old, "t.xlsx": oldTemplate} {
		waiting := files{name, text}.read(t)
		if link := waiting.Network.Links[0]; link.Metric.Filled || link.Extra["Metric"] != "7" || !strings.Contains(waiting.Problems.Error(), "no effect until you confirm") {
			t.Errorf("%s: %+v, %v", name, link, waiting.Problems)
		}
		if link := (files{name, text}).read(t, "use-metric=yes").Network.Links[0]; link.Metric != model.Some(7) {
			t.Errorf("%s, confirmed: %+v", name, link)
		}
		if link := (files{name, text}).read(t, "use-metric=no").Network.Links[0]; link.Metric.Filled || link.Extra["Metric (own)"] != "7" {
			t.Errorf("%s, declined: %+v", name, link)
		}
	}
}

func TestTheCodePageIsOpenToChoice(t *testing.T) {
	input := files{"l.csv", "From,To\nP\xf8erov,Plze\xf2\n"}
	run(t, []scenario{
		{name: "detected", files: input, want: outcome{sites: "Přerov | Plzeň", says: says("note l.csv: The text is not UTF-8")}},
		{name: "chosen", files: input, answers: says("encoding=windows-1252"), want: outcome{sites: "Pøerov | Plzeò", quiet: true}},
	})
}

// misreads holds inputs that an earlier release read wrongly, beside the repository and not in it. Its own script checks their totals.
const misreads = "../../shared/misreads"

func TestKnownMisreads(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(misreads, "cases.json"))
	if err != nil {
		t.Skip("the misread inputs are not here")
	}
	var cases map[string]struct {
		In    string
		Files []string
		Flags []string
		Right map[string]json.RawMessage
	}
	must(t, json.Unmarshal(data, &cases))
	for name, c := range cases {
		var paths []string
		for _, file := range c.Files {
			paths = append(paths, filepath.Join(misreads, cmp.Or(c.In, name), file))
		}
		result, err := importers.Read(paths, importers.Options{Answers: answersOf(slices.DeleteFunc(c.Flags, func(flag string) bool { return flag == "--answer" }))})
		if c.Right["or_stops"] != nil || c.Right["or_says"] != nil || c.Right["says"] != nil && err != nil {
			continue
		}
		must(t, err)
		n := result.Network
		got := map[string]float64{"sites": float64(len(n.Sites)), "links": float64(len(n.Links)), "demands": float64(len(n.Demands)), "total_length": 0, "total_demand": 0}
		for _, length := range n.Lengths() {
			got["total_length"] += length.Km
		}
		for _, demand := range n.Demands {
			got["total_demand"] += demand.Amount.Value
		}
		for key, value := range got {
			var want float64
			if json.Unmarshal(c.Right[key], &want) == nil && math.Abs(value-want) > 1e-3*want {
				t.Errorf("%s: %s is %v, want %v", name, key, value, want)
			}
		}
	}
}
