package purchases

import (
	"context"
	"fmt"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/loads"
)

// Result is everything that a network buys.
type Result struct {
	Orders []Order // one for each link and then each site with load
	// Inexact counts the orders that are only proved within 0.01% of the cheapest.
	Inexact int
}

// Refusal is the error for a link or site whose load nothing can be bought for.
type Refusal struct {
	Element loads.Element
	Reason  string
}

func (r *Refusal) Error() string { return r.Reason }

// Buy finds the cheapest purchases for a network's loads.
//
// It first gives every link and site a mix within 0.01% of the cheapest, which
// with most catalogs is the cheapest already, and returns ctx's error if that ends
// first. It then goes on to the cheapest mixes until enough returns true. That is
// told the work so far, in units of about ten nanoseconds.
func Buy(ctx context.Context, table *loads.Table, curveOf func(loads.Element) Curve, enough func(work int64) bool) (Result, error) {
	count := table.CountLoaded()
	orders, mixes := make([]Order, 0, count), make([]cover.Mix, 0, count)
	for element, load := range table.Loaded() {
		order := Order{Element: element, Curve: curveOf(element), Load: load}
		mix, err := nearMix(ctx, &order)
		if err != nil {
			return Result{}, err
		}
		orders, mixes = append(orders, order), append(mixes, mix)
	}
	result, stop := Result{Orders: orders}, stopAfter(enough)
	for i, mix := range mixes {
		order := &orders[i]
		offers := order.Curve.Catalog.Offers()
		if !mix.Exact && !stop(len(offers)) {
			mix = order.Curve.Catalog.cover.Cheapest(order.Curve.missing(order.Curve.Sizing(order.Load)), mix, stop)
		}
		if !mix.Exact {
			result.Inexact++
		}
		order.Lines = linesOf(offers, mix)
	}
	return result, nil
}

// nearMix returns a mix for an order's load that is proved within 0.01% of the cheapest.
func nearMix(ctx context.Context, order *Order) (cover.Mix, error) {
	curve, normal, peak := &order.Curve, order.Load.Normal, order.Load.Peak
	switch {
	case !Fits(normal, curve.Limit):
		return cover.Mix{}, &Refusal{order.Element, fmt.Sprintf("a load of %g is past its limit of %g", normal, curve.Limit)}
	case peak > normal && !Fits(peak, curve.PeakLimit()):
		return cover.Mix{}, &Refusal{order.Element, fmt.Sprintf("a peak load of %g is past its limit of %g", peak, curve.PeakLimit())}
	}
	load := curve.Sizing(order.Load)
	if curve.Catalog == nil {
		return cover.Mix{Exact: true}, nil
	}
	mix, proved := curve.Catalog.cover.Near(curve.missing(load), func(int) bool { return ctx.Err() != nil })
	switch {
	case proved:
		return mix, nil
	case ctx.Err() != nil:
		return cover.Mix{}, ctx.Err()
	default:
		return cover.Mix{}, &Refusal{order.Element, fmt.Sprintf("too many mixes of its items cost nearly the same for a load of %g. Remove some items from the catalog", load)}
	}
}

// stopAfter adds up the work of all the searches for a mix, and asks enough about the sum.
func stopAfter(enough func(work int64) bool) func(work int) bool {
	const leastWork = 10_000_000 // too short to notice, so it is spent even when time is up
	var spent int64
	return func(work int) bool {
		spent += int64(work)
		return spent > leastWork && enough(spent)
	}
}

func linesOf(offers []Offer, mix cover.Mix) []Line {
	var lines []Line
	for i, count := range mix.Counts {
		if count > 0 {
			lines = append(lines, Line{Offer: offers[i], Count: count})
		}
	}
	return lines
}
