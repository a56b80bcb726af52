package model

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"trunkline/model/internal/purchases"
)

// ErrNoMetrics is the error of [Network.Today] for a network in which no link is up.
var ErrNoMetrics = errors.New("no link has a Metric, so none is up today; fill in the metrics of the links that are running")

// Today is a network as it runs before anything is bought: only the links that have a Metric are up.
type Today struct {
	// Instance and Plan show it as they do any plan, with [Instance.Failures] and [Instance.Fail]. The
	// instance has the network's rows but no prices. The plan buys nothing, and has no bill.
	// Where no demand is protected, its peak loads are those of all traffic in every failure of a link or risk group.
	Instance *Instance
	Plan     *Plan
	// Overloaded are the links and sites that carry more than their existing capacity and limits allow, the links first.
	// A blank existing capacity is taken as not known.
	Overloaded []Overload
}

// Overload is a link or site that carries too much.
type Overload struct {
	Place
	Usage         *Usage
	OnlyInFailure bool // with nothing failed it has room
}

// Today forwards the traffic of year 1 by the typed metrics, whatever the setting Routing says. It needs no
// prices, and passes over pinned routes and limits on hops and length. Other faults give [Problems].
func (n *Network) Today(ctx context.Context) (*Today, error) {
	if !slices.ContainsFunc(n.Links, func(l Link) bool { return l.Metric.Filled && !l.Excluded }) {
		return nil, ErrNoMetrics
	}
	in, err := Compile(n.running())
	if err != nil {
		return nil, err
	}
	forwarding := Forwarding{Metrics: make([]int, len(in.Edges)), Unrouted: map[int]string{}}
	for link := range in.Edges {
		// A link that is up attracts traffic, with or without room for it.
		if edge := &in.Edges[link]; !n.Links[link].Excluded && !n.Sites[edge.From].Excluded && !n.Sites[edge.To].Excluded {
			forwarding.Metrics[link] = in.Edges[link].Metric
		}
	}
	f := in.forward(forwarding)
	for row := range f.demands {
		if demand := &f.demands[row]; !f.topology.Joins(demand.From, demand.To) || n.Sites[demand.From].Excluded {
			demand.Amount, forwarding.Unrouted[row] = 0, "no links that are up today join its ends"
		}
	}
	table, err := f.loads(ctx)
	if err != nil {
		return nil, err
	}
	var orders []purchases.Order
	for element, load := range table.Loaded() {
		orders = append(orders, purchases.Order{Element: element, Curve: in.curveOf(element), Load: load})
	}
	today := &Today{Instance: in, Plan: in.record(purchases.Result{Orders: orders})}
	f.record(today.Plan)
	for i := range orders {
		order, usages, at := &orders[i], today.Plan.Links, i
		if i >= len(usages) {
			usages, at = today.Plan.Sites, i-len(usages)
		}
		fits := purchases.Fits(order.Load.Normal, order.Curve.Limit)
		if !fits || !purchases.Fits(order.Load.Peak, order.Curve.PeakLimit()) {
			today.Overloaded = append(today.Overloaded, Overload{Place{tableOf[order.Element.Kind], order.Element.Row}, &usages[at], fits})
		}
	}
	return today, nil
}

// running returns the network with nothing to buy, and without the rules that only a plan can follow.
func (n *Network) running() *Network {
	c := n.Clone()
	c.Catalog, c.Settings.Routing, c.Settings.Years = nil, IGPRouting, Optional{}
	free := func(p *Pricing) {
		*p = Pricing{Catalog: NoCatalog, CostPerUnit: Some(0), ExistingCapacity: p.ExistingCapacity, MaxLoad: p.MaxLoad, Excluded: p.Excluded}
	}
	for i := range c.Sites {
		free(&c.Sites[i].Pricing)
	}
	for i := range c.Links {
		free(&c.Links[i].Pricing)
	}
	protected := false
	for i := range c.Demands {
		demand := &c.Demands[i]
		demand.Route, demand.MaxHops, demand.MaxLength = nil, Optional{}, Optional{}
		protected = protected || cmp.Or(demand.Protection, c.Settings.Protection, NoProtection) != NoProtection
	}
	for i := 0; i < len(c.Demands) && !protected; i++ {
		c.Demands[i].Protection = LinkProtection
	}
	return c
}
