package bound

import (
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// side is a site's place in a partition.
type side uint8

// Outside and inside differ in the last bit, so that side^1 is the opposite of either.
const (
	outside side = iota
	inside
	between // it is itself part of the boundary
)

// partition divides the sites, and keeps the traffic from one side to the other.
// Every path of that traffic takes a link or site of the boundary.
type partition struct {
	*graph.Graph
	partners [][]partner // by site
	sides    []side
	elements []int32     // the boundary: links from inside to outside, and sites between
	across   [2]crossing // outward and inward
	// endingAcross is, by site, the site-protected traffic across that ends there, in both directions together.
	endingAcross []float64
	work         int
}

// crossing is traffic that must cross a boundary.
type crossing struct {
	normal, linkDown, siteDown float64 // with nothing failed, and in failures of each kind
}

func (c *crossing) add(other *crossing, times float64) {
	c.normal += times * other.normal
	c.linkDown += times * other.linkDown
	c.siteDown += times * other.siteDown
}

// partner is a demand as one of its ends sees it.
type partner struct {
	site            int32
	sends, receives bool
	crossing
}

func newPartition(in *instance) *partition {
	p := &partition{Graph: in.Graph, partners: make([][]partner, in.Sites), sides: make([]side, in.Sites), endingAcross: make([]float64, in.Sites)}
	for _, n := range in.demands {
		if n.from == n.to {
			continue
		}
		c := crossing{normal: n.paths * n.amount}
		if n.protection != model.NoProtection {
			c.linkDown = n.amount
		}
		if n.protection == model.SiteProtection {
			c.siteDown = n.amount
		}
		p.partners[n.from] = append(p.partners[n.from], partner{n.to, true, !n.oneWay, c})
		p.partners[n.to] = append(p.partners[n.to], partner{n.from, !n.oneWay, true, c})
	}
	return p
}

// clear puts all sites outside, and so drops the rounding that moves have left in the sums.
func (p *partition) clear() {
	clear(p.sides)
	clear(p.endingAcross)
	p.elements, p.across = p.elements[:0], [2]crossing{}
	p.work += int(p.Sites) / 8
}

func (p *partition) set(sides []side) {
	p.clear()
	for site, to := range sides {
		if to != outside {
			p.move(int32(site), to)
		}
	}
}

func (p *partition) move(site int32, to side) {
	p.count(site, -1)
	p.elements = slices.DeleteFunc(p.elements, func(e int32) bool {
		return e == p.Links+site || e < p.Links && (p.Head[2*e] == site || p.Head[2*e+1] == site)
	})
	p.sides[site] = to
	p.count(site, 1)
	p.work += 3 + len(p.elements)/3
	if to == between {
		p.elements = append(p.elements, p.Links+site)
		return
	}
	for _, hop := range p.Out(site) {
		if p.sides[hop.To] == to^1 {
			p.elements = append(p.elements, hop.Arc>>1)
		}
	}
}

// count adds a site's traffic with the other side so many times.
func (p *partition) count(site int32, times float64) {
	own := p.sides[site]
	if own == between {
		return
	}
	for i := range p.partners[site] {
		n := &p.partners[site][i]
		if p.sides[n.site] != own^1 {
			continue
		}
		if n.sends {
			p.across[own^1].add(&n.crossing, times)
		}
		if n.receives {
			p.across[own].add(&n.crossing, times)
		}
		p.endingAcross[site] += times * n.siteDown
		p.endingAcross[n.site] += times * n.siteDown
	}
	p.work += len(p.partners[site]) / 2
}

// traffic returns what crosses in the busier direction.
func (p *partition) traffic() crossing {
	out, in := &p.across[0], &p.across[1]
	return crossing{max(out.normal, in.normal), max(out.linkDown, in.linkDown), max(out.siteDown, in.siteDown)}
}
