package draft

import (
	"strconv"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Identity returns what a row is called, and the sites that it joins. A link's are in a fixed order.
func Identity(n *model.Network, target model.Table, at int) (name *string, group string, ends [2]string) {
	switch target {
	case model.LinksTable:
		link := &n.Links[at]
		return &link.Name, "", [2]string{min(link.From, link.To), max(link.From, link.To)}
	case model.DemandsTable:
		return &n.Demands[at].Name, "", [2]string{n.Demands[at].From, n.Demands[at].To}
	case model.CatalogTable:
		return &n.Catalog[at].Name, n.Catalog[at].Catalog, ends
	default:
		return &n.Sites[at].Name, "", ends
	}
}

// Namer numbers repeats of a name as the model numbers unnamed rows. It avoids
// the names of a table's rows from Start on, as they are when it is first used.
type Namer struct {
	Network *model.Network
	Target  model.Table
	Start   int

	taken   map[string]bool
	repeats map[string]int
}

// Unique returns base, with a number if that is taken.
func (n *Namer) Unique(base string) string {
	if n.taken == nil {
		n.taken, n.repeats = map[string]bool{}, map[string]int{}
		for at := n.Start; at < n.Network.Rows(n.Target); at++ {
			name, _, _ := Identity(n.Network, n.Target, at)
			n.taken[values.Fold(*name)] = true
		}
	}
	name := base
	for n.taken[values.Fold(name)] {
		n.repeats[base]++
		name = base + " #" + strconv.Itoa(n.repeats[base]+1)
	}
	n.taken[values.Fold(name)] = true
	return name
}

// OfferOf returns a key that is equal for items that a plan can tell apart only by their prices.
func OfferOf(item *model.Item) string {
	return strings.Join([]string{item.Catalog, item.Capacity.String(), item.Reach.String(), item.Provides, item.Needs, item.NeedsAtEnds}, "\x00")
}

// PieceCost returns what one piece of an item costs over the term, on a link of some length.
func (d *Draft) PieceCost(item *model.Item, km float64) float64 {
	term := d.Network.Settings.WithDefaults().Term.Value
	return item.Price.Value + km*item.PricePerKm.Value + term*(item.MonthlyPrice.Value+km*item.MonthlyPricePerKm.Value)
}
