package generate

import (
	"fmt"
	"slices"

	"trunkline/app/internal/document/edit"
	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// Equipment is what a starter catalog has for sites.
type Equipment int

// The kinds of equipment.
const (
	NoEquipment    Equipment = iota
	Routers                  // bought by capacity
	ModularRouters           // chassis, cards and optics, bought for the parts that links need
)

// StarterCatalog makes example cables, and any equipment for every site that buys nothing.
// Items that are there already stay as they are.
func StarterCatalog(n *model.Network, kind Equipment) (Rows, error) {
	partless := slices.IndexFunc(n.Catalog, func(i model.Item) bool { return i.Catalog == "" && i.Capacity.Filled && i.NeedsAtEnds == "" })
	if kind == ModularRouters && partless >= 0 {
		return Rows{}, fmt.Errorf("The cable %q needs no optics, so a plan could buy it and no routers. Delete such cables first, or fill in their Needs at ends.", n.Catalog[partless].Name)
	}
	files, siteCatalog, equipment := resources.StarterCatalog(), resources.StarterSiteCatalog, kind != NoEquipment
	if kind == ModularRouters {
		files, siteCatalog = resources.StarterHardware(), resources.StarterHardwareSiteCatalog
	}
	source, err := importers.OpenFS(files, ".")
	if err != nil {
		return Rows{}, err
	}
	var items []model.Item
	for _, item := range source.Read(importers.Options{}).Network.Catalog {
		known := slices.ContainsFunc(n.Catalog, func(i model.Item) bool { return i.Catalog == item.Catalog && i.Name == item.Name })
		if known || item.Catalog != "" && !equipment {
			continue
		}
		if item.Capacity.Filled {
			item.Capacity, err = edit.ReadTraffic(n.Settings, item.Capacity.String()+" Gbit/s")
		}
		if err != nil {
			return Rows{}, fmt.Errorf("The starter catalog is in Gbit/s, which does not convert to %s. Type your own prices, or change the Capacity unit.", n.Settings.CapacityUnit)
		}
		items = append(items, item)
	}
	return Rows{len(items), edit.Edit{Label: "Add starter catalog", Change: func(d *edit.Draft) {
		d.Network.Catalog = append(d.Network.Catalog, items...)
		for i := range d.Network.Sites {
			if site := &d.Network.Sites[i]; equipment && site.Catalog == "" {
				site.Catalog = siteCatalog
			}
		}
	}}}, nil
}
