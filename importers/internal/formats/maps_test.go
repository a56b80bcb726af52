package formats

import "testing"

func feature(properties, geometry string) string {
	return `{"type":"Feature","properties":{` + properties + `},"geometry":` + geometry + `}`
}

func placemark(content string) string {
	return `<kml xmlns:gx="g"><Placemark><name>P</name>` + content + `</Placemark></kml>`
}

func kmlLine(coordinates string) string {
	return placemark("<LineString><coordinates>" + coordinates + "</coordinates></LineString>")
}

const (
	bentLine = "name|geometry / P|MULTILINESTRING((4 50,5 51,6 50))"
	track    = "<gx:Track><when>x</when><gx:coord>4 50 12</gx:coord><gx:coord/><gx:coord>5 51 9</gx:coord></gx:Track>"
	lastLeg  = "<gx:Track><gx:coord>6 50 0</gx:coord><gx:coord>7 50 0</gx:coord></gx:Track>"
)

var mapSamples = []sample{
	{name: "quoted numbers", text: feature(`"name":"P"`, `{"type":"LineString","coordinates":[["4"," 50"],[5,"51.0","3"],[6,50]]}`), sheets: list(bentLine)},
	{name: "a bare geometry", text: `{"type":"MultiPoint","coordinates":[[4,50],[]]}`, sheets: list("geometry / POINT(4 50)")},
	{name: "points with no position", sheets: list("n / a / b / c"),
		text: "[" + feature(`"n":"a"`, `{"type":"Point","coordinates":[]}`) + "," + feature(`"n":"b"`, `{"type":"Point","coordinates":[null,null]}`) + "," + feature(`"n":"c"`, `{"type":"Point","coordinates":["",""]}`) + "]"},
	{name: "a null feature and an empty line", sheets: list("geometry / POINT(1 2)"), warns: list("neither points nor lines (1)", "fewer than two points are left out, so links may be missing (feature 2)"),
		text: `{"features":[null,` + feature(`"n":"a"`, `{"type":"LineString","coordinates":[]}`) + "," + feature("", `{"type":"Point","coordinates":[1,2]}`) + "]}"},
	{name: "lists", text: feature(`"srlg":["a","b"],"srlg":"c"`, `{"type":"Point","coordinates":[1,2]}`), sheets: list("srlg|geometry / a; b; c|POINT(1 2)")},
	{name: "half a position", text: feature("", `{"type":"Point","coordinates":[4]}`), fails: `feature 1: "4" and "" are not a longitude`},
	{name: "a gap in a line", text: feature("", `{"type":"LineString","coordinates":[[4,50],null,[6,50]]}`), fails: "not a longitude"},
	{name: "a decimal comma", text: feature("", `{"type":"Point","coordinates":["4,5","50,1"]}`), fails: "decimal point"},
	{name: "a null geometry in a collection", text: feature("", `{"type":"GeometryCollection","geometries":[{"type":"GeometryCollection","geometries":[null]}]}`), fails: "null in place of a geometry"},
	{name: "the wrong depth", text: feature("", `{"type":"LineString","coordinates":[4,50]}`), fails: "not in the form"},

	{name: "commas after tuples", text: kmlLine("4,50,\n5,51,\n6,50,"), sheets: list(bentLine)},
	{name: "commas alone, with heights", text: kmlLine("4,50,1,5,51,2,6,50,3"), sheets: list(bentLine)},
	{name: "commas and spaces", text: kmlLine("4, 50, 0, 5, 51, 0"), sheets: list("name|geometry / P|MULTILINESTRING((4 50,5 51))")},
	{name: "pairs or triples", text: kmlLine("4,50,5,51,6,50"), fails: "line 1: its coordinates are not in the form"},
	{name: "decimal commas in a line", text: kmlLine("4,5,50,1 5,5,51,1"), fails: "not in the form"},
	{name: "decimal commas in a point", text: placemark("<Point><coordinates>4,5,50,1</coordinates></Point>"), fails: "decimal point"},
	{name: "an empty point", text: placemark("<Point><coordinates/></Point>"), sheets: list("name / P")},
	{name: "a ring", text: placemark("<LinearRing><coordinates>4,50 5,51 6,50</coordinates></LinearRing>"), sheets: list(bentLine)},
	{name: "tracks", text: placemark("<gx:MultiTrack>" + track + lastLeg + "</gx:MultiTrack>"), sheets: list("name|geometry / P|MULTILINESTRING((4 50,5 51),(6 50,7 50))")},
	{name: "joined tracks", text: placemark("<gx:MultiTrack><gx:interpolate>1</gx:interpolate>" + track + lastLeg + "</gx:MultiTrack>"),
		sheets: list("name|geometry / P|MULTILINESTRING((4 50,5 51,6 50,7 50))")},
	{name: "what KML hides", sheets: list("name|description|geometry / P|<td>km|POINT(1 2)"), warns: list("links to other maps", "hidden placemarks", "tables in descriptions"),
		text: placemark("<NetworkLink><Link><href>more.kml</href></Link></NetworkLink><visibility>0</visibility><description>&lt;td>km</description><Point><coordinates>1,2</coordinates></Point>")},
	{name: "a KMZ in a code page", sheets: list("name|geometry / Sønderborg|POINT(1 2)"), warns: list("other files in it are not read, and may hold sites, links, traffic or prices: files/rates.csv."),
		text: zipped("doc.kml", "<kml><NetworkLink><Link><href>b.kml</href></Link></NetworkLink></kml>", "files/pin.png", "", "files/rates.csv", "",
			"b.kml", "<kml><Placemark><name>S\xf8nderborg</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>")},

	{name: "GPX", text: `<gpx><metadata><name>Trip</name></metadata><wpt lat="50" lon="4"><ele>3</ele><name>Hut</name></wpt>
<rte><name>R</name><rtept lat="50" lon="4"><name>x</name></rtept><rtept lat="51" lon="5"/></rte>
<trk><name>T</name><extensions><ogr:fibres>48</ogr:fibres></extensions><trkseg><trkpt lat="1" lon="2"/><trkpt lat="3" lon="4"/></trkseg><trkseg><trkpt lat="5" lon="6"/><trkpt lat="7" lon="8"/></trkseg></trk><trk><name>none</name></trk></gpx>`,
		sheets: list("name|geometry / Hut|POINT(4 50)", "name|geometry|fibres / R|MULTILINESTRING((4 50,5 51)) / T|MULTILINESTRING((2 1,4 3),(6 5,8 7))|48"), warns: list("fewer than two points")},
	{name: "GPX with no latitude", text: "<gpx>\n<wpt lon=\"4\"/></gpx>", fails: "line 2:"},
}

func TestMaps(t *testing.T) { run(t, mapSamples) }
