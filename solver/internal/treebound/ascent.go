package treebound

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// ascent is Wong's dual ascent, with costs per unit as in Balakrishnan, Magnanti and Wong. Around each terminal
// grows a set that its path must enter. Each arc into the set first uses up its detour, and then its slack.
type ascent struct {
	*problem
	slack  []float64
	sets   []growingSet
	active graph.Marks // the terminals whose sets still grow
	queue  graph.Heap  // of sets. Those with few arcs into them go first, since they use up the least slack.
}

type growingSet struct {
	amount   float64
	level    float64 // the terminal's potential
	sites    []int32
	joined   []float64 // the level at which each site did
	entering []enteringArc
}

type enteringArc struct {
	graph.Hop
	detour float64 // what is left of it
}

func newAscent(p *problem) *ascent {
	a := &ascent{problem: p, slack: slices.Clone(p.Fixed), sets: make([]growingSet, len(p.Terminals)), active: graph.NewMarks(int(p.Sites))}
	a.active.Add(p.Root)
	for i, terminal := range p.Terminals {
		a.active.Add(terminal)
		a.sets[i].amount = p.Amount[terminal]
		a.join(&a.sets[i], terminal)
		a.queue.Push(float64(len(p.Into(terminal))), int32(i))
	}
	return a
}

func (a *ascent) join(set *growingSet, site int32) {
	a.reached.Add(site)
	set.sites, set.joined = append(set.sites, site), append(set.joined, set.level)
	for _, hop := range a.Into(site) {
		set.entering = append(set.entering, enteringArc{hop, set.amount * a.detour[hop.Arc]})
	}
	*a.work += 2 + int64(len(a.Into(site))/2)
}

// step grows one set for a while, and reports whether any is left to grow.
func (a *ascent) step() bool {
	_, i := a.queue.Pop()
	set := &a.sets[i]
	a.reached.Clear()
	for _, site := range set.sites {
		a.reached.Add(site)
	}
	*a.work += 10 + int64(len(set.sites)/8)
	for raised := false; a.expand(set); raised = true {
		size := float64(len(set.entering))
		// Where costs per unit count, sets take turns as in Erlenkotter's method.
		if a.queue.Len() > 0 && (size > 1.1*a.queue.Least()+1 || raised && !a.Steiner) {
			a.queue.Push(max(size, a.queue.Least()+1e-3), i)
			return true
		}
		a.raise(set)
	}
	a.active.Remove(set.sites[0])
	size := 1
	for size < len(set.sites) && set.joined[size] < set.level {
		size++
	}
	set.sites, set.joined, set.entering = slices.Clone(set.sites[:size]), slices.Clone(set.joined[:size]), nil
	return a.queue.Len() > 0
}

// expand adds to the set all that reaches it for nothing. It reports false on meeting the root or an active terminal.
func (a *ascent) expand(set *growingSet) bool {
	for i := 0; i < len(set.entering); i++ {
		if arc := set.entering[i]; arc.detour <= 0 && a.slack[arc.Arc] <= 0 && !a.reached.Has(arc.To) {
			if a.active.Has(arc.To) {
				return false
			}
			a.join(set, arc.To)
		}
	}
	*a.work += int64(len(set.entering))
	set.entering = slices.DeleteFunc(set.entering, func(arc enteringArc) bool { return a.reached.Has(arc.To) })
	return len(set.entering) > 0
}

func (a *ascent) raise(set *growingSet) {
	rise := math.Inf(1)
	for _, arc := range set.entering {
		rise = min(rise, arc.detour+a.slack[arc.Arc])
	}
	set.level += rise
	for i := range set.entering {
		arc := &set.entering[i]
		if arc.detour+a.slack[arc.Arc] <= rise {
			arc.detour, a.slack[arc.Arc] = 0, 0
			continue
		}
		a.slack[arc.Arc] -= max(0, rise-arc.detour)
		arc.detour = max(0, arc.detour-rise)
	}
}

// commodities returns the potentials so far.
func (a *ascent) commodities() []commodity {
	commodities := make([]commodity, len(a.sets))
	for i, set := range a.sets {
		commodities[i] = commodity{amount: set.amount, sites: set.sites, potential: make([]float64, len(set.sites))}
		for j, joined := range set.joined {
			commodities[i].potential[j] = set.level - joined
		}
	}
	return commodities
}
