package model

import "strconv"

// NameUnnamed calls each link and demand that has no name "From-To", and repeats
// "From-To #2" and on. Names already in use are passed over.
func (n *Network) NameUnnamed() {
	nameRows(len(n.Links), func(i int) (*string, string, string) { l := &n.Links[i]; return &l.Name, l.From, l.To })
	nameRows(len(n.Demands), func(i int) (*string, string, string) { d := &n.Demands[i]; return &d.Name, d.From, d.To })
}

func nameRows(count int, row func(int) (name *string, from, to string)) {
	taken := make(map[string]bool, count)
	for i := range count {
		name, _, _ := row(i)
		taken[*name] = true
	}
	repeats := map[string]int{}
	for i := range count {
		name, from, to := row(i)
		if *name != "" {
			continue
		}
		base := from + "-" + to
		*name = base
		for taken[*name] {
			repeats[base]++
			*name = base + " #" + strconv.Itoa(repeats[base]+1)
		}
		taken[*name] = true
	}
}

// rowsByName maps each name of a table to the first row that bears it.
func (n *Network) rowsByName(table Table) map[string]int {
	rows := make(map[string]int, n.Rows(table))
	for row := n.Rows(table) - 1; row >= 0; row-- {
		rows[n.rowName(table, row)] = row
	}
	return rows
}

func (n *Network) rowName(table Table, row int) string {
	switch table {
	case SitesTable:
		return n.Sites[row].Name
	case LinksTable:
		return n.Links[row].Name
	case DemandsTable:
		return n.Demands[row].Name
	case CatalogTable:
		return n.Catalog[row].Name
	default:
		return ""
	}
}
