package lp

import (
	"maps"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/junction"
)

// negligible is the relative difference that rounding alone can explain.
const negligible = 1e-12

// Solution is a feasible solution, reduced to what rounding needs, with its certificate.
type Solution struct {
	Root int
	// Value is its cost, and Bound is at most the optimum. Value ≤ (1+ε)·Bound.
	Value, Bound float64
	Served       []Served
	// Tree is the solution itself if that is whole, and else has no pairs.
	Tree junction.Tree
}

// Lengths returns the mean length of each terminal's paths, in a solution of [SingleSink].
func (s *Solution) Lengths() []float64 {
	lengths := make([]float64, len(s.Served))
	for _, served := range s.Served {
		lengths[served.Pair] = served.Lengths[0]
	}
	return lengths
}

// Served is a pair that a solution routes, at least in part.
type Served struct {
	Pair    int
	Part    float64    // y_t
	Lengths [2]float64 // the mean length of each end's paths
}

// whole returns the tree that the builder made last as a solution, with each pair routed in the same part.
func whole(tree junction.Tree, builder *junction.Builder, pairs []copygraph.Pair, part float64) Solution {
	solution := Solution{Root: tree.Root, Value: tree.Cost * part, Tree: tree}
	for _, pair := range tree.Pairs {
		served := Served{Pair: pair, Part: part}
		for end, site := range pairs[pair].Sites() {
			served.Lengths[end] = builder.Length(site)
		}
		solution.Served = append(solution.Served, served)
	}
	return solution
}

// pathAverage is a weighted sum of paths: a fractional solution, once it is scaled.
type pathAverage struct {
	g      *copygraph.Graph
	pairs  []copygraph.Pair
	flow   map[crossing]float64
	most   map[int]float64 // x(v) of each copy: the greatest flow of any terminal
	served map[int]*Served
	cost   float64
	weight float64 // of all pairs
}

type crossing struct{ pair, end, copy int32 }

func newPathAverage(g *copygraph.Graph, pairs []copygraph.Pair) *pathAverage {
	return &pathAverage{g: g, pairs: pairs, flow: map[crossing]float64{}, most: map[int]float64{}, served: map[int]*Served{}}
}

// add sends more flow from each end of a pair.
func (m *pathAverage) add(pair int, paths []copygraph.Path, weight float64) {
	served := m.served[pair]
	if served == nil {
		served = &Served{Pair: pair}
		m.served[pair] = served
	}
	served.Part += weight
	m.weight += weight
	for end, path := range paths {
		length := weight * path.Sum(m.g.Length)
		served.Lengths[end] += length
		m.cost += m.pairs[pair].Amount * length
		for _, c := range path {
			if m.g.Fixed[c] == 0 {
				continue
			}
			key := crossing{int32(pair), int32(end), int32(c)}
			flow := m.flow[key] + weight
			m.flow[key] = flow
			if flow > m.most[c] {
				m.cost += m.g.Fixed[c] * (flow - m.most[c])
				m.most[c] = flow
			}
		}
	}
}

// value returns the cost when the parts of all pairs are scaled to add up to total.
func (m *pathAverage) value(total float64) float64 {
	if m.weight == 0 {
		return math.Inf(1)
	}
	return m.cost * total / m.weight
}

func (m *pathAverage) solution(root int, total float64) Solution {
	solution := Solution{Root: root, Value: m.value(total)}
	for _, pair := range slices.Sorted(maps.Keys(m.served)) {
		sum := m.served[pair]
		solution.Served = append(solution.Served, Served{
			Pair: pair, Part: sum.Part * total / m.weight,
			Lengths: [2]float64{sum.Lengths[0] / sum.Part, sum.Lengths[1] / sum.Part},
		})
	}
	return solution
}

// restarts reports whether to forget the paths so far before a sweep. Early paths
// are poor, so each average runs twice as long as the one before.
func restarts(sweep int) bool { return sweep&(sweep-1) == 0 }
