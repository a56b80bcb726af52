package importers_test

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"

	"trunkline/importers"
)

const sndlibNative = `?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
)
NODES (
  a ( 1.5 2 ) # a comment
  A ( 3 4 )
)
LINKS (
  L1 ( a A ) 40.00 99.00 0.50 7.00 ( 155.00 10.00 622.000 30.00 )
  L2 ( a A ) 0.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D1 ( a A ) 1 1.250 2
)
ADMISSIBLE_PATHS (
  D1 (
    P0 ( L1 )
  )
)
`

const sndlibXML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0"><meta><unit>MBITPERSEC</unit></meta><networkStructure><nodes>
<node id="a"><coordinates><x>1.5</x><y>2</y></coordinates></node><node id="A"><coordinates><x>3</x><y>4</y></coordinates></node></nodes>
<links><link id="L1"><source>a</source><target>A</target><routingCost>0.5</routingCost><setupCost>7</setupCost>
<preInstalledModule><capacity>40</capacity><cost>99</cost></preInstalledModule><additionalModules>
<addModule><capacity>155</capacity><cost>10</cost></addModule><addModule><capacity>622</capacity><cost>30</cost></addModule></additionalModules></link>
<link id="L2"><source>a</source><target>A</target></link></links></networkStructure>
<demands><demand id="D1"><source>a</source><target>A</target><demandValue>1.250</demandValue><maxPathLength>2</maxPathLength>
<admissiblePaths><admissiblePath id="P0"><linkId>L1</linkId></admissiblePath></admissiblePaths></demand></demands></network>`

const steinLib = "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 0\nEND\nSECTION Terminals\nTerminals 2\nT 3\nT 1\nEND\n" +
	"SECTION Coordinates\nDD 1 10 20\nEND\nEOF\n"

const graphML = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="n" for="node" attr.name="label" attr.type="string"/><key id="y" for="node" attr.name="Latitude" attr.type="double"/>
<key id="x" for="node" attr.name="Longitude" attr.type="double"/><key id="d" for="edge" attr.name="distance" attr.type="double"><default>9</default></key>
<graph><node id="1"><data key="n">2</data><data key="y">48.125</data><data key="x">11</data></node><node id="2"><data key="n">R &amp; D</data></node>
<node id="3"><data key="n">R &amp; D</data></node><edge source="1" target="2"><data key="d">1.250</data></edge><edge source="3" target="2"/></graph></graphml>`

const gml = `Creator "x" # a comment
graph [ node [ id 1 label "2" Latitude 48.125 Longitude 11 ] node [ id 2 label "R &amp; D" ] node [ id 3 label "R &#38; D" ]
edge [ distance 1.250 target 2 source 1 ] edge [ source 3 target 2 distance 9 ] ]`

// A degree along the equator is 111.19508 km.
const geoJSON = `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"name":"West"},"geometry":{"type":"Point","coordinates":[0,0]}},
{"type":"Feature","properties":{"name":"East"},"geometry":{"type":"Point","coordinates":[2,0.001,15]}},
{"type":"Feature","properties":{"name":"Bent"},"geometry":{"type":"LineString","coordinates":[[0,0],[3,0],[2,0]]}},
{"type":"Feature","properties":{"name":"Spur"},"geometry":{"type":"MultiLineString","coordinates":[[[2,0],[3,0]],[[4,0],[3,0]]]}},
{"type":"Feature","properties":null,"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1],[1,0],[0,0]]]}}]}`

const kml = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>x</name><Folder>
<Placemark><name>West</name><Point><coordinates>0,0,0</coordinates></Point></Placemark>
<Placemark><name>East</name><Point><coordinates> 2, 0.001 </coordinates></Point></Placemark></Folder>
<Placemark><name><![CDATA[Bent]]></name><LineString><coordinates>0,0 3,0
2,0</coordinates></LineString></Placemark>
<Placemark><name>Spur</name><MultiGeometry><LineString><coordinates>2,0 3,0</coordinates></LineString><LineString><coordinates>4,0 3,0</coordinates></LineString></MultiGeometry></Placemark>
<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 1,1 1,0 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Document></kml>`

const odsContent = `<office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x"><office:body><office:spreadsheet><table:table table:name="Links">
<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>
<table:table-row><table:table-cell><text:p>From</text:p></table:table-cell><table:table-cell><text:p>To</text:p></table:table-cell><table:table-cell><text:p>km</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="2"><table:table-cell><office:annotation><text:p>check</text:p></office:annotation><text:p>New<text:s/><text:span>York</text:span></text:p></table:table-cell>
<table:table-cell office:value-type="float" office:value="7"><text:p>007</text:p></table:table-cell><table:table-cell office:value-type="float" office:value="1.256"><text:p>1,3</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row></table:table></office:spreadsheet></office:body></office:document-content>`

const webPage = `<!doctype html><html><body><h1>Links</h1><table><tr><th>From<th>To<th>km</tr>
<tr><td rowspan=2><b>R&amp;D</b></td><td>B&nbsp;</td><td>1.5</td></tr><tr><td>C</td><td>2</td></tr></table></body></html>`

const spreadsheetML = `<?xml version="1.0"?><Workbook xmlns:ss="s"><Worksheet ss:Name="Links"><Table>
<Row><Cell ss:Index="2"><Data ss:Type="String">From</Data></Cell><Cell><Data ss:Type="String">To</Data></Cell><Cell><Data ss:Type="String">km</Data></Cell></Row>
<Row><Cell/><Cell><Data ss:Type="String">A</Data></Cell><Cell><Data ss:Type="String">B</Data></Cell><Cell><Data ss:Type="Number">1.256</Data></Cell></Row></Table></Worksheet></Workbook>`

// zipped archives names and contents in turn.
func zipped(t testing.TB, parts ...string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for part := range slices.Chunk(parts, 2) {
		file, err := archive.Create(part[0])
		must(t, err)
		_, err = file.Write([]byte(part[1]))
		must(t, err)
	}
	must(t, archive.Close())
	return data.String()
}

// Every file here is called "input", as the format is told from the content.
func TestFormats(t *testing.T) {
	sndlib := outcome{
		sites:    "a,X=1.5,Y=2 | A,X=3,Y=4",
		links:    "L1,a,A,Catalog=L1 modules,Fixed cost=7,Cost per unit=0.5,Existing capacity=40 | L2,a,A,Catalog=none,Fixed cost=0,Cost per unit=0",
		demands:  "D1,a,A,1.25",
		catalog:  "Catalog=L1 modules,Module 155,155,Price=10 | Catalog=L1 modules,Module 622,622,Price=30",
		settings: "Capacity unit=Mbit/s", says: says("--hop-limits", "admissible paths", "pre-installed capacity"),
	}
	graph := outcome{sites: "2,Latitude=48.125,Longitude=11 | R & D | R & D #2", links: "2-R & D,2,R & D,1.25 | R & D #2-R & D,R & D #2,R & D,9"}
	gis := outcome{
		sites: "West,Latitude=0,Longitude=0 | East,Latitude=0.001,Longitude=2 | Spur Z,Latitude=0,Longitude=4",
		links: "Bent,West,East,444.780321 | Spur,East,Spur Z,222.39016", says: says("Assumed: 1 km", "near no site make 1 new site", "neither points nor lines (1)"),
	}
	input := func(text string) files { return files{"input", text} }
	run(t, []scenario{
		{name: "SNDlib native", files: input(sndlibNative), want: sndlib},
		{name: "SNDlib XML", files: input(sndlibXML), want: sndlib},
		{name: "SNDlib with a mistake", files: input(strings.Replace(sndlibNative, "D1 ( a A )", "D1 ( a b )", 1)), want: outcome{says: says(`error input, line 14: no site "b"`)}},
		{name: "SteinLib", files: input(steinLib), want: outcome{sites: "1,X=10,Y=20 | 2 | 3", links: "E1,1,2,Fixed cost=5 | E2,2,3,Fixed cost=0", demands: "T1,1,3,1"}},
		{name: "GraphML", files: input(graphML), want: graph},
		{name: "GML", files: input(gml), want: graph},
		{name: "GeoJSON", files: input(geoJSON), want: gis},
		{name: "KML", files: input(kml), want: gis},
		{name: "KMZ", files: input(zipped(t, "files/icon.png", "x", "doc.kml", kml)), want: gis},
		{name: "a tighter tolerance", files: input(geoJSON), answers: says("snap=20m"),
			want: outcome{links: "Bent,West,Bent Z,444.780321 | Spur,Bent Z,Spur Z,222.39016"}},
		{name: "ODS", files: input(zipped(t, "content.xml", odsContent)), want: outcome{links: "New York-007,New York,007,1.256 | New York-007 #2,New York,007,1.256"}},
		{name: "a web page", files: input(webPage), want: outcome{links: "R&D-B,R&D,B,1.5 | R&D-C,R&D,C,2"}},
		{name: "Excel 2003 XML", files: input(spreadsheetML), want: outcome{links: "A-B,A,B,1.256"}},
		{name: "IDs that differ in case", files: input(`graph [ node [ id "a" ] node [ id "A" ] edge [ source "a" target "A" ] ]`), want: outcome{links: "a-A,a,A"}},
		{name: "spans that carry their nodes", files: input(`{"features":[{"geometry":null,"properties":{"start":{"name":"fork","id":"x"},"end":{"name":"fork","id":"y"}}}]}`),
			want: outcome{links: "fork-fork #2,fork,fork #2"}},
		{name: "lines as WKT, with lengths in metres", files: input("id;length;WKT\na;115000;LINESTRING (0 0, 1 0)\nb;;LINESTRING Z (1 0 5,2 0 5)\n"),
			want: outcome{links: "a,a A,a Z,115 | b,a Z,b Z,111.19508", says: says("read as m, which agrees with the lines")}},
		{name: "projected lines", files: input("name;geom\na;LINESTRING(500000 5000000,503000 5004000)\n"),
			want: outcome{links: "a,a A,a Z,5", sites: "a A,X=500000,Y=5000000 | a Z,X=503000,Y=5004000", says: says("not degrees")}},
	})
}

func TestHopLimitsApplyOnRequest(t *testing.T) {
	for _, text := range []string{sndlibNative, sndlibXML} {
		outcome{demands: "D1,a,A,1.25,Max hops=2"}.check(t, files{"input", text}.open(t).Read(importers.Options{HopLimits: true}))
	}
}
