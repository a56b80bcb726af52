package output

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/app/internal/stamp"
	"trunkline/importers"
	"trunkline/model"
)

// Kind is a kind of file that Trunkline writes.
type Kind string

// The kinds.
const (
	Report   Kind = "report"
	Template Kind = "template"
	Project  Kind = "project"
	Plan     Kind = "plan"
	Bill     Kind = "bill of materials"
	Mapping  Kind = "mapping"
	GeoJSON  Kind = "GeoJSON map"
	KML      Kind = "KML map"
	PNG      Kind = "PNG picture"
	SVG      Kind = "SVG picture"

	Comparison Kind = "comparison"
	Sweep      Kind = "sweep"
)

// KindOf returns what an export of a plan writes to a path with this ending, or "".
func KindOf(path string) Kind {
	return map[string]Kind{
		".xlsx": Report, ".trunkline": Project, ".json": Plan, ".csv": Bill, ".geojson": GeoJSON, ".kml": KML, ".png": PNG, ".svg": SVG,
	}[strings.ToLower(filepath.Ext(path))]
}

func (k Kind) description() string {
	if k == Project || k == Mapping {
		return "a " + string(k) + " that this Trunkline can read"
	}
	return "a " + string(k) + " as Trunkline wrote it"
}

// Matches reports, by its content, whether the file at path is of this kind. In doubt it is not.
func (k Kind) Matches(path string) bool {
	file := read(path)
	switch k {
	case Report:
		return stamp.Report.Matches(file)
	case Template:
		return stamp.Template.Matches(file)
	case Comparison:
		return stamp.Comparison.Matches(file)
	case Sweep:
		return stamp.Sweep.Matches(file) || stamp.MatchesSweep(file)
	case Project:
		_, err := model.DecodeProject(file)
		return err == nil
	case Plan:
		return isPlan(file)
	case Bill:
		return stamp.MatchesBill(file)
	case Mapping:
		_, err := importers.DecodeMapping(file)
		return err == nil
	case GeoJSON:
		return isGeoJSON(file)
	case KML:
		return bytes.HasPrefix(file, []byte(kmlStart))
	case PNG:
		return stamp.MatchesPNG(file)
	case SVG:
		return isSVG(file)
	default:
		return false
	}
}

// read returns nothing for a file that cannot be read, or is larger than any that Trunkline writes.
func read(path string) []byte {
	const largest = 1 << 30
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largest {
		return nil
	}
	file, _ := os.ReadFile(path)
	return file
}

// strictly returns a decoder that refuses members which Trunkline would not have written.
func strictly(file []byte) *json.Decoder {
	decoder := json.NewDecoder(bytes.NewReader(file))
	decoder.DisallowUnknownFields()
	return decoder
}

func isPlan(file []byte) bool {
	var plan struct {
		model.Plan
		Open []model.Assumption `json:"open_assumptions"`
	}
	return json.Valid(file) && strictly(file).Decode(&plan) == nil && plan.Fingerprint != ""
}

// geoFeature has the members that every feature of an exported map has.
type geoFeature struct {
	Type       string                     `json:"type"`
	Geometry   json.RawMessage            `json:"geometry"`
	Properties map[string]json.RawMessage `json:"properties"`
}

func isGeoJSON(file []byte) bool {
	var collection struct {
		Type     string       `json:"type"`
		Features []geoFeature `json:"features"`
	}
	foreign := func(f geoFeature) bool { return f.Properties["kind"] == nil || f.Properties["capacity_unit"] == nil }
	// Map programs and editors lay a file out on many lines.
	return bytes.HasPrefix(file, []byte(`{"features":[{`)) && bytes.Count(file, []byte("\n")) == 1 &&
		strictly(file).Decode(&collection) == nil && !slices.ContainsFunc(collection.Features, foreign)
}

// Programs that save a KML or SVG file again write its start in their own way.
const (
	kmlStart = xml.Header + "<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n  <Document>\n    <name>Network plan</name>\n    <Folder>\n      <name>Sites</name>"
	svgStart = xml.Header + `<svg xmlns="http://www.w3.org/2000/svg" width=`
	svgStyle = `stroke-linecap="round" stroke-linejoin="round" font-family="'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif">`
)

func isSVG(file []byte) bool {
	rest, ours := bytes.CutPrefix(file, []byte(svgStart))
	attributes, _, _ := bytes.Cut(rest, []byte("\n"))
	return ours && bytes.HasSuffix(attributes, []byte(svgStyle))
}
