package model

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"trunkline/model/internal/ecmp"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// mostPathsListed is how many of a demand's paths a plan lists under IGP routing, where they can be countless.
const mostPathsListed = 8

// Forwarding is a solver's answer under IGP routing.
type Forwarding struct {
	Metrics  []int          // by link; 0 is down
	Unrouted map[int]string // the demands that are not carried, by row, with the reason
}

// CanBeUp reports whether a link and both its ends can carry anything.
func (in *Instance) CanBeUp(link int) bool {
	edge := &in.Edges[link]
	return in.LinkCurves[link].Limit > 0 && in.SiteCurves[edge.From].Limit > 0 && in.SiteCurves[edge.To].Limit > 0
}

// HighestMetric returns the highest that a plan may choose: that of OSPF, unless a typed one is higher.
func (in *Instance) HighestMetric() int {
	highest := 65_535
	for i := range in.Edges {
		highest = max(highest, in.Edges[i].Metric)
	}
	return highest
}

// Metrics returns a plan's metrics by link, with 0 for those that it does not bring up.
func (in *Instance) Metrics(plan *Plan) []int {
	rows, metrics := in.Network.rowsByName(LinksTable), make([]int, len(in.Edges))
	for _, m := range plan.Metrics {
		if row, known := rows[m.Link]; known {
			metrics[row] = m.Metric
		}
	}
	return metrics
}

// PriceMetrics is [Instance.PriceUntil] under IGP routing. It forwards the traffic with nothing
// failed and in each failure that it is protected against, and buys the cheapest capacity for that.
func (in *Instance) PriceMetrics(ctx context.Context, forwarding Forwarding, enough func(work int64) bool) (*Plan, error) {
	if err := in.checkMetrics(forwarding.Metrics); err != nil {
		return nil, err
	}
	f := in.forward(forwarding)
	if err := f.checkPaths(); err != nil {
		return nil, err
	}
	table, err := f.loads(ctx)
	if err != nil {
		return nil, err
	}
	if err := f.checkLosses(); err != nil {
		return nil, err
	}
	bought, err := in.buy(ctx, table, enough)
	if err != nil {
		return nil, err
	}
	plan := in.record(bought)
	f.record(plan)
	return plan, nil
}

func (in *Instance) checkMetrics(metrics []int) error {
	switch {
	case !in.Settings.IGP():
		return errors.New("metrics make a plan only under IGP routing")
	case len(metrics) != len(in.Edges):
		return fmt.Errorf("there are %d metrics for %d links", len(metrics), len(in.Edges))
	}
	highest := in.HighestMetric()
	for link, metric := range metrics {
		var fault string
		switch typed := in.Edges[link].Metric; {
		case metric < 0 || metric > highest:
			fault = fmt.Sprintf("its metric of %d is not from 1 to %d", metric, highest)
		case !in.CanBeUp(link) && metric > 0:
			fault = "it is up, but can carry nothing"
		case in.CanBeUp(link) && typed > 0 && metric != typed && (metric == 0 || !in.Settings.TuneMetrics):
			fault = fmt.Sprintf("its metric of %d has become %d", typed, metric)
		default:
			continue
		}
		return fmt.Errorf("link %q: %s", in.Network.Links[link].Name, fault)
	}
	return nil
}

// forwarded is an instance's traffic under some metrics.
type forwarded struct {
	Forwarding
	instance *Instance
	graph    *routing.Graph
	topology *ecmp.Topology
	demands  []routing.Demand // with the highest amount of any year, or none if they are not carried
	losses   []loss           // in the failures that demands are protected against
}

type loss struct {
	failure routing.Failure
	demands []int
}

func (in *Instance) forward(forwarding Forwarding) *forwarded {
	graph := in.graph()
	f := &forwarded{Forwarding: forwarding, instance: in, graph: graph, topology: ecmp.NewTopology(graph, forwarding.Metrics)}
	var route routing.Route
	for demand := range in.Requests {
		in.fill(&route, demand, nil)
		route.Demand.Amount = in.Requests[demand].HighestAmount()
		if _, unrouted := forwarding.Unrouted[demand]; unrouted {
			route.Demand.Amount = 0
		}
		f.demands = append(f.demands, route.Demand)
	}
	return f
}

func (f *forwarded) checkPaths() error {
	for row := range f.demands {
		if f.demands[row].Amount == 0 {
			continue
		}
		if err := f.topology.Check(&f.demands[row]); err != nil {
			return fmt.Errorf("demand %q: %w", f.instance.Network.Demands[row].Name, err)
		}
	}
	return nil
}

// demandsIn returns the demands with their amounts of one year.
func (f *forwarded) demandsIn(year int) []routing.Demand {
	demands := slices.Clone(f.demands)
	for row := range demands {
		if demands[row].Amount > 0 {
			demands[row].Amount = f.instance.Requests[row].AmountIn(year)
		}
	}
	return demands
}

// loads returns the loads of all years, and notes the losses.
func (f *forwarded) loads(ctx context.Context) (*loads.Table, error) {
	years := make([]*loads.Table, f.instance.Years())
	for i := range years {
		var err error
		if years[i], err = f.loadsOf(ctx, f.demandsIn(i+1)); err != nil {
			return nil, err
		}
	}
	return loads.OverYears(years), nil
}

// loadsOf fails each thing in turn for the demands that are protected against it, and notes the losses.
func (f *forwarded) loadsOf(ctx context.Context, demands []routing.Demand) (*loads.Table, error) {
	table := loads.Of(f.topology.Carry(demands).Fail(nil).Traffic)
	for _, level := range []routing.Protection{routing.LinkDisjoint, routing.SiteDisjoint} {
		covered := slices.Clone(demands)
		for i := range covered {
			if covered[i].Protection < level {
				covered[i].Amount = 0
			}
		}
		if !slices.ContainsFunc(covered, func(d routing.Demand) bool { return d.Amount > 0 }) {
			break
		}
		flows := f.topology.Carry(covered)
		for number := range f.graph.Failures() {
			failure := f.graph.Failure(number)
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if (failure.Kind == routing.SiteFailure) != (level == routing.SiteDisjoint) {
				continue
			}
			state := flows.Fail([]routing.Failure{failure})
			table.AddState(number, state.Traffic)
			if lost := slices.DeleteFunc(state.Lost, func(d int) bool { return !covered[d].Covers(failure) }); len(lost) > 0 {
				f.losses = append(f.losses, loss{failure, lost})
			}
		}
	}
	return table, nil
}

// checkLosses refuses a loss that bringing up more links would prevent.
func (f *forwarded) checkLosses() error {
	in, all := f.instance, make([]int, len(f.Metrics))
	for link := range all {
		if in.CanBeUp(link) {
			all[link] = 1
		}
	}
	everything := ecmp.NewTopology(f.graph, all)
	for _, loss := range f.losses {
		joined := everything.JoinedDespite(loss.failure)
		for _, d := range loss.demands {
			if joined(f.demands[d].From, f.demands[d].To) {
				kind, name := in.nameFailure(loss.failure)
				return fmt.Errorf("demand %q: it is lost when %s %q fails, although other links could carry it", in.Network.Demands[d].Name, kind, name)
			}
		}
	}
	return nil
}

// record writes the metrics, the largest paths and the shortfalls into a plan.
func (f *forwarded) record(plan *Plan) {
	in, assignments := f.instance, make(Routing, len(f.demands))
	for _, loss := range slices.Backward(f.losses) {
		kind, name := in.nameFailure(loss.failure)
		for _, d := range loss.demands {
			assignments[d].Reason = fmt.Sprintf("no way is left when %s %s fails", kind, name)
		}
	}
	first := f.demandsIn(1)
	for row := range assignments {
		assignment := &assignments[row]
		if f.demands[row].Amount == 0 {
			assignment.Reason = f.Unrouted[row]
		} else {
			for _, path := range f.topology.Paths(&first[row], mostPathsListed) {
				assignment.Flows = append(assignment.Flows, Flow{Role: Working, Amount: path.Amount, Links: path.Links})
			}
		}
		in.recordAssignment(plan, row, assignment)
	}
	for link, metric := range f.Metrics {
		if metric > 0 {
			plan.Metrics = append(plan.Metrics, LinkMetric{in.Network.Links[link].Name, metric})
		}
	}
}
