// Package routing holds paths to the service rules, and works out the traffic that
// they make and what each failure does to them. It knows nothing of prices.
package routing

import "trunkline/model/internal/loads"

// Graph is a network's shape. Sites, links and risk groups go by their rows.
type Graph struct {
	Sites, RiskGroups int
	Links             []Link
}

// Link joins two sites.
type Link struct {
	From, To int
	Km       float64
	Risks    []int
}

// cross returns where a link leads from one of its ends, and which way that is.
func (l *Link) cross(from int) (to int, direction loads.Direction) {
	if from == l.From {
		return l.To, loads.Forward
	}
	return l.From, loads.Backward
}

// Protection is what a backup path must not share with its working path.
type Protection int

// Each level includes the one before it.
const (
	Unprotected  Protection = iota
	LinkDisjoint            // no link and no risk group
	SiteDisjoint            // no site but the ends
)

// Demand is traffic with the rules for its paths.
type Demand struct {
	From, To   int
	Amount     float64
	Later      bool // it has no amount yet, but needs paths for a later year
	OneWay     bool
	MaySplit   bool // unless it is protected
	Protection Protection
	Shared     bool // its backup carries traffic only while its working path is down
	MaxHops    int
	MaxKm      float64
	Pinned     []int // the links of the working path, or nil
}

// Path is an amount on links in order from a demand's From to its To.
type Path struct {
	Backup bool
	Amount float64
	Links  []int
}

// Route is a demand with its paths.
type Route struct {
	Demand Demand
	Paths  []Path
}

// Scale gives the demand another amount, of which each path keeps its share. With none, the route has no paths.
func (r *Route) Scale(amount float64) {
	switch {
	case amount == 0:
		r.Paths = r.Paths[:0]
	case amount != r.Demand.Amount:
		for i := range r.Paths {
			share := 1.0
			if r.Demand.Amount > 0 {
				share = r.Paths[i].Amount / r.Demand.Amount
			}
			r.Paths[i].Amount = share * amount
		}
	}
	r.Demand.Amount = amount
}

// backup returns the route's backup path, or nil.
func (r *Route) backup() *Path {
	for i := range r.Paths {
		if r.Paths[i].Backup {
			return &r.Paths[i]
		}
	}
	return nil
}

// AddTraffic adds what a route carries with nothing failed. The route must have passed [Graph.Check].
func (g *Graph) AddTraffic(traffic *loads.Traffic, route *Route) {
	for i := range route.Paths {
		if path := &route.Paths[i]; !path.Backup || !route.Demand.Shared {
			g.addPath(traffic, &route.Demand, path)
		}
	}
}

func (g *Graph) addPath(traffic *loads.Traffic, demand *Demand, path *Path) {
	at := demand.From
	traffic.AddToSite(at, path.Amount)
	for _, link := range path.Links {
		next, direction := g.Links[link].cross(at)
		traffic.AddToLink(link, direction, path.Amount)
		if !demand.OneWay {
			traffic.AddToLink(link, direction.Opposite(), path.Amount)
		}
		traffic.AddToSite(next, path.Amount)
		at = next
	}
}
