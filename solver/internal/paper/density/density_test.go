package density

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"trunkline/solver/internal/paper/lp"
	"trunkline/solver/internal/paper/papertest"
	"trunkline/solver/internal/paper/spider"
)

const epsilon = 0.1

func TestEveryPairGetsOneJunctionTree(t *testing.T) {
	for trial := range 100 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 12, 8)
		pairs := papertest.Pairs(rng, g, 15)
		finder := NewFinder(g, pairs, rng.Perm(g.Sites), epsilon, spider.Guided)
		papertest.CheckCover(t, g, pairs, finder)
	}
}

// Theorem 4.6 and Corollary 4.7 allow a factor of 8·p·H(h)·(1+ε)², with p buckets, which is
// over 100 here. A fault would hide behind that, so the test asks for what the code achieves.
func TestTheDensityIsNearTheLeast(t *testing.T) {
	for trial := range 200 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 5, 1)
		pairs, roots := papertest.Pairs(rng, g, 3), []int{0, 1, 2, 3, 4}
		if trial%2 == 0 {
			pairs, roots = papertest.ToRoot(papertest.Terminals(rng, g, 6)), roots[:1]
		}
		least := math.Inf(1)
		for _, root := range roots {
			least = min(least, papertest.LeastDensity(g, root, pairs))
		}
		tree, err := NewFinder(g, pairs, roots, epsilon, spider.Guided).Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if !papertest.AtMost(least, tree.Density()) || !papertest.AtMost(tree.Density(), 1.5*least) {
			t.Fatalf("trial %d: the density is %g, and the least %g", trial, tree.Density(), least)
		}
	}
}

// Spiders must be able to connect any bucket, even where a whole solution makes them needless.
func TestABucketIsConnectedWithinTheSpidersRatio(t *testing.T) {
	for trial := range 100 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 12, 8)
		pairs := papertest.Pairs(rng, g, 10)
		finder := NewFinder(g, pairs, []int{0}, epsilon, spider.Guided)
		solution, err := finder.program.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, bucket := range buckets(solution.Served, len(pairs)) {
			if len(bucket) == 0 {
				continue
			}
			tree, err := finder.connect(t.Context(), 0, bucket)
			if err != nil {
				t.Fatal(err)
			}
			papertest.CheckTree(t, g, pairs, &tree)
			// Divided by the bucket's least part, the solution routes all of the bucket.
			least := math.Inf(1)
			for _, served := range bucket {
				least = min(least, served.Part)
			}
			size := len(bucket)
			if most := 4 * spider.Harmonic(2*size) * solution.Value / least / float64(size); !papertest.AtMost(tree.Density(), most) {
				t.Fatalf("trial %d: the density is %g, above %g", trial, tree.Density(), most)
			}
		}
	}
}

func TestBucketsHalve(t *testing.T) {
	var served []lp.Served
	for pair, part := range []float64{0.4, 0.21, 0.2, 0.11, 0.1, 0.0001} {
		served = append(served, lp.Served{Pair: pair, Part: part})
	}
	var sizes []int
	for _, bucket := range buckets(served, len(served)) {
		sizes = append(sizes, len(bucket))
	}
	if want := []int{2, 2, 1, 0, 0, 0, 0}; !slices.Equal(sizes, want) {
		t.Errorf("the buckets hold %v pairs, want %v", sizes, want)
	}
}

// A second finder solves the same program, to show what the first should have rounded.
func TestEachBucketIsRoundedWithTheProgramsLengths(t *testing.T) {
	several := 0
	for trial := range 12 {
		rng := papertest.Rand(trial)
		g := papertest.Graph(rng, 12, 12)
		for c := range g.Fixed {
			g.Fixed[c], g.Length[c] = 10+rng.Float64(), g.Length[c]/50 // near ties make solutions fractional
		}
		pairs := papertest.Pairs(rng, g, 10)
		var got, want [][]float64
		tree, err := NewFinder(g, pairs, []int{0}, epsilon, func(lengths []float64) spider.ProxyRule {
			got = append(got, lengths)
			return spider.Guided(lengths)
		}).Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		second := NewFinder(g, pairs, []int{0}, epsilon, spider.Guided)
		solution, err := second.program.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		least := solution.Tree.Density()
		for _, bucket := range buckets(solution.Served, len(pairs)) {
			var lengths []float64
			for _, served := range bucket {
				lengths = append(lengths, served.Lengths[:]...)
			}
			if lengths != nil {
				want = append(want, lengths)
			}
			rounded, err := second.connect(t.Context(), 0, bucket)
			if err != nil {
				t.Fatal(err)
			}
			least = min(least, rounded.Density())
		}
		if !reflect.DeepEqual(got, want) || tree.Density() != least {
			t.Fatalf("trial %d: it rounds %v to a density of %g, want %v and %g", trial, got, tree.Density(), want, least)
		}
		if len(want) > 1 {
			several++
		}
	}
	if several == 0 {
		t.Error("no solution fills several buckets")
	}
}
