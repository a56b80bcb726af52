package purchases

import (
	"slices"

	"trunkline/model/internal/cover"
	"trunkline/model/internal/loads"
	"trunkline/model/internal/schedule"
)

// Offer is an item as priced on one link or site.
type Offer struct {
	Item     int // its row in the price list
	Capacity float64
	Price    float64 // of one piece, with price factor, length and term in it; over several years, its present value
}

// Catalog is what one link or site can buy. It is nil where that is nothing.
type Catalog struct {
	offers []Offer
	cover  *cover.Table
	parts  bool // some item that reaches has parts, so the market buys here
	// Over several years, prices has what each offer costs by year, and schedule chooses among them.
	years    int
	prices   func(offer, year int) float64
	schedule *schedule.Table
	steps    *Steps // stand in for the cover in a simplified curve, which has no mixes
}

// Offers returns the offers in the order of their items. They must not be changed.
func (c *Catalog) Offers() []Offer {
	if c == nil {
		return nil
	}
	return c.offers
}

// Beats reports whether some mix that is quick to find gives an offer's capacity for less, in every year.
func (c *Catalog) Beats(offer Offer) bool {
	if c.parts {
		return false
	}
	mix := c.cover.EstimatedMix(offer.Capacity * (1 - loads.Slack))
	least, _ := c.cover.Total(mix)
	beats := !(least >= offer.Price*(1-loads.Slack))
	for year := 1; beats && year < c.years; year++ {
		least = 0
		for i, count := range mix.Counts {
			least += float64(count) * c.prices(i, year)
		}
		beats = least < c.prices(slices.Index(c.offers, offer), year)
	}
	return beats
}
