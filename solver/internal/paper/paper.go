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
	"slices"

	"trunkline/model"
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

// run is one algorithm at work on one problem.
type run struct {
	*problem
	Settings
}

func (s *Settings) subset() bool { return s.ServeBest || s.ServeCount > 0 }

func (s *Settings) needsHub() bool { return s.Algorithm == Spider || s.Algorithm == SpiderLP }

// Run routes the demands that it can. Those with no flows that are not left out have
// no path, or were not reached in time. Its only errors say why the algorithm does not fit.
func Run(ctx context.Context, in *model.Instance, settings Settings) (Result, error) {
	if err := refuseRules(in, settings.Algorithm); err != nil {
		return Result{}, err
	}
	p, err := reduce(ctx, in, settings.Epsilon, settings.subset())
	if err != nil {
		routing := slices.Repeat(model.Routing{{LeftOut: settings.subset()}}, len(in.Requests))
		return Result{Routing: routing, Notes: []string{lapsed}, Unfinished: true}, nil
	}
	r := &run{p, settings}
	if err := r.refuseShape(); err != nil {
		return Result{}, err
	}
	d, err := r.design(ctx)
	result := Result{Routing: r.route(d), Structures: d.structures, Notes: r.notes(), Unfinished: err != nil}
	if errors.Is(err, errFewerRuns) {
		result.Notes = append(result.Notes, fewerRuns)
	} else if result.Unfinished {
		result.Notes = append(result.Notes, lapsed)
	}
	if r.subset() {
		r.leaveOut(result.Routing, d)
	}
	return result, nil
}

// design runs the algorithm. If ctx ends, it returns what it has with the error.
func (r *run) design(ctx context.Context) (*design, error) {
	switch {
	case len(r.pairs) == 0:
		return &design{}, nil
	case r.ServeBest || r.ServeCount > 0 && r.ServeCount < len(r.pairs):
		return r.serve(ctx)
	case r.Algorithm == Spider:
		return r.randomSpiders(ctx)
	case r.Algorithm == SpiderLP:
		return r.guidedSpiders(ctx)
	case r.Algorithm == JunctionGreedy:
		return r.greedyTrees(ctx)
	default:
		return r.cover(ctx, r.programFinder(r.g.Clone()), func(done float64) { r.Report(buyingTrees, done) })
	}
}
