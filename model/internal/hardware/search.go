package hardware

import (
	"math"
	"slices"
)

// lackPrice is the cost of a site for each unit of [program.lack]. It outweighs any
// money, and as a power of two its multiples cancel exactly.
const lackPrice = 0x1p300

// picks is a choice for every link, and what the sites then cost.
type picks struct {
	choices []*choice // by link
	marks   []uint64  // by site: its own number, and the sum of its links' marks
	costs   []float64 // by site
}

func (p *picks) clone() picks {
	return picks{slices.Clone(p.choices), slices.Clone(p.marks), slices.Clone(p.costs)}
}

// estimate is a site's cost, or a number that it is not under.
type estimate struct {
	cost  float64
	exact bool
}

// search picks a choice from each link's menu.
type search struct {
	*memo
	picks
	menus    [][]*choice // by link
	free     []int       // the links with more than one choice
	own      [][]float64 // by site: its needs without those of its links
	known    map[uint64]estimate
	scratch  []float64
	work     int64
	finished func() bool
}

// siteNeeds returns a site's needs under the current picks, valid until the next call.
func (s *search) siteNeeds(at int) []float64 {
	s.scratch = append(s.scratch[:0], s.own[at]...)
	for _, i := range s.sites[at].links {
		s.choices[i].addTo(s.scratch, s.links[i], 1)
	}
	return s.scratch
}

// estimate prices a site for its needs. Unless asked for the exact cost, it may give a floor.
func (m *memo) estimate(at *site, needs []float64, exact bool) (e estimate, work int) {
	solver := m.siteSolver(at)
	e, work = estimate{math.Inf(1), true}, 10+len(needs)
	if solver.pose(needs) {
		e.cost, e.exact = solver.floor()
	}
	if exact && !e.exact && !math.IsInf(e.cost, 1) {
		core := solver.solveCore(roughWork)
		e, work = estimate{solver.soleCost + core.cost, true}, work+core.work
	}
	if math.IsInf(e.cost, 1) {
		lack, spent := at.program.lack(at.lastYear(needs))
		return estimate{lack * lackPrice, true}, work + spent
	}
	e.cost *= at.factor
	return e, work
}

// siteCost prices a site under the current picks, whose mark there is given.
func (s *search) siteCost(at int, mark uint64, exact bool) float64 {
	const leastRoom, roomPerLink = 500_000, 300
	e, known := s.known[mark]
	s.work += 3
	if known && (e.exact || !exact) {
		return e.cost
	}
	e, work := s.estimate(s.sites[at], s.siteNeeds(at), exact)
	if len(s.known) > leastRoom+roomPerLink*len(s.links) {
		clear(s.known)
	}
	s.known[mark] = e
	s.work += int64(work + 2*len(s.sites[at].links))
	return e.cost
}

// begin starts from a choice for each link.
func (s *search) begin(choices []*choice) {
	s.picks = picks{choices, make([]uint64, len(s.sites)), make([]float64, len(s.sites))}
	for at, site := range s.sites {
		s.marks[at] = scramble(-1 - at)
		for _, i := range site.links {
			s.marks[at] += choices[i].mark
		}
		s.costs[at] = s.siteCost(at, s.marks[at], true)
	}
}

// try gives a link another choice if that changes the total by less than a limit.
func (s *search) try(i int, c *choice, limit float64) {
	old, sites := s.choices[i], s.links[i].sites
	if c == old {
		return
	}
	s.choices[i] = c
	var costs [2]float64
	// Floors come first, as they are quick and turn most changes down.
	for step := range len(sites) + 1 {
		change := 0.0
		for k, at := range sites {
			if step == 0 || step == k+1 {
				costs[k] = s.siteCost(at, s.marks[at]-old.mark+c.mark, step > 0)
			}
			change += costs[k] - s.costs[at]
		}
		change += c.price - old.price
		if change >= limit {
			s.choices[i] = old
			return
		}
	}
	for k, at := range sites {
		s.marks[at] += c.mark - old.mark
		s.costs[at] = costs[k]
	}
}

// margin returns the change at a link that is no more than rounding.
func (s *search) margin(i int) float64 {
	sum := s.choices[i].price
	for _, at := range s.links[i].sites {
		if s.costs[at] < lackPrice {
			sum += s.costs[at]
		}
	}
	return 4*rounding*sum + math.SmallestNonzeroFloat64
}

// descend changes one link at a time until no change saves money.
func (s *search) descend() {
	settled := make([]bool, len(s.links))
	for changed := true; changed; {
		changed = false
		for _, i := range s.free {
			if settled[i] {
				continue
			}
			if s.finished() {
				return
			}
			before := s.choices[i]
			for _, c := range s.menus[i] {
				s.try(i, c, -s.margin(i))
			}
			if s.choices[i] != before {
				changed = true
				for _, at := range s.links[i].sites {
					for _, other := range s.sites[at].links {
						settled[other] = false
					}
				}
			}
			settled[i] = true
		}
	}
}

// lacking returns a site whose needs are not met, or -1.
func (s *search) lacking() int {
	return slices.IndexFunc(s.costs, func(cost float64) bool { return cost >= lackPrice })
}
