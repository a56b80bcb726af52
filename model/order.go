package model

import (
	"context"
	"fmt"

	"trunkline/model/internal/cover"
)

// order is what one link or site buys for its load.
type order struct {
	name  string
	curve *Curve
	load  float64
	mix   cover.Mix
}

// orders gives each link or site with load a mix that is within 0.01% of the
// cheapest. With most catalogs it is the cheapest already.
func (in *Instance) orders(ctx context.Context, table Table, curves []Curve, loads []float64) ([]*order, error) {
	var orders []*order
	for row, load := range loads {
		if load == 0 {
			continue
		}
		o := &order{name: in.Network.rowName(table, row), curve: &curves[row], load: load, mix: cover.Mix{Exact: true}}
		if !o.curve.Fits(load) {
			return nil, fmt.Errorf("%s %q: a load of %g is past its limit of %g", rowNouns[table], o.name, load, o.curve.Limit)
		}
		proved := true
		if o.curve.cover != nil {
			o.mix, proved = o.curve.cover.Near(o.curve.missing(load), func(int) bool { return ctx.Err() != nil })
		}
		switch {
		case proved:
			orders = append(orders, o)
		case ctx.Err() != nil:
			return nil, ctx.Err()
		default:
			return nil, fmt.Errorf("%s %q: too many mixes of its items cost nearly the same for a load of %g. Remove some items from the catalog", rowNouns[table], o.name, load)
		}
	}
	return orders, nil
}

// findCheapest replaces each mix by the cheapest until enough returns true, and counts those that may not be.
func findCheapest(orders []*order, enough func(work int64) bool) (inexact int) {
	const leastWork = 10_000_000 // too short to notice, so it is spent even when time is up
	var spent int64
	stop := func(work int) bool {
		spent += int64(work)
		return spent > leastWork && enough(spent)
	}
	for _, o := range orders {
		if !o.mix.Exact && !stop(len(o.curve.Offers)) {
			o.mix = o.curve.cover.Cheapest(o.curve.missing(o.load), o.mix, stop)
		}
		if !o.mix.Exact {
			inexact++
		}
	}
	return inexact
}

func standInNote(count int) string {
	where := fmt.Sprintf("%d links or sites", count)
	if count == 1 {
		where = "1 link or site"
	}
	return fmt.Sprintf("The exact cheapest mix of items could not be found in time for %s. What is bought there is proved to cost at most 0.01%% more.", where)
}

func (in *Instance) usages(orders []*order) []Usage {
	usages := make([]Usage, 0, len(orders))
	for _, o := range orders {
		usage := Usage{Name: o.name, Load: o.load, Cost: o.curve.Fixed + o.curve.PerUnit*o.load, Items: []Purchase{}}
		capacity := o.curve.Existing
		for i, count := range o.mix.Counts {
			if count == 0 {
				continue
			}
			offer := o.curve.Offers[i]
			item := &in.Network.Catalog[offer.Item]
			usage.Items = append(usage.Items, Purchase{
				Item: item.Name, Catalog: item.Catalog, Capacity: offer.Capacity, Price: offer.Price, Count: count,
			})
			usage.Cost += float64(count) * offer.Price
			capacity += float64(count) * offer.Capacity
		}
		if !o.curve.unlimited {
			usage.Capacity = Some(capacity)
		}
		usages = append(usages, usage)
	}
	return usages
}
