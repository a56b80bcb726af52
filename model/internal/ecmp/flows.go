package ecmp

import (
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Flows is some demands as a topology forwards them. A failure is worked out
// again only for the targets whose traffic it hits. It is not safe for concurrent use.
type Flows struct {
	topology *Topology
	targets  []target

	traffic  *loads.Traffic
	detour   tree
	through  []flow // by site
	entries  []flowEntry
	hitSites []bool
}

// target is all the traffic to one site.
type target struct {
	site    int
	sources []source
	normal  []flowEntry
}

// source is one direction of a demand.
type source struct {
	demand, site int
	flow
}

// flow is an amount, and what sites count of it: half of each direction of a two-way demand.
type flow struct{ amount, counted float64 }

type flowEntry struct {
	element   loads.Element
	direction loads.Direction
	amount    float64
}

// Carry forwards the demands that have an amount. Each must be joined with nothing failed.
func (t *Topology) Carry(demands []routing.Demand) *Flows {
	sites := t.graph.Sites
	f := &Flows{topology: t, traffic: loads.NewTraffic(len(t.graph.Links), sites), through: make([]flow, sites), hitSites: make([]bool, sites)}
	sources := make([][]source, sites)
	for i, d := range demands {
		switch {
		case d.Amount == 0:
		case d.OneWay:
			sources[d.To] = append(sources[d.To], source{i, d.From, flow{d.Amount, d.Amount}})
		default:
			sources[d.To] = append(sources[d.To], source{i, d.From, flow{d.Amount, d.Amount / 2}})
			sources[d.From] = append(sources[d.From], source{i, d.To, flow{d.Amount, d.Amount / 2}})
		}
	}
	for site := range sites {
		if len(sources[site]) > 0 {
			f.targets = append(f.targets, target{site, sources[site], f.forward(nil, t.treeTo(site), sources[site])})
		}
	}
	return f
}

// forward appends what some sources put on links and sites.
func (f *Flows) forward(entries []flowEntry, r *tree, sources []source) []flowEntry {
	t := f.topology
	clear(f.through)
	for _, s := range sources {
		f.through[s.site].amount += s.amount
		f.through[s.site].counted += s.counted
	}
	for _, site := range slices.Backward(r.order) {
		here := f.through[site]
		if here.amount == 0 {
			continue
		}
		entries = append(entries, flowEntry{element: loads.Element{Kind: loads.Site, Row: site}, amount: here.counted})
		ways := t.ways(r, site)
		for i := range t.out[site] {
			if h := &t.out[site][i]; r.forwards(site, h) {
				entries = append(entries, flowEntry{loads.Element{Kind: loads.Link, Row: h.link}, h.direction, here.amount / ways})
				f.through[h.to].amount += here.amount / ways
				f.through[h.to].counted += here.counted / ways
			}
		}
	}
	return entries
}

// State is the network once its routes have converged.
type State struct {
	Traffic *loads.Traffic // the next state overwrites it
	// The demands, in order, whose ends are no longer joined, and those that have had to leave some path.
	Lost, Moved []int
}

// Fail takes some things down together, or nothing.
func (f *Flows) Fail(failures []routing.Failure) State {
	state, down := State{Traffic: f.traffic}, f.topology.outageOf(failures)
	f.traffic.Clear()
	for i := range f.targets {
		target := &f.targets[i]
		entries := target.normal
		if slices.ContainsFunc(entries, down.hits) {
			f.topology.search(&f.detour, target.site, down)
			f.entries = f.forward(f.entries[:0], &f.detour, target.sources)
			entries = f.entries
			f.noteHit(&state, target, down)
		}
		for _, e := range entries {
			if e.element.Kind == loads.Site {
				f.traffic.AddToSite(e.element.Row, e.amount)
			} else {
				f.traffic.AddToLink(e.element.Row, e.direction, e.amount)
			}
		}
	}
	slices.Sort(state.Lost)
	slices.Sort(state.Moved)
	state.Lost, state.Moved = slices.Compact(state.Lost), slices.Compact(state.Moved)
	return state
}

func (o outage) hits(e flowEntry) bool {
	if e.element.Kind == loads.Site {
		return o.sites[e.element.Row]
	}
	return o.links[e.element.Row]
}

// noteHit lists a target's demands that are lost or moved, once its detours are known.
func (f *Flows) noteHit(state *State, target *target, down outage) {
	t := f.topology
	normal := t.treeTo(target.site)
	for _, site := range normal.order {
		f.hitSites[site] = false
		for i := range t.out[site] {
			if h := &t.out[site][i]; normal.forwards(site, h) && (down.links[h.link] || f.hitSites[h.to]) {
				f.hitSites[site] = true
			}
		}
	}
	for _, s := range target.sources {
		switch {
		case !f.detour.reaches(s.site):
			state.Lost = append(state.Lost, s.demand)
		case f.hitSites[s.site]:
			state.Moved = append(state.Moved, s.demand)
		}
	}
}
