package hardware

import (
	"math"
	"slices"
)

// region is some links, and the sites whose limited parts they compete for.
type region struct {
	links, sites []int
}

// repair gives a site the parts that it lacks, by choosing all its links' mixes at once,
// and reports whether it could. While its neighbours' other links are in the way, it
// takes those in too. Sites that lack parts themselves are left for their own turn.
func (b *buyer) repair(at int) bool {
	const mostLinks = 100
	r := region{sites: []int{at}}
	for len(r.links) < mostLinks && !b.finished() && b.widen(&r) {
		p, needs, alone := b.jointProgram(&r)
		mix := p.branchAndBound(needs, 10*roughWork)
		b.work += int64(mix.work)
		if mix.counts != nil {
			b.adopt(&r, mix.counts)
			return true
		}
		if mix := p.anyMix(alone); mix.counts == nil && mix.proved {
			break
		}
	}
	return false
}

// shareLimitedParts chooses anew at each site whose spare parts set a limit. Annealing
// never passes through a lack of parts, so it cannot turn a slot to another use.
func (b *buyer) shareLimitedParts() {
	best := b.clone()
	for at, s := range b.sites {
		if slices.ContainsFunc(s.most, func(most float64) bool { return most > 0 && !math.IsInf(most, 1) }) {
			b.repair(at)
		}
	}
	b.descend()
	b.keepBetter(&best)
}

// widen adds the links of a region's sites, and their other ends. It reports whether there were any.
func (b *buyer) widen(r *region) bool {
	before := len(r.links)
	for _, at := range r.sites {
		for _, i := range b.sites[at].links {
			if slices.Contains(r.links, i) || b.links[i].ends == 0 {
				continue
			}
			r.links = append(r.links, i)
			for _, end := range b.links[i].sites {
				limited := !math.IsInf(slices.Min(b.sites[end].most[1:]), 1)
				if limited && b.costs[end] < lackPrice && !slices.Contains(r.sites, end) {
					r.sites = append(r.sites, end)
				}
			}
		}
	}
	return len(r.links) > before
}

// jointProgram returns a region's last year as one program, with its links' items first.
// The needs include those of the links outside it, and alone is without them.
func (b *buyer) jointProgram(r *region) (p *program, needs, alone []float64) {
	var linkRow, siteRow []int // the first row of each
	for _, i := range r.links {
		linkRow = append(linkRow, len(needs))
		needs = append(needs, b.links[i].lastYear(b.needs[i])...)
	}
	alone = slices.Clone(needs)
	for _, at := range r.sites {
		s, others := b.sites[at], slices.Clone(b.own[at])
		for _, i := range s.links {
			if !slices.Contains(r.links, i) {
				b.choices[i].addTo(others, b.links[i], 1)
			}
		}
		siteRow = append(siteRow, len(needs))
		needs, alone = append(needs, s.lastYear(others)...), append(alone, s.lastYear(b.own[at])...)
	}
	p = &program{years: 1, rows: len(needs)}
	add := func(firstRow int, net []float64, price float64) item {
		joint := item{net: make([]float64, p.rows), prices: []float64{price}}
		copy(joint.net[firstRow:], net)
		p.items = append(p.items, joint)
		return joint
	}
	for k, i := range r.links {
		l := b.links[i]
		for offer, it := range l.program.items {
			joint := add(linkRow[k], it.net, l.offers[offer].Prices[0])
			for _, end := range l.sites {
				inside, s := slices.Index(r.sites, end), b.sites[end]
				for e, row := range l.endRows {
					if inside >= 0 {
						joint.net[siteRow[inside]+row] += it.net[1+e]
					} else {
						joint.prices[0] -= it.net[1+e] * s.factor * s.catalog.rates[row][0]
					}
				}
			}
		}
	}
	for k, at := range r.sites {
		for _, it := range b.sites[at].program.items {
			add(siteRow[k], it.net, it.prices[0]*b.sites[at].factor)
		}
	}
	return p, needs, alone
}

// adopt makes the links' choices of a joint program's counts, bought as late as they can be.
func (b *buyer) adopt(r *region, joint []int) {
	for _, i := range r.links {
		l := b.links[i]
		counts := make([]int, len(l.marks))
		for offer := range l.offers {
			counts[offer*b.years], joint = joint[0], joint[1:]
		}
		l.program.postpone(counts, b.needs[i])
		b.try(i, l.newChoice(counts), math.Inf(1))
	}
}
