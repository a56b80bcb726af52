package search

import (
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// Team is several searchers that anneal side by side, and meet between turns. On
// a small network each runs many cycles, from scratch or from the team's best. On a
// large one there is time for one, and those that fall behind copy the leader.
type Team struct {
	*Problem
	seed     uint64
	start    [][]route.Flow
	members  []*member
	best     *Solution
	meetings int
}

type member struct {
	*Searcher
	record    *Solution // the best of its finished cycles
	setUp     int64     // the work before its first cycle, which is not counted
	cycle     pace.Cycle
	recipe    recipe
	stage     int
	linksUsed int
	units units
	moves, cycles int
	alone     bool    // its cycle is its own, and not the one that all share
	strict    bool    // it no longer gives up service for the chance of more
}

// NewTeam prepares size searchers. They go on from start, or build plans of their own if it is nil.
func NewTeam(p *Problem, size int, seed uint64, start [][]route.Flow) *Team {
	t := &Team{Problem: p, seed: seed, start: start, members: make([]*member, size)}
	if !p.Goal.Subset() {
		t.best = p.Baseline
	}
	return t
}

// Advance lets one member take its turn. Different members may do so at once.
func (t *Team) Advance(i int, turn *pace.Turn) {
	if t.members[i] == nil {
		t.members[i] = t.recruit(i, turn)
	}
	const stages, batch = 100, 10_000
	for m := t.members[i]; len(t.routable) > 0 && !turn.Over(m.done()); {
		phase := turn.Phase(m.cycle, m.done())
		if phase >= 1 {
			t.nextCycle(m, turn)
			continue
		}
		temperature, shape := m.recipe.at(phase, m.units, t.Off)
		if stage := int(phase * stages); stage != m.stage {
			m.stage = stage
			m.reshape(shape)
		}
		leniency := max(0, 1-phase/0.4)
		if leniency == 0 && !m.strict {
			if m.strict = true; m.best.Rank.compareService(m.rank()) < 0 {
				m.Load(m.Best().Flows)
			}
		}
		for until := m.work() + min(batch, m.natural()/stages); m.work() < until; {
			m.step(temperature, leniency)
			if m.moves++; m.moves >= int(K.Every*float64(m.linksUsed)) && shape.smooth < K.PressBelow && K.Press > 0 {
				m.moves = 0
				m.press(K.Press)
			}
		}
	}
}

func (m *member) done() int64 { return m.work() - m.setUp }

func (t *Team) recruit(i int, turn *pace.Turn) *member {
	m := &member{Searcher: NewSearcher(t.Problem, t.seed, uint64(i)), stage: -1}
	hurry := func() bool { return turn.Late(0.5) }
	if t.start != nil {
		m.Load(t.start)
	}
	if !t.Goal.Subset() && t.start == nil {
		m.reshape(shape{width: 1, smooth: 1})
	}
	m.Complete(hurry)
	m.setUp = m.work()
	m.measure()
	m.cycle, m.recipe = turn.FirstCycle(m.natural()/8), fullRecipe(min(1, K.Open/float64(m.natural())))
	return m
}

// measure finds the scale of costs and the size of the layout.
func (m *member) measure() {
	used := 0.0
	m.linksUsed, m.units = 0, units{}
	for i := range m.elements {
		e := &m.elements[i]
		if i < int(m.Links) && e.paths > 0 {
			m.linksUsed++
		}
		if e.cost > 0 {
			used++
			m.units.layout += e.fixed + min(e.price, e.trend.start[2]/K.Phi)
			m.units.pack += e.price - e.below
		}
	}
	// Where nothing comes in steps, only fixed costs make the landscape rough.
	m.units.layout = max(m.units.layout, 1e-4*m.cost) / max(1, used)
	m.units.pack = max(m.units.pack/max(1, used), m.units.layout/4)
}

// natural is the work after which a longer cycle gains less than another one would.
func (m *member) natural() int64 {
	size := int64(m.linksUsed + 1)
	return int64(K.Natural) * size * size * min(size, 40) / 40
}

func (t *Team) nextCycle(m *member, turn *pace.Turn) {
	if m.record == nil || m.best.Rank.Beats(m.record.Rank) {
		m.record = m.Best()
	}
	best := m.record
	if t.best != nil && t.best.Rank.Beats(best.Rank) {
		best = t.best
	}
	var share float64
	m.thaw(0)
	m.measure()
	if m.cycles > 1 && turn.Progress(m.done()) > K.LocalFrom && m.linksUsed > 2*int(K.Local) && m.chance(K.LocalP) {
		m.Load(best.Flows)
		m.measure()
		m.linksUsed = m.thaw(int(K.Local))
		m.cycle, _ = turn.NextCycle(m.cycle, m.done(), int64(K.LocalLen*float64(m.natural())))
		m.stage, m.strict, m.alone = -1, false, true
		for i := range m.elements {
			m.elements[i].patience = 1
		}
		m.recipe = m.variedRecipe(m.chance(K.LocalReheat))
		return
	}
	m.cycles++
	m.cycle, share = turn.NextCycle(m.cycle, m.done(), m.natural())
	m.stage, m.strict = -1, false
	for i := range m.elements {
		m.elements[i].patience = 1
	}
	progress := turn.Progress(m.done())
	if m.alone = m.alone || !m.cycle.Last(); !m.alone {
		m.recipe = fullRecipe(share)
		if t.start != nil { // the user wants more of the same plan, not another
			m.recipe.layout, m.recipe.smooth, m.recipe.packHeat = 0, 0.2, m.recipe.packHeat/2
		}
		m.Load(best.Flows)
		m.measure()
		return
	}
	reheat := m.chance(K.Reheat0 + (K.Reheat1-K.Reheat0)*progress)
	if m.recipe = m.variedRecipe(reheat); reheat {
		m.Load(best.Flows)
	} else {
		m.startAfresh(func() bool { return turn.Late(1) })
	}
	m.measure()
}

// Meet compares the members' plans, and returns the best so far.
func (t *Team) Meet() *Solution {
	leader := t.members[0]
	for _, m := range t.members {
		for _, solution := range []*Solution{m.record, &m.best} {
			if solution != nil && (t.best == nil || solution.Rank.Beats(t.best.Rank)) {
				if t.best = solution; solution == &m.best {
					t.best = m.Best()
				}
			}
		}
		if m.reshape(leader.shape); m.guided().Beats(leader.guided()) {
			leader = m
		}
		m.stage = -1
	}
	if t.meetings++; t.meetings%int(K.Meet) != 0 || t.Off&Following != 0 {
		return t.best
	}
	for _, m := range t.members {
		if m != leader && !m.alone && !leader.alone && m.cycle.Last() {
			m.Load(leader.current())
		}
	}
	return t.best
}

// guided ranks the current solution by its guide cost.
func (s *Searcher) guided() Rank { return s.service.rank(s.Goal, s.guide) }

// current returns a copy of the current flows.
func (s *Searcher) current() [][]route.Flow {
	flows := make([][]route.Flow, len(s.flows))
	for d := range flows {
		flows[d] = cloneFlows(nil, s.flows[d])
	}
	return flows
}

// Finish returns the best solution, with all served that still fits and no path that saves nothing.
func (t *Team) Finish() *Solution {
	if s := t.members[0].Searcher; t.Settings.Split || !t.best.Rank.Complete() {
		s.reshape(sharp)
		s.Load(t.best.Flows)
		s.unsplit()
		s.Complete(func() bool { return false })
		t.best = s.Best()
	}
	return t.best
}
