package document

import (
	"slices"
	"strings"

	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// RowTables returns the tables that have rows to select, add and delete.
func RowTables() []model.Table {
	return []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable, model.CatalogTable}
}

// Selection is the rows that the user has picked, each table's in rising order.
type Selection struct {
	drawing.Selection
	Items []int // of the catalog
}

// Only returns a selection of rows of one table.
func Only(table model.Table, rows ...int) Selection { return Selection{}.With(table, rows) }

func (s *Selection) field(table model.Table) *[]int {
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
func (s Selection) Rows(table model.Table) []int { return *s.field(table) }

// With returns the selection with other rows of one table.
func (s Selection) With(table model.Table, rows []int) Selection {
	*s.field(table) = slices.Compact(slices.Sorted(slices.Values(rows)))
	return s
}

// Has reports whether a row is selected.
func (s Selection) Has(table model.Table, row int) bool {
	_, found := slices.BinarySearch(s.Rows(table), row)
	return found
}

// Count returns the number of selected rows.
func (s Selection) Count() int { return len(s.Sites) + len(s.Links) + len(s.Demands) + len(s.Items) }

// Equal reports whether two selections hold the same rows.
func (s Selection) Equal(other Selection) bool {
	return !slices.ContainsFunc(RowTables(), func(t model.Table) bool { return !slices.Equal(s.Rows(t), other.Rows(t)) })
}

// Selection returns what is selected.
func (d *Document) Selection() Selection { return d.selection }

// Select replaces the selection. Rows that do not exist are passed over.
func (d *Document) Select(s Selection) {
	for _, table := range RowTables() {
		s = s.With(table, slices.DeleteFunc(slices.Clone(s.Rows(table)), func(row int) bool {
			return row < 0 || row >= d.Network().Rows(table)
		}))
	}
	if !s.Equal(d.selection) {
		d.selection = s
		d.notify(SelectionChanged)
	}
}

// Span returns the rows from first up to, but not including, end.
func Span(first, end int) []int {
	rows := make([]int, 0, max(0, end-first))
	for row := first; row < end; row++ {
		rows = append(rows, row)
	}
	return rows
}

// Search returns the sites, links and demands whose names hold text: whole names
// first, then names that begin with it. "From-To" finds what joins the two, whatever its name.
func (d *Document) Search(text string) []drawing.Item {
	text = fold(text)
	if text == "" {
		return nil
	}
	var whole, start, inside []drawing.Item
	for _, table := range []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable} {
		for row := range d.Network().Rows(table) {
			switch name := fold(RowName(d.Network(), table, row)); {
			case name == text:
				whole = append(whole, drawing.Item{Table: table, Row: row})
			case strings.HasPrefix(name, text):
				start = append(start, drawing.Item{Table: table, Row: row})
			case strings.Contains(name, text) || table != model.SitesTable && d.joins(table, row, text):
				inside = append(inside, drawing.Item{Table: table, Row: row})
			}
		}
	}
	return slices.Concat(whole, start, inside)
}

func (d *Document) joins(table model.Table, row int, folded string) bool {
	if !strings.Contains(folded, "-") {
		return false
	}
	from, to := fold(d.Network().Cell(table, row, "From")), fold(d.Network().Cell(table, row, "To"))
	return folded == from+"-"+to || folded == to+"-"+from
}
