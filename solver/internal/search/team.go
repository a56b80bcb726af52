package search

import (
	"math"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

// Team is several searchers that anneal side by side, and meet between turns.
type Team struct {
	*Problem
	seed    uint64
	start   [][]route.Flow
	members []*member
	best    *Solution
}

type member struct {
	*Searcher
	idle  int64 // work that does not count towards progress
	unit  float64
	stage int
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
	m := t.members[i]
	if m == nil {
		m = &member{Searcher: NewSearcher(t.Problem, t.seed, uint64(i)), stage: -1}
		t.members[i] = m
		if t.start != nil {
			m.Load(t.start)
		}
		m.Complete(func() bool { return turn.Late(0.4) })
		used := 1e-9
		for i := range m.elements {
			if m.elements[i].cost > 0 {
				used++
			}
		}
		m.idle, m.unit = m.work(), m.cost/used
	}
	for len(t.routable) > 0 && !turn.Over(m.work()-m.idle) {
		f := turn.Progress(m.work() - m.idle)
		if stage := int(f * 100); stage != m.stage {
			m.stage = stage
			m.reshape(K.W0 * math.Pow(K.W1/K.W0, f/K.WEnd) * float64(1-int(f/K.WEnd)))
		}
		temperature := m.unit * K.T0 * math.Pow(K.T1/K.T0, f)
		for until := m.work() + 20000; m.work() < until; {
			m.Step(temperature, max(0, 1-f/0.4))
		}
	}
}

// Meet compares the members' plans.
func (t *Team) Meet(float64) {
	for _, m := range t.members {
		if t.best == nil || m.best.Rank.Beats(t.best.Rank) {
			t.best = m.Best()
		}
	}
}

// Best returns the best solution as of the last meeting.
func (t *Team) Best() *Solution { return t.best }
