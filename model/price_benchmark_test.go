package model_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"trunkline/model"
)

// BenchmarkPrice prices 10,000 demands of up to 20 hops on a ring of 1,000 sites.
func BenchmarkPrice(b *testing.B) {
	const sites, demands, mostHops = 1000, 10_000, 20
	random := rand.New(rand.NewPCG(1, 2))
	site := func(i int) string { return fmt.Sprint("S", i%sites) }
	network := &model.Network{Catalog: triangle().Catalog}
	for i := range sites {
		network.Sites = append(network.Sites, model.Site{Name: site(i), Pricing: model.Pricing{Catalog: "routers"}})
		network.Links = append(network.Links, model.Link{From: site(i), To: site(i + 1), Length: some(1 + 99*random.Float64())})
	}
	var routing model.Routing
	for range demands {
		from, hops := random.IntN(sites), 1+random.IntN(mostHops)
		flow := working(1 + 9*random.Float64())
		for hop := range hops {
			flow.Links = append(flow.Links, (from+hop)%sites)
		}
		network.Demands = append(network.Demands, model.Demand{From: site(from), To: site(from + hops), Amount: some(flow.Amount)})
		routing = append(routing, model.Assignment{Flows: []model.Flow{flow}})
	}
	network.NameUnnamed()
	instance := compile(b, network)
	for b.Loop() {
		if _, err := instance.Price(routing); err != nil {
			b.Fatal(err)
		}
	}
}
