package igp

import "trunkline/solver/internal/graph"

// distances brings the distances to one target up to date after some metrics have changed. It visits
// only the sites whose distance changes, and their neighbours, as Ramalingam and Reps's algorithm does.
type distances struct {
	graph *graph.Graph
	heap  graph.Heap
	// raised are the sites that the last repair found without their old way.
	raised   []int32
	isRaised graph.Marks
	open     []int32
	hops     int64 // looked at so far
}

func newDistances(g *graph.Graph) distances {
	return distances{graph: g, isRaised: graph.NewMarks(int(g.Sites))}
}

// compute starts from nothing.
func (d *distances) compute(distance, metrics []int64, target int32) {
	for site := range distance {
		distance[site] = down
	}
	distance[target] = 0
	d.heap.Clear()
	d.heap.Push(0, target)
	d.settle(distance, metrics)
}

// repair takes distances that were right before the given links changed.
func (d *distances) repair(distance, metrics []int64, links []int32) {
	g := d.graph
	d.raised, d.open = d.raised[:0], d.open[:0]
	d.isRaised.Clear()
	for _, link := range links {
		d.open = append(d.open, g.Head[2*link], g.Head[2*link+1])
	}
	for len(d.open) > 0 {
		site := d.open[len(d.open)-1]
		d.open = d.open[:len(d.open)-1]
		if was := distance[site]; was != 0 && was != down && d.best(distance, metrics, site) > was {
			d.raise(distance, metrics, site)
		}
	}
	d.heap.Clear()
	for _, site := range d.raised {
		d.lower(distance, site, d.best(distance, metrics, site))
	}
	for _, link := range links {
		a, b := g.Head[2*link], g.Head[2*link+1]
		d.lower(distance, a, distance[b]+metrics[link])
		d.lower(distance, b, distance[a]+metrics[link])
	}
	d.settle(distance, metrics)
}

// best returns the least distance that a site's neighbours offer it.
func (d *distances) best(distance, metrics []int64, site int32) int64 {
	best, out := int64(down), d.graph.Out(site)
	for _, hop := range out {
		best = min(best, distance[hop.To]+metrics[hop.Arc>>1])
	}
	d.hops += int64(len(out))
	return best
}

// raise forgets a site's distance, and has the sites checked that may have depended on it.
func (d *distances) raise(distance, metrics []int64, site int32) {
	out := d.graph.Out(site)
	for _, hop := range out {
		if distance[hop.To] >= distance[site]+metrics[hop.Arc>>1] {
			d.open = append(d.open, hop.To)
		}
	}
	distance[site], d.raised = down, append(d.raised, site)
	d.isRaised.Add(site)
	d.hops += int64(len(out))
}

func (d *distances) lower(distance []int64, site int32, to int64) {
	if to < distance[site] {
		distance[site] = to
		d.heap.Push(float64(to), site)
	}
}

func (d *distances) settle(distance, metrics []int64) {
	for d.heap.Len() > 0 {
		key, site := d.heap.Pop()
		if int64(key) != distance[site] {
			continue
		}
		out := d.graph.Out(site)
		for _, hop := range out {
			d.lower(distance, hop.To, distance[site]+metrics[hop.Arc>>1])
		}
		d.hops += 2 * int64(len(out))
	}
}
