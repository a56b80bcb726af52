package rooted_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted/rootedtest"
)

func TestOnlyNetworksWhoseCheapestPlanIsATreeAreTaken(t *testing.T) {
	cable := func(capacity float64) func(*model.Network) {
		return func(n *model.Network) {
			n.Catalog = []model.Item{{Name: "cable", Capacity: model.Some(capacity), Price: model.Some(1)}}
		}
	}
	oneWay := func(demands ...int) func(*model.Network) {
		return func(n *model.Network) {
			for _, d := range demands {
				n.Demands[d].Direction = model.OneWay
			}
		}
	}
	steiner, hub := rootedtest.Steiner, rootedtest.Hub
	for name, c := range map[string]struct {
		draw   func(*rand.Rand, int, int, int) *model.Network
		change func(*model.Network)
		want   string
	}{
		"fixed costs":               {steiner, oneWay(0, 2), "Steiner"},
		"a cost per unit, no hub":   {steiner, func(n *model.Network) { n.Sites[0].CostPerUnit = model.Some(1) }, "refused"},
		"a staircase":               {steiner, cable(5), "refused"},
		"a cable for all":           {steiner, cable(6), "Steiner"},
		"a hard limit":              {steiner, func(n *model.Network) { n.Links[0].MaxLoad = model.Some(5) }, "relaxed"},
		"protection":                {steiner, func(n *model.Network) { n.Demands[0].Protection = model.LinkProtection }, "refused"},
		"a hop limit":               {steiner, func(n *model.Network) { n.Demands[0].MaxHops = model.Some(2) }, "refused"},
		"two groups":                {steiner, func(n *model.Network) { n.Demands = slices.Delete(n.Demands, 1, 2) }, "refused"},
		"a pinned route":            {steiner, func(n *model.Network) { graphtest.AddDemand(n, 1, 0, 1).Route = []string{n.Links[0].Name} }, "refused"},
		"one way from the hub":      {hub, oneWay(0, 2), "hub"},
		"one way to and from a hub": {hub, oneWay(0, 1), "refused"},
	} {
		n := c.draw(rand.New(rand.NewPCG(1, 1)), 4, 2, 4)
		c.change(n)
		got := "hub"
		switch network := rootedtest.Network(t, n); {
		case network == nil:
			got = "refused"
		case network.Relaxed:
			got = "relaxed"
		case network.Steiner:
			got = "Steiner"
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestASiteIsFullOnlyIfNoOtherTrafficFits(t *testing.T) {
	for _, c := range []struct {
		room        float64
		split, full bool
	}{{0, false, true}, {0.9, false, true}, {1, false, false}, {0, true, true}, {0.9, true, false}} {
		n := rootedtest.Cover(rand.New(rand.NewPCG(1, 1)), 2, 3, true)
		n.Settings.Split = c.split
		n.Demands[1].Amount = model.Some(1)
		n.Sites[3].MaxLoad.Value += c.room
		network := rootedtest.Network(t, n)
		if network.Passes(3) == c.full || network.Relaxed == c.full || (network.Leak > 0) != c.split {
			t.Errorf("%+v: it passes traffic on: %v, relaxed: %v, leak %g", c, network.Passes(3), network.Relaxed, network.Leak)
		}
	}
}

func TestTreesCostWhatTheModelSays(t *testing.T) {
	graphtest.Trials(100, func(seed int, random *rand.Rand) {
		n := rootedtest.Network(t, rootedtest.Any(seed, random))
		tree := rootedtest.FirstTree(n)
		rootedtest.MustCostWhatItSays(t, seed, n, tree)
		if again := n.TreeOf(n.Flows(tree)); again.Cost != tree.Cost {
			t.Errorf("seed %d: the flows of a tree of %g make one of %g", seed, tree.Cost, again.Cost)
		}
		if broken := n.Within(tree.Links[1:]); !math.IsInf(broken.Cost, 1) {
			t.Errorf("seed %d: without a link it costs %g", seed, broken.Cost)
		}
	})
}

// The other packages' tests rest on this.
func TestTheRecursionEqualsTryingEveryPlan(t *testing.T) {
	graphtest.Trials(60, func(seed int, random *rand.Rand) {
		drawn := []*model.Network{rootedtest.Steiner(random, 5, 2, 4), rootedtest.Hub(random, 5, 2, 4), rootedtest.Cover(random, 3, 3, true)}[seed%3]
		n, least := rootedtest.Network(t, drawn), math.Inf(1)
		complete := graphtest.EveryPlan(n.Instance, func(plan *model.Plan) {
			if len(plan.Routes) == len(n.Requests) {
				least = min(least, plan.TotalCost)
			}
		})
		if got := rootedtest.Optimum(n.Instance, int(n.Root)); !complete || !rootedtest.Same(got, least) {
			t.Errorf("seed %d: %g, want %g; every plan was tried: %v", seed, got, least, complete)
		}
	})
}
