package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"trunkline/importers/internal/grid"
)

type geoFeature struct {
	Type       string          `json:"type"`
	ID         json.RawMessage `json:"id"`
	Geometry   json.RawMessage `json:"geometry"`
	Properties json.RawMessage `json:"properties"`
}

const maxFeatureBytes = 32 << 20

func readGeoJSON(data []byte, budget *grid.Budget) ([]*grid.Sheet, error) {
	var file struct {
		Type     string          `json:"type"`
		CRS      json.RawMessage `json:"crs"`
		Features json.RawMessage `json:"features"`
	}
	if err := json.Unmarshal(data, &file); err != nil {
		var syntax *json.SyntaxError
		if !errors.As(err, &syntax) {
			return nil, errOtherJSON
		}
		return nil, grid.Damaged("file", fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err))
	}
	if file.Type == "Feature" {
		file.Features = append(append([]byte("["), data...), ']')
	} else if !bytes.HasPrefix(file.Features, []byte("[")) {
		return nil, errOtherJSON
	}
	mercator := bytes.Contains(file.CRS, []byte("3857")) || bytes.Contains(file.CRS, []byte("900913"))
	found := newFeatures(budget)
	decoder := json.NewDecoder(bytes.NewReader(file.Features))
	_, err := decoder.Token()
	for number := 1; err == nil && decoder.More(); number++ {
		var feature geoFeature
		if err = decoder.Decode(&feature); err == nil {
			err = feature.addTo(found, "feature "+strconv.Itoa(number), mercator)
		}
		if err != nil {
			err = fmt.Errorf("feature %d: %w", number, err)
		}
	}
	if err != nil {
		return nil, grid.Damaged("file", err)
	}
	return found.sheets()
}

var errOtherJSON = errors.New("it is JSON, but neither GeoJSON nor a Trunkline project. " + supported)

func (f *geoFeature) addTo(found *features, place string, mercator bool) error {
	if len(f.Geometry)+len(f.Properties) > maxFeatureBytes {
		return &grid.LimitError{What: "one feature is longer than 32 MB"}
	}
	var attributes []attribute
	if len(f.Properties) > 0 {
		decoder := json.NewDecoder(bytes.NewReader(f.Properties))
		decoder.UseNumber()
		if err := flatten(decoder, "", &attributes); err != nil {
			return err
		}
	}
	if id := strings.Trim(string(f.ID), `"`); id != "null" {
		attributes = append(attributes, textAttribute("id", id))
	}
	if len(f.Geometry) == 0 || string(f.Geometry) == "null" {
		return found.addUnplaced(place, attributes)
	}
	geometry, err := geojson.UnmarshalGeometry(f.Geometry)
	if err != nil {
		return err
	}
	shape := geometry.Geometry()
	if mercator {
		shape = project.Geometry(shape, project.Mercator.ToWGS84)
	}
	var points []orb.Point
	var lines orb.MultiLineString
	gather(shape, &points, &lines)
	return found.add(place, attributes, points, lines)
}

func gather(geometry orb.Geometry, points *[]orb.Point, lines *orb.MultiLineString) {
	switch shape := geometry.(type) {
	case orb.Point:
		*points = append(*points, shape)
	case orb.MultiPoint:
		*points = append(*points, shape...)
	case orb.LineString:
		if len(shape) > 1 {
			*lines = append(*lines, shape)
		}
	case orb.MultiLineString:
		for _, line := range shape {
			gather(line, points, lines)
		}
	case orb.Collection:
		for _, part := range shape {
			gather(part, points, lines)
		}
	}
}

// flatten reads one value in the file's order, naming nested members as "start/id" and joining lists with "; ".
func flatten(decoder *json.Decoder, name string, attributes *[]attribute) error {
	token, err := decoder.Token()
	if err != nil {
		return err
	}
	var found attribute
	switch value := token.(type) {
	case json.Delim:
		for err == nil && decoder.More() {
			member := name
			if value == '{' {
				key, _ := decoder.Token()
				member = strings.TrimPrefix(fmt.Sprint(name, "/", key), "/")
			}
			err = flatten(decoder, member, attributes)
		}
		if err == nil {
			_, err = decoder.Token()
		}
		return err
	case json.Number:
		found = numberAttribute(name, value.String())
	case nil:
		return nil
	default:
		found = textAttribute(name, fmt.Sprint(value))
	}
	switch last := len(*attributes) - 1; {
	case len(name) > 200 || last >= grid.MaxColumns:
	case last < 0 || (*attributes)[last].name != name:
		*attributes = append(*attributes, found)
	case len((*attributes)[last].cell.Text) < 4000:
		(*attributes)[last] = textAttribute(name, (*attributes)[last].cell.Text+"; "+found.cell.Text)
	}
	return nil
}

// checkNesting refuses deep JSON before a recursive decoder meets it.
func checkNesting(text string) error {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '[' || c == '{':
			if depth++; depth > grid.MaxNesting {
				return grid.ErrTooDeep
			}
		case c == ']' || c == '}':
			depth--
		}
	}
	return nil
}
