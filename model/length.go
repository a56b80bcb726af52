package model

import "math"

const earthRadiusKm = 6371.0088 // the IUGG mean radius

// Length is a link's length as prices and limits use it.
type Length struct {
	Km        float64
	Known     bool // false: neither typed nor to be estimated, and Km is 0
	Estimated bool // worked out from the ends' coordinates
}

// Lengths returns each link's length: the typed one, or else the route factor
// times the distance between its ends.
func (n *Network) Lengths() []Length {
	settings := n.Settings.WithDefaults()
	sites := n.rowsByName(SitesTable)
	lengths := make([]Length, len(n.Links))
	for i := range n.Links {
		link := &n.Links[i]
		if link.Length.Filled {
			lengths[i] = Length{Km: link.Length.Value, Known: true}
			continue
		}
		from, hasFrom := sites[link.From]
		to, hasTo := sites[link.To]
		if !hasFrom || !hasTo {
			continue
		}
		if km, ok := distanceKm(&n.Sites[from], &n.Sites[to], settings.KmPerUnit); ok {
			lengths[i] = Length{Km: settings.RouteFactor.Value * km, Known: true, Estimated: true}
		}
	}
	return lengths
}

func distanceKm(a, b *Site, kmPerUnit Optional) (float64, bool) {
	switch {
	case a.Latitude.Filled && a.Longitude.Filled && b.Latitude.Filled && b.Longitude.Filled:
		return GreatCircleKm(a.Latitude.Value, a.Longitude.Value, b.Latitude.Value, b.Longitude.Value), true
	case kmPerUnit.Filled && a.X.Filled && a.Y.Filled && b.X.Filled && b.Y.Filled:
		return kmPerUnit.Value * math.Hypot(a.X.Value-b.X.Value, a.Y.Value-b.Y.Value), true
	default:
		return 0, false
	}
}

// GreatCircleKm returns the distance between two points, given in degrees, on a spherical Earth.
func GreatCircleKm(latitude1, longitude1, latitude2, longitude2 float64) float64 {
	const radians = math.Pi / 180
	north := math.Sin((latitude2 - latitude1) * radians / 2)
	east := math.Sin((longitude2 - longitude1) * radians / 2)
	haversine := north*north + math.Cos(latitude1*radians)*math.Cos(latitude2*radians)*east*east
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(1, haversine)))
}
