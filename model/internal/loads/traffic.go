package loads

// Direction is a way along a link.
type Direction int

// Forward runs from a link's From to its To.
const (
	Forward Direction = iota
	Backward
)

// Opposite returns the other way.
func (d Direction) Opposite() Direction { return Forward + Backward - d }

// Traffic is what each site, and each link in each direction, carries in one state of the network.
type Traffic struct {
	links [][2]float64 // by Direction
	sites []float64
}

// NewTraffic returns an idle network with so many links and sites.
func NewTraffic(links, sites int) *Traffic {
	return &Traffic{links: make([][2]float64, links), sites: make([]float64, sites)}
}

// AddToLink adds an amount to one direction of a link.
func (t *Traffic) AddToLink(link int, direction Direction, amount float64) {
	t.links[link][direction] += amount
}

// AddToSite adds an amount that starts, passes or ends at a site.
func (t *Traffic) AddToSite(site int, amount float64) { t.sites[site] += amount }
