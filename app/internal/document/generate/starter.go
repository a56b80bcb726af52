package generate

import (
	"fmt"
	"slices"

	"trunkline/app/internal/document/edit"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// StarterCatalog makes example cables, and with equipment also routers for every
// site that buys nothing. Items that are there already stay as they are.
func StarterCatalog(n *model.Network, equipment bool) (Rows, error) {
	source, err := importers.OpenFS(resources.StarterCatalog(), ".")
	if err != nil {
		return Rows{}, err
	}
	var items []model.Item
	for _, item := range source.Read(importers.Options{}).Network.Catalog {
		known := slices.ContainsFunc(n.Catalog, func(i model.Item) bool { return i.Catalog == item.Catalog && i.Name == item.Name })
		if known || item.Catalog != "" && !equipment {
			continue
		}
		item.Capacity, err = edit.ReadTraffic(n.Settings, item.Capacity.String()+" Gbit/s")
		if err != nil {
			return Rows{}, fmt.Errorf("The starter catalog is in Gbit/s, which does not convert to %s. Type your own prices, or change the Capacity unit.", n.Settings.CapacityUnit)
		}
		items = append(items, item)
	}
	return Rows{len(items), edit.Edit{Label: "Add starter catalog", Change: func(d *edit.Draft) {
		d.Network.Catalog = append(d.Network.Catalog, items...)
		for i := range d.Network.Sites {
			if site := &d.Network.Sites[i]; equipment && site.Catalog == "" {
				site.Catalog = resources.StarterSiteCatalog
			}
		}
	}}}, nil
}
