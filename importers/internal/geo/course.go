package geo

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"trunkline/model"
)

// Course is the way that one link takes on the map.
type Course struct {
	Ends [2]orb.Point
	Km   model.Optional // blank for a link with no line
	// Share is its part of the length of its row's lines.
	Share float64
}

// maxJoinedParts bounds the quadratic search for parts that meet.
const maxJoinedParts = 2000

// Courses returns the links of one row. A row that names its ends is one link.
// Otherwise parts that meet end to end are joined, and then cut at the sites that they pass.
func (s *Snapper) Courses(lines orb.MultiLineString, named bool) []Course {
	if len(lines) == 0 {
		return []Course{{Share: 1}}
	}
	total := 0.0
	for _, line := range lines {
		total += s.shapes.length(line)
	}
	course := func(first, last orb.LineString, km float64) Course {
		return Course{[2]orb.Point{first[0], last[len(last)-1]}, model.Some(math.Round(km*1e6) / 1e6), cmp.Or(km/max(total, 1e-300), 1)}
	}
	if named {
		return []Course{course(lines[0], lines[len(lines)-1], total)}
	}
	s.prepare()
	parts := s.joinParts(lines)
	var courses []Course
	for _, part := range parts {
		for _, piece := range s.cutAtSites(part) {
			courses = append(courses, course(piece, piece, s.shapes.length(piece)))
		}
	}
	if len(parts) > 1 {
		s.split++
	}
	if len(courses) > len(parts) {
		s.cut++
	}
	return courses
}

func (s *Snapper) joinParts(lines orb.MultiLineString) orb.MultiLineString {
	var parts orb.MultiLineString
	for _, line := range lines {
		for i := len(parts) - 1; i >= 0 && len(lines) <= maxJoinedParts; i-- {
			if joined := s.join(parts[i], line, lines); joined != nil {
				line, parts = joined, slices.Delete(parts, i, i+1)
			}
		}
		parts = append(parts, line)
	}
	return parts
}

// join makes one line of two that meet where there is no branch, and otherwise returns nil.
func (s *Snapper) join(a, b orb.LineString, lines orb.MultiLineString) orb.LineString {
	near := func(p, q orb.Point) bool { return s.shapes.km(p, q) <= min(s.tolerance, 0.05) }
	end := func(line orb.LineString, side int) orb.Point { return line[side*(len(line)-1)] }
	for _, sides := range [][2]int{{1, 0}, {1, 1}, {0, 0}, {0, 1}} {
		meeting := end(a, sides[0])
		if !near(meeting, end(b, sides[1])) {
			continue
		}
		parts := 0
		for _, line := range lines {
			if near(meeting, end(line, 0)) != near(meeting, end(line, 1)) {
				parts++
			}
		}
		if parts > 2 {
			continue
		}
		joined := slices.Concat(a, b)
		if sides[0] == 0 {
			slices.Reverse(joined[:len(a)])
		}
		if sides[1] == 1 {
			slices.Reverse(joined[len(a):])
		}
		return joined
	}
	return nil
}

// passage is where a line comes nearest to a site.
type passage struct {
	site, segment int
	along, km     float64 // the part of the segment before it, and its distance from the site
	point         orb.Point
}

// cutAtSites cuts a line where it comes within the tolerance of a listed site, other than those at its ends.
func (s *Snapper) cutAtSites(line orb.LineString) orb.MultiLineString {
	var pieces orb.MultiLineString
	piece, next := orb.LineString{line[0]}, 1
	for _, p := range s.passages(line) {
		piece = append(append(piece, line[next:p.segment+1]...), p.point)
		pieces = append(pieces, piece)
		piece, next = orb.LineString{p.point}, p.segment+1
	}
	return append(pieces, append(piece, line[next:]...))
}

func (s *Snapper) passages(line orb.LineString) []passage {
	if len(s.listed) == 0 {
		return nil
	}
	first, last := s.nearest(line[0], -1), s.nearest(line[len(line)-1], -1)
	closest := map[int]passage{}
	for segment := range len(line) - 1 {
		a, b := line[segment], line[segment+1]
		margin := s.shapes.spanOf(s.tolerance, max(math.Abs(a.Y()), math.Abs(b.Y())))
		west, _ := slices.BinarySearchFunc(s.listed, min(a.X(), b.X())-margin, func(site listedSite, x float64) int { return cmp.Compare(site.point.X(), x) })
		for _, site := range s.listed[west:] {
			if site.point.X() > max(a.X(), b.X())+margin {
				break
			}
			if site.at == first || site.at == last || site.point.Y() < min(a.Y(), b.Y())-margin || site.point.Y() > max(a.Y(), b.Y())+margin {
				continue
			}
			along, point := s.shapes.closest(a, b, site.point)
			km := s.shapes.km(point, site.point)
			if earlier, seen := closest[site.at]; km <= s.tolerance && (!seen || km < earlier.km) && point != line[0] && point != line[len(line)-1] {
				closest[site.at] = passage{site.at, segment, along, km, point}
			}
		}
	}
	// Of sites that stand together, the line joins the nearest.
	passages := slices.DeleteFunc(slices.Collect(maps.Values(closest)), func(p passage) bool { return s.nearest(p.point, -1) != p.site })
	slices.SortFunc(passages, func(a, b passage) int {
		return cmp.Or(a.segment-b.segment, cmp.Compare(a.along, b.along), a.site-b.site)
	})
	return passages
}
