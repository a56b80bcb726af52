// Package locate finds where sites are, from their names.
//
// A name is read for the places that it may stand for, and the network then chooses among
// them: linked sites tend to be near each other. Lengths and prices follow from the
// result, so whatever is in doubt is only proposed, with the reason.
package locate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Match is what was found for one site.
type Match struct {
	Row int
	// Places are those that the name may stand for, the likeliest first. There may be none.
	Places []*gazetteer.Place
	// Sure says that the first needs no person to confirm it.
	Sure bool
	// Remark says how it was chosen, or what is in doubt. It is blank where the name is simply the place's.
	Remark string
}

// Unplaced returns the rows of the sites that lack a latitude or longitude.
func Unplaced(n *model.Network) (rows []int) {
	for row := range n.Sites {
		if !placed(&n.Sites[row]) {
			rows = append(rows, row)
		}
	}
	return rows
}

func placed(site *model.Site) bool { return site.Latitude.Filled && site.Longitude.Filled }

// Promising reports whether some link has no length for want of coordinates, and
// about half of the sites that lack them, or more, are named after cities.
func Promising(n *model.Network) bool {
	const sample = 40
	rows := Unplaced(n)
	if len(rows) == 0 || !slices.ContainsFunc(n.Lengths(), func(l model.Length) bool { return !l.Known }) {
		return false
	}
	tried, found := 0, 0
	for i := 0; i < len(rows); i += 1 + len(rows)/sample {
		tried++
		if slices.ContainsFunc(candidatesIn(n.Sites[rows[i]].Name), func(c candidate) bool { return c.doubt == "" }) {
			found++
		}
	}
	return 2*found >= tried
}

// Sites matches the sites in some rows. Those in chosen are taken to be at those places, and so
// guide the others, as do the coordinates of the sites that are not in rows.
func Sites(n *model.Network, rows []int, chosen map[int]*gazetteer.Place) []Match {
	candidates := make([][]candidate, len(n.Sites))
	for row := range n.Sites {
		if site := &n.Sites[row]; placed(site) {
			candidates[row] = []candidate{{place: &gazetteer.Place{Latitude: site.Latitude.Value, Longitude: site.Longitude.Value}, given: true}}
		}
	}
	for _, row := range rows {
		candidates[row] = candidatesFor(n.Sites[row].Name)
		if place := chosen[row]; place != nil {
			candidates[row] = []candidate{{place: place, given: true}}
		}
	}
	links := graphOf(n)
	choice := choose(links, candidates)
	matches := make([]Match, len(rows))
	for i, row := range rows {
		matches[i] = judge(choice, row)
	}
	doubtOutliers(links, choice, matches)
	return matches
}

// Place returns the one place that a text names in full, with its region or country if it needs them.
func Place(text string) (*gazetteer.Place, error) {
	const listed = 5
	text = strings.TrimSpace(text)
	hits := slices.DeleteFunc(gazetteer.Search(text), func(h gazetteer.Hit) bool { return h.Likeness > gazetteer.OtherName })
	if len(hits) == 0 {
		return nil, fmt.Errorf("no city %q is known. Name one of 15,000 people or more, or type the site's coordinates", text)
	}
	var names []string
	for _, hit := range hits {
		if len(hits) == 1 || hit.Place.String() == text {
			return hit.Place, nil
		}
		names = append(names, hit.Place.String())
	}
	return nil, fmt.Errorf("%d cities are called %q. Add the region or country, as in: %s", len(hits), text, strings.Join(names[:min(len(names), listed)], "; "))
}

// The lead in score that settles a choice: over any other place, and over one that is far better known.
const clearLead, leadOverFamous = 1.5, 3.0

// judge says whether the best place for a site is well ahead, and its name a good fit.
func judge(c *choice, row int) Match {
	match, ranked := Match{Row: row}, c.ranked(row)
	for _, r := range ranked {
		match.Places = append(match.Places, r.place)
	}
	if len(ranked) == 0 {
		match.Remark = "no city of this name is known"
		return match
	}
	best := ranked[0]
	if best.given {
		match.Sure = true
		return match
	}
	match.Remark = cmp.Or(best.doubt, rivalry(ranked))
	if match.Remark != "" {
		return match
	}
	match.Sure, match.Remark = true, best.remark
	// Name the best known of its namesakes, unless nobody would have thought of that.
	namesakes := slices.DeleteFunc(ranked[1:], func(r scored) bool { return r.doubt != "" || r.prior < best.prior-famous })
	if len(namesakes) > 0 {
		other := slices.MaxFunc(namesakes, func(a, b scored) int { return cmp.Compare(a.prior, b.prior) })
		match.Remark = "better known than " + other.place.String()
		if other.fit < best.fit {
			match.Remark = "suits its neighbours better than " + other.place.String()
		}
	}
	return match
}

// rivalry names a place that is nearly as likely as the first, or returns "".
func rivalry(ranked []scored) string {
	best := ranked[0]
	for _, rival := range ranked[1:] {
		lead := clearLead
		if rival.doubt == "" && rival.prior > best.prior+famous {
			lead = leadOverFamous
		}
		if best.score()-rival.score() < lead {
			return "it could also be " + rival.place.String()
		}
	}
	return ""
}
