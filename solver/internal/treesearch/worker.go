package treesearch

import (
	"math"
	"math/rand/v2"
	"slices"

	"trunkline/solver/internal/location"
	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/rooted"
	"trunkline/solver/internal/spanning"
	"trunkline/solver/internal/steiner"
	"trunkline/solver/internal/tuning"
)

// localSearch is one family of moves.
type localSearch interface {
	Load(tree rooted.Tree, links []bool)
	Step(threshold float64)
	Best() rooted.Tree
	Work() int64
}

// pathSearch is a family that finds paths, and so suits any tree and can build one.
type pathSearch interface {
	localSearch
	Build(scale []float32) rooted.Tree
	Unit() float64
}

// worker runs one annealing cycle after another. A wide cycle may use every link that the bound has left open.
// A narrow one is short, and keeps to the sites of a few good trees and of the relaxation.
type worker struct {
	*rooted.Network
	paths  pathSearch
	sets   localSearch // nil until some tree suits it
	search localSearch // the one of these that the cycle uses
	random *rand.Rand
	pool   pool
	guide  *rooted.Guide // may be nil

	cycle    cycle
	cycles   int
	wideWork int64
	ownWork  int64   // besides the search's
	proving  int64   // the work that it has given to the bound
	owed     float64 // to the bound, if positive
}

// cycle ends after some work or at some progress, whichever comes first.
type cycle struct {
	wide        bool
	done, work  float64
	start, end  float64
	temperature float64 // at its start
}

func newWorker(n *rooted.Network, random *rand.Rand) *worker {
	w := &worker{Network: n, random: random}
	if n.Steiner {
		w.paths = steiner.NewSearch(n, random)
	} else {
		w.paths = location.NewSearch(n, random)
	}
	// However short the run, it has a tree to show.
	w.search = w.paths
	w.search.Load(w.build(), nil)
	w.ownWork = -w.search.Work()
	return w
}

func (w *worker) work() int64 {
	work := w.paths.Work() + w.ownWork + w.proving
	if w.sets != nil {
		work += w.sets.Work()
	}
	return work
}

// anneal tries a batch of moves, or begins the next cycle.
func (w *worker) anneal(round *pace.Round) {
	c, now, before := &w.cycle, round.Progress(w.work()), w.work()
	if c.done >= c.work || now >= c.end {
		w.nextCycle(now)
	} else {
		temperature := c.temperature * math.Pow(tuning.TreeCooling, max(c.done/c.work, (now-c.start)/(c.end-c.start)))
		for until := before + 1 + min(tuning.BatchWork, int64(c.work/tuning.Stages)); w.work() < until; {
			w.search.Step(temperature * w.random.ExpFloat64())
		}
		c.done += float64(w.work() - before)
	}
	if c.wide {
		w.wideWork += w.work() - before
	}
}

func (w *worker) nextCycle(now float64) {
	w.keep(w.search.Best())
	w.cycles++
	wide := w.cycles > tuning.TreePoolSize/2 && float64(w.wideWork) < tuning.TreeWideShare*float64(w.work()-w.proving)
	// Early cycles end soon, since the guide is still getting better.
	w.cycle = cycle{wide: wide, start: now, end: min(1, now+min(tuning.TreeLongestCycle, now+0.01))}
	terminals := float64(len(w.Terminals) + 1)
	var start rooted.Tree
	var links []bool
	if wide {
		start, links = w.wideStart()
		w.cycle.work = tuning.TreeWideWork * terminals * float64(w.count(links))
	} else {
		start, links = w.narrowStart()
		w.cycle.work = tuning.TreeNarrowWork * (terminals + float64(len(start.Links))/4) * math.Exp2(tuning.TreeNarrowOrders*w.random.Float64())
	}
	w.paths.Load(start, links)
	w.search = w.paths
	w.cycle.temperature = tuning.TreeTemperature * w.paths.Unit() * math.Exp2(-tuning.TreeTemperatureOrders*w.random.Float64())
	w.ownWork += int64(w.Links)
	if w.Steiner && w.random.Float64() < tuning.SiteSetChance && spanning.Suits(w.Network, w.pool[0]) {
		if w.sets == nil {
			w.sets = spanning.NewSearch(w.Network, w.random)
		}
		w.sets.Load(start, links)
		w.search = w.sets
	}
}

// keep adds a tree to the pool, and its better regions to the best tree.
func (w *worker) keep(tree rooted.Tree) {
	best := w.pool[0]
	w.pool = w.pool.with(tree)
	if tree.Cost < best.Cost {
		best, tree = tree, best
	}
	if tree.Cost == best.Cost {
		return
	}
	merged, work := w.Merge(best, tree)
	w.ownWork += work
	if merged.Cost < best.Cost {
		w.pool = w.pool[1:].with(merged)
	}
}

// wideStart returns the best tree or a new one, and the open links.
func (w *worker) wideStart() (start rooted.Tree, links []bool) {
	start = w.pool[0]
	if w.random.Float64() < tuning.TreeRestartChance {
		start = w.build()
	}
	if w.guide == nil {
		return start, nil
	}
	links = slices.Clone(w.guide.Open)
	for _, link := range start.Links {
		links[link] = true
	}
	return start, links
}

func (w *worker) count(links []bool) int32 {
	count := w.Links
	for _, open := range links {
		if !open {
			count--
		}
	}
	return count
}

// narrowStart returns a new tree and the links among the relaxation's sites, or a tree of the pool and those among the sites of several.
func (w *worker) narrowStart() (start rooted.Tree, links []bool) {
	sites := make([]bool, w.Sites)
	add := func(links ...int32) {
		for _, link := range links {
			sites[w.Head[2*link]], sites[w.Head[2*link+1]] = true, true
		}
	}
	start = w.pool[w.random.IntN(1+w.random.IntN(len(w.pool)))]
	switch {
	case w.random.Float64() < tuning.TreeCombineChance:
		for range 1 + w.random.IntN(tuning.TreeMostParents) {
			add(w.pool[w.random.IntN(len(w.pool))].Links...)
		}
		add(w.search.Best().Links...)
	case w.guide == nil:
		return w.build(), nil
	default:
		add(start.Links...)
		start = w.build()
		for link, use := range w.guide.Use {
			if use > tuning.TreeLeastUse {
				add(int32(link))
			}
		}
	}
	add(start.Links...)
	links = make([]bool, w.Links)
	for link := range links {
		links[link] = sites[w.Head[2*link]] && sites[w.Head[2*link+1]]
	}
	return start, links
}

// build returns a new tree, in which links seem as much cheaper as the relaxation buys of them.
func (w *worker) build() rooted.Tree {
	scale, noise := make([]float32, w.Links), float32(tuning.TreeBuildNoise*w.random.Float64())
	for link := range scale {
		scale[link] = 1 + noise*w.random.Float32()
		if w.guide != nil {
			scale[link] *= 1.001 - w.guide.Use[link]
		}
	}
	w.ownWork += int64(w.Links)
	return w.paths.Build(scale)
}
