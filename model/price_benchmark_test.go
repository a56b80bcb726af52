package model_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"trunkline/model"
)

// largeRing routes demands of up to 20 hops on a ring of sites.
func largeRing(sites, demands int) (*model.Network, model.Routing) {
	const mostHops = 20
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
	return network, routing
}

func BenchmarkPrice(b *testing.B) {
	for _, years := range []float64{1, 10} {
		b.Run(fmt.Sprint(years, " years"), func(b *testing.B) {
			network, routing := largeRing(1000, 10_000)
			network.Settings.Years, network.Settings.Growth = some(years), some(0.3)
			instance := compile(b, network)
			for b.Loop() {
				if _, err := instance.Price(routing); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
