package formats

import "testing"

func TestKMLFolders(t *testing.T) {
	folder := func(name, content string) string { return "<Folder><name>" + name + "</name>" + content + "</Folder>" }
	const (
		point = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>"
		line  = "<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>"
		drawn = "MULTILINESTRING((1 2,3 4))"
	)
	run(t, []sample{
		{name: "one for each kind", text: "<kml>" + folder("Sites", point+point) + folder("Cables", line) + "</kml>",
			sheets: list("geometry / POINT(1 2) / POINT(1 2)", "geometry / "+drawn)},
		{name: "several for lines", text: "<kml><Document><name>Plan</name>" + point + folder("North", line+folder("Rejected", line)) + line + "</Document></kml>",
			sheets: list("geometry / POINT(1 2)", "geometry|folder / "+drawn+"|North / "+drawn+"|North / Rejected / "+drawn)},
		{name: "hidden above", text: "<kml>" + folder("A", folder("", "<visibility>0</visibility>"+folder("", "<visibility>1</visibility>\n"+point))+"\n"+point) + "</kml>",
			sheets: list("geometry / POINT(1 2) / POINT(1 2)"), warns: list("hidden placemarks are read like the others (line 2)")},
	})
}

func TestReferenceSystems(t *testing.T) {
	layer := func(name, position string) string {
		return `{"crs":{"type":"name","properties":{"name":"` + name + `"}},"features":[` + feature("", `{"type":"Point","coordinates":[`+position+`]}`) + `]}`
	}
	degrees, metres := list("geometry / POINT(4 50)"), list("geometry / POINT(5000 6000)")
	run(t, []sample{
		{name: "CRS84", text: layer("urn:ogc:def:crs:OGC:1.3:CRS84", "4,50"), sheets: degrees},
		{name: "ETRS89", text: layer("urn:ogc:def:crs:EPSG:6.6:4258", "4,50"), sheets: degrees},
		{name: "UTM", text: layer("EPSG:25832", "5000,6000"), sheets: metres},
		{name: "Web Mercator by its other code", text: layer("ESRI:102100", "20037508.342789244,0"), sheets: list("geometry / POINT(180 0)")},
		{name: "World Mercator", text: layer("EPSG:3395", "5000,6000"), sheets: metres, warns: list(`"EPSG:3395" is not converted`)},
		{name: "grads from Paris", text: layer("EPSG:4807", "4,50"), sheets: degrees, warns: list(`"EPSG:4807" is not converted`)},
		{name: "a code that holds 3857", text: layer("EPSG:23857", "5000,6000"), sheets: metres, warns: list("is not converted")},
		{name: "degrees called Mercator", text: layer("EPSG:3857", "4,50"), sheets: degrees, warns: list("look like degrees, and are not converted (feature 1)")},
		{name: "metres called degrees", text: layer("EPSG:4326", "5000,6000"), sheets: metres, warns: list("no longitude and latitude (feature 1)")},
		{name: "on a geometry", text: feature("", `{"type":"Point","crs":{"type":"EPSG","properties":{"code":3395}},"coordinates":[5000,6000]}`), sheets: metres, warns: list(`"3395" is not converted`)},
		{name: "null", text: `{"type":"Point","crs":null,"coordinates":[4,50]}`, sheets: degrees},
	})
}
