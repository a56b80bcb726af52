package geo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// Snapper joins the ends of lines to the nearest site within a tolerance, and makes a site where there is none.
type Snapper struct {
	draft  *draft.Draft
	t      *table.Table
	log    findings.Scope
	shapes *Shapes

	tolerance float64          // in km, and 0 until an end needs it
	cubes     map[[3]int][]int // sites by cubes of space as wide as the tolerance
	listed    []listedSite     // the sites that had a position before any were made, from west to east
	made      []string         // the names of the sites
	split     int              // rows with separate parts
	cut       int              // lines that pass a site
	lastSite  int
}

type listedSite struct {
	at    int
	point orb.Point
}

// NewSnapper serves the lines of one table.
func NewSnapper(d *draft.Draft, t *table.Table, shapes *Shapes, log findings.Scope) *Snapper {
	return &Snapper{draft: d, t: t, log: log, shapes: shapes}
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
func (s *Snapper) prepare() {
	if s.tolerance > 0 {
		return
	}
	var lengths []float64
	for _, shape := range s.shapes.ByRow {
		km := 0.0
		for _, line := range shape.Lines {
			km += s.shapes.length(line)
		}
		lengths = append(lengths, km)
	}
	most := 0.05
	if len(lengths) > 0 {
		most = min(1, values.Median(lengths)/40)
	}
	q := findings.Query{
		ID: "snap", Text: "How near must the end of a line be to a site, or to another end, to join it?", Assumed: tolerances[0], Severity: model.Note,
		Choices: findings.Named(tolerances...), Accepts: func(answer string) (string, bool) { return answer, parseTolerance(answer) >= 1e-6 },
	}
	for _, tolerance := range tolerances {
		if parseTolerance(tolerance) <= most {
			q.Assumed = tolerance
		}
	}
	s.tolerance, s.cubes = parseTolerance(s.log.Ask(q)), map[[3]int][]int{}
	for at := range s.draft.Network.Sites {
		if point, ok := s.shapes.position(&s.draft.Network.Sites[at]); ok {
			s.cubes[s.cube(point)] = append(s.cubes[s.cube(point)], at)
			s.listed = append(s.listed, listedSite{at, point})
		}
	}
	slices.SortStableFunc(s.listed, func(a, b listedSite) int { return cmp.Compare(a.point.X(), b.point.X()) })
}

func (s *Snapper) cube(point orb.Point) (cube [3]int) {
	for axis, km := range s.shapes.inSpace(point) {
		cube[axis] = int(math.Floor(km / s.tolerance))
	}
	return cube
}

func (s *Snapper) nearest(point orb.Point, except int) int {
	best, bestKm, centre := -1, s.tolerance, s.cube(point)
	for n := range 27 {
		for _, at := range s.cubes[[3]int{centre[0] + n%3 - 1, centre[1] + n/3%3 - 1, centre[2] + n/9 - 1}] {
			position, _ := s.shapes.position(&s.draft.Network.Sites[at])
			if km := s.shapes.km(point, position); at != except && (km < bestKm || km == bestKm && (best < 0 || at < best)) {
				best, bestKm = at, km
			}
		}
	}
	return best
}

// Snap returns the site at one end of a course, whose ends must be snapped in order.
func (s *Snapper) Snap(course Course, row, end int) string {
	s.prepare()
	point, except := course.Ends[end], -1
	if end == 1 && course.Km.Value > 0 && course.Km.Value < 2*s.tolerance && course.Ends[0] != course.Ends[1] {
		except = s.lastSite // a short line is no loop
	}
	s.lastSite = s.nearest(point, except)
	if s.lastSite < 0 {
		name := fmt.Sprintf("Junction %d", len(s.made)+1)
		if line := values.Clean(s.t.At(row, s.t.ColumnOf(heading.Name)).Text); line != "" {
			name = line + [2]string{" A", " Z"}[end]
		}
		s.lastSite = s.draft.AddSite(s.draft.Sites.Unused(name), draft.Origin{Table: s.t, Row: row, Column: s.t.ColumnOf(schema.Geometry)})
		s.made = append(s.made, s.draft.Network.Sites[s.lastSite].Name)
		s.shapes.Place(&s.draft.Network.Sites[s.lastSite], point)
		s.cubes[s.cube(point)] = append(s.cubes[s.cube(point)], s.lastSite)
	}
	return s.draft.Network.Sites[s.lastSite].Name
}

// Report says what became of the lines.
func (s *Snapper) Report() {
	switch {
	case len(s.made) > 0 && len(s.listed) > 0:
		s.log.OfTable(model.Warning, "ends of lines that are near no site make %s: %s. If they should join the sites, raise the tolerance, and delete lines that are no cables.",
			values.Counted(len(s.made), "new site"), values.QuoteSome(s.made, 4))
	case len(s.made) > 0:
		s.log.OfTable(model.Note, "the ends of the lines make %s.", values.Counted(len(s.made), "site"))
	}
	if s.split > 0 {
		s.log.OfTable(model.Warning, "%s with separate parts became a link for each part. Any typed length or cost is shared among them by their lengths.", values.Counted(s.split, "line"))
	}
	if s.cut > 0 {
		s.log.OfTable(model.Note, "lines that pass sites (%d) are cut there. Any typed length or cost is shared among the pieces by their lengths.", s.cut)
	}
}
