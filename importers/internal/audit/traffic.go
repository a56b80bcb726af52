package audit

import (
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// checkTraffic finds a demand that stands far apart from the others of its table.
func checkTraffic(t *table.Table, d *draft.Draft, log findings.Scope) {
	demands := d.Network.Demands
	if t.Verbatim || t.Has(schema.Circuits) || statesOwnUnits(t, heading.Demand, schema.CapacityUnit) {
		return
	}
	at, usual := outlier(d.RowsOf(t, model.DemandsTable), func(at int) float64 { return demands[at].Amount.Value })
	// Measured traffic has a long tail of trickles.
	if at < 0 || demands[at].Amount.Value < usual && (t.Has(schema.Figure) || len(t.Body) > 50) {
		return
	}
	log.At(model.Warning, d.Origins[model.DemandsTable][at].Where(heading.Demand), "the demand %q is %s %s, far from the usual %s of its table. %s",
		demands[at].Name, values.Rough(demands[at].Amount.Value), d.Network.Settings.WithDefaults().CapacityUnit, values.Rough(usual), outlierAdvice)
}

const (
	// mostPieces is how many of the largest item the usual demand may fill.
	mostPieces = 20
	// leastFill is the share of the smallest item that all demands together may fill.
	leastFill = 0.001
	// mostGbps is more than the usual demand of any real network.
	mostGbps = 20_000
)

// checkScale finds traffic that is far out of scale with the catalog, or with any real network.
func checkScale(d *draft.Draft, log *findings.Log) {
	n, t := d.Network, scaleTable(d)
	var amounts, capacities []float64
	total := 0.0
	for i := range n.Demands {
		if amount := n.Demands[i].Amount.Value; amount > 0 {
			amounts, total = append(amounts, amount), total+amount
		}
	}
	for i := range n.Catalog {
		if capacity := n.Catalog[i].Capacity.Value; capacity > 0 {
			capacities = append(capacities, capacity)
		}
	}
	if t == nil || len(amounts) == 0 {
		return
	}
	const cure = "Check the units of traffic and of capacities, and put them in the headers."
	usual, unit, scope := values.Median(amounts), n.Settings.WithDefaults().CapacityUnit, log.For(t)
	switch {
	case len(capacities) > 0 && usual > mostPieces*slices.Max(capacities):
		scope.OfTable(model.Warning, "the traffic is out of scale with the catalog: the usual demand is %s %s, and the largest item carries %s. %s",
			values.Rough(usual), unit, values.Rough(slices.Max(capacities)), cure)
	case len(capacities) > 0 && total < leastFill*slices.Min(capacities):
		scope.OfTable(model.Warning, "the traffic is out of scale with the catalog: it is %s %s in all, and the smallest item carries %s. %s",
			values.Rough(total), unit, values.Rough(slices.Min(capacities)), cure)
	case len(capacities) == 0 && usual*values.Gbps(unit) > mostGbps:
		scope.OfTable(model.Warning, "the usual demand is %s %s, which is too large for any real network. %s", values.Rough(usual), unit, cure)
	}
}

// scaleTable returns the table of traffic, or else of items, that this import has brought. It returns nil if there is none, or its unit has been asked for.
func scaleTable(d *draft.Draft) *table.Table {
	for _, target := range []model.Table{model.DemandsTable, model.CatalogTable} {
		at := slices.IndexFunc(d.Origins[target], func(o draft.Origin) bool { return o.Table != nil && o.Table.Origin != grid.Exact })
		if at < 0 {
			continue
		}
		t := d.Origins[target][at].Table
		if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.UnitQuestioned }) {
			return nil
		}
		return t
	}
	return nil
}
