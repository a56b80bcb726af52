package igp

import (
	"slices"
	"sync"

	"trunkline/solver/internal/graph"
)

// failures numbers what can fail: the links, then the sites, then the risk groups. So a link or site has its number as an element.
type failures struct {
	graph *graph.Graph
	links [][]int32 // by failure, those that it takes down
	// parts labels the sites that are joined with every candidate up, and partsIn does so for each failure.
	parts   []int32
	partsIn []func() []int32
}

func newFailures(g *graph.Graph) *failures {
	f := &failures{graph: g, links: make([][]int32, int(g.Links+g.Sites)+len(g.RiskGroups))}
	for link := range g.Links {
		for _, failure := range f.ofLink(nil, link) {
			f.links[failure] = append(f.links[failure], link)
		}
		for _, site := range g.Head[2*link : 2*link+2] {
			f.links[g.Links+site] = append(f.links[g.Links+site], link)
		}
	}
	f.parts = f.label(nil)
	for _, links := range f.links {
		f.partsIn = append(f.partsIn, sync.OnceValue(func() []int32 { return f.label(links) }))
	}
	return f
}

// ofLink appends a link's own failure and those of its risk groups.
func (f *failures) ofLink(list []int32, link int32) []int32 {
	list = append(list, link)
	for _, risk := range f.graph.Edges[link].Risks {
		list = append(list, f.graph.Links+f.graph.Sites+int32(risk))
	}
	return list
}

// site returns the site that fails, or -1.
func (f *failures) site(failure int32) int32 {
	if site := failure - f.graph.Links; site >= 0 && site < f.graph.Sites {
		return site
	}
	return -1
}

// level returns the least protection that covers a failure.
func (f *failures) level(failure int32) level {
	if f.site(failure) >= 0 {
		return againstSites
	}
	return againstLinks
}

// avoidable reports whether more links could keep two sites joined in a failure.
func (f *failures) avoidable(failure, from, to int32) bool {
	parts := f.partsIn[failure]()
	return parts[from] == parts[to]
}

func (f *failures) label(without []int32) []int32 {
	g, parts := f.graph, slices.Repeat([]int32{-1}, int(f.graph.Sites))
	for first := range g.Sites {
		if parts[first] >= 0 {
			continue
		}
		parts[first] = first
		for open := []int32{first}; len(open) > 0; open = open[1:] {
			for _, hop := range g.Out(open[0]) {
				if parts[hop.To] < 0 && !slices.Contains(without, hop.Arc>>1) {
					parts[hop.To], open = first, append(open, hop.To)
				}
			}
		}
	}
	return parts
}
