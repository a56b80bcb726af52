package steiner

import (
	"math"
	"slices"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
)

const (
	hottest = 0.3 // the first temperature of a cycle, as a share of the price of a short key path
	cooling = 0.1 // the last, as a share of the first
)

// Team is several searchers that anneal side by side, and meet between turns.
type Team struct {
	*Problem
	seed    uint64
	members []*member
	best    Tree
}

type member struct {
	*searcher
	record Tree
	setUp  int64 // the work before its first cycle, which is not counted
	cycle  pace.Cycle
	heat   float64
}

// NewTeam prepares size searchers. They go on from start if it is a tree that serves every demand.
func NewTeam(p *Problem, size int, seed uint64, start [][]route.Flow) *Team {
	t := &Team{Problem: p, seed: seed, members: make([]*member, size), best: Tree{Cost: math.Inf(1)}}
	if start == nil || slices.ContainsFunc(p.demands, func(d int32) bool { return len(start[d]) != 1 }) {
		return t
	}
	s := newSearcher(p, seed, 0)
	for _, d := range p.demands {
		for _, arc := range start[d][0].Arcs {
			if !s.bought[arc>>1] {
				s.toggle(arc >> 1)
				t.best.Links = append(t.best.Links, arc>>1)
			}
		}
	}
	if sites := len(slices.DeleteFunc(slices.Clone(s.degree), func(d int32) bool { return d == 0 })); sites == len(t.best.Links)+1 {
		s.load(t.best)
		t.best.Cost = s.cost
	}
	return t
}

// Advance lets one member take its round. Different members may do so at once.
func (t *Team) Advance(i int, round *pace.Round) {
	if t.members[i] == nil {
		m := &member{searcher: newSearcher(t.Problem, t.seed, uint64(i))}
		m.restart()
		m.record, m.setUp, m.cycle, m.heat = m.best, m.work, round.FirstCycle(t.natural()), hottest/4*m.unit()
		t.members[i] = m
	}
	m := t.members[i]
	for !round.Over(m.work - m.setUp) {
		phase := round.Phase(m.cycle, m.work-m.setUp)
		if phase >= 1 {
			t.nextCycle(m, round)
			continue
		}
		temperature := m.heat * math.Pow(cooling, phase)
		for until := m.work + min(10_000, t.natural()/100); m.work < until; {
			m.step(temperature * m.random.ExpFloat64())
		}
	}
	m.keepRecord()
}

// natural is the work after which a longer cycle gains less than another one would.
func (t *Team) natural() int64 {
	return 200 * int64(len(t.terminals)) * int64(t.Sites+t.Links)
}

func (m *member) keepRecord() {
	if m.best.Cost < m.record.Cost {
		m.record = m.best
	}
}

func (t *Team) nextCycle(m *member, round *pace.Round) {
	m.keepRecord()
	m.cycle, _ = round.NextCycle(m.cycle, m.work-m.setUp, t.natural())
	switch {
	case !m.cycle.Last() && m.random.IntN(2) == 0:
		m.restart()
	case t.best.Cost < m.record.Cost:
		m.load(t.best)
	default:
		m.load(m.record)
	}
	m.heat = hottest * m.unit() * math.Exp2(m.random.Float64()-0.5)
}

// Meet compares the members' trees, and returns the best.
func (t *Team) Meet() Tree {
	for _, m := range t.members {
		if m.record.Cost < t.best.Cost {
			t.best = m.record
		}
	}
	return t.best
}
