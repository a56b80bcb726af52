package graph

import "math"

const landmarkCount = 16

// Landmarks bounds distances from below by the triangle inequality, for A*
// (Goldberg and Harrelson's ALT). It is read-only.
type Landmarks struct {
	rows [][landmarkCount]float64 // by site, its distance from each landmark
}

// NewLandmarks measures from sites that lie far apart. Weight must be the same in both directions.
func NewLandmarks(g *Graph, weight Weight) *Landmarks {
	l := &Landmarks{rows: make([][landmarkCount]float64, g.Sites)}
	finder := NewFinder(g)
	nearest := make([]float64, g.Sites)
	next := int32(0)
	for site := range g.Sites {
		if len(g.Out(site)) > len(g.Out(next)) {
			next = site
		}
	}
	// Round -1 only finds a far site to begin with.
	for i := -1; i < landmarkCount; i++ {
		for site, distance := range finder.Distances(next, weight) {
			if math.IsInf(distance, 1) {
				continue
			}
			if i >= 0 {
				l.rows[site][i] = distance
			}
			if i <= 0 || distance < nearest[site] {
				nearest[site] = distance
			}
		}
		for site := range g.Sites {
			if nearest[site] > nearest[next] {
				next = site
			}
		}
	}
	return l
}

// AtLeast bounds the distance between two sites, and allows for rounding as a
// [Heuristic] does not. Seen from a far landmark, that can exceed the distance itself.
func (l *Landmarks) AtLeast(from, to int32) (distance float64) {
	rounding := float64(len(l.rows)) * 0x1p-52 // a path has fewer hops than there are sites
	for i := range landmarkCount {
		a, b := l.rows[from][i], l.rows[to][i]
		distance = max(distance, math.Abs(a-b)-rounding*max(a, b))
	}
	return distance
}

// Heuristic is an A* heuristic: it bounds the distance to one site. The zero value always says 0.
type Heuristic struct {
	rows   [][landmarkCount]float64
	chosen [4]uint8
	target [4]float64
	scale  float64
}

// Heuristic picks the four landmarks that say most about the way between two sites.
// Its bounds are multiplied by scale.
func (l *Landmarks) Heuristic(from, to int32, scale float64) Heuristic {
	c := Heuristic{rows: l.rows, scale: scale}
	gaps := [4]float64{-1, -1, -1, -1}
	for i := range uint8(landmarkCount) {
		gap := math.Abs(l.rows[from][i] - l.rows[to][i])
		for at := 3; at >= 0 && gap > gaps[at]; at-- {
			if at < 3 {
				gaps[at+1], c.chosen[at+1] = gaps[at], c.chosen[at]
			}
			gaps[at], c.chosen[at] = gap, i
		}
	}
	for at, i := range c.chosen {
		c.target[at] = l.rows[to][i]
	}
	return c
}

// Remaining returns the bound for a site.
func (c *Heuristic) Remaining(site int32) float64 {
	if c.scale == 0 {
		return 0
	}
	// The bits of floats that are not negative sort as the floats do, and an integer max needs no branch.
	row := &c.rows[site]
	gap := func(at int) uint64 {
		return math.Float64bits(row[c.chosen[at]%landmarkCount]-c.target[at]) &^ (1 << 63)
	}
	return c.scale * math.Float64frombits(max(gap(0), gap(1), gap(2), gap(3)))
}
