package steiner

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
)

// move is the memory for cutting key paths out of the tree and joining the pieces
// again. A key path runs between terminals or forks, through neither.
type move struct {
	toggled []int32 // links, in order
	// Pieces are numbered by their top site in tops. Piece 0 has the root.
	tops    []int32
	joined  []int32 // by piece, the piece that it has become part of
	anchors []int32 // sites where the tree was cut, or has grown
	grown   graph.Marks
	pieceOf []int32 // by grown site
	shunned graph.Marks

	heap     graph.Heap
	reached  graph.Marks
	distance []float64
	via      []int32
	stack    []int32
	arcs     []int32
	noise    []float32
}

const noiseSize = 1 << 12

func newMove(p *Problem, random *rand.Rand) move {
	n := int(p.Sites)
	m := move{
		grown: graph.NewMarks(n), pieceOf: make([]int32, n), shunned: graph.NewMarks(int(p.Links)),
		reached: graph.NewMarks(n), distance: make([]float64, n), via: make([]int32, n), noise: make([]float32, noiseSize),
	}
	for i := range m.noise {
		m.noise[i] = random.Float32()
	}
	return m
}

func (s *searcher) beginSearch() {
	s.heap.Clear()
	s.reached.Clear()
}

func (s *searcher) reach(site int32, distance float64, via int32) {
	if s.reached.Add(site) || distance < s.distance[site] {
		s.distance[site], s.via[site] = distance, via
		s.heap.Push(distance, site)
	}
}

func (s *searcher) change(link int32) {
	s.toggle(link)
	s.toggled = append(s.toggled, link)
	s.work++
}

// step tries one move, and keeps it unless it costs more than allowance.
func (s *searcher) step(allowance float64) {
	before := s.cost
	s.toggled, s.anchors = s.toggled[:0], s.anchors[:0]
	s.grown.Clear()
	s.work += 20
	fork, start := int32(-1), s.randomKeySite()
	if s.random.Float64() < 0.4 {
		fork = s.cutForFork(start)
	} else {
		s.cutAround(start, 1+s.random.IntN(1+s.random.IntN(8)))
	}
	s.findPieces(fork)
	cuts := len(s.toggled)
	ok := s.rejoin(before + allowance)
	if ok && fork >= 0 {
		s.prune(fork)
	}
	if !ok || s.cost > before+allowance {
		for _, link := range s.toggled {
			s.toggle(link)
		}
		s.cost = before
		return
	}
	changed := 2*cuts != len(s.toggled) || slices.ContainsFunc(s.toggled[:cuts], func(link int32) bool { return !s.bought[link] })
	if changed {
		s.hang()
	}
	s.removeDrift()
	if changed && s.cost < s.best.Cost*(1-1e-12) {
		s.best = s.tree()
	}
}

func (s *searcher) isKey(site int32) bool { return s.terminal[site] || s.degree[site] > 2 }

func (s *searcher) randomKeySite() int32 {
	site := s.terminals[s.random.IntN(len(s.terminals))]
	if s.random.IntN(2) == 0 {
		site = s.order[s.random.IntN(len(s.order))]
	}
	for !s.isKey(site) {
		site = s.Head[s.up[site]]
	}
	return site
}

// cutAround cuts so many key paths that touch each other.
func (s *searcher) cutAround(site int32, count int) {
	s.stack = append(s.stack[:0], site)
	for ; count > 0 && len(s.stack) > 0; count-- {
		i := s.random.IntN(len(s.stack))
		site := s.stack[i]
		if s.degree[site] == 0 {
			s.stack = slices.Delete(s.stack, i, i+1)
			count++
			continue
		}
		pick := s.random.Int32N(s.degree[site])
		for _, hop := range s.Out(site) {
			if !s.bought[hop.Arc>>1] {
				continue
			}
			if pick--; pick < 0 {
				s.change(hop.Arc >> 1)
				s.stack[i] = s.prune(site)
				s.stack = append(s.stack, s.prune(hop.To))
				break
			}
		}
	}
}

// prune cuts back a dead end, and returns the site where the tree now ends.
func (s *searcher) prune(site int32) int32 {
	for !s.terminal[site] && s.degree[site] == 1 {
		for _, hop := range s.Out(site) {
			if s.bought[hop.Arc>>1] {
				s.change(hop.Arc >> 1)
				site = hop.To
				break
			}
		}
	}
	return site
}

// cutForFork picks a site off the tree to become a fork, and cuts a dear key path
// on each loop that joining it to the tree nearby would close. It returns the
// site, or -1 if it met none.
func (s *searcher) cutForFork(site int32) int32 {
	for steps := 1 + s.random.IntN(1+s.random.IntN(8)); steps > 0 || s.inTree(site); steps-- {
		if steps < -20 {
			return -1
		}
		site = s.Out(site)[s.random.IntN(len(s.Out(site)))].To
	}
	near := s.nearestInTree(site, 3+s.random.IntN(3))
	for i := 1; i < len(near); i++ {
		s.arcs = s.path(s.arcs[:0], near[s.random.IntN(i)], near[i])
		s.work += int64(len(s.arcs))
		dearest, most, sum := int32(-1), 0.0, 0.0
		for _, arc := range s.arcs {
			if !s.bought[arc>>1] {
				dearest = -1 // this loop is already open
				break
			}
			if sum += s.price[arc>>1]; sum > most {
				dearest, most = arc, sum
			}
			if s.isKey(s.Head[arc]) {
				sum = 0
			}
		}
		if dearest >= 0 {
			s.change(dearest >> 1)
			s.prune(s.Tail(dearest))
			s.prune(s.Head[dearest])
		}
	}
	if s.random.Float64() < 0.3 && len(near) > 0 {
		s.cutAround(near[s.random.IntN(len(near))], 1+s.random.IntN(2))
	}
	return site
}

func (s *searcher) nearestInTree(from int32, count int) []int32 {
	s.stack = s.stack[:0]
	s.beginSearch()
	s.reach(from, 0, -1)
	for settled := 0; s.heap.Len() > 0 && len(s.stack) < count && settled < 400; settled++ {
		switch distance, at := s.heap.Pop(); {
		case distance > s.distance[at]:
		case s.inTree(at):
			s.stack = append(s.stack, at)
		default:
			s.work += 4
			for _, hop := range s.Out(at) {
				s.reach(hop.To, distance+s.price[hop.Arc>>1]+s.toll(hop.To), hop.Arc)
			}
		}
	}
	return s.stack
}

// findPieces numbers what the cuts have left. A fork is a piece of its own.
func (s *searcher) findPieces(fork int32) {
	s.tops = append(s.tops[:0], s.terminals[0])
	s.shunned.Clear()
	for _, link := range s.toggled {
		s.shunned.Add(link)
		for _, site := range s.Head[2*link : 2*link+2] {
			if !s.inTree(site) {
				continue
			}
			if s.anchors = append(s.anchors, site); s.up[site]>>1 == link {
				s.tops = append(s.tops, site)
			}
		}
	}
	s.joined = s.joined[:0]
	for piece := range s.tops {
		s.joined = append(s.joined, int32(piece))
	}
	if fork >= 0 {
		s.joined = append(s.joined, int32(len(s.joined)))
		s.grow(fork, int32(len(s.joined)-1))
	}
}

func (s *searcher) grow(site, piece int32) {
	s.grown.Add(site)
	s.pieceOf[site], s.anchors = piece, append(s.anchors, site)
}

// piece returns the piece that a site is in, or -1.
func (s *searcher) piece(site int32) int32 {
	piece := int32(0)
	switch {
	case s.grown.Has(site):
		piece = s.pieceOf[site]
	case !s.inTree(site):
		return -1
	default:
		for i, top := range s.tops {
			if s.above(top, site) && s.enter[top] > s.enter[s.tops[piece]] {
				piece = int32(i)
			}
		}
	}
	for s.joined[piece] != piece {
		piece = s.joined[piece]
	}
	return piece
}

// rejoin links one piece after another to its nearest, while the cost stays within limit.
func (s *searcher) rejoin(limit float64) bool {
	noise, shun, offset := 0.3*s.random.Float64()*float64(s.random.IntN(2)), 1.0, s.random.Int32N(noiseSize)
	if s.random.Float64() < 0.5 {
		shun += 0.5 * s.random.Float64()
	}
	from, keep := s.anchors[max(0, len(s.anchors)-1):], s.random.IntN(2) == 0
	for pieces := len(s.joined); pieces > 1; pieces-- {
		if !keep && pieces < len(s.joined) {
			from = s.anchors[s.random.IntN(len(s.anchors)):]
		}
		own := s.piece(from[0])
		s.startFrom(own)
		at, cutoff := int32(-1), (limit-s.cost)*(1+noise)*shun
		for found := false; !found; {
			if s.heap.Len() == 0 {
				return false
			}
			var distance float64
			if distance, at = s.heap.Pop(); distance > s.distance[at] {
				continue
			}
			if found = s.via[at] >= 0 && s.piece(at) >= 0; found {
				break
			}
			s.work += 3 + int64(len(s.Out(at))/2)
			for _, hop := range s.Out(at) {
				link := hop.Arc >> 1
				price := (s.price[link] + s.toll(hop.To)) * (1 + noise*float64(s.noise[(link+offset)&(noiseSize-1)]))
				if s.shunned.Has(link) {
					price *= shun
				}
				if next := distance + price; next <= cutoff && (!s.reached.Has(hop.To) || next < s.distance[hop.To]) {
					piece := s.piece(hop.To)
					if piece != own {
						s.reach(hop.To, next, hop.Arc)
					}
					if piece != own && piece >= 0 {
						cutoff = next
					}
				}
			}
		}
		s.joined[s.piece(at)] = own
		for arc := s.via[at]; arc >= 0; arc = s.via[at] {
			if at = s.Tail(arc); s.via[at] >= 0 {
				s.grow(at, own)
			}
			s.change(arc >> 1)
		}
	}
	return true
}

// startFrom begins a search from the sites of a piece that lie nearest to where it was cut.
func (s *searcher) startFrom(piece int32) {
	s.beginSearch()
	s.stack = s.stack[:0]
	add := func(site int32) {
		if !s.reached.Has(site) {
			s.reach(site, 0, -1)
			s.stack = append(s.stack, site)
		}
	}
	for _, site := range s.anchors {
		if s.piece(site) == piece {
			add(site)
		}
	}
	most := len(s.stack) + int(math.Exp2(3+6*s.random.Float64()))
	for i := 0; i < len(s.stack) && len(s.stack) < most; i++ {
		for _, hop := range s.Out(s.stack[i]) {
			if s.bought[hop.Arc>>1] {
				add(hop.To)
			}
		}
	}
	s.work += int64(len(s.anchors) + len(s.stack))
}

// unit returns the price of a short key path, by which temperatures are measured.
// The mean would be useless where a few links dwarf the rest.
func (s *searcher) unit() float64 {
	var prices []float64
	for _, site := range s.order[1:] {
		if !s.isKey(site) {
			continue
		}
		price := s.price[s.up[site]>>1]
		for at := s.Head[s.up[site]]; !s.isKey(at); at = s.Head[s.up[at]] {
			price += s.price[s.up[at]>>1] + s.price[s.Links+at]
		}
		prices = append(prices, price)
	}
	slices.Sort(prices)
	return prices[len(prices)/4]
}
