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
// told the work so far, in units of about ten nanoseconds. Where items have parts,
// the market buys instead.
func Buy(ctx context.Context, table *loads.Table, curveOf func(loads.Element) Curve, shopping Shopping, enough func(work int64) bool) (Result, error) {
	orders := make([]Order, 0, table.CountLoaded())
	var unproved []improvement
	for element, load := range table.Loaded() {
		orders = append(orders, Order{Element: element, Curve: curveOf(element), Load: load, Years: table.ByYear(element)})
		order := &orders[len(orders)-1]
		if err := order.checkLimits(); err != nil {
			return Result{}, err
		}
		if order.Curve.Catalog == nil || order.Curve.Catalog.parts {
			continue
		}
		buyNear := order.buyNearMix
		if order.Years != nil {
			buyNear = order.buyNearSchedule
		}
		switch improve, proved := buyNear(ctx); {
		case !proved && ctx.Err() != nil:
			return Result{}, ctx.Err()
		case !proved:
			return Result{}, &Refusal{element, fmt.Sprintf("too many mixes of its items cost nearly the same for a load of %g. Remove some items from the catalog", order.Curve.Sizing(load))}
		case improve != nil:
			unproved = append(unproved, improve)
		}
	}
	result, stop := Result{Orders: orders}, stopAfter(enough)
	for _, improve := range unproved {
		if !improve(stop) {
			result.Inexact++
		}
	}
	if shopping.Market != nil {
		return result, shopping.buy(ctx, orders, enough)
	}
	return result, nil
}

// improvement goes on to the cheapest lines for an order, and reports whether it got there before stop.
type improvement func(stop func(work int) bool) (exact bool)

func (o *Order) checkLimits() error {
	switch curve, normal, peak := &o.Curve, o.Load.Normal, o.Load.Peak; {
	case !Fits(normal, curve.Limit):
		return &Refusal{o.Element, fmt.Sprintf("a load of %g is past its limit of %g", normal, curve.Limit)}
	case peak > normal && !Fits(peak, curve.PeakLimit()):
		return &Refusal{o.Element, fmt.Sprintf("a peak load of %g is past its limit of %g", peak, curve.PeakLimit())}
	default:
		return nil
	}
}

// buyNearMix gives the order a mix, and reports whether that is proved within 0.01% of the cheapest. The cheapest has no improvement.
func (o *Order) buyNearMix(ctx context.Context) (improve improvement, proved bool) {
	catalog, need := o.Curve.Catalog, o.Curve.missing(o.Curve.Sizing(o.Load))
	near, proved := catalog.cover.Near(need, func(int) bool { return ctx.Err() != nil })
	o.Lines = linesOf(catalog.offers, near)
	if near.Exact {
		return nil, proved
	}
	return func(stop func(work int) bool) bool {
		if stop(len(catalog.offers)) {
			return false
		}
		mix := catalog.cover.Cheapest(need, near, stop)
		o.Lines = linesOf(catalog.offers, mix)
		return mix.Exact
	}, proved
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
