package layout

import (
	"slices"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Role says what a table's rows are.
type Role string

// The roles.
const (
	Ignored        Role = "ignored"
	Sites          Role = "sites"
	Links          Role = "links"
	Demands        Role = "demands"
	Catalog        Role = "catalog"
	Settings       Role = "settings"
	TrafficMatrix  Role = "traffic matrix"
	DistanceMatrix Role = "distance matrix"
	SiteTraffic    Role = "traffic per site"
)

// Roles returns every role.
func Roles() []Role {
	return []Role{Sites, Links, Demands, TrafficMatrix, SiteTraffic, DistanceMatrix, Catalog, Settings, Ignored}
}

// Table returns the table that the role fills, or "".
func (r Role) Table() model.Table {
	switch r {
	case Sites:
		return model.SitesTable
	case Links, DistanceMatrix:
		return model.LinksTable
	case Demands, TrafficMatrix, SiteTraffic:
		return model.DemandsTable
	case Catalog:
		return model.CatalogTable
	case Settings:
		return model.SettingsTable
	default:
		return ""
	}
}

// RoleOf returns the role of a table in the template's own layout.
func RoleOf(table model.Table) Role { return Role(values.Fold(string(table))) }

// A field is what a column means: a column of the template, or one of those in the second group.
const (
	Name      = "Name"
	From      = "From"
	To        = "To"
	Length    = "Length (km)"
	Demand    = "Demand"
	Item      = "Item"
	Capacity  = "Capacity"
	Price     = "Price"
	Latitude  = "Latitude"
	Longitude = "Longitude"
	Existing  = "Existing capacity"
	Risks     = "Risk groups"
	Route     = "Route"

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
	Figure           = "Figure" // a matrix's column, headed by the site at the far end
	Setting          = "Setting"
	Value            = "Value"
)

var roleFields = func() map[Role][]model.Column {
	text := func(names ...string) (columns []model.Column) {
		for _, name := range names {
			columns = append(columns, model.Column{Name: name})
		}
		return columns
	}
	perKm := []model.Column{{Name: CostPerKm, Kind: model.MoneyKind}, {Name: MonthlyCostPerKm, Kind: model.MoneyKind}}
	from := model.Column{Name: From, Kind: model.SiteKind}
	return map[Role][]model.Column{
		Sites: slices.Concat(model.SitesTable.Columns(), text(Geometry, CapacityUnit, Currency)),
		Links: slices.Concat(model.LinksTable.Columns(), perKm,
			text(Geometry, FromLatitude, FromLongitude, ToLatitude, ToLongitude, LengthUnit, CapacityUnit, Currency)),
		Demands:        slices.Concat(model.DemandsTable.Columns(), text(Circuits, CapacityUnit, LengthUnit)),
		Catalog:        slices.Concat(model.CatalogTable.Columns(), text(CapacityUnit, LengthUnit, PriceUnit, Currency)),
		Settings:       text(Setting, Value),
		TrafficMatrix:  {from, {Name: Figure, Kind: model.CapacityKind}},
		DistanceMatrix: {from, {Name: Figure, Kind: model.LengthKind}},
		SiteTraffic:    {from, {Name: CapacityUnit}},
	}
}()

// Repeats reports whether several columns can hold a field.
func Repeats(field string) bool { return field == Figure || field == Circuits }

// Fields returns what a column can mean in this role. Callers must not change it.
func (r Role) Fields() []model.Column { return roleFields[r] }

// Field returns one of the role's fields.
func (r Role) Field(name string) (model.Column, bool) {
	for _, field := range roleFields[r] {
		if field.Name == name {
			return field, true
		}
	}
	return model.Column{}, false
}

// DimensionOf returns what a kind of column measures.
func DimensionOf(kind model.Kind) values.Dimension {
	switch kind {
	case model.CapacityKind:
		return values.Rate
	case model.LengthKind:
		return values.Distance
	case model.MoneyKind:
		return values.Money
	default:
		return values.Plain
	}
}

// Basis says what a sum of money is paid for.
type Basis struct{ PerKm, Monthly, PerUnit bool }

var (
	itemMoney = map[Basis]string{
		{}: Price, {PerKm: true}: "Price per km", {Monthly: true}: "Monthly price", {PerKm: true, Monthly: true}: "Monthly price per km",
	}
	siteMoney = map[Basis]string{{}: "Fixed cost", {Monthly: true}: "Monthly cost", {PerUnit: true}: "Cost per unit"}
	linkMoney = map[Basis]string{
		{}: "Fixed cost", {Monthly: true}: "Monthly cost", {PerUnit: true}: "Cost per unit",
		{PerKm: true}: CostPerKm, {PerKm: true, Monthly: true}: MonthlyCostPerKm,
	}
	moneyFields = map[Role]map[Basis]string{Catalog: itemMoney, Sites: siteMoney, Links: linkMoney}
)

// MoneyField returns where a sum belongs that stands in a field, or in none, and has
// a unit such as "per km". It returns "" if the role has no place for it.
func (r Role) MoneyField(field string, unit values.Unit) string {
	var basis Basis
	for candidate, name := range moneyFields[r] {
		if name == field {
			basis = candidate
		}
	}
	return moneyFields[r][Basis{basis.PerKm || unit.Km > 0, basis.Monthly || unit.Months > 0, basis.PerUnit || unit.Gbps > 0}]
}
