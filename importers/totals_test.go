package importers_test

import (
	"reflect"
	"testing"

	"trunkline/importers"
)

func TestRulesUnderOtherHeaders(t *testing.T) {
	const ruled = "A-B,A,B,1,Protection=link,Max hops=3,Max length=500"
	run(t, []scenario{
		{name: "English", files: files{"d.csv", "From,To,Gbps,Backup,Max. number of hops,Maxlength\nA,B,1,yes,3,500\n"}, want: outcome{demands: ruled}},
		{name: "German", files: files{"d.csv", "Von;Nach;Bandbreite;Schutzart;Max. Anzahl Hops;Maximale Entfernung\nA;B;1;1+1;3;500\n"}, want: outcome{demands: ruled + ",Backup=dedicated"}},
		{name: "French", files: files{"d.csv", "Origine;Destination;Débit;Protégé;Nombre max de sauts;Distance maximale\nA;B;1;oui;3;500\n"}, want: outcome{demands: ruled}},
		{name: "a direction as the header", files: files{"d.csv", "From,To,Gbps,Bidirectional\nA,B,1,no\nA,C,1,yes\n"},
			want: outcome{demands: "A-B,A,B,1,Direction=one-way | A-C,A,C,1,Direction=two-way"}},
		{name: "rules of demands that are not read", files: files{"d.csv", "From,To,Latency (ms),Traffic,Hops,Disjoint from,Growth\nA,B,5,1,2,x,20%\n"},
			want: outcome{demands: "A-B,A,B,1,Growth=0.2", says: says(`warning d.csv!C1: "Latency (ms)" is not used`, "warning d.csv!E1", "warning d.csv!F1", "warning d.csv!G2: Growth changes nothing")}},
		{name: "a forecast in the unit of its demand", files: files{"d.csv", "From,To,Demand (Mbit/s),Forecast\nA,B,500,750; 2 Gbit/s\n"},
			want: outcome{demands: "A-B,A,B,0.5,Forecast=0.75; 2"}},
		{name: "rules of links that are not read", files: files{"links.csv", "From,To,Status,Enabled,Duct section,Wayleave\nA,B,Active,yes,x,€5\nB,C,Decommissioned,no,x,€6\n"},
			want: outcome{says: says(`warning links.csv!C1: Some rows have the "Status" "Decommissioned"`, "warning links.csv!D1", "warning links.csv!E1", "warning links.csv!F1")}},
	})
}

func TestUnitsThatMislead(t *testing.T) {
	const looseM = "From,To,km,cost_m\nA,B,2,12\n"
	run(t, []scenario{
		{name: "miles in a title", files: files{"l.csv", "Routes (distances in miles)\n\nFrom,To,Distance\nA,B,10\n"}, want: outcome{links: "A-B,A,B,16.09344"}},
		{name: "a title with no unit", files: files{"l.csv", "Last mile links (ALL)\n\nFrom,To,Distance,Cost\nA,B,10,€5\n"}, want: outcome{links: "A-B,A,B,10,Fixed cost=5"}},
		{name: "thousands in a title", files: files{"prices.csv", "All prices in kEUR\nItem,Capacity,Price\nx,10,1.5\n"},
			want: outcome{catalog: "x,10,Price=1500", says: says(`"Price" as Price in thousand EUR`)}},
		{name: "a footnote", files: files{"d.csv", "From,To,Traffic\nA,B,500\n\nNote: all figures are in Mbit/s.\n"}, want: outcome{demands: "A-B,A,B,0.5"}},
		{name: "bytes in a header", files: files{"d.csv", "From,To,Traffic (MB/s)\nA,B,500\n"}, want: outcome{demands: "A-B,A,B,4", says: says(`warning d.csv!C1: The unit of "Traffic (MB/s)" has a capital B`)}},
		{name: "bytes in words", files: files{"traffic.csv", "From,To,bytes_per_sec\nA,B,500\n"}, want: outcome{demands: "A-B,A,B,0.000004"}},
		{name: "a loose m", files: files{"l.csv", looseM}, want: outcome{says: says(`error l.csv!D1: What does the "m" in "cost_m" mean?`)}},
		{name: "a loose m, answered", files: files{"l.csv", looseM}, answers: says("basis-cost-m=metre"), want: outcome{links: "A-B,A,B,2,Fixed cost=24000"}},
		{name: "O&M is not millions", files: files{"l.csv", "From,To,km,O&M per year\nA,B,2,120\n"}, want: outcome{links: "A-B,A,B,2,Monthly cost=10"}},
		{name: "a term is no period", files: files{"l.csv", "From,To,km,Cost (36 months)\nA,B,2,3600\n"}, want: outcome{links: "A-B,A,B,2,Fixed cost=3600"}},
		{name: "units under any header", files: files{"l.csv", "From,To,Length,Measure\nA,B,500,m\nB,C,2,km\n", "d.csv", "From,To,Bandwidth,\nA,B,100,Mbps\nA,C,10,Gbps\n"},
			want: outcome{links: "A-B,A,B,0.5 | B-C,B,C,2", demands: "A-B,A,B,0.1 | A-C,A,C,10"}},
		{name: "states are no units", files: files{"l.csv", "From,To,Length,State\nA,B,5,MI\n"}, want: outcome{links: "A-B,A,B,5"}},
		{name: "abbreviations", files: files{"prices.csv", "Item,Capacity,Preis (T€),Price per 100 m,Price p.m.\nx,1,2,5,7\n"},
			want: outcome{catalog: "x,1,Price=2000,Price per km=50,Monthly price=7"}},
		{name: "Spanish thousands", files: files{"l.csv", "Origen;Destino;km;Coste (miles de €)\nA;B;5;1,5\n"}, want: outcome{links: "A-B,A,B,5,Fixed cost=1500"}},
		{name: "a second price that is per metre", files: files{"p.csv", "Artikel;Kapazität;Preis;Kabelpreis\nx;10;100;0,5 €/m\n"}, want: outcome{catalog: "x,10,Price=100,Price per km=500"}},
		{name: "years are no sums", files: files{"l.csv", "A-End,Z-End,km,Lease years,Install year,Cost per day\nA,B,2,15,2001,3\n"},
			want: outcome{links: "A-B,A,B,2", says: says(`"Cost per day" is not used`)}},
		{name: "X and Y in degrees", files: files{"sites.csv", "X,Y,name\n10.75,59.91,Oslo\n"}, answers: says("xy=degrees"), want: outcome{sites: "Oslo,Latitude=59.91,Longitude=10.75"}},
		{name: "a German east", files: files{"sites.csv", "Standort;Breite;Länge\nUlm;48°24' N;9°30' O\n"}, want: outcome{sites: "Ulm,Latitude=48.4,Longitude=9.5"}},
	})
}

func TestMultipliersInHeaders(t *testing.T) {
	var scenarios []scenario
	for header, want := range map[string]string{
		"Traffic (x100 Gbps)": "300", "Traffic (10G units)": "30", "Traffic ×1000": "3000", "Traffic (Mbps x 1,000)": "3", "Traffic (100 Mbps)": "0.3",
		"Traffic in units of 2.5 Gbps": "7.5", "Traffic (thousand Mbps)": "3", "Traffic (100s of Gbps)": "300", "traffic_x10G": "30", "Traffic (N x 10G)": "30",
		"Traffic 2030 (Gbps)": "3", "Traffic (2030)": "3", "Max 5 min traffic (Gbps)": "3",
	} {
		scenarios = append(scenarios, scenario{name: header, files: files{"d.csv", "From;To;" + header + "\nA;B;3\n"}, want: outcome{demands: "A-B,A,B," + want}})
	}
	run(t, append(scenarios, []scenario{
		{name: "a cell's own unit", files: files{"d.csv", "From,To,Traffic (x100 Gbps)\nA,B,3\nA,C,40 Gbps\n"},
			want: outcome{demands: "A-B,A,B,300 | A-C,A,C,40", says: says("warning d.csv!C1: its figures are multiplied by 100")}},
		{name: "a title", files: files{"d.csv", "Traffic matrix (x100 Gbps)\n,A,B,C\nA,,1,2\nB,,,3\nC,,,\n"}, want: outcome{demands: "A-B,A,B,100 | A-C,A,C,200 | B-C,B,C,300"}},
		{name: "a footnote", files: files{"d.csv", "From,To,Traffic\nA,B,3\n\nAll figures in units of 10 Gbps\n"}, want: outcome{demands: "A-B,A,B,30"}},
		{name: "a row of units", files: files{"d.csv", "From,To,Traffic\n,,10G units\nA,B,3\n"}, want: outcome{demands: "A-B,A,B,30"}},
		{name: "a factor under a title's unit", files: files{"d.csv", "Traffic in Mbit/s\nFrom,To,Traffic ×1000\nA,B,3\n"}, want: outcome{demands: "A-B,A,B,3"}},
		{name: "what is bought is no factor", files: files{"l.csv", "From,To,km,Cost (N x 10G)\nA,B,2,5\n"}, want: outcome{links: "A-B,A,B,2,Fixed cost=5"}},
		{name: "thousands above a price list", files: files{"prices.csv", "Prices in thousands\nItem,Capacity,Price,Reach\nx,10,2,80\n"}, want: outcome{catalog: "x,10,Price=2000,Reach=80"}},
		{name: "thousands beside a rate", files: files{"prices.csv", "\"Prices in thousands; speeds in Mbit/s\"\nItem,Capacity,Price\nx,100,2 EUR\n"}, want: outcome{catalog: "x,0.1,Price=2000"}},
		{name: "a rate among counts", files: files{"d.csv", "From,To,Traffic (10G units)\nA,B,40 Gbps\nA,C,2\n"}, want: outcome{demands: "A-B,A,B,40 | A-C,A,C,20"}},
		{name: "a price list", files: files{"prices.csv", "Item,Capacity (10G units),Price (x1000 EUR)\nx,4,1.5\n"}, want: outcome{catalog: "x,40,Price=1500"}},
		{name: "links", files: files{"l.csv", "From;To;Length (x100 m);Cost (1,000 EUR)\nA;B;25;2\n"}, want: outcome{links: "A-B,A,B,2.5,Fixed cost=2000"}},
		{name: "a price for several units", files: files{"l.csv", "From,To,km,Cost per 10 km\nA,B,20,50\n"}, want: outcome{links: "A-B,A,B,20,Fixed cost=100"}},
	}...))
}

func TestTotalsThatFillBothEnds(t *testing.T) {
	run(t, []scenario{
		{name: "links", files: files{"l.csv", "From,To,km\nA,B,2\nB,C,3\nTotal,All,5\n"}, want: outcome{links: "A-B,A,B,2 | B-C,B,C,3", says: says("left out as totals or remarks: row 4")}},
		{name: "demands", files: files{"d.csv", "Name,From,To,Gbps\nx,A,B,2\nGrand total,All,All,2\n"}, want: outcome{demands: "x,A,B,2"}},
		{name: "perhaps a site", files: files{"l.csv", "From,To,km\nA,B,2\nTotal Paris,A,3\n"},
			want: outcome{links: "A-B,A,B,2 | Total Paris-A,Total Paris,A,3", says: says(`warning l.csv!A3: "Total Paris" is read as a site`)}},
	})
}

func TestCostsCountOnce(t *testing.T) {
	const (
		rent = "A-End,Z-End,km,CAPEX,Rent\nA,B,2,1000,120\n"
		fees = "Item,Capacity,Price,Setup fee\nx,10,100,50\n"
	)
	run(t, []scenario{
		{name: "rent", files: files{"l.csv", rent}, want: outcome{links: "A-B,A,B,2,Fixed cost=1000,Monthly cost=120", says: says(`warning l.csv!E1: How often is "Rent" paid?`)}},
		{name: "yearly rent", files: files{"l.csv", rent}, answers: says("basis-rent=year"), want: outcome{links: "A-B,A,B,2,Fixed cost=1000,Monthly cost=10"}},
		{name: "rent paid once", files: files{"l.csv", rent}, answers: says("basis-rent=once"), want: outcome{links: "A-B,A,B,2,Fixed cost=1120"}},
		{name: "a further fee", files: files{"p.csv", fees}, want: outcome{catalog: "x,10,Price=100", says: says("--answer add-setup-fee=yes")}},
		{name: "a further fee, added", files: files{"p.csv", fees}, answers: says("add-setup-fee=yes"), want: outcome{catalog: "x,10,Price=150"}},
		{name: "a rate beside what it comes to", files: files{"l.csv", "From,To,km,Cost per km,Cost\nA,B,12,100,1200\nB,C,5,100,500\n"},
			want: outcome{links: "A-B,A,B,12,Fixed cost=1200 | B-C,B,C,5,Fixed cost=500", says: says("is not added")}},
		{name: "a row for each charge", files: files{"prices.csv", "Product,Bandwidth,Charge type,Price\nx,10G,NRC,1000\nx,10G,MRC,50\ny,1G,MRC,9\n"},
			want: outcome{catalog: "x,10,Price=1000,Monthly price=50 | y,1,Monthly price=9"}},
		{name: "a price for each term", files: files{"prices.csv", "Product,Speed,NRC,MRC 12 months,MRC 36 months\nx,10G,1000,500,400\n"},
			answers: says("monthly-price-column=MRC 36 months"), want: outcome{catalog: "x,10,Price=1000,Monthly price=400"}},
		{name: "items named by their speed", files: files{"prices.csv", "Speed,Überlassung monatlich,Install\n1G,300,200\n"}, want: outcome{catalog: "1G,1,Price=200,Monthly price=300"}},
	})
}

func TestTrafficCountsOnce(t *testing.T) {
	const (
		years   = "Year,From,To,Gbps\n2026,A,B,4\n2026,A,C,1\n2027,A,B,6\n2027,A,C,2\n"
		classes = "From,To,Voice (Mbps),Data (Gbps)\nA,B,500,2\nA,C,3000,-\n"
		matrix  = ",A,B,C\nA,,1,1\nB,,,1\nC,,,\n"
	)
	run(t, []scenario{
		{name: "rows for each scenario", files: files{"d.csv", "Scenario,From,To,Gbps\nlow,A,B,4\nlow,A,C,1\nhigh,A,B,6\nhigh,A,C,2\n"},
			want: outcome{says: says(`error d.csv!A1: The same pairs of sites come again for each "Scenario"`)}},
		{name: "one year chosen", files: files{"d.csv", years}, answers: says("rows=2027"), want: outcome{demands: "A-B,A,B,6 | A-C,A,C,2"}},
		{name: "classes added up", files: files{"d.csv", classes}, answers: says("demand-column=sum"), want: outcome{demands: "A-B,A,B,2.5 | A-C,A,C,3"}},
		{name: "the larger column", files: files{"d.csv", classes}, answers: says("demand-column=largest"), want: outcome{demands: "A-B,A,B,2 | A-C,A,C,3"}},
		{name: "columns for each year", files: files{"l.csv", triangleCSV, "d.csv", "From,To,Year 1,Year 2\nOslo,Voss,1,2\n"},
			answers: says("demand-column=Year 2"), want: outcome{demands: "Oslo-Voss,Oslo,Voss,2"}},
		{name: "two matrices on a sheet", files: files{"d.csv", "2026\n" + matrix + "\n2030\n" + matrix},
			want: outcome{demands: "A-B,A,B,1 | A-C,A,C,1 | B-C,B,C,1", says: says("error d.csv: It overlaps")}},
		{name: "a row pasted twice", files: files{"d.csv", "From,To,Demand\nA,B,4\nA,B,4\n"}, want: outcome{says: says("warning d.csv, row 3: The same pair of sites comes more than once")}},
		{name: "a count beside its total", files: files{"d.csv", "From,To,Circuits,Total traffic (Gbps)\nA,B,4,40\n"}, want: outcome{demands: "A-B,A,B,40"}},
		{name: "a count beside a type of service", files: files{"traffic.csv", "From,To,Type,# of waves\nA,B,10GE,4\n"}, want: outcome{demands: "A-B,A,B,40"}},
		{name: "a matrix of costs", files: files{"costs.csv", matrix}, want: outcome{demands: "-", says: says("error costs.csv: not read, because it is a matrix of costs")}},
		{name: "a matrix of neighbours", files: files{"adjacency.csv", matrix}, want: outcome{links: "A-B,A,B | A-C,A,C | B-C,B,C", demands: "-"}},
	})
}

func TestBothEndsInOneColumn(t *testing.T) {
	const sections = "Section,km\nOslo - Bergen,460\nBergen - Voss,100\nVoss - Oslo,360\nTotal,920\n"
	run(t, []scenario{
		{name: "links", files: files{"l.csv", sections}, want: outcome{links: "Oslo - Bergen,Oslo,Bergen,460 | Bergen - Voss,Bergen,Voss,100 | Voss - Oslo,Voss,Oslo,360"}},
		{name: "demands", files: files{"l.csv", triangleCSV, "d.csv", "Relation,Gbps\nOslo->Voss,1\nOslo->Bergen,2\nOslo->Bregen,3\n"},
			want: outcome{says: says(`error d.csv!A4: no site "Bregen"`)}},
		{name: "pairs of other things", files: files{"l.csv", triangleCSV, "x.csv", "Person,Shift\nAl,Mon-Fri\nBo,Fri-Sun\nCy,Sun-Mon\n"}, want: outcome{links: triangle}},
		{name: "codes are no pairs", files: files{"x.csv", "Site,Users\nMAR-1,5\nMAR-2,6\nPAR-1,7\n"}, want: outcome{links: "-"}},
	})
}

func TestASavedMappingKeepsAnswers(t *testing.T) {
	source := files{
		"l.csv", "Section,km,Rent,cost_m\nOslo - Bergen,460,120,1\nBergen - Voss,100,240,2\nVoss - Oslo,360,360,3\n",
		"p.csv", "Item,Capacity,Price,Setup fee\nx,10,100,50\n",
	}.open(t)
	first := source.Read(importers.Options{Answers: answersOf(says("basis-rent=year", "basis-cost-m=metre", "add-setup-fee=yes"))})
	if again := source.Read(importers.Options{Mapping: first.Mapping()}); !reflect.DeepEqual(first.Network, again.Network) {
		t.Errorf("read again with its own mapping, it differs: %v", again.Problems)
	}
}

func TestDrawnFiles(t *testing.T) {
	node := func(id, label string) string {
		return `<node id="` + id + `"><data key="g"><y:ShapeNode><y:NodeLabel>` + label + `<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>`
	}
	run(t, []scenario{
		{name: "yEd labels", want: outcome{links: "e,Oslo,Voss,360"}, files: files{"y.graphml", "<graphml><graph>" + node("n0", "Oslo") + node("n1", "Voss") +
			`<edge id="e" source="n0" target="n1"><data key="h"><y:EdgeLabel>360 km<y:LabelModel/></y:EdgeLabel></data></edge></graph></graphml>`}},
		{name: "an empty feature among lines", want: outcome{sites: "A,Latitude=0,Longitude=0 | B,Latitude=0,Longitude=1"}, files: files{"l.geojson", `{"features":[
			{"properties":{"fid":1},"geometry":null},
			{"properties":{"from":"A","to":"B"},"geometry":{"type":"LineString","coordinates":[[0,0],[1,0]]}}]}`}},
	})
}
