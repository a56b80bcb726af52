package formats

import (
	"errors"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// features sorts a GIS file's points into sites and its lines into links.
type features struct {
	points, lines    *recordSheet
	others, unplaced int
}

func newFeatures(budget *grid.Budget) *features {
	return &features{points: newRecordSheet("points", model.SitesTable, budget), lines: newRecordSheet("lines", model.LinksTable, budget)}
}

// add takes one feature. A point that comes with lines only places their label.
func (f *features) add(place string, attributes []attribute, points []orb.Point, lines orb.MultiLineString) error {
	shape := func(geometry orb.Geometry) []attribute {
		return append(attributes[:len(attributes):len(attributes)], textAttribute("geometry", wkt.MarshalString(geometry)))
	}
	if len(lines) > 0 {
		return f.lines.add(place, shape(lines))
	}
	if len(points) == 0 {
		f.others++
	}
	for _, point := range points {
		if err := f.points.add(place, shape(point)); err != nil {
			return err
		}
	}
	return nil
}

// addUnplaced takes a feature with no geometry: a link if it names a start, and otherwise a site.
func (f *features) addUnplaced(place string, attributes []attribute) error {
	for _, a := range attributes {
		if word, _, _ := strings.Cut(values.Phrase(a.name), " "); word == "start" || word == "from" || word == "target" {
			return f.lines.add(place, attributes)
		}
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
	return sheets, nil
}
