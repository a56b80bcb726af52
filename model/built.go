package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"trunkline/model/heading"
	"trunkline/model/internal/parts"
)

// ErrNoPlan is the error of [Project.AsBuilt] for a project that has not been solved.
var ErrNoPlan = errors.New("the project has no plan to build; solve it first")

// BuildOptions steer [Project.AsBuilt].
type BuildOptions struct {
	PinRoutes bool // also pin each demand to its working path
}

// AsBuilt returns the project as it is once its plan is built, and notes for the user. Of several years,
// year 1 is built, and the rest move up by one. The new plan has the same routes, priced on the new network.
// It leaves p as it is, and returns [ErrOutOfDate] unless the plan was priced on p's network.
func (p *Project) AsBuilt(options BuildOptions) (built *Project, notes []string, err error) {
	if p.Plan == nil {
		return nil, nil, ErrNoPlan
	}
	in, err := Compile(p.Network)
	if err != nil {
		return nil, nil, err
	}
	if options.PinRoutes && in.Settings.IGP() {
		return nil, nil, errors.New("routes cannot be pinned under Routing igp, where routers choose the paths; the metrics are kept anyway")
	}
	bill, err := in.Bill(p.Plan)
	if err != nil {
		return nil, nil, err
	}
	stocks, err := in.Parts(p.Plan)
	if err != nil {
		return nil, nil, err
	}
	b := &builder{before: in, plan: p.Plan, network: p.Network.Clone()}
	b.installItems(bill)
	b.clearFixedCosts()
	b.keepFreeParts(stocks)
	b.typeMetrics()
	if in.Years() > 1 {
		b.moveOnOneYear()
	}
	if options.PinRoutes {
		b.pinRoutes()
	}
	plan, err := b.priceAgain()
	if err != nil {
		plan = p.Plan
		b.note("The plan's routes could not be priced on the network as built (%v). They stay as the start for the next solve.", err)
	}
	return &Project{Network: b.network, Plan: plan, Kept: slices.Clone(p.Kept)}, b.notes, nil
}

// builder writes the first year of a plan into a copy of its network.
type builder struct {
	before  *Instance
	plan    *Plan
	network *Network
	notes   []string
}

func (b *builder) note(format string, values ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, values...))
}

// tidy drops the last digits of a sum or product, so that 3 × 1.1 reads 3.3.
func tidy(value float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 14, 64), 64)
	return tidied
}

func addTo(cell *Optional, amount float64) {
	if amount > 0 {
		*cell = Some(tidy(cell.Value + amount))
	}
}

func (b *builder) installItems(bill *Bill) {
	for _, detail := range bill.Details {
		if detail.Year <= 1 {
			pricing := b.network.pricing(detail.Table, detail.Row)
			addTo(&pricing.ExistingCapacity, float64(detail.Pieces)*b.network.Catalog[detail.Item].Capacity.Value)
			addTo(&pricing.MonthlyCost, detail.Monthly)
		}
	}
}

func (b *builder) clearFixedCosts() {
	for element, usage := range b.before.usages(b.plan) {
		pricing, first := b.network.pricing(tableOf[element.Kind], element.Row), usage.In(1)
		if first.Peak() > 0 && pricing.FixedCost.Filled {
			pricing.FixedCost = Some(0)
		}
	}
}

// keepFreeParts rewrites the spare parts wherever their numbers have changed.
func (b *builder) keepFreeParts(stocks []PartStock) {
	free, changed := map[Place][]parts.Entry{}, map[Place]bool{}
	for i := range stocks {
		stock := &stocks[i]
		// A spare part that is used up stays listed, as the needs for it would otherwise look like mistakes.
		if stock.Free(1) > 0 || stock.Spare > 0 {
			free[stock.Place] = append(free[stock.Place], parts.Entry{Name: stock.Part, Count: stock.Free(1)})
		}
		if stock.Free(1) != stock.Spare {
			changed[stock.Place] = true
		}
	}
	for at := range changed {
		pricing := b.network.pricing(at.Table, at.Row)
		listed, _ := parts.Parse(pricing.SpareParts)
		provided := b.providedAt(at)
		entries := slices.Concat(free[at], slices.DeleteFunc(listed, func(e parts.Entry) bool {
			return slices.ContainsFunc(free[at], func(f parts.Entry) bool { return parts.Key(f.Name) == parts.Key(e.Name) })
		}))
		entries = slices.DeleteFunc(entries, func(e parts.Entry) bool { return e.Count == 0 && provided[parts.Key(e.Name)] != "" })
		b.network.KeepOwnColumn(at.Table, heading.SpareParts)
		pricing.SpareParts = parts.Format(entries)
	}
}

// providedAt returns the parts that the catalog of a link or site has items for.
func (b *builder) providedAt(at Place) partSet {
	provided := partSet{}
	for _, row := range b.before.prices.terms(at.Table, at.Row, 0).Catalog {
		provided.add(b.network.Catalog[row].Provides)
	}
	return provided
}

func (b *builder) typeMetrics() {
	for link, metric := range b.before.Metrics(b.plan) {
		if metric > 0 {
			b.network.KeepOwnColumn(LinksTable, heading.Metric)
			b.network.Links[link].Metric = Some(float64(metric))
		}
	}
}

// moveOnOneYear makes year 2 the first, with its traffic. The price list stays as the user wrote it.
func (b *builder) moveOnOneYear() {
	n := b.network
	for row := range n.Demands {
		demand := &n.Demands[row]
		if len(demand.Forecast) > 0 {
			demand.Amount, demand.Forecast = Some(demand.Forecast[0]), append([]float64(nil), demand.Forecast[1:]...)
		} else if next := b.before.Requests[row].AmountIn(2); next != demand.Amount.Value {
			demand.Amount = Some(tidy(next))
		}
	}
	n.Settings.Years.Value--
	b.note("Year 1 is built. The demands are now those of year 2, and Years is %g.", n.Settings.Years.Value)
	if erosion := n.Settings.PriceErosion.Value; erosion > 0 {
		b.note("The catalog's prices are unchanged, and now count for the new year 1. The plan had expected them to be %g%% lower by then: enter today's.", tidy(100*erosion))
	}
	if n.Settings.YearCount() == 1 {
		b.note("With one year left, monthly prices count for the Term of %g months.", b.before.Settings.Term.Value)
	}
}

func (b *builder) pinRoutes() {
	rows, split := b.network.rowsByName(DemandsTable), 0
	for _, route := range b.plan.Routes {
		working := slices.DeleteFunc(slices.Clone(route.Paths), func(p Path) bool { return p.Role != Working })
		switch row, known := rows[route.Demand]; {
		case len(working) > 1:
			split++
		case known && len(working) == 1 && len(b.network.Demands[row].Route) == 0:
			b.network.Demands[row].Route = append([]string(nil), working[0].Links...)
		}
	}
	if split > 0 {
		b.note("A Route is one path, so the demands that are split are not pinned: %d of %d.", split, len(b.plan.Routes))
	}
}

// priceAgain prices the plan's routes or metrics on the network as built.
func (b *builder) priceAgain() (*Plan, error) {
	after, err := Compile(b.network)
	if err != nil {
		return nil, err
	}
	const mostWork = 100_000_000 // about a second
	enough := func(work int64) bool { return work > mostWork }
	var plan *Plan
	if after.Settings.IGP() {
		plan, err = after.PriceMetrics(context.Background(), b.forwardingAfter(after), enough)
	} else {
		plan, err = after.PriceUntil(context.Background(), b.routingAfter(after), enough)
	}
	if err != nil {
		return nil, err
	}
	plan.Solver = b.plan.Solver
	return plan, nil
}

// forwardingAfter returns the plan's metrics. A link for which nothing was bought is down once others have taken the last parts that it needs.
func (b *builder) forwardingAfter(after *Instance) Forwarding {
	forwarding := after.forwardingOf(b.plan)
	for link := range forwarding.Metrics {
		if !after.CanBeUp(link) {
			forwarding.Metrics[link] = 0
		}
	}
	return forwarding
}

// routingAfter returns the plan's paths with the amounts that the demands now have, and its reasons for what it lacks.
func (b *builder) routingAfter(after *Instance) Routing {
	routing, rows := b.before.Routing(b.plan), b.network.rowsByName(DemandsTable)
	for row := range routing {
		flows, was, now := routing[row].Flows, b.before.Requests[row].Amount, &after.Requests[row]
		switch {
		case !now.Wanted():
			flows = nil
		case now.Amount == 0 && len(flows) > 1 && !now.Protected(): // a demand that begins at 0 is not split
			flows = flows[:1]
		}
		for i := range flows {
			if len(flows) == 1 || now.Protected() {
				flows[i].Amount = now.Amount
			} else {
				flows[i].Amount *= now.Amount / was
			}
		}
		routing[row].Flows = flows
	}
	for _, shortfall := range slices.Concat(b.plan.Unrouted, b.plan.Unprotected) {
		if row, known := rows[shortfall.Demand]; known {
			routing[row].Reason = shortfall.Reason
		}
	}
	for _, name := range b.plan.LeftOut {
		if row, known := rows[name]; known {
			routing[row].LeftOut = true
		}
	}
	return routing
}
