package formats

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// File is what one input holds: sheets, or a project.
type File struct {
	Sheets  []*grid.Sheet
	Project *model.Project
}

const supported = "Trunkline reads Excel, OpenDocument, CSV, GraphML, GML, GeoJSON, KML, SNDlib and SteinLib files"

var otherKinds = []struct{ magic, kind string }{
	{"%PDF", "a PDF"}, {"\x89PNG", "a picture"}, {"\xff\xd8\xff", "a picture"}, {"GIF8", "a picture"},
	{"\x1f\x8b", "a gzip archive, which must be unpacked first"}, {"7z\xbc\xaf", "a 7-Zip archive, which must be unpacked first"},
	{"SQLite format", "a database or GeoPackage, whose layers must be exported as GeoJSON"},
	{"\x00\x00\x27\x0a", "a shapefile, which must be exported as GeoJSON"}, {"{\\rtf", "a text document"},
}

// Read tells a file's format from its content, and reads it.
func Read(data []byte, budget *grid.Budget) (file File, err error) {
	for _, other := range otherKinds {
		if bytes.HasPrefix(data, []byte(other.magic)) {
			return file, fmt.Errorf("it is %s. %s", other.kind, supported)
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		file.Sheets, err = readArchive(data, budget)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		file.Sheets, err = grid.ReadXLS(data, budget)
	default:
		return readText(data, budget)
	}
	return file, err
}

func readArchive(data []byte, budget *grid.Budget) ([]*grid.Sheet, error) {
	archive, err := grid.OpenArchive(data)
	switch {
	case err != nil:
		return nil, err
	case archive.Has("xl/workbook.xml"):
		sheets, err := grid.ReadXLSX(archive, budget)
		if isReport(sheets) {
			return nil, errors.New("it is a report, which holds a plan's results and not its inputs. Open the project, or the files that it was made from")
		}
		return sheets, err
	case archive.Has("xl/workbook.bin"):
		return nil, errors.New("it is a binary workbook (.xlsb). Save it as .xlsx")
	case archive.Has("content.xml"):
		return grid.ReadODS(archive, budget)
	}
	var found *features
	for _, name := range archive.Names {
		if !strings.EqualFold(path.Ext(name), ".kml") || strings.HasPrefix(name, "__MACOSX") {
			continue
		}
		if found == nil {
			found = newFeatures(budget)
		}
		part, err := archive.Open(name)
		if err != nil {
			return nil, grid.Damaged("file", err)
		}
		if err := errors.Join(addKML(found, part), part.Close()); err != nil {
			return nil, err
		}
	}
	if found == nil {
		return nil, errors.New("it is a zip archive or a document, with no workbook or map in it. " + supported)
	}
	return found.sheets()
}

// isReport finds Trunkline's own report, whose costs would be taken for prices and paid twice.
func isReport(sheets []*grid.Sheet) bool {
	for _, name := range []string{"Summary", "Bill of materials", "Purchases", "Routes"} {
		if !slices.ContainsFunc(sheets, func(s *grid.Sheet) bool { return s.Name == name }) {
			return false
		}
	}
	return true
}

var (
	xmlRoot      = regexp.MustCompile(`(?s)^\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!(?i:DOCTYPE)(?:[^>\[]|\[.*?\])*>\s*)*<(?:[\w.-]+:)?([\w.-]+)[\s>/]`)
	sndlibStart  = regexp.MustCompile(`(?m)^\s*(?:\?SNDlib|NODES\s*\(\s*$)`)
	steinerStart = regexp.MustCompile(`(?im)^\s*(?:33D32945|SECTION\s+(?:Graph|Comment)\s*$)`)
	gmlStart     = regexp.MustCompile(`(?im)^\s*(?:Creator\s+"[^"]*"\s+)?graph\s*\[`)
	jsonStart    = regexp.MustCompile(`^\s*(?:\{\s*(?:["}]|$)|\[\s*[{\[])`)
	projectMark  = regexp.MustCompile(`"format"\s*:\s*"trunkline(-mapping)?"`)
)

func readText(data []byte, budget *grid.Budget) (file File, err error) {
	text, guessed, err := grid.DecodeText(data)
	head := text[:min(len(text), 8<<10)]
	switch {
	case errors.Is(err, grid.ErrBinary):
		return file, errors.New("it is not a kind of file that can be imported. " + supported)
	case err != nil:
		return file, err
	case strings.TrimSpace(text) == "":
		return file, nil
	case jsonStart.MatchString(head):
		return readJSON(text, budget)
	case strings.HasPrefix(strings.TrimSpace(head), "<") && (xmlRoot.MatchString(head) || strings.Contains(head, "<?xml")):
		file.Sheets, err = readXML(text, budget)
	case strings.Contains(head, "(") && sndlibStart.MatchString(head):
		file.Sheets, err = readSNDlibNative(text, budget)
	case steinerStart.MatchString(head):
		file.Sheets, err = readSteiner(text, budget)
	case strings.Contains(head, "[") && gmlStart.MatchString(head):
		file.Sheets, err = readGML(text, budget)
	default:
		var sheet *grid.Sheet
		if sheet, err = grid.ReadDelimited(text, 0, budget); err == nil {
			file.Sheets = []*grid.Sheet{sheet}
		}
	}
	if guessed && len(file.Sheets) > 0 {
		file.Sheets[0].Notify(model.Note, "the text is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.")
	}
	return file, err
}

func readJSON(text string, budget *grid.Budget) (file File, err error) {
	if err := checkNesting(text); err != nil {
		return file, err
	}
	var mark []string
	if strings.Contains(text, `"trunkline`) {
		mark = projectMark.FindStringSubmatch(text)
	}
	switch {
	case mark == nil:
		file.Sheets, err = readGeoJSON([]byte(text), budget)
	case mark[1] != "":
		err = errors.New("it is a mapping, not a network. Give it with --mapping")
	default:
		// Each row of a project is an object, and far larger in memory than "{}" is here.
		if err = budget.Spend(strings.Count(text, "{")*4, 0); err == nil {
			file.Project, err = model.DecodeProject([]byte(text))
		}
	}
	return file, err
}

func readXML(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	root := xmlRoot.FindStringSubmatch(text[:min(len(text), 64<<10)])
	if root == nil {
		return nil, grid.Damaged("file", errors.New("it has no XML element"))
	}
	switch strings.ToLower(root[1]) {
	case "graphml":
		return readGraphML(text, budget)
	case "network":
		return readSNDlibXML(text, budget)
	case "kml":
		found := newFeatures(budget)
		if err := addKML(found, grid.Decoded(text)); err != nil {
			return nil, err
		}
		return found.sheets()
	case "document":
		return grid.ReadFlatODS(text, budget)
	case "workbook":
		return grid.ReadSpreadsheetML(text, budget)
	case "html", "head", "meta", "style", "body", "div", "table":
		return grid.ReadHTML(text, budget)
	default:
		return nil, fmt.Errorf("it is XML of an unknown kind (<%s>). %s", root[1], supported)
	}
}
