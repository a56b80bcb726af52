// Package paper runs the algorithms of Chekuri, Hajiaghayi, Kortsarz and
// Salavatipour, "Approximation Algorithms for Non-Uniform Buy-at-Bulk Network
// Design", on a network.
//
// It reduces the costs to lines, lets one algorithm choose which lines to buy, and
// routes each demand on its shortest path through those. The algorithms are in the
// sub-packages, and know nothing of catalogs or names.
package paper

import (
	"context"
	"errors"
	"math/rand/v2"

	"trunkline/model"
	"trunkline/solver/internal/paper/spider"
)

// Algorithm is a solver's name.
type Algorithm string

// The algorithms.
const (
	Spider         Algorithm = "spider"
	SpiderLP       Algorithm = "spider-lp"
	JunctionLP     Algorithm = "junction-lp"
	JunctionGreedy Algorithm = "junction-greedy"
)

// Settings steer [Run].
type Settings struct {
	Algorithm  Algorithm
	Epsilon    float64
	Seed       uint64
	ServeCount int
	ServeBest  bool
	Report     func(stage string, done float64)
}

// Result is a routing and how it came about.
type Result struct {
	Routing    model.Routing
	Structures []model.Structure
	Notes      []string
	Unfinished bool // ctx ended first
}

// Run routes the demands that it can. Its only errors say why the algorithm does not fit.
func Run(ctx context.Context, in *model.Instance, settings Settings) (Result, error) {
	p, err := reduce(ctx, in, settings.Epsilon, false)
	if err != nil {
		return Result{Routing: make(model.Routing, len(in.Requests)), Unfinished: true}, nil
	}
	d := &design{served: indices(len(p.pairs))}
	if len(p.pairs) > 0 {
		hub, terminals, ok := p.hub()
		if !ok {
			return Result{}, errors.New("no site ends every demand")
		}
		var steps []spider.Step
		steps, err = spider.Connect(ctx, p.g.Clone(), hub, terminals, spider.Random(rand.New(rand.NewPCG(settings.Seed, 0))), func(done float64) { settings.Report("Buying spiders", done) })
		for _, step := range steps {
			for _, leg := range step.Legs {
				d.copies = append(d.copies, leg.Path...)
			}
		}
	}
	return Result{Routing: p.route(d), Unfinished: err != nil}, nil
}
