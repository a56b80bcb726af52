package locate

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/gazetteer"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Where is the source that is given for what locating has to say.
const Where = "Locate sites"

// Effect is what locating sites did to the lengths of links.
type Effect struct {
	Estimated int // links with a new or another estimate
	Unknown   int // links that still have no length
	// WithinCity names those of the former whose ends share a place, and so are 0 km apart.
	WithinCity []string
}

// Apply gives the sites in some rows the coordinates of places. Typed lengths stay, and blank
// ones stay blank, to be estimated. An estimate of 0 km would make a link look free, so it
// becomes an open assumption of the network.
func Apply(n *model.Network, places map[int]*gazetteer.Place) (effect Effect) {
	before := n.Lengths()
	for row, place := range places {
		n.Sites[row].Latitude, n.Sites[row].Longitude = model.Some(place.Latitude), model.Some(place.Longitude)
	}
	for row, length := range n.Lengths() {
		switch {
		case !length.Known:
			effect.Unknown++
		case length != before[row]:
			effect.Estimated++
			if length.Km == 0 {
				effect.WithinCity = append(effect.WithinCity, naming.Of(n, model.LinksTable, row))
			}
		}
	}
	assumption := model.Assumption{Table: model.LinksTable, Where: Where, Message: effect.Warning()}
	if assumption.Message != "" && !slices.ContainsFunc(n.Assumptions, func(a model.Assumption) bool { return a.Message == assumption.Message }) {
		n.Assumptions = append(n.Assumptions, assumption)
	}
	return effect
}

// Warning tells of the links within a city, or is blank.
func (e Effect) Warning() string {
	const named = 3
	count := len(e.WithinCity)
	switch list := strings.Join(e.WithinCity[:min(count, named)], ", "); {
	case count == 0:
		return ""
	case count == 1:
		return "both ends of link " + list + " are at one city's centre, so its length counts as 0 km. Type its length."
	case count > named:
		list += ", …"
		fallthrough
	default:
		return fmt.Sprintf("%s (%s) have both ends at one city's centre, so their lengths count as 0 km. Type their lengths.", wording.Count(count, "link"), list)
	}
}

// Lengths says which links are estimated now and which have no length, or is blank.
func (e Effect) Lengths(settings model.Settings) string {
	var sentences []string
	if e.Estimated > 0 {
		how := "as straight lines. Real routes are longer: set Route factor in the settings."
		if factor := settings.RouteFactor.Or(1); factor != 1 {
			how = "at " + wording.Number(factor) + " times the straight line."
		}
		sentences = append(sentences, "Lengths are estimated for "+wording.Count(e.Estimated, "link")+", "+how)
	}
	if e.Unknown > 0 {
		sentences = append(sentences, "No length is known for "+wording.Count(e.Unknown, "link")+".")
	}
	return strings.Join(sentences, " ")
}
