package routing

import "trunkline/model/internal/loads"

// Use is the part of a demand that one link or site carries.
type Use struct {
	Demand  int
	Element loads.Element
	// Share is of the demand's amount. On a link it is the mean of the two directions.
	Share float64
	// Standby: it is carried only in a failure, on top of any share with nothing failed.
	Standby bool
}

// AppendUses appends what the route of a numbered demand uses. The route must have passed [Graph.Check].
func (g *Graph) AppendUses(uses []Use, demand int, route *Route) []Use {
	for _, path := range route.Paths {
		share, standby := 1.0, path.Backup && route.Demand.Shared
		if route.Demand.Amount > 0 {
			share = path.Amount / route.Demand.Amount
		}
		onLinks := share
		if route.Demand.OneWay {
			onLinks /= 2
		}
		at := route.Demand.From
		uses = append(uses, Use{demand, loads.Element{Kind: loads.Site, Row: at}, share, standby})
		for _, link := range path.Links {
			at, _ = g.Links[link].cross(at)
			uses = append(uses,
				Use{demand, loads.Element{Kind: loads.Link, Row: link}, onLinks, standby},
				Use{demand, loads.Element{Kind: loads.Site, Row: at}, share, standby})
		}
	}
	return uses
}
