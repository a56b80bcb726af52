// Package purchases decides which pieces to buy for given loads, and what they
// cost. It is the only place that knows the price rule, and it knows nothing of routes.
//
//	cost       = 0 with no peak load, and otherwise
//	             fixed cost + cost per unit × load + the cheapest items that cover need − existing capacity
//	need       = the greater of load ÷ utilization and peak load ÷ failure utilization
//	item price = price factor × (price + price per km × length)
//
// A [PriceList] makes the [Curve] of each link and site. [Buy] turns loads into
// orders, and [PriceList.Itemize] parts an order's cost for the bill.
package purchases

import (
	"cmp"
	"slices"

	"trunkline/model/internal/cover"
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
}

// Reaches reports whether the item is offered on a link of this length.
func (i Item) Reaches(km float64) bool { return km <= i.Reach }

// listPrice returns the price of one piece on a link of this length, before any price factor.
func (i Item) listPrice(km float64) Price {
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
}

// PriceList is what all links and sites share. It must not make a curve while
// another goroutine uses one that it made.
type PriceList struct {
	Items       []Item
	Months      float64 // the term
	Utilization float64
	// FailureUtilization is the share of capacity that a peak load may fill, or 0 for the same as Utilization.
	FailureUtilization float64

	covers cover.Cache
}

func (l *PriceList) overTerm(price Price) float64 { return price.OneOff + l.Months*price.Monthly }

// Curve returns the curve of a link or site. It passes over items without a sound capacity and price.
func (l *PriceList) Curve(terms *Terms) Curve {
	inFailure := cmp.Or(l.FailureUtilization, l.Utilization)
	utilization := min(l.Utilization, inFailure) // the peak is never below the load
	curve := Curve{
		Fixed: l.overTerm(terms.Fixed), PerUnit: terms.PerUnit, Existing: terms.Existing,
		Utilization: utilization, Limit: terms.MaxLoad, Catalog: l.catalog(terms),
		PeakWeight: utilization / inFailure, MaxPeak: terms.MaxLoad,
	}
	switch {
	case curve.Catalog != nil:
	case len(terms.Catalog) > 0 || terms.HasExisting:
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
func (l *PriceList) catalog(terms *Terms) *Catalog {
	offers := make([]Offer, 0, len(terms.Catalog))
	pieces := make([]cover.Piece, 0, len(terms.Catalog))
	for _, row := range terms.Catalog {
		item := &l.Items[row]
		price := terms.Factor * l.overTerm(item.listPrice(terms.Km))
		if item.Reaches(terms.Km) && item.Capacity > 0 && price >= 0 {
			offers = append(offers, Offer{Item: row, Capacity: item.Capacity, Price: price})
			pieces = append(pieces, cover.Piece{Capacity: item.Capacity, Price: price})
		}
	}
	if len(offers) == 0 {
		return nil
	}
	return &Catalog{offers: slices.Clip(offers), cover: l.covers.Table(pieces)}
}
