package bound

import (
	"math"
	"slices"
	"testing"

	"trunkline/model"
)

// score returns what the steps that a plan buys score in a cut.
func (r *relaxation) score(c *cut, plan *model.Plan) (score float64) {
	for i, link := range c.links {
		p, load := &r.subproblems[link], 0.0
		for _, usage := range plan.Links {
			if usage.Name == r.Network.Links[p.index].Name {
				load = usage.Load
			}
		}
		score += c.scores[i].at(slices.IndexFunc(p.steps, func(s step) bool { return load <= s.capacity || !math.IsInf(s.beyond, 1) }))
	}
	return score
}

func TestEveryPlanObeysEveryCut(t *testing.T) {
	rounded, tight := 0, 0
	check := func(c *solvedCase) {
		p := c.prover()
		r := newRelaxation(p.instance)
		if r == nil {
			return
		}
		v := newVolume(p, r)
		v.restart(0.1) // so far from the optimum, many cuts are violated
		cuts := newSeparator(r).separate(100, func() bool { return true })
		rounded += len(cuts)
		for i, cut := range append(cuts, r.spanningCut()) {
			least := math.Inf(1)
			for _, plan := range c.plans {
				least = min(least, r.score(&cut, plan))
			}
			if !atMost(cut.needed, least) {
				t.Fatalf("seed %d: a plan scores %v in %+v", c.seed, least, cut)
			}
			if i < len(cuts) && atMost(least, cut.needed) {
				tight++
			}
		}
	}
	forSolvedCases(t, 100, wholeCables, check)
	forSolvedCases(t, 200, anyRules, check)
	if 2*tight <= rounded {
		t.Errorf("only %d of %d rounded cuts touch a plan", tight, rounded)
	}
}
