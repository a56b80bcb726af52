package importers_test

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	triangle     = "Oslo-Bergen,Oslo,Bergen,460 | Bergen-Voss,Bergen,Voss,100 | Voss-Oslo,Voss,Oslo,360"
	triangleRows = "Oslo,Bergen,460\nBergen,Voss,100\nVoss,Oslo,360\n"
	triangleCSV  = "From,To,Length (km)\n" + triangleRows
)

func TestTheTradesWordsNameLinks(t *testing.T) {
	for _, header := range []string{
		"A-End,Z-End,Distance", "Node A,Node B,Length [km]", "Source,Target,km", "Origin,Destination,Route km", "Site 1,Site 2,Fibre length",
		"src,dst,length_km", "fromNode,toNode,lengthKm", "A,B,Dist.", "START NODE,END NODE,SPAN LENGTH (KM)", "Near end,Far end,Distance in km",
		"Von,Nach,Entfernung", "Standort A,Standort B,Streckenlänge (km)", "Quelle,Ziel,Länge", "Origine,Destination,Longueur (km)", "De,À,Distance",
		"Extrémité A,Extrémité B,Linéaire", "Origen,Destino,Distancia", "Nodo de origen,Nodo de destino,Longitud (km)", "Desde,Hasta,Longitud",
		"End 1,End 2,Lenght (km)", "node1,node2,len", "u,v,length", "A Location,Z Location,Distance", "Fra,Til,km", "Początek,Koniec,Długość [km]",
	} {
		t.Run(header, func(t *testing.T) {
			outcome{links: triangle, demands: "-"}.check(t, files{"export.csv", header + "\n" + triangleRows}.read(t))
		})
	}
}

func TestTheTradesWordsNameTraffic(t *testing.T) {
	for _, header := range []string{
		"From,To,Bandwidth", "A-End,Z-End,Gbps", "Source,Destination,Peak traffic (Gb/s)", "Von,Nach,Bandbreite", "Origine,Destination,Débit",
		"Origen,Destino,Ancho de banda", "src,dst,value", "Ingress,Egress,Capacity", "Kunde,Gegenstelle,2027", "From,To,Required Gbit/s",
	} {
		t.Run(header, func(t *testing.T) {
			result := files{"a.csv", header + "\nOslo,Voss,2.5\nOslo,Bergen,4\n", "b.csv", triangleCSV}.read(t)
			outcome{links: triangle, demands: "Oslo-Voss,Oslo,Voss,2.5 | Oslo-Bergen,Oslo,Bergen,4"}.check(t, result)
		})
	}
}

func TestTablesAreFoundOnUntidySheets(t *testing.T) {
	merged := func(sheet string, ranges ...string) func(*excelize.File) {
		return func(book *excelize.File) {
			for i := 0; i < len(ranges); i += 2 {
				must(t, book.MergeCell(sheet, ranges[i], ranges[i+1]))
			}
		}
	}
	run(t, []scenario{
		{name: "titles, blank rows, headings, totals and footnotes",
			files: files{"x.csv", "Fibre plan, 2027\nAuthor:,Planning\n\nFrom,To,Length\n\nOslo,Bergen,460\nBergen,Voss,100\nSubtotal,,560\n\nVoss,Oslo,360\nTotal,,920\n\n* lengths are from the survey\n"},
			want:  outcome{links: triangle, sites: "Oslo | Bergen | Voss", says: says("8 (Subtotal), 11 (Total)")}},
		{name: "a total with no label", files: files{"x.csv", triangleCSV + ",,920\n"}, want: outcome{links: triangle}},
		{name: "a total in the second column", files: files{"x.csv", triangleCSV + ",Total km,920\n"}, want: outcome{links: triangle}},
		{name: "totals of sites and of items", files: files{"sites.csv", "Name,X,Y\nA,1,2\nB,3,4\nTotal,4,6\n", "catalog.csv", "Item,Capacity,Price\na,1,5\nb,10,20\nTotal,11,25\n"},
			want: outcome{sites: "A,X=1,Y=2 | B,X=3,Y=4", catalog: "a,1,Price=5 | b,10,Price=20"}},
		{name: "a header on each page", files: files{"x.csv", "From,To,km\nOslo,Bergen,460\n\nFrom,To,km\nBergen,Voss,100\nVoss,Oslo,360\n"}, want: outcome{links: triangle}},
		{name: "no header", files: files{"x.csv", triangleRows}, want: outcome{links: triangle}},
		{name: "no header, and sites named like headers", files: files{"x.csv", "Site A,Site B\nSite B,Site C\nSite C,Site A\n"},
			want: outcome{sites: "Site A | Site B | Site C"}},
		{name: "sites named like headers", files: files{"x.csv", "From,To\nSite A,Site B\nSite B,Site C\n\nSite A,Site Z\nOslo,Voss\n"},
			want: outcome{sites: "Site A | Site B | Site C | Site Z | Oslo | Voss"}},
		{name: "a list of numbered edges", files: files{"x.txt", "1 2 7.5\n2 3 4\n3 1 9\n3 4 2\n"},
			want: outcome{links: "1-2,1,2,7.5 | 2-3,2,3,4 | 3-1,3,1,9 | 3-4,3,4,2"}},
		{name: "a row of units", files: files{"x.csv", "From,To,Length\n,,m\nOslo,Bergen,460000\nBergen,Voss,100000\nVoss,Oslo,360000\n"}, want: outcome{links: triangle}},
		{name: "ends under merged headers",
			files: files{"x.xlsx", workbook(t, merged("Plan", "B2", "C2", "D2", "E2", "F2", "F3"), "Plan",
				"|Backbone\n|A-End||Z-End||Distance (km)\n|Name|Port|Name|Port\n|Oslo|1/1|Bergen|1/2|460\n|Bergen|1/1|Voss|1/2|100\n|Voss|1/1|Oslo|1/2|360")},
			want: outcome{links: triangle}},
		{name: "a site merged over its links",
			files: files{"x.xlsx", workbook(t, merged("Links", "A2", "A3"), "Links", "From|To|km\nOslo|Bergen|460\n|Voss|360")},
			want:  outcome{links: "Oslo-Bergen,Oslo,Bergen,460 | Oslo-Voss,Oslo,Voss,360"}},
		{name: "tables below each other",
			files: files{"x.csv", "Links\n" + triangleCSV + "\nTraffic\nSource,Destination,Mbps\nOslo,Voss,500\n\nPrices\nItem,Capacity,Price\n1G,1,300\n"},
			want:  outcome{links: triangle, demands: "Oslo-Voss,Oslo,Voss,0.5", catalog: "1G,1,Price=300"}},
		{name: "tables beside each other",
			files: files{"x.csv", "Site,Lat,Lon,,From,To,km\nOslo,59.9,10.7,,Oslo,Bergen,460\nBergen,60.4,5.3,,Bergen,Voss,100\nVoss,60.6,6.4,,Voss,Oslo,360\nAlta,69.9,23.3\n"},
			want: outcome{links: triangle,
				sites: "Oslo,Latitude=59.9,Longitude=10.7 | Bergen,Latitude=60.4,Longitude=5.3 | Voss,Latitude=60.6,Longitude=6.4 | Alta,Latitude=69.9,Longitude=23.3"}},
		{name: "sheets with telling columns but not names",
			files: files{"x.xlsx", workbook(t, nil, "Cover", "Network study\nVersion|3", "Tab 3", "Produkt|Bandbreite|Preis\nWelle|100G|9000",
				"Tab 2", "Quelle|Ziel|Bedarf\nOslo|Voss|3", "Tab 1", "Von|Nach|Länge\nOslo|Bergen|460\nBergen|Voss|100\nVoss|Oslo|360")},
			want: outcome{links: triangle, demands: "Oslo-Voss,Oslo,Voss,3", catalog: "Welle,100,Price=9000"}},
		{name: "links that name sites by ID",
			files: files{"x.xlsx", workbook(t, nil, "PoPs", "Site ID|Site name\n11|Oslo\n12|Bergen\n13|Voss", "Spans", "A site ID|Z site ID|km\n11|12|460\n12|13|100\n13|11|360")},
			want:  outcome{links: triangle, sites: "Oslo | Bergen | Voss", says: says(`names sites by their "Site ID"`)}},
		{name: "ends known by their values alone",
			files: files{"sites.csv", "Name\nOslo\nBergen\nVoss\n", "x.csv", "Ref,Owner,Alpha,Omega,km\n,Us,Oslo,Bergen,460\n,Us,Bergen,Voss,100\n,Them,Voss,Oslo,360\n"},
			want:  outcome{links: triangle}},
		{name: "a link's own coordinates",
			files: files{"x.csv", "A Site,A Lat,A Long,Z Site,Z Lat,Z Long\nOslo,59.9,10.7,Voss,60.6,6.4\n"},
			want:  outcome{sites: "Oslo,Latitude=59.9,Longitude=10.7 | Voss,Latitude=60.6,Longitude=6.4"}},
		{name: "sites before their devices", files: files{"x.csv", "A Device,A Site,Z Site,Z Device\nr1,Oslo,Voss,r2\nr3,Oslo,Alta,r4\n"}, want: outcome{sites: "Oslo | Voss | Alta"}},
		{name: "devices within one site", files: files{"x.csv", "Termination A,Termination B,Site A,Site B,Device A,Device B\neth0,eth1,HQ,HQ,r1,r2\neth2,eth1,HQ,HQ,r1,r3\n"},
			want: outcome{sites: "r1 | r2 | r3"}},
		{name: "a site's two routers are no link", files: files{"x.csv", "Site,Lat,Lon,Router 1,Router 2\nOslo,59.9,10.7,a,b\n"}, want: outcome{sites: "Oslo,Latitude=59.9,Longitude=10.7", links: "-"}},
		{name: "dates are no ends", files: files{"x.csv", "Product,Speed,Price,Start,End\nWave,10G,5,2026-01-01,2026-12-31\n"}, want: outcome{catalog: "Wave,10,Price=5", links: "-"}},
		{name: "sheets about the sites and links add neither",
			files: files{"x.xlsx", workbook(t, nil, "Site contacts", "Site|Name|Phone\nOslo|Front desk|x1\nOslo|Night desk|x2", "Sites", "Name\nOslo\nBergen\nVoss",
				"Links", "From|To|km\nOslo|Bergen|460\nBergen|Voss|100\nVoss|Oslo|360", "Amplifiers", "Node A|Node Z|Gain (dB)\nBergen|Oslo|20")},
			want: outcome{sites: "Oslo | Bergen | Voss", links: triangle, demands: "-"}},
		{name: "a matrix of distances", files: files{"distances.csv", "miles,A,B,C\nA,0,10,\nB,10,0,5\nC,,5,0\n"},
			want: outcome{links: "A-B,A,B,16.09344 | B-C,B,C,8.04672"}},
		{name: "links' installed capacity is not assumed spare", files: files{"links.csv", "From,To,km,Capacity\nA,B,5,10G\n"},
			want: outcome{links: "A-B,A,B,5", says: says("warning links.csv!D1", "--answer link-capacity=spare")}},
		{name: "links' capacity as spare", files: files{"links.csv", "From,To,km,Capacity\nA,B,5,10G\n"}, answers: says("link-capacity=spare"),
			want: outcome{links: "A-B,A,B,5,Existing capacity=10"}},
		{name: "a routing metric is no price", files: files{"links.csv", "From,To,OSPF cost,Loss (dB/km)\nA,B,10,0.2\n"}, want: outcome{links: "A-B,A,B,Metric=10"}},
		{name: "a likely cost is used, with a warning", files: files{"x.csv", "A-End,Z-End,Wayleave cost\nA,B,10\n"},
			want: outcome{links: "A-B,A,B,Fixed cost=10", says: says(`warning x.csv!C1: Is "Wayleave cost" the fixed cost?`)}},
		{name: "the user's own figures beside the template's", files: files{"links.csv", "From,To,Last year's cost\nA,B,10\n", "demands.csv", "From,To,Demand,Count\nA,B,1,7\n"},
			want: outcome{links: "A-B,A,B", demands: "A-B,A,B,1", says: says("--answer fixed-cost-column=use")}},
		{name: "a finished plan's costs are no prices", files: files{"x.csv", "from,to,load,utilization,cost\nA,B,5,0.5,900\n"}, want: outcome{links: "A-B,A,B"}},
		{name: "sites named like amounts", files: files{"x.csv", "M1,M2,5\nM2,T3,6\nT3,M1,7\n"}, want: outcome{links: "M1-M2,M1,M2,5 | M2-T3,M2,T3,6 | T3-M1,T3,M1,7"}},
		{name: "a first row that reads like a header", files: files{"x.csv", "From,To,Remark\nNode 1,Node 2,Link\nNode 2,Oslo,\n"}, want: outcome{sites: "Node 1 | Node 2 | Oslo"}},
		{name: "a link's cost per km", files: files{"links.csv", "From,To,km,Fixed cost,Cost per km,Annual rent\nA,B,5,100,20,1200\n"},
			want: outcome{links: "A-B,A,B,5,Fixed cost=200,Monthly cost=100"}},
	})
}

func TestTrafficInItsThreeShapes(t *testing.T) {
	const perSite = "Site,Role,Peak (Mbps)\nOslo,core,0\nBergen,edge,500\nVoss,edge,250\nTotal,,750\n"
	const towardsOslo = "Bergen-Oslo,Bergen,Oslo,0.5 | Voss-Oslo,Voss,Oslo,0.25"
	links := func(more ...string) files { return append(files{"links.csv", triangleCSV}, more...) }
	run(t, []scenario{
		{name: "matrix with a title, totals and dashes",
			files: links("t.csv", "Busy hour in Mbit/s\n\nFrom \\ To,Oslo,Bergen,Voss,Total\nOslo,-,500,0,500\nBergen,,-,250,250\nVoss,,,-,0\nTotal,0,500,250,750\n"),
			want:  outcome{demands: "Oslo-Bergen,Oslo,Bergen,0.5 | Bergen-Voss,Bergen,Voss,0.25"}},
		{name: "matrix with a blank corner, alone", files: files{"t.csv", ",A,B,C\nA,x,1,\nB,,x,2\nC,,,x\n"}, want: outcome{sites: "A | B | C", demands: "A-B,A,B,1 | B-C,B,C,2"}},
		{name: "matrix of numbered sites", files: files{"t.csv", ",0,1,2\n0,0,4,0\n1,0,0,5\n2,0,0,0\n"}, want: outcome{demands: "0-1,0,1,4 | 1-2,1,2,5"}},
		{name: "matrix with no labels", files: files{"t.csv", "0,4,0,0\n0,0,5,0\n0,0,0,0\n6,0,0,0\n"}, want: outcome{demands: "1-2,1,2,4 | 2-3,2,3,5 | 4-1,4,1,6"}},
		{name: "matrix with labels above only", files: files{"t.csv", "Ulm,Kiel,Bonn\n0,4,0\n0,0,5\n0,0,0\n"}, want: outcome{demands: "Ulm-Kiel,Ulm,Kiel,4 | Kiel-Bonn,Kiel,Bonn,5"}},
		{name: "matrix with numbers above only", files: files{"t.csv", "0,1,2,3\n0,4.5,0,0\n0,0,5,0\n0,0,0,0\n6,0,0,0\n"}, want: outcome{demands: "0-1,0,1,4.5 | 1-2,1,2,5 | 3-0,3,0,6"}},
		{name: "matrix that is not square", files: links("t.csv", "Site,Oslo,Bergen\nVoss,1,2\n"), want: outcome{demands: "Voss-Oslo,Voss,Oslo,1 | Voss-Bergen,Voss,Bergen,2"}},
		{name: "a matrix's unknown site is reported once, at its label", files: links("t.csv", ",Oslo,Bergen,Vosss\nOslo,,1,2\nBergen,,,3\nVoss,,,\n"),
			want: outcome{says: says(`error t.csv!D1: no site "Vosss". Did you mean "Voss"?`)}},
		{name: "both directions", files: links("t.csv", "From,To,Traffic\nOslo,Voss,1\nVoss,Oslo,2\n"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,1 | Voss-Oslo,Voss,Oslo,2", says: says("--one-way")}},
		{name: "both directions, measured", files: links("t.csv", "From,To,Traffic\nOslo,Voss,1\nVoss,Oslo,2\n"), answers: says("direction=one-way"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,1,Direction=one-way | Voss-Oslo,Voss,Oslo,2,Direction=one-way"}},
		{name: "both directions, as one circuit", files: links("t.csv", "From,To,Traffic\nOslo,Voss,1\nVoss,Oslo,2\n"), answers: says("direction=merge"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,2"}},
		{name: "per site, with no hub", files: links("t.csv", perSite), want: outcome{demands: "-", says: says("error t.csv: Which site is the hub", "--answer hub=Oslo")}},
		{name: "per site", files: links("t.csv", perSite), answers: says("hub=oslo"), want: outcome{demands: towardsOslo}},
		{name: "per site, in the sites, with a marked hub",
			files: links("sites.csv", "Name,Type,Traffic\nOslo,Hub,\nBergen,,0.5\nVoss,,0.25\n"), want: outcome{demands: towardsOslo, says: says("Assumed: Oslo")}},
		{name: "per site, with a hub in each row", files: links("t.csv", "Site,Homed on,Mbps\nBergen,Oslo,500\nVoss,Oslo,250\n"), want: outcome{demands: towardsOslo}},
		{name: "a column for each year", files: links("t.csv", "From,To,Traffic 2026,Traffic 2030\nOslo,Voss,1,4\n"),
			want: outcome{says: says("error t.csv: Several columns could be the demand", `one of "forecast", "Traffic 2026", "Traffic 2030"`)}},
		{name: "a column for each year, answered", files: links("t.csv", "From,To,Traffic 2026,Traffic 2030\nOslo,Voss,1,4\n"), answers: says("demand-column=Traffic 2030"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,4"}},
		{name: "a count of circuits multiplies their rate", files: links("t.csv", "A-End,Z-End,Rate,Qty\nOslo,Voss,10GE,4\nOslo,Bergen,100G,\n"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,40 | Oslo-Bergen,Oslo,Bergen,100"}},
		{name: "a count of circuits for each rate", files: links("t.csv", "From,To,10GE,100GE\nOslo,Voss,4,1\nOslo,Bergen,,2\n"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,140 | Oslo-Bergen,Oslo,Bergen,200"}},
	})
}

func TestPriceLists(t *testing.T) {
	run(t, []scenario{
		{name: "a vendor's list",
			files: files{"quote.csv", "ACME price list\n\nSKU,Description,Speed,Reach (km),List Price (USD)\nOptics\nX-10,Ten gig optic,10GE,80,\"$1,250.00\"\nX-RK,Rack kit,,,$40.00\n"},
			want:  outcome{catalog: "Ten gig optic,Part number=X-10,10,Price=1250,Reach=80", settings: "Currency=$", says: says(`left out: "Rack kit"`)}},
		{name: "capacities in the descriptions",
			files: files{"v.csv", "Part No.;Bezeichnung;Listenpreis\nA1;QSFP28 100GBASE-LR4, 3m;1.250,50 €\nA2;Karte 4x10G;900 €\nA3;STM-16 Modul;70,- €\n"},
			want: outcome{catalog: "QSFP28 100GBASE-LR4, 3m,Part number=A1,100,Price=1250.5,Reach=0.003 | Karte 4x10G,Part number=A2,40,Price=900 | STM-16 Modul,Part number=A3,2.48832,Price=70",
				settings: "Currency=EUR"}},
		{name: "a carrier's leases", files: files{"v.csv", "Service,Bandwidth (Mbps),NRC,MRC,Annual fee per mile\nWave,10000,500,90,19.312128\n"},
			want: outcome{catalog: "Wave,10,Price=500,Monthly price=90,Monthly price per km=1"}},
		{name: "prices by their own unit", files: files{"v.csv", "Item,Capacity,Price,Unit\nCard,10,500,each\nCable,10,2,per m\nLease,10,120,per year\n"},
			want: outcome{catalog: "Card,10,Price=500 | Cable,10,Price per km=2000 | Lease,10,Monthly price=10"}},
		{name: "prices in thousands", files: files{"v.csv", "Product,Gbit/s,Price (k€)\nCard,10,1.5\n"}, want: outcome{catalog: "Card,10,Price=1500"}},
		{name: "two currencies", files: files{"v.csv", "Item,Capacity,Price\nA,1,5 €\nB,1,£5\n"}, want: outcome{says: says("error v.csv!C3: it is in GBP, and other prices are in EUR")}},
		{name: "list and net prices", files: files{"v.csv", "Product,Speed,List price,Discount,Your price\nA,10G,100,20%,80\n"},
			want: outcome{says: says("Several columns could be the price", `Is "Discount" a percentage that is still to be taken off`)}},
		{name: "a price on request", files: files{"v.csv", "Item,Capacity,Price\nA,1,POA\n"}, want: outcome{says: says(`error v.csv!C2: "POA" is not a number`)}},
		{name: "catalogs in any spelling", files: files{"links.csv", "From,To,Catalog\nA,B,own  FIBRE\nB,C,None\n", "catalog.csv", "Catalog,Item,Capacity,Price\nOwn fibre,a,1,1\nown fibre ,b,2,1\n"},
			want: outcome{links: "A-B,A,B,Catalog=Own fibre | B-C,B,C,Catalog=None", catalog: "Catalog=Own fibre,a,1,Price=1 | Catalog=Own fibre,b,2,Price=1"}},
	})
}

func TestServiceRules(t *testing.T) {
	run(t, []scenario{
		{name: "in the template's words", files: files{
			"links.csv", "Name,From,To,Length (km),Risk groups,Monthly cost,Max load,Excluded\nL1,A,B,5,duct 1; bridge,7,40,\nL2,B,C,5,Duct 1,7,,yes\n",
			"demands.csv", "From,To,Demand,Direction,Protection,Max hops,Max length,Route\nA,C,1,one-way,site,3,90,l1;L2\n",
			"settings.csv", "Setting,Value\nMax utilization,80%\nTerm,5 years\nSplit,yes\nProtection,Link\n"},
			want: outcome{
				links:    "L1,A,B,5,Risk groups=duct 1; bridge,Monthly cost=7,Max load=40 | L2,B,C,5,Risk groups=duct 1,Monthly cost=7,Excluded=yes",
				demands:  "A-C,A,C,1,Direction=one-way,Protection=site,Max hops=3,Max length=90,Route=L1; L2",
				settings: "Term=60,Max utilization=0.8,Split=yes,Protection=link"}},
		{name: "in other words", files: files{
			"spans.csv", "A,Z,km,SRLG,Disabled\nA1,B1,5,\"1,2\",TRUE\n",
			"services.csv", "Source,Sink,Bandwidth,Direction,Resilience,Hop limit,Max distance (mi)\nA1,B1,1,Bidirectional,1+1,unlimited,10\nA1,B1,1,uni,node disjoint,2,\n"},
			want: outcome{links: "A1-B1,A1,B1,5,Risk groups=1; 2,Excluded=yes", says: says(`"1+1" is read as link protection`),
				demands: "A1-B1,A1,B1,1,Direction=two-way,Protection=link,Max length=16.09344,Backup=dedicated | A1-B1 #2,A1,B1,1,Direction=one-way,Protection=site,Max hops=2"}},
		{name: "another meaning of a header", files: files{"t.csv", "Source,Target,Traffic,Direction\nA,B,1,east\n"},
			want: outcome{demands: "A-B,A,B,1", says: says(`"Direction" is not used`)}},
		{name: "mistakes", files: files{"links.csv", triangleCSV, "demands.csv", "From,To,Demand,Protection,Route\nOslo,Voss,1,gold,\nOslo,Voss,1,,Voss-Olso\n",
			"settings.csv", "Setting,Value\nMax utilization,80\nColour,red\n"},
			want: outcome{says: says(`error demands.csv!D2: "gold" is not a choice`, `error demands.csv!E3: no link "Voss-Olso". Did you mean "Voss-Oslo"?`,
				"error settings.csv!B2: Max utilization is 80", `no setting "Colour"`)}},
		{name: "settings with no header", files: files{"links.csv", triangleCSV, "settings.csv", "Currency,NOK\nRoute factor,\"1,250\"\n"},
			want: outcome{settings: "Currency=NOK,Route factor=1.25"}},
	})
}
