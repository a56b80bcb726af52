package edit

import (
	"slices"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/model/heading"
)

// MoveSites gives sites new coordinates.
func MoveSites(moves drawing.Moves) Edit {
	return Edit{"Move", func(d *Draft) { moves.Apply(d.Network) }}
}

// AddSite gives a site a name that is free, adds it and selects it. keepLayout fixes the places of sites that had none.
func AddSite(site model.Site, keepLayout drawing.Moves) Edit {
	return Edit{"Add site", func(d *Draft) {
		n := d.Network
		keepLayout.Apply(n)
		taken := naming.Index(n, model.SitesTable)
		if site.Name == "" {
			site.Name = naming.Numbered(taken, "Site", len(n.Sites)+1)
		} else if _, clashes := taken[site.Name]; clashes {
			site.Name = naming.Numbered(taken, site.Name, 2)
		}
		n.Sites = append(n.Sites, site)
		d.Selection = selection.Only(model.SitesTable, len(n.Sites)-1)
	}}
}

// AddLink joins two rows of the sites, and selects the link.
func AddLink(from, to int) Edit {
	return Edit{"Add link", func(d *Draft) {
		n := d.Network
		n.Links = append(n.Links, model.Link{From: n.Sites[from].Name, To: n.Sites[to].Name})
		n.NameUnnamed()
		d.Selection = selection.Only(model.LinksTable, len(n.Links)-1)
	}}
}

// AddDemand adds traffic between two rows of the sites, and selects it.
func AddDemand(from, to int, amount model.Optional) Edit {
	return Edit{"Add demand", func(d *Draft) {
		n := d.Network
		n.Demands = append(n.Demands, model.Demand{From: n.Sites[from].Name, To: n.Sites[to].Name, Amount: amount})
		n.NameUnnamed()
		d.Selection = selection.Only(model.DemandsTable, len(n.Demands)-1)
	}}
}

// AddRow appends a row to fill in, and selects it.
func AddRow(table model.Table) Edit {
	return Edit{"Add " + naming.Noun(table), func(d *Draft) {
		row := d.Network.AddRow(table)
		nameNewRows(d.Network, table, row)
		d.Selection = selection.Only(table, row)
	}}
}

// nameNewRows names the rows from first on that have no name.
func nameNewRows(n *model.Network, table model.Table, first int) {
	n.NameUnnamed()
	taken := naming.Index(n, table)
	for row := first; row < n.Rows(table); row++ {
		switch {
		case table == model.SitesTable && n.Sites[row].Name == "":
			n.Sites[row].Name = naming.Numbered(taken, "Site", row+1)
		case table == model.CatalogTable && n.Catalog[row].Name == "":
			n.Catalog[row].Name = naming.Numbered(taken, heading.Item, row+1)
		}
		taken[naming.Of(n, table, row)] = row
	}
}

// Delete removes rows, and all that [WithDependents] adds. A route that is pinned over a deleted link stays, and is listed as a problem.
func Delete(s selection.Set) Edit {
	return Edit{"Delete", func(d *Draft) {
		n, gone := d.Network, WithDependents(d.Network, s)
		n.Sites, n.Links = without(n.Sites, gone.Sites), without(n.Links, gone.Links)
		n.Demands, n.Catalog = without(n.Demands, gone.Demands), without(n.Catalog, gone.Items)
		d.Selection = selection.Set{}
	}}
}

// WithDependents returns all that goes when rows are deleted: a site takes its links and demands with it.
func WithDependents(n *model.Network, s selection.Set) selection.Set {
	gone := s.SiteNames(n)
	for row := range n.Sites {
		if !s.Has(model.SitesTable, row) {
			delete(gone, n.Sites[row].Name) // it was one of two with this name
		}
	}
	return s.WithJoining(n, func(from, to string) bool { return gone[from] || gone[to] })
}

// without drops the rows at the given indices, which are in rising order.
func without[R Row](rows []R, indices []int) []R {
	var kept []R
	for i := range rows {
		if _, found := slices.BinarySearch(indices, i); !found {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

// Exclude takes sites and links out of planning, or puts them back.
func Exclude(s selection.Set, excluded bool) Edit {
	label := "Include"
	if excluded {
		label = "Exclude"
	}
	return Edit{label, func(d *Draft) {
		for _, row := range s.Sites {
			d.Network.Sites[row].Excluded = excluded
		}
		for _, row := range s.Links {
			d.Network.Links[row].Excluded = excluded
		}
	}}
}

// MissingSites returns the names that links and demands use and that no site has.
func MissingSites(n *model.Network) []string {
	known := naming.Index(n, model.SitesTable)
	var missing []string
	note := func(names ...string) {
		for _, name := range names {
			if _, ok := known[name]; !ok && name != "" {
				known[name], missing = -1, append(missing, name)
			}
		}
	}
	for i := range n.Links {
		note(n.Links[i].From, n.Links[i].To)
	}
	for i := range n.Demands {
		note(n.Demands[i].From, n.Demands[i].To)
	}
	return missing
}

// AddMissingSites adds a site for each of [MissingSites].
func AddMissingSites() Edit {
	return Edit{"Add sites", func(d *Draft) { addMissingSites(d.Network) }}
}

func addMissingSites(n *model.Network) {
	for _, name := range MissingSites(n) {
		n.Sites = append(n.Sites, model.Site{Name: name})
	}
}
