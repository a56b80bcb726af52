package schema

import (
	"slices"

	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// A field is what a column means: a column of the template, or one of these.
const (
	Geometry         = "Geometry"
	FromLatitude     = "From latitude"
	FromLongitude    = "From longitude"
	ToLatitude       = "To latitude"
	ToLongitude      = "To longitude"
	CostPerKm        = "Cost per km"
	MonthlyCostPerKm = "Monthly cost per km"
	LengthUnit       = "Unit of length"
	CapacityUnit     = "Unit of capacity"
	PriceUnit        = "Unit of price"
	Currency         = "Currency"
	Circuits         = "Count of circuits"
	Figure           = "Figure" // a column of a matrix or a series, headed by the sites that it concerns
	Setting          = "Setting"
	Value            = "Value"

	ContractTerm  = "Contract term"
	BandStart     = "Start of distance band"
	LeastQuantity = "Least quantity"
	Quantity      = "Quantity quoted"
	Time          = "Time of sample"
	Year          = "Year of traffic"
	Statistic     = "Statistic"

	// These are sums for each unit of capacity, which the readers work out.
	MonthlyCostPerUnit  = "Monthly cost per unit"
	PricePerUnit        = "Price per unit of capacity"
	MonthlyPricePerUnit = "Monthly price per unit of capacity"
)

var roleFields = func() map[Role][]model.Column {
	of := func(kind model.Kind, names ...string) (columns []model.Column) {
		for _, name := range names {
			columns = append(columns, model.Column{Name: name, Kind: kind})
		}
		return columns
	}
	text := func(names ...string) []model.Column { return of(model.TextKind, names...) }
	from := of(model.SiteKind, heading.From)
	return map[Role][]model.Column{
		Sites: slices.Concat(model.SitesTable.Columns(), of(model.MoneyKind, MonthlyCostPerUnit), text(Geometry, CapacityUnit, PriceUnit, Currency)),
		Links: slices.Concat(model.LinksTable.Columns(), of(model.MoneyKind, CostPerKm, MonthlyCostPerKm, MonthlyCostPerUnit),
			text(Geometry, FromLatitude, FromLongitude, ToLatitude, ToLongitude, LengthUnit, CapacityUnit, PriceUnit, Currency, ContractTerm)),
		Demands: slices.Concat(model.DemandsTable.Columns(), text(Circuits, CapacityUnit, LengthUnit, Time, Statistic, Year)),
		Catalog: slices.Concat(model.CatalogTable.Columns(), of(model.MoneyKind, PricePerUnit, MonthlyPricePerUnit), of(model.LengthKind, BandStart),
			text(CapacityUnit, LengthUnit, PriceUnit, Currency, ContractTerm, LeastQuantity, Quantity)),
		Settings:       text(Setting, Value),
		TrafficMatrix:  slices.Concat(from, of(model.CapacityKind, Figure)),
		DistanceMatrix: slices.Concat(from, of(model.LengthKind, Figure)),
		SiteTraffic:    slices.Concat(from, text(CapacityUnit)),
		TrafficSeries:  slices.Concat(text(Time), of(model.CapacityKind, Figure)),
	}
}()

// Repeats reports whether several columns can hold a field.
func Repeats(field string) bool { return field == Figure || field == Circuits }

// Fields returns what a column can mean in this role. Callers must not change it.
func (r Role) Fields() []model.Column { return roleFields[r] }

// Field returns one of the role's fields, or the zero value if it has none of that name.
func (r Role) Field(name string) model.Column {
	for _, field := range roleFields[r] {
		if field.Name == name {
			return field
		}
	}
	return model.Column{}
}

// Has reports whether a field is one of the role's.
func (r Role) Has(name string) bool { return r.Field(name).Name != "" }

// IsCoordinate reports whether a field holds degrees.
func IsCoordinate(field string) bool {
	return slices.Contains([]string{heading.Latitude, heading.Longitude, FromLatitude, FromLongitude, ToLatitude, ToLongitude}, field)
}

// DimensionOf returns what a field measures.
func DimensionOf(field model.Column) values.Dimension {
	switch {
	case field.Kind == model.CapacityKind:
		return values.Rate
	case field.Kind == model.LengthKind, field.Name == heading.X, field.Name == heading.Y:
		return values.Distance
	case field.Kind == model.MoneyKind:
		return values.Money
	default:
		return values.Plain
	}
}
