package wording

import (
	"trunkline/model"
	"trunkline/solver"
)

// Search follows a solver's reports, to tell whether it was still finding cheaper plans when it stopped.
type Search struct {
	bests []best
	stage string // the one that found the last plan; comparisons with other rules come after it
	done  float64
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
		s.done = max(s.done, progress.Done)
	}
}

// Ending is how a search ended. Its zero value stands for one of which there is nothing to say.
type Ending struct {
	Improving bool
	// Detail is what the search's last part gained, and what follows from that.
	Detail string
}

// String continues the words "the search".
func (e Ending) String() string {
	switch {
	case e.Detail == "":
		return ""
	case e.Improving:
		return "was still improving: " + e.Detail
	default:
		return "was no longer improving: " + e.Detail
	}
}

// Ending judges the search by its last third. There is nothing to say of one that ended by itself, or with a proof.
func (s *Search) Ending(plan *model.Plan) Ending {
	const leastGain = 0.001
	cutShort := plan.Stopped == model.TimeUp || plan.Stopped == model.IterationsUp || plan.Stopped == model.Cancelled
	if !cutShort || plan.Optimal() || len(s.bests) == 0 {
		return Ending{}
	}
	before, last := s.bests[0], bestOf(s.done, plan)
	for _, found := range s.bests {
		if found.done <= s.done*2/3 {
			before = found
		}
	}
	switch gain := before.cost - last.cost; {
	case s.done == 0:
		return Ending{true, "it had hardly begun, so more time may find a cheaper plan"}
	case last.lacking < before.lacking:
		return Ending{true, "its last third served or protected more demands, so more time may find a better plan"}
	case gain > 0 && gain >= leastGain*before.cost:
		return Ending{true, "its last third saved " + Percent(gain/before.cost) + ", so more time may find a cheaper plan"}
	case gain > model.Slack*before.cost:
		return Ending{Detail: "its last third saved less than " + Percent(leastGain)}
	default:
		return Ending{Detail: "its last third found nothing cheaper, though a longer search may"}
	}
}
