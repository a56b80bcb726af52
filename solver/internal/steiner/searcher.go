package steiner

import (
	"math"
	"slices"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Searcher is several workers that anneal side by side, and compare trees between rounds.
type Searcher struct {
	problem *Problem
	seed    uint64
	workers []*worker
	best    Tree
}

// NewSearcher prepares so many workers. They go on from start if it is a tree that serves every demand.
func NewSearcher(p *Problem, workers int, seed uint64, start [][]route.Flow) *Searcher {
	return &Searcher{problem: p, seed: seed, workers: make([]*worker, workers), best: treeOf(p, start)}
}

// treeOf returns the links that some flows use, at a cost of +Inf unless they are a tree that serves every demand.
func treeOf(p *Problem, flows [][]route.Flow) Tree {
	tree := Tree{Cost: math.Inf(1)}
	if flows == nil || slices.ContainsFunc(p.demands, func(d int32) bool { return len(flows[d]) != 1 }) {
		return tree
	}
	rooted := newRootedTree(p)
	for _, d := range p.demands {
		for _, arc := range flows[d][0].Arcs {
			if !rooted.bought[arc>>1] {
				rooted.toggle(arc >> 1)
				tree.Links = append(tree.Links, arc>>1)
			}
		}
	}
	sites := len(slices.DeleteFunc(slices.Clone(rooted.degree), func(d int32) bool { return d == 0 }))
	if sites == len(tree.Links)+1 {
		rooted.load(tree)
		tree.Cost = rooted.cost
	}
	return tree
}

// Advance lets one worker search until the round is over. Different workers may do so at once.
func (s *Searcher) Advance(i int, round *pace.Round) {
	if s.workers[i] == nil {
		s.workers[i] = newWorker(newLocalSearch(s.problem, s.seed, uint64(i)), round)
	}
	w := s.workers[i]
	for !round.Over(w.work()) {
		if phase := round.Phase(w.cycle, w.work()); phase < 1 {
			w.anneal(phase)
		} else {
			w.nextCycle(round, s.best)
		}
	}
	w.keepRecord()
}

// Synchronize compares the workers' trees, and returns the best.
func (s *Searcher) Synchronize() Tree {
	for _, w := range s.workers {
		if w.record.Cost < s.best.Cost {
			s.best = w.record
		}
	}
	return s.best
}

// worker runs one annealing cycle after another.
type worker struct {
	search *localSearch
	record Tree
	setUp  int64 // the work before its first cycle, which is not counted

	targetCycleWork int64 // after which a longer cycle gains less than another one would
	cycle           pace.Cycle
	temperature     float64 // at which the cycle began
}

func newWorker(s *localSearch, round *pace.Round) *worker {
	s.restart()
	p := s.problem
	w := &worker{search: s, record: s.best, targetCycleWork: tuning.TreeCycleWork * int64(len(p.terminals)) * int64(p.Sites+p.Links)}
	w.setUp, w.cycle, w.temperature = w.work(), round.FirstCycle(w.targetCycleWork), tuning.TreeFirstTemperature*s.tree.unit()
	return w
}

func (w *worker) work() int64 { return w.search.work + w.search.tree.work - w.setUp }

// anneal tries a batch of moves at one phase of the cycle.
func (w *worker) anneal(phase float64) {
	temperature := w.temperature * math.Pow(tuning.TreeCooling, phase)
	for until := w.work() + min(tuning.BatchWork, w.targetCycleWork/tuning.Stages); w.work() < until; {
		w.search.step(temperature * w.search.random.ExpFloat64())
	}
}

func (w *worker) keepRecord() {
	if w.search.best.Cost < w.record.Cost {
		w.record = w.search.best
	}
}

// nextCycle begins from a new tree or from the best, which may be the one that all workers share.
func (w *worker) nextCycle(round *pace.Round, shared Tree) {
	s := w.search
	w.keepRecord()
	w.cycle, _ = round.NextCycle(w.cycle, w.work(), w.targetCycleWork)
	switch {
	case !w.cycle.Last() && s.random.IntN(tuning.TreeRestartOneIn) == 0:
		s.restart()
	case shared.Cost < w.record.Cost:
		s.load(shared)
	default:
		s.load(w.record)
	}
	orders := tuning.TreeTemperatureOrders
	w.temperature = tuning.TreeTemperature * s.tree.unit() * math.Exp2(orders.Low+orders.Span*s.random.Float64())
}
