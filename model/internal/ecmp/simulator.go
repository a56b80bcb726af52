package ecmp

import (
	"slices"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Simulator is [routing.Simulator] where routes converge. Routers know nothing of
// protection or capacity, so all traffic that still has a way takes it.
type Simulator struct {
	flows    *Flows
	demands  []routing.Demand
	failures []routing.Failure
	traffic  *loads.Traffic
}

// NewSimulator takes the demands that [Topology.Carry] does.
func NewSimulator(t *Topology, demands []routing.Demand) *Simulator {
	s := &Simulator{flows: t.Carry(demands), demands: demands}
	s.Fail(nil)
	return s
}

// Fail takes some things down together, and brings up what was down before.
func (s *Simulator) Fail(failures []routing.Failure) routing.Outcome {
	state := s.flows.Fail(failures)
	s.failures, s.traffic = failures, state.Traffic
	outcome := routing.Outcome{LostRoutes: state.Lost, SwitchedRoutes: state.Moved}
	for _, d := range state.Lost {
		demand := &s.demands[d]
		outcome.Lost += demand.Amount
		if s.Down(loads.Element{Kind: loads.Site, Row: demand.From}) || s.Down(loads.Element{Kind: loads.Site, Row: demand.To}) {
			outcome.Ending += demand.Amount
		}
	}
	for _, d := range state.Moved {
		outcome.Switched += s.demands[d].Amount
	}
	return outcome
}

// Down reports whether a link or site is down now.
func (s *Simulator) Down(element loads.Element) bool {
	return s.flows.topology.graph.Down(element, func(f routing.Failure) bool { return slices.Contains(s.failures, f) })
}

// Load returns what a link or site carries now.
func (s *Simulator) Load(element loads.Element) float64 { return s.traffic.At(element) }

// Raised returns the links and sites whose load may have changed, which is all that have one.
func (s *Simulator) Raised() []loads.Element { return s.traffic.Loaded() }
