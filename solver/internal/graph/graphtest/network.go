// Package graphtest draws tiny networks, and solves them by enumeration. It uses only
// the model, so it shares no fault with the code that it checks.
package graphtest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"trunkline/model"
)

// Free is the pricing of a link that costs nothing. A link with no price at all is an error.
var Free = model.Pricing{FixedCost: model.Some(0)}

// Trials calls try with a generator for each of so many seeds, or a quarter of them under -short.
func Trials(count int, try func(seed int, random *rand.Rand)) {
	if testing.Short() {
		count /= 4
	}
	for seed := range count {
		try(seed, rand.New(rand.NewPCG(uint64(seed), 1)))
	}
}

// Compile fails the test unless the network is sound.
func Compile(t testing.TB, n *model.Network) *model.Instance {
	t.Helper()
	in, err := model.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Mesh draws a connected network with some links more than a tree has. Links may be
// parallel. Its links have lengths and are free, and it has no demands.
func Mesh(random *rand.Rand, sites, extraLinks int) *model.Network {
	n := &model.Network{}
	join := func(from, to int) {
		n.Links = append(n.Links, model.Link{
			Name: fmt.Sprint("L", len(n.Links)), From: n.Sites[from].Name, To: n.Sites[to].Name, Length: model.Some(float64(1 + random.IntN(9))),
			Pricing: Free,
		})
	}
	for site := range sites {
		n.Sites = append(n.Sites, model.Site{Name: fmt.Sprint("S", site)})
		if site > 0 {
			join(site, random.IntN(site))
		}
	}
	for range extraLinks {
		ends := random.Perm(sites)
		join(ends[0], ends[1])
	}
	return n
}

// AddDemand adds a demand between two sites, and returns it until the next is added.
func AddDemand(n *model.Network, from, to int, amount float64) *model.Demand {
	n.Demands = append(n.Demands, model.Demand{
		Name: fmt.Sprint("D", len(n.Demands)), From: n.Sites[from].Name, To: n.Sites[to].Name, Amount: model.Some(amount),
	})
	return &n.Demands[len(n.Demands)-1]
}

// Network draws a network that brute force can solve. With rules, each service rule turns up now and then.
func Network(random *rand.Rand, rules bool) *model.Network {
	whole := func(low, high int) model.Optional { return model.Some(float64(low + random.IntN(high-low+1))) }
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
			MaxLoad: sometimes(limitOneIn, whole(2, 16)), PriceFactor: sometimes(4, model.Some(1.25)), Excluded: rule(30),
		}
	}
	n := &model.Network{Catalog: []model.Item{
		{Name: "small", Capacity: model.Some([]float64{1, 2.5, 4}[random.IntN(3)]), Price: whole(1, 12), PricePerKm: sometimes(2, whole(0, 2))},
		{Name: "large", Capacity: whole(6, 14), Price: whole(8, 30), Reach: sometimes(5, whole(3, 8))},
		{Catalog: "routers", Name: "router", Capacity: whole(5, 15), Price: whole(0, 15), MonthlyPrice: sometimes(5, model.Some(0.25))},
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
		demand := model.Demand{From: name(), To: name(), Amount: model.Some(float64(random.IntN(16)) / 2)}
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
	n.NameUnnamed()
	if rule(4) {
		n.Settings.MaxUtilization = model.Some(0.7)
	}
	return n
}

// SharedNetwork is [Network] with its rules, more links, and mostly shared backups.
func SharedNetwork(random *rand.Rand) *model.Network {
	n := Network(random, true)
	for range 2 {
		ends := random.Perm(len(n.Sites))
		link := n.Links[random.IntN(len(n.Links))]
		link.Name, link.From, link.To = fmt.Sprint("added ", len(n.Links)), n.Sites[ends[0]].Name, n.Sites[ends[1]].Name
		n.Links = append(n.Links, link)
	}
	n.Demands = n.Demands[:min(3, len(n.Demands))]
	n.Settings.Backup = model.SharedBackup
	n.Settings.Protection = []model.Protection{model.LinkProtection, model.SiteProtection}[random.IntN(2)]
	n.Settings.FailureUtilization = []model.Optional{{}, model.Some(1), model.Some(0.8)}[random.IntN(3)]
	n.Settings.MaxUtilization = []model.Optional{{}, model.Some(0.5), model.Some(0.7)}[random.IntN(3)]
	for i := range n.Demands {
		switch random.IntN(8) {
		case 0:
			n.Demands[i].Backup = model.DedicatedBackup
		case 1:
			n.Demands[i].Protection = model.NoProtection
		}
	}
	return n
}

// IGPNetwork is [SharedNetwork] under IGP routing, with small typed metrics that often tie.
func IGPNetwork(random *rand.Rand) *model.Network {
	n := SharedNetwork(random)
	n.Settings.Routing, n.Settings.Backup, n.Settings.TuneMetrics = model.IGPRouting, "", random.IntN(2) == 0
	for i := range n.Demands {
		n.Demands[i].Backup, n.Demands[i].Route = "", nil
	}
	for i := range n.Links {
		if random.IntN(3) > 0 {
			n.Links[i].Metric = model.Some(float64(1 + random.IntN(3)))
		}
	}
	return n
}

// AddYears gives a network two to seven years, in which its demands grow, shrink or begin.
func AddYears(random *rand.Rand, n *model.Network) {
	n.Settings.Years, n.Settings.Growth = model.Some([]float64{2, 3, 3, 7}[random.IntN(4)]), model.Some(0.2)
	n.Settings.DiscountRate, n.Settings.PriceErosion = model.Some(0.1*float64(random.IntN(3))), model.Some(0.1*float64(random.IntN(3)))
	for i := range n.Demands {
		switch demand := &n.Demands[i]; random.IntN(5) {
		case 0:
			demand.Amount, demand.Forecast = model.Some(0), []float64{demand.Amount.Value}
		case 1:
			demand.Growth = model.Some(-0.5)
		}
	}
}

// AddHardware makes the cables of a [Network] need ports on cards in routers. Some sites have spare parts, and some only those.
func AddHardware(random *rand.Rand, n *model.Network) {
	n.Catalog[0].NeedsAtEnds, n.Catalog[1].NeedsAtEnds, n.Catalog[2].Provides = "port", "2 x port", "2 x slot"
	n.Catalog = append(n.Catalog, model.Item{Catalog: "routers", Name: "card", Price: model.Some(float64(random.IntN(12))), Provides: "3 x port", Needs: "slot"})
	for i := range n.Sites {
		site := &n.Sites[i]
		site.Catalog, site.SpareParts = "routers", []string{"", "", "port", "slot"}[random.IntN(4)]
		if random.IntN(8) == 0 {
			site.Catalog, site.SpareParts = "", "4 x port"
		}
	}
}
