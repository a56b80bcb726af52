package hierarchy

import (
	"math"
	"slices"
)

// Finder holds the memory for path searches. Each goroutine needs its own.
type Finder struct {
	*Hierarchy
	forward, backward search
	path              []int32
}

// NewFinder returns a finder for h.
func NewFinder(h *Hierarchy) *Finder {
	return &Finder{Hierarchy: h, forward: newSearch(int32(len(h.up))), backward: newSearch(int32(len(h.up)))}
}

// Shortest returns the lightest path, which the caller may keep. It is quicker if the last one began at the same site.
func (f *Finder) Shortest(from, to int32) (path []int32, ok bool) {
	if len(f.forward.reached) == 0 || f.forward.reached[0] != from {
		f.forward.begin(from)
		for at := f.forward.next(); at >= 0; at = f.forward.next() {
			f.climb(&f.forward, at)
		}
	}
	top, least := int32(-1), math.Inf(1)
	f.backward.begin(to)
	for at := f.backward.next(); at >= 0 && f.backward.distance[at] < least; at = f.backward.next() {
		if distance := f.forward.distance[at] + f.backward.distance[at]; distance < least {
			top, least = at, distance
		}
		f.climb(&f.backward, at)
	}
	if top < 0 {
		return nil, false
	}
	f.path = f.path[:0]
	f.descend(&f.forward, top, from)
	slices.Reverse(f.path)
	for i := range f.path {
		f.path[i] ^= 1
	}
	f.descend(&f.backward, top, to)
	return append(make([]int32, 0, len(f.path)), f.path...), true
}

// climb goes on from a site, unless it is nearer by way of a later one.
func (f *Finder) climb(s *search, at int32) {
	for _, e := range f.up[at] {
		if s.distance[e.to]+e.weight < s.distance[at] {
			return
		}
	}
	for _, e := range f.up[at] {
		s.follow(at, e)
	}
}

// descend appends the arcs from the top of a climb back to its start.
func (f *Finder) descend(s *search, top, start int32) {
	for at := top; at != start; at = s.previous[at] {
		f.unpack(s.via[at] ^ 1)
	}
}

func (f *Finder) unpack(arc int32) {
	for ; arc >= f.arcs; arc = f.halves[arc-f.arcs][1] {
		f.unpack(f.halves[arc-f.arcs][0])
	}
	f.path = append(f.path, arc)
}
