package audit

import (
	"cmp"
	"maps"
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

type placedSite struct {
	at       int
	lat, lon float64
	km       float64 // from the middle of all sites
}

// checkPositions finds new sites that lie far from all the others, and returns their names.
func checkPositions(d *draft.Draft, log *findings.Log) map[string]bool {
	sites, origins := d.Network.Sites, d.Origins[model.SitesTable]
	var placed []placedSite
	var latitudes, longitudes []float64
	for at := range sites {
		if site := &sites[at]; site.Latitude.Filled && site.Longitude.Filled {
			placed = append(placed, placedSite{at: at, lat: site.Latitude.Value, lon: site.Longitude.Value})
			latitudes, longitudes = append(latitudes, site.Latitude.Value), append(longitudes, site.Longitude.Value)
		}
	}
	if len(placed) < 2 {
		return nil
	}
	midLatitude, midLongitude := values.Median(latitudes), values.Median(longitudes)
	fromMiddle := func(lat, lon float64) float64 { return model.GreatCircleKm(midLatitude, midLongitude, lat, lon) }
	for i := range placed {
		placed[i].km = fromMiddle(placed[i].lat, placed[i].lon)
	}
	slices.SortStableFunc(placed, func(a, b placedSite) int { return cmp.Compare(a.km, b.km) })
	found := slices.DeleteFunc(farOnes(placed, fromMiddle), func(site placedSite) bool {
		return origins[site.at].Table == nil || origins[site.at].Table.Origin == grid.Exact
	})
	far := map[string]bool{}
	var names []string
	for _, site := range found {
		far[sites[site.at].Name], names = true, append(names, sites[site.at].Name)
	}
	if len(found) > 0 {
		first := found[0]
		log.For(origins[first.at].Table).At(model.Warning, origins[first.at].Where(heading.Latitude),
			"far from all the other sites: %s, at latitude %s and longitude %s. Check for swapped coordinates, a lost sign or a stand-in, as lengths are estimated from them.",
			values.QuoteSome(names, 4), values.Format(first.lat), values.Format(first.lon))
	}
	return far
}

// farOnes returns the sites beyond a wide gap in their distances from the middle, by which they are sorted, or else those at 0, 0.
func farOnes(placed []placedSite, fromMiddle func(lat, lon float64) float64) []placedSite {
	// A smaller gap will do where swapping the coordinates, or a sign, would close it.
	const leastKm, gap, gapOfSlip, atSeaKm = 150, 8, 3, 1000
	for i := len(placed) - max(1, len(placed)/4); i < len(placed) && len(placed) > 2; i++ {
		site, spread := placed[i], placed[i-1].km
		mended := min(fromMiddle(site.lon, site.lat), fromMiddle(-site.lat, site.lon), fromMiddle(site.lat, -site.lon))
		if site.km > leastKm && (site.km > gap*spread || site.km > gapOfSlip*spread && mended < site.km/gapOfSlip) {
			return placed[i:]
		}
	}
	return slices.DeleteFunc(placed, func(site placedSite) bool { return site.lat != 0 || site.lon != 0 || site.km < atSeaKm })
}

// checkHeadings finds sites with neither a position nor a link among ones that have both, as the headings of regions are.
func checkHeadings(t *table.Table, d *draft.Draft, log findings.Scope) {
	n := d.Network
	if t.Role != schema.Sites || t.Verbatim || t.Origin == grid.Attributes || len(n.Links) == 0 || !t.Has(heading.Latitude) {
		return
	}
	rows := d.RowsOf(t, model.SitesTable)
	unplaced := map[string]bool{}
	for _, at := range rows {
		if _, filled := t.FirstText(d.Origins[model.SitesTable][at].Row); filled == 1 {
			unplaced[n.Sites[at].Name] = true
		}
	}
	for i := 0; i < len(n.Links) && len(unplaced) > 0; i++ {
		delete(unplaced, n.Links[i].From)
		delete(unplaced, n.Links[i].To)
	}
	if len(unplaced) > 0 && 2*len(unplaced) < len(rows) {
		log.OfTable(model.Warning, "these sites have no position and no link, so they may be headings: %s. Delete them if they are.", values.QuoteSome(slices.Sorted(maps.Keys(unplaced)), 4))
	}
}
