package solver

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// boundOverYears spends a share of the run on a bound for a plan with years or parts: the sum of those of its
// relaxed instances. For each, known returns what to prove on, with flows for the demands that count.
func (r *run) boundOverYears(ctx context.Context, plan *model.Plan, share float64, known func(relaxed *model.Instance) (*graph.Graph, [][]route.Flow)) model.Optional {
	tally, err := r.instance.Tally(plan)
	if err != nil || plan.TotalCost == 0 {
		return model.Some(0)
	}
	instances, credit := tally.Relaxed()
	slices.Reverse(instances) // the last year weighs most, so it must not find the time spent
	bounds, turns := make([]float64, len(instances)), (len(instances)+r.Threads-1)/r.Threads
	if r.Iterations > 0 {
		turns = 1
	}
	pace.Parallel(r.Threads, len(instances), func(i int) {
		round := r.roundFor(ctx, share/float64(turns), len(instances))
		g, flows := known(instances[i])
		prover := bound.NewProver(g, flows, evaluate(ctx, g, flows).Totals().Cost)
		defer prover.Close()
		prover.Expect(round.Allowance())
		prover.Advance(func(work int64) bool { return !round.Over(work) || prover.Bound() == 0 && work < tuning.FirstBoundWork })
		bounds[i] = prover.Bound()
	})
	sum := -credit
	for _, b := range bounds {
		sum += b
	}
	const rounding = 1e-12 // the credit may cancel nearly all
	return model.Some(max(0, sum-rounding*credit))
}

// boundOfPaths is for the demands that a plan serves and protects. The flows are the plan's, in the simplified amounts.
func (r *run) boundOfPaths(ctx context.Context, plan *model.Plan, simple [][]route.Flow, share float64) model.Optional {
	return r.boundOverYears(ctx, plan, share, func(relaxed *model.Instance) (*graph.Graph, [][]route.Flow) {
		flows := make([][]route.Flow, len(simple))
		for d := range flows {
			for i := 0; i < len(simple[d]) && relaxed.Requests[d].Amount > 0; i++ {
				flow := simple[d][i]
				flow.Amount *= relaxed.Requests[d].Amount / r.simple.Requests[d].Amount
				flows[d] = append(flows[d], flow)
			}
		}
		return graph.New(relaxed), flows
	})
}
