package shared

import (
	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// failureIndex numbers the failures that can size a network. A link in a risk group needs no
// failure of its own, since the group's hits the same demands and more. Failures that
// lie close together get close numbers, so that a path touches few pages of the table.
type failureIndex struct {
	graph  *graph.Graph
	count  int32
	ofLink [][]int32
	ofSite []int32 // nil if no shared backup covers sites
}

func newFailureIndex(g *graph.Graph) failureIndex {
	x := failureIndex{graph: g, ofLink: make([][]int32, g.Links)}
	for d := range g.Requests {
		if g.Requests[d].Shared && g.Requests[d].Protection == model.SiteProtection && x.ofSite == nil {
			x.ofSite = make([]int32, g.Sites)
		}
	}
	next := func() int32 {
		x.count++
		return x.count - 1
	}
	ofRisk := map[int]int32{}
	for _, site := range inClusters(g) {
		if x.ofSite != nil {
			x.ofSite[site] = next()
		}
		for _, hop := range g.Out(site) {
			link := hop.Arc >> 1
			if x.ofLink[link] != nil {
				continue
			}
			for _, risk := range g.Edges[link].Risks {
				if _, numbered := ofRisk[risk]; !numbered {
					ofRisk[risk] = next()
				}
				x.ofLink[link] = append(x.ofLink[link], ofRisk[risk])
			}
			if x.ofLink[link] == nil {
				x.ofLink[link] = []int32{next()}
			}
		}
	}
	return x
}

// inClusters orders the sites in small connected groups.
func inClusters(g *graph.Graph) []int32 {
	const clusterSize = 8
	order, seen := make([]int32, 0, g.Sites), graph.NewMarks(int(g.Sites))
	for seed := range g.Sites {
		if !seen.Add(seed) {
			continue
		}
		start := len(order)
		order = append(order, seed)
		for i := start; i < len(order); i++ {
			for _, hop := range g.Out(order[i]) {
				if len(order) < start+clusterSize && seen.Add(hop.To) {
					order = append(order, hop.To)
				}
			}
		}
	}
	return order
}

// appendHits appends the failures that a demand is covered against and that cut some
// hops of its working path between their ends. It passes over those in seen, and adds the rest to that.
func (x *failureIndex) appendHits(list []int32, demand int32, arcs []int32, seen *graph.Marks) []int32 {
	for i, arc := range arcs {
		for _, failure := range x.ofLink[arc>>1] {
			if seen.Add(failure) {
				list = append(list, failure)
			}
		}
		if i > 0 {
			list = x.appendSite(list, demand, x.graph.Tail(arc), seen)
		}
	}
	return list
}

func (x *failureIndex) appendSite(list []int32, demand, site int32, seen *graph.Marks) []int32 {
	request := &x.graph.Requests[demand]
	if request.Protection == model.SiteProtection && int(site) != request.From && int(site) != request.To && seen.Add(x.ofSite[site]) {
		list = append(list, x.ofSite[site])
	}
	return list
}

// markRest marks the failures that hit a working path outside its hops from start up to end.
func (x *failureIndex) markRest(scratch []int32, demand int32, arcs []int32, start, end int32, seen *graph.Marks) []int32 {
	scratch = x.appendHits(scratch[:0], demand, arcs[:start], seen)
	scratch = x.appendHits(scratch, demand, arcs[end:], seen)
	scratch = x.appendSite(scratch, demand, x.graph.Tail(arcs[start]), seen)
	return x.appendSite(scratch, demand, x.graph.Head[arcs[end-1]], seen)
}
