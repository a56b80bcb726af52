package classify

import (
	"strconv"
	"strings"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

var otherMatrices = values.Set("cost, costs, price, prices, kosten, preise, cout, couts, prix, coste, costes, precios, latency, delay, rtt, latenz, latence, latencia")

func matrixRole(t *table.Table) schema.Role {
	corner := values.Words(t.At(t.HeaderRow, 0).Text)
	named := values.Words(strings.Join(append(t.Titles(), t.Name, t.Stem()), " "))
	if vocab.HasAny(corner, otherMatrices) || vocab.HasAny(named, otherMatrices) && !hints(t, schema.Demands) && !hints(t, schema.DistanceMatrix) && !vocab.HasAny(corner, vocab.RoleHints[schema.DistanceMatrix]) {
		t.Why = "it is a matrix of costs or delays, not of traffic or lengths. List link costs in rows, under From, To and Fixed cost"
		return schema.Ignored
	}
	if !hints(t, schema.Demands) && (hints(t, schema.DistanceMatrix) || hints(t, schema.Links) || vocab.HasAny(corner, vocab.RoleHints[schema.DistanceMatrix])) {
		return schema.DistanceMatrix
	}
	return schema.TrafficMatrix
}

// isBareMatrix finds a square of numbers whose rows have no labels. Its columns may be headed, also by counting numbers.
func isBareMatrix(t *table.Table) bool {
	size := len(t.Columns)
	if size < 3 || size == 3 && t.HeaderRow < 0 || len(t.Body) != size && len(t.Body) != size+1 || len(t.FreeColumns(true)) != size {
		return false
	}
	if len(t.Body) == size {
		return true
	}
	first, err := strconv.Atoi(t.At(t.Body[0], 0).Text)
	for i := range size {
		if t.At(t.Body[0], i).Text != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && t.HeaderRow < 0
}

// headedBySites finds a matrix whose rows and columns are different sites.
func headedBySites(t *table.Table, known names) bool {
	sites := 0
	for _, c := range t.Columns {
		if known.has(c.Label) && (c.Numeric() || !c.Filled) {
			sites++
		}
	}
	return sites >= 2 && 2*sites >= len(t.Headers()) && siteColumn(t, known) >= 0
}

// assignMatrix takes the column of labels, and every headed column after it that is no total.
func assignMatrix(t *table.Table, known names) {
	corner := 0
	if t.HeaderRow >= 0 && (t.Matrix || !isBareMatrix(t)) {
		across := names{}
		for _, c := range t.Columns {
			across.add(c.Label)
		}
		best := -1.0
		for i := range t.Columns[:min(4, len(t.Columns))] {
			c := &t.Columns[i]
			if score := c.Share(across.has) + c.Share(known.has); c.Filled && score > best+0.2 {
				corner, best = i, score
			}
		}
		t.Set(corner, heading.From)
		corner++
	}
	for i := corner; i < len(t.Columns); i++ {
		if c := &t.Columns[i]; (c.Label != "" || t.HeaderRow < 0) && (!vocab.IsTotal(c.Label) || known.has(c.Label)) && (c.Numeric() || len(c.Sample) < 2 || known.has(c.Label) || c.Share(isQuantity) > 0) {
			c.Field = schema.Figure
		}
	}
	if first := t.ColumnOf(schema.Figure); first >= 0 {
		field := t.Role.Field(schema.Figure)
		unit := t.UnitOf(first, schema.DimensionOf(field))
		for i := range t.Columns {
			if t.Columns[i].Field == schema.Figure {
				t.Columns[i].Unit = unit
			}
		}
	}
}
