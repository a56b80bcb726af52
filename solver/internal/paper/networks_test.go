package paper

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
)

var algorithms = []Algorithm{Spider, SpiderLP, JunctionLP, JunctionGreedy}

// builder writes small networks whose sites, links and demands are named by their rows.
type builder struct{ model.Network }

func site(row int) string { return fmt.Sprint("S", row) }

func newBuilder(sites int) *builder {
	b := &builder{}
	for row := range sites {
		b.Sites = append(b.Sites, model.Site{Name: site(row)})
	}
	return b
}

func (b *builder) link(from, to int, fixed float64) *model.Link {
	b.Links = append(b.Links, model.Link{
		Name: fmt.Sprint("L", len(b.Links)), From: site(from), To: site(to), Length: model.Some(1),
		Pricing: model.Pricing{FixedCost: model.Some(fixed)},
	})
	return &b.Links[len(b.Links)-1]
}

func (b *builder) demand(from, to int, amount float64) *model.Demand {
	b.Demands = append(b.Demands, model.Demand{Name: fmt.Sprint("D", len(b.Demands)), From: site(from), To: site(to), Amount: model.Some(amount)})
	return &b.Demands[len(b.Demands)-1]
}

// meshed returns sites on a grid, with cables and routers to buy. With hub set, site 0 ends every demand.
func meshed(rng *rand.Rand, sites, demands int, hub bool) *builder {
	b := newBuilder(sites)
	for i, item := range [][2]float64{{10, 300}, {100, 1400}, {400, 3600}} {
		b.Catalog = append(b.Catalog,
			model.Item{Name: fmt.Sprint("cable ", i), Capacity: model.Some(item[0]), Price: model.Some(item[1])},
			model.Item{Catalog: "router", Name: fmt.Sprint("router ", i), Capacity: model.Some(10 * item[0]), Price: model.Some(item[1])})
	}
	width := int(math.Ceil(math.Sqrt(float64(sites))))
	for row := range sites {
		b.Sites[row].Pricing = model.Pricing{Catalog: "router", FixedCost: model.Some(1000 * rng.Float64())}
		for _, other := range []int{row - 1, row - width} {
			if other >= 0 && (other == row-width || row%width > 0) {
				b.link(other, row, 3000*rng.Float64()).PriceFactor = model.Some(0.5 + rng.Float64())
			}
		}
	}
	for i := range demands {
		ends := [2]int{rng.IntN(sites), 0}
		ends[1] = (ends[0] + 1 + rng.IntN(sites-1)) % sites
		if hub {
			ends[i%2], ends[1-i%2] = 0, 1+rng.IntN(sites-1)
		}
		b.demand(ends[0], ends[1], 5*math.Exp(rng.NormFloat64()))
	}
	return b
}

func (b *builder) compile(t testing.TB) *model.Instance {
	t.Helper()
	in, err := model.Compile(&b.Network)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func settingsOf(algorithm Algorithm) Settings {
	return Settings{Algorithm: algorithm, Epsilon: 0.25, Report: func(string, float64) {}}
}

// solve runs an algorithm to its end, and has the model check and price what it returns.
func solve(t testing.TB, in *model.Instance, settings Settings) (Result, *model.Plan) {
	t.Helper()
	result, err := Run(t.Context(), in, settings)
	if err != nil || result.Unfinished {
		t.Fatalf("%s: unfinished: %v, error: %v", settings.Algorithm, result.Unfinished, err)
	}
	plan, err := in.Price(result.Routing)
	if err != nil {
		t.Fatalf("%s: %v", settings.Algorithm, err)
	}
	return result, plan
}

func eachAlgorithm(t *testing.T, test func(t *testing.T, settings Settings)) {
	t.Helper()
	for _, algorithm := range algorithms {
		t.Run(string(algorithm), func(t *testing.T) { test(t, settingsOf(algorithm)) })
	}
}
