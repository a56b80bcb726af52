package rows

import (
	"fmt"
	"math"
	"slices"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// rateTotals gives for each sum that is a rate the field that it adds to, once it is multiplied.
var rateTotals = map[string]string{
	schema.CostPerKm: heading.FixedCost, schema.MonthlyCostPerKm: heading.MonthlyCost, schema.MonthlyCostPerUnit: heading.CostPerUnit,
	schema.PricePerUnit: heading.Price, schema.MonthlyPricePerUnit: heading.MonthlyPrice,
}

// applyRates multiplies the sums that are per km, per unit of capacity or per unit and month.
func applyRates(a *appender) {
	var lengths []model.Length
	if len(a.rates) > 0 && a.batch.Target == model.LinksTable {
		lengths = a.network.Lengths()
	}
	multiplier := func(sum pendingSum) (noun string, times model.Optional) {
		switch {
		case sum.Field == schema.MonthlyCostPerUnit:
			return "term", a.network.Settings.WithDefaults().Term
		case a.batch.Target == model.CatalogTable:
			return "capacity", a.network.Catalog[sum.at].Capacity
		default:
			return "length", model.Optional{Value: lengths[sum.at].Km, Filled: lengths[sum.at].Known}
		}
	}
	// A sheet often shows both a rate and what it comes to.
	further, beside := map[*cells.Column]bool{}, map[*cells.Column]bool{}
	for _, sum := range a.rates {
		_, times := multiplier(sum)
		typed := a.number(sum.at, rateTotals[sum.Field])
		further[sum.column] = further[sum.column] || !typed.Filled || math.Abs(typed.Value-sum.Amount*times.Value) > 0.02*typed.Value
		beside[sum.column] = beside[sum.column] || typed.Filled
	}
	for _, sum := range a.rates {
		noun, times := multiplier(sum)
		c, total := sum.column, rateTotals[sum.Field]
		switch {
		case !further[c] && len(a.rates) == 1 && a.batch.Target == model.LinksTable:
			a.addMoney(sum.at, total, values.Scale(sum.Amount, times.Value)) // one link may be chance
			a.log.OfColumn(model.Warning, c.Index, "%q is added to the link's %s, though that equals it times the %s. Delete one of them if they are the same cost.", c.Header, total, noun)
		case !further[c] && a.batch.Target == model.CatalogTable:
			a.log.OfColumn(model.Note, c.Index, "%q only restates each item's %s, and is not added.", c.Header, total)
		case !further[c]:
			a.log.OfColumn(model.Warning, c.Index, "%q is not added, because each %s already equals it times the %s.", c.Header, total, noun)
		case !times.Filled:
			a.reject(c, sum.row, sum.at, fmt.Errorf("this sum depends on the %s's %s, which is not known. Fill that in", schema.Noun(a.batch.Target), noun))
		default:
			a.addMoney(sum.at, total, values.Scale(sum.Amount, times.Value))
			reportRate(a, sum, noun, beside[c])
		}
	}
	a.rates = nil
}

func reportRate(a *appender, sum pendingSum, noun string, beside bool) {
	c, total := sum.column, rateTotals[sum.Field]
	switch {
	case sum.Field == schema.MonthlyCostPerUnit:
		a.log.OfColumn(model.Warning, c.Index, "%q is multiplied by the Term of %s months, and added to %s. Import it again if the Term changes.", c.Header, a.network.Settings.WithDefaults().Term, total)
	case beside && a.batch.Target == model.CatalogTable:
		a.log.OfColumn(model.Warning, c.Index, "%q is multiplied by each item's capacity, and added to the %s beside it. Leave it out if it is no further charge.", c.Header, total)
	default:
		a.log.OfColumn(model.Note, c.Index, "%q is multiplied by each %s's %s, and added to its %s.", c.Header, schema.Noun(a.batch.Target), noun, total)
	}
}

// scaleCells multiplies those of some fields that are filled.
func scaleCells(a *appender, at int, factor float64, fields ...string) {
	for _, field := range fields {
		if number := a.number(at, field); number.Filled && factor != 1 {
			a.set(at, field, values.Format(values.Scale(number.Value, factor)))
		}
	}
}

var chargeFields = map[model.Table][]string{
	model.LinksTable:   {heading.FixedCost, heading.MonthlyCost, heading.CostPerUnit},
	model.CatalogTable: {heading.Price, heading.PricePerKm, heading.MonthlyPrice, heading.MonthlyPricePerKm},
}

// joinCharges makes one row of those with the same key that give its one-off and its monthly charges apart.
func joinCharges(a *appender, key func(at int) string) {
	if !a.t.Has(schema.PriceUnit) {
		return
	}
	first, fields := map[string]int{}, chargeFields[a.batch.Target]
	a.drop(func(at int) bool {
		earlier, repeated := first[key(at)]
		if !repeated || slices.ContainsFunc(fields, func(field string) bool { return a.number(at, field).Filled && a.number(earlier, field).Filled }) {
			first[key(at)] = at
			return false
		}
		for _, field := range fields {
			if own := a.number(at, field); own.Filled {
				a.set(earlier, field, own.String())
			}
		}
		a.log.OfTable(model.Note, "rows that give different charges for the same %s are read as one.", schema.Noun(a.batch.Target))
		return true
	})
}
