package route

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
)

// ruledCase is a network with one demand under random rules, and all that the model accepts for it.
type ruledCase struct {
	router     *Router
	conditions *Conditions
	singles    [][]int32
	pairs      [][2][]int32 // in one order each
}

func newRuledCase(t *testing.T, random *rand.Rand) *ruledCase {
	t.Helper()
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	n := graphtest.Mesh(random, 6, 3+random.IntN(3))
	risky := oneIn(2)
	for i := range n.Links {
		if risky && oneIn(2) {
			n.Links[i].RiskGroups = []string{fmt.Sprint("duct ", random.IntN(2))}
		}
		if oneIn(12) {
			n.Links[i].MaxLoad = model.Some(1)
		}
	}
	for i := range n.Sites {
		if oneIn(8) {
			n.Sites[i].MaxLoad = model.Some([]float64{1, 3, 3}[random.IntN(3)])
		}
	}
	demand := graphtest.AddDemand(n, 0, 5, 2)
	demand.Protection = []model.Protection{model.LinkProtection, model.SiteProtection}[random.IntN(2)]
	switch random.IntN(6) {
	case 0:
		demand.MaxHops = model.Some(float64(1 + random.IntN(3)))
	case 1:
		demand.MaxLength = model.Some(float64(8 + random.IntN(12)))
	case 2:
		paths := graphtest.Paths(graphtest.Compile(t, n), 0, 5)
		for _, link := range paths[random.IntN(len(paths))] {
			demand.Route = append(demand.Route, n.Links[link].Name)
		}
	}
	g := graph.New(graphtest.Compile(t, n))
	c := &ruledCase{router: NewRouter(g)}
	empty, weights := c.router.Empty(0), random.Perm(len(g.Head))
	c.conditions = &Conditions{Fits: empty.Fits, Weight: func(arc int32) float64 { return empty.Weight(arc) * float64(1+weights[arc]) }}
	for _, flows := range graphtest.Choices(g.Instance, 0) {
		switch len(flows) {
		case 1:
			c.singles = append(c.singles, g.Arcs(0, flows[0].Links))
		case 2:
			c.pairs = append(c.pairs, [2][]int32{g.Arcs(0, flows[0].Links), g.Arcs(0, flows[1].Links)})
		}
	}
	return c
}

func (c *ruledCase) weight(paths ...[]int32) (sum float64) {
	for _, arc := range slices.Concat(paths...) {
		sum += c.conditions.Weight(arc)
	}
	return sum
}

// mustBeLightest fails the test unless a search has found the lightest of the allowed paths, if there are any.
func (c *ruledCase) mustBeLightest(t *testing.T, seed int, path []int32, ok bool, allowed [][]int32) {
	t.Helper()
	least, listed := math.Inf(1), false
	for _, other := range allowed {
		least, listed = min(least, c.weight(other)), listed || slices.Equal(other, path)
	}
	if ok != (len(allowed) > 0) || ok && (!listed || c.weight(path) != least) {
		t.Fatalf("seed %d: got %v, %v, want the lightest of %v", seed, path, ok, allowed)
	}
}

func TestSingleIsTheLightestPathThatTheModelAccepts(t *testing.T) {
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		c := newRuledCase(t, random)
		path, ok := c.router.Single(0, c.conditions)
		c.mustBeLightest(t, seed, path, ok, c.singles)
	})
}
