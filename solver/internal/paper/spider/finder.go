// Package spider connects terminals to one root by minimum-density spiders (§3 of
// the paper).
//
// A spider is a centre and a path to it from each of some terminals. Its density is
// its cost for each terminal. The algorithm buys the least dense spider, gathers its
// traffic at one of its terminals, the proxy, and repeats until all is at the root.
package spider

import (
	"cmp"
	"context"
	"math"
	"slices"

	"trunkline/solver/internal/paper/copygraph"
)

// Spider is a centre with its legs.
type Spider struct {
	Center  int // a copy
	Legs    []Leg
	Density float64 // cost (3.1) divided by the number of legs
}

// Leg is a terminal's path, from its site to the centre.
type Leg struct {
	Terminal int
	Path     copygraph.Path
}

// Copies returns the copies of all legs, some of them more than once.
func (s *Spider) Copies() (copies []int) {
	for _, leg := range s.Legs {
		copies = append(copies, leg.Path...)
	}
	return copies
}

// Finder finds minimum-density spiders in one graph, as its fixed costs are paid.
type Finder struct {
	g      *copygraph.Graph
	root   int
	search *copygraph.Search
	radius float64 // enough for the last spider, and the first guess for the next

	arrivals [][]arrival // at each element
	touched  []int
	legs     []arrival
}

// arrival is what a terminal pays to come to an element.
type arrival struct {
	terminal int
	cost     float64
}

// NewFinder returns a finder for spiders towards root.
func NewFinder(g *copygraph.Graph, root int) *Finder {
	return &Finder{g: g, root: root, search: copygraph.NewSearch(g), arrivals: make([][]arrival, g.Elements())}
}

// Least returns a spider of minimum density among the live terminals, which must be
// connected to the root (Lemma 3.1). It has two legs or more, unless its centre is
// the root.
//
// No leg of the answer costs more than twice its density. So each terminal searches
// only a ball, and the balls grow until they are that wide.
func (f *Finder) Least(ctx context.Context, terminals []copygraph.Terminal, live []int) (Spider, error) {
	first := terminals[live[0]]
	enough := 2 * f.search.Between(first.Site, f.root, f.g.Fixed, first.Amount)
	for radius := min(f.radius, enough); ; {
		if err := f.searchBalls(ctx, terminals, live, radius); err != nil {
			return Spider{}, err
		}
		center, density := f.bestCenter(terminals)
		if 2*density <= radius || radius >= enough {
			f.radius = 2.2 * density
			return f.build(terminals, center), nil
		}
		radius = min(max(2*radius, enough/1024), 2*density, enough)
	}
}

// searchBalls lists, at each element, the terminals that come to it within radius.
func (f *Finder) searchBalls(ctx context.Context, terminals []copygraph.Terminal, live []int, radius float64) error {
	for _, element := range f.touched {
		f.arrivals[element] = f.arrivals[element][:0]
	}
	f.touched = f.touched[:0]
	for i, t := range live {
		if i%16 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		f.search.Reset(f.g.Fixed, terminals[t].Amount)
		f.search.Seed(terminals[t].Site, 0)
		f.search.Grow(radius, copygraph.NoSite)
		for _, site := range f.search.Reached {
			f.arrive(f.g.SiteElement(site), t, f.search.Before[site])
			if after := f.search.After[site]; after <= radius {
				for _, arc := range f.g.Arcs(site) {
					if other := f.search.After[arc.To]; after < other || after == other && site < arc.To {
						f.arrive(arc.Link, t, after)
					}
				}
			}
		}
	}
	return nil
}

func (f *Finder) arrive(element, terminal int, cost float64) {
	if len(f.arrivals[element]) == 0 {
		f.touched = append(f.touched, element)
	}
	f.arrivals[element] = append(f.arrivals[element], arrival{terminal, cost})
}

func (f *Finder) bestCenter(terminals []copygraph.Terminal) (center int, least float64) {
	least = math.Inf(1)
	for _, element := range f.touched {
		count, atRoot := len(f.arrivals[element]), element == f.g.SiteElement(f.root)
		if count < 2 && !atRoot {
			continue
		}
		for c, end := f.g.Copies(element); c < end; c++ {
			if f.g.Fixed[c] > least*float64(count) {
				continue
			}
			if _, density := f.bestLegs(terminals, c, 2*least); density < least || density == least && atRoot {
				center, least = c, density
			}
		}
	}
	return center, least
}

// bestLegs returns the cheapest legs to a centre, as many as give the least density.
// It passes over legs that cost more than most.
func (f *Finder) bestLegs(terminals []copygraph.Terminal, center int, most float64) (legs []arrival, least float64) {
	element := f.g.Element[center]
	f.legs = f.legs[:0]
	for _, a := range f.arrivals[element] {
		a.cost += terminals[a.terminal].Amount * f.g.Length[center]
		if a.cost <= most {
			f.legs = append(f.legs, a)
		}
	}
	slices.SortFunc(f.legs, func(a, b arrival) int { return cmp.Compare(a.cost, b.cost) })
	least, cost := math.Inf(1), f.g.Fixed[center]
	for i, leg := range f.legs {
		cost += leg.cost
		if density := cost / float64(i+1); density <= least && (i > 0 || f.g.SiteOf(center) == f.root) {
			legs, least = f.legs[:i+1], density
		}
	}
	return legs, least
}

func (f *Finder) build(terminals []copygraph.Terminal, center int) Spider {
	legs, density := f.bestLegs(terminals, center, math.Inf(1))
	spider := Spider{Center: center, Density: density}
	for _, leg := range legs {
		spider.Legs = append(spider.Legs, Leg{leg.terminal, f.pathTo(center, terminals[leg.terminal])})
	}
	return spider
}

func (f *Finder) pathTo(center int, from copygraph.Terminal) copygraph.Path {
	reach := func(site int) float64 { return f.search.Between(from.Site, site, f.g.Fixed, from.Amount) }
	if site := f.g.SiteOf(center); site != copygraph.NoSite {
		reach(site)
		path := f.search.Path(site)
		path[len(path)-1] = center
		return path
	}
	ends := f.g.Ends[f.g.Element[center]]
	near := ends[1]
	if reach(ends[0]) <= reach(ends[1]) {
		near = ends[0]
		reach(near)
	}
	return append(f.search.Path(near), center)
}
