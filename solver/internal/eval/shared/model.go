// Package shared evaluates routings with shared backups. It keeps, for each link and site, what
// each failure adds to its load, so that a backup costs only what it adds to the worst one. That is the
// spare provision matrix of Liu, Tipper and Siripongwutikorn's successive survivable routing.
//
// Amounts are whole multiples of a tiny unit, so sums never drift and changes undo exactly.
package shared

import (
	"context"
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/eval/staircase"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// Model is the [eval.Model] of shared backups.
type Model struct {
	staircase.Network
	graph    *graph.Graph
	failures failureIndex
	limits   []staircase.Limits // by element
	unit     float64
	lanes    int32 // 2 if the directions of a link can differ, and otherwise 1
}

// NewModel prepares an instance's curves on so many threads, until ctx ends.
func NewModel(ctx context.Context, g *graph.Graph, threads int) *Model {
	// A flow with a loop may count twice, which leaves a factor of 4 before a sum would overflow.
	_, order := math.Frexp(g.Traffic)
	m := &Model{Network: staircase.NewNetwork(ctx, g, threads), graph: g, failures: newFailureIndex(g), unit: math.Ldexp(1, max(order-60, -1022)), lanes: 1}
	if g.SomeOneWay() {
		m.lanes = 2
	}
	m.limits = staircase.LimitsOf(g)
	return m
}

// NewEvaluator implements [eval.Model].
func (m *Model) NewEvaluator() (eval.Evaluator, eval.Surrogate) {
	l := newLoads(m)
	return &evaluator{ledger: ledger{l}, pricer: newPricer(l), room: room{l}}, surrogate{l.costs.Surrogate(), l}
}

// Profile implements [eval.Model].
func (m *Model) Profile() tuning.Profile { return tuning.SharedBackups }

// Standby implements [eval.Model].
func (m *Model) Standby(demand int32) bool { return m.graph.Requests[demand].Shared }

// units rounds an amount up, so that what fits here fits in the plan.
func (m *Model) units(amount float64) int64 { return int64(math.Ceil(amount / m.unit)) }

// rowRange returns the rows of the tables, from first up to end, that traffic along an arc loads on an element.
func (m *Model) rowRange(element, arc int32, oneWay bool) (first, end int32) {
	first = element * m.lanes
	switch {
	case element >= m.graph.Links:
		return first, first + 1
	case oneWay:
		return first + arc&1, first + arc&1 + 1
	default:
		return first, first + m.lanes
	}
}

// evaluator is the [eval.Evaluator] of shared backups. Its three parts work on the same loads.
type evaluator struct {
	ledger
	pricer
	room
}
