package importers

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// course is the way that one link takes on the map. The zero value is that of a link with no line.
type course struct {
	ends [2]orb.Point
	km   model.Optional
}

// snapper joins the ends of lines to the nearest site within a tolerance, and makes a site where there is none.
type snapper struct {
	*rowReader
	shapes    *shapes
	tolerance float64          // in km, and 0 until an end needs it
	cubes     map[[3]int][]int // sites by cubes of space as wide as the tolerance
	listed    int              // the sites that had a position before any were made
	made      int
	split     int
	lastSite  int
}

func (r *rowReader) newSnapper(shapes *shapes) *snapper {
	return &snapper{rowReader: r, shapes: shapes}
}

var tolerances = []string{"1 m", "10 m", "50 m", "100 m", "250 m", "500 m", "1 km", "2 km", "5 km", "10 km", "25 km"}

func parseTolerance(text string) (km float64) {
	figure, _ := values.Cut(text)
	value, err := figure.Decimal()
	if unit, ok := values.ParseUnit(figure.Unit, values.Distance); ok && err == nil && value*unit.Km <= 1000 {
		return value * unit.Km
	}
	return 0
}

// prepare settles the tolerance. It offers one that is small beside the usual line, so that a city's network does not collapse.
func (s *snapper) prepare() {
	if s.tolerance > 0 {
		return
	}
	lengths := []float64{}
	for _, shape := range s.shapes.byRow {
		km := 0.0
		for _, line := range shape.Lines {
			km += s.shapes.length(line)
		}
		lengths = append(lengths, km)
	}
	most := 0.05
	if len(lengths) > 0 {
		most = min(1, median(lengths)/40)
	}
	q := query{
		id: "snap", text: "How near must the end of a line be to a site, or to another end, to join it?", assumed: tolerances[0], severity: model.Note,
		accepts: func(answer string) (string, bool) { return answer, parseTolerance(answer) >= 1e-6 },
	}
	for _, tolerance := range tolerances {
		if q.choices = append(q.choices, Choice{tolerance, tolerance}); parseTolerance(tolerance) <= most {
			q.assumed = tolerance
		}
	}
	s.tolerance, s.cubes = parseTolerance(s.ask(s.t, q)), map[[3]int][]int{}
	for at := range s.network.Sites {
		if point, ok := s.shapes.position(&s.network.Sites[at]); ok {
			s.cubes[s.cube(point)] = append(s.cubes[s.cube(point)], at)
			s.listed++
		}
	}
}

func (s *snapper) cube(point orb.Point) (cube [3]int) {
	for axis, km := range s.shapes.inSpace(point) {
		cube[axis] = int(math.Floor(km / s.tolerance))
	}
	return cube
}

// maxJoinedParts bounds the quadratic search for parts that meet.
const maxJoinedParts = 2000

// courses returns the links of one row. Parts that meet end to end are one link,
// and so are all parts if the row names its ends.
func (s *snapper) courses(lines orb.MultiLineString, unnamed bool) []course {
	if len(lines) == 0 {
		return []course{{}}
	}
	var found []course
	for _, line := range lines {
		part := course{[2]orb.Point{line[0], line[len(line)-1]}, model.Some(s.shapes.length(line))}
		if !unnamed && len(found) > 0 {
			found[0].ends[1], found[0].km.Value = part.ends[1], found[0].km.Value+part.km.Value
			continue
		}
		for i := len(found) - 1; i >= 0 && len(lines) <= maxJoinedParts; i-- {
			if joined, ok := s.join(found[i], part, lines); ok {
				part, found = joined, slices.Delete(found, i, i+1)
			}
		}
		found = append(found, part)
	}
	for i := range found {
		found[i].km.Value = math.Round(found[i].km.Value*1e6) / 1e6
	}
	if len(found) > 1 {
		s.split++
	}
	return found
}

// join makes one course of two that meet where there is neither a site nor a branch.
func (s *snapper) join(a, b course, lines orb.MultiLineString) (course, bool) {
	s.prepare()
	near := func(p, q orb.Point) bool { return s.shapes.km(p, q) <= min(s.tolerance, 0.05) }
	for _, sides := range [][2]int{{1, 0}, {1, 1}, {0, 0}, {0, 1}} {
		meeting := a.ends[sides[0]]
		if !near(meeting, b.ends[sides[1]]) {
			continue
		}
		parts := 0
		for _, line := range lines {
			if near(meeting, line[0]) != near(meeting, line[len(line)-1]) {
				parts++
			}
		}
		if at := s.nearest(meeting, -1); parts <= 2 && (at < 0 || at >= len(s.network.Sites)-s.made) {
			return course{[2]orb.Point{a.ends[1-sides[0]], b.ends[1-sides[1]]}, model.Some(a.km.Value + b.km.Value)}, true
		}
	}
	return course{}, false
}

func (s *snapper) nearest(point orb.Point, except int) int {
	best, bestKm, centre := -1, s.tolerance, s.cube(point)
	for n := range 27 {
		for _, at := range s.cubes[[3]int{centre[0] + n%3 - 1, centre[1] + n/3%3 - 1, centre[2] + n/9 - 1}] {
			position, _ := s.shapes.position(&s.network.Sites[at])
			if km := s.shapes.km(point, position); at != except && (km < bestKm || km == bestKm && (best < 0 || at < best)) {
				best, bestKm = at, km
			}
		}
	}
	return best
}

// snap returns the site at one end of a course.
func (s *snapper) snap(point orb.Point, row, end int, course course) string {
	s.prepare()
	except := -1
	if end == 1 && course.km.Value > 0 && course.km.Value < 2*s.tolerance && course.ends[0] != course.ends[1] {
		except = s.lastSite // a short line is no loop
	}
	if s.lastSite = s.nearest(point, except); s.lastSite < 0 {
		s.made++
		name := fmt.Sprintf("Junction %d", s.made)
		if line := values.Clean(s.t.At(row, s.t.ColumnOf(layout.Name)).Text); line != "" {
			name = line + [2]string{" A", " Z"}[end]
		}
		s.lastSite = s.addSite(s.sites.unused(name), row, s.t.ColumnOf(layout.Geometry))
		s.shapes.place(&s.network.Sites[s.lastSite], point)
		s.cubes[s.cube(point)] = append(s.cubes[s.cube(point)], s.lastSite)
	}
	return s.network.Sites[s.lastSite].Name
}

func (s *snapper) report() {
	switch {
	case s.made > 0 && s.listed > 0:
		s.sayOf(s.t, model.Warning, "ends of lines that are near no site make %s. If they should join the sites, raise the tolerance.", counted(s.made, "new site"))
	case s.made > 0:
		s.sayOf(s.t, model.Note, "the ends of the lines make %s.", counted(s.made, "site"))
	}
	if s.split > 0 {
		s.sayOf(s.t, model.Warning, "%s with separate parts became a link for each part. Any typed length or cost is repeated on each.", counted(s.split, "line"))
	}
}
