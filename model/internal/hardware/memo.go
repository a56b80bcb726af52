package hardware

import "math"

// memo is what has been worked out so far. Each call has one to itself, so nothing
// in it needs a lock.
type memo struct {
	*Market
	siteSolvers map[*catalog]*solver
	linkSolvers map[linkKey]*solver
	knownMenus  map[linkKey]menu
	entries     int // of about 30 bytes each
}

type linkKey struct {
	link     *link
	question string
}

// borrow returns a memo that no other call is using.
func (m *Market) borrow() *memo {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if len(m.idle) == 0 {
		fresh := &memo{Market: m}
		fresh.forget()
		return fresh
	}
	last := m.idle[len(m.idle)-1]
	m.idle = m.idle[:len(m.idle)-1]
	return last
}

func (m *memo) giveBack() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.idle = append(m.idle, m)
}

func (m *memo) forget() {
	m.siteSolvers, m.linkSolvers, m.knownMenus, m.entries = map[*catalog]*solver{}, map[linkKey]*solver{}, map[linkKey]menu{}, 0
}

func (m *memo) forgetIfFull() {
	const leastRoom, roomPerLink = 2_000_000, 1000
	if m.entries > leastRoom+roomPerLink*len(m.links) {
		m.forget()
	}
}

func (m *memo) siteSolver(s *site) *solver {
	m.forgetIfFull()
	found := m.siteSolvers[s.catalog]
	if found == nil {
		found = newSolver(s.program, &m.entries)
		m.siteSolvers[s.catalog] = found
	}
	return found
}

// linkSolver returns the solver for needs that limit some of a link's parts at its ends.
func (m *memo) linkSolver(l *link, needs []float64) *solver {
	m.forgetIfFull()
	limited := make([]byte, l.ends)
	for k := range limited {
		if !math.IsInf(needs[1+k], -1) {
			limited[k] = 1
		}
	}
	key := linkKey{l, string(limited)}
	found := m.linkSolvers[key]
	if found == nil {
		found = newSolver(l.limitedTo(needs), &m.entries)
		m.linkSolvers[key] = found
		m.entries += 40
	}
	return found
}
