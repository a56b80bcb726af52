package graph

import (
	"math"
	"slices"
)

// Weight prices an arc together with the site where it ends. It is never
// negative, and +Inf closes the arc.
type Weight func(arc int32) float64

// Finder holds the memory for path searches. Each goroutine needs its own.
type Finder struct {
	*Graph
	// Work counts the sites and labels that searches have settled: a measure of
	// effort that is the same on every machine.
	Work int64

	heap             Heap
	reached, settled Marks
	distance         []float64
	via              []int32
	labels           labels
}

// NewFinder returns a finder for g.
func NewFinder(g *Graph) *Finder {
	n := int(g.Sites)
	return &Finder{Graph: g, reached: NewMarks(n), settled: NewMarks(n), distance: make([]float64, n), via: make([]int32, n)}
}

// Shortest returns the lightest path, which the caller may keep. Landmarks, if not
// nil, speed it up, and must have been measured with weights no greater than these.
func (f *Finder) Shortest(from, to int32, weight Weight, landmarks *Landmarks) (path []int32, ok bool) {
	return f.NearlyShortest(from, to, weight, landmarks, 1)
}

// NearlyShortest is weighted A*: Shortest with the landmarks' bounds multiplied by inflation.
// Above 1 it is quicker, and the path may weigh up to that many times the lightest.
func (f *Finder) NearlyShortest(from, to int32, weight Weight, landmarks *Landmarks, inflation float64) (path []int32, ok bool) {
	var heuristic Heuristic
	if landmarks != nil {
		heuristic = landmarks.Heuristic(from, to, inflation)
	}
	f.search(from, to, weight, &heuristic)
	if !f.settled.Has(to) {
		return nil, false
	}
	path = []int32{}
	for at := to; at != from; at = f.Tail(f.via[at]) {
		path = append(path, f.via[at])
	}
	slices.Reverse(path)
	return path, true
}

// Distances returns the weight of the lightest path to every site, or +Inf. The
// next search overwrites it.
func (f *Finder) Distances(from int32, weight Weight) []float64 {
	f.search(from, -1, weight, &Heuristic{})
	for site := range f.Sites {
		if !f.settled.Has(site) {
			f.distance[site] = math.Inf(1)
		}
	}
	return f.distance
}

// search is Dijkstra's algorithm, or A* with a heuristic. It stops when it settles to.
func (f *Finder) search(from, to int32, weight Weight, heuristic *Heuristic) {
	f.heap.Clear()
	f.reached.Clear()
	f.settled.Clear()
	f.reached.Add(from)
	f.distance[from] = 0
	f.heap.Push(0, from)
	for f.heap.Len() > 0 {
		key, at := f.heap.Pop()
		if !f.settled.Add(at) {
			continue
		}
		f.Work++
		if at == to {
			return
		}
		for _, hop := range f.Out(at) {
			if f.settled.Has(hop.To) {
				continue
			}
			distance := f.distance[at] + weight(hop.Arc)
			if distance <= math.MaxFloat64 && (f.reached.Add(hop.To) || distance < f.distance[hop.To]) {
				f.distance[hop.To], f.via[hop.To] = distance, hop.Arc
				f.heap.Push(distance+heuristic.Remaining(hop.To), hop.To)
			}
		}
		// On a dense network, hundreds of sites may tie with the last one.
		if to >= 0 && f.reached.Has(to) && f.distance[to] <= key*(1+0x1p-50) {
			f.settled.Add(to)
			return
		}
	}
}
