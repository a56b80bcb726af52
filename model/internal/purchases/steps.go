package purchases

import (
	"math"
	"sort"
	"sync"
	"sync/atomic"
)

// Steps is a staircase that is listed as far as it is asked about. It is safe
// for concurrent use, and no answer depends on earlier questions.
type Steps struct {
	listed atomic.Pointer[[]step]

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
	s.listed.Store(new([]step))
	return s
}

// upTo returns the steps as far as the one that carries a load.
func (s *Steps) upTo(load float64) []step {
	list := *s.listed.Load()
	if len(list) == 0 || !Fits(load, list[len(list)-1].upTo) {
		list = s.extend(load)
	}
	return list[:1+sort.Search(len(list)-1, func(i int) bool { return Fits(load, list[i].upTo) })]
}

func (s *Steps) extend(load float64) []step {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	list := *s.listed.Load()
	if len(list) == 0 {
		s.next = s.stepAt(1e-9 * s.most)
	}
	for len(list) == 0 || !Fits(load, list[len(list)-1].upTo) {
		if s.next.upTo >= s.most {
			list = append(list, step{s.next.price, math.Inf(1)})
			break
		}
		after := s.stepAt(s.next.upTo * (1 + leastStepShare))
		if after.price > s.next.price*(1+1e-9) {
			list = append(list, s.next)
		} else {
			after.price = s.next.price
		}
		s.next = after
	}
	s.listed.Store(&list)
	return list
}

func (s *Steps) stepAt(load float64) step {
	found := s.buy(load)
	return step{max(0, found.price), max(load, found.upTo)}
}
