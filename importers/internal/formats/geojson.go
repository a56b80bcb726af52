package formats

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/grid"
)

// geoObject is a feature or a geometry. orb's decoder is not used: it refuses
// numbers in quotes, puts an empty point at 0°, 0°, and panics on a null geometry.
type geoObject struct {
	Type        string          `json:"type"`
	ID          json.RawMessage `json:"id"`
	CRS         json.RawMessage `json:"crs"`
	Properties  json.RawMessage `json:"properties"`
	Geometry    *geoObject      `json:"geometry"`
	Geometries  []*geoObject    `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
}

var geoTypes = strings.Fields("Feature Point MultiPoint LineString MultiLineString Polygon MultiPolygon GeometryCollection")

func isGeoJSON(c *content) bool {
	return isList(c.members["features"]) || slices.Contains(geoTypes, strings.Trim(string(c.members["type"]), `"`)) ||
		isList(c.members[""]) && strings.Contains(c.head, `"Feature"`)
}

func readGeoJSON(c *content) ([]*grid.Sheet, error) {
	list := c.members["features"]
	if isList(c.members[""]) {
		list = c.members[""]
	} else if !isList(list) {
		single, err := json.Marshal([]map[string]json.RawMessage{c.members})
		if err != nil {
			return nil, err
		}
		list = single
	}
	system := referenceSystem{}.overriddenBy(c.members["crs"])
	found := newFeatures(c.budget)
	err := eachMember(list, func(number string, feature json.RawMessage) error {
		place := "feature " + number
		if err := addGeoFeature(found, place, feature, system); err != nil {
			return fmt.Errorf("%s: %w", place, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return found.sheets()
}

var errGeoForm = errors.New("its geometry is not in the form that GeoJSON sets. Correct it, or export the layer again")

func addGeoFeature(found *features, place string, text json.RawMessage, system referenceSystem) error {
	if len(text) > maxRecordBytes {
		return errLongRecord
	}
	var feature geoObject
	if err := json.Unmarshal(text, &feature); err != nil {
		return errGeoForm
	}
	attributes, err := jsonAttributes("", feature.Properties)
	if err != nil {
		return err
	}
	if !isNull(feature.ID) {
		attributes = append(attributes, textAttribute("id", strings.Trim(string(feature.ID), `"`)))
	}
	geometry := feature.Geometry
	if feature.Coordinates != nil || feature.Geometries != nil {
		geometry = &feature
	}
	if geometry == nil {
		return found.addUnplaced(place, attributes)
	}
	var drawn shape
	if err := geometry.addTo(&drawn); err != nil {
		return err
	}
	if doubt := system.overriddenBy(feature.CRS).overriddenBy(geometry.CRS).apply(drawn); doubt != "" {
		found.unread.add(doubt, place)
	}
	return found.add(place, attributes, drawn)
}

func (g *geoObject) addTo(drawn *shape) error {
	if g == nil {
		return errors.New("its collection holds a null in place of a geometry. Remove it, or export the layer again")
	}
	var parts [][]geoPosition
	var err error
	switch strings.ToLower(g.Type) {
	case "geometrycollection":
		for _, part := range g.Geometries {
			if err := part.addTo(drawn); err != nil {
				return err
			}
		}
		return nil
	case "polygon", "multipolygon":
		drawn.area = true
		return nil
	case "point":
		parts = [][]geoPosition{{nil}}
		err = decodeCoordinates(g.Coordinates, &parts[0][0])
	case "multipoint", "linestring":
		parts = [][]geoPosition{nil}
		err = decodeCoordinates(g.Coordinates, &parts[0])
	case "multilinestring":
		err = decodeCoordinates(g.Coordinates, &parts)
	default:
		return fmt.Errorf("%.40q is not a kind of geometry in GeoJSON. Export the layer with points and straight lines", g.Type)
	}
	if err != nil {
		return err
	}
	isLine := strings.HasSuffix(strings.ToLower(g.Type), "linestring")
	for _, part := range parts {
		points, err := geoPoints(part, isLine)
		if err != nil {
			return err
		}
		if isLine {
			drawn.addLine(points)
		} else {
			drawn.points = append(drawn.points, points...)
		}
	}
	return nil
}

// geoPosition holds numbers, which some exports put in quotes.
type geoPosition []json.RawMessage

func decodeCoordinates[T geoPosition | []geoPosition | [][]geoPosition](text json.RawMessage, into *T) error {
	if !isNull(text) && json.Unmarshal(text, into) != nil {
		return errGeoForm
	}
	return nil
}

// geoPoints leaves out an empty position, which is none (RFC 7946, 3.1). In a line it would cut a corner, and is refused.
func geoPoints(positions []geoPosition, isLine bool) ([]orb.Point, error) {
	var points []orb.Point
	for _, position := range positions {
		var texts [2]string
		for i, number := range position[:min(len(position), 2)] {
			if !isNull(number) {
				texts[i] = strings.Trim(string(number), `"`)
			}
		}
		if texts == [2]string{} && (!isLine || len(positions) == 1) {
			continue
		}
		point, err := parsePoint(texts[0], texts[1])
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}
