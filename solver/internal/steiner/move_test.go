package steiner

import (
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/graph/graphtest"
	"trunkline/solver/internal/rooted/rootedtest"
)

func TestEveryMoveLeavesATreeWithinItsThreshold(t *testing.T) {
	worsened := 0
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		p := rootedtest.Network(t, rootedtest.Steiner(random, 25, 30, 2+random.IntN(10)))
		s := NewSearch(p, random)
		s.Load(s.Build(rootedtest.Unscaled(s.problem)), nil)
		least := s.tree.cost
		for range 100 {
			before, threshold := s.tree.cost, float64(random.IntN(2)*random.IntN(20))
			s.Step(threshold)
			rootedtest.MustCostWhatItSays(t, seed, p, s.tree.snapshot())
			least = min(least, s.tree.cost)
			if s.tree.cost > before+threshold || s.best.Cost != least {
				t.Fatalf("seed %d: allowed %g more than %g, it costs %g; the best is %g, want %g", seed, threshold, before, s.tree.cost, s.best.Cost, least)
			}
			if s.tree.cost > before {
				worsened++
			}
		}
		rootedtest.MustCostWhatItSays(t, seed, p, s.best)
	})
	if worsened == 0 {
		t.Error("no move used its threshold")
	}
}

func TestMovesReachTheOptimumFromAPoorTree(t *testing.T) {
	graphtest.Trials(60, func(seed int, random *rand.Rand) {
		p := rootedtest.Network(t, rootedtest.Steiner(random, 13, 20, 3+random.IntN(5)))
		s := NewSearch(p, random)
		s.Load(rootedtest.FirstTree(p), nil)
		for range 1500 {
			s.Step(3 * random.ExpFloat64())
		}
		if want := rootedtest.Optimum(p.Instance, int(p.Root)); s.best.Cost != want {
			t.Errorf("seed %d: the tree costs %g, want %g", seed, s.best.Cost, want)
		}
	})
}

// Three terminals are 19 apart, and 12 from a fourth site. No exchange of key paths
// gains, since each shortest path is direct.
func TestAKeySiteIsInsertedWhereThatPays(t *testing.T) {
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), 4, 0)
	n.Links = nil
	for _, link := range [][3]int{{0, 1, 19}, {1, 2, 19}, {0, 3, 12}, {1, 3, 12}, {2, 3, 12}} {
		n.Links = append(n.Links, model.Link{From: n.Sites[link[0]].Name, To: n.Sites[link[1]].Name, Pricing: model.Pricing{FixedCost: model.Some(float64(link[2]))}})
	}
	n.NameUnnamed()
	graphtest.AddDemand(n, 0, 1, 1)
	graphtest.AddDemand(n, 1, 2, 1)
	p := rootedtest.Network(t, n)
	inserted := 0
	for seed := range uint64(200) {
		s := NewSearch(p, rand.New(rand.NewPCG(seed, 0)))
		s.Load(p.Within([]int32{0, 1}), nil)
		s.Step(0)
		if s.best.Cost == 36 {
			inserted++
		}
	}
	if inserted < 50 {
		t.Errorf("%d of 200 moves found the star", inserted)
	}
}

func TestAVeryDearLinkLeavesNoRoundingErrorBehind(t *testing.T) {
	graphtest.Trials(40, func(seed int, random *rand.Rand) {
		n := rootedtest.Steiner(random, 8, 20, 8)
		for i := range n.Links {
			n.Links[i].FixedCost = model.Some(random.Float64())
		}
		n.Links[0].FixedCost = model.Some(1e15)
		p := rootedtest.Network(t, n)
		s := NewSearch(p, random)
		s.Load(p.Within([]int32{0, 1, 2, 3, 4, 5, 6}), nil)
		for range 300 {
			s.Step(0)
		}
		rootedtest.MustCostWhatItSays(t, seed, p, s.best)
	})
}

func TestTheUnitOfTemperatureIsAShortKeyPath(t *testing.T) {
	// A chain with a terminal at every other site has key paths of 3+10, 7+10, 11+10 and 15+10.
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), 9, 0)
	for i := range n.Links {
		n.Links[i].From, n.Links[i].To, n.Links[i].FixedCost = n.Sites[i].Name, n.Sites[i+1].Name, model.Some(float64(i+1))
		if i%2 == 1 {
			n.Sites[i].FixedCost = model.Some(10)
			graphtest.AddDemand(n, 0, i+1, 1)
		}
	}
	s := NewSearch(rootedtest.Network(t, n), rand.New(rand.NewPCG(1, 1)))
	s.Load(s.Build(rootedtest.Unscaled(s.problem)), nil)
	if got := s.tree.unit(); got != 17 {
		t.Errorf("the unit is %g, want the lower quartile of 17", got)
	}
}

func TestComponentsAreWhatTheCutsLeaveConnected(t *testing.T) {
	graphtest.Trials(200, func(seed int, random *rand.Rand) {
		p := rootedtest.Network(t, rootedtest.Steiner(random, 20, 10, 10))
		s, finder := NewSearch(p, random), graph.NewFinder(p.Graph)
		s.Load(s.Build(rootedtest.Unscaled(s.problem)), nil)
		s.cutAround(s.randomKeySite(), 5)
		s.findComponents(-1)
		for _, from := range p.Terminals {
			unbought := finder.Distances(from, func(arc int32) float64 {
				if s.tree.bought[arc>>1] {
					return 0
				}
				return 1
			})
			for site := range p.Sites {
				if same := s.component(site) == s.component(from); same != (unbought[site] == 0) {
					t.Fatalf("seed %d: sites %d and %d are %g links apart, and in one component: %v", seed, from, site, unbought[site], same)
				}
			}
		}
	})
}

// Takahashi and Matsuyama's heuristic finds a shortest path between two terminals, and a least spanning tree of all.
func TestTheFirstTreeIsValidAndOptimalInTheEasyCases(t *testing.T) {
	const sites = 9
	graphtest.Trials(400, func(seed int, random *rand.Rand) {
		terminals := 2 + seed%(sites-1)
		p := rootedtest.Network(t, rootedtest.Steiner(random, sites, 10, terminals))
		s := NewSearch(p, random)
		for range 2 {
			s.Load(s.Build(rootedtest.Unscaled(s.problem)), nil)
			rootedtest.MustCostWhatItSays(t, seed, p, s.best)
			if want := rootedtest.Optimum(p.Instance, int(p.Root)); (terminals == 2 || terminals == sites) && s.best.Cost != want {
				t.Fatalf("seed %d: the tree of %d terminals costs %g, want %g", seed, terminals, s.best.Cost, want)
			}
		}
	})
}
