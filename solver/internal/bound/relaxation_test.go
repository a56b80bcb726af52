package bound

import (
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/twocost"
	"trunkline/solver/internal/route/routetest"
)

// simplexOptimum returns the optimum of the linear program for two-cost traffic to site 0.
func simplexOptimum(t *testing.T, g *graph.Graph) float64 {
	t.Helper()
	var ends [][2]int
	for _, edge := range g.Edges {
		ends = append(ends, [2]int{edge.From, edge.To})
	}
	var lines [][]twocost.Line
	for _, curve := range g.Curves {
		lines = append(lines, []twocost.Line{{Fixed: curve.Fixed, PerUnit: curve.PerUnit}})
	}
	var terminals []copygraph.Terminal
	for _, request := range g.Requests {
		terminals = append(terminals, copygraph.Terminal{Site: request.From, Amount: request.Amount})
	}
	return papertest.Simplex(t, copygraph.New(int(g.Sites), ends, lines), 0, papertest.ToRoot(terminals), false)
}

// Without capacities each subproblem has whole optima, so the Lagrangian dual equals the linear program.
func TestWithoutCutsTheRelaxationMeetsTheSimplex(t *testing.T) {
	graphtest.Trials(24, func(seed int, random *rand.Rand) {
		n := twoCost(random, graphtest.Mesh(random, 5, 2), 30, 1)
		for site := 2; site < 5; site++ {
			graphtest.AddDemand(n, site, 0, 1+3*random.Float64())
		}
		g := graph.New(graphtest.Compile(t, n))
		want := simplexOptimum(t, g)
		p := directProver(g, routetest.Shortest(g), 1.5*want)
		program := newProgram(p, fullCourse)
		program.layLanes(laneLayout{count: 1}, fullCourse.rateShare)
		program.addCommodities(program.groupBySource())
		program.prepareFlows()
		program.setCuts(nil)
		program.replaceCuts(nil)
		best := 0.0
		for round := range 150 {
			value, _ := program.evaluate()
			best = max(best, value)
			program.iterateRound(round)
		}
		if best > want+papertest.SimplexError || best < 0.995*want {
			t.Errorf("seed %d: the relaxation gives %v, and the simplex %v", seed, best, want)
		}
	})
}

func TestAnyPricesGiveATrueBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	check := func(c *solvedCase) {
		g := newProgram(c.prover(), fullCourse)
		g.addFlows(random.IntN(2) == 0)
		for round := range 30 {
			if value, _ := g.evaluate(); !atMost(value, c.optimum()) {
				t.Fatalf("seed %d: the bound is %v, but a plan costs %v", c.seed, value, c.optimum())
			}
			g.iterateRound(round)
			for i := range g.lanes {
				g.lanes[i].rate.mean *= 0.9 + 0.2*random.Float64()
			}
			for k := range g.commodities {
				for i := range g.commodities[k].charges {
					g.commodities[k].charges[i].mean *= 0.9 + 0.2*random.Float64()
				}
			}
		}
	}
	forSolvedCases(t, 160, anyRules, check)
	forSolvedCases(t, 60, toOneHub, check)
	forSolvedCases(t, 60, cablesAndRouters, check)
}

func TestTheBoundKnowsOfLimitsAndRisks(t *testing.T) {
	link := func(name, from, to string, cost float64, risks ...string) model.Link {
		return model.Link{Name: name, From: from, To: to, Length: model.Some(1), RiskGroups: risks, Pricing: model.Pricing{CostPerUnit: model.Some(cost)}}
	}
	for name, test := range map[string]struct {
		change func(*model.Demand)
		want   float64
	}{
		"hops":   {func(d *model.Demand) { d.MaxHops = model.Some(1) }, 7},
		"length": {func(d *model.Demand) { d.MaxLength = model.Some(1.5) }, 7},
		"risks":  {func(d *model.Demand) { d.Protection = model.LinkProtection }, 9},
	} {
		forSolvedCases(t, 1, func(*rand.Rand) *model.Network {
			n := &model.Network{Sites: []model.Site{{Name: "S0"}, {Name: "S1"}, {Name: "S2"}}, Links: []model.Link{
				link("a", "S0", "S1", 1, "duct"), link("b", "S0", "S1", 1, "duct"), link("c", "S1", "S2", 1), link("d", "S1", "S2", 1), link("e", "S0", "S2", 7),
			}}
			test.change(graphtest.AddDemand(n, 0, 2, 1))
			return n
		}, func(c *solvedCase) {
			g := newProgram(c.prover(), fullCourse)
			g.addFlows(false)
			if got, _ := g.evaluate(); !atMost(got, test.want) || !atMost(test.want, got) {
				t.Errorf("with %s, the bound is %v, want %v", name, got, test.want)
			}
		})
	}
}

func TestFreeCapacityThatRunsOutGetsAPrice(t *testing.T) {
	forSolvedCases(t, 1, func(*rand.Rand) *model.Network {
		n := &model.Network{Sites: []model.Site{{Name: "S0"}, {Name: "S1"}}, Links: []model.Link{
			{Name: "free", From: "S0", To: "S1", Length: model.Some(1), Pricing: model.Pricing{ExistingCapacity: model.Some(4)}},
			{Name: "rented", From: "S0", To: "S1", Length: model.Some(1), Pricing: model.Pricing{CostPerUnit: model.Some(1.5)}},
		}}
		for range 3 {
			graphtest.AddDemand(n, 0, 1, 2)
		}
		return n
	}, func(c *solvedCase) {
		g := newProgram(c.prover(), fullCourse)
		g.addFlows(false)
		if got, _ := g.solve(); !atMost(got, 3) || got < 2.97 {
			t.Errorf("the bound is %v, want 3", got)
		}
	})
}
