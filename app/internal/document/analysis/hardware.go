package analysis

import "trunkline/model"

// Stocks returns the parts that a link or site has, used or not. Today has none.
func (o *Outcome) Stocks(place model.Place) []model.PartStock {
	if o.years.stocks == nil && o.Today == nil {
		o.years.stocks = map[model.Place][]model.PartStock{}
		stocks, _ := o.instance.Parts(o.Plan) // it refuses only what the bill has refused
		for _, stock := range stocks {
			o.years.stocks[stock.Place] = append(o.years.stocks[stock.Place], stock)
		}
	}
	var present []model.PartStock
	for _, stock := range o.years.stocks[place] {
		if stock.Provided[o.Year-1] > 0 {
			present = append(present, stock)
		}
	}
	return present
}

// EndNeed is the pieces of one item on a link, and the parts that each takes up at each of the two sites.
type EndNeed struct {
	Pieces int
	Parts  string // as the catalog lists them
}

// EndNeeds returns what the items that a link has bought by this year take up at its ends.
func (o *Outcome) EndNeeds(link int) (needs []EndNeed) {
	if o.Bill == nil {
		return nil
	}
	at := map[int]int{}
	for _, detail := range o.Bill.Details {
		item := &o.instance.Network.Catalog[detail.Item]
		if detail.Table != model.LinksTable || detail.Row != link || detail.Year > o.Year || item.NeedsAtEnds == "" {
			continue
		}
		if _, listed := at[detail.Item]; !listed {
			at[detail.Item], needs = len(needs), append(needs, EndNeed{Parts: item.NeedsAtEnds})
		}
		needs[at[detail.Item]].Pieces += detail.Pieces
	}
	return needs
}
