// Package rooted recognizes the networks whose cheapest plan is a tree, and directs them away from its root.
//
// That is so where every price is a fixed cost plus a cost per unit, and all demands share one end: such costs
// are concave, so two paths that have met gain nothing by parting. Without costs per unit it is
// enough that the demands connect all their sites, and any of these can be the root.
package rooted

import (
	"math"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Network is a problem of joining terminals to a root. It is read-only.
type Network struct {
	*graph.Graph
	Root      int32
	Terminals []int32   // without the root
	Amount    []float64 // by site, its traffic with the root
	// Price is each element's cost for carrying anything at all.
	Price []float64
	// Fixed and PerUnit are by arc, and include the site where it ends.
	Fixed, PerUnit []float64
	// Distance is by site, the least that a unit pays on its way from the root. A Steiner network has none.
	Distance []float64
	// Base is what the root costs.
	Base float64
	// Steiner says that nothing is paid per unit, and that every site can pass traffic on.
	Steiner bool
	// Relaxed says that a tree may break some hard limit, which the network leaves out.
	Relaxed bool
	// Leak is the share of a split demand that could pass sites which count as full. A plan may be that much cheaper than any tree.
	Leak float64

	demands  []int32
	terminal []bool // by site, with the root
	full     []bool // by site: it has no room for any traffic but its own
	into     [][]graph.Hop
}

// Tree is a solution. It is never changed.
type Tree struct {
	Links []int32
	Cost  float64
}

// New returns nil unless, hard limits aside, a tree is the cheapest way to serve the demands that flows serves.
func New(g *graph.Graph, flows [][]route.Flow) *Network {
	n := &Network{Graph: g, Amount: make([]float64, g.Sites), terminal: make([]bool, g.Sites), full: make([]bool, g.Sites)}
	for d := range int32(len(flows)) {
		if request := &g.Requests[d]; len(flows[d]) > 0 {
			if request.Protected() || request.Route != nil || g.Limits(d).Any() {
				return nil
			}
			n.demands = append(n.demands, d)
		}
	}
	if !n.readPrices() {
		return nil
	}
	groups := g.TerminalGroups(n.demands)
	if len(groups) != 1 || len(groups[0]) < 2 {
		return nil
	}
	for _, site := range groups[0] {
		n.terminal[site] = true
	}
	perUnit := slices.ContainsFunc(g.Curves, func(c *model.Curve) bool { return c.Limit > 0 && c.PerUnit > 0 })
	root, isHub := n.hub()
	if perUnit && !isHub {
		return nil
	}
	if isHub {
		n.readAmounts(root)
	}
	for element, curve := range g.Curves {
		site := int32(element) - g.Links
		n.Relaxed = n.Relaxed || curve.Limit > 0 && curve.Limit < g.Traffic && (site < 0 || !n.full[site])
	}
	n.Steiner = !perUnit && !slices.Contains(n.full, true)
	n.direct(root)
	return n
}

// readPrices reports false if some element has more than one step below all traffic.
func (n *Network) readPrices() bool {
	const anyLoad = 1e-200
	for _, curve := range n.Curves {
		price := curve.Fixed
		if curve.Limit > 0 && len(curve.Offers) > 0 {
			items, upTo := curve.Step(anyLoad)
			if upTo < min(n.Traffic, curve.Limit) || !curve.EstimatesExactly(anyLoad) {
				return false
			}
			price += items
		}
		n.Price = append(n.Price, price)
	}
	return true
}

// hub returns an end that all demands share, or else any end. One-way demands must all run
// to it or all from it, since opposite ones would share a link's load.
func (n *Network) hub() (site int32, ok bool) {
	first := &n.Requests[n.demands[0]]
	for _, hub := range []int{first.To, first.From} {
		all, arriving, leaving := true, false, false
		for _, d := range n.demands {
			request := &n.Requests[d]
			all = all && (request.From == hub || request.To == hub)
			arriving = arriving || request.OneWay && request.From != hub
			leaving = leaving || request.OneWay && request.To != hub
		}
		if all && (!arriving || !leaving) {
			return int32(hub), true
		}
	}
	return int32(first.To), false
}

// readAmounts also finds the sites whose limit keeps all other traffic out.
func (n *Network) readAmounts(hub int32) {
	least := math.Inf(1)
	for _, d := range n.demands {
		request := &n.Requests[d]
		n.Amount[int32(request.From+request.To)-hub] += request.Amount
		least = min(least, request.Amount)
	}
	const mostLeak = 1e-5
	for site, own := range n.Amount {
		room := (n.SiteCurves[site].Limit*(1+2*model.Slack) - own) / least
		switch {
		case own == 0 || int32(site) == hub:
		case !n.Settings.Split:
			n.full[site] = room < 1
		case room < mostLeak:
			n.full[site], n.Leak = true, min(1, n.Leak+max(0, room))
		}
	}
}

// direct prices the arcs that may lead away from a root.
func (n *Network) direct(root int32) {
	n.Root, n.Terminals, n.Base = root, nil, n.Price[n.Links+root]
	n.Fixed, n.PerUnit, n.into = make([]float64, len(n.Head)), make([]float64, len(n.Head)), make([][]graph.Hop, n.Sites)
	hops := make([]graph.Hop, 0, len(n.Head))
	for site := range n.Sites {
		n.Base += n.Amount[site] * n.SiteCurves[root].PerUnit
		if site == root {
			continue
		}
		if n.terminal[site] {
			n.Terminals = append(n.Terminals, site)
		}
		first := len(hops)
		for _, hop := range n.Out(site) {
			if arc := hop.Arc ^ 1; !n.full[hop.To] && hop.To != site {
				n.Fixed[arc] = n.Price[arc>>1] + n.Price[n.Links+site]
				n.PerUnit[arc] = n.LinkCurves[arc>>1].PerUnit + n.SiteCurves[site].PerUnit
				hops = append(hops, graph.Hop{Arc: arc, To: hop.To})
			}
		}
		n.into[site] = hops[first:]
	}
	if !n.Steiner {
		n.Distance = n.DistancesBy(n.PerUnit)
	}
}

// DistancesBy returns the lightest way that a tree could take from the root to each site, or +Inf.
func (n *Network) DistancesBy(weights []float64) []float64 {
	return graph.NewFinder(n.Graph).Distances(n.Root, func(arc int32) float64 {
		if n.full[n.Tail(arc)] {
			return math.Inf(1)
		}
		return weights[arc]
	})
}

// From returns a Steiner network with one of its terminals as the root.
func (n *Network) From(root int32) *Network {
	other := *n
	other.direct(root)
	return &other
}

// Into returns the arcs that a tree may enter a site by, each with the site that it comes from.
func (n *Network) Into(site int32) []graph.Hop { return n.into[site] }

// Passes reports whether a tree may go on from a site.
func (n *Network) Passes(site int32) bool { return !n.full[site] }

// IsTerminal reports whether a site is the root or a terminal.
func (n *Network) IsTerminal(site int32) bool { return n.terminal[site] }
