package copygraph

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
)

// NoSite stands where a site may be given, and is not.
const NoSite = -1

// Search is a reusable workspace for Dijkstra's algorithm with weights on sites and
// links. A run takes time in proportion to what it reaches, not to the graph.
type Search struct {
	// Before and After are the distances to each site without and with its own
	// weight. They are final for the sites in Reached, and After is +Inf for the rest.
	Before, After []float64
	Reached       []int // nearest first

	g       *Graph
	price   []float64
	amount  float64
	via     []Arc // the way back from each site
	touched []int
	heap    graph.Heap
}

// NewSearch returns a workspace for g and its clones.
func NewSearch(g *Graph) *Search {
	far := slices.Repeat([]float64{math.Inf(1)}, g.Sites)
	return &Search{g: g, Before: far, After: slices.Clone(far), via: make([]Arc, g.Sites)}
}

// From finds the distances from a site to all others, where copy c weighs price[c] + amount·ℓ(c).
func (s *Search) From(site int, price []float64, amount float64) {
	s.Reset(price, amount)
	s.Seed(site, 0)
	s.Grow(math.Inf(1), NoSite)
}

// Between searches from one site until it reaches another, and returns the distance with both in it.
func (s *Search) Between(from, to int, price []float64, amount float64) float64 {
	s.Reset(price, amount)
	s.Seed(from, 0)
	s.Grow(math.Inf(1), to)
	return s.After[to]
}

// Reset forgets the last run and sets the weights for the next.
func (s *Search) Reset(price []float64, amount float64) {
	for _, site := range s.touched {
		s.Before[site], s.After[site] = math.Inf(1), math.Inf(1)
	}
	s.price, s.amount = price, amount
	s.touched, s.Reached = s.touched[:0], s.Reached[:0]
	s.heap.Clear()
}

// Seed makes a site a start, at some distance.
func (s *Search) Seed(site int, distance float64) {
	if distance < s.Before[site] {
		s.improve(site, distance, Arc{To: NoSite})
	}
}

// Grow reaches sites in order, until the next is beyond radius or target is reached.
func (s *Search) Grow(radius float64, target int) {
	g, before := s.g, s.Before
	for s.heap.Len() > 0 && s.heap.Least() <= radius {
		nearest, item := s.heap.Pop()
		site := int(item)
		if nearest > before[site] {
			continue
		}
		after := nearest + g.Weight(g.SiteElement(site), s.price, s.amount)
		s.After[site] = after
		s.Reached = append(s.Reached, site)
		if site == target {
			return
		}
		for _, arc := range g.arcs[site] {
			if after >= before[arc.To] {
				continue
			}
			if distance := after + g.Weight(arc.Link, s.price, s.amount); distance < before[arc.To] {
				s.improve(arc.To, distance, Arc{site, arc.Link})
			}
		}
	}
}

// Back returns the way from a reached site towards its start, where To is [NoSite].
func (s *Search) Back(site int) Arc { return s.via[site] }

// Path returns the copies from the start to a reached site. The prices must not have changed.
func (s *Search) Path(site int) Path {
	path := make(Path, 0, 16)
	for {
		path = append(path, s.g.Cheapest(s.g.SiteElement(site), s.price, s.amount))
		back := s.via[site]
		if back.To == NoSite {
			slices.Reverse(path)
			return path
		}
		path, site = append(path, s.g.Cheapest(back.Link, s.price, s.amount)), back.To
	}
}

func (s *Search) improve(site int, distance float64, back Arc) {
	if s.Before[site] > math.MaxFloat64 {
		s.touched = append(s.touched, site)
	}
	s.Before[site], s.via[site] = distance, back
	s.heap.Push(distance, int32(site))
}
