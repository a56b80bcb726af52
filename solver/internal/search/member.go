package search

import (
	"math"

	"trunkline/solver/internal/idea"
	"trunkline/solver/internal/pace"
)

// member is a searcher on its way through an annealing cycle.
type member struct {
	*Searcher
	record *Solution // the best of its finished cycles
	setUp  int64     // the work before its first cycle, which is not counted
	alone  bool      // its cycle is its own, and not the one that all share
	// line is the best since its last fresh start, and stale counts the reheats that have not beaten it.
	line     *Solution
	stale    int
	reheat   float64 // the heat that reheats have lately needed
	reheated float64 // the cost that this cycle began at, or 0 for a fresh start

	cycle     pace.Cycle
	recipe    recipe
	units     units
	linksUsed int
	stage     int  // the hundredth of the cycle that the guide cost is shaped for, or -1
	moves     int  // since ramps were last pressed
	strict    bool // it no longer gives up service for the chance of more
}

func (m *member) done() int64 { return m.work() - m.setUp }

// anneal makes a batch of moves at one phase of the cycle.
func (m *member) anneal(phase float64) {
	const stages, batch, lenientUntil = 100, 10_000, 0.4
	temperature, shape := m.recipe.at(phase, m.units, m.Off)
	if stage := int(phase * stages); stage != m.stage {
		if m.stage = stage; phase > biasUntil {
			for i := range m.elements {
				m.elements[i].bias = 1
			}
		}
		m.reshape(shape)
	}
	leniency := max(0, 1-phase/lenientUntil)
	if leniency == 0 && !m.strict {
		if m.strict = true; m.best.Rank.compareService(m.rank()) < 0 {
			m.Load(m.Best().Flows)
		}
	}
	for until := m.work() + 1 + min(batch, m.natural()/stages); m.work() < until; {
		m.step(temperature, leniency)
		if m.moves++; m.moves >= 3*m.linksUsed && shape.smooth < 0.5 && !m.Off.Has(idea.Pressure) {
			m.moves = 0
			m.press()
		}
	}
}

// begin starts a cycle from the current solution, and measures its costs and size.
func (m *member) begin() {
	used := 0.0
	m.stage, m.strict, m.linksUsed, m.units = -1, false, 0, units{}
	for i := range m.elements {
		e := &m.elements[i]
		e.patience, e.bias = 1, 1
		e.trend.expect(m.recipe.unused)
		if i < int(m.Links) && e.paths > 0 {
			m.linksUsed++
		}
		if e.cost > 0 {
			used++
			m.units.layout += e.fixed + min(e.price, e.trend.largestPiece())
			m.units.pack += e.price - e.below
		}
	}
	m.units.layout = max(m.units.layout, 1e-4*m.cost) / max(1, used)
	// Where nothing comes in steps, fixed costs alone make the landscape rough.
	m.units.pack = max(m.units.pack/max(1, used), m.units.layout/4)
}

// learn makes reheats cooler if the last lost what the plan had gained, and hotter if it found nothing new.
// It also follows the member's line.
func (m *member) learn() {
	if m.stale++; m.reheated == 0 || m.best.Rank.Beats(m.line.Rank) {
		m.line, m.stale = m.Best(), 0
	}
	switch {
	case m.reheated == 0:
	case compare(m.cost, m.reheated) == 0:
		m.reheat = min(0.6, m.reheat*1.5)
	case m.cost > 1.004*m.reheated:
		m.reheat = max(0.025, m.reheat*0.75)
	}
}

// distort misprices the first part of a cycle, or cycle after cycle would end in the
// same layout. It shuns a link in use and favours others nearby, or blurs every price.
func (m *member) distort(locally bool) {
	link, ok := m.randomLoadedLink()
	if !ok || m.Off.Has(idea.Distortion) {
		return
	}
	if !locally {
		spread := 0.7 * m.random.Float64()
		for i := range m.elements {
			m.elements[i].bias = math.Exp(spread * m.random.NormFloat64())
		}
		return
	}
	m.growRegion(link, 6)
	for count := m.random.IntN(3); count > 0; count-- {
		m.elements[m.randomRegionLink()].bias = 0.5 * m.random.Float64()
	}
	if m.chance(0.7) {
		m.elements[link].bias = 1.5 + 4*m.random.Float64()
	}
}

// natural is the work after which a longer cycle gains less than another one would.
func (m *member) natural() int64 {
	size := int64(m.linksUsed + 1)
	if m.Goal.Subset() {
		size = size/2 + 1 // which demands to serve matters more than how well they are packed
	}
	return 45 * size * size * min(max(size, 50), 250)
}
