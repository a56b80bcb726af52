package treebound

import (
	"math"
	"slices"

	"trunkline/solver/internal/tuning"
)

// repair turns rough potentials into ones that overcharge no arc. Charges are cut in proportion where
// they pass the fixed cost. Each commodity then gives back what it does not need, and takes what slack it can use.
func (p *problem) repair(rough []commodity, closed []bool) []commodity {
	slack := p.slacks(rough, closed)
	kept := make([]float64, len(slack))
	for arc := range slack {
		kept[arc] = 1
		if slack[arc] < 0 {
			kept[arc], slack[arc] = p.Fixed[arc]/(p.Fixed[arc]-slack[arc]), 0
		}
	}
	repaired := slices.Clone(rough)
	for _, share := range []float64{tuning.RepairFirstShare, 1} {
		for i := range repaired {
			old := repaired[i]
			repaired[i] = p.raise(&old, len(rough[i].sites), slack, share, kept)
			p.addCharges(slack, &old, 1, kept)
			p.addCharges(slack, &repaired[i], -1, nil)
		}
		kept = nil
	}
	return repaired
}

// raise returns the highest potentials on at most so many sites that a commodity's charges and a share of the slacks allow.
func (p *problem) raise(c *commodity, most int, slack []float64, share float64, kept []float64) commodity {
	p.spread(c)
	defer p.unspread(c)
	p.begin()
	p.reach(c.sites[0], 0)
	raised, level := commodity{amount: c.amount}, 0.0
	for site, distance := p.next(); site >= 0; site, distance = p.next() {
		level = distance
		if site == p.Root || len(raised.sites) == most {
			break
		}
		raised.sites = append(raised.sites, site)
		for _, hop := range p.Into(site) {
			charge := p.charge(c, hop, site)
			if kept != nil {
				charge *= kept[hop.Arc]
			}
			p.reach(hop.To, distance+c.amount*p.detour[hop.Arc]+charge+share*max(0, slack[hop.Arc]))
		}
	}
	for i, site := range raised.sites {
		if i > 0 && p.distance[site] >= level {
			raised.sites = raised.sites[:i]
			break
		}
		raised.potential = append(raised.potential, level-p.distance[site])
	}
	return raised
}

// widen returns a commodity with a new neighbourhood: the sites where its potential is above least, and
// those that it could most cheaply come by, up to growth times as many.
func (p *problem) widen(c *commodity, slack []float64, least, growth float64) commodity {
	p.spread(c)
	wide := commodity{amount: c.amount, flows: c.flows, highest: max(c.potential[0], tuning.HighestFading*c.highest)}
	var needed []int32
	for _, site := range c.sites {
		if p.potential[site] > least {
			needed = append(needed, site)
		}
	}
	most := int(math.Ceil(growth * (float64(len(needed)) + tuning.NeighbourhoodExtra)))
	p.begin()
	p.reach(c.sites[0], 0)
	for site, distance := p.next(); site >= 0 && len(wide.sites) < most; site, distance = p.next() {
		if site == p.Root {
			continue
		}
		wide.sites = append(wide.sites, site)
		for _, hop := range p.Into(site) {
			p.reach(hop.To, distance+c.amount*p.detour[hop.Arc]+p.charge(c, hop, site)+max(0, slack[hop.Arc])+tuning.NeighbourhoodTieBreak*p.Fixed[hop.Arc])
		}
	}
	p.reached.Clear()
	for _, site := range wide.sites {
		p.reached.Add(site)
	}
	for _, site := range needed {
		if p.reached.Add(site) {
			wide.sites = append(wide.sites, site)
		}
	}
	wide.potential = make([]float64, len(wide.sites))
	for i, site := range wide.sites {
		wide.potential[i] = p.potential[site]
	}
	p.unspread(c)
	return wide
}
