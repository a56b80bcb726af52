package junction

import (
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// Capped returns a tree of so many candidates, or of all whose ends the search has
// reached if they are fewer, or fewer still if ctx ends. It keeps adding the pair that
// raises the cost least, judging each site and link on its cheapest copy for a load of amount.
func (c *Builder) Capped(ctx context.Context, search *copygraph.Search, candidates []int, count int, amount float64) Tree {
	g := c.g
	rest := c.reached(search, candidates)
	own := make([]float64, g.Sites) // the unpaid fixed cost of each site, with the link to its parent
	for _, site := range search.Reached {
		chosen := g.Cheapest(g.SiteElement(site), g.Fixed, amount)
		own[site], c.length[site] = g.Fixed[chosen], g.Length[chosen]
		if back := search.Back(site); back.To != copygraph.NoSite {
			chosen = g.Cheapest(back.Link, g.Fixed, amount)
			own[site] += g.Fixed[chosen]
			c.length[site] += g.Length[chosen] + c.length[back.To]
		}
	}
	var pairs []int
	for len(pairs) < count && len(rest) > 0 && ctx.Err() == nil {
		for _, site := range search.Reached {
			c.fixed[site] = own[site]
			if search.Back(site).To != copygraph.NoSite {
				c.fixed[site] += c.fixed[search.Back(site).To]
			}
		}
		best, least := 0, math.Inf(1)
		for i, pair := range rest {
			cost := 0.0
			for _, site := range c.pairs[pair].Sites() {
				cost += c.fixed[site] + c.pairs[pair].Amount*c.length[site]
			}
			if cost < least {
				best, least = i, cost
			}
		}
		for _, site := range c.pairs[rest[best]].Sites() {
			for ; site != copygraph.NoSite; site = search.Back(site).To {
				own[site] = 0
			}
		}
		pairs, rest = append(pairs, rest[best]), slices.Delete(rest, best, best+1)
	}
	return c.build(search, pairs)
}
