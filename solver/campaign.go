package solver

import (
	"context"
	"time"

	"trunkline/model"
	"trunkline/solver/internal/bound"
	"trunkline/solver/internal/idea"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/search"
	"trunkline/solver/internal/steiner"
)

const (
	// workPerIteration makes an iteration about a tenth of a millisecond on one core.
	workPerIteration = 10_000
	// repeatableTeam is the number of searchers under an iteration limit, whatever the number of threads.
	repeatableTeam = 4
	// proofShare is the most that the bound takes of the effort while the search runs.
	proofShare = 0.2
	// lateProofShare is kept back for the bound where the search decides which demands it must cover.
	lateProofShare = 0.1
	turns          = 100
)

// team is a search that works in turns. Its members may take theirs at once, and then meet.
type team interface {
	Advance(member int, turn *pace.Turn)
	Meet() *search.Solution
	Finish() *search.Solution
}

// campaign is one search, with the proof of how good its plan is.
type campaign struct {
	problem       *search.Problem
	team          team
	size, threads int
	turn          pace.Turn
	lateProof     time.Duration
	best          *search.Solution
	prover        *bound.Prover
	proved        *search.Solution // serves the demands that the prover works on
}

// newCampaign prepares a search that may use this share of the run's time or iterations.
func (r *run) newCampaign(ctx context.Context, problem *search.Problem, start [][]route.Flow, share float64) *campaign {
	c := &campaign{problem: problem, size: r.Threads, threads: r.Threads}
	length := min(time.Until(r.deadline()), time.Duration(share*float64(r.deadline().Sub(r.searchStarted))))
	if problem.Goal.Subset() || !problem.Baseline.Rank.Complete() {
		c.lateProof = time.Duration(lateProofShare * float64(length))
	}
	c.turn = pace.Turn{Context: ctx, Start: time.Now(), End: time.Now().Add(length - c.lateProof)}
	if r.Iterations > 0 {
		c.size = repeatableTeam
		c.turn.Work = max(1, int64(min(share*float64(r.Iterations)*workPerIteration/repeatableTeam, 1e18)))
	}
	if tree := steiner.NewProblem(problem.Graph, problem.Baseline.Flows); tree != nil && !problem.Goal.Subset() && !problem.Off.Has(idea.Trees) {
		c.team = &treeTeam{Team: steiner.NewTeam(tree, c.size, r.Seed, start), best: problem.BestOf(start)}
	} else {
		team := search.NewTeam(problem, c.size, r.Seed, start)
		team.Prepare(r.Threads, &c.turn)
		c.team = team
	}
	return c
}

// wage runs the campaign to its end, and tells observe after each turn how it stands.
func (c *campaign) wage(observe func(done float64, best *search.Solution, bound model.Optional)) (*search.Solution, model.StopReason) {
	defer c.dropProver()
	var stopped model.StopReason
	for i := 1; stopped == ""; i++ {
		from := max(c.turn.Until, c.turn.Progress(0))
		c.turn.Until = min(1, from+1.0/turns+1e-9)
		c.takeTurns(i, from)
		c.follow(c.team.Meet())
		observe(c.turn.Until, c.best, c.bound())
		stopped = c.verdict()
	}
	c.follow(c.team.Finish())
	if stopped != model.Cancelled {
		late := pace.Turn{Context: c.turn.Context, Work: c.turn.Work, Start: c.turn.End, End: c.turn.End.Add(c.lateProof), Until: 1}
		// Whatever the time, the first and simplest bound is worth a moment.
		const moment = 2_000_000
		c.prover.Advance(func(work int64) bool {
			return c.lateProof != 0 && !late.Over(work) || c.prover.Bound() == 0 && work < moment
		})
	}
	observe(1, c.best, model.Some(c.prover.Bound()))
	return c.best, stopped
}

// takeTurns lets each member search, and the prover work in part of one member's turn or beside them.
func (c *campaign) takeTurns(number int, from float64) {
	prove := func() {
		if c.prover == nil {
			return
		}
		turn := c.turn
		turn.Until = from + (turn.Until-from)*min(1, proofShare*float64(c.size))
		c.prover.Advance(func(work int64) bool { return !turn.Over(int64(from*float64(turn.Work)) + work) })
	}
	if c.turn.Work > 0 {
		pace.Parallel(c.threads, c.size+1, func(task int) {
			if task == c.size {
				prove()
			} else {
				c.team.Advance(task, &c.turn)
			}
		})
		return
	}
	pace.Parallel(c.threads, c.size, func(member int) {
		if member == number%c.size {
			prove()
		}
		c.team.Advance(member, &c.turn)
	})
}

// follow takes a new best solution, and starts the proof again if that serves other demands.
func (c *campaign) follow(best *search.Solution) {
	if best != c.best && (c.prover == nil || !c.problem.ServesAlike(best, c.proved)) {
		c.dropProver()
		c.prover, c.proved = bound.NewProver(c.problem.Graph, best.Flows, best.Cost), best
	}
	c.best = best
	c.prover.Know(best.Cost)
}

func (c *campaign) dropProver() {
	if c.prover != nil {
		c.prover.Close()
	}
}

func (c *campaign) bound() model.Optional {
	if c.prover.Bound() == 0 {
		return model.Optional{}
	}
	return model.Some(c.prover.Bound())
}

// verdict says why the search should stop, or is blank.
func (c *campaign) verdict() model.StopReason {
	switch {
	case c.turn.Context.Err() != nil:
		return model.Cancelled
	case c.prover.Optimal() && c.best.Rank.Complete() && !c.problem.Goal.Subset():
		return model.ProvedOptimal
	case c.turn.Until < 1:
		return ""
	case c.turn.Work > 0:
		return model.IterationsUp
	default:
		return model.TimeUp
	}
}

// treeTeam presents the search for Steiner trees as a team.
type treeTeam struct {
	*steiner.Team
	best *search.Solution
}

func (t *treeTeam) Meet() *search.Solution {
	tree := t.Team.Meet()
	if rank := (search.Rank{Cost: tree.Cost, Paths: t.best.Rank.Paths}); rank.Beats(t.best.Rank) {
		t.best = &search.Solution{Flows: t.Flows(tree), Rank: rank, Cost: tree.Cost}
	}
	return t.best
}

func (t *treeTeam) Finish() *search.Solution { return t.best }
