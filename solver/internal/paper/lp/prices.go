// Package lp solves the paper's two linear programs, LP-NSS (§3) and LP-NSSD (§4.2),
// to a certified factor of 1+ε.
//
// Both have a variable for each path, so they are solved through their dual
// (Appendix A). The dual splits each fixed cost c(v) into prices z_t(v) for the
// terminals. Each terminal then has a distance to the root under z_t + δ(t)·ℓ. The
// sum of those distances is a lower bound on LP-NSS, and the least is one on LP-NSSD.
//
// Two moves raise the bound. A terminal takes up cost that nobody pays yet, on a cut
// around itself, which is dual ascent. When none is left, it takes price from the
// others along its shortest path, by multiplicative weights. The paths of those steps,
// averaged, converge to an optimal fractional solution. Trees that the prices or the
// average suggest are solutions too, and often close the gap sooner. A solver stops
// only when it holds a solution and a bound within 1+ε of each other.
package lp

import (
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// base is the part of a fixed cost that is added to a price before it is multiplied.
// It lets a price grow from 0.
const base = 0.003

// share is z_t(v), the part of one copy's fixed cost that one terminal pays.
type share struct {
	dualTerminal *dualTerminal
	copy         int
	price        float64
}

// dualTerminal is a terminal in the dual.
type dualTerminal struct {
	copygraph.Terminal
	shares []*share
	// distance is at most the true distance to each site, once lost is taken off.
	// It is nil until the terminal first searches.
	distance []float64
	lost     float64
	stale    bool // its prices have changed since it searched
}

// prices is a feasible solution of the dual. It does not depend on the root.
type prices struct {
	g      *copygraph.Graph
	search *copygraph.Search
	slack  []float64  // of each copy: the fixed cost that nobody pays
	shares [][]*share // of each copy
	excess []float64  // of each copy: what multiplications have overpaid
	over   []int      // the copies with an excess

	// The shares of one terminal, by copy, between open and close.
	own     []float64
	ownedAs []*share

	offer         []float64
	before, after []float64
}

func newPrices(g *copygraph.Graph) *prices {
	copies := len(g.Element)
	return &prices{
		g: g, search: copygraph.NewSearch(g), slack: slices.Clone(g.Fixed), excess: make([]float64, copies), shares: make([][]*share, copies),
		own: make([]float64, copies), ownedAs: make([]*share, copies), offer: make([]float64, copies),
		before: make([]float64, g.Sites), after: make([]float64, g.Sites),
	}
}

func (p *prices) open(t *dualTerminal) {
	for _, s := range t.shares {
		p.own[s.copy], p.ownedAs[s.copy] = s.price, s
	}
}

func (p *prices) close(t *dualTerminal) {
	for _, s := range t.shares {
		p.own[s.copy], p.ownedAs[s.copy] = 0, nil
	}
}

// add raises the price of a copy for the open terminal.
func (p *prices) add(t *dualTerminal, c int, more float64) {
	s := p.ownedAs[c]
	if s == nil {
		s = &share{dualTerminal: t, copy: c}
		p.ownedAs[c], p.shares[c], t.shares = s, append(p.shares[c], s), append(t.shares, s)
	}
	s.price += more
	p.slack[c] -= more
}

// refresh makes a terminal's distances current.
func (p *prices) refresh(t *dualTerminal) {
	if t.distance != nil && !t.stale {
		return
	}
	p.open(t)
	p.search.From(t.Site, p.own, t.Amount)
	p.close(t)
	t.distance, t.lost, t.stale = append(t.distance[:0], p.search.After...), 0, false
}

// shortest returns a terminal's shortest path to the root.
func (p *prices) shortest(t *dualTerminal, root int) copygraph.Path {
	p.open(t)
	defer p.close(t)
	p.search.Between(t.Site, root, p.own, t.Amount)
	return p.search.Path(root)
}

// ascendOne raises a terminal's distance to the root by up to want, out of slack alone.
// If it falls short, it returns the terminal's shortest path, which has no slack left.
func (p *prices) ascendOne(t *dualTerminal, root int, want float64) (gain float64, blocked copygraph.Path) {
	p.refresh(t)
	p.open(t)
	defer p.close(t)
	copy(p.offer, p.slack)
	for _, s := range t.shares {
		p.offer[s.copy] += s.price
	}
	p.search.Reset(p.offer, t.Amount)
	p.search.Seed(t.Site, 0)
	p.search.Grow(t.distance[root]+want, root)
	gain = max(0, p.search.After[root]-t.distance[root])
	if gain < want {
		blocked = p.search.Path(root)
	}
	gain = min(gain, want)
	if gain > 0 {
		level := t.distance[root] + gain
		p.search.Grow(level, copygraph.NoSite)
		p.raiseDistances(t, gain, level)
	}
	return gain, blocked
}

// raiseDistances raises the open terminal's distances by gain, but not past level nor past what
// the last search found with all the slack. It then charges the least prices that
// make those distances true.
func (p *prices) raiseDistances(t *dualTerminal, gain, level float64) {
	g := p.g
	for site, now := range t.distance {
		p.before[site], p.after[site] = now, now
		if !math.IsInf(now, 1) {
			entering := now - g.Weight(g.SiteElement(site), p.own, t.Amount)
			p.before[site] = min(p.search.Before[site], entering+gain, max(entering, level))
			p.after[site] = min(p.search.After[site], now+gain, max(now, level))
		}
	}
	for _, site := range p.search.Reached {
		p.charge(t, g.SiteElement(site), p.after[site]-p.before[site])
		for _, arc := range g.Arcs(site) {
			if rise := p.before[arc.To] - p.after[site]; rise > 0 {
				p.charge(t, arc.Link, rise)
			}
		}
	}
	copy(t.distance, p.after)
}

// charge makes every copy of an element weigh at least so much for the open terminal.
func (p *prices) charge(t *dualTerminal, element int, weight float64) {
	for c, end := p.g.Copies(element); c < end; c++ {
		if more := min(weight-t.Amount*p.g.Length[c]-p.own[c], p.slack[c]); more > negligible*weight {
			p.add(t, c, more)
			p.own[c] += more
		}
	}
}

// multiply raises a terminal's prices along a path, each by a part of itself and its base.
// The dual is infeasible until [prices.project].
func (p *prices) multiply(t *dualTerminal, path copygraph.Path, part float64) {
	p.open(t)
	for _, c := range path {
		if p.g.Fixed[c] > 0 {
			p.add(t, c, part*(p.own[c]+base*p.g.Fixed[c]))
			if p.slack[c] < 0 {
				if p.excess[c] == 0 {
					p.over = append(p.over, c)
				}
				p.excess[c], p.slack[c] = p.excess[c]-p.slack[c], 0
			}
		}
	}
	p.close(t)
	t.stale = true
}

// growthRate returns how much longer a path gets for each unit of the part in [prices.multiply].
func (p *prices) growthRate(t *dualTerminal, path copygraph.Path) float64 {
	p.open(t)
	defer p.close(t)
	return path.Sum(p.own) + base*path.Sum(p.g.Fixed)
}

// project makes the prices feasible again. Where a copy is overpaid, all who pay give
// up the same part of their price and its base, but go no lower than 0.
func (p *prices) project() {
	for _, c := range p.over {
		cut, shift := 0.0, base*p.g.Fixed[c]
		for {
			rest, mass := p.excess[c], 0.0
			for _, s := range p.shares[c] {
				if s.price > cut*(s.price+shift) {
					mass += s.price + shift
				} else {
					rest -= s.price
				}
			}
			if mass == 0 || rest/mass <= cut {
				break
			}
			cut = rest / mass
		}
		for _, s := range p.shares[c] {
			s.lower(min(s.price, cut*(s.price+shift)))
		}
		p.excess[c] = 0
	}
	p.over = p.over[:0]
}

func (s *share) lower(by float64) {
	if by > 0 {
		s.price -= by
		s.dualTerminal.lost += by
		s.dualTerminal.stale = true
	}
}

// clearPrices repairs the dual after a copy was bought: nobody pays for it any more.
func (p *prices) clearPrices(c int) {
	for _, s := range p.shares[c] {
		s.lower(s.price)
	}
	p.shares[c], p.slack[c] = nil, 0
}

// release gives back all that a terminal pays.
func (p *prices) release(t *dualTerminal) {
	for _, s := range t.shares {
		p.slack[s.copy] += s.price
		p.shares[s.copy] = slices.DeleteFunc(p.shares[s.copy], func(other *share) bool { return other == s })
	}
	t.shares, t.distance = nil, nil
}
