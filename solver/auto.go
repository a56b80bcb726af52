package solver

import (
	"context"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
)

const (
	// workPerIteration makes an iteration about a tenth of a millisecond on one core.
	workPerIteration = 10_000
	// repeatableTeam is the number of searchers under an iteration limit, whatever the number of threads.
	repeatableTeam = 4
	// proofShare is the most that the bound takes of the effort while the search runs.
	proofShare = 0.25
)

// team is a search that works in turns. Its members may take theirs at once, and then meet.
type team interface {
	Advance(member int, turn *pace.Turn)
	Meet(progress float64)
	Best() *search.Solution
}

func (r *run) solveAuto(ctx context.Context) (*model.Plan, error) {
	var start [][]route.Flow
	if r.Start != nil {
		start = r.problem.Flows(r.problem.Instance.Routing(r.Start))
	}
	return r.improve(ctx, start)
}

// improve searches from start, or from nothing, and proves a bound meanwhile.
func (r *run) improve(ctx context.Context, start [][]route.Flow) (*model.Plan, error) {
	c := r.newCampaign(ctx, r.problem, start, 1)
	c.proving = true
	defer c.close()
	best, stopped := c.wage()
	return r.finish(best, stopped)
}

// campaign is one search with its proof.
type campaign struct {
	*run
	problem *search.Problem
	team    team
	size    int
	turn    pace.Turn
	proving bool
	prover  *bound.Prover
	proved  *search.Solution // serves the demands that the prover works on
}

// newCampaign prepares a search that may use this share of the time that is left, or of the iterations.
func (r *run) newCampaign(ctx context.Context, problem *search.Problem, start [][]route.Flow, share float64) *campaign {
	now := time.Now()
	c := &campaign{run: r, problem: problem, size: r.Threads}
	c.turn = pace.Turn{Context: ctx, Start: now, End: now.Add(time.Duration(share * float64(r.deadline().Sub(now))))}
	if r.Iterations > 0 {
		c.size = repeatableTeam
		c.turn.Work = max(1, int64(min(share*float64(r.Iterations)*workPerIteration/repeatableTeam, 1e18)))
	}
	c.team = search.NewTeam(problem, c.size, r.Seed, start)
	return c
}

func (c *campaign) close() {
	if c.prover != nil {
		c.prover.Close()
	}
}

func (c *campaign) wage() (*search.Solution, model.StopReason) {
	const turns = 100
	for i := 1; ; i++ {
		from := c.turn.Until
		c.turn.Until = min(1, max(float64(i)/turns, c.turn.Progress(0)))
		c.takeTurns(i, from)
		c.team.Meet(c.turn.Until)
		best := c.team.Best()
		if c.prover == nil || !c.problem.ServesAlike(best, c.proved) {
			c.close()
			c.prover, c.proved = bound.NewProver(c.problem.Graph, best.Flows, best.Rank.Cost), best
		}
		c.bound = model.Some(c.prover.Bound())
		c.reportBest(Progress{Stage: "Improving the plan", Done: c.turn.Until}, best)
		switch {
		case c.turn.Context.Err() != nil:
			return best, model.Cancelled
		case c.prover.Bound() >= best.Rank.Cost*(1-5e-8):
			return best, model.ProvedOptimal
		case c.turn.Until >= 1:
			return best, model.TimeUp
		}
	}
}

func (c *campaign) takeTurns(i int, from float64) {
	pace.Parallel(c.Threads, c.size, func(member int) {
		if c.prover != nil && member == i%c.size {
			turn := c.turn
			turn.Until = from + (c.turn.Until-from)*min(1, proofShare*float64(c.size))
			c.prover.Advance(c.team.Best().Rank.Cost, func(work int64) bool { return !turn.Over(int64(from*float64(turn.Work)) + work) })
		}
		c.team.Advance(member, &c.turn)
	})
}

func (r *run) solveByPaper(ctx context.Context) (*model.Plan, error) {
	limited := ctx
	if r.Iterations == 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithDeadline(ctx, r.deadline())
		defer cancel()
	}
	result, err := runPaper(limited, r.problem.Instance, r.Options, func(stage string, done float64) { r.report(Progress{Stage: stage, Done: done}) })
	if err != nil {
		return nil, err
	}
	s := search.NewSearcher(r.problem, r.Seed, 0)
	s.Load(r.problem.Flows(result.Routing))
	if !r.ServeBest || result.Unfinished {
		s.Complete(func() bool { return false })
	}
	var plan *model.Plan
	if r.Polish {
		plan, err = r.improve(ctx, s.Best().Flows)
	} else {
		plan, err = r.finish(s.Best(), model.Completed)
	}
	if err == nil {
		plan.Structures, plan.Notes = result.Structures, result.Notes
	}
	return plan, err
}
