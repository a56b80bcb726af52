package schema

import (
	"trunkline/importers/internal/values"
	"trunkline/model/heading"
)

// Basis says what a sum of money is paid for.
type Basis struct{ PerKm, Monthly, PerUnit bool }

// With returns the basis of a sum that also has a unit such as "per km".
func (b Basis) With(unit values.Unit) Basis {
	return Basis{b.PerKm || unit.Km > 0, b.Monthly || unit.Months > 0, b.PerUnit || unit.Gbps > 0}
}

var moneyFields = map[Role]map[Basis]string{
	Catalog: {
		{}: heading.Price, {Monthly: true}: heading.MonthlyPrice,
		{PerKm: true}: heading.PricePerKm, {PerKm: true, Monthly: true}: heading.MonthlyPricePerKm,
		{PerUnit: true}: PricePerUnit, {PerUnit: true, Monthly: true}: MonthlyPricePerUnit,
	},
	Sites: {
		{}: heading.FixedCost, {Monthly: true}: heading.MonthlyCost,
		{PerUnit: true}: heading.CostPerUnit, {PerUnit: true, Monthly: true}: MonthlyCostPerUnit,
	},
	Links: {
		{}: heading.FixedCost, {Monthly: true}: heading.MonthlyCost,
		{PerKm: true}: CostPerKm, {PerKm: true, Monthly: true}: MonthlyCostPerKm,
		{PerUnit: true}: heading.CostPerUnit, {PerUnit: true, Monthly: true}: MonthlyCostPerUnit,
	},
}

var bases = func() map[string]Basis {
	bases := map[string]Basis{}
	for _, fields := range moneyFields {
		for basis, name := range fields {
			bases[name] = basis
		}
	}
	return bases
}()

// BasisOf returns what the sums of a field are paid for.
func BasisOf(field string) Basis { return bases[field] }

// FieldFor returns the field for sums on a basis, or "" if the role has no place for them.
func (r Role) FieldFor(basis Basis) string { return moneyFields[r][basis] }

// MoneyField returns where a sum belongs that stands in a field, or in none, and has a unit.
func (r Role) MoneyField(field string, unit values.Unit) string {
	return r.FieldFor(BasisOf(field).With(unit))
}
