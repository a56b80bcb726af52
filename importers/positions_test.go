package importers_test

import (
	"strings"
	"testing"
)

func TestDegreesInAnyUsualForm(t *testing.T) {
	const placed = "P,Latitude=40.75,Longitude=-3.51"
	var scenarios []scenario
	for _, text := range []string{
		"Site;Lat;Lon\nP;40-45-00.0 N;003-30-36.0 W", "Site;Lat;Lon\nP;404500N;0033036W", "Site;Lat;Lon\nP;N404500;W0033036", "Site;Lat;Lon\nP;4045.0N;00330.6W",
		"Site;Lat;Lon\nP;40 45 00 n;3 30 36 w", "Site;Lat;Lon\nP;40:45:00;-3:30:36", "Site;Lat;Lon\nP;40d45m00s N;3d30m36s W", "Site;Lat;Lon\nP;40.45.00N;3.30.36W",
		"Site;Lat;Lon\nP;40° 45.0′ North;3° 30.6′ West", "Site;Lat;Lon\nP;40 deg 45' 0\" N;3 deg 30' 36\" W",
		"Sitio;Latitud;Longitud\nP;40º45'00''N;3º30'36''O", "Nom;Latitude;Longitude\nP;40°45' N;3°30,6' O", "Sitio;Latitud;Longitud\nP;40,75 Norte;3,51 Oeste",
		"Sitio;Coordenadas\nP;40°45'N 3°30'36\"O", "Site;Position\nP;404500N 0033036W",
		"Site;Lat deg;Lat min;Lat sec;NS;Lon deg;Lon min;Lon sec;EW\nP;40;45;0;N;3;30;36;W",
		"Site;LatD;LatM;LatS;LonD;LonM;LonS\nP;40;45;;-3;30;36",
		"Standort;Breite Grad;Minuten;Sekunden;Länge Grad;Minuten;Sekunden\nP;40;45;0;-3;30;36",
		"Sitio;Latitud;Hemisferio;Longitud;E/O\nP;40.75;N;3.51;O",
	} {
		scenarios = append(scenarios, scenario{name: text, files: files{"x.csv", text + "\n"}, want: outcome{sites: placed, quiet: true}})
	}
	run(t, append(scenarios,
		scenario{name: "an O in no language", files: files{"x.csv", "Site;Lat;Lon\nP;40.75 N;3.51 O\n"}, want: outcome{sites: placed, says: says("warning x.csv!C1: Is the O")}},
		scenario{name: "swapped", files: files{"x.csv", "Site;Lat;Lon\nP;3.51 W;40.75 N\n"}, want: outcome{says: says("not swapped")}},
		scenario{name: "packed with no letter", files: files{"x.csv", "Site;Lat (DD.MMSS);Lon (DD.MMSS)\nP;40.45;3.3036\n"}, want: outcome{says: says(`"mmss"`)}},
		scenario{name: "a height is no latitude", files: files{"x.csv", "Site;Altitude;WKT\nP;12;POINT (-3.51 40.75)\n"}, want: outcome{sites: placed, quiet: true}},
	))
}

func TestXAndYWithAUnit(t *testing.T) {
	var scenarios []scenario
	for header, scale := range map[string]string{"X (m);Y (m)": "0.001", "x_km;y_km": "1", "Easting [ft];Northing [ft]": "0.0003048", "Rechtswert in m;Hochwert in m": "0.001", "X UTM (m);Y UTM (m)": "0.001"} {
		scenarios = append(scenarios, scenario{name: header, files: files{"x.csv", "Site;" + header + "\nP;300;400\n"},
			want: outcome{sites: "P,X=300,Y=400", settings: "Km per X/Y unit=" + scale, quiet: true}})
	}
	run(t, append(scenarios, scenario{name: "against the settings", files: files{"x.csv", "Site;X (m);Y (m)\nP;3;4\n", "settings.csv", "Setting,Value\nKm per X/Y unit,1\n"},
		want: outcome{settings: "Km per X/Y unit=1", says: says(`warning x.csv!B1: "X (m)" is in m`)}}))
}

// A degree along the equator is 111.19508 km.
func TestLinesAreCutAtTheSitesThatTheyPass(t *testing.T) {
	const sites = "Site,Lat,Lon\nA,0,0\nB,0.001,1\nC,0,3\nD,0,4\nOff,0.5,2\n"
	lines := func(text string) files { return files{"sites.csv", sites, "cables.csv", text} }
	run(t, []scenario{
		{name: "between and at its points", files: lines("Cable;Cost;WKT\nK;400;LINESTRING (0 0, 3 0, 4 0)\n"),
			want: outcome{links: "K,A,B,111.19508,Fixed cost=100 | K #2,B,C,222.39016,Fixed cost=200 | K #3,C,D,111.19508,Fixed cost=100", quiet: true}},
		{name: "in parts", files: lines("Cable;Length (km);WKT\nK;480;MULTILINESTRING ((2 0, 0 0), (2 0, 4 0))\n"),
			want: outcome{links: "K,A,B,120 | K #2,B,C,240 | K #3,C,D,120", quiet: true}},
		{name: "named ends make an express link", files: lines("From;To;WKT\nA;D;LINESTRING (0 0, 4 0)\n"), want: outcome{links: "A-D,A,D,444.780321", quiet: true}},
		{name: "a long line under any header", files: lines("Cable;Route\nK;LINESTRING (0 0" + strings.Repeat(", 0.5 0", 60) + ", 1 0)\n"), want: outcome{links: "K,A,B,111.19508", quiet: true}},
		{name: "map units", files: lines("Cable;Length (km);WKT\nK;230;LINESTRING (0 0, 1 0)\n"), want: outcome{links: "K,A,B,230", says: says("--answer lengths=lines"), quiet: true}},
		{name: "map units, replaced", files: lines("Cable;Length (km);WKT\nK;230;LINESTRING (0 0, 1 0)\n"), answers: says("lengths=lines"), want: outcome{links: "K,A,B,111.19508", quiet: true}},
		{name: "drawn twice", files: lines("Cable;WKT\nK;LINESTRING (0 0, 1 0)\nShadow;LINESTRING (0 0, 1 0)\n"), answers: says("copies=drop"), want: outcome{links: "K,A,B,111.19508", quiet: true}},
	})
}

func TestInventories(t *testing.T) {
	inventory := func(text, links string, said ...string) scenario {
		return scenario{name: text, files: files{"export.csv", text}, want: outcome{links: links, says: said, quiet: true}}
	}
	const two = "K1,Ulm,Kiel | K2,Kiel,Bonn"
	run(t, []scenario{
		inventory("Circuit ID;End;Location;Rack\nK1;Z;Kiel;4\nK1;A;Ulm;7\nK2;A;Kiel;4\nK2;Z;Bonn;1\n", two),
		inventory("Leitung;Seite;Standort\nK1;A;Ulm\nK2;A;Kiel\nK1;B;Kiel\nK2;B;Bonn\n", two),
		inventory("Liaison;Extrémité;Ville\nK1;1;Ulm\nK1;2;Kiel\nK2;1;Kiel\nK2;2;Bonn\n", two),
		inventory("Circuito;Sitio;Longitud (km)\nK1;Ulm;5\nK1;Kiel;5\nK2;Kiel;\nK2;Bonn;7\n", "K1,Ulm,Kiel,5 | K2,Kiel,Bonn,7"),
		inventory("Circuit;Side;Site;MRC\nK1;A;Ulm;5\nK1;Z;Kiel;7\n", "K1,Ulm,Kiel,Monthly cost=12"),
		inventory("Circuit;Side;Site;MRC\nK1;A;Ulm;5\nK1;Z;Kiel;5\n", "K1,Ulm,Kiel,Monthly cost=5", "counts once for each link"),
		inventory("Circuit;Side;Site\nK1;A;Ulm\nK1;Z;Kiel\nK2;A;Kiel\n", "K1,Ulm,Kiel", "leaves out 1 row with no other end, such as row 4"),
		inventory("Router;Interface;Neighbor;Cost\nUlm;e0;Kiel;10\nKiel;e0;Ulm;10\nKiel;e1;Bonn;30\nBonn;e0;Kiel;30\n", "Ulm-Kiel,Ulm,Kiel,Metric=10 | Kiel-Bonn,Kiel,Bonn,Metric=30"),
		inventory("Router;Schnittstelle;Nachbar;Kosten\nUlm;e0;Kiel;10\nKiel;e0;Ulm;20\n", "Ulm-Kiel,Ulm,Kiel,Metric=10", "the two directions differ"),
		inventory("Hostname;Interface;IP address;OSPF cost\nUlm;e0;10.0.0.1/30;10\nKiel;e0;10.0.0.2/30;10\nKiel;e1;10.0.0.4/31;30\nBonn;e0;10.0.0.5/31;30\n",
			"Ulm-Kiel,Ulm,Kiel,Metric=10 | Kiel-Bonn,Kiel,Bonn,Metric=30"),
		inventory("Site A;Interface A;Site B;Interface B;Cost\nUlm;e0;Kiel;e1;10\n", "Ulm-Kiel,Ulm,Kiel,Metric=10", "--answer cost=price"),
		inventory("Site A;Interface A;Site B;Interface B;Cost (EUR)\nUlm;e0;Kiel;e1;10\n", "Ulm-Kiel,Ulm,Kiel,Fixed cost=10"),
		inventory("From;To;Footage\n7.0;8;1000\n8.0;9;2000\n", "7-8,7,8,0.3048 | 8-9,8,9,0.6096"),
		inventory("From;To;km\nUlm xe-0/0/1;Kiel:Gi0/2;5\nKiel:Gi0/3;Bonn;7\n", "Ulm-Kiel,Ulm,Kiel,5 | Kiel-Bonn,Kiel,Bonn,7"),
		inventory("From;To;km\nUlm;Kiel;5\nidem;Bonn;7\n", "Ulm-Kiel,Ulm,Kiel,5 | Ulm-Bonn,Ulm,Bonn,7"),
		{name: "a side table of sites", want: outcome{sites: "Ulm,Latitude=48,Longitude=10 | Kiel,Latitude=54,Longitude=10,Fixed cost=9", quiet: true},
			files: files{"sites.csv", "Site ID,Name,Lat,Lon\ns1,Ulm,48,10\ns2,Kiel,54,10\n", "site-costs.csv", "Site ID,Fixed cost\ns2,9\n"}},
	})
}
