package formats

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/grid"
)

const maxDescriptionBytes = 2000

var spacedCommas = strings.NewReplacer(", ", ",", " ,", ",")

// addKML adds a document's placemarks. Network links are not followed.
func addKML(found *features, document io.Reader) error {
	var (
		attributes []attribute
		points     []orb.Point
		lines      orb.MultiLineString
		dataName   string
	)
	start := func(e *grid.Element) error {
		switch e.Name {
		case "Placemark":
			attributes, points, lines = nil, nil, nil
		case "Data":
			dataName = e.Attr("name")
		}
		return nil
	}
	end := func(e *grid.Element) error {
		text := func() string { return strings.TrimSpace(e.Text()) }
		switch {
		case e.Name == "Placemark":
			return found.add(linePlace(e.Line), attributes, points, lines)
		case e.Name == "coordinates" && (e.Parent == "Point" || e.Parent == "LineString"):
			line, err := kmlCoordinates(e.Text())
			if err != nil {
				return fmt.Errorf("line %d: %w", e.Line, err)
			}
			if e.Parent == "Point" {
				points = append(points, line[:min(1, len(line))]...)
			} else if len(line) > 1 {
				lines = append(lines, line)
			}
			return found.lines.budget.Spend(1, 16*len(line))
		case len(attributes) >= grid.MaxColumns:
		case e.Parent == "Placemark" && (e.Name == "name" || e.Name == "description" && len(e.Text()) <= maxDescriptionBytes):
			attributes = append(attributes, textAttribute(e.Name, text()))
		case e.Name == "value" && e.Parent == "Data":
			attributes = append(attributes, numberAttribute(dataName, text()))
		case e.Name == "SimpleData":
			attributes = append(attributes, numberAttribute(e.Attr("name"), text()))
		}
		return nil
	}
	return grid.Damaged("file", grid.WalkXML(document, grid.Visitor{Start: start, End: end}))
}

func kmlCoordinates(text string) (orb.LineString, error) {
	var line orb.LineString
	for tuple := range strings.FieldsSeq(spacedCommas.Replace(text)) {
		x, rest, _ := strings.Cut(tuple, ",")
		y, _, _ := strings.Cut(rest, ",")
		longitude, xErr := strconv.ParseFloat(x, 64)
		latitude, yErr := strconv.ParseFloat(y, 64)
		if xErr != nil || yErr != nil {
			return nil, fmt.Errorf("%.40q is not a longitude and a latitude", tuple)
		}
		line = append(line, orb.Point{longitude, latitude})
	}
	return line, nil
}
