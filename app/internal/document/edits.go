package document

import (
	"errors"
	"fmt"
	"slices"

	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Replace makes network the document's, in one undo step. It takes the network over.
func (d *Document) Replace(label string, network *model.Network) {
	d.alter(label, func(n *draft) { n.Network, n.selection = network, Selection{} })
}

// MoveSites gives sites new coordinates.
func (d *Document) MoveSites(moves drawing.Moves) {
	d.alter("Move", func(n *draft) { moves.Apply(n.Network) })
}

// AddSite names a site, adds it and selects it. settle fixes the places of sites that had none.
func (d *Document) AddSite(site model.Site, settle drawing.Moves) {
	d.alter("Add site", func(n *draft) {
		settle.Apply(n.Network)
		site.Name = numbered(rowsByName(n.Network, model.SitesTable), "Site", len(n.Sites)+1)
		n.Sites = append(n.Sites, site)
		n.selection = Only(model.SitesTable, len(n.Sites)-1)
	})
}

// AddLink joins two rows of the sites, and selects the link.
func (d *Document) AddLink(from, to int) {
	d.alter("Add link", func(n *draft) {
		n.Links = append(n.Links, model.Link{From: n.Sites[from].Name, To: n.Sites[to].Name})
		n.NameUnnamed()
		n.selection = Only(model.LinksTable, len(n.Links)-1)
	})
}

// AddDemand adds traffic between two rows of the sites, and selects it.
func (d *Document) AddDemand(from, to int, amount model.Optional) {
	d.alter("Add demand", func(n *draft) {
		n.Demands = append(n.Demands, model.Demand{From: n.Sites[from].Name, To: n.Sites[to].Name, Amount: amount})
		n.NameUnnamed()
		n.selection = Only(model.DemandsTable, len(n.Demands)-1)
	})
}

// AddRow appends a row to fill in, and selects it.
func (d *Document) AddRow(table model.Table) {
	d.alter("Add "+Noun(table), func(n *draft) {
		row := n.AddRow(table)
		n.nameNewRows(table, row)
		n.selection = Only(table, row)
	})
}

// nameNewRows names the rows from first on that have no name.
func (n *draft) nameNewRows(table model.Table, first int) {
	n.NameUnnamed()
	taken := rowsByName(n.Network, table)
	for row := first; row < n.Rows(table); row++ {
		switch {
		case table == model.SitesTable && n.Sites[row].Name == "":
			n.Sites[row].Name = numbered(taken, "Site", row+1)
		case table == model.CatalogTable && n.Catalog[row].Name == "":
			n.Catalog[row].Name = numbered(taken, "Item", row+1)
		}
		taken[RowName(n.Network, table, row)] = row
	}
}

// Delete removes rows. A site takes its links and demands with it. A route that
// is pinned over a deleted link stays, and is listed as a problem. It returns what went.
func (d *Document) Delete(s Selection) (gone Selection) {
	d.alter("Delete", func(n *draft) {
		sites := n.siteNames(s.Sites)
		n.Sites = without(n.Sites, s.Sites)
		for i := range n.Sites {
			delete(sites, n.Sites[i].Name) // it was one of two with this name
		}
		links, demands := n.touching(func(from, to string) bool { return sites[from] || sites[to] })
		gone = s.With(model.LinksTable, append(links, s.Links...)).With(model.DemandsTable, append(demands, s.Demands...))
		n.Links, n.Demands, n.Catalog = without(n.Links, gone.Links), without(n.Demands, gone.Demands), without(n.Catalog, s.Items)
		n.selection = Selection{}
	})
	return gone
}

func (n *draft) siteNames(rows []int) map[string]bool {
	names := make(map[string]bool, len(rows))
	for _, row := range rows {
		names[n.Sites[row].Name] = true
	}
	return names
}

// touching returns the rows of the links and demands whose ends match.
func (n *draft) touching(match func(from, to string) bool) (links, demands []int) {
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
	return links, demands
}

// without drops the rows at the given indices, which are in rising order.
func without[Row anyRow](rows []Row, indices []int) []Row {
	var kept []Row
	for i := range rows {
		if _, found := slices.BinarySearch(indices, i); !found {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

// Exclude takes the selected sites and links out of planning, or puts them back.
func (d *Document) Exclude(s Selection, excluded bool) {
	label := "Include"
	if excluded {
		label = "Exclude"
	}
	d.alter(label, func(n *draft) {
		for _, row := range s.Sites {
			n.Sites[row].Excluded = excluded
		}
		for _, row := range s.Links {
			n.Links[row].Excluded = excluded
		}
	})
}

// PinToPlan pins demands to the working paths that they have in the current plan.
func (d *Document) PinToPlan(demands []int) error {
	outcome := d.Outcome()
	if outcome == nil {
		return errors.New("There is no current plan to take the route from. Solve first.")
	}
	return d.edit("Pin route", func(n *draft) error {
		for _, row := range demands {
			var working []model.Path
			if route := outcome.Routes[row]; route != nil {
				working = slices.DeleteFunc(slices.Clone(route.Paths), func(p model.Path) bool { return p.Role != model.Working })
			}
			if len(working) != 1 {
				return fmt.Errorf("Demand %q has %d working paths in this plan, and a pin needs one.", n.Demands[row].Name, len(working))
			}
			n.Demands[row].Route = append([]string(nil), working[0].Links...)
		}
		return nil
	})
}

// PinToLinks pins a demand to the path that some links form, in whatever order they are given.
func (d *Document) PinToLinks(demand int, links []int) error {
	return d.edit("Pin route", func(n *draft) error {
		pinned, left := &n.Demands[demand], slices.Clone(links)
		pinned.Route = nil
		for at := pinned.From; len(left) > 0 || at != pinned.To; {
			leaves := func(link int) bool { return n.Links[link].From == at || n.Links[link].To == at }
			next := slices.IndexFunc(left, leaves)
			if next < 0 || at == pinned.To || slices.ContainsFunc(left[next+1:], leaves) {
				return fmt.Errorf("The selected links are not one path from %s to %s: it breaks or forks at %s.", pinned.From, pinned.To, at)
			}
			link := &n.Links[left[next]]
			pinned.Route, left = append(pinned.Route, link.Name), slices.Delete(left, next, next+1)
			if at == link.From {
				at = link.To
			} else {
				at = link.From
			}
		}
		return nil
	})
}

// Unpin lets the solver choose the routes of demands again.
func (d *Document) Unpin(demands []int) {
	d.alter("Unpin route", func(n *draft) {
		for _, row := range demands {
			n.Demands[row].Route = nil
		}
	})
}

// MissingSites returns the names that links and demands use and that no site has.
func (d *Document) MissingSites() []string { return missingSites(d.Network()) }

func missingSites(n *model.Network) []string {
	known := rowsByName(n, model.SitesTable)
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

// AddMissingSites adds a site for each of [Document.MissingSites].
func (d *Document) AddMissingSites() { d.alter("Add sites", (*draft).addMissingSites) }

func (n *draft) addMissingSites() {
	for _, name := range missingSites(n.Network) {
		n.Sites = append(n.Sites, model.Site{Name: name})
	}
}
