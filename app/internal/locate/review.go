package locate

import (
	"cmp"
	"slices"

	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// Review is matches that a person goes through. Sure ones start out accepted, and the others do not.
type Review struct {
	// Matches has those in doubt first, and then those with no place. Their order then stays.
	Matches []Match

	network  *model.Network
	chosen   map[int]*gazetteer.Place
	declined map[int]bool
}

// NewReview matches the sites in some rows. The network must not change while it is in use.
func NewReview(n *model.Network, rows []int) *Review {
	r := &Review{Matches: Sites(n, rows, nil), network: n, chosen: map[int]*gazetteer.Place{}, declined: map[int]bool{}}
	rank := func(m Match) int {
		switch {
		case m.Sure:
			return 2
		case len(m.Places) == 0:
			return 1
		default:
			return 0
		}
	}
	slices.SortStableFunc(r.Matches, func(a, b Match) int { return cmp.Compare(rank(a), rank(b)) })
	return r
}

// Accepted reports whether the match at an index will be applied.
func (r *Review) Accepted(index int) bool { return r.Matches[index].Sure && !r.declined[index] }

// Accept takes the first place of a match, or with false leaves its site as it is.
func (r *Review) Accept(index int, accepted bool) {
	r.declined[index] = !accepted
	if match := r.Matches[index]; accepted && !match.Sure && len(match.Places) > 0 {
		r.Choose(index, match.Places[0])
	}
}

// Choose puts the site of a match at a place. That may settle or change the matches of its neighbours.
func (r *Review) Choose(index int, place *gazetteer.Place) {
	r.chosen[r.Matches[index].Row], r.declined[index] = place, false
	rows := make([]int, len(r.Matches))
	for i := range rows {
		rows[i] = r.Matches[i].Row
	}
	for i, match := range Sites(r.network, rows, r.chosen) {
		if chosen := r.chosen[match.Row]; chosen != nil { // the others stay on offer
			match.Places = append(match.Places, slices.DeleteFunc(r.Matches[i].Places, func(p *gazetteer.Place) bool { return p == chosen })...)
		}
		r.Matches[i] = match
	}
}

// Places returns what is accepted, by the rows of the sites.
func (r *Review) Places() map[int]*gazetteer.Place {
	places := map[int]*gazetteer.Place{}
	for i, match := range r.Matches {
		if r.Accepted(i) {
			places[match.Row] = match.Places[0]
		}
	}
	return places
}
