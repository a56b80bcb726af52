package document

import (
	"fmt"
	"slices"

	"trunkline/importers"
	"trunkline/model"
	"trunkline/resources"
)

// Example opens a bundled example.
func Example(example resources.Example) (*Document, error) {
	source, err := importers.OpenFS(example.Files, ".")
	if err != nil {
		return nil, err
	}
	return New(&model.Project{Network: source.Read(importers.Options{}).Network}, example.Title), nil
}

// AddStarterCatalog adds example cables, and with equipment also routers for every
// site that buys nothing. Items that are there already stay as they are.
func (d *Document) AddStarterCatalog(equipment bool) error {
	source, err := importers.OpenFS(resources.StarterCatalog(), ".")
	if err != nil {
		return err
	}
	return d.edit("Add starter catalog", func(n *draft) error {
		for _, item := range source.Read(importers.Options{}).Network.Catalog {
			known := slices.ContainsFunc(n.Catalog, func(i model.Item) bool { return i.Catalog == item.Catalog && i.Name == item.Name })
			if known || item.Catalog != "" && !equipment {
				continue
			}
			item.Capacity, err = ReadTraffic(n.Settings, item.Capacity.String()+" Gbit/s")
			if err != nil {
				return fmt.Errorf("The starter catalog is in Gbit/s, which does not convert to %s. Type your own prices, or change the Capacity unit.", n.Settings.CapacityUnit)
			}
			n.Catalog = append(n.Catalog, item)
		}
		for i := range n.Sites {
			if equipment && n.Sites[i].Catalog == "" {
				n.Sites[i].Catalog = resources.StarterSiteCatalog
			}
		}
		return nil
	})
}
