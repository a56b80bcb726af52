package bound

import (
	"math"
	"math/rand/v2"
	"testing"
)

// leastScore returns the least that the steps of any plan score in a cut.
func (c *cut) leastScore(plans [][]int) float64 {
	least := math.Inf(1)
	for _, steps := range plans {
		score := 0.0
		for i, subproblem := range c.links {
			score += c.scores[i].at(steps[subproblem])
		}
		least = min(least, score)
	}
	return least
}

// mixAtRandom gives each subproblem a few steps in equal shares. That is so far from any plan that many cuts are violated.
func (r *relaxation) mixAtRandom(random *rand.Rand) {
	for i := range r.subproblems {
		p, parts := &r.subproblems[i], 2+random.IntN(2)
		clear(p.mean)
		for range parts {
			p.mean[random.IntN(1+random.IntN(len(p.mean)))] += 1 / float64(parts)
		}
	}
}

func TestEveryPlanObeysEveryCut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	all, tight, clauses, halves := 0, 0, 0, 0
	check := func(c *solvedCase) {
		r := newProgram(c.prover(), fullCourse).relaxation
		plans, s := r.stepsOfPlans(t, c), newSeparator(r)
		for range 6 {
			r.mixAtRandom(random)
			cuts := s.separate(100, func() bool { return true })
			all, clauses, halves = all+len(cuts), clauses+len(s.clauses), halves+len(cuts)-len(s.clauses)-len(s.found)
			r.setCuts(append(r.cuts, cuts...))
		}
		for _, cut := range r.cuts {
			least := cut.leastScore(plans)
			if !atMost(cut.needed, least) {
				t.Fatalf("seed %d: a plan scores %v in %+v", c.seed, least, cut)
			}
			if atMost(least, cut.needed) {
				tight++
			}
		}
	}
	forSolvedCases(t, *cutCases, wholeCables, check)
	forSolvedCases(t, *cutCases, cablesAndRouters, check)
	forSolvedCases(t, 2**cutCases, anyRules, check)
	if 2*tight <= all || clauses < 100 || halves < 100 {
		t.Errorf("of %d cuts, %d touch a plan, %d are clauses and %d are halves", all, tight, clauses, halves)
	}
}
