package columns

import (
	"maps"
	"slices"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// mostChoices keeps a drop-down list quick.
const mostChoices = 100

// SiteChoices lists the sites, or while a name is being typed those that match it.
func SiteChoices(n *model.Network, field *ui.Field) []string {
	var names []string
	if field.Editing() {
		for _, match := range naming.Search(n, field.Text) {
			if match.Table == model.SitesTable {
				names = append(names, n.Sites[match.Row].Name)
			}
		}
	}
	if len(names) == 0 {
		for i := range n.Sites {
			names = append(names, n.Sites[i].Name)
		}
		slices.Sort(names)
	}
	return names[:min(len(names), mostChoices)]
}

// CatalogChoices lists the catalogs that a site or link can buy from.
func CatalogChoices(n *model.Network) []string {
	catalogs := map[string]bool{}
	for i := range n.Catalog {
		catalogs[n.Catalog[i].Catalog] = true
	}
	delete(catalogs, "")
	names := slices.Sorted(maps.Keys(catalogs))
	return append(names[:min(len(names), mostChoices)], model.NoCatalog)
}
