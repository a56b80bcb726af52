package lp

import (
	"math"
	"slices"
	"testing"

	"trunkline/solver/internal/paper/copygraph"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/twocost"
)

func ignore(float64) {}

// certify holds a solution to its own certificate, and to the true optimum.
func certify(t *testing.T, trial int, s Solution, epsilon, optimum float64) {
	t.Helper()
	if !papertest.AtMost(s.Value, (1+epsilon)*s.Bound) || s.Bound > optimum+papertest.SimplexError || !papertest.AtMost(optimum, s.Value) {
		t.Fatalf("trial %d: bound %g and value %g, around an optimum of %g", trial, s.Bound, s.Value, optimum)
	}
}

func TestSingleSinkAgainstTheSimplex(t *testing.T) {
	for trial := range 60 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 5, 2)
		terminals, epsilon := papertest.Terminals(rng, g, 3), []float64{0.25, 0.01}[trial%2]
		solution, err := SingleSink(t.Context(), g, 0, terminals, epsilon, ignore)
		if err != nil {
			t.Fatal(err)
		}
		certify(t, trial, solution, epsilon, papertest.Simplex(t, g, 0, papertest.ToRoot(terminals), false))
	}
}

// A ring of n links at 1 each needs n-1 of them, but the program takes half of each.
func TestSingleSinkFindsAFractionalOptimum(t *testing.T) {
	const sites = 8
	links, free := slices.Repeat([][]twocost.Line{{{Fixed: 1}}}, sites), slices.Repeat([][]twocost.Line{{{}}}, sites)
	var ends [][2]int
	var terminals []copygraph.Terminal
	for site := range sites {
		ends = append(ends, [2]int{site, (site + 1) % sites})
		terminals = append(terminals, copygraph.Terminal{Site: site, Amount: 1})
	}
	g := copygraph.New(sites, ends, slices.Concat(links, free))
	solution, err := SingleSink(t.Context(), g, 0, terminals, 0.02, ignore)
	if err != nil {
		t.Fatal(err)
	}
	certify(t, 0, solution, 0.02, sites/2)
	for _, served := range solution.Served {
		if !papertest.Near(served.Part, 1) {
			t.Errorf("terminal %d sends %g", served.Pair, served.Part)
		}
	}
	solution, err = NewDensity(g, papertest.ToRoot(terminals[1:]), []int{0}, 0.02).Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	certify(t, 1, solution, 0.02, sites/2/(sites-1.0))
}

func TestDensityAgainstTheSimplex(t *testing.T) {
	for trial := range 40 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 4, 1)
		pairs, roots, epsilon := papertest.Pairs(rng, g, 2), []int{0, 1, 2, 3}, []float64{0.25, 0.01}[trial%2]
		if trial%3 == 0 {
			pairs, roots = papertest.ToRoot(papertest.Terminals(rng, g, 4)), roots[:1]
		}
		solution, err := NewDensity(g, pairs, roots, epsilon).Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, root := range roots {
			optimum := papertest.Simplex(t, g, root, pairs, true)
			if root == solution.Root {
				certify(t, trial, solution, epsilon, optimum)
			} else if solution.Value > (1+epsilon)*(1+epsilon)*(optimum+papertest.SimplexError) {
				t.Fatalf("trial %d: root %d has %g, but was ruled out by %g", trial, root, optimum, solution.Value)
			}
		}
		sum := 0.0
		for _, served := range solution.Served {
			sum += served.Part
		}
		if !papertest.Near(sum, 1) {
			t.Fatalf("trial %d: the parts add up to %g", trial, sum)
		}
	}
}

func TestSingleSinkBoundNeverPassesTheOptimum(t *testing.T) {
	for trial := range 300 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 6, 3)
		terminals := papertest.Terminals(rng, g, 1+rng.IntN(4))
		solution, err := SingleSink(t.Context(), g, 0, terminals, 0.05, ignore)
		if err != nil {
			t.Fatal(err)
		}
		if optimum := papertest.Optimum(g, 0, papertest.ToRoot(terminals)); !papertest.AtMost(solution.Bound, optimum) {
			t.Fatalf("trial %d: the bound %g passes the optimum %g", trial, solution.Bound, optimum)
		}
	}
}

// Proposition 4.5, in every round: the old prices must be repaired after each purchase.
func TestDensityBoundsNeverPassTheLeastDensity(t *testing.T) {
	for trial := range 150 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 5, 1)
		pairs := papertest.Pairs(rng, g, 4)
		d := NewDensity(g, pairs, []int{0, 1, 2, 3, 4}, 0.05)
		for len(d.live) > 0 {
			if _, err := d.Solve(t.Context()); err != nil {
				t.Fatal(err)
			}
			var left []copygraph.Pair
			for _, pair := range d.live {
				left = append(left, pairs[pair])
			}
			for root, bound := range d.bounds {
				if least := papertest.LeastDensity(g, root, left); !papertest.AtMost(bound, least) {
					t.Fatalf("trial %d: at root %d the bound %g passes the least density %g", trial, root, bound, least)
				}
			}
			checkFeasible(t, d.prices)
			d.search.From(rng.IntN(g.Sites), g.Fixed, 1)
			tree := d.builder.Whole(d.search, d.live[:1])
			g.Buy(tree.Copies)
			d.Remove(&tree)
		}
	}
}

func checkFeasible(t *testing.T, p *prices) {
	t.Helper()
	for c, shares := range p.shares {
		paid, lowest := 0.0, math.Inf(1)
		for _, s := range shares {
			paid, lowest = paid+s.price, min(lowest, s.price)
		}
		if lowest < 0 || p.slack[c] < 0 || !papertest.Near(paid+p.slack[c], p.g.Fixed[c]) {
			t.Fatalf("copy %d costs %g, is paid %g, and has a slack of %g", c, p.g.Fixed[c], paid, p.slack[c])
		}
	}
}
