// Package naming makes, finds and follows the names of a network's rows.
package naming

import (
	"strconv"
	"strings"

	"trunkline/model"
	"trunkline/model/heading"
)

// Column returns the column that names a table's rows.
func Column(table model.Table) string {
	if table == model.CatalogTable {
		return heading.Item
	}
	return heading.Name
}

// Of returns the name of a site, link, demand or item.
func Of(n *model.Network, table model.Table, row int) string {
	return n.Cell(table, row, Column(table))
}

// Noun returns what one row of a table is called.
func Noun(table model.Table) string {
	switch table {
	case model.SitesTable:
		return "site"
	case model.LinksTable:
		return "link"
	case model.DemandsTable:
		return "demand"
	case model.CatalogTable:
		return "item"
	default:
		return "setting"
	}
}

// Index returns the first row that has each name.
func Index(n *model.Network, table model.Table) map[string]int {
	rows := make(map[string]int, n.Rows(table))
	for row := n.Rows(table) - 1; row >= 0; row-- {
		rows[Of(n, table, row)] = row
	}
	return rows
}

// Numbered returns the first of "stem first", "stem first+1" and on that is not taken.
func Numbered(taken map[string]int, stem string, first int) string {
	for number := first; ; number++ {
		name := stem + " " + strconv.Itoa(number)
		if _, ok := taken[name]; !ok {
			return name
		}
	}
}

// ByEnds reports whether name is "From-To" or "From-To #2", as Trunkline gives them.
func ByEnds(name, from, to string) bool {
	rest, ok := strings.CutPrefix(name, from+"-"+to)
	if repeat, isRepeat := strings.CutPrefix(rest, " #"); ok && isRepeat {
		_, err := strconv.Atoi(repeat)
		return err == nil
	}
	return ok && rest == ""
}

// Fold makes names equal that differ only in letter case and spaces.
func Fold(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }
