package naming

import "trunkline/model"

// FollowRenames carries the names that changed between before and n to every row
// that refers to them. Rows keep their places, and n may have more of them.
func FollowRenames(before, n *model.Network) {
	sites := renames(before, n, model.SitesTable)
	for i := range before.Links {
		was, link := &before.Links[i], &n.Links[i]
		link.From, link.To = renamed(sites, was.From, link.From), renamed(sites, was.To, link.To)
		if link.Name == was.Name && ByEnds(was.Name, was.From, was.To) && !ByEnds(link.Name, link.From, link.To) {
			link.Name = ""
		}
	}
	for i := range before.Demands {
		was, demand := &before.Demands[i], &n.Demands[i]
		demand.From, demand.To = renamed(sites, was.From, demand.From), renamed(sites, was.To, demand.To)
		if demand.Name == was.Name && ByEnds(was.Name, was.From, was.To) && !ByEnds(demand.Name, demand.From, demand.To) {
			demand.Name = ""
		}
	}
	n.NameUnnamed()
	links := renames(before, n, model.LinksTable)
	for i := range before.Demands {
		if was, route := before.Demands[i].Route, n.Demands[i].Route; len(was) == len(route) {
			for hop := range route {
				route[hop] = renamed(links, was[hop], route[hop])
			}
		}
	}
}

// renames maps old names to new. Of rows that shared a name, the first is the one referred to.
func renames(before, after *model.Network, table model.Table) map[string]string {
	changed := map[string]string{}
	for name, row := range Index(before, table) {
		if now := Of(after, table, row); now != name && name != "" {
			changed[name] = now
		}
	}
	return changed
}

// renamed returns a reference after renaming, unless the edit has itself changed it.
func renamed(renames map[string]string, was, now string) string {
	if name, ok := renames[was]; ok && now == was {
		return name
	}
	return now
}
