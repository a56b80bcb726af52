package paper

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/paper/copygraph"
)

// design is what an algorithm has bought, and the pairs that it is for.
type design struct {
	copies     []int
	served     []int
	structures []model.Structure
}

// clone returns a design that can grow without touching d.
func (d *design) clone() *design {
	return &design{slices.Clip(d.copies), slices.Clip(d.served), slices.Clip(d.structures)}
}

// route sends each served pair along its shortest path in the bought subgraph, as
// (2.1) defines. That is never longer than its walk through proxies or junctions.
// A pair that the subgraph does not connect gets no path.
func (p *problem) route(d *design) model.Routing {
	routing := make(model.Routing, len(p.in.Requests))
	assign := func(demand int, links []int) {
		routing[demand].Flows = []model.Flow{{Role: model.Working, Amount: p.in.Requests[demand].Amount, Links: links}}
	}
	for _, demand := range p.pinned {
		assign(demand, p.in.Requests[demand].Route)
	}
	bought := copygraph.NewSubgraph(p.g)
	bought.Add(p.sunk)
	bought.Add(d.copies)

	// One search serves all the pairs of a site, so each starts from its busier end.
	ending := make([]int, p.g.Sites)
	for _, pair := range d.served {
		ending[p.pairs[pair].Ends[0]]++
		ending[p.pairs[pair].Ends[1]]++
	}
	start := func(pair int) int {
		return slices.MaxFunc(p.pairs[pair].Ends[:], func(a, b int) int { return cmp.Compare(ending[a], ending[b]) })
	}
	served := slices.SortedFunc(slices.Values(d.served), func(a, b int) int { return cmp.Compare(start(a), start(b)) })
	search, searched := copygraph.NewSearch(p.g), copygraph.NoSite
	for _, pair := range served {
		demand := p.demands[pair]
		request := &p.in.Requests[demand]
		if isPinned(request) {
			assign(demand, request.Route)
			continue
		}
		if start(pair) != searched {
			searched = start(pair)
			search.From(searched, bought, 1)
		}
		far := request.From + request.To - searched
		if math.IsInf(search.After[far], 1) {
			continue
		}
		links := p.linksBack(search, far)
		if far == request.To {
			slices.Reverse(links)
		}
		if p.carries(request, links) {
			assign(demand, links)
		}
	}
	return routing
}

// linksBack returns the links from a reached site to the start of a search.
func (p *problem) linksBack(search *copygraph.Search, site int) (links []int) {
	for back := search.Back(site); back.To != copygraph.NoSite; back = search.Back(back.To) {
		links = append(links, back.Link)
	}
	return links
}

// structure describes some copies, bought for some pairs, by the names that users know.
func (p *problem) structure(kind model.StructureKind, center int, pairs, copies []int, density float64) model.Structure {
	network := p.in.Network
	s := model.Structure{Kind: kind, Center: network.Sites[center].Name, Density: density, Links: []string{}}
	for _, pair := range slices.Sorted(slices.Values(pairs)) {
		s.Demands = append(s.Demands, network.Demands[p.demands[pair]].Name)
	}
	var links []int
	for _, c := range copies {
		if element := p.g.Element[c]; element < p.g.Links {
			links = append(links, element)
		}
	}
	slices.Sort(links)
	for _, link := range slices.Compact(links) {
		s.Links = append(s.Links, network.Links[link].Name)
	}
	return s
}
