package graph

import (
	"math"
	"math/rand/v2"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

func TestLimitedMatchesEveryPath(t *testing.T) {
	graphtest.Trials(600, func(seed int, random *rand.Rand) {
		g, weight := weighted(t, random, 9, 9)
		if seed%2 == 0 {
			// Many short hops are lighter than a long one, so limits on hops bind.
			weight = func(arc int32) float64 { return math.Pow(float64(g.Head[arc]-g.Tail(arc)), 2) }
		}
		finder := NewFinder(g)
		for range 4 {
			from, to := random.Int32N(g.Sites), random.Int32N(2) // few targets, so that their bounds are reused
			limits := Limits{Hops: 1 + random.IntN(5), Km: float64(5 + random.IntN(20))}
			switch random.IntN(3) {
			case 0:
				limits.Hops = math.MaxInt
			case 1:
				limits.Km = math.Inf(1)
			}
			allowed := func(path []int32) bool { return len(path) <= limits.Hops && sum(path, g.Km) <= limits.Km }
			want := math.Inf(1)
			for _, path := range everyPath(g, from, to) {
				if allowed(path) {
					want = min(want, sum(path, weight))
				}
			}
			path, ok := finder.Limited(from, to, weight, limits)
			if !limits.Any() || ok == math.IsInf(want, 1) || ok && (!isPath(g, path, from, to) || !allowed(path) || sum(path, weight) != want) {
				t.Fatalf("seed %d: within %+v it gives %v, %v, and the lightest weighs %g", seed, limits, path, ok, want)
			}
		}
	})
}

// Each stage of a chain has a long link that is light and a short one that is heavy,
// by powers of two. No label then dominates another, and there are too many to settle.
func TestLimitedStillFindsAPathAmongTooManyLabels(t *testing.T) {
	const stages = 18
	n := graphtest.Mesh(rand.New(rand.NewPCG(1, 1)), stages+1, 0)
	n.Links = nil
	for stage := range stages {
		for _, km := range []float64{1 + math.Exp2(float64(stage)), 1} {
			n.Links = append(n.Links, model.Link{From: n.Sites[stage].Name, To: n.Sites[stage+1].Name, Length: model.Some(km), Pricing: graphtest.Free})
		}
	}
	n.NameUnnamed()
	graphtest.AddDemand(n, 0, stages, 1)
	g := New(graphtest.Compile(t, n))
	weight := func(arc int32) float64 {
		if arc>>1 == 1 {
			return math.Inf(1)
		}
		return float64(arc>>1&1) * math.Exp2(float64(arc>>2))
	}
	limits := Limits{Hops: math.MaxInt, Km: math.Exp2(stages - 1)}
	finder := NewFinder(g)
	if _, _, finished := finder.labelSearch(0, stages, weight, limits, mostLabels); finished {
		t.Fatal("the case has too few labels")
	}
	path, ok := finder.Limited(0, stages, weight, limits)
	if !ok || !isPath(g, path, 0, stages) || !g.Within(path, limits) || math.IsInf(sum(path, weight), 1) {
		t.Errorf("got %v, %v", path, ok)
	}
}
