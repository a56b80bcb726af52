package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
	"trunkline/solver/internal/graph/graphtest"
)

// stepsOf returns the step that a plan takes in each subproblem, or -1 if it is not listed.
func (r *relaxation) stepsOf(plan *model.Plan) (steps []int) {
	for i := range r.subproblems {
		p, load := &r.subproblems[i], 0.0
		var usages []model.Usage
		var name string
		if p.index < r.Links {
			usages, name = plan.Links, r.Network.Links[p.index].Name
		} else {
			usages, name = plan.Sites, r.Network.Sites[p.index-r.Links].Name
		}
		for _, usage := range usages {
			if usage.Name == name {
				load = max(usage.Load, p.PeakWeight()*usage.Peak())
			}
		}
		steps = append(steps, slices.IndexFunc(p.steps, func(s step) bool { return load <= s.most() }))
	}
	return steps
}

func (r *relaxation) stepsOfPlans(t *testing.T, c *solvedCase) (plans [][]int) {
	t.Helper()
	for _, plan := range c.plans {
		steps := r.stepsOf(plan)
		if slices.Contains(steps, -1) {
			t.Fatalf("seed %d: a plan takes a step that is not listed", c.seed)
		}
		plans = append(plans, steps)
	}
	return plans
}

// everyCut returns all that a boundary gives as it stands.
func everyCut(b *boundary, r *relaxation) (cuts []cut) {
	b.measure()
	for _, module := range []float64{math.Inf(1), 1, 2.5, 2.8, 4, 6, 11} {
		for target := range targets {
			for _, failure := range append([]int32{anyFailure}, b.failures...) {
				if c, ok := b.cut(r, form{module * capacityMargin, target, failure}); ok {
					cuts = append(cuts, c)
				}
			}
		}
	}
	return cuts
}

// The partition is reached by many moves, so this also tests its running sums.
func TestEveryPlanObeysEveryFailureCut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	all, tight := 0, 0
	check := func(c *solvedCase) {
		r := newProgram(c.prover(), fullCourse).relaxation
		plans := r.stepsOfPlans(t, c)
		b := newBoundary(r)
		for range 25 {
			site, to := random.Int32N(r.Sites), side(random.IntN(3))
			if to == between && b.members[r.Links+site].subproblem == nil {
				continue
			}
			b.move(site, to)
			for _, cut := range everyCut(b, r) {
				least := cut.leastScore(plans)
				if least < cut.needed*(1-1e-12) {
					t.Fatalf("seed %d: with sides %v, a plan scores %v in %+v", c.seed, b.sides, least, cut)
				}
				all++
				if atMost(least, cut.needed) {
					tight++
				}
			}
		}
	}
	forSolvedCases(t, *sharedCases/2, sharedCables, check)
	forSolvedCases(t, *sharedCases/2, graphtest.SharedNetwork, check)
	forSolvedCases(t, *sharedCases/4, sharedAtAnyScale, check)
	if 2*tight <= all {
		t.Errorf("only %d of %d cuts touch a plan", tight, all)
	}
}
