package hardware

import (
	"encoding/binary"
	"math"
	"slices"
)

// roughWork is what one schedule may take while choices are compared, in units of about ten nanoseconds.
const roughWork = 20_000

// solver answers needs for one program, and remembers its answers.
//
// An item that is the only source of a row, and is good for nothing else, leaves no
// choice: an optic, say. Those are counted first. The other items and rows are the
// core, whose needs are rounded up to what pieces can add up to, so that many needs
// share one answer.
type solver struct {
	*program
	sole      []source
	untouched []int // rows that are not in the core
	core      program
	coreItems []int
	coreRows  []int
	steps     []float64 // by core row: all that items add to it is a multiple of this, or 0
	tables    *tables   // nil if they cannot serve the core
	answers   map[string]schedule
	entries   *int // counts what is remembered

	// The question at hand, as set by pose.
	left, coreNeeds []float64
	soleCounts      []int
	soleCost        float64
	states          []state
	tabled          bool
	key             []byte
}

// source is an item and a row that it provides.
type source struct{ item, row int }

func newSolver(p *program, entries *int) *solver {
	s := &solver{program: p, answers: map[string]schedule{}, entries: entries}
	for i, it := range p.items {
		if slices.Max(it.net) > 0 {
			s.coreItems = append(s.coreItems, i)
		}
	}
	for s.takeSoleSource() {
	}
	s.orderRows()
	s.core = program{years: p.years, rows: len(s.coreRows)}
	for _, row := range s.coreRows {
		var amounts []float64
		for _, i := range s.coreItems {
			amounts = append(amounts, p.items[i].net[row])
		}
		s.steps = append(s.steps, divisor(amounts))
	}
	for _, i := range s.coreItems {
		it := item{prices: p.items[i].prices}
		for k, row := range s.coreRows {
			it.net = append(it.net, p.items[i].net[row]/max(1, s.steps[k]))
		}
		s.core.items = append(s.core.items, it)
	}
	s.tables = newTables(&s.core, entries)
	s.coreNeeds, s.soleCounts, s.states = make([]float64, p.years*s.core.rows), make([]int, p.years*len(s.sole)), make([]state, p.years)
	return s
}

// takeSoleSource moves one item out of the core, if there is one that leaves no choice.
func (s *solver) takeSoleSource() bool {
	for k, i := range s.coreItems {
		it := &s.items[i]
		provides := func(net float64) bool { return net > 0 }
		row := slices.IndexFunc(it.net, provides)
		shared := slices.ContainsFunc(s.coreItems, func(other int) bool { return other != i && s.items[other].net[row] != 0 })
		if !shared && !it.getsDearer() && !slices.ContainsFunc(it.net[row+1:], provides) {
			s.sole, s.coreItems = append(s.sole, source{i, row}), slices.Delete(s.coreItems, k, k+1)
			return true
		}
	}
	return false
}

// orderRows lists the core's rows so that, but for cycles, items take up only rows
// after those that they provide. Capacity comes as late as it can.
func (s *solver) orderRows() {
	var waiting []int
	for k := range s.rows {
		row := (k + 1) % s.rows
		if slices.ContainsFunc(s.coreItems, func(i int) bool { return s.items[i].net[row] != 0 }) {
			waiting = append(waiting, row)
		} else {
			s.untouched = append(s.untouched, row)
		}
	}
	ready := func(row int) bool {
		return !slices.ContainsFunc(s.coreItems, func(i int) bool {
			net := s.items[i].net
			return net[row] < 0 && slices.ContainsFunc(waiting, func(other int) bool { return net[other] > 0 })
		})
	}
	for len(waiting) > 0 {
		next := max(0, slices.IndexFunc(waiting, ready))
		s.coreRows = append(s.coreRows, waiting[next])
		waiting = slices.Delete(waiting, next, next+1)
	}
}

// pose sets the needs for the questions that follow. It reports false if they plainly cannot be met.
func (s *solver) pose(needs []float64) bool {
	s.left, s.soleCost = append(s.left[:0], needs...), 0
	for k, sole := range s.sole {
		it, held := &s.items[sole.item], 0.0
		for year := range s.years {
			left := s.left[year*s.rows:][:s.rows]
			count := max(0, math.Ceil(left[sole.row]/it.net[sole.row])-held)
			held += count
			s.soleCounts[k*s.years+year] = int(count)
			s.soleCost += count * it.prices[year]
			for row, net := range it.net {
				left[row] -= held * net
			}
			left[sole.row] = 0
		}
	}
	for year := range s.years {
		left := s.left[year*s.rows:][:s.rows]
		for _, row := range s.untouched {
			if left[row] > 0 {
				return false
			}
		}
		for k, row := range s.coreRows {
			need := left[row]
			if s.steps[k] > 0 {
				need = math.Ceil(need / s.steps[k])
			}
			s.coreNeeds[year*s.core.rows+k] = need
		}
	}
	s.tabled = s.tables != nil && s.tables.states(s.coreNeeds, s.states)
	return true
}

// floor quickly returns a cost that no schedule is under, and whether one reaches it.
func (s *solver) floor() (cost float64, exact bool) {
	if !s.tabled {
		return s.soleCost, false
	}
	return s.soleCost + s.tables.floor(s.states, 0, &state{}), s.years == 1
}

// solveCore returns the core's cheapest schedule that is found within an amount of work.
func (s *solver) solveCore(work int) schedule {
	s.key = binary.AppendUvarint(s.key[:0], uint64(work))
	for at, need := range s.coreNeeds {
		if s.tabled {
			s.key = binary.AppendVarint(s.key, int64(s.states[at/s.core.rows][at%s.core.rows]))
		} else {
			s.key = binary.BigEndian.AppendUint64(s.key, math.Float64bits(need))
		}
	}
	best, known := s.answers[string(s.key)]
	if known {
		return best
	}
	list := s.searchCore(onlyCheapest, work)
	best = list.best()
	s.answers[string(s.key)] = best
	*s.entries += 8 + len(best.counts)/3
	return best
}

func (s *solver) searchCore(wanted variety, work int) shortlist {
	if s.tabled {
		return s.tables.walk(s.states, wanted, work)
	}
	return s.core.branchFor(s.coreNeeds, wanted, work)
}

// cheapest returns the cheapest schedule that is found within an amount of work.
func (s *solver) cheapest(needs []float64, work int) schedule {
	if !s.pose(needs) {
		return schedule{cost: math.Inf(1), proved: true}
	}
	best := s.solveCore(min(work, roughWork))
	if !best.proved && work > roughWork {
		rough := best
		best = s.solveCore(work)
		if rough.cost < best.cost {
			best.counts, best.cost = rough.counts, rough.cost
		}
	}
	return s.withSoleSources(best)
}

// several returns cheap schedules, the cheapest first, and the work that they took.
func (s *solver) several(needs []float64, wanted variety, work int) (found []schedule, spent int) {
	if !s.pose(needs) {
		return nil, 0
	}
	marks := wanted.marks
	wanted.marks = nil
	for _, i := range s.coreItems {
		wanted.marks = append(wanted.marks, marks[i*s.years:][:s.years]...)
	}
	list := s.searchCore(wanted, work)
	for _, core := range list.found {
		found = append(found, s.withSoleSources(core))
	}
	return found, list.work
}

// withSoleSources turns a schedule of the core into one of all the items.
func (s *solver) withSoleSources(core schedule) schedule {
	if core.counts == nil {
		return core
	}
	whole := core
	whole.counts, whole.cost = make([]int, len(s.items)*s.years), core.cost+s.soleCost
	for k, sole := range s.sole {
		copy(whole.counts[sole.item*s.years:], s.soleCounts[k*s.years:][:s.years])
	}
	for k, i := range s.coreItems {
		copy(whole.counts[i*s.years:], core.counts[k*s.years:][:s.years])
	}
	return whole
}
