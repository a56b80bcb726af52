package search

import (
	"iter"
	"slices"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// routes is every demand's flows, with an index of the demands on each link.
type routes struct {
	problem *Problem
	clock   *clock
	flows   [][]route.Flow // by demand; these slices are changed in place
	// users lists the demands on each link. Entries go stale when a demand leaves,
	// and are dropped when met, which spares every move the search for them.
	users    [][]int32
	overfull []int32     // links whose users are due to be compacted
	seen     graph.Marks // demands
}

// position is one hop of one flow of a demand.
type position struct {
	demand, flow, hop int32
}

func newRoutes(p *Problem, clock *clock) routes {
	n := len(p.demands)
	return routes{problem: p, clock: clock, flows: make([][]route.Flow, n), users: make([][]int32, p.Graph.Links), seen: graph.NewMarks(n)}
}

// reindex lists the users afresh.
func (r *routes) reindex() {
	for link := range r.users {
		r.users[link] = r.users[link][:0]
	}
	for _, d := range r.problem.routable {
		for _, flow := range r.flows[d] {
			for _, arc := range flow.Arcs {
				r.users[arc>>1] = append(r.users[arc>>1], d)
			}
		}
	}
}

// addUser notes that a demand has begun to use some arcs.
func (r *routes) addUser(demand int32, arcs []int32, ledger eval.Ledger) {
	const fewUsers = 8
	for _, arc := range arcs {
		link := arc >> 1
		r.users[link] = append(r.users[link], demand)
		if n := len(r.users[link]); n > fewUsers && n > fewUsers+3*int(ledger.Paths(link)) {
			r.overfull = append(r.overfull, link)
		}
	}
}

// compactOverfull keeps the lists of users within a few times their true length.
func (r *routes) compactOverfull(ledger eval.Ledger) {
	for _, link := range r.overfull {
		if len(r.users[link]) > 2*int(ledger.Paths(link)) {
			r.compact(link)
		}
	}
	r.overfull = r.overfull[:0]
}

// compact returns a link's users, each once and none stale.
func (r *routes) compact(link int32) []int32 {
	r.seen.Clear()
	r.clock.steps += int64(len(r.users[link]))
	r.users[link] = slices.DeleteFunc(r.users[link], func(d int32) bool {
		if !r.seen.Add(d) {
			return true
		}
		_, uses := r.locate(d, link)
		return !uses
	})
	return r.users[link]
}

// locate finds a link in a demand's flows.
func (r *routes) locate(demand, link int32) (position, bool) {
	flows := r.flows[demand]
	for i := range flows {
		for hop, arc := range flows[i].Arcs {
			if arc>>1 == link {
				return position{demand, int32(i), int32(hop)}, true
			}
		}
	}
	return position{}, false
}

// randomUser returns a place where some demand uses a link.
func (r *routes) randomUser(link int32, random random) (position, bool) {
	for users := r.users[link]; len(users) > 0; users = r.users[link] {
		i := random.IntN(len(users))
		if at, ok := r.locate(users[i], link); ok {
			return at, true
		}
		users[i] = users[len(users)-1]
		r.users[link] = users[:len(users)-1]
	}
	return position{}, false
}

// At implements [eval.Routes].
func (r *routes) At(element int32) iter.Seq2[int32, []route.Flow] {
	return func(yield func(int32, []route.Flow) bool) {
		var lists [][]int32
		if site := element - r.problem.Graph.Links; site < 0 {
			lists = append(lists, r.users[element])
		} else {
			lists = append(lists, r.problem.ending[site])
			for _, hop := range r.problem.Graph.Out(site) {
				lists = append(lists, r.users[hop.Arc>>1])
			}
		}
		r.seen.Clear()
		for _, d := range slices.Concat(lists...) {
			if r.seen.Add(d) && !yield(d, r.flows[d]) {
				return
			}
		}
	}
}

// snapshot returns a copy of the flows.
func (r *routes) snapshot() [][]route.Flow {
	flows := make([][]route.Flow, len(r.flows))
	for d := range flows {
		flows[d] = cloneFlows(nil, r.flows[d])
	}
	return flows
}

// cloneFlows copies flows into the memory of into.
func cloneFlows(into, flows []route.Flow) []route.Flow {
	into = slices.Grow(into[:0], len(flows))[:len(flows)]
	for i, flow := range flows {
		flow.Arcs = append(into[i].Arcs[:0], flow.Arcs...)
		into[i] = flow
	}
	return into
}
