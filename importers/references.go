package importers

import (
	"slices"
	"strings"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// spellings maps each way of writing a name to the first one seen.
type spellings map[string]string

func (s spellings) first(name string) string {
	key := values.Fold(name)
	if _, seen := s[key]; !seen {
		s[key] = name
	}
	return s[key]
}

// exact reports whether a row's text is to be taken letter for letter.
func (o origin) exact() bool { return o.table == nil || o.table.Verbatim }

// unifyCatalogs keeps case and spacing from splitting a catalog, or hiding it from a link.
func (b *builder) unifyCatalogs() {
	n := b.network
	visitPricings := func(visit func(*model.Pricing, origin)) {
		for at := range n.Links {
			visit(&n.Links[at].Pricing, b.origins[model.LinksTable][at])
		}
		for at := range n.Sites {
			visit(&n.Sites[at].Pricing, b.origins[model.SitesTable][at])
		}
	}
	used, usedInAnySpelling := map[string]bool{}, map[string]bool{}
	visitPricings(func(p *model.Pricing, _ origin) {
		if !used[p.Catalog] {
			used[p.Catalog], usedInAnySpelling[values.Fold(p.Catalog)] = true, true
		}
	})
	names, offered := spellings{}, map[string]bool{"": true}
	for at, item := range n.Catalog {
		if from := b.origins[model.CatalogTable][at]; from.table == nil || from.exact() && used[item.Catalog] {
			names.first(item.Catalog)
		}
	}
	for at := range n.Catalog {
		item, from := &n.Catalog[at], b.origins[model.CatalogTable][at]
		// In the template two spellings are two catalogs only if each is in use, or neither is.
		if from.table != nil && (!from.exact() || !used[item.Catalog] && usedInAnySpelling[values.Fold(item.Catalog)]) {
			item.Catalog = names.first(item.Catalog)
		}
		offered[item.Catalog] = true
	}
	visitPricings(func(p *model.Pricing, from origin) {
		if offered[p.Catalog] {
			return
		}
		if name, ok := names[values.Fold(p.Catalog)]; ok {
			p.Catalog = name
		} else if values.Fold(p.Catalog) == model.NoCatalog && !strings.EqualFold(p.Catalog, model.NoCatalog) || p.Catalog == "-" && !from.exact() {
			p.Catalog = model.NoCatalog
		}
	})
}

// unifyRiskGroups keeps case and spacing from making two ducts of one, which would fake protection.
func (b *builder) unifyRiskGroups() {
	names := spellings{}
	for at := range b.network.Links {
		groups, from := b.network.Links[at].RiskGroups, b.origins[model.LinksTable][at]
		for i, group := range groups {
			switch first := names.first(group); {
			case first == group || from.table == nil:
			case from.exact():
				b.say(model.Warning, from.where(layout.Risks), "%q and %q are read as two risk groups. Spell them alike if they are one.", first, group)
			default:
				groups[i] = first
			}
		}
	}
	for at, link := range b.network.Links {
		for _, group := range link.RiskGroups {
			from, parts := b.origins[model.LinksTable][at], strings.Split(group, ",")
			if from.table != nil && len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool { return names[values.Fold(part)] != "" }) {
				b.say(model.Warning, from.where(layout.Risks), `%q is read as one risk group. If it is several, put ";" between them.`, group)
			}
		}
	}
}

// resolveRoutes finds the links of pinned routes in any spelling.
func (b *builder) resolveRoutes() {
	if !slices.ContainsFunc(b.network.Demands, func(d model.Demand) bool { return len(d.Route) > 0 }) {
		return
	}
	names, exact := spellings{}, map[string]bool{}
	for _, link := range b.network.Links {
		names.first(link.Name)
		exact[link.Name] = true
	}
	for _, demand := range b.network.Demands {
		for i, name := range demand.Route {
			if known := names[values.Fold(name)]; !exact[name] && known != "" {
				demand.Route[i] = known
			}
		}
	}
}
