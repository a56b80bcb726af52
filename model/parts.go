package model

import (
	"slices"
	"strings"

	"trunkline/model/internal/hardware"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/parts"
	"trunkline/model/internal/purchases"
)

// HasHardware reports whether some item provides or needs parts.
func (n *Network) HasHardware() bool {
	return slices.ContainsFunc(n.Catalog, func(i Item) bool { return strings.Trim(i.Provides+i.Needs+i.NeedsAtEnds, "; ") != "" })
}

func (n *Network) namesParts() bool {
	return n.HasHardware() || slices.ContainsFunc(n.Sites, func(s Site) bool { return s.SpareParts != "" }) ||
		slices.ContainsFunc(n.Links, func(l Link) bool { return l.SpareParts != "" })
}

// providesOnly reports whether the item is bought for its parts alone.
func (i *Item) providesOnly() bool {
	return !i.Capacity.Filled && strings.Trim(i.Provides, "; ") != ""
}

// partNames numbers the parts of a network in the order that they are first named, and spells them as there.
type partNames struct {
	names   []string
	numbers map[string]int
	lists   map[string][]hardware.Amount // by the text of a cell, so that one which was read before changes nothing
}

// amounts reads a cell. It leaves out counts of 0, and all of a list that has an error.
func (p *partNames) amounts(text string) []hardware.Amount {
	if amounts, known := p.lists[text]; known || text == "" {
		return amounts
	}
	if p.numbers == nil {
		p.numbers, p.lists = map[string]int{}, map[string][]hardware.Amount{}
	}
	var amounts []hardware.Amount
	entries, _ := parts.Parse(text)
	for _, entry := range entries {
		key := parts.Key(entry.Name)
		if _, known := p.numbers[key]; !known {
			p.numbers[key], p.names = len(p.names), append(p.names, entry.Name)
		}
		if entry.Count > 0 {
			amounts = append(amounts, hardware.Amount{Part: p.numbers[key], Count: entry.Count})
		}
	}
	p.lists[text] = amounts
	return amounts
}

// noteObstacles tells each curve of the first lack of parts that keeps an item off it.
func (in *Instance) noteObstacles() {
	if in.prices.market == nil {
		return
	}
	for kind, curves := range [...][]Curve{loads.Link: in.LinkCurves, loads.Site: in.SiteCurves} {
		for row := range curves {
			offers := in.prices.market.Availability(loads.Element{Kind: loads.Kind(kind), Row: row})
			if at := slices.IndexFunc(offers, func(a purchases.Availability) bool { return a.Obstacle != nil }); at >= 0 {
				curves[row].obstacle = in.describeShortage(offers[at].Obstacle)
			}
		}
	}
}

func (in *Instance) describeShortage(s *purchases.Shortage) string {
	return in.describe(s.Element) + " cannot get enough " + s.Lacking()
}

// PartStock is one part on one link or site.
type PartStock struct {
	Place
	Part  string // as it is first spelled in the catalog
	Spare int    // there before anything is bought
	// Provided and Used have an entry for each year, which counts all that is bought by then. Provided has the spare ones in it.
	Provided, Used []int
}

// Free returns how many are not used in a year, counted from 1.
func (s *PartStock) Free(year int) int { return s.Provided[year-1] - s.Used[year-1] }

// Parts lists the parts that each link and then each site has under a plan. Its errors are those of [Instance.Bill].
func (in *Instance) Parts(plan *Plan) ([]PartStock, error) {
	orders, err := in.recordedOrders(plan)
	if err != nil || in.prices.market == nil {
		return nil, err
	}
	var stocks []PartStock
	for _, s := range in.prices.market.Stocks(orders) {
		stocks = append(stocks, PartStock{Place{tableOf[s.Element.Kind], s.Element.Row}, s.Part, s.Spare, s.Provided, s.Used})
	}
	return stocks, nil
}

// Purchasing steers the search for purchases where items have parts. The zero value is a thorough search from nothing.
type Purchasing struct {
	Quick bool  // settle for the first good purchases, as for a plan that is only compared
	Start *Plan // keep its purchases where no others are cheaper; it may be out of date
}

// WithPurchasing returns an instance that prices in this way, and shares all else with this one.
func (in *Instance) WithPurchasing(p Purchasing) *Instance {
	steered := *in
	steered.shopping.Quick, steered.shopping.Start = p.Quick, nil
	if p.Start == nil || in.shopping.Market == nil {
		return &steered
	}
	for element, usage := range in.usages(p.Start) {
		order := purchases.Order{Element: element}
		for _, purchase := range usage.Items {
			if line, offered := in.lineOf(element, purchase); offered {
				order.Lines = append(order.Lines, line)
			}
		}
		steered.shopping.Start = append(steered.shopping.Start, order)
	}
	return &steered
}
