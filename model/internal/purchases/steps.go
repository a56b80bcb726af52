package purchases

import (
	"math"
	"sync"
	"sync/atomic"

	"trunkline/model/internal/loads"
)

// Steps is a staircase that is listed as far as it is asked about. It is safe
// for concurrent use, and no answer depends on earlier questions.
type Steps struct {
	listed atomic.Pointer[stepList]

	mutex sync.Mutex
	next  step // the one after those listed, which may yet grow
	most  float64
	// buy returns the step for a load. Its prices need not rise with the load.
	buy func(load float64) step
}

// step is a price, and the greatest load that it carries.
type step struct{ price, upTo float64 }

// leastStepShare is the least share of its load that a step spans, which keeps lists short.
const leastStepShare = 0.004

// newSteps takes the most load that matters. The last step goes on from there for ever.
func newSteps(most float64, buy func(load float64) step) *Steps {
	s := &Steps{most: most, buy: buy}
	s.listed.Store(&stepList{})
	return s
}

// stepList only ever grows at its end, so earlier copies stay true.
type stepList struct {
	steps []step
	// starts has, for each bucket of loads from that of the first step's end, a step at or below those that carry them.
	starts []int32
}

// bucket numbers loads by their leading bits, 32 to each doubling.
func bucket(load float64) int { return int(math.Float64bits(load) >> 47) }

func (l *stepList) add(s step) {
	l.steps = append(l.steps, s)
	for !math.IsInf(s.upTo, 1) && len(l.starts) <= bucket(s.upTo)-bucket(l.steps[0].upTo) {
		l.starts = append(l.starts, int32(len(l.steps)-1))
	}
}

func (l *stepList) reaches(load float64) bool {
	return len(l.steps) > 0 && Fits(load, l.steps[len(l.steps)-1].upTo)
}

// upTo returns the steps as far as the one that carries a load.
func (s *Steps) upTo(load float64) []step {
	list := s.listed.Load()
	if !list.reaches(load) {
		list = s.extend(load)
	}
	at := 0
	if b := min(bucket(load*(1-loads.Slack))-bucket(list.steps[0].upTo), len(list.starts)-1); b > 0 && load > 0 {
		at = int(list.starts[b])
	}
	for !Fits(load, list.steps[at].upTo) {
		at++
	}
	return list.steps[:at+1]
}

func (s *Steps) extend(load float64) *stepList {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	list := *s.listed.Load()
	if len(list.steps) == 0 {
		s.next = s.stepAt(1e-9 * s.most)
	}
	for !list.reaches(load) {
		if s.next.upTo >= s.most {
			list.add(step{s.next.price, math.Inf(1)})
			break
		}
		after := s.stepAt(s.next.upTo * (1 + leastStepShare))
		if after.price > s.next.price*(1+1e-9) {
			list.add(s.next)
		} else {
			after.price = s.next.price
		}
		s.next = after
	}
	s.listed.Store(&list)
	return &list
}

func (s *Steps) stepAt(load float64) step {
	found := s.buy(load)
	return step{max(0, found.price), max(load, found.upTo)}
}
