// Package plain evaluates routings where each link and site has one load, the sum of the paths over it.
package plain

import (
	"context"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/staircase"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// Model is the plain [eval.Model].
type Model struct {
	staircase.Network
	graph *graph.Graph
}

// NewModel prepares an instance's curves on so many threads, until ctx ends.
func NewModel(ctx context.Context, g *graph.Graph, threads int) *Model {
	return &Model{Network: staircase.NewNetwork(ctx, g, threads), graph: g}
}

// NewEvaluator implements [eval.Model].
func (m *Model) NewEvaluator() (eval.Evaluator, eval.Surrogate) {
	v := &evaluator{model: m, graph: m.graph, loads: loads{graph: m.graph, sitesMatter: m.SitesMatter(), costs: staircase.New(m.graph)}}
	return v, v.loads.costs.Surrogate()
}

// Profile implements [eval.Model].
func (m *Model) Profile() tuning.Profile { return tuning.Plain }

// Standby is always false: every path carries its amount all the time.
func (m *Model) Standby(int32) bool { return false }
