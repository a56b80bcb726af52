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
	links  [][2]float64 // by Direction
	sites  []float64
	loaded []Element // so that a failure takes time for what it touches only
}

// NewTraffic returns an idle network with so many links and sites.
func NewTraffic(links, sites int) *Traffic {
	return &Traffic{links: make([][2]float64, links), sites: make([]float64, sites)}
}

// AddToLink adds a positive amount to one direction of a link.
func (t *Traffic) AddToLink(link int, direction Direction, amount float64) {
	if t.links[link] == [2]float64{} {
		t.loaded = append(t.loaded, Element{Link, link})
	}
	t.links[link][direction] += amount
}

// AddToSite adds a positive amount that starts, passes or ends at a site.
func (t *Traffic) AddToSite(site int, amount float64) {
	if t.sites[site] == 0 {
		t.loaded = append(t.loaded, Element{Site, site})
	}
	t.sites[site] += amount
}

// Clear takes all traffic off.
func (t *Traffic) Clear() {
	for _, element := range t.loaded {
		if element.Kind == Site {
			t.sites[element.Row] = 0
		} else {
			t.links[element.Row] = [2]float64{}
		}
	}
	t.loaded = t.loaded[:0]
}

// Loaded returns the links and sites that carry something. The caller must not change the list.
func (t *Traffic) Loaded() []Element { return t.loaded }

// At returns what a site carries, or a link in its busier direction.
func (t *Traffic) At(element Element) float64 {
	if element.Kind == Site {
		return t.sites[element.Row]
	}
	return max(t.links[element.Row][Forward], t.links[element.Row][Backward])
}

// With is [Traffic.At] for the sum of this traffic and another.
func (t *Traffic) With(added *Traffic, element Element) float64 {
	if element.Kind == Site {
		return t.sites[element.Row] + added.sites[element.Row]
	}
	a, b := t.links[element.Row], added.links[element.Row]
	return max(a[Forward]+b[Forward], a[Backward]+b[Backward])
}

// Along is [Traffic.With] for one direction of a link.
func (t *Traffic) Along(added *Traffic, link int, direction Direction) float64 {
	return t.links[link][direction] + added.links[link][direction]
}
