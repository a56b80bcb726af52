package analysis

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Comparison is how a second plan differs from a first. Each pair holds the
// first plan's figure and then the second's. The plans may be of different
// states of a network, so everything goes by name.
type Comparison struct {
	// Years is how many each covers, or 0 for one term. Over several, costs are present values.
	Years [2]int
	// OtherCosts is the part of Cost that is not for items.
	Cost, OtherCosts [2]float64
	// Served is the traffic on working paths, and Protected that with a backup, both in year 1.
	Served, Protected [2]float64
	// SameTraffic says that both serve and protect each demand alike, so that the cheaper is a saving.
	SameTraffic bool
	// TrafficUnknown says that this could not be told: a plan lists neither the traffic of later years, nor under IGP routing all of it.
	TrafficUnknown bool
	// LaterTrafficDiffers says that some demand which both serve differs after year 1.
	LaterTrafficDiffers bool
	// StartsDiffer says that one takes as built what the other must pay for, so that the cheaper is no saving.
	StartsDiffer bool
	// HasPeaks says that failures raise a plan's loads.
	HasPeaks [2]bool
	// WorstUtilization is the highest of any link or site, with or without a failure.
	WorstUtilization [2]model.Optional

	Items   []ItemChange   // everything that either buys, what differs first
	Places  []PlaceChange  // links and sites whose load, peak load, cost or items differ, the largest change of cost first
	Moves   []Move         // demands whose paths differ
	Metrics []MetricChange // links whose metrics differ
}

// MetricChange is one link's metric in two plans, with 0 where it is not up.
type MetricChange struct {
	Link   string
	Metric [2]int
}

// ItemChange is what two plans buy of one item in one year.
type ItemChange struct {
	Catalog, Item string
	Year          int // from 1; a plan for one term buys in year 1
	Pieces        [2]int
	Amount        [2]float64
}

// PlaceChange is one link or site in two plans. An idle one has the zero usage.
type PlaceChange struct {
	Table model.Table
	Name  string
	Usage [2]model.Usage
}

// Move is one demand's paths in two plans.
type Move struct {
	Demand string
	Paths  [2][]model.Path
}

// carried returns how much paths carry in one role.
func carried(paths []model.Path, role model.Role) (amount float64) {
	for _, path := range paths {
		if path.Role == role {
			amount += path.Amount
		}
	}
	return amount
}

func near(a, b float64) bool { return math.Abs(a-b) <= model.Slack*max(a, b) }

// Compare returns the differences between two plans, given the networks that they were made for. Those may be nil.
func Compare(plans [2]*model.Plan, networks [2]*model.Network) *Comparison {
	c := &Comparison{}
	var items ordered[ItemChange, ItemChange]
	var places ordered[[2]string, PlaceChange]
	var moves ordered[string, Move]
	var metrics ordered[string, MetricChange]
	var services [2]map[string]service
	for side, plan := range plans {
		c.Years[side] = plan.Years
		c.Cost[side], c.HasPeaks[side], c.WorstUtilization[side] = plan.TotalCost, HasPeaks(plan), WorstUtilization(plan)
		for i, usage := range slices.Concat(plan.Links, plan.Sites) {
			table := model.LinksTable
			if i >= len(plan.Links) {
				table = model.SitesTable
			}
			places.at([2]string{string(table), usage.Name}, PlaceChange{Table: table, Name: usage.Name}).Usage[side] = usage
			for _, bought := range usage.Items {
				key := ItemChange{Catalog: bought.Catalog, Item: bought.Item, Year: max(1, bought.Year)}
				item := items.at(key, key)
				item.Pieces[side] += bought.Count
				item.Amount[side] += bought.Amount()
			}
			c.OtherCosts[side] += usage.OtherCosts()
		}
		for _, route := range plan.Routes {
			moves.at(route.Demand, Move{Demand: route.Demand}).Paths[side] = route.Paths
		}
		for _, m := range plan.Metrics {
			metrics.at(m.Link, MetricChange{Link: m.Link}).Metric[side] = m.Metric
		}
		services[side] = servicesOf(plan, networks[side])
		c.TrafficUnknown = c.TrafficUnknown || services[side] == nil
		for _, route := range plan.Routes {
			c.Served[side] += services[side][route.Demand].served
			c.Protected[side] += services[side][route.Demand].protected
		}
	}
	if c.Years[0] > 1 && c.Years[0] == c.Years[1] && plans[0].Fingerprint != plans[1].Fingerprint {
		known := networks[0] != nil && networks[1] != nil
		c.TrafficUnknown = c.TrafficUnknown || !known && near(c.Served[0], c.Served[1]) && near(c.Protected[0], c.Protected[1])
		c.LaterTrafficDiffers = known && laterTrafficDiffers(networks, services[0])
	}
	c.StartsDiffer = slices.ContainsFunc(places.values, PlaceChange.startsDiffer) || fixedCostsPaid(networks)
	c.SameTraffic = !c.TrafficUnknown && !c.LaterTrafficDiffers && c.Years[0] == c.Years[1] && maps.EqualFunc(services[0], services[1], func(a, b service) bool {
		return near(a.served, b.served) && near(a.protected, b.protected)
	})
	c.Metrics = slices.DeleteFunc(metrics.values, func(m MetricChange) bool { return m.Metric[0] == m.Metric[1] })
	c.Items = items.values
	slices.SortStableFunc(c.Items, func(a, b ItemChange) int { return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Year, b.Year)) })
	c.Places = slices.DeleteFunc(places.values, func(p PlaceChange) bool {
		a, b := &p.Usage[0], &p.Usage[1]
		return near(a.Load, b.Load) && near(a.Peak(), b.Peak()) && near(a.Cost, b.Cost) && wording.Mix(a.Items) == wording.Mix(b.Items)
	})
	slices.SortStableFunc(c.Places, func(a, b PlaceChange) int {
		return cmp.Compare(math.Abs(b.Usage[1].Cost-b.Usage[0].Cost), math.Abs(a.Usage[1].Cost-a.Usage[0].Cost))
	})
	c.Moves = slices.DeleteFunc(moves.values, func(m Move) bool { return samePaths(m.Paths[0], m.Paths[1]) })
	return c
}

func (i ItemChange) rank() int {
	if i.Pieces[0] != i.Pieces[1] {
		return 0
	}
	return 1
}

func (p PlaceChange) startsDiffer() bool {
	var existing [2]float64
	for side, usage := range p.Usage {
		existing[side] = usage.Capacity.Value
		for _, bought := range usage.Items {
			existing[side] -= float64(bought.Count) * bought.Capacity
		}
	}
	a, b := p.Usage[0].Capacity, p.Usage[1].Capacity
	return a.Filled && b.Filled && math.Abs(existing[0]-existing[1]) > model.Slack*max(a.Value, b.Value)
}

// fixedCostsPaid reports whether some link has a fixed cost in one network and a typed 0 in the other, as building leaves it.
func fixedCostsPaid(networks [2]*model.Network) bool {
	if networks[0] == nil || networks[1] == nil {
		return false
	}
	costs := map[string]model.Optional{}
	for i := range networks[0].Links {
		costs[networks[0].Links[i].Name] = networks[0].Links[i].FixedCost
	}
	return slices.ContainsFunc(networks[1].Links, func(link model.Link) bool {
		first, second := costs[link.Name], link.FixedCost
		return first.Filled && second.Filled && (first.Value == 0) != (second.Value == 0)
	})
}

func laterTrafficDiffers(networks [2]*model.Network, served map[string]service) bool {
	later := map[string][]float64{}
	for i := range networks[0].Demands {
		demand := &networks[0].Demands[i]
		if _, routed := served[demand.Name]; routed {
			later[demand.Name] = demand.Amounts(networks[0].Settings)[1:]
		}
	}
	return slices.ContainsFunc(networks[1].Demands, func(demand model.Demand) bool {
		first, routed := later[demand.Name]
		return routed && !slices.EqualFunc(first, demand.Amounts(networks[1].Settings)[1:], near)
	})
}

// Rerouted counts the demands that both plans route, but over other paths, and those that only the second routes.
func (c *Comparison) Rerouted() (moved, added int) {
	for _, move := range c.Moves {
		switch {
		case len(move.Paths[0]) == 0:
			added++
		case len(move.Paths[1]) > 0:
			moved++
		}
	}
	return moved, added
}

// service is how much of one demand a plan serves and protects.
type service struct{ served, protected float64 }

// servicesOf goes by the names of the routed demands. It returns nil for a plan of metrics without its network.
func servicesOf(plan *model.Plan, n *model.Network) map[string]service {
	services := make(map[string]service, len(plan.Routes))
	for _, route := range plan.Routes {
		services[route.Demand] = service{carried(route.Paths, model.Working), carried(route.Paths, model.Backup)}
	}
	if len(plan.Metrics) == 0 {
		return services
	}
	if n == nil {
		return nil
	}
	for i := range n.Demands {
		demand := &n.Demands[i]
		if _, routed := services[demand.Name]; routed && isProtected(n, demand) {
			services[demand.Name] = service{demand.Amount.Value, demand.Amount.Value}
		} else if routed {
			services[demand.Name] = service{served: demand.Amount.Value}
		}
	}
	for _, shortfall := range plan.Unprotected {
		services[shortfall.Demand] = service{served: services[shortfall.Demand].served}
	}
	return services
}

// samePaths reports whether two sets of paths use the same links in the same roles, whatever they carry.
func samePaths(a, b []model.Path) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(p model.Path) bool {
		return !slices.ContainsFunc(b, func(q model.Path) bool { return p.Role == q.Role && slices.Equal(p.Links, q.Links) })
	})
}

// ordered is a map that keeps its values in the order of their first use.
type ordered[Key comparable, Value ItemChange | PlaceChange | Move | MetricChange] struct {
	index  map[Key]int
	values []Value
}

func (o *ordered[Key, Value]) at(key Key, initial Value) *Value {
	i, ok := o.index[key]
	if !ok {
		if o.index == nil {
			o.index = map[Key]int{}
		}
		i, o.index[key], o.values = len(o.values), len(o.values), append(o.values, initial)
	}
	return &o.values[i]
}
