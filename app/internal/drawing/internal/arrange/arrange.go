// Package arrange finds positions for the nodes of a graph that have none.
//
// The result depends on the input alone. gonum's own layouts are not used,
// because Isomap is cubic in the nodes and Eades follows the order of Go's maps.
package arrange

import (
	"cmp"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
)

type point = paint.Point

// Edge joins two nodes. Length is in any unit, or 0 if it is not known.
type Edge struct {
	From, To int
	Length   float64
}

type neighbor struct {
	node   int
	length float64 // about 1
}

type graph [][]neighbor

const (
	goldenAngle               = 2.399963229728653 // successive turns by it never line up
	shortestEdge, longestEdge = 0.5, 4
)

// Complete fills in the points that are not fixed, and moves no others. Joined
// nodes end up about spacing apart.
func Complete(points []point, fixed []bool, edges []Edge, spacing float64) {
	if !slices.Contains(fixed, false) {
		return
	}
	g := newGraph(len(points), edges)
	var anchors []point
	var floating [][]int
	for _, nodes := range g.components() {
		held := slices.DeleteFunc(slices.Clone(nodes), func(node int) bool { return !fixed[node] })
		switch {
		case len(held) == 0:
			for i, p := range g.within(nodes).layout() {
				points[nodes[i]] = paint.Pt(1.3*p.X, p.Y).Times(spacing) // screens and names are wide
			}
			floating = append(floating, nodes)
			continue
		case 4*len(held) < len(nodes):
			g.alignTo(points, fixed, nodes, spacing)
		case len(held) < len(nodes):
			g.growFrom(points, held, spacing)
		}
		for _, node := range nodes {
			anchors = append(anchors, points[node])
		}
	}
	pack(points, floating, anchors, spacing)
	separate(points, fixed, 0.4*spacing)
}

// newGraph evens the lengths out, so that a metro ring stays legible beside an ocean crossing.
func newGraph(nodes int, edges []Edge) graph {
	var lengths []float64
	for _, e := range edges {
		if e.Length > 0 && !math.IsInf(e.Length, 0) {
			lengths = append(lengths, e.Length)
		}
	}
	slices.Sort(lengths)
	g := make(graph, nodes)
	for _, e := range edges {
		length := 1.0
		if e.Length > 0 && len(lengths) > 0 {
			length = max(shortestEdge, min(longestEdge, math.Pow(e.Length/lengths[len(lengths)/2], 0.4)))
		}
		if e.From != e.To {
			g[e.From] = append(g[e.From], neighbor{e.To, length})
			g[e.To] = append(g[e.To], neighbor{e.From, length})
		}
	}
	return g
}

// components returns the connected parts, largest first.
func (g graph) components() (parts [][]int) {
	seen := make([]bool, len(g))
	for start := range g {
		if !seen[start] {
			parts = append(parts, g.spread([]int{start}, seen, math.MaxInt, func(int, neighbor) {}))
		}
	}
	slices.SortStableFunc(parts, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return parts
}

// spread extends nodes breadth first to at most limit, and marks them as seen.
func (g graph) spread(nodes []int, seen []bool, limit int, reach func(from int, to neighbor)) []int {
	for _, node := range nodes {
		seen[node] = true
	}
	for i := 0; i < len(nodes); i++ {
		for _, next := range g[nodes[i]] {
			if len(nodes) >= limit {
				return nodes
			}
			if !seen[next.node] {
				seen[next.node], nodes = true, append(nodes, next.node)
				reach(nodes[i], next)
			}
		}
	}
	return nodes
}

// within returns one component, numbered in the order of nodes.
func (g graph) within(nodes []int) graph {
	index := make(map[int]int, len(nodes))
	for i, node := range nodes {
		index[node] = i
	}
	part := make(graph, len(nodes))
	for i, node := range nodes {
		for _, next := range g[node] {
			part[i] = append(part[i], neighbor{index[next.node], next.length})
		}
	}
	return part
}

// pack sets the floating components in rows, under the anchors if there are any.
func pack(points []point, components [][]int, anchors []point, spacing float64) {
	boxes := make([]paint.Rect, len(components))
	area, width := 0.0, 0.0
	for i, nodes := range components {
		boxes[i] = paint.Around(points[nodes[0]])
		for _, node := range nodes {
			boxes[i] = paint.Around(boxes[i].Min, boxes[i].Max, points[node])
		}
		boxes[i] = boxes[i].Grown(spacing / 2)
		area, width = area+boxes[i].Width()*boxes[i].Height(), max(width, boxes[i].Width())
	}
	width = max(width, math.Sqrt(2*area))
	var corner, cursor point
	if len(anchors) > 0 {
		taken := paint.Around(anchors...)
		corner, width = paint.Pt(taken.Min.X, taken.Max.Y+spacing/2), max(width, taken.Width())
	}
	rowHeight := 0.0
	for i, nodes := range components {
		if cursor.X > 0 && cursor.X+boxes[i].Width() > width {
			cursor, rowHeight = paint.Pt(0, cursor.Y+rowHeight), 0
		}
		for _, node := range nodes {
			points[node] = points[node].Sub(boxes[i].Min).Add(corner).Add(cursor)
		}
		cursor.X, rowHeight = cursor.X+boxes[i].Width(), max(rowHeight, boxes[i].Height())
	}
}

// separate pushes free points apart until few are closer than gap.
func separate(points []point, fixed []bool, gap float64) {
	const rounds, crowdLimit = 12, 16
	cellOf := func(p point) [2]int32 { return [2]int32{int32(math.Floor(p.X / gap)), int32(math.Floor(p.Y / gap))} }
	cells := make(map[[2]int32]int, len(points)) // 1 + the first point of each cell
	next := make([]int, len(points))
	for range rounds {
		clear(cells)
		for i, p := range points {
			cell := cellOf(p)
			next[i], cells[cell] = cells[cell], i+1
		}
		for i := range points {
			if fixed[i] {
				continue
			}
			home := cellOf(points[i])
			for k := range int32(9) {
				for j, met := cells[[2]int32{home[0] + k%3 - 1, home[1] + k/3 - 1}]-1, 0; j >= 0 && met < crowdLimit; j, met = next[j]-1, met+1 {
					away := points[i].Sub(points[j]).Add(paint.Pt(float64(i%7-3), float64(i%5)-1.5).Times(gap * 1e-3))
					if distance := away.Length(); j != i && distance < gap {
						points[i] = points[i].Add(away.Unit().Times((gap - distance) / 2))
					}
				}
			}
		}
	}
}
