// Package plain evaluates routings where each link and site has one load, priced alone
// by its staircase. It is the only part of the path search that knows [model.Curve].
package plain

import (
	"context"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/pace"
)

// Model is the plain [eval.Model].
type Model struct {
	graph                *graph.Graph
	sitesMatter, limited bool
	// The shares of an element's rate that one more unit is sure to cost, on the staircase and on its approximation.
	exactRateShare, smoothRateShare float64
}

// NewModel prepares an instance's curves on so many threads, until ctx ends.
func NewModel(ctx context.Context, g *graph.Graph, threads int) *Model {
	m := &Model{graph: g, exactRateShare: 1, smoothRateShare: 1}
	for site := range g.Sites {
		m.sitesMatter = m.sitesMatter || !g.Free(site)
	}
	for i, curve := range g.Curves {
		m.limited = m.limited || curve.Limit < g.Traffic
		if g.Rate[i] > 0 {
			m.exactRateShare = min(m.exactRateShare, curve.PerUnit/g.Rate[i])
		}
	}
	if slices.ContainsFunc(g.Requests, func(r model.Request) bool { return r.OneWay }) {
		m.exactRateShare, m.smoothRateShare = 0, 0 // the quieter direction of a link is free
	}
	// A curve lists its steps at the first question, which takes a while for a long catalog.
	pace.Parallel(threads, len(g.Curves), func(i int) {
		if ctx.Err() == nil {
			g.Curves[i].Step(min(g.Traffic, g.Curves[i].Limit))
		}
	})
	return m
}

// NewEvaluator implements [eval.Model].
func (m *Model) NewEvaluator() (eval.Evaluator, eval.Surrogate) {
	v := &evaluator{model: m, graph: m.graph, loads: newLoads(m.graph, m.sitesMatter)}
	return v, surrogate{&v.loads}
}

// Separable is always true: a hop loads only its own link and site.
func (m *Model) Separable(_, _ int32) bool { return true }

// Interchangeable is always true: both paths of a pair carry the whole amount.
func (m *Model) Interchangeable(int32) bool { return true }

// SitesMatter implements [eval.Model].
func (m *Model) SitesMatter() bool { return m.sitesMatter }

// Limited implements [eval.Model].
func (m *Model) Limited() bool { return m.limited }

// Link implements [eval.Model].
func (m *Model) Link(link int32) eval.Link {
	curve := m.graph.Curves[link]
	return eval.Link{Usable: curve.Limit != 0, Fixed: curve.Fixed, FirstUnit: curve.Cost(min(1, curve.Limit))}
}
