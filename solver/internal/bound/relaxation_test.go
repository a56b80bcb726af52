package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/twocost"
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
		p := directProver(g, shortestPaths(g), 1.5*want)
		v := newVolume(p, newRelaxation(p.instance))
		v.setCuts(nil)
		v.replaceCuts(nil)
		v.restart(0.1)
		for range 1000 {
			v.iterate(0.08)
		}
		if v.value > want+papertest.SimplexError || v.value < 0.995*want {
			t.Errorf("seed %d: the relaxation gives %v, and the simplex %v", seed, v.value, want)
		}
	})
}

// Only large networks merge demands into commodities, so here the merging is asked for.
func TestAnyMultipliersGiveATrueBoundHoweverDemandsAreMerged(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	forSolvedCases(t, 160, anyRules, func(c *solvedCase) {
		for _, together := range []func(a, b *directed) bool{
			func(a, b *directed) bool { return a.sink() == b.sink() },
			func(_, _ *directed) bool { return true },
		} {
			p := c.prover()
			r := newRelaxation(p.instance)
			if r == nil {
				return
			}
			r.commodities = nil
			for _, group := range r.groupBySource() {
				r.addCommodities(group, together, mostRelaxed)
			}
			v := newVolume(p, r)
			v.restart(0.1)
			for range 150 {
				v.iterate(0.08)
				nearby := slices.Clone(v.center)
				for i := range nearby {
					nearby[i] *= 0.9 + 0.2*random.Float64()
				}
				if got := max(v.value, v.evaluate(nearby, v.gradient)); !atMost(got, c.optimum()) {
					t.Fatalf("seed %d: the bound is %v, but a plan costs %v", c.seed, got, c.optimum())
				}
			}
		}
	})
}
