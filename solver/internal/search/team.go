package search

import (
	"trunkline/solver/internal/idea"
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
	resumed  bool // start is the user's plan
	members  []*member
	best     *Solution
	meetings int
}

// NewTeam prepares size searchers. They go on from start, or build plans of their own if it is nil.
func NewTeam(p *Problem, size int, seed uint64, start [][]route.Flow) *Team {
	t := &Team{Problem: p, seed: seed, start: start, resumed: start != nil, members: make([]*member, size)}
	if !p.Goal.Subset() {
		t.best = p.Baseline
	}
	return t
}

// Prepare gives the members of a vast problem one start, which so many threads work out together.
func (t *Team) Prepare(threads int, turn *pace.Turn) {
	if t.start == nil && t.vast() {
		t.start = t.routeInBulk(threads, func() bool { return turn.Late(0.7) })
	}
}

// Advance lets one member take its turn. Different members may do so at once.
func (t *Team) Advance(i int, turn *pace.Turn) {
	if t.members[i] == nil {
		t.members[i] = t.recruit(i, turn)
	}
	for m := t.members[i]; len(t.routable) > 0 && !turn.Over(m.done()); {
		if phase := turn.Phase(m.cycle, m.done()); phase < 1 {
			m.anneal(phase)
		} else {
			t.nextCycle(m, turn)
		}
	}
}

func (t *Team) recruit(i int, turn *pace.Turn) *member {
	m := &member{Searcher: NewSearcher(t.Problem, t.seed, uint64(i)), reheat: 0.06}
	if t.start != nil {
		m.Load(t.start)
	} else if !t.Goal.Subset() {
		m.reshape(smoothest.without(t.Off))
	}
	m.Complete(func() bool { return turn.Late(0.5) })
	m.setUp, m.recipe = m.work(), fullRecipe(1)
	m.begin()
	const openingWork = 4e6 // about what the first cycle gets of a ten-second run
	m.cycle, m.recipe = turn.FirstCycle(m.natural()/8), fullRecipe(min(1, openingWork/float64(m.natural())))
	return m
}

func (t *Team) nextCycle(m *member, turn *pace.Turn) {
	if m.record == nil || m.best.Rank.Beats(m.record.Rank) {
		m.record = m.Best()
	}
	best, natural := m.record, m.natural()
	if t.best != nil && t.best.Rank.Beats(best.Rank) {
		best = t.best
	}
	if t.Off.Has(idea.Cycles) {
		natural = max(natural, turn.Work)
	}
	m.learn()
	// A fresh start needs a few reheats before it can be judged against the best. Late in the run, only the best is worth them.
	patience := 2
	switch {
	case turn.Progress(m.done()) > 0.7 && m.chance(0.9):
		m.line, m.stale = best, 0
	case !best.Rank.Beats(m.line.Rank):
		patience = 5
	case m.line.Rank.Cost > 1.015*best.Rank.Cost:
		patience = 1
	}
	last := m.cycle
	cycle, share := turn.NextCycle(last, m.done(), natural)
	m.cycle, m.alone, m.reheated = cycle, m.alone || !cycle.Last(), 0
	switch {
	case !m.alone:
		if m.recipe = fullRecipe(share); t.resumed { // the user wants more of the same plan, not another
			m.recipe.layout, m.recipe.smooth, m.recipe.packHeat = 0, 0.2, m.recipe.packHeat/2
		}
		m.Load(best.Flows)
	case m.stale < patience || m.cycle.Last():
		m.cycle, _ = turn.NextCycle(last, m.done(), natural/2)
		m.recipe, m.reheated = m.reheatRecipe(m.reheat), m.line.Cost
		m.Load(m.line.Flows)
	default:
		m.recipe = m.variedRecipe()
		m.startAfresh(func() bool { return turn.Late(1) })
	}
	if m.begin(); !m.cycle.Last() && (m.stale > 0 || m.reheated == 0 || m.line == best) && m.chance(0.6) {
		m.distort(m.reheated > 0)
	}
}

// Meet compares the members' plans, and returns the best so far.
func (t *Team) Meet() *Solution {
	for _, m := range t.members {
		if m.record != nil && (t.best == nil || m.record.Rank.Beats(t.best.Rank)) {
			t.best = m.record
		}
		if t.best == nil || m.best.Rank.Beats(t.best.Rank) {
			t.best = m.Best()
		}
	}
	every := 4
	if t.vast() {
		every = 25
	}
	if t.meetings++; t.meetings%every == 0 && !t.Off.Has(idea.Following) {
		t.followLeader()
	}
	return t.best
}

// followLeader gives the members that share the last cycle the plan of the one that is furthest.
func (t *Team) followLeader() {
	var leader *member
	var sharing []*member
	for _, m := range t.members {
		if m.alone || !m.cycle.Last() {
			continue
		}
		if sharing = append(sharing, m); leader != nil {
			m.reshape(leader.shape)
		}
		if leader == nil || m.guided().Beats(leader.guided()) {
			leader = m
		}
	}
	for _, m := range sharing {
		if m != leader {
			m.Load(leader.current())
		}
	}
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
