package arrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"trunkline/app/internal/drawing/paint"
)

func lattice(columns, rows int) (edges []Edge) {
	for node := range columns * rows {
		if node%columns > 0 {
			edges = append(edges, Edge{From: node - 1, To: node})
		}
		if node >= columns {
			edges = append(edges, Edge{From: node - columns, To: node})
		}
	}
	return edges
}

func arranged(nodes int, edges []Edge) []point {
	points := make([]point, nodes)
	Complete(points, make([]bool, nodes), edges, 100)
	return points
}

func closestPair(points []point) float64 {
	closest := math.Inf(1)
	for i, p := range points {
		for _, q := range points[:i] {
			closest = min(closest, p.Sub(q).Length())
		}
	}
	return closest
}

func TestALatticeComesOutFlat(t *testing.T) {
	for _, size := range [][2]int{{6, 4}, {40, 25}} { // with every pair, and with pivots
		columns, rows := size[0], size[1]
		points := arranged(columns*rows, lattice(columns, rows))
		turns := map[bool]int{}
		for node := range columns * (rows - 1) {
			if node%columns < columns-1 {
				turns[points[node+1].Sub(points[node]).Left().Dot(points[node+columns].Sub(points[node])) > 0]++
			}
		}
		if len(turns) != 1 {
			t.Errorf("%d × %d is folded: its cells turn %v", columns, rows, turns)
		}
		if box := paint.Around(points...); box.Width() <= box.Height() {
			t.Errorf("%d × %d stands upright on a wide screen", columns, rows)
		}
		if closest := closestPair(points); closest < 50 {
			t.Errorf("%d × %d has nodes %g apart", columns, rows, closest)
		}
	}
}

func TestAnyGraphGetsDistinctRepeatablePlacesAndKeepsFixedOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for trial := range 150 {
		nodes, fixedShare := 1+random.IntN(40), []float64{0, 0.1, 0.7}[trial%3]
		var edges []Edge
		for range random.IntN(2 * nodes) {
			edges = append(edges, Edge{random.IntN(nodes), random.IntN(1 + random.IntN(nodes)), float64(random.IntN(3)) * random.ExpFloat64()})
		}
		given, fixed := make([]point, nodes), make([]bool, nodes)
		for i := range given {
			fixed[i] = random.Float64() < fixedShare
			if fixed[i] {
				given[i] = paint.Pt(800*random.Float64(), 800*random.Float64())
			}
		}
		first, second := slices.Clone(given), slices.Clone(given)
		Complete(first, fixed, edges, 100)
		Complete(second, fixed, edges, 100)
		if !slices.Equal(first, second) { // NaN is unequal too
			t.Fatalf("trial %d: two runs differ", trial)
		}
		for i, p := range first {
			if fixed[i] && p != given[i] {
				t.Fatalf("trial %d: fixed node %d moved", trial, i)
			}
			for j, q := range first {
				if j != i && !fixed[i] && p.Sub(q).Length() < 15 {
					t.Fatalf("trial %d: nodes %d and %d are %g apart", trial, i, j, p.Sub(q).Length())
				}
			}
		}
	}
}

func TestFreeNodesSitByTheirNeighbours(t *testing.T) {
	points := []point{{}, {X: 1000}, {}, {}}
	Complete(points, []bool{true, true, false, false}, []Edge{{From: 0, To: 2}, {From: 2, To: 1}, {From: 1, To: 3}}, 100)
	if off := points[2].Sub(paint.Pt(500, 0)).Length(); off > 50 {
		t.Errorf("the node between two others is %g from their middle", off)
	}
	if off := points[3].Sub(points[1]).Length(); off > 100 {
		t.Errorf("the leaf is %g from its neighbour", off)
	}
}

func TestDistancesEqualGonums(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	edges := lattice(12, 9)
	for i := range edges {
		edges[i].Length = math.Exp(2 * random.NormFloat64())
	}
	g, oracle := newGraph(12*9, edges), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for node, neighbors := range g {
		for _, next := range neighbors {
			oracle.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(node), T: simple.Node(next.node), W: next.length})
		}
	}
	want := path.DijkstraFrom(simple.Node(5), oracle)
	for node, got := range g.distancesFrom(5) {
		if math.Abs(got-want.WeightTo(int64(node))) > 1e-9 {
			t.Fatalf("node %d is at %g, want %g", node, got, want.WeightTo(int64(node)))
		}
	}
}

func BenchmarkArrange15000(b *testing.B) {
	star := make([]Edge, 14_999)
	for i := range star {
		star[i].To = i + 1
	}
	for _, shape := range []struct {
		name  string
		edges []Edge
	}{{"lattice", lattice(150, 100)}, {"star", star}, {"no-links", nil}} {
		b.Run(shape.name, func(b *testing.B) {
			for b.Loop() {
				arranged(15_000, shape.edges)
			}
		})
	}
}
