// Package selection holds the rows of a network that the user has picked.
package selection

import (
	"slices"

	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Tables returns the tables that have rows to select, add and delete.
func Tables() []model.Table {
	return []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable, model.CatalogTable}
}

// Set is the rows that the user has picked, each table's in rising order.
type Set struct {
	drawing.Selection
	Items []int // of the catalog
}

// Only returns a selection of rows of one table.
func Only(table model.Table, rows ...int) Set { return Set{}.With(table, rows) }

func (s *Set) field(table model.Table) *[]int {
	switch table {
	case model.SitesTable:
		return &s.Sites
	case model.LinksTable:
		return &s.Links
	case model.DemandsTable:
		return &s.Demands
	case model.CatalogTable:
		return &s.Items
	default:
		return new([]int)
	}
}

// Rows returns the selected rows of a table.
func (s Set) Rows(table model.Table) []int { return *s.field(table) }

// With returns the selection with other rows of one table.
func (s Set) With(table model.Table, rows []int) Set {
	*s.field(table) = slices.Compact(slices.Sorted(slices.Values(rows)))
	return s
}

// Has reports whether a row is selected.
func (s Set) Has(table model.Table, row int) bool {
	_, found := slices.BinarySearch(s.Rows(table), row)
	return found
}

// Count returns the number of selected rows.
func (s Set) Count() int { return len(s.Sites) + len(s.Links) + len(s.Demands) + len(s.Items) }

// Equal reports whether two selections hold the same rows.
func (s Set) Equal(other Set) bool {
	return !slices.ContainsFunc(Tables(), func(t model.Table) bool { return !slices.Equal(s.Rows(t), other.Rows(t)) })
}

// Within returns the selection without the rows that a network does not have.
func (s Set) Within(n *model.Network) Set {
	for _, table := range Tables() {
		missing := func(row int) bool { return row < 0 || row >= n.Rows(table) }
		s = s.With(table, slices.DeleteFunc(slices.Clone(s.Rows(table)), missing))
	}
	return s
}

// WithJoining adds the links and demands whose ends match.
func (s Set) WithJoining(n *model.Network, match func(from, to string) bool) Set {
	links, demands := slices.Clone(s.Links), slices.Clone(s.Demands)
	for row := range n.Links {
		if match(n.Links[row].From, n.Links[row].To) {
			links = append(links, row)
		}
	}
	for row := range n.Demands {
		if match(n.Demands[row].From, n.Demands[row].To) {
			demands = append(demands, row)
		}
	}
	return s.With(model.LinksTable, links).With(model.DemandsTable, demands)
}

// SiteNames returns the names of the selected sites.
func (s Set) SiteNames(n *model.Network) map[string]bool {
	names := make(map[string]bool, len(s.Sites))
	for _, row := range s.Sites {
		names[n.Sites[row].Name] = true
	}
	return names
}

// Span returns the rows from first up to, but not including, end.
func Span(first, end int) []int {
	rows := make([]int, 0, max(0, end-first))
	for row := first; row < end; row++ {
		rows = append(rows, row)
	}
	return rows
}

// OrAll returns rows, or if there are none, every row of a table that has so many.
func OrAll(rows []int, count int) []int {
	if len(rows) == 0 {
		return Span(0, count)
	}
	return rows
}
