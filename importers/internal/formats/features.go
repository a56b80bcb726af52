package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// shape is what one feature draws.
type shape struct {
	points []orb.Point
	lines  orb.MultiLineString
	area   bool
	stub   bool // a line of fewer than two points
}

func (s *shape) addLine(line orb.LineString) {
	if len(line) > 1 {
		s.lines = append(s.lines, line)
	} else {
		s.stub = true
	}
}

func parsePoint(x, y string) (orb.Point, error) {
	var point orb.Point
	for i, text := range []string{x, y} {
		number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return point, fmt.Errorf("%.30q and %.30q are not a longitude and a latitude. Write each as a number with a decimal point", x, y)
		}
		point[i] = number
	}
	return point, nil
}

// features sorts a GIS file's points into sites and its lines into links.
type features struct {
	points, lines    *recordSheet
	others, unplaced int
	unread           omissions
}

func newFeatures(budget *grid.Budget) *features {
	return &features{points: newRecordSheet("points", model.SitesTable, budget), lines: newRecordSheet("lines", model.LinksTable, budget)}
}

// add takes one feature. A point that comes with lines only places their label.
func (f *features) add(place string, attributes []attribute, drawn shape) error {
	with := func(geometry orb.Geometry) []attribute {
		return append(slices.Clip(attributes), textAttribute("geometry", wkt.MarshalString(geometry)))
	}
	switch {
	case len(drawn.lines) > 0:
		return f.lines.add(place, with(drawn.lines))
	case len(drawn.points) > 0:
		for _, point := range drawn.points {
			if err := f.points.add(place, with(point)); err != nil {
				return err
			}
		}
	case drawn.area:
		f.others++
	case drawn.stub && !namesStart(attributes):
		f.unread.add("lines with fewer than two points are left out, so links may be missing", place)
	default:
		return f.addUnplaced(place, attributes)
	}
	return nil
}

func namesStart(attributes []attribute) bool {
	return slices.ContainsFunc(attributes, func(a attribute) bool {
		word, _, _ := strings.Cut(values.Phrase(a.name), " ")
		return word == "start" || word == "from" || word == "target"
	})
}

// addUnplaced takes a feature with no geometry: a link if it names a start, and otherwise a site.
func (f *features) addUnplaced(place string, attributes []attribute) error {
	switch {
	case len(attributes) == 0:
		f.others++
		return nil
	case namesStart(attributes):
		return f.lines.add(place, attributes)
	}
	f.unplaced++
	return f.points.add(place, attributes)
}

func (f *features) sheets() ([]*grid.Sheet, error) {
	sheets := recordSheets(f.points, f.lines)
	if len(sheets) == 2 && f.unplaced == len(f.points.Rows)-1 { // a layer of lines has no sites
		sheets, f.others = sheets[1:], f.others+f.unplaced
	}
	if len(sheets) == 0 {
		return nil, errors.New("it has no points or lines. Export the layers that hold the sites and the cables")
	}
	if f.others > 0 {
		sheets[0].Notify(model.Warning, "features that are neither points nor lines (%d) are left out.", f.others)
	}
	f.unread.report(sheets[0])
	return sheets, nil
}
