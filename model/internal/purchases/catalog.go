package purchases

import (
	"trunkline/model/internal/cover"
	"trunkline/model/internal/loads"
)

// Offer is an item as priced on one link or site.
type Offer struct {
	Item     int // its row in the price list
	Capacity float64
	Price    float64 // of one piece, with price factor, length and term in it
}

// Catalog is what one link or site can buy. It is nil where that is nothing.
type Catalog struct {
	offers []Offer
	cover  *cover.Table
}

// Offers returns the offers in the order of their items. They must not be changed.
func (c *Catalog) Offers() []Offer {
	if c == nil {
		return nil
	}
	return c.offers
}

// Beats reports whether some mix that is quick to find gives an offer's capacity for less.
func (c *Catalog) Beats(offer Offer) bool {
	least, _, _ := c.cover.Estimate(offer.Capacity * (1 - loads.Slack))
	return !(least >= offer.Price*(1-loads.Slack))
}
