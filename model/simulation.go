package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"trunkline/model/internal/ecmp"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/purchases"
	"trunkline/model/internal/routing"
)

// simulation fails parts of one plan, and holds the loads against what the plan has bought.
type simulation struct {
	instance  *Instance
	graph     *routing.Graph
	simulator simulator
	capacity  [2][]float64    // by kind and row; +Inf where it is unlimited
	busiest   []loads.Element // those in the plan, the most utilized first
}

// simulator is what becomes of the traffic, on paths or under IGP routing.
type simulator interface {
	Fail([]routing.Failure) routing.Outcome
	Down(loads.Element) bool
	Load(loads.Element) float64
	Raised() []loads.Element
}

func (in *Instance) simulate(plan *Plan, year int) (*simulation, error) {
	if plan.Fingerprint != in.fingerprint {
		return nil, ErrOutOfDate
	}
	if year < 1 || year > in.Years() {
		return nil, fmt.Errorf("the plan has no year %d, only 1 to %d", year, in.Years())
	}
	s := &simulation{instance: in, graph: in.graph()}
	if in.Settings.IGP() {
		s.simulator = in.simulateForwarding(plan, year)
	} else {
		s.simulator = s.simulatePaths(plan, year)
	}
	for kind, usages := range [...][]Usage{loads.Link: plan.Links, loads.Site: plan.Sites} {
		s.capacity[kind] = make([]float64, in.Network.Rows(tableOf[kind]))
		for row := range s.capacity[kind] { // what the plan leaves idle can gain traffic where routes converge
			idle := purchases.Order{Curve: in.curveOf(loads.Element{Kind: loads.Kind(kind), Row: row})}
			capacity, limited := idle.Capacity(0)
			if !limited {
				capacity = math.Inf(1)
			}
			s.capacity[kind][row] = capacity
		}
		rows := in.Network.rowsByName(tableOf[kind])
		for i := range usages {
			if row, known := rows[usages[i].Name]; known {
				s.capacity[kind][row] = usages[i].In(year).Capacity.Or(math.Inf(1))
				s.busiest = append(s.busiest, loads.Element{Kind: loads.Kind(kind), Row: row})
			}
		}
	}
	slices.SortStableFunc(s.busiest, func(a, b loads.Element) int { return cmp.Compare(s.utilization(b), s.utilization(a)) })
	return s, nil
}

func (s *simulation) simulatePaths(plan *Plan, year int) simulator {
	in := s.instance
	routes := make([]routing.Route, len(in.Requests))
	for demand, assignment := range in.Routing(plan) {
		in.fill(&routes[demand], demand, assignment.Flows)
		routes[demand].Scale(in.Requests[demand].AmountIn(year))
	}
	return routing.NewSimulator(s.graph, routes, func(element loads.Element) float64 {
		return min(s.capacity[element.Kind][element.Row], in.curveOf(element).MaxPeak)
	})
}

// forwardingOf returns the answer that a plan under IGP routing was priced from.
func (in *Instance) forwardingOf(plan *Plan) Forwarding {
	forwarding, rows := Forwarding{Metrics: in.Metrics(plan), Unrouted: map[int]string{}}, in.Network.rowsByName(DemandsTable)
	for _, shortfall := range plan.Unrouted {
		if row, known := rows[shortfall.Demand]; known {
			forwarding.Unrouted[row] = shortfall.Reason
		}
	}
	return forwarding
}

func (in *Instance) simulateForwarding(plan *Plan, year int) simulator {
	f := in.forward(in.forwardingOf(plan))
	return ecmp.NewSimulator(f.topology, f.demandsIn(year))
}

// utilization is 0 where capacity is unlimited.
func (s *simulation) utilization(element loads.Element) float64 {
	if capacity := s.capacity[element.Kind][element.Row]; capacity > 0 {
		return s.simulator.Load(element) / capacity
	}
	return 0
}

func (s *simulation) fail(failures []routing.Failure) Failure {
	outcome := s.simulator.Fail(failures)
	failure := Failure{
		Lost: outcome.Lost, Ending: outcome.Ending, Switched: outcome.Switched,
		Demands: outcome.LostRoutes, NoRoom: outcome.NoRoom, SwitchedDemands: outcome.SwitchedRoutes,
	}
	if len(failures) == 1 {
		failure.Kind, failure.Name = s.instance.nameFailure(failures[0])
		failure.Row = failures[0].Row
	}
	consider := func(element loads.Element) {
		if utilization := s.utilization(element); utilization > failure.Utilization.Value {
			failure.Utilization, failure.Busiest = Some(utilization), Place{tableOf[element.Kind], element.Row}
		}
	}
	// Of those that gain no load, only the busiest that is still up can be the worst.
	if at := slices.IndexFunc(s.busiest, func(element loads.Element) bool { return !s.simulator.Down(element) }); at >= 0 {
		consider(s.busiest[at])
	}
	for _, element := range s.simulator.Raised() {
		consider(element)
		if s.capacity[element.Kind][element.Row] == 0 {
			failure.NoCapacity = append(failure.NoCapacity, Place{tableOf[element.Kind], element.Row})
		}
	}
	return failure
}

func (s *simulation) states(kind loads.Kind) []ElementState {
	states := make([]ElementState, len(s.capacity[kind]))
	for row := range states {
		element := loads.Element{Kind: kind, Row: row}
		states[row] = ElementState{Down: s.simulator.Down(element), Load: s.simulator.Load(element)}
	}
	return states
}
