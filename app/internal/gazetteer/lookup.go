package gazetteer

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// Likeness is how a name fits a place, from the best down.
type Likeness int

// The ways to fit.
const (
	OwnName    Likeness = iota
	OtherName           // in another language, or of another time
	FirstWords          // Clermont for Clermont-Ferrand
	Code                // of its airport
	Beginning           // of its own name, as far as it has been typed
	Misspelt
)

// Hit is a place that a name may stand for.
type Hit struct {
	Place    *Place
	Likeness Likeness
}

// knownByFirstWords is the population from which a short name is a place's own, as Frankfurt is, and Vitry is not.
const knownByFirstWords = 100_000

type index struct {
	byKey   map[string][]Hit
	ownKeys []string // of each place
}

var indexed = sync.OnceValue(func() index {
	all := Places()
	x := index{byKey: make(map[string][]Hit, 6*len(all)), ownKeys: make([]string, len(all))}
	for i := range all {
		place := &all[i]
		add := func(key string, likeness Likeness) {
			hits := x.byKey[key]
			if key != "" && (len(hits) == 0 || hits[len(hits)-1].Place != place) {
				x.byKey[key] = append(hits, Hit{place, likeness})
			}
		}
		words := Words(place.Name)
		x.ownKeys[i] = strings.Join(words, "")
		add(x.ownKeys[i], OwnName)
		otherNames := strings.Split(place.otherNames, ",")
		for count := 1; count < len(words); count++ {
			key := strings.Join(words[:count], "")
			if len(key) > 4 && (place.Population < knownByFirstWords || !slices.Contains(otherNames, key)) {
				add(key, FirstWords)
			}
		}
		for _, key := range otherNames {
			add(key, OtherName)
		}
		for code := range strings.SplitSeq(place.codes, ",") {
			add(code, Code)
		}
	}
	return x
})

// Named returns the places that go by a [Key], the largest first.
func Named(key string) []Hit { return slices.Clone(indexed().byKey[key]) }

// Resembling returns the places whose own names are one slip of the keyboard from a [Key].
// Short keys resemble too much, and get none.
func Resembling(key string) (hits []Hit) {
	if len(key) < 6 {
		return nil
	}
	all := Places()
	for i, own := range indexed().ownKeys {
		if oneSlipApart(key, own) {
			hits = append(hits, Hit{&all[i], Misspelt})
		}
	}
	return hits
}

// oneSlipApart reports whether a letter is missing, wrong, or swapped with the next.
func oneSlipApart(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b)-len(a) > 1 || a == b {
		return false
	}
	for a != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) < len(b) {
		return a == b[1:]
	}
	return a[1:] == b[1:] || a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:]
}

// Search returns the places for what a person has typed so far: whole names before
// beginnings, and then the largest first. Regions and countries may follow, each after a comma.
func Search(text string) []Hit {
	for _, parts := range readings(text) {
		if hits := search(Key(parts[0]), parts[1:]); len(hits) > 0 {
			return hits
		}
	}
	return nil
}

// readings splits text at its commas, the first of which may belong to the name: "Washington, D.C., United States".
func readings(text string) [][]string {
	parts := strings.Split(text, ",")
	if len(parts) == 1 {
		return [][]string{parts}
	}
	return [][]string{parts, append([]string{parts[0] + parts[1]}, parts[2:]...)}
}

func search(key string, within []string) []Hit {
	hits, all := Named(key), Places()
	named := len(hits)
	for i, own := range indexed().ownKeys {
		if len(key) >= 3 && strings.HasPrefix(own, key) && !slices.ContainsFunc(hits[:named], func(h Hit) bool { return h.Place == &all[i] }) {
			hits = append(hits, Hit{&all[i], Beginning})
		}
	}
	for _, area := range within {
		if key := Key(area); key != "" {
			hits = slices.DeleteFunc(hits, func(h Hit) bool { return !h.Place.In(key) })
		}
	}
	partly := func(h Hit) int { return min(1, max(0, int(h.Likeness-OtherName))) }
	slices.SortStableFunc(hits, func(a, b Hit) int {
		return cmp.Or(cmp.Compare(partly(a), partly(b)), cmp.Compare(b.Place.Population, a.Place.Population))
	})
	return hits
}

// IsArea reports whether a [Key] is the name or a code of some country or region.
func IsArea(key string) bool { return areas()[key] }

var areas = sync.OnceValue(func() map[string]bool {
	keys, seen := map[string]bool{}, map[*Region]bool{}
	for _, place := range Places() {
		if !seen[place.Region] {
			seen[place.Region] = true
			for _, key := range place.Region.keys {
				keys[key] = true
			}
		}
	}
	return keys
})
