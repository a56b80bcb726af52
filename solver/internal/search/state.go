package search

import (
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Searcher holds one solution that moves change in place, and the best that it has been.
type Searcher struct {
	loads
	service service
	flows   [][]route.Flow // by demand; the searcher owns these slices
	// users lists the demands on each link. Entries go stale when a demand leaves,
	// and are dropped when met, which spares every move the search for them.
	users [][]int32

	best       Solution
	bestShared bool    // best.Flows has been handed out, so it is copied before a change
	changed    []int32 // demands whose flows differ from the best's
	isChanged  graph.Marks

	random *rand.Rand
	router *route.Router
	move   move
	detour detour
	region region
	arms   []arm

	seen graph.Marks // demands, for compact

	effort int // see route.Router.Pair
}

// NewSearcher returns a searcher that serves nothing yet.
func NewSearcher(p *Problem, seed, stream uint64) *Searcher {
	s := &Searcher{
		loads: newLoads(p), flows: make([][]route.Flow, len(p.Requests)), users: make([][]int32, p.Links),
		isChanged: graph.NewMarks(len(p.Requests)), seen: graph.NewMarks(len(p.Requests)),
		random: rand.New(rand.NewPCG(seed, stream)), router: route.NewRouter(p.Graph),
	}
	s.move, s.detour, s.region = newMove(p), newDetour(p, s.random), newRegion(p)
	s.arms = newArms(p)
	s.Load(make([][]route.Flow, len(p.Requests)))
	return s
}

// Load replaces the current and the best solution. Demands whose flows would
// break a hard limit, the smallest first, are left unserved and counted.
func (s *Searcher) Load(flows [][]route.Flow) (dropped int) {
	for d := range s.flows {
		s.flows[d] = cloneFlows(s.flows[d], flows[d])
	}
	s.best, s.bestShared = Solution{Flows: slices.Clone(flows)}, false
	s.changed = s.changed[:0]
	s.isChanged.Clear()
	if s.recount(); s.overloaded > 0 {
		s.clearLoads()
		for _, d := range s.largestFirst(slices.Clone(s.routable)) {
			if !s.tryFlows(d, s.flows[d]) {
				s.flows[d], s.best.Flows[d] = nil, nil
				dropped++
			}
		}
		s.recount()
	}
	s.best.Rank, s.best.Cost = s.rank(), s.cost
	return dropped
}

func (s *Searcher) clearLoads() {
	for i := range s.elements {
		s.elements[i].lanes, s.elements[i].paths, s.elements[i].load = [2]float64{}, 0, 0
	}
	s.reshape(s.shape)
}

// recount works out loads, users and service from the flows, free of the drift of many additions.
func (s *Searcher) recount() {
	s.clearLoads()
	s.service = service{}
	for link := range s.users {
		s.users[link] = s.users[link][:0]
	}
	s.begin()
	for _, d := range s.routable {
		s.shiftFlows(d, s.flows[d], 1)
		s.service.enter(s.Problem, d, s.flows[d], 1)
		for _, flow := range s.flows[d] {
			for _, arc := range flow.Arcs {
				s.users[arc>>1] = append(s.users[arc>>1], d)
			}
		}
	}
	s.settle()
}

func (s *Searcher) rank() Rank { return s.service.rank(s.Goal, s.cost) }

// Best returns the best solution since Load.
func (s *Searcher) Best() *Solution {
	s.bestShared = true
	best := s.best
	return &best
}

// noteBest records the current solution if it is the best. Only what has changed is copied.
func (s *Searcher) noteBest() {
	rank := s.rank()
	if !rank.Beats(s.best.Rank) {
		return
	}
	if s.bestShared {
		s.best.Flows, s.bestShared = slices.Clone(s.best.Flows), false
	}
	for _, d := range s.changed {
		s.best.Flows[d] = cloneFlows(nil, s.flows[d])
	}
	s.best.Rank, s.best.Cost, s.changed = rank, s.cost, s.changed[:0]
	s.isChanged.Clear()
}

func (s *Searcher) markChanged(demand int32) {
	if s.isChanged.Add(demand) {
		s.changed = append(s.changed, demand)
	}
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

// enlist notes that a demand has begun to use some arcs.
func (s *Searcher) enlist(demand int32, arcs []int32) {
	for _, arc := range arcs {
		s.users[arc>>1] = append(s.users[arc>>1], demand)
		if len(s.users[arc>>1]) > 3*int(s.elements[arc>>1].paths)+8 {
			s.move.crowded = append(s.move.crowded, arc>>1)
		}
	}
}

// compact returns a link's users, each once and none stale.
func (s *Searcher) compact(link int32) []int32 {
	s.seen.Clear()
	s.shifts += int64(len(s.users[link]))
	s.users[link] = slices.DeleteFunc(s.users[link], func(d int32) bool {
		return !s.seen.Add(d) || s.locate(d, link).flow < 0
	})
	return s.users[link]
}

// spot is one hop of one flow of a demand.
type spot struct {
	demand, flow, hop int32
}

// locate finds a link in a demand's flows. If it is not there, the flow is -1.
func (s *Searcher) locate(demand, link int32) spot {
	for i := range s.flows[demand] {
		for hop, arc := range s.flows[demand][i].Arcs {
			if arc>>1 == link {
				return spot{demand, int32(i), int32(hop)}
			}
		}
	}
	return spot{demand, -1, -1}
}

// randomUser returns a place where some demand uses a link.
func (s *Searcher) randomUser(link int32) (spot, bool) {
	for users := s.users[link]; len(users) > 0; users = s.users[link] {
		i := s.random.IntN(len(users))
		if at := s.locate(users[i], link); at.flow >= 0 {
			return at, true
		}
		users[i] = users[len(users)-1]
		s.users[link] = users[:len(users)-1]
	}
	return spot{}, false
}

// randomLoadedLink returns a link that carries something, or false if it meets none soon.
func (s *Searcher) randomLoadedLink() (int32, bool) {
	for range 200 {
		if link := s.random.Int32N(s.Links); s.elements[link].paths > 0 {
			return link, true
		}
	}
	return 0, false
}

func (s *Searcher) chance(p float64) bool { return s.random.Float64() < p }

// work is the effort so far, in units of about ten nanoseconds, counted alike on every machine.
func (s *Searcher) work() int64 { return 2*s.shifts + 16*s.router.Work + 12*s.detour.settled }
