package hardware

import (
	"math"
	"math/rand/v2"
)

// improve anneals several times, and keeps from each run the regions where it did
// better. The first runs are short, so that an early end still gains something.
func (s *search) improve() {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sweeps := range []int{12, 25, 50, 100, 200, 200, 200, 200, 200, 200} {
		if s.finished() {
			return
		}
		best := s.clone()
		s.anneal(random, sweeps)
		s.descend()
		s.keepBetter(&best)
		s.descend()
	}
}

func (s *search) anneal(random *rand.Rand, sweeps int) {
	const hot, cold = 0.1, 0.01 // as shares of what a change at a link may save
	for sweep := range sweeps {
		heat := hot * math.Pow(cold/hot, float64(sweep)/float64(sweeps))
		for k, i := range s.free {
			if k%32 == 0 && s.finished() {
				return
			}
			menu, draw := s.menus[i], random.Float64()
			scale := max(s.links[i].window, math.Abs(menu[1].guess-menu[0].guess))
			s.try(i, menu[int(draw*draw*float64(len(menu)))], heat*scale*random.ExpFloat64()+math.SmallestNonzeroFloat64)
		}
	}
}

// keepBetter goes back to other picks wherever the current ones are no cheaper. The
// links that differ fall into regions that share no site, so each is judged alone.
func (s *search) keepBetter(other *picks) {
	seenLink, seenSite := make([]bool, len(s.links)), make([]bool, len(s.sites))
	var links, sites []int
	var gather func(i int)
	gather = func(i int) {
		if seenLink[i] || s.choices[i] == other.choices[i] {
			return
		}
		seenLink[i], links = true, append(links, i)
		for _, at := range s.links[i].sites {
			if !seenSite[at] {
				seenSite[at], sites = true, append(sites, at)
				for _, next := range s.sites[at].links {
					gather(next)
				}
			}
		}
	}
	for first := range s.links {
		links, sites = links[:0], sites[:0]
		gather(first)
		change := 0.0
		for _, at := range sites {
			change += s.costs[at] - other.costs[at]
		}
		for _, i := range links {
			change += s.choices[i].price - other.choices[i].price + s.margin(i)
		}
		if change < 0 {
			continue
		}
		for _, i := range links {
			s.choices[i] = other.choices[i]
		}
		for _, at := range sites {
			s.marks[at], s.costs[at] = other.marks[at], other.costs[at]
		}
	}
}
