package arrange

import (
	"math/cmplx"
	"slices"

	"trunkline/app/internal/drawing/paint"
)

// growFrom puts each free node of a component beside a neighbour, and then lets
// it settle among all its neighbours.
func (g graph) growFrom(points []point, held []int, spacing float64) {
	reach := 0.7 * spacing
	free := g.spread(slices.Clone(held), make([]bool, len(g)), len(g), func(from int, to neighbor) {
		points[to.node] = points[from].Add(paint.Polar(reach, goldenAngle*float64(to.node)))
	})[len(held):]
	for range 50 {
		for _, node := range free {
			var sum point
			for _, next := range g[node] {
				sum = sum.Add(points[next.node]).Add(points[node].Sub(points[next.node]).Unit().Times(reach))
			}
			points[node] = sum.Times(1 / float64(len(g[node])))
		}
	}
}

// alignTo serves a component with too few fixed nodes to hang the rest between.
// It lays the whole out afresh, turns, scales and mirrors that onto the fixed
// nodes by least squares, and bends it the rest of the way.
func (g graph) alignTo(points []point, fixed []bool, nodes []int, spacing float64) {
	fresh := g.within(nodes).layout()
	var held []int
	var sourceMean, targetMean complex128
	number := func(p point) complex128 { return complex(p.X, p.Y) }
	for i, node := range nodes {
		if fixed[node] {
			held, sourceMean, targetMean = append(held, i), sourceMean+number(fresh[i]), targetMean+number(points[node])
		}
	}
	count := complex(float64(len(held)), 0)
	sourceMean, targetMean = sourceMean/count, targetMean/count
	var direct, mirrored, norm complex128
	for _, i := range held {
		source, target := number(fresh[i])-sourceMean, number(points[nodes[i]])-targetMean
		direct, mirrored, norm = direct+target*cmplx.Conj(source), mirrored+target*source, norm+source*cmplx.Conj(source)
	}
	for i := range fresh {
		z := number(fresh[i]) - sourceMean
		switch {
		case direct == 0 && mirrored == 0 || norm == 0:
			z *= complex(spacing, 0)
		case cmplx.Abs(mirrored) > cmplx.Abs(direct):
			z = cmplx.Conj(z) * mirrored / norm
		default:
			z *= direct / norm
		}
		fresh[i] = paint.Pt(real(z+targetMean), imag(z+targetMean))
	}
	for i, node := range nodes {
		if fixed[node] {
			continue
		}
		var shift point
		total := 0.0
		for _, anchor := range held {
			away := fresh[i].Sub(fresh[anchor]).Times(1 / spacing)
			weight := 1 / (1e-6 + away.Dot(away)*away.Dot(away))
			shift, total = shift.Add(points[nodes[anchor]].Sub(fresh[anchor]).Times(weight)), total+weight
		}
		points[node] = fresh[i].Add(shift.Times(1 / total))
	}
}
