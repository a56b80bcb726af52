package values

import (
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"trunkline/importers/internal/lazy"
)

var hemispherePair = lazy.Compile(`^(\d[^NS]*[NS])[ ,;/]*(\d.*)$|^([NS][^EWO]*?)[ ,;/]*([EWO].*)$`)

// Geometry is a point or some lines, with longitude or X first.
type Geometry struct {
	Point   orb.Point
	Lines   orb.MultiLineString
	Ordered bool // the notation fixes which number is the longitude
}

var (
	wktPattern = lazy.Compile(`(?is)^(?:SRID=\d+;)?\s*(POINT|MULTIPOINT|LINESTRING|MULTILINESTRING) ?(?:ZM|Z|M)? ?(\(.*\))$`)
	wktStart   = lazy.Compile(`(?i)^\s*(?:SRID=\d+;)?\s*((?:MULTI)?(?:POINT|LINESTRING)) ?(?:ZM|Z|M)? ?\(`)
	wktHeight  = lazy.Compile(`([^\s(),]+ [^\s(),]+)(?: [^\s(),]+)+`)
	wktSpaces  = strings.NewReplacer(", ", ",", " ,", ",", "( ", "(", " )", ")")
)

// WKTKind tells from its first word whether text is WKT, and whether of lines. It reads no further, as lines are long.
func WKTKind(text string) (isWKT, lines bool) {
	match := wktStart.FindStringSubmatch(text[:min(len(text), 60)])
	return match != nil, match != nil && strings.Contains(strings.ToUpper(match[1]), "LINE")
}

// ParseGeometry reads WKT, a pair of coordinates in the order written, or a line as "x,y;x,y".
func ParseGeometry(text string) (Geometry, bool) {
	text = Clean(text)
	if match := wktPattern.FindStringSubmatch(text); match != nil {
		return parseWKT(strings.ToUpper(match[1]), wktSpaces.Replace(match[2]))
	}
	text = strings.Trim(text, "()[] ")
	if match := hemispherePair.FindStringSubmatch(text); match != nil {
		point, ok := parsePair(match[2]+match[4], match[1]+match[3])
		return Geometry{Point: point, Ordered: true}, ok
	}
	if line, ok := parseLine(text); ok {
		return Geometry{Lines: orb.MultiLineString{line}, Ordered: true}, true
	}
	for _, separator := range []string{";", ", ", "/", ",", " "} {
		if parts := strings.Split(text, separator); len(parts) == 2 {
			point, ok := parsePair(parts[0], parts[1])
			return Geometry{Point: point}, ok
		}
	}
	return Geometry{}, false
}

func parsePair(first, second string) (orb.Point, bool) {
	x, xOK := Degrees(first)
	y, yOK := Degrees(second)
	return orb.Point{x, y}, xOK && yOK
}

func parseLine(text string) (orb.LineString, bool) {
	var line orb.LineString
	for pair := range strings.SplitSeq(text, ";") {
		parts := strings.Split(pair, ",")
		if len(parts) < 2 {
			return nil, false
		}
		point, ok := parsePair(parts[0], parts[1])
		if !ok {
			return nil, false
		}
		line = append(line, point)
	}
	// Without a point, "48,1;11,5" is one position with decimal commas.
	return line, len(line) > 2 || len(line) == 2 && strings.Contains(text, ".")
}

func parseWKT(kind, body string) (Geometry, bool) {
	if strings.Count(body, " ") > strings.Count(body, ",")+1 {
		body = wktHeight.ReplaceAllString(body, "$1")
	}
	if strings.ContainsAny(body, "nN") { // NaN and Inf
		return Geometry{}, false
	}
	if kind == "MULTIPOINT" {
		kind, body = "POINT", "("+strings.Trim(body, "()")+")"
	}
	parsed, err := wkt.Unmarshal(kind + body)
	geometry := Geometry{Ordered: true}
	switch shape := parsed.(type) {
	case orb.Point:
		geometry.Point = shape
		return geometry, err == nil
	case orb.LineString:
		geometry.Lines = orb.MultiLineString{shape}
	case orb.MultiLineString:
		geometry.Lines = shape
	}
	for _, line := range geometry.Lines {
		if len(line) < 2 {
			return Geometry{}, false
		}
	}
	return geometry, err == nil && len(geometry.Lines) > 0
}
