package hub

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Searcher anneals one tree. In each round every worker takes a part of its sites, and then their moves are merged.
type Searcher struct {
	problem *problem
	trees   []*tree
	random  *rand.Rand
	offset  int // where in the order of sites the first worker's part begins
	phase   float64
	rounds  int
	scale   float64 // of temperatures: the cost of a middling site with its link
}

// NewSearcher prepares so many workers for the demands that flows serves.
// It returns nil unless they are many, go to one hub, and fit in a tree of their links.
func NewSearcher(g *graph.Graph, flows [][]route.Flow, workers int, seed uint64) *Searcher {
	if len(flows) < tuning.HubLeastDemands {
		return nil
	}
	return newSearcher(newProblem(g, flows), workers, seed)
}

func newSearcher(p *problem, workers int, seed uint64) *Searcher {
	if p == nil {
		return nil
	}
	s := &Searcher{problem: p, random: rand.New(rand.NewPCG(seed, 0))}
	for i := range workers {
		s.trees = append(s.trees, newTree(p, rand.New(rand.NewPCG(seed, uint64(i+1)))))
	}
	if cost := s.trees[0].reshape(0); !(cost > 0 && cost <= math.MaxFloat64) {
		return nil
	}
	s.measure()
	return s
}

func (s *Searcher) measure() {
	costs := []float64{0}
	for _, n := range s.trees[0].nodes {
		if n.cost > 0 {
			costs = append(costs, n.cost)
		}
	}
	slices.Sort(costs)
	s.scale = costs[len(costs)/2]
}

// Share returns the share of the run by which it is done.
func (s *Searcher) Share() float64 { return tuning.HubShare }

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(worker int, round *pace.Round) {
	t, order, workers := s.trees[worker], s.problem.order, len(s.trees)
	t.reshape(tuning.HubSmoothing * max(0, 1-s.phase/tuning.HubSmoothingUntil))
	temperature := s.scale * tuning.HubFirstTemperature * math.Pow(tuning.HubLastTemperature/tuning.HubFirstTemperature, s.phase)
	for !round.Over(t.work) {
		for i := worker * len(order) / workers; i < (worker+1)*len(order)/workers; i++ {
			if site := order[(i+s.offset)%len(order)]; t.nodes[site].terminals > 0 && site != t.root {
				t.try(site, temperature*t.random.ExpFloat64())
			}
		}
		t.work += 10
	}
}

// Synchronize merges the workers' trees after a round, and now and then returns the flows along the result.
func (s *Searcher) Synchronize(round *pace.Round) [][]route.Flow {
	first := s.trees[0]
	for _, t := range s.trees[1:] {
		for i := range t.made {
			first.repeat(&t.made[i])
		}
	}
	for _, t := range s.trees {
		copy(t.nodes, first.nodes)
		t.made = t.made[:0]
	}
	s.measure()
	s.offset, s.phase, s.rounds = s.random.IntN(len(s.problem.order)), round.Until/tuning.HubShare, s.rounds+1
	if s.phase < 1 && s.rounds%tuning.HubPlanEvery != 1 && round.Context.Err() == nil {
		return nil
	}
	return s.problem.flows(first.arcs())
}
