package bound

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/route"
)

// solvedCase is a tiny network with every plan that gives it the fullest service, the cheapest first.
type solvedCase struct {
	seed  int
	g     *graph.Graph
	plans []*model.Plan
}

// forSolvedCases passes over the networks that have too many plans, or one that is free.
func forSolvedCases(t *testing.T, count int, draw func(*rand.Rand) *model.Network, check func(*solvedCase)) {
	t.Helper()
	graphtest.Trials(count, func(seed int, random *rand.Rand) {
		c := &solvedCase{seed: seed, g: graph.New(graphtest.Compile(t, draw(random)))}
		if !graphtest.EveryPlan(c.g.Instance, func(plan *model.Plan) { c.plans = append(c.plans, plan) }) {
			return
		}
		shortfalls := func(plan *model.Plan) int { return 2*len(plan.Unrouted) + len(plan.Unprotected) }
		fullest := graphtest.Service(slices.MinFunc(c.plans, func(a, b *model.Plan) int { return shortfalls(a) - shortfalls(b) }))
		c.plans = slices.DeleteFunc(c.plans, func(plan *model.Plan) bool { return graphtest.Service(plan) != fullest })
		slices.SortStableFunc(c.plans, func(a, b *model.Plan) int { return cmp.Compare(a.TotalCost, b.TotalCost) })
		if c.optimum() > 0 {
			check(c)
		}
	})
}

func (c *solvedCase) optimum() float64 { return c.plans[0].TotalCost }

// dearest returns the flows of the dearest plan, and a cost above even that, which no bound is near.
func (c *solvedCase) dearest() ([][]route.Flow, float64) {
	plan := c.plans[len(c.plans)-1]
	flows := make([][]route.Flow, len(c.g.Requests))
	for d, assignment := range c.g.Routing(plan) {
		from := int32(c.g.Requests[d].From)
		for _, f := range assignment.Flows {
			flows[d] = append(flows[d], route.Flow{Arcs: c.g.Arcs(from, f.Links), Amount: f.Amount, Backup: f.Role == model.Backup})
		}
	}
	return flows, 1.2 * plan.TotalCost
}

// prover returns a prover that knows only the dearest plan.
func (c *solvedCase) prover() *Prover {
	flows, cost := c.dearest()
	return directProver(c.g, flows, cost)
}

// directProver returns a prover whose stages a test can call one by one. They stop
// after a fixed amount of work, and leave in value a bound that is not clamped.
func directProver(g *graph.Graph, flows [][]route.Flow, cost float64) *Prover {
	const mostWork = 300_000
	p := &Prover{instance: newInstance(g, flows), upperBound: cost}
	p.more = func(work int64) bool {
		p.closed = work > mostWork
		return true
	}
	return p
}

// anyRules draws a tiny network with any prices, and often with service rules or splits.
func anyRules(random *rand.Rand) *model.Network {
	n := graphtest.Network(random, random.IntN(2) == 0)
	n.Settings.Split = random.IntN(6) == 0
	return n
}

// twoCost gives each link and site a fixed cost and a cost per unit up to these, and nothing else.
func twoCost(random *rand.Rand, n *model.Network, fixed, perUnit float64) *model.Network {
	pricing := func(scale float64) model.Pricing {
		return model.Pricing{FixedCost: model.Some(scale * fixed * random.Float64()), CostPerUnit: model.Some(scale * perUnit * random.Float64())}
	}
	n.Catalog = nil
	for i := range n.Links {
		n.Links[i].Pricing = pricing(1)
	}
	for i := range n.Sites {
		n.Sites[i].Pricing = pricing(float64(random.IntN(2)) / 2)
	}
	return n
}

// wholeCables draws a network whose only costs are cables of one size, which rounded cuts suit.
func wholeCables(random *rand.Rand) *model.Network {
	n := graphtest.Mesh(random, 4, 2)
	n.Catalog = []model.Item{{Name: "cable", Capacity: model.Some(4), Price: model.Some(10), PricePerKm: model.Some(0.7)}}
	for i := range n.Links {
		n.Links[i].ExistingCapacity = model.Some(float64(random.IntN(6) / 4))
	}
	for range 3 {
		ends := random.Perm(4)
		demand := graphtest.AddDemand(n, ends[0], ends[1], float64(1+random.IntN(9)))
		if random.IntN(3) == 0 {
			demand.Direction = model.OneWay
		}
	}
	return n
}

// cablesAndRouters draws a network with cables of two sizes and priced sites, which clauses suit.
func cablesAndRouters(random *rand.Rand) *model.Network {
	n := wholeCables(random)
	n.Catalog = append(n.Catalog,
		model.Item{Name: "trunk", Capacity: model.Some(15), Price: model.Some(19)},
		model.Item{Catalog: "routers", Name: "router", Capacity: model.Some(float64(5 + random.IntN(4))), Price: model.Some(9)})
	for i := range n.Sites {
		n.Sites[i].Catalog = []string{"", "routers", "routers"}[random.IntN(3)]
	}
	ends := random.Perm(4)
	graphtest.AddDemand(n, ends[0], ends[1], 1+8*random.Float64()).Protection = []model.Protection{"", "", model.LinkProtection}[random.IntN(3)]
	return n
}

// toOneHub sends all traffic of such a network to one site, over links with fixed costs.
func toOneHub(random *rand.Rand) *model.Network {
	n := cablesAndRouters(random)
	direction := []model.Direction{model.TwoWay, model.OneWay}[random.IntN(2)]
	for i := range n.Demands {
		d := &n.Demands[i]
		d.From, d.To, d.Direction, d.Protection = n.Sites[1+i%3].Name, "S0", direction, ""
	}
	for i := range n.Links {
		n.Links[i].FixedCost = model.Some(float64(random.IntN(20)))
	}
	return n
}

// sharedCables draws a ring with a chord or two, whose costs are mostly cables and routers. Failure cuts suit it.
func sharedCables(random *rand.Rand) *model.Network {
	sites := 4 + random.IntN(2)
	n := graphtest.Mesh(random, sites, 1+random.IntN(2)+random.IntN(2))
	for i := range sites {
		n.Links[i].From, n.Links[i].To = n.Sites[i].Name, n.Sites[(i+1)%sites].Name
	}
	n.Catalog = []model.Item{
		{Name: "cable", Capacity: model.Some(4), Price: model.Some(10), PricePerKm: model.Some(0.7)},
		{Catalog: "routers", Name: "router", Capacity: model.Some(6), Price: model.Some(9)},
		{Name: "trunk", Capacity: model.Some(11), Price: model.Some(24)},
	}[:2+random.IntN(2)]
	for i := range n.Links {
		n.Links[i].ExistingCapacity = model.Some(float64(3 * (random.IntN(6) / 5)))
		if random.IntN(4) == 0 {
			n.Links[i].RiskGroups = []string{"duct"}
		}
	}
	for i := range n.Sites {
		n.Sites[i].Catalog = []string{"", "routers"}[random.IntN(2)]
	}
	n.Settings.Backup = model.SharedBackup
	n.Settings.Protection = []model.Protection{model.LinkProtection, model.SiteProtection}[random.IntN(2)]
	if random.IntN(2) == 0 {
		n.Settings.MaxUtilization, n.Settings.FailureUtilization = model.Some(0.7), model.Some(0.95)
	}
	for range 2 + random.IntN(2) {
		ends := random.Perm(sites)
		demand := graphtest.AddDemand(n, ends[0], ends[1], float64(1+random.IntN(9)))
		switch random.IntN(12) {
		case 0, 1:
			demand.Direction = model.OneWay
		case 2:
			demand.Backup = model.DedicatedBackup
		case 3:
			demand.Protection = model.NoProtection
		case 4:
			demand.Protection = model.LinkProtection
		case 5:
			demand.From, demand.To, demand.Route = "S0", "S2", []string{"L0", "L1"}
		}
	}
	return n
}

// sharedAtAnyScale makes one demand and one link of such a ring very large or very small.
func sharedAtAnyScale(random *rand.Rand) *model.Network {
	n := sharedCables(random)
	n.Demands[0].Amount.Value *= math.Pow(10, float64(random.IntN(19)-9))
	n.Links[random.IntN(len(n.Links))].PriceFactor = model.Some(math.Pow(10, float64(random.IntN(22)-9)))
	return n
}

// atMost reports whether a ≤ b, but for rounding.
func atMost(a, b float64) bool { return a <= b+3e-8*max(b, -b) }
