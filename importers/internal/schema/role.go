// Package schema names what a table's rows can be, and what its columns can mean.
package schema

import (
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
	TrafficSeries  Role = "traffic over time" // a row for each time, and a column for each pair of sites
	// Assumptions is the sheet in which a template keeps what earlier imports assumed. It cannot be chosen.
	Assumptions Role = "assumptions"
)

// Roles returns the roles that a user can give to a table.
func Roles() []Role {
	return []Role{Sites, Links, Demands, TrafficMatrix, SiteTraffic, TrafficSeries, DistanceMatrix, Catalog, Settings, Ignored}
}

// Table returns the table that the role fills, or "".
func (r Role) Table() model.Table {
	switch r {
	case Sites:
		return model.SitesTable
	case Links, DistanceMatrix:
		return model.LinksTable
	case Demands, TrafficMatrix, SiteTraffic, TrafficSeries:
		return model.DemandsTable
	case Catalog:
		return model.CatalogTable
	case Settings:
		return model.SettingsTable
	default:
		return ""
	}
}

// Lists reports whether each of the role's rows is one site, link, demand or item.
func (r Role) Lists() bool { return r == Sites || r == Links || r == Demands || r == Catalog }

// RoleOf returns the role of a table in the template's own layout.
func RoleOf(table model.Table) Role { return Role(values.Fold(string(table))) }

var nouns = map[model.Table]string{model.SitesTable: "site", model.LinksTable: "link", model.DemandsTable: "demand", model.CatalogTable: "item"}

// Noun returns the word for one row of a table.
func Noun(table model.Table) string { return nouns[table] }
