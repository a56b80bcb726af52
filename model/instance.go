package model

import (
	"cmp"
	"math"
	"slices"

	"trunkline/model/internal/purchases"
)

// Instance is a sound network in the form that solvers use. Sites, links and
// demands keep the indices that they have in the network. It is read-only.
type Instance struct {
	Network    *Network
	Settings   Settings // with defaults filled
	Edges      []Edge   // one for each link
	Requests   []Request
	LinkCurves []Curve
	SiteCurves []Curve
	RiskGroups []string
	Warnings   Problems

	fingerprint  string
	prices       *priceList
	shopping     purchases.Shopping
	forSearching bool // its curves only approximate those of the network
}

// Edge is a link's place in the graph.
type Edge struct {
	From, To int
	Length   Length
	Risks    []int // indices into Instance.RiskGroups
	Metric   int   // as typed, or 0
}

// Other returns the end of the edge that is not site.
func (e *Edge) Other(site int) int { return e.From + e.To - site }

// Request is a demand with its blanks resolved.
type Request struct {
	From, To   int
	Amount     float64 // in year 1; see [Request.AmountIn]
	OneWay     bool
	Protection Protection // never blank
	Shared     bool       // it is protected, and its backup carries traffic only in failures
	MaxHops    int        // math.MaxInt for no limit
	MaxLength  float64    // +Inf for no limit
	Route      []int      // the pinned working path, or nil

	later []float64 // the amounts of years 2 and on
}

// Protected reports whether the demand asks for a backup path.
func (r *Request) Protected() bool { return r.Protection != NoProtection }

// Compile validates a network and prepares it for solving. The error is a
// [Problems]. The network must not change while the instance is in use.
func Compile(n *Network) (*Instance, error) {
	problems := n.Validate()
	if errors := problems.Errors(); len(errors) > 0 {
		return nil, errors
	}
	in := &Instance{Network: n, Settings: n.Settings.WithDefaults(), Warnings: problems, fingerprint: n.Fingerprint()}
	sites, links := n.rowsByName(SitesTable), n.rowsByName(LinksTable)
	prices := n.priceList()
	in.prices, in.shopping.Market = prices, prices.market
	for i := range n.Sites {
		in.SiteCurves = append(in.SiteCurves, newCurve(prices.curve(SitesTable, i, 0)))
	}
	risks := map[string]int{}
	for i, length := range n.Lengths() {
		link := &n.Links[i]
		edge := Edge{From: sites[link.From], To: sites[link.To], Length: length, Metric: int(link.Metric.Value)}
		for _, name := range link.RiskGroups {
			if _, ok := risks[name]; !ok {
				risks[name] = len(in.RiskGroups)
				in.RiskGroups = append(in.RiskGroups, name)
			}
			if !slices.Contains(edge.Risks, risks[name]) {
				edge.Risks = append(edge.Risks, risks[name])
			}
		}
		in.Edges = append(in.Edges, edge)
		in.LinkCurves = append(in.LinkCurves, newCurve(prices.curve(LinksTable, i, length.Km)))
	}
	in.noteObstacles()
	for i := range n.Demands {
		demand := &n.Demands[i]
		request := Request{
			From: sites[demand.From], To: sites[demand.To], Amount: demand.Amount.Value,
			OneWay:     cmp.Or(demand.Direction, in.Settings.Direction) == OneWay,
			Protection: cmp.Or(demand.Protection, in.Settings.Protection),
			MaxHops:    math.MaxInt, MaxLength: demand.MaxLength.Or(math.Inf(1)),
		}
		request.Shared = request.Protected() && !in.Settings.IGP() && cmp.Or(demand.Backup, in.Settings.Backup) == SharedBackup
		if demand.MaxHops.Filled && demand.MaxHops.Value < float64(len(n.Sites)-1) {
			request.MaxHops = int(demand.MaxHops.Value)
		}
		if in.Years() > 1 {
			request.later = demand.Amounts(in.Settings)[1:]
		}
		request.Route, _ = n.pinnedPath(demand, links)
		in.Requests = append(in.Requests, request)
	}
	return in, nil
}

// SitesAlong returns the sites of a path of links that starts at from.
func (in *Instance) SitesAlong(from int, links []int) []int {
	sites := append(make([]int, 0, len(links)+1), from)
	for _, link := range links {
		from = in.Edges[link].Other(from)
		sites = append(sites, from)
	}
	return sites
}
