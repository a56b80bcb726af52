package arrange

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"trunkline/app/internal/drawing/paint"
)

const (
	exactLimit   = 200 // up to so many nodes, every pair counts
	sparsePivots = 50
	nearCount    = 20
	springBudget = 20_000_000 // spring evaluations for one component
)

// spring asks for a node to be at a distance from another.
type spring struct {
	other          int32
	length, weight float32
}

// layout draws a connected graph so that distances on the page follow distances
// in the graph. It starts from pivot MDS (Brandes and Pich), and lowers the
// stress by majorization, with pivots standing in for far nodes (Ortmann, Klimenta and Brandes).
func (g graph) layout() []point {
	if len(g) == 1 {
		return []point{{}}
	}
	count := len(g)
	if count > exactLimit {
		count = sparsePivots
	}
	pivots, distances := g.pivots(count)
	points := pivotScaling(distances[:min(count, sparsePivots)])
	springs := g.springs(pivots, distances)
	rescale(points, springs)
	for i := range points {
		points[i] = points[i].Add(paint.Polar(0.1, goldenAngle*float64(i))) // twins start at one spot
	}
	for range max(15, min(200, springBudget/(len(g)*len(springs[0])))) {
		for i, own := range springs {
			var sum point
			total := 0.0
			for _, s := range own {
				other, weight := points[s.other], float64(s.weight)
				away := points[i].Sub(other)
				sum, total = sum.Add(other.Add(away.Times(float64(s.length)/(away.Length()+1e-9))).Times(weight)), total+weight
			}
			points[i] = sum.Times(1 / total)
		}
	}
	return points
}

// pivots picks nodes that are far from each other, with their distances to every node.
func (g graph) pivots(count int) (pivots []int, distances [][]float64) {
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(g))
	for range count {
		pivot := floats.MaxIdx(nearest)
		from := g.distancesFrom(pivot)
		for i := range nearest {
			nearest[i] = min(nearest[i], from[i])
		}
		pivots, distances = append(pivots, pivot), append(distances, from)
	}
	return pivots, distances
}

// distancesFrom is Dijkstra's method with buckets: no edge is shorter than a bucket is wide.
func (g graph) distancesFrom(start int) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, len(g))
	distance[start] = 0
	var ring [int(longestEdge/shortestEdge) + 2][]int
	ring[0] = []int{start}
	for bucket, waiting := 0, 1; waiting > 0; bucket++ {
		due := &ring[bucket%len(ring)]
		for i := 0; i < len(*due); i++ {
			node := (*due)[i]
			waiting--
			for _, next := range g[node] {
				if through := distance[node] + next.length; through < distance[next.node] {
					later := &ring[max(bucket, int(through/shortestEdge))%len(ring)]
					distance[next.node], *later, waiting = through, append(*later, next.node), waiting+1
				}
			}
		}
		*due = (*due)[:0]
	}
	return distance
}

// pivotScaling projects the nodes on the two main axes of their doubly centred squared distances.
func pivotScaling(distances [][]float64) []point {
	pivots, nodes := len(distances), len(distances[0])
	centred, means := mat.NewDense(pivots, nodes, nil), make([]float64, nodes)
	for p, from := range distances {
		row := floats.MulTo(centred.RawRowView(p), from, from)
		floats.AddConst(-floats.Sum(row)/float64(nodes), row)
		floats.AddScaled(means, 1/float64(pivots), row)
	}
	for p := range pivots {
		floats.Sub(centred.RawRowView(p), means)
	}
	var product mat.SymDense
	product.SymOuterK(1, centred)
	points := make([]point, nodes)
	var eigen mat.EigenSym
	if !eigen.Factorize(&product, true) {
		return points
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	stretch := func(axis int) float64 { return 1 / math.Pow(max(values[axis], 1e-9), 0.25) }
	for p := range pivots {
		axes := paint.Pt(vectors.At(p, pivots-1)*stretch(pivots-1), vectors.At(p, pivots-2)*stretch(pivots-2))
		for i, value := range centred.RawRowView(p) {
			points[i] = points[i].Add(axes.Times(value))
		}
	}
	return points
}

func (g graph) springs(pivots []int, distances [][]float64) [][]spring {
	// A pivot pulls with the weight of the nodes that it stands for.
	represents := slices.Repeat([]float64{1}, len(pivots))
	sparse := len(pivots) < len(g)
	regionRadius := 0.0
	if sparse {
		clear(represents)
		for i := range g {
			best := 0
			for p := range pivots {
				if distances[p][i] < distances[best][i] {
					best = p
				}
			}
			represents[best]++
			regionRadius = max(regionRadius, distances[best][i])
		}
	}
	springs := make([][]spring, len(g))
	seen, distance := make([]bool, len(g)), make([]float64, len(g))
	for i := range g {
		own := make([]spring, 0, len(pivots)+nearCount)
		add := func(other int, length, weight float64) {
			own = append(own, spring{int32(other), float32(length), float32(weight / (length * length))})
		}
		near := []int{i}
		if sparse {
			distance[i] = 0
			near = g.spread(near, seen, nearCount+1, func(from int, to neighbor) {
				distance[to.node] = distance[from] + to.length
				add(to.node, distance[to.node], 1)
			})
		}
		for p, pivot := range pivots {
			if length := distances[p][i]; pivot != i && !seen[pivot] {
				share := min(1, length/(2*regionRadius)) // from close by, only part of a region lies that way
				add(pivot, length, max(1, represents[p]*share*share))
			}
		}
		for _, node := range near {
			seen[node] = false
		}
		springs[i] = own
	}
	return springs
}

// rescale brings the points to the size that suits the springs best.
func rescale(points []point, springs [][]spring) {
	wanted, drawn := 0.0, 1e-12
	for i, own := range springs {
		for _, s := range own {
			wanted, drawn = wanted+float64(s.length), drawn+points[i].Sub(points[s.other]).Length()
		}
	}
	for i := range points {
		points[i] = points[i].Times(wanted / drawn)
	}
}
