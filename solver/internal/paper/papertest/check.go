package papertest

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
)

// Simplex returns the optimum of LP-NSS, or of LP-NSSD if density is set, as the
// paper writes them, with a variable for each path.
func Simplex(t testing.TB, g *copygraph.Graph, root int, pairs []copygraph.Pair, density bool) float64 {
	t.Helper()
	// The first variables are x(v), and then y for each pair. Each constraint is an equation.
	costs := append(slices.Clone(g.Fixed), make([]float64, len(pairs))...)
	var rows []map[int]float64
	var sides []float64
	variable := func(cost float64) int {
		costs = append(costs, cost)
		return len(costs) - 1
	}
	require := func(row map[int]float64, side float64) { rows, sides = append(rows, row), append(sides, side) }
	parts := map[int]float64{}
	for i := range pairs {
		y := len(g.Fixed) + i
		parts[y] = 1
		if !density {
			require(map[int]float64{y: 1}, 1)
		}
		for _, site := range pairs[i].Sites() {
			sent, capacities := map[int]float64{y: -1}, make([]map[int]float64, len(g.Fixed))
			for c := range capacities {
				capacities[c] = map[int]float64{c: -1, variable(0): 1}
			}
			for _, path := range Paths(g, site, root) {
				f := variable(pairs[i].Amount * path.Sum(g.Length))
				sent[f] = 1
				for _, c := range path {
					capacities[c][f] = 1
				}
			}
			require(sent, 0)
			for _, row := range capacities {
				// The simplex stalls where many constraints meet, so each is loosened a little.
				require(row, 1e-8*(1+math.Sqrt(float64(len(rows)))))
			}
		}
	}
	if density {
		require(parts, 1)
	}
	matrix := mat.NewDense(len(rows), len(costs), nil)
	for i, row := range rows {
		for j, value := range row {
			matrix.Set(i, j, value)
		}
	}
	optimum, _, err := lp.Simplex(costs, matrix, sides, 1e-10, nil)
	if err != nil {
		t.Fatalf("simplex: %v", err)
	}
	return optimum
}

// SimplexError is more than loosening the constraints can lower what [Simplex] returns.
const SimplexError = 1e-3

// CheckTree fails the test unless the tree is a junction tree of g as §2.1 defines it:
// it has no cycle, both ends of each pair have a path in it to the root, and its cost
// is that of its copies and of those walks.
func CheckTree(t testing.TB, g *copygraph.Graph, pairs []copygraph.Pair, tree *junction.Tree) {
	t.Helper()
	copyOf, sites, cost := map[int]int{}, 0, 0.0
	for _, c := range tree.Copies {
		copyOf[g.Element[c]], cost = c, cost+g.Fixed[c]
		if g.SiteOf(c) != copygraph.NoSite {
			sites++
		}
	}
	lengths := map[int]float64{}
	var visit func(site int, length float64)
	visit = func(site int, length float64) {
		c, inTree := copyOf[g.SiteElement(site)]
		if _, seen := lengths[site]; seen || !inTree {
			return
		}
		lengths[site] = length + g.Length[c]
		for _, arc := range g.Arcs(site) {
			if link, ok := copyOf[arc.Link]; ok {
				visit(arc.To, lengths[site]+g.Length[link])
			}
		}
	}
	visit(tree.Root, 0)
	if len(tree.Pairs) == 0 || len(lengths) != sites || len(tree.Copies) != 2*sites-1 {
		t.Fatalf("not a tree with pairs, around its root: %+v", tree)
	}
	for _, pair := range tree.Pairs {
		for _, site := range pairs[pair].Sites() {
			length, ok := lengths[site]
			if !ok {
				t.Fatalf("the walk of pair %d does not pass the root: %+v", pair, tree)
			}
			cost += pairs[pair].Amount * length
		}
	}
	if !Near(cost, tree.Cost) {
		t.Fatalf("the tree costs %g, and says %g", cost, tree.Cost)
	}
}

// CheckCover buys a finder's trees until every pair is served. It fails the test
// unless each is a junction tree of g, and no pair is served twice.
func CheckCover(t testing.TB, g *copygraph.Graph, pairs []copygraph.Pair, finder junction.Finder) {
	t.Helper()
	served := map[int]bool{}
	for len(served) < len(pairs) {
		tree, err := finder.Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		CheckTree(t, g, pairs, &tree)
		finder.Buy(&tree)
		for _, pair := range tree.Pairs {
			if served[pair] {
				t.Fatalf("pair %d is served again by %+v", pair, tree)
			}
			served[pair] = true
		}
	}
}
