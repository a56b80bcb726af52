// Package treebound proves how little a tree can cost, with fixed costs and costs per unit.
//
// Each terminal's path from the root is a commodity, which has a potential on each site. Any potentials
// prove a bound (problem.go), and the best prove that of the directed cut relaxation. Three stages look for them:
//
//  1. Dual ascent, from several roots where any will do (ascent.go).
//  2. Passes of the method of multipliers (relaxation.go). After each, the potentials are repaired, arcs that
//     are too dear are closed, and each commodity gets a new neighbourhood of sites (repair.go).
//  3. Branching on whether the tree has a site (branch.go).
package treebound

import (
	"math"
	"slices"

	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/tuning"
)

// Prover raises a lower bound in short steps. It is not safe for concurrent use.
type Prover struct {
	network *rooted.Network
	whole   bool    // every tree costs a whole number
	known   float64 // the cost of some tree
	found   rooted.Tree
	guide   *rooted.Guide
	work    int64
	step    func() // the next one, or nil

	ascent      *ascent
	roots       int   // that it has tried
	certifiedAt int64 // the work when the first ascent last gave a bound

	relaxation
	rootSweeps           int
	unit, growth         float64
	root                 node
	rootBound            float64 // before it is rounded up
	lastBound, stalledAt float64 // of the last pass, and of the last that gained much
	stalls               int     // passes in a row that gained little

	current    *node
	sweepsLeft int
	branches   branches
}

// node is the trees that have a site for each commodity, and no closed arc.
type node struct {
	bound       float64 // on those that beat the known one
	commodities []commodity
	closed      []bool
	bought      []float32 // by arc, in the relaxation
}

// NewProver starts on a network where some tree is known to cost so much.
func NewProver(n *rooted.Network, known float64) *Prover {
	p := &Prover{network: n, known: known, found: rooted.NoTree(), growth: tuning.NeighbourhoodGrowth, rootSweeps: tuning.RootSweeps}
	p.whole = n.Steiner && !slices.ContainsFunc(n.Price, func(price float64) bool { return price != math.Trunc(price) })
	p.step, p.current, p.branches.ended = p.ascend, &p.root, math.Inf(1)
	return p
}

// Know tells the prover of a tree.
func (p *Prover) Know(cost float64) { p.known = min(p.known, cost) }

// Step works for a moment, unless the prover is done.
func (p *Prover) Step() {
	if !p.Done() {
		p.work += 20
		p.step()
	}
}

// Done reports whether the bound will rise no more.
func (p *Prover) Done() bool { return p.step == nil || p.prunes(p.Bound()) }

// Branching reports whether the relaxation is solved, so that the bound now rises slowly.
func (p *Prover) Branching() bool { return p.current != &p.root }

// Work returns the effort so far, in units of about ten nanoseconds.
func (p *Prover) Work() int64 { return p.work }

// Bound returns the best bound so far.
func (p *Prover) Bound() float64 { return min(p.known, p.current.bound, p.branches.least()) }

// Found returns the best tree that a relaxation has happened on, if any.
func (p *Prover) Found() rooted.Tree { return p.found }

// Guide returns what the last pass has learnt, or nil.
func (p *Prover) Guide() *rooted.Guide { return p.guide }

// tolerance is the relative gap below which a bound counts as having met a cost.
const tolerance = 1e-8

func (p *Prover) prunes(bound float64) bool { return bound >= p.known*(1-tolerance) }

func (p *Prover) raise(n *node, bound float64) {
	if p.whole {
		bound = math.Ceil(bound)
	}
	if bound > n.bound {
		n.bound = bound
	}
}

// room returns how much a tree may cost beyond a bound, and still beat the known one.
func (p *Prover) room(bound float64) float64 {
	if p.whole {
		return math.Ceil(p.known) - 1 + p.known*tolerance - bound
	}
	return p.known*(1+tolerance) - bound
}

// ascend takes a step of dual ascent, and keeps the root that proves most.
func (p *Prover) ascend() {
	if p.ascent == nil {
		n := p.network
		if p.roots > 0 {
			n = n.From(n.Terminals[(p.roots-1)*len(n.Terminals)/p.mostRoots()])
		}
		p.ascent = newAscent(newProblem(n, &p.work))
	}
	more := p.ascent.step()
	if more && (p.roots > 0 || p.work < 2*p.certifiedAt) {
		return
	}
	commodities, closed := p.ascent.commodities(), make([]bool, len(p.network.Head))
	bound, _ := p.ascent.certify(commodities, closed)
	p.raise(&p.root, bound)
	if more {
		p.certifiedAt = p.work // a run that is too short for one ascent still has a bound
		return
	}
	if p.roots == 0 || bound > p.rootBound {
		p.problem, p.rootBound = p.ascent.problem, bound
		p.root.commodities, p.root.closed, p.root.bought = commodities, closed, make([]float32, len(closed))
	}
	p.ascent = nil
	p.roots++
	if p.roots > p.mostRoots() || p.work > tuning.AscentWork {
		p.unit = p.medianCharge(p.root.commodities)
		p.penalty, p.step = tuning.FirstFlowPenalty*p.unit, p.beginPass
	}
}

// mostRoots is how many it tries after the network's own.
func (p *Prover) mostRoots() int {
	if !p.network.Steiner {
		return 0
	}
	return min(tuning.MostAscentRoots, len(p.network.Terminals))
}

// beginPass gives the commodities new neighbourhoods, as wide as memory allows.
func (p *Prover) beginPass() {
	n := p.current
	slack, wide := p.slacks(n.commodities, n.closed), make([]commodity, len(n.commodities))
	for {
		for i := range wide {
			wide[i] = p.widen(&n.commodities[i], slack, tuning.LeastPotential*p.unit, p.growth)
		}
		_, pairs := p.pairsOf(wide, n.closed)
		if pairs <= tuning.MostPairs {
			break
		}
		if p.growth == 1 {
			p.step = nil
			return
		}
		p.growth = max(1, p.growth*0.9*tuning.MostPairs/float64(pairs))
	}
	p.load(wide, n.closed, n.bought)
	p.sweepsLeft, p.step = p.passLength(), p.continuePass
}

func (p *Prover) passLength() int {
	if p.Branching() {
		return tuning.BranchSweeps
	}
	return p.rootSweeps
}

// continuePass sweeps once. The first sweeps only settle the new neighbourhoods, and are left out of the means.
func (p *Prover) continuePass() {
	if p.sweepsLeft == p.passLength()*7/10 {
		p.forget()
	}
	p.sweep()
	p.sweepsLeft--
	if p.sweepsLeft == 0 {
		p.step = p.endPass
	}
}

func (p *Prover) endPass() {
	n, before := p.current, p.current.bound
	n.commodities, n.bought = p.result()
	bound, slack := p.certify(p.repair(n.commodities, n.closed), n.closed)
	p.raise(n, bound)
	p.learn(n.bought)
	if math.Abs(bound) <= math.MaxFloat64 { // or else the slacks mean nothing
		p.closeDear(n.commodities, n.closed, slack, p.room(bound))
	}
	if p.Branching() {
		p.step = p.branch
		if !p.prunes(n.bound) && n.bound-before > tuning.GainToRepeat*(p.known-before) {
			p.step = p.beginPass // another may prune it
		}
		return
	}
	p.adapt(bound)
}

// adapt chooses how the root goes on after a pass. Potentials that move steadily can move faster and for longer, while
// that pays. Once they gain little, the neighbourhoods may be too narrow. If wider ones gain little too, it branches.
func (p *Prover) adapt(bound float64) {
	gain, little := bound-p.lastBound, tuning.StalledGain*(p.known-p.rootBound)
	p.rootBound, p.lastBound, p.step = max(p.rootBound, bound), bound, p.beginPass
	switch steadiness := p.steadiness(); {
	case gain < little || steadiness < tuning.UnsteadyBelow:
		p.penalty = max(p.penalty/2, tuning.LeastFlowPenalty*p.unit)
	case steadiness > tuning.SteadyAbove:
		p.penalty = min(2*p.penalty, tuning.MostFlowPenalty*p.unit)
		p.rootSweeps = min(p.rootSweeps+tuning.RootSweeps/2, tuning.MostRootSweeps)
	}
	if bound > p.stalledAt+little {
		p.stalledAt, p.stalls = bound, 0
		return
	}
	p.stalls++
	switch {
	case p.stalls >= tuning.StallsToBranch:
		p.growth, p.step = tuning.NeighbourhoodGrowth, p.branch
	case gain >= 0 && gain < little:
		p.growth = min(tuning.Widening*p.growth, tuning.MostNeighbourhoodGrowth)
	}
}

// learn makes a guide of what a relaxation buys, which may even be a tree.
func (p *Prover) learn(bought []float32) {
	n := p.network
	p.guide = &rooted.Guide{Use: make([]float32, n.Links), Open: make([]bool, n.Links)}
	var mostly []int32
	for site := range n.Sites {
		for _, hop := range p.Into(site) {
			link := hop.Arc >> 1
			p.guide.Use[link] = min(1, p.guide.Use[link]+bought[hop.Arc])
			p.guide.Open[link] = p.guide.Open[link] || !p.root.closed[hop.Arc]
			if bought[hop.Arc] > 0.5 {
				mostly = append(mostly, link)
			}
		}
	}
	if tree := n.Within(mostly); tree.Cost < p.found.Cost {
		p.found = tree
	}
	p.work += int64(n.Links + n.Sites)
}
