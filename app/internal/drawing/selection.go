package drawing

import (
	"slices"

	"trunkline/model"
)

// Item is a site, link or demand, by its row. The zero Item is empty space.
type Item struct {
	Table model.Table
	Row   int
}

// None reports whether the item is empty space.
func (i Item) None() bool { return i.Table == "" }

// Selection is rows of a network.
type Selection struct {
	Sites, Links, Demands []int
}

func (s *Selection) rows(table model.Table) *[]int {
	switch table {
	case model.SitesTable:
		return &s.Sites
	case model.LinksTable:
		return &s.Links
	default:
		return &s.Demands
	}
}

// Has reports whether item is selected.
func (s Selection) Has(item Item) bool {
	return !item.None() && slices.Contains(*s.rows(item.Table), item.Row)
}

// Toggled returns the selection with item added, or without it if it was there.
func (s Selection) Toggled(item Item) Selection {
	rows := s.rows(item.Table)
	switch {
	case s.Has(item):
		*rows = slices.DeleteFunc(slices.Clone(*rows), func(row int) bool { return row == item.Row })
	case !item.None():
		*rows = append(slices.Clone(*rows), item.Row)
	}
	return s
}

// Union returns the rows of both selections, in order.
func (s Selection) Union(other Selection) Selection {
	both := func(a, b []int) []int { return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b)))) }
	return Selection{both(s.Sites, other.Sites), both(s.Links, other.Links), both(s.Demands, other.Demands)}
}

func (l *layout) existing(selection Selection) Selection {
	for _, table := range []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable} {
		rows := selection.rows(table)
		*rows = slices.DeleteFunc(slices.Clone(*rows), func(row int) bool { return row < 0 || row >= l.network.Rows(table) })
	}
	return selection
}
