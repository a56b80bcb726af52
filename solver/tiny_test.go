package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/model"
)

var some = model.Some

// tinyNetwork draws a network that brute force can solve. With rules, each service rule turns up now and then.
func tinyNetwork(random *rand.Rand, rules bool) *model.Network {
	whole := func(low, high int) model.Optional { return some(float64(low + random.IntN(high-low+1))) }
	sometimes := func(in int, value model.Optional) model.Optional {
		if random.IntN(in) == 0 {
			return value
		}
		return model.Optional{}
	}
	rule := func(in int) bool { return rules && random.IntN(in) == 0 }
	pricing := func(limitOneIn int) model.Pricing {
		return model.Pricing{
			FixedCost: sometimes(2, whole(0, 30)), CostPerUnit: sometimes(5, whole(0, 3)), ExistingCapacity: sometimes(6, whole(0, 9)),
			MaxLoad: sometimes(limitOneIn, whole(2, 16)), PriceFactor: sometimes(4, some(1.25)), Excluded: rule(30),
		}
	}
	n := &model.Network{Catalog: []model.Item{
		{Name: "small", Capacity: some([]float64{1, 2.5, 4}[random.IntN(3)]), Price: whole(1, 12), PricePerKm: sometimes(2, whole(0, 2))},
		{Name: "large", Capacity: whole(6, 14), Price: whole(8, 30), Reach: sometimes(5, whole(3, 8))},
		{Catalog: "routers", Name: "router", Capacity: whole(5, 15), Price: whole(0, 15), MonthlyPrice: sometimes(5, some(0.25))},
	}}
	sites := 3 + random.IntN(3)
	name := func() string { return fmt.Sprint("S", random.IntN(sites)) }
	for i := range sites {
		site := model.Site{Name: fmt.Sprint("S", i)}
		if random.IntN(2) == 0 {
			site.Pricing = pricing(8)
			site.Catalog = []string{"", "routers"}[random.IntN(2)]
		}
		n.Sites = append(n.Sites, site)
	}
	for count := sites + random.IntN(4); len(n.Links) < count; {
		link := model.Link{From: name(), To: name(), Length: whole(1, 9), Pricing: pricing(5)}
		if random.IntN(6) == 0 {
			link.Catalog, link.FixedCost = model.NoCatalog, whole(0, 30)
		}
		if rule(4) {
			link.RiskGroups = []string{fmt.Sprint("duct ", random.IntN(2))}
		}
		if link.From != link.To {
			n.Links = append(n.Links, link)
		}
	}
	n.NameUnnamed()
	for count := 1 + random.IntN(4); len(n.Demands) < count; {
		demand := model.Demand{From: name(), To: name(), Amount: some(float64(random.IntN(16)) / 2)}
		if rule(3) {
			demand.Protection = []model.Protection{model.LinkProtection, model.SiteProtection}[random.IntN(2)]
		}
		if rule(3) {
			demand.Direction = model.OneWay
		}
		if rule(5) {
			demand.MaxHops = whole(1, 3)
		}
		if rule(5) {
			demand.MaxLength = whole(5, 16)
		}
		if link := n.Links[random.IntN(len(n.Links))]; rule(10) {
			demand.From, demand.To, demand.Route = link.From, link.To, []string{link.Name}
		}
		if demand.From != demand.To || random.IntN(8) == 0 {
			n.Demands = append(n.Demands, demand)
		}
	}
	if n.NameUnnamed(); rule(4) {
		n.Settings.MaxUtilization = some(0.7)
	}
	return n
}

// simplePaths lists every loop-free path, with no regard to any rule.
func simplePaths(in *model.Instance, at, to int, visited, path []int) (paths [][]int) {
	if at == to {
		return [][]int{slices.Clone(path)}
	}
	for link := range in.Edges {
		edge := &in.Edges[link]
		if (edge.From == at || edge.To == at) && !slices.Contains(visited, edge.Other(at)) {
			paths = append(paths, simplePaths(in, edge.Other(at), to, append(visited, at), append(path, link))...)
		}
	}
	return paths
}

// choices lists all that the model accepts for one demand alone, beginning with nothing.
// Under Split it also halves the demand over two paths.
func choices(in *model.Instance, demand int) [][]model.Flow {
	request, all := &in.Requests[demand], [][]model.Flow{nil}
	offer := func(flows ...model.Flow) {
		routing := make(model.Routing, len(in.Requests))
		routing[demand].Flows = flows
		if _, err := in.Price(routing); err == nil {
			all = append(all, flows)
		}
	}
	paths := simplePaths(in, request.From, request.To, nil, nil)
	for i, path := range paths {
		offer(model.Flow{Role: model.Working, Amount: request.Amount, Links: path})
		for j, other := range paths {
			if request.Protected() && (j >= i || request.Route != nil) {
				offer(model.Flow{Role: model.Working, Amount: request.Amount, Links: path}, model.Flow{Role: model.Backup, Amount: request.Amount, Links: other})
			} else if in.Settings.Split && j > i {
				offer(model.Flow{Role: model.Working, Amount: request.Amount / 2, Links: path}, model.Flow{Role: model.Working, Amount: request.Amount / 2, Links: other})
			}
		}
	}
	return all
}

// everyPlan calls visit with each valid plan. It reports false if there are too many to try.
func everyPlan(in *model.Instance, visit func(*model.Plan)) bool {
	var all [][][]model.Flow
	count := 1
	for demand := range in.Requests {
		all = append(all, choices(in, demand))
		count *= len(all[demand])
	}
	routing := make(model.Routing, len(all))
	for code := 0; code < count && count <= 3000; code++ {
		for demand, rest := 0, code; demand < len(all); demand++ {
			routing[demand].Flows, rest = all[demand][rest%len(all[demand])], rest/len(all[demand])
		}
		if plan, err := in.Price(routing); err == nil {
			visit(plan)
		}
	}
	return count <= 3000
}

// standing is how the contract ranks a plan: more served, then more protected, then cheaper.
func standing(plan *model.Plan) []float64 {
	served, protected := 0.0, 0.0
	for _, route := range plan.Routes {
		for _, path := range route.Paths {
			if path.Role == model.Backup {
				protected += path.Amount
			} else {
				served += path.Amount
			}
		}
	}
	return []float64{-math.Round(served * 1e6), -math.Round(protected * 1e6), math.Round(plan.TotalCost * 1e6)}
}

// serviceOf names the demands that a plan serves, and those of them that it protects.
func serviceOf(plan *model.Plan) (service string) {
	for _, route := range plan.Routes {
		service += fmt.Sprint(route.Demand, slices.ContainsFunc(route.Paths, func(p model.Path) bool { return p.Role == model.Backup }), ";")
	}
	return service
}
