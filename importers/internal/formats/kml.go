package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/model"
)

const maxDescriptionBytes = 2000

func readKML(text string, budget *grid.Budget) ([]*grid.Sheet, error) {
	found := newKMLMap(budget)
	if err := addKML(found, text, nil); err != nil {
		return nil, err
	}
	return found.sheets()
}

func isKMLPart(name string) bool {
	return ending(name) == ".kml" && !isHidden(name)
}

// isKMZ leaves to [isBundle] an archive where a map is one file among other input.
func isKMZ(c *content) bool {
	if c.archive == nil || !slices.ContainsFunc(c.archive.Names, isKMLPart) {
		return false
	}
	return c.archive.Has("doc.kml") || !slices.ContainsFunc(c.bundled, func(name string) bool { return !isKMLPart(name) })
}

func readKMZ(c *content) ([]*grid.Sheet, error) {
	found := newKMLMap(c.budget)
	for _, name := range c.archive.Names {
		if !isKMLPart(name) {
			continue
		}
		data, err := c.archive.ReadAll(name)
		if err != nil {
			return nil, err
		}
		text, err := c.decoder.Text(data)
		if err == nil {
			err = addKML(found, text, c.archive)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	sheets, err := found.sheets()
	if others := passedOver(c.archive, isKMLPart); err == nil && len(others) > 0 {
		sheets[0].Notify(model.Warning, "%s", unreadFiles("it", others))
	}
	return sheets, err
}

// kmlDocument follows a document's placemarks as they stream by.
type kmlDocument struct {
	found   *kmlMap
	archive *grid.Archive // the KMZ that holds it, if any

	folder    *kmlFolder // the innermost that is open
	placemark kmlPlacemark
	dataName  string
	inLink    bool
}

type kmlPlacemark struct {
	own, data  []attribute
	drawn      shape
	track      orb.LineString
	joinTracks bool // the gaps between the tracks of a MultiTrack are part of the line
	inPolygon  bool
	hidden     bool
	tabulated  bool // its description is a table, as GIS programs write attributes
}

func addKML(found *kmlMap, text string, archive *grid.Archive) error {
	document := &kmlDocument{found: found, archive: archive}
	return grid.Damaged("file", grid.WalkXML(grid.Decoded(text), grid.Visitor{Start: document.start, End: document.end}))
}

func (d *kmlDocument) start(e *grid.Element) error {
	switch e.Name {
	case "Folder", "Document":
		d.folder = &kmlFolder{parent: d.folder, hidden: d.folder.isHidden()}
	case "Placemark":
		d.placemark = kmlPlacemark{}
	case "Data":
		d.dataName = e.Attr("name")
	case "NetworkLink":
		d.inLink = true
	case "Polygon", "Model":
		d.placemark.inPolygon, d.placemark.drawn.area = true, true
	}
	return nil
}

func (d *kmlDocument) end(e *grid.Element) error {
	p := &d.placemark
	text := strings.TrimSpace(e.Text())
	switch {
	case e.Name == "Placemark":
		return d.endPlacemark(linePlace(e.Line))
	case isKMLFolder(e.Name):
		d.folder = d.folder.parent
	case isKMLFolder(e.Parent) && e.Name == "name":
		d.folder.name = text
	case isKMLFolder(e.Parent) && e.Name == "visibility":
		d.folder.hidden = d.folder.hidden || isOff(text)
	case e.Name == "NetworkLink":
		d.inLink = false
	case e.Name == "href" && d.inLink && (d.archive == nil || !d.archive.Has(text) || !isKMLPart(text)):
		d.found.unread.add("links to other maps are not followed, so their sites and cables are missing. Import those maps too", linePlace(e.Line))
	case e.Parent == "Placemark" && e.Name == "visibility":
		p.hidden = isOff(text)
	case e.Parent == "Placemark" && e.Name == "name":
		p.own = append(p.own, textAttribute(e.Name, text))
	case e.Parent == "Placemark" && e.Name == "description":
		p.tabulated = strings.Contains(strings.ToLower(text), "<td")
		if len(text) <= maxDescriptionBytes {
			p.own = append(p.own, textAttribute(e.Name, text))
		}
	case e.Name == "value" && e.Parent == "Data":
		p.data = append(p.data, numberAttribute(d.dataName, text))
	case e.Name == "SimpleData":
		p.data = append(p.data, numberAttribute(e.Attr("name"), text))
	default:
		if err := p.draw(e, text); err != nil {
			return fmt.Errorf("line %d: %w", e.Line, err)
		}
	}
	return nil
}

func isOff(text string) bool { return text == "0" || text == "false" }

func (d *kmlDocument) endPlacemark(place string) error {
	p := &d.placemark
	if (p.hidden || d.folder.isHidden()) && len(p.drawn.points)+len(p.drawn.lines) > 0 {
		d.found.unread.add("hidden placemarks are read like the others. Delete them if they should not count", place)
	}
	if p.tabulated && len(p.data) == 0 {
		d.found.unread.add("tables in descriptions are not read, and may hold lengths or prices. Export the layer as GeoJSON to have them read", place)
	}
	return d.found.addIn(d.folder, place, append(p.own, joinRepeats(p.data)...), p.drawn)
}

// draw takes the end of an element that may be part of the geometry.
func (p *kmlPlacemark) draw(e *grid.Element, text string) error {
	switch {
	case e.Name == "Polygon", e.Name == "Model":
		p.inPolygon = false
	case p.inPolygon:
	case e.Name == "interpolate":
		p.joinTracks = text == "1" || text == "true"
	case e.Name == "coord" && text != "": // an empty one is a time with no position
		numbers := append(strings.Fields(strings.ReplaceAll(text, ",", " ")), "", "")
		point, err := parsePoint(numbers[0], numbers[1])
		if err != nil || len(numbers) > 5 {
			return fmt.Errorf("%.40q is not a longitude, a latitude and a height", text)
		}
		p.track = append(p.track, point)
	case e.Name == "Track" && !p.joinTracks, e.Name == "MultiTrack" && p.joinTracks:
		p.drawn.addLine(p.track)
		p.track, p.joinTracks = nil, false
	case e.Name == "coordinates" && e.Parent == "Point":
		points, err := kmlCoordinates(text)
		if len(points) > 1 {
			return fmt.Errorf("the point %.40q has more than one position. Write its numbers with a decimal point", text)
		}
		p.drawn.points = append(p.drawn.points, points...)
		return err
	case e.Name == "coordinates" && (e.Parent == "LineString" || e.Parent == "LinearRing"):
		line, err := kmlCoordinates(text)
		p.drawn.addLine(line)
		return err
	}
	return nil
}

var spacedComma = lazy.Compile(`\s*,\s*`)

// kmlCoordinates reads tuples of two or three numbers. Spaces should part them, but writers put commas there too, or instead.
func kmlCoordinates(text string) (orb.LineString, error) {
	misfit := func(tuple []string) bool { return len(tuple) < 2 || len(tuple) > 3 }
	tuples := kmlTuples(text)
	if slices.ContainsFunc(tuples, misfit) {
		tuples = kmlTuples(spacedComma.ReplaceAllString(text, ","))
	}
	if len(tuples) == 1 && len(tuples[0]) > 3 {
		tuples = cutRun(tuples[0])
	}
	var line orb.LineString
	for _, tuple := range tuples {
		if misfit(tuple) {
			return nil, errors.New("its coordinates are not in the form longitude,latitude,height with a space before the next point")
		}
		point, err := parsePoint(tuple[0], tuple[1])
		if err != nil {
			return nil, err
		}
		line = append(line, point)
	}
	return line, nil
}

func kmlTuples(text string) [][]string {
	var tuples [][]string
	for tuple := range strings.FieldsSeq(text) {
		tuples = append(tuples, strings.Split(strings.Trim(tuple, ","), ","))
	}
	return tuples
}

// cutRun cuts numbers that only commas part into tuples. It leaves them whole where both pairs and triples would fit.
func cutRun(numbers []string) [][]string {
	pairs, triples := slices.Collect(slices.Chunk(numbers, 2)), slices.Collect(slices.Chunk(numbers, 3))
	switch {
	case len(numbers)%3 != 0:
		return pairs
	case len(numbers)%2 != 0, !slices.ContainsFunc(triples, func(triple []string) bool { return triple[2] != numbers[2] }):
		return triples
	default:
		return [][]string{numbers}
	}
}
