package paper

import (
	"cmp"
	"context"
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/twocost"
)

// problem is an instance in the paper's terms.
type problem struct {
	in     *model.Instance
	curves []*model.Curve   // by element
	g      *copygraph.Graph // with what pinned demands use already bought

	pairs   []copygraph.Pair // what the algorithm is to connect
	demands []int            // the demand of each pair
	pinned  []int            // demands that are routed in advance
	sunk    []int            // the copies that those use
	total   float64          // of all demands
}

// reduce builds the two-cost graph, and sets aside the demands that no path can carry.
// When serving a subset, pinned demands compete with the rest.
func reduce(ctx context.Context, in *model.Instance, epsilon float64, subset bool) (*problem, error) {
	p := &problem{in: in, curves: graph.ElementCurves(in)}
	smallest := math.Inf(1)
	for i := range in.Requests {
		if amount := in.Requests[i].Amount; amount > 0 {
			smallest, p.total = min(smallest, amount), p.total+amount
		}
	}
	lines := make([][]twocost.Line, len(p.curves))
	for element := range lines {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lines[element] = twocost.Lines(p.curves[element], smallest, p.total, epsilon)
	}
	ends := make([][2]int, len(in.Edges))
	for i := range in.Edges {
		ends[i] = [2]int{in.Edges[i].From, in.Edges[i].To}
	}
	p.g = copygraph.New(len(in.SiteCurves), ends, lines)

	routable := p.routable()
	for demand := range in.Requests {
		request := &in.Requests[demand]
		switch {
		case !routable[demand]:
		case isPinned(request) && !subset:
			p.pinned = append(p.pinned, demand)
		default:
			p.pairs = append(p.pairs, copygraph.Pair{Ends: [2]int{request.From, request.To}, Amount: request.Amount})
			p.demands = append(p.demands, demand)
		}
	}
	p.buyPinned()
	return p, nil
}

// isPinned reports whether a demand has only one path to choose.
func isPinned(request *model.Request) bool { return request.Route != nil || request.From == request.To }

// elements returns the links and sites of a path.
func (p *problem) elements(from int, links []int) []int {
	elements := slices.Clone(links)
	for _, site := range p.in.SitesAlong(from, links) {
		elements = append(elements, p.g.SiteElement(site))
	}
	return elements
}

// carries reports whether a path is within every hard limit for this demand alone.
func (p *problem) carries(request *model.Request, links []int) bool {
	return !slices.ContainsFunc(p.elements(request.From, links), func(element int) bool {
		return !p.curves[element].Fits(request.Amount)
	})
}

// routable reports for each demand whether it needs a path and, taken alone, has one.
// It takes the demands from the largest down, joining sites as links become wide enough.
func (p *problem) routable() []bool {
	in := p.in
	width := func(link int) float64 {
		edge := &in.Edges[link]
		return min(in.LinkCurves[link].Limit, in.SiteCurves[edge.From].Limit, in.SiteCurves[edge.To].Limit)
	}
	links := descending(len(in.Edges), width)
	parent := indices(p.g.Sites)
	find := func(site int) int {
		for ; parent[site] != site; site = parent[site] {
			parent[site] = parent[parent[site]]
		}
		return site
	}
	routable := make([]bool, len(in.Requests))
	for _, demand := range descending(len(in.Requests), func(i int) float64 { return in.Requests[i].Amount }) {
		request := &in.Requests[demand]
		if request.Amount == 0 {
			break
		}
		for ; len(links) > 0 && request.Amount*(1-model.Slack) <= width(links[0]); links = links[1:] {
			parent[find(in.Edges[links[0]].From)] = find(in.Edges[links[0]].To)
		}
		if isPinned(request) {
			routable[demand] = p.carries(request, request.Route)
		} else {
			routable[demand] = find(request.From) == find(request.To)
		}
	}
	return routable
}

// buyPinned buys, wherever pinned demands pass, the line that is lowest at their load.
func (p *problem) buyPinned() {
	loads := make([]float64, p.g.Elements())
	for _, demand := range p.pinned {
		request := &p.in.Requests[demand]
		for _, element := range p.elements(request.From, request.Route) {
			loads[element] += request.Amount
		}
	}
	for element, load := range loads {
		if load > 0 {
			p.sunk = append(p.sunk, p.g.Cheapest(element, p.g.Fixed, load))
		}
	}
	p.g.Buy(p.sunk)
}

// hub returns a site that ends every pair, and each pair's other end as a terminal.
func (p *problem) hub() (hub int, terminals []copygraph.Terminal, ok bool) {
	for _, hub := range []int{p.pairs[0].Ends[1], p.pairs[0].Ends[0]} {
		if slices.ContainsFunc(p.pairs, func(pair copygraph.Pair) bool { return !slices.Contains(pair.Ends[:], hub) }) {
			continue
		}
		for _, pair := range p.pairs {
			terminals = append(terminals, copygraph.Terminal{Site: pair.Ends[0] + pair.Ends[1] - hub, Amount: pair.Amount})
		}
		return hub, terminals, true
	}
	return 0, nil, false
}

func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// descending returns 0 to n-1 by falling key.
func descending(n int, key func(int) float64) []int {
	order := indices(n)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(b), key(a)) })
	return order
}
