package model

import (
	"fmt"
	"maps"
	"slices"

	"trunkline/model/heading"
	"trunkline/model/internal/parts"
	"trunkline/model/internal/purchases"
	"trunkline/model/internal/spelling"
)

// partSet holds the names of parts by their keys.
type partSet map[string]string

// add takes in the parts of a list. One that is listed 0 times is known, and only used up.
func (s partSet) add(list string) {
	entries, _ := parts.Parse(list)
	for _, entry := range entries {
		s[parts.Key(entry.Name)] = entry.Name
	}
}

// firstMissing returns the first part of a list that is not in the set, or "".
func (s partSet) firstMissing(list string) string {
	entries, _ := parts.Parse(list)
	for _, entry := range entries {
		if entry.Count > 0 && s[parts.Key(entry.Name)] == "" {
			return entry.Name
		}
	}
	return ""
}

// hint suggests the part that a name may have meant.
func (s partSet) hint(name, otherwise string) string {
	if meant := spelling.Nearest(name, slices.Sorted(maps.Values(s))); meant != "" {
		return fmt.Sprintf("Did you mean %q? If not: %s", meant, otherwise)
	}
	return otherwise
}

// catalogUse is where one catalog is bought from.
type catalogUse struct {
	onLinks, withSpares bool
	supplied            partSet // by its items, or spare at those places
}

func (v *validator) checkParts() {
	unreadable := func(p Problem) bool {
		column := findColumn(p.Table, p.Column)
		return p.Severity == Error && column != nil && column.parts
	}
	if v.prices.market == nil || slices.ContainsFunc(v.problems, unreadable) {
		return
	}
	uses, atSites := v.catalogUses()
	before := len(v.problems.Errors())
	for row := range v.Catalog {
		if use := uses[v.Catalog[row].Catalog]; use != nil {
			v.checkNeeds(row, use, atSites)
		}
	}
	if len(v.problems.Errors()) == before {
		v.checkAvailability(uses)
		v.checkProvidedParts(uses)
	}
	v.checkSpareParts()
}

// places lists the links and then the sites.
func (n *Network) places() []Place {
	var places []Place
	for _, table := range tableOf {
		for row := range n.Rows(table) {
			places = append(places, Place{table, row})
		}
	}
	return places
}

// catalogUses also returns the parts that some site has, or has an item for.
func (v *validator) catalogUses() (uses map[string]*catalogUse, atSites partSet) {
	uses, atSites = map[string]*catalogUse{}, partSet{}
	sold := map[string]bool{} // at a site
	for _, at := range v.places() {
		pricing := v.pricing(at.Table, at.Row)
		name, buys := pricing.catalogName(at.Table)
		if at.Table == SitesTable {
			atSites.add(pricing.SpareParts)
			sold[name] = sold[name] || buys
		}
		if !buys {
			continue
		}
		if uses[name] == nil {
			uses[name] = &catalogUse{supplied: partSet{}}
		}
		use := uses[name]
		use.onLinks, use.withSpares = use.onLinks || at.Table == LinksTable, use.withSpares || pricing.SpareParts != ""
		use.supplied.add(pricing.SpareParts)
	}
	for row := range v.Catalog {
		item := &v.Catalog[row]
		if use := uses[item.Catalog]; use != nil {
			use.supplied.add(item.Provides)
		}
		if sold[item.Catalog] {
			atSites.add(item.Provides)
		}
	}
	return uses, atSites
}

// checkNeeds refuses the needs of an item that nothing anywhere could meet.
func (v *validator) checkNeeds(row int, use *catalogUse, atSites partSet) {
	item := &v.Catalog[row]
	if part := use.supplied.firstMissing(item.Needs); part != "" {
		fix := "Add an item that provides it to this catalog, or list it under Spare parts."
		if use.onLinks && atSites[parts.Key(part)] != "" {
			fix = "Sites have it, so it may belong under Needs at ends."
		}
		v.addOmission(place{CatalogTable, row, heading.Needs},
			fmt.Sprintf("no item of its catalog provides the part %q, and it is spare nowhere that buys from it. %s", part, use.supplied.hint(part, fix)))
	}
	at := place{CatalogTable, row, heading.NeedsAtEnds}
	switch part := atSites.firstMissing(item.NeedsAtEnds); {
	case item.NeedsAtEnds != "" && !use.onLinks:
		v.add(Warning, at, "only sites buy from this catalog, and a site has no ends, so this counts for nothing. Move the parts to Needs.")
	case part != "":
		v.addOmission(at, fmt.Sprintf("no site can get the part %q. %s", part,
			atSites.hint(part, "Give the sites a Catalog with an item that provides it, or list it under their Spare parts.")))
	}
}

// checkAvailability says once for each item where a lack of parts keeps it off.
func (v *validator) checkAvailability(uses map[string]*catalogUse) {
	type tally struct {
		offered, barred int
		first           Place
		cause           *purchases.Shortage
	}
	tallies := make([]tally, len(v.Catalog))
	for _, at := range v.places() {
		for _, a := range v.prices.market.Availability(at.element()) {
			t := &tallies[a.Item]
			t.offered++
			if a.Obstacle == nil || v.idle(at) {
				continue
			}
			if t.barred == 0 {
				t.first, t.cause = at, a.Obstacle
			}
			t.barred++
		}
	}
	for row, t := range tallies {
		if t.barred == 0 {
			continue
		}
		short := Place{tableOf[t.cause.Element.Kind], t.cause.Element.Row}
		where, severity, column := v.describe(t.first), Warning, heading.NeedsAtEnds
		if t.barred > 1 {
			where += fmt.Sprintf(" and %d more", t.barred-1)
		}
		if short == t.first {
			column = heading.Needs
			// Spare parts get used up, which must not turn a sound network into a faulty one.
			if t.barred == t.offered && !uses[v.Catalog[row].Catalog].withSpares {
				severity = Error
			}
		}
		v.add(severity, place{CatalogTable, row, column}, fmt.Sprintf("the item is kept off %s, since %s cannot get enough %s. Give it a catalog that provides the part, or Spare parts.",
			where, v.describe(short), t.cause.Lacking()))
	}
}

// idle reports whether a link or site is excluded, or a link ends at a site that is.
func (v *validator) idle(at Place) bool {
	if v.pricing(at.Table, at.Row).Excluded || at.Table == SitesTable {
		return v.pricing(at.Table, at.Row).Excluded
	}
	link := &v.Links[at.Row]
	return v.Sites[v.sites[link.From]].Excluded || v.Sites[v.sites[link.To]].Excluded
}

// checkProvidedParts tells once of each part that is on offer and that nothing needs, as a misspelled one keeps its item out of every plan.
func (v *validator) checkProvidedParts(uses map[string]*catalogUse) {
	needed, reported := partSet{}, partSet{}
	for row := range v.Catalog {
		needed.add(v.Catalog[row].Needs + ";" + v.Catalog[row].NeedsAtEnds)
	}
	for row := range v.Catalog {
		item := &v.Catalog[row]
		part := needed.firstMissing(item.Provides)
		if part == "" || uses[item.Catalog] == nil || reported[parts.Key(part)] != "" {
			continue
		}
		reported[parts.Key(part)] = part
		entries, _ := parts.Parse(item.Provides)
		severity, result := Note, "it counts for nothing"
		if item.Capacity.Value == 0 && !slices.ContainsFunc(entries, func(e parts.Entry) bool { return needed[parts.Key(e.Name)] != "" }) {
			severity, result = Warning, "the item is never bought"
		}
		v.add(severity, place{CatalogTable, row, heading.Provides}, fmt.Sprintf("no item needs the part %q, so %s. %s", part, result,
			needed.hint(part, `Write the list like "8 x 100G port; slot", with the names that other items need.`)))
	}
}

// checkSpareParts warns once of each spare part that the catalog does not know, which is likely misspelled.
func (v *validator) checkSpareParts() {
	known, reported := partSet{}, partSet{}
	for row := range v.Catalog {
		item := &v.Catalog[row]
		known.add(item.Provides + ";" + item.Needs + ";" + item.NeedsAtEnds)
	}
	for _, at := range v.places() {
		part := known.firstMissing(v.pricing(at.Table, at.Row).SpareParts)
		if part != "" && len(v.Catalog) > 0 && reported[parts.Key(part)] == "" {
			reported[parts.Key(part)] = part
			v.add(Warning, place{at.Table, at.Row, heading.SpareParts},
				fmt.Sprintf("no item needs the part %q, so it saves nothing. %s", part, known.hint(part, "Name it under the Needs of the items that take it up.")))
		}
	}
}
