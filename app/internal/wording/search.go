package wording

import (
	"slices"

	"trunkline/model"
	"trunkline/solver"
)

// Search follows a solver's reports, to tell whether it was still finding cheaper plans when it stopped.
type Search struct {
	bests  []best
	stage  string    // the one that found the last plan; comparisons with other rules come after it
	rounds []float64 // the share of the work that was done at each report of that stage
}

// best is a plan's cost, and the share of the work after which it was found.
type best struct {
	done, cost float64
	lacking    int // demands that are not routed or not protected
}

func bestOf(done float64, plan *model.Plan) best {
	return best{done, plan.TotalCost, len(plan.Unrouted) + len(plan.Unprotected)}
}

// Observe takes note of a report.
func (s *Search) Observe(progress solver.Progress) {
	if progress.Plan != nil {
		s.bests, s.stage = append(s.bests, bestOf(progress.Done, progress.Plan)), progress.Stage
	}
	if progress.Stage == s.stage {
		s.rounds = append(s.rounds, progress.Done)
	}
}

// Verdict says whether a search was over.
type Verdict string

// The verdicts, which continue the words "the search".
const (
	Settled   Verdict = "was no longer improving"
	Improving Verdict = "was still improving"
	TooShort  Verdict = "had too little time"
)

// Ending is how a search ended. Its zero value stands for one of which there is nothing to say.
type Ending struct {
	Verdict Verdict
	// Detail is what the search's last part gained, and what follows from that.
	Detail string
}

func (e Ending) String() string {
	if e.Verdict == "" {
		return ""
	}
	return string(e.Verdict) + ": " + e.Detail
}

// Ending judges the search by its last third. There is nothing to say of one that ended by itself, or with a proof.
func (s *Search) Ending(plan *model.Plan) Ending {
	const (
		leastGain   = 0.001
		leastRounds = 4 // fewer in a row can find nothing by chance
	)
	cutShort := plan.Stopped == model.TimeUp || plan.Stopped == model.IterationsUp || plan.Stopped == model.Cancelled
	if !cutShort || plan.Optimal() || len(s.bests) == 0 {
		return Ending{}
	}
	done := slices.Max(s.rounds)
	before, last := s.bests[0], bestOf(done, plan)
	for _, found := range s.bests {
		if found.done <= done*2/3 {
			before = found
		}
	}
	lastRounds := slices.DeleteFunc(slices.Clone(s.rounds), func(round float64) bool { return round <= done*2/3 })
	// A solver does not report every plan, so some of the gain may have come sooner.
	switch gain := before.cost - last.cost; {
	case last.lacking < before.lacking:
		return Ending{Improving, "its last third served or protected more demands, so more time may find a better plan"}
	case gain > 0 && gain >= leastGain*before.cost:
		return Ending{Improving, "its last third saved up to " + Percent(gain/before.cost) + ", so more time may find a cheaper plan"}
	case len(lastRounds) < leastRounds:
		return Ending{TooShort, "a longer one may find a cheaper plan"}
	case gain > model.Slack*before.cost:
		return Ending{Settled, "its last third saved less than " + Percent(leastGain)}
	default:
		return Ending{Settled, "its last third found nothing cheaper, though a longer search may"}
	}
}
