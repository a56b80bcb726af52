package formats

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
)

// referenceSystem is what the crs of a GeoJSON file says its coordinates are. The zero value says nothing.
type referenceSystem struct {
	name string
	kind systemKind
}

type systemKind uint8

const (
	unstatedSystem systemKind = iota
	degreeSystem
	webMercator
	trueGrid // in metres, and true to scale within its region
	unknownSystem
)

var (
	systemCode  = lazy.Compile(`\b\d{4,6}\b`)
	namesDegree = lazy.Compile(`(?i)(?:CRS:?8[34]h?|WGS ?84)$`)
)

// overriddenBy returns the system that a crs member names, if there is one.
func (s referenceSystem) overriddenBy(crs json.RawMessage) referenceSystem {
	if isNull(crs) {
		return s
	}
	var object struct {
		Properties struct{ Name, Code, Href json.RawMessage }
	}
	_ = json.Unmarshal(crs, &object) // any other form is named by its own text
	p := object.Properties
	name := strings.Trim(cmp.Or(string(p.Name), string(p.Code), string(p.Href), string(crs)), `"`)
	if name == "" || name == "{}" {
		return s
	}
	return referenceSystem{values.Shorten(values.Clean(name), 60), kindOfSystem(name)}
}

func kindOfSystem(name string) systemKind {
	code := 0
	if codes := systemCode.FindAllString(name, -1); len(codes) > 0 {
		code, _ = strconv.Atoi(codes[len(codes)-1]) // a definition ends with its own
	}
	within := func(first, last int) bool { return code >= first && code <= last }
	switch {
	// WGS 84, and the national systems that lie within metres of it.
	case namesDegree.MatchString(name), slices.Contains([]int{4326, 4979, 4258, 4269, 4283, 7844, 4171, 4167, 4148, 4490, 4612, 4617, 4674, 6318, 6668}, code):
		return degreeSystem
	case slices.Contains([]int{3857, 3785, 900913, 102100, 102113}, code):
		return webMercator
	// The zones of UTM on several datums, and the British, French, Swiss and Dutch grids.
	case within(32601, 32660), within(32701, 32760), within(25828, 25838), within(26901, 26923), within(28348, 28358), slices.Contains([]int{27700, 2154, 2056, 28992}, code):
		return trueGrid
	default:
		return unknownSystem
	}
}

// apply turns Web Mercator into degrees, in place. It returns what is doubtful about the coordinates, or "".
func (s referenceSystem) apply(drawn shape) string {
	if s.kind == unstatedSystem || len(drawn.points)+len(drawn.lines) == 0 {
		return ""
	}
	beyondDegrees := func(points []orb.Point) bool {
		return slices.ContainsFunc(points, func(p orb.Point) bool { return math.Abs(p.X()) > 360 || math.Abs(p.Y()) > 90 })
	}
	degrees := !beyondDegrees(drawn.points) && !slices.ContainsFunc(drawn.lines, func(line orb.LineString) bool { return beyondDegrees(line) })
	const cure = "Export the layer in WGS 84 (EPSG:4326)."
	switch {
	case s.kind == unknownSystem:
		return fmt.Sprintf("the coordinate system %q is not converted, so positions and the lengths taken from them may be wrong. %s", s.name, cure)
	case s.kind == degreeSystem && !degrees:
		return fmt.Sprintf("the coordinate system %q is in degrees, but these coordinates are no longitude and latitude. Positions and lengths may be wrong. %s", s.name, cure)
	case s.kind != degreeSystem && degrees:
		return fmt.Sprintf("the coordinate system %q is in metres, but these coordinates look like degrees, and are not converted. If they are metres, positions and lengths are wrong. %s", s.name, cure)
	case s.kind == webMercator:
		project.MultiPoint(drawn.points, project.Mercator.ToWGS84)
		project.MultiLineString(drawn.lines, project.Mercator.ToWGS84)
	}
	return ""
}
