package purchases

import "trunkline/model/internal/loads"

// Order is what one link or site buys for its load.
type Order struct {
	Element loads.Element
	Curve   Curve
	Load    loads.Load
	Lines   []Line
}

// Line is some pieces of one offer.
type Line struct {
	Offer Offer
	Count int
}

// Amount returns what the pieces cost.
func (l Line) Amount() float64 { return float64(l.Count) * l.Offer.Price }

// Cost returns all that the link or site costs.
func (o *Order) Cost() float64 {
	cost := o.Curve.charges(o.Load.Normal)
	for _, line := range o.Lines {
		cost += line.Amount()
	}
	return cost
}

// Capacity returns what exists and what is bought. limited is false where capacity is no concern.
func (o *Order) Capacity() (capacity float64, limited bool) {
	capacity = o.Curve.Existing
	for _, line := range o.Lines {
		capacity += float64(line.Count) * line.Offer.Capacity
	}
	return capacity, !o.Curve.Unlimited
}

// CoversLoad reports whether the order buys enough, as one read from a file may not.
func (o *Order) CoversLoad() bool {
	capacity, limited := o.Capacity()
	// Twice the slack: a mix may have used all of it, and its sum rounds again here.
	return !limited || o.Curve.Sizing(o.Load)*(1-2*loads.Slack) <= capacity*o.Curve.Utilization
}
