// Package purchases decides which pieces to buy for given loads, and what they
// cost. It is the only place that knows the price rule, and it knows nothing of routes.
//
//	cost       = 0 with no peak load, and otherwise
//	             fixed cost + cost per unit × load + the cheapest items that cover need − existing capacity
//	need       = the greater of load ÷ utilization and peak load ÷ failure utilization
//	item price = price factor × (price + price per km × length)
//
// Over several years, each payment counts at its present value (years.go). Where items
// need parts, a [Market] chooses the purchases of all links and sites together.
//
// A [PriceList] makes the [Curve] of each link and site. [Buy] turns loads into
// orders, and [PriceList.Itemize] parts an order's cost for the bill.
package purchases

import (
	"cmp"
	"slices"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/hardware"
	"trunkline/model/internal/schedule"
)

// Price is money paid once and each month.
type Price struct {
	OneOff, Monthly float64
}

// Item is a row of the catalog.
type Item struct {
	Capacity     float64
	Price, PerKm Price
	Reach        float64 // +Inf for any length

	Provides, Needs, NeedsAtEnds []hardware.Amount
}

func (i *Item) hasParts() bool { return len(i.Provides)+len(i.Needs)+len(i.NeedsAtEnds) > 0 }

// Reaches reports whether the item is offered on a link of this length.
func (i *Item) Reaches(km float64) bool { return km <= i.Reach }

// listPrice returns the price of one piece on a link of this length, before any price factor.
func (i *Item) listPrice(km float64) Price {
	return Price{OneOff: i.Price.OneOff + km*i.PerKm.OneOff, Monthly: i.Price.Monthly + km*i.PerKm.Monthly}
}

// Terms are the conditions at one link or site.
type Terms struct {
	Catalog     []int   // the rows of its items, whether they reach or not
	Km          float64 // 0 at a site
	Factor      float64
	Fixed       Price
	PerUnit     float64
	Existing    float64
	HasExisting bool    // Existing was given, even as 0
	MaxLoad     float64 // +Inf for no limit
	Excluded    bool
	Spare       []hardware.Amount
}

// PriceList is what all links and sites share. It must not make a curve while
// another goroutine uses one that it made.
type PriceList struct {
	Items       []Item
	Months      float64  // the term
	Horizon     *Horizon // nil for one term
	Utilization float64
	// FailureUtilization is the share of capacity that a peak load may fill, or 0 for the same as Utilization.
	FailureUtilization float64

	covers cover.Cache
}

// Years returns how many years there are to buy in.
func (l *PriceList) Years() int {
	if l.Horizon == nil {
		return 1
	}
	return len(l.Horizon.years)
}

// worth returns the value of a price that is agreed in a year, counted from 0.
func (l *PriceList) worth(price Price, year int) float64 {
	if l.Horizon == nil {
		return price.OneOff + l.Months*price.Monthly
	}
	return l.Horizon.worth(price, year)
}

// Offer returns an item as priced under some terms in a year. It reports false if that
// does not reach, or lacks a sound price, or has neither a capacity nor parts to provide.
func (l *PriceList) Offer(terms *Terms, row, year int) (Offer, bool) {
	item := &l.Items[row]
	price := terms.Factor * l.Horizon.PriceShare(year) * l.worth(item.listPrice(terms.Km), year)
	useful := item.Capacity > 0 || item.Capacity == 0 && len(item.Provides) > 0
	return Offer{Item: row, Capacity: item.Capacity, Price: price}, item.Reaches(terms.Km) && useful && price >= 0
}

// Curve returns the curve of a link or site. It passes over items without a sound capacity and price.
func (l *PriceList) Curve(terms *Terms) Curve { return l.curve(terms, nil) }

// curve leaves out the items in some rows.
func (l *PriceList) curve(terms *Terms, barred []int) Curve {
	inFailure := cmp.Or(l.FailureUtilization, l.Utilization)
	utilization := min(l.Utilization, inFailure) // the peak is never below the load
	curve := Curve{
		Fixed: l.worth(terms.Fixed, 0), PerUnit: terms.PerUnit, Existing: terms.Existing,
		Utilization: utilization, Limit: terms.MaxLoad, Catalog: l.catalog(terms, barred),
		PeakWeight: utilization / inFailure, MaxPeak: terms.MaxLoad,
	}
	if l.Horizon != nil {
		curve.Phasing = &Phasing{horizon: l.Horizon, fixed: terms.Fixed}
	}
	sized := func(row int) bool { return l.Items[row].Capacity != 0 || len(l.Items[row].Provides) == 0 }
	switch {
	case curve.Catalog != nil:
	case slices.ContainsFunc(terms.Catalog, sized) || terms.HasExisting:
		curve.Limit = curve.carries(0)
	default:
		curve.Unlimited = true
	}
	if terms.Excluded {
		curve.Limit = 0
	}
	return curve
}

// catalog returns nil if nothing is on offer.
func (l *PriceList) catalog(terms *Terms, barred []int) *Catalog {
	offers := make([]Offer, 0, len(terms.Catalog))
	pieces := make([]cover.Piece, 0, len(terms.Catalog))
	parts := false
	for _, row := range terms.Catalog {
		offer, offered := l.Offer(terms, row, 0)
		parts = parts || offered && l.Items[row].hasParts()
		if offered && offer.Capacity > 0 && !slices.Contains(barred, row) {
			offers = append(offers, offer)
			pieces = append(pieces, cover.Piece{Capacity: offer.Capacity, Price: offer.Price})
		}
	}
	if len(offers) == 0 {
		return nil
	}
	c := &Catalog{offers: slices.Clip(offers), cover: l.covers.Table(pieces), parts: parts, years: l.Years()}
	if l.Horizon != nil {
		l.addSchedule(c, *terms)
	}
	return c
}

func (l *PriceList) addSchedule(c *Catalog, terms Terms) {
	capacities := make([]float64, len(c.offers))
	for i, offer := range c.offers {
		capacities[i] = offer.Capacity
	}
	c.prices = func(offer, year int) float64 {
		then, _ := l.Offer(&terms, c.offers[offer].Item, year)
		return then.Price
	}
	c.schedule = schedule.New(capacities, c.years, c.prices)
}
