package purchases

import "trunkline/model/internal/loads"

// Order is what one link or site buys for its load.
type Order struct {
	Element loads.Element
	Curve   Curve
	Load    loads.Load   // the highest of any year
	Years   []loads.Load // nil for one term
	Lines   []Line       // by year
}

// Line is some pieces of one offer.
type Line struct {
	Offer Offer // at its price in that year
	Count int
	Year  int // from 0
}

// Amount returns what the pieces cost.
func (l Line) Amount() float64 { return float64(l.Count) * l.Offer.Price }

// Cost returns all that the link or site costs.
func (o *Order) Cost() float64 {
	cost := o.Curve.charges(o.Load.Normal)
	if o.Years != nil {
		cost = o.Curve.chargesOverYears(o.Years)
	}
	for _, line := range o.Lines {
		cost += line.Amount()
	}
	return cost
}

// Capacity returns what exists and what is bought by a year. limited is false where capacity is no concern.
func (o *Order) Capacity(year int) (capacity float64, limited bool) {
	capacity = o.Curve.Existing
	for _, line := range o.Lines {
		if line.Year <= year {
			capacity += float64(line.Count) * line.Offer.Capacity
		}
	}
	return capacity, !o.Curve.Unlimited
}

// CoversLoad reports whether the order buys enough, as one read from a file may not.
func (o *Order) CoversLoad() bool {
	for year, load := range o.ByYear() {
		// Twice the slack: a mix may have used all of it, and its sum rounds again here.
		capacity, limited := o.Capacity(year)
		if limited && !(o.Curve.Sizing(load)*(1-2*loads.Slack) <= capacity*o.Curve.Utilization) {
			return false
		}
	}
	return true
}

// ByYear returns the loads of each year, of which one term has one.
func (o *Order) ByYear() []loads.Load {
	if o.Years == nil {
		return []loads.Load{o.Load}
	}
	return o.Years
}
