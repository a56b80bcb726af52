package formats

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/grid"
)

// gpxFile follows a GPS exchange file: waypoints are sites, and routes and tracks are lines.
type gpxFile struct {
	found      *features
	attributes []attribute
	drawn      shape
	line       orb.LineString
}

func readGPX(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	g := &gpxFile{found: newFeatures(budget)}
	if err := grid.WalkXML(grid.Decoded(text), grid.Visitor{Start: g.start, End: g.end}); err != nil {
		return nil, grid.Damaged("file", err)
	}
	return g.found.sheets()
}

func isGPXFeature(name string) bool { return name == "wpt" || name == "rte" || name == "trk" }

func (g *gpxFile) start(e *grid.Element) error {
	if isGPXFeature(e.Name) {
		g.attributes, g.drawn, g.line = nil, shape{}, nil
	}
	// Garmin writes the course between two points of a route as rpt.
	if e.Name != "wpt" && e.Name != "rtept" && e.Name != "trkpt" && e.Name != "rpt" {
		return nil
	}
	point, err := parsePoint(e.Attr("lon"), e.Attr("lat"))
	if err != nil {
		return fmt.Errorf("line %d: %w", e.Line, err)
	}
	if e.Name == "wpt" {
		g.drawn.points = []orb.Point{point}
	} else {
		g.line = append(g.line, point)
	}
	return nil
}

var gpxHeaders = map[string]string{"name": "name", "desc": "description", "cmt": "comment", "type": "type"}

func (g *gpxFile) end(e *grid.Element) error {
	text := strings.TrimSpace(e.Text())
	switch {
	case isGPXFeature(e.Parent) && gpxHeaders[e.Name] != "":
		g.attributes = append(g.attributes, textAttribute(gpxHeaders[e.Name], text))
	case e.Parent == "extensions" && e.Depth == 4 && text != "": // where GIS programs put a feature's other attributes
		g.attributes = append(g.attributes, numberAttribute(e.Name, text))
	case e.Name == "trkseg", e.Name == "rte":
		g.drawn.addLine(g.line)
		g.line = nil
	}
	if !isGPXFeature(e.Name) {
		return nil
	}
	g.drawn.stub = e.Name != "wpt" && len(g.drawn.lines) == 0
	return g.found.add(linePlace(e.Line), joinRepeats(g.attributes), g.drawn)
}
