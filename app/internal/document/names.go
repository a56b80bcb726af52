package document

import (
	"strconv"
	"strings"

	"trunkline/model"
)

// NameColumn returns the column that names a table's rows.
func NameColumn(table model.Table) string {
	if table == model.CatalogTable {
		return "Item"
	}
	return "Name"
}

// RowName returns the name of a site, link, demand or item.
func RowName(n *model.Network, table model.Table, row int) string {
	return n.Cell(table, row, NameColumn(table))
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

func rowsByName(n *model.Network, table model.Table) map[string]int {
	rows := make(map[string]int, n.Rows(table))
	for row := n.Rows(table) - 1; row >= 0; row-- {
		rows[RowName(n, table, row)] = row
	}
	return rows
}

// numbered returns the first of "stem first", "stem first+1" and on that is not taken.
func numbered(taken map[string]int, stem string, first int) string {
	for number := first; ; number++ {
		name := stem + " " + strconv.Itoa(number)
		if _, ok := taken[name]; !ok {
			return name
		}
	}
}

// namedByEnds reports whether name is "From-To" or "From-To #2", as Trunkline gives them.
func namedByEnds(name, from, to string) bool {
	rest, ok := strings.CutPrefix(name, from+"-"+to)
	if repeat, numbered := strings.CutPrefix(rest, " #"); ok && numbered {
		_, err := strconv.Atoi(repeat)
		return err == nil
	}
	return ok && rest == ""
}

// fold makes names equal that differ only in letter case and spaces.
func fold(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// followRenames carries the names that changed between before and n to every row
// that refers to them. Rows keep their places, and n may have more of them.
func followRenames(before, n *model.Network) {
	sites := renames(before, n, model.SitesTable)
	for i := range before.Links {
		was, link := &before.Links[i], &n.Links[i]
		link.From, link.To = followed(sites, was.From, link.From), followed(sites, was.To, link.To)
		if link.Name == was.Name && namedByEnds(was.Name, was.From, was.To) && !namedByEnds(link.Name, link.From, link.To) {
			link.Name = ""
		}
	}
	for i := range before.Demands {
		was, demand := &before.Demands[i], &n.Demands[i]
		demand.From, demand.To = followed(sites, was.From, demand.From), followed(sites, was.To, demand.To)
		if demand.Name == was.Name && namedByEnds(was.Name, was.From, was.To) && !namedByEnds(demand.Name, demand.From, demand.To) {
			demand.Name = ""
		}
	}
	n.NameUnnamed()
	links := renames(before, n, model.LinksTable)
	for i := range before.Demands {
		if was, route := before.Demands[i].Route, n.Demands[i].Route; len(was) == len(route) {
			for hop := range route {
				route[hop] = followed(links, was[hop], route[hop])
			}
		}
	}
}

// renames maps old names to new. Of rows that shared a name, the first is the one referred to.
func renames(before, after *model.Network, table model.Table) map[string]string {
	changed := map[string]string{}
	for name, row := range rowsByName(before, table) {
		if now := RowName(after, table, row); now != name && name != "" {
			changed[name] = now
		}
	}
	return changed
}

// followed returns a reference after renaming, unless the edit has itself changed it.
func followed(renames map[string]string, was, now string) string {
	if name, ok := renames[was]; ok && now == was {
		return name
	}
	return now
}
