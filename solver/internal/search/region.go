package search

import "trunkline/solver/internal/graph"

// region is a connected set of sites. A move lifts only the stretch of each path
// that lies inside it, so its effort does not grow with the network, and paths
// that cross it alike can move as one bundle.
type region struct {
	sites  []int32
	inside graph.Marks
	whole  bool // everything is inside
	// toHub: stretches run on to the end of the path that more demands share.
	toHub bool
}

func newRegion(p *Problem) region { return region{inside: graph.NewMarks(int(p.Sites))} }

// growRegion gathers about size sites around a link. Size 0 is the whole network.
func (s *Searcher) growRegion(link int32, size int) {
	r := &s.region
	r.inside.Clear()
	r.sites = append(r.sites[:0], s.Head[2*link], s.Head[2*link+1])
	r.inside.Add(r.sites[0])
	r.inside.Add(r.sites[1])
	if r.whole, r.toHub = size == 0, s.chance(s.hubShare); r.whole {
		size = 6
	}
	size = size/2 + 1 + s.random.IntN(size)
	for i := 0; i < len(r.sites) && len(r.sites) < size; i++ {
		other := i + s.random.IntN(min(3, len(r.sites)-i))
		r.sites[i], r.sites[other] = r.sites[other], r.sites[i]
		for _, hop := range s.Out(r.sites[i]) {
			if s.elements[hop.Arc>>1].paths > 0 && len(r.sites) < size && r.inside.Add(hop.To) {
				r.sites = append(r.sites, hop.To)
			}
		}
	}
	s.shifts += int64(2 * len(r.sites))
}

// liftAround lifts the stretch of a flow that runs through the region at a spot.
func (s *Searcher) liftAround(at spot) float64 {
	r, arcs := &s.region, s.flows[at.demand][at.flow].Arcs
	start, end, last := at.hop, at.hop+1, int32(len(arcs))
	if r.whole {
		start, end = 0, last
	} else if request := &s.Requests[at.demand]; r.toHub {
		if len(s.ending[request.From]) > len(s.ending[request.To]) {
			start = 0
		} else {
			end = last
		}
	}
	for start > 0 && r.inside.Has(s.Tail(arcs[start-1])) {
		start--
	}
	for end < last && r.inside.Has(s.Head[arcs[end]]) {
		end++
	}
	return s.lift(at.demand, at.flow, start, end)
}

// randomRegionLink returns a link at one of the region's sites, more likely near its middle.
func (s *Searcher) randomRegionLink() int32 {
	hops := s.Out(s.region.sites[s.random.IntN(1+s.random.IntN(len(s.region.sites)))])
	return hops[s.random.IntN(len(hops))].Arc >> 1
}
