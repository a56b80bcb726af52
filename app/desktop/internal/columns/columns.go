// Package columns decides how a network's columns appear, alike in tables and in forms.
package columns

import (
	"slices"
	"strings"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// Unit returns the unit of a column's figures, or "".
func Unit(n *model.Network, column model.Column) string {
	switch {
	case column.Kind == model.CapacityKind:
		return format.CapacityUnit(n)
	case column.Kind == model.MoneyKind:
		return n.Settings.Currency
	case column.Kind == model.LengthKind:
		return "km"
	case column.Name == heading.Term:
		return "months"
	default:
		return ""
	}
}

// UnusedCoordinates returns a test for the kind of coordinates that no site has, where the other kind is in use.
func UnusedCoordinates(n *model.Network) func(model.Column) bool {
	onMap := slices.ContainsFunc(n.Sites, func(s model.Site) bool { return s.Latitude.Filled || s.Longitude.Filled })
	onCanvas := slices.ContainsFunc(n.Sites, func(s model.Site) bool { return s.X.Filled || s.Y.Filled })
	return func(c model.Column) bool {
		return !c.Extra && ((c.Name == heading.X || c.Name == heading.Y) && onMap && !onCanvas || (c.Name == heading.Latitude || c.Name == heading.Longitude) && onCanvas && !onMap)
	}
}

// Title returns a column's name without the unit that some have in it.
func Title(column model.Column) string { return strings.TrimSuffix(column.Name, " (km)") }

// Implied returns what applies to a blank cell, or "".
func Implied(doc *document.Document, table model.Table, row int, column string) string {
	switch {
	case table == model.SettingsTable && column == heading.FailureUtilization:
		return wording.Setting(doc.Network().Settings, heading.MaxUtilization)
	case table == model.SettingsTable:
		return wording.Setting(model.Settings{}, column)
	case table == model.DemandsTable && slices.Contains([]string{heading.Direction, heading.Protection, heading.Backup}, column):
		return wording.Setting(doc.Network().Settings, column)
	case table == model.DemandsTable && column == heading.Growth:
		return wording.Setting(doc.Network().Settings, column)
	case table == model.LinksTable && column == heading.Length && doc.Facts().Lengths()[row].Known:
		return "est. " + drawing.Figure(doc.Facts().Lengths()[row].Km)
	case table == model.LinksTable && column == heading.Metric && doc.Network().Settings.IGP():
		return "candidate"
	case table != model.SitesTable && column == heading.Catalog:
		return "default"
	default:
		return ""
	}
}
