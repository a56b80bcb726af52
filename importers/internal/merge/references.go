package merge

import (
	"slices"
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// ResolveReferences makes the names by which rows refer to each other agree, whatever their case and spacing.
func (m *Merger) ResolveReferences() {
	m.unifyCatalogs()
	m.unifyRiskGroups()
	m.resolveRoutes()
}

// spellings maps each way of writing a name to the first one seen.
type spellings map[string]string

func (s spellings) first(name string) string {
	key := values.Fold(name)
	if _, seen := s[key]; !seen {
		s[key] = name
	}
	return s[key]
}

// unifyCatalogs keeps case and spacing from splitting a catalog, or hiding it from a link.
func (m *Merger) unifyCatalogs() {
	n := m.Draft.Network
	visitPricings := func(visit func(*model.Pricing, draft.Origin)) {
		for at := range n.Links {
			visit(&n.Links[at].Pricing, m.Draft.Origins[model.LinksTable][at])
		}
		for at := range n.Sites {
			visit(&n.Sites[at].Pricing, m.Draft.Origins[model.SitesTable][at])
		}
	}
	used, usedInAnySpelling := map[string]bool{}, map[string]bool{}
	visitPricings(func(p *model.Pricing, _ draft.Origin) {
		if !used[p.Catalog] {
			used[p.Catalog], usedInAnySpelling[values.Fold(p.Catalog)] = true, true
		}
	})
	names, offered := spellings{}, map[string]bool{"": true}
	for at, item := range n.Catalog {
		if from := m.Draft.Origins[model.CatalogTable][at]; from.Table == nil || from.Literal() && used[item.Catalog] {
			names.first(item.Catalog)
		}
	}
	for at := range n.Catalog {
		item, from := &n.Catalog[at], m.Draft.Origins[model.CatalogTable][at]
		// In the template two spellings are two catalogs only if each is in use, or neither is.
		if from.Table != nil && (!from.Literal() || !used[item.Catalog] && usedInAnySpelling[values.Fold(item.Catalog)]) {
			item.Catalog = names.first(item.Catalog)
		}
		offered[item.Catalog] = true
	}
	visitPricings(func(p *model.Pricing, from draft.Origin) {
		if offered[p.Catalog] {
			return
		}
		if name, ok := names[values.Fold(p.Catalog)]; ok {
			p.Catalog = name
		} else if values.Fold(p.Catalog) == model.NoCatalog && !strings.EqualFold(p.Catalog, model.NoCatalog) || p.Catalog == "-" && !from.Literal() {
			p.Catalog = model.NoCatalog
		}
	})
}

// unifyRiskGroups keeps case and spacing from making two ducts of one, which would fake protection.
func (m *Merger) unifyRiskGroups() {
	names := spellings{}
	for at := range m.Draft.Network.Links {
		groups, from := m.Draft.Network.Links[at].RiskGroups, m.Draft.Origins[model.LinksTable][at]
		for i, group := range groups {
			switch first := names.first(group); {
			case first == group || from.Table == nil:
			case from.Literal():
				m.Log.For(from.Table).At(model.Warning, from.Where(heading.RiskGroups), "%q and %q are read as two risk groups. Spell them alike if they are one.", first, group)
			default:
				groups[i] = first
			}
		}
	}
	for at, link := range m.Draft.Network.Links {
		for _, group := range link.RiskGroups {
			from, parts := m.Draft.Origins[model.LinksTable][at], strings.Split(group, ",")
			if from.Table != nil && len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool { return names[values.Fold(part)] != "" }) {
				m.Log.For(from.Table).At(model.Warning, from.Where(heading.RiskGroups), `%q is read as one risk group. If it is several, put ";" between them.`, group)
			}
		}
	}
}

// resolveRoutes finds the links of pinned routes in any spelling.
func (m *Merger) resolveRoutes() {
	if !slices.ContainsFunc(m.Draft.Network.Demands, func(d model.Demand) bool { return len(d.Route) > 0 }) {
		return
	}
	names, exact := spellings{}, map[string]bool{}
	for _, link := range m.Draft.Network.Links {
		names.first(link.Name)
		exact[link.Name] = true
	}
	for _, demand := range m.Draft.Network.Demands {
		for i, name := range demand.Route {
			if known := names[values.Fold(name)]; !exact[name] && known != "" {
				demand.Route[i] = known
			}
		}
	}
}
