package analysis

import (
	"cmp"
	"math"
	"slices"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Comparison is how a second plan differs from a first. Each pair holds the
// first plan's figure and then the second's. The plans may be of different
// states of a network, so everything goes by name.
type Comparison struct {
	// OtherCosts is the part of Cost that is not for items.
	Cost, OtherCosts [2]float64
	// Served is the traffic on working paths, and Protected that with a backup.
	Served, Protected [2]float64
	// SameTraffic says that both serve and protect each demand alike, so that the cheaper is a saving.
	SameTraffic bool
	// HasPeaks says that a plan shares backups, so that failures raise its loads.
	HasPeaks [2]bool
	// WorstUtilization is the highest of any link or site, with or without a failure.
	WorstUtilization [2]model.Optional

	Items  []ItemChange  // everything that either buys
	Places []PlaceChange // links and sites whose load, peak load, cost or items differ, the largest change of cost first
	Moves  []Move        // demands whose paths differ
}

// ItemChange is what two plans buy of one item.
type ItemChange struct {
	Catalog, Item string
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

// Compare returns the differences between two plans.
func Compare(first, second *model.Plan) *Comparison {
	c := &Comparison{}
	var items ordered[[2]string, ItemChange]
	var places ordered[[2]string, PlaceChange]
	var moves ordered[string, Move]
	for side, plan := range [2]*model.Plan{first, second} {
		c.Cost[side], c.HasPeaks[side], c.WorstUtilization[side] = plan.TotalCost, HasPeaks(plan), WorstUtilization(plan)
		for i, usage := range slices.Concat(plan.Links, plan.Sites) {
			table := model.LinksTable
			if i >= len(plan.Links) {
				table = model.SitesTable
			}
			places.at([2]string{string(table), usage.Name}, PlaceChange{Table: table, Name: usage.Name}).Usage[side] = usage
			for _, bought := range usage.Items {
				item := items.at([2]string{bought.Catalog, bought.Item}, ItemChange{Catalog: bought.Catalog, Item: bought.Item})
				item.Pieces[side] += bought.Count
				item.Amount[side] += bought.Amount()
			}
			c.OtherCosts[side] += usage.OtherCosts()
		}
		for _, route := range plan.Routes {
			moves.at(route.Demand, Move{Demand: route.Demand}).Paths[side] = route.Paths
			c.Served[side] += carried(route.Paths, model.Working)
			c.Protected[side] += carried(route.Paths, model.Backup)
		}
	}
	c.SameTraffic = !slices.ContainsFunc(moves.values, func(m Move) bool {
		same := func(role model.Role) bool { return near(carried(m.Paths[0], role), carried(m.Paths[1], role)) }
		return !same(model.Working) || !same(model.Backup)
	})
	c.Items = items.values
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

// samePaths reports whether two sets of paths use the same links in the same roles, whatever they carry.
func samePaths(a, b []model.Path) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(p model.Path) bool {
		return !slices.ContainsFunc(b, func(q model.Path) bool { return p.Role == q.Role && slices.Equal(p.Links, q.Links) })
	})
}

// ordered is a map that keeps its values in the order of their first use.
type ordered[Key comparable, Value ItemChange | PlaceChange | Move] struct {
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
