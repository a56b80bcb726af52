package spider_test

import (
	"math"
	"slices"
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/spider"
)

const root = 0

func ignore(float64) {}

func least(t *testing.T, finder *spider.Finder, terminals []copygraph.Terminal) spider.Spider {
	t.Helper()
	live := make([]int, len(terminals))
	for i := range live {
		live[i] = i
	}
	found, err := finder.Least(t.Context(), terminals, live)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// distances returns d_t(v) for every copy v, by trying every path.
func distances(g *copygraph.Graph, terminal copygraph.Terminal) []float64 {
	d := slices.Repeat([]float64{math.Inf(1)}, len(g.Element))
	for element := range g.Elements() {
		for _, path := range papertest.PathsToElement(g, terminal.Site, element) {
			last := path[len(path)-1]
			d[last] = min(d[last], path.Sum(g.Fixed)+terminal.Amount*path.Sum(g.Length))
		}
	}
	return d
}

func TestTheSpiderHasTheLeastDensity(t *testing.T) {
	for trial := range 400 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 7, 2)
		finder := spider.NewFinder(g, root)
		for range 2 { // the second search starts from the first one's radius
			terminals := papertest.Terminals(rng, g, 1+rng.IntN(5))
			var all [][]float64
			for _, terminal := range terminals {
				all = append(all, distances(g, terminal))
			}
			want := math.Inf(1)
			for center, fixed := range g.Fixed {
				for _, set := range papertest.Subsets(all) {
					cost := fixed
					for _, d := range set {
						cost += d[center] - fixed
					}
					if len(set) > 1 || g.SiteOf(center) == root {
						want = min(want, cost/float64(len(set)))
					}
				}
			}
			found := least(t, finder, terminals)
			cost := g.Fixed[found.Center]
			for _, leg := range found.Legs {
				terminal := terminals[leg.Terminal]
				if g.SiteOf(leg.Path[0]) != terminal.Site || leg.Path[len(leg.Path)-1] != found.Center {
					t.Fatalf("trial %d: a leg does not join its terminal to the centre: %+v", trial, found)
				}
				cost += leg.Path.Sum(g.Fixed) - g.Fixed[found.Center] + terminal.Amount*leg.Path.Sum(g.Length)
			}
			if got := cost / float64(len(found.Legs)); !papertest.Near(got, want) || !papertest.Near(found.Density, want) {
				t.Fatalf("trial %d: the density is %g and is said to be %g, want %g", trial, got, found.Density, want)
			}
		}
	}
}

// Lemma 3.2 follows if the prices of Appendix A are feasible, and put every terminal at least R from the root.
func TestLemma32ByItsDual(t *testing.T) {
	for trial := range 300 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 7, 2)
		terminals := papertest.Terminals(rng, g, 1+rng.IntN(5))
		density := least(t, spider.NewFinder(g, root), terminals).Density
		paid := make([]float64, len(g.Fixed))
		for _, terminal := range terminals {
			z := distances(g, terminal)
			for c, fixed := range g.Fixed {
				z[c] = max(0, min(fixed, density-z[c]+fixed))
				paid[c] += z[c]
				if !papertest.AtMost(paid[c], fixed) {
					t.Fatalf("trial %d: copy %d is paid %g of %g", trial, c, paid[c], fixed)
				}
			}
			for _, path := range papertest.Paths(g, terminal.Site, root) {
				if distance := path.Sum(z) + terminal.Amount*path.Sum(g.Length); !papertest.AtMost(density, distance) {
					t.Fatalf("trial %d: a terminal is at %g, nearer than the density %g", trial, distance, density)
				}
			}
		}
	}
}

func TestLemma32ByTheSimplex(t *testing.T) {
	for trial := range 30 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 4, 1)
		terminals := papertest.Terminals(rng, g, 3)
		density := least(t, spider.NewFinder(g, root), terminals).Density
		if optimum := papertest.Simplex(t, g, root, papertest.ToRoot(terminals), false); 3*density > optimum+papertest.SimplexError {
			t.Fatalf("trial %d: density %g for 3 terminals, with an optimum of %g", trial, density, optimum)
		}
	}
}

// replay calls visit with β, the cost of each step's walks, and with the amounts that
// are still to reach the root. It fails the test unless they all do so in the end.
func replay(t *testing.T, g *copygraph.Graph, terminals []copygraph.Terminal, rule spider.ProxyRule, visit func(beta float64, amounts []float64)) {
	t.Helper()
	steps, err := spider.Connect(t.Context(), g.Clone(), root, terminals, rule, ignore)
	if err != nil {
		t.Fatal(err)
	}
	g = g.Clone()
	var amounts []float64
	for _, terminal := range terminals {
		amounts = append(amounts, terminal.Amount)
	}
	for _, step := range steps {
		beta, moved := g.Buy(step.Copies()), 0.0
		for i, leg := range step.Legs {
			if i != step.Proxy {
				beta += amounts[leg.Terminal] * leg.Path.Sum(g.Length)
				moved, amounts[leg.Terminal] = moved+amounts[leg.Terminal], 0
			}
		}
		if step.Proxy != spider.AtRoot {
			proxy := step.Legs[step.Proxy]
			beta += moved * proxy.Path.Sum(g.Length)
			amounts[proxy.Terminal] += moved
		} else if g.SiteOf(step.Center) != root {
			t.Fatalf("a spider away from the root has no proxy: %+v", step)
		}
		visit(beta, amounts)
	}
	if slices.Max(amounts) > 0 {
		t.Fatalf("some traffic never reaches the root: %v", amounts)
	}
}

// Each step must pay for itself out of the estimator 4·H(h)·α, where α is the cost of the program's solution.
func TestGuidedRoundingKeepsItsInequality(t *testing.T) {
	for trial := range 200 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 14, 8)
		terminals := papertest.Terminals(rng, g, 2+rng.IntN(9))
		solution, err := lp.SingleSink(t.Context(), g, root, terminals, 0.1, ignore)
		if err != nil {
			t.Fatal(err)
		}
		lengths, fixed := solution.Lengths(), solution.Value
		for _, served := range solution.Served {
			fixed -= terminals[served.Pair].Amount * served.Lengths[0]
		}
		before := 4 * spider.Harmonic(len(terminals)) * solution.Value
		replay(t, g, terminals, spider.Guided(lengths), func(beta float64, amounts []float64) {
			alpha, h := fixed, 0
			for i, amount := range amounts {
				if amount > 0 {
					alpha, h = alpha+amount*lengths[i], h+1
				}
			}
			after := 4 * spider.Harmonic(h) * alpha
			if !papertest.AtMost(after+beta, before) {
				t.Fatalf("trial %d: a step of %g takes the estimator from %g to %g", trial, beta, before, after)
			}
			before = after
		})
	}
}

func TestRandomSpidersKeepTheirRatioInExpectation(t *testing.T) {
	const seeds = 20
	for trial := range 60 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 6, 2)
		terminals := papertest.Terminals(rng, g, 4)
		mean := 0.0
		for range seeds {
			replay(t, g, terminals, spider.Random(rng), func(beta float64, _ []float64) { mean += beta / seeds })
		}
		optimum := papertest.Optimum(g, root, papertest.ToRoot(terminals))
		if !papertest.AtMost(optimum, mean) || !papertest.AtMost(mean, 4*spider.Harmonic(4)*optimum) {
			t.Fatalf("trial %d: the mean cost is %g, and the optimum %g", trial, mean, optimum)
		}
	}
}

func TestRandomProxiesFollowTheAmounts(t *testing.T) {
	merge := spider.Merge{
		Spider:    &spider.Spider{Legs: []spider.Leg{{Terminal: 2}, {Terminal: 0}, {Terminal: 1}}},
		Terminals: []copygraph.Terminal{{Amount: 1}, {Amount: 3}, {Amount: 6}}, Amount: 10,
	}
	rule, shares := spider.Random(papertest.Rand(0)), [3]float64{}
	for range 10000 {
		shares[rule(merge)] += 1e-4
	}
	for leg, want := range []float64{0.6, 0.1, 0.3} {
		if math.Abs(shares[leg]-want) > 0.02 {
			t.Errorf("leg %d is the proxy in %.3f of the draws, want %g", leg, shares[leg], want)
		}
	}
}

// Step 3 of Figure 3.1: from then on, the proxy stands for the demand of the whole spider.
func TestAProxyCarriesAllThatItHasGathered(t *testing.T) {
	gathered := 0
	for trial := range 100 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 14, 8)
		terminals := papertest.Terminals(rng, g, 8)
		steps, err := spider.Connect(t.Context(), g.Clone(), root, terminals, spider.Random(rng), ignore)
		if err != nil {
			t.Fatal(err)
		}
		now := slices.Clone(terminals)
		for _, step := range steps {
			cost, members := g.Fixed[step.Center], 0.0
			for _, leg := range step.Legs {
				cost += leg.Path.Sum(g.Fixed) - g.Fixed[step.Center] + now[leg.Terminal].Amount*leg.Path.Sum(g.Length)
				if now[leg.Terminal] != terminals[leg.Terminal] {
					gathered++
				}
			}
			if want := cost / float64(len(step.Legs)); !papertest.Near(step.Density, want) {
				t.Fatalf("trial %d: a spider has density %g, but %g with the traffic that it carries", trial, step.Density, want)
			}
			g.Buy(step.Copies())
			for _, member := range step.Members {
				members += terminals[member].Amount
			}
			if step.Proxy != spider.AtRoot {
				now[step.Legs[step.Proxy].Terminal].Amount = members
			}
		}
	}
	if gathered < 100 {
		t.Errorf("only %d legs start at a proxy", gathered)
	}
}

// The estimator's inequality is so loose that any proxy keeps it, so each choice is held to its definition.
func TestTheGuidedProxyMinimisesTheEstimator(t *testing.T) {
	for trial := range 100 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 14, 8)
		terminals := papertest.Terminals(rng, g, 8)
		lengths := make([]float64, len(terminals))
		for i := range lengths {
			lengths[i] = rng.Float64()
		}
		left := len(terminals)
		rule := func(m spider.Merge) int {
			legs := m.Spider.Legs
			estimates := make([]float64, len(legs))
			for i, proxy := range legs {
				for j, leg := range legs {
					amount := m.Terminals[leg.Terminal].Amount
					estimates[i] += 4 * spider.Harmonic(left-len(legs)+1) * amount * lengths[proxy.Terminal]
					if j != i {
						estimates[i] += amount * (leg.Path.Sum(g.Length) + proxy.Path.Sum(g.Length))
					}
				}
			}
			chosen := spider.Guided(lengths)(m)
			if !papertest.Near(estimates[chosen], slices.Min(estimates)) {
				t.Fatalf("trial %d: leg %d is the proxy, with the estimates %v", trial, chosen, estimates)
			}
			return chosen
		}
		progress := func(done float64) { left = int(math.Round((1 - done) * float64(len(terminals)))) }
		if _, err := spider.Connect(t.Context(), g, root, terminals, rule, progress); err != nil {
			t.Fatal(err)
		}
	}
}
