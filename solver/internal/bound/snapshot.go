package bound

import (
	"slices"
)

// snapshot is the prices and shares of a program, for a node's children to start from.
type snapshot struct {
	commodities []commodity
	lanes       []lane
	options     [][]option // by subproblem
	cuts        []cut
	multipliers []dual
	idle        []int
	bytes       int
	users       int // the open nodes that hold it
}

func (c *commodity) clone() commodity {
	other := *c
	other.charges, other.routes = slices.Clone(c.charges), slices.Clone(c.routes)
	for i := range other.routes {
		other.routes[i].charges = slices.Clone(c.routes[i].charges)
	}
	return other
}

func (g *program) snapshot() *snapshot {
	s := &snapshot{lanes: slices.Clone(g.lanes), cuts: g.cuts, multipliers: slices.Clone(g.multipliers), idle: slices.Clone(g.idle)}
	s.bytes = 150*len(g.lanes) + 500*len(g.cuts)
	for i := range s.lanes {
		s.lanes[i].items = nil
	}
	for k := range g.commodities {
		c := &g.commodities[k]
		s.commodities, s.bytes = append(s.commodities, c.clone()), s.bytes+200+50*len(c.charges)+(50+len(c.charges))*len(c.routes)
	}
	for i := range g.subproblems {
		options := slices.DeleteFunc(slices.Clone(g.subproblems[i].options), func(o option) bool { return o.share == 0 })
		s.options, s.bytes = append(s.options, options), s.bytes+120*cap(options)
	}
	g.work += s.bytes / 40
	return s
}

func (g *program) restore(s *snapshot) {
	for i := range g.lanes {
		items := g.lanes[i].items
		g.lanes[i] = s.lanes[i]
		g.lanes[i].items = items
	}
	for k := range g.commodities {
		g.commodities[k] = s.commodities[k].clone()
	}
	for i := range g.subproblems {
		p := &g.subproblems[i]
		p.options = append(p.options[:0], s.options[i]...)
		clear(p.mean)
		for _, o := range p.options {
			p.mean[o.step] += o.share
		}
	}
	g.setCuts(s.cuts)
	g.multipliers, g.idle, g.scores = slices.Clone(s.multipliers), slices.Clone(s.idle), make([]float64, len(s.cuts))
	g.work += s.bytes / 40
}
