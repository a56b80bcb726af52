// Package formats tells a file's format from its content, and reads the formats
// that are not tables into sheets, so that one reader interprets them all.
package formats

import (
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
)

// format is a kind of file that can be read.
type format struct {
	name    string // as messages list it
	endings string // the usual ones, for file dialogs and archives
	test    func(*content) bool
	read    func(*content) (File, error)
}

// known holds every format. The first whose test passes reads the file.
var known = []format{
	{"Excel", ".xlsx .xlsm", isXLSX, sheetsOf(readXLSX)},
	{"Excel", ".xls", isXLS, sheetsOf(readXLS)},
	{"Excel", ".xml", hasRoot("workbook"), textSheets(grid.ReadSpreadsheetML)},
	{"OpenDocument", ".ods", isODS, sheetsOf(readODS)},
	{"OpenDocument", ".fods", hasRoot("document"), textSheets(grid.ReadFlatODS)},
	{"Trunkline", ".trunkline", isProject, readProject},
	{"Cisco WAE", ".txt", isWAE, textSheets(readWAE)},
	{"GeoJSON", ".geojson .json", isGeoJSON, sheetsOf(readGeoJSON)},
	{"node-link JSON", ".json", isNodeLink, sheetsOf(readNodeLink)},
	{"KML", ".kml", hasRoot("kml"), textSheets(readKML)},
	{"KML", ".kmz", isKMZ, sheetsOf(readKMZ)},
	{"GPX", ".gpx", hasRoot("gpx"), textSheets(readGPX)},
	{"GraphML", ".graphml", hasRoot("graphml"), textSheets(readGraphML)},
	{"Net2Plan", ".n2p", isNet2Plan, textSheets(readNet2Plan)},
	{"SNDlib", ".xml", hasRoot("network"), textSheets(readSNDlibXML)},
	{"SNDlib", ".txt", isSNDlibNative, textSheets(readSNDlibNative)},
	{"SteinLib", ".stp .gr", isSteiner, textSheets(readSteiner)},
	{"GML", ".gml", isGML, textSheets(readGML)},
	{"pyNTM", ".csv .txt", isPyNTM, textSheets(readPyNTM)},
	{"Repetita", ".graph .demands", isRepetita, textSheets(readRepetita)},
	{"edge list", ".txt", isEdgeList, textSheets(readEdgeList)},
	{"HTML", ".html .htm", isHTML, textSheets(grid.ReadHTML)},
	{"CSV", ".csv .tsv .tab .txt", isDelimited, textSheets(readDelimited)},
	{"zip", ".zip", isBundle, readBundle},
}

func sheetsOf(read func(*content) ([]*grid.Sheet, error)) func(*content) (File, error) {
	return func(c *content) (File, error) {
		sheets, err := read(c)
		return File{Sheets: sheets}, err
	}
}

func textSheets(read func(string, *grid.Budget) ([]*grid.Sheet, error)) func(*content) (File, error) {
	return sheetsOf(func(c *content) ([]*grid.Sheet, error) { return read(c.text, c.budget) })
}

// Extensions returns the usual endings of the files that can be read.
func Extensions() []string {
	var endings []string
	for _, format := range known {
		for ending := range strings.FieldsSeq(format.endings) {
			if !slices.Contains(endings, ending) {
				endings = append(endings, ending)
			}
		}
	}
	return endings
}

// supported says what can be read, in a sentence.
func supported() string {
	var names []string
	for _, format := range known {
		if format.name != "Trunkline" {
			names = append(names, format.name)
		}
	}
	names = slices.Compact(names)
	last := len(names) - 1
	return "Trunkline reads " + strings.Join(names[:last], ", ") + " and " + names[last] + " files"
}
