package locate

import (
	"fmt"
	"slices"

	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/wording"
)

const (
	surroundings = 5 // sites along the links against which a place is held
	checks       = 3
	// Below this share of sure sites, the network reaches towns that are too small to be listed. Many have namesakes that are.
	mostlyCities = 0.75
)

// outliers finds the places that do not suit their links. They are mostly the larger
// namesakes of towns that are too small to be listed.
type outliers struct {
	links  graph
	places []*gazetteer.Place // of the sites that are trusted so far
	span   float64            // the usual distance between those
	strict bool
}

// doubtOutliers turns sure matches that do not fit into doubts. What is doubted
// no longer vouches for its neighbours, so it looks again.
func doubtOutliers(links graph, c *choice, matches []Match) {
	o := &outliers{links: links, places: make([]*gazetteer.Place, len(links))}
	for range checks {
		o.trust(c, matches)
		for i := range matches {
			if m := &matches[i]; m.Sure && !c.candidates[m.Row][0].given {
				if doubt := o.misfit(m.Row); doubt != "" {
					m.Sure, m.Remark = false, doubt
				}
			}
		}
	}
}

func (o *outliers) trust(c *choice, matches []Match) {
	trusted := 0
	for row, own := range c.candidates {
		if len(own) > 0 {
			o.places[row] = c.place(row)
			trusted++
		}
	}
	for _, m := range matches {
		if !m.Sure && len(m.Places) > 0 {
			o.places[m.Row] = nil
			trusted--
		}
	}
	var spans []float64
	for row, place := range o.places {
		if place != nil {
			if _, distances := o.around(row); len(distances) > 0 {
				spans = append(spans, median(distances))
			}
		}
	}
	o.span, o.strict = spanOf(spans), float64(trusted) < mostlyCities*float64(len(o.places))
}

// around returns the trusted sites in other places that are nearest along the links, and how far each is.
func (o *outliers) around(row int) (sites []neighbour, distances []float64) {
	place := o.places[row]
	sites = o.links.nearest(row, surroundings, true, func(other int) bool { return o.places[other] != nil && o.places[other] != place })
	for _, site := range sites {
		distances = append(distances, kmBetween(place, o.places[site.row]))
	}
	return sites, distances
}

// misfit says why a site's place does not suit its links, or returns "".
func (o *outliers) misfit(row int) string {
	sites, distances := o.around(row)
	typed, tooShort := 0, 0
	for i, site := range sites {
		if site.length.Value > 0 {
			typed++
			if distances[i] > site.length.Value+2*cityWidth {
				tooShort++
			}
		}
	}
	switch {
	case 2*tooShort > typed:
		return "its links are too short to reach there"
	case typed > 0, len(sites) == 0 && !o.strict:
		return ""
	case len(sites) == 0:
		return "few of the other sites are named after cities"
	case !o.strict && slices.Min(distances) < o.reach(o.places[row])/2: // a far corner of the network, with company
		return ""
	case median(distances) > o.reach(o.places[row]):
		return fmt.Sprintf("it is some %s km from the sites around it", wording.Fixed(median(distances), 0))
	default:
		return ""
	}
}

// reach is how far a place may be from the sites around it and raise no doubt. Long links lead to large cities.
func (o *outliers) reach(place *gazetteer.Place) float64 {
	switch {
	case o.strict:
		return min(2*o.span, 500)
	case place.Population >= 10*largeCity || place.Kind == gazetteer.Capital:
		return max(5*o.span, 1500)
	case place.Population >= largeCity:
		return max(3*o.span, 600)
	default:
		return min(3*o.span, 1200)
	}
}
