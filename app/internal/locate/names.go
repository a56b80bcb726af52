package locate

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"trunkline/app/internal/gazetteer"
)

// candidate is a place that a site's name may stand for.
type candidate struct {
	place  *gazetteer.Place
	prior  float64 // the logarithm of how likely it is, before any neighbour is known
	remark string  // how the name was read
	doubt  string  // why a person must confirm it
	given  bool    // by the user, as coordinates or as a choice
}

const (
	famous       = 2.3     // a lead in prior, of ten times the people
	largeCity    = 100_000 // a name that starts with such a city's is taken for a site in it
	longestName  = 8       // in words
	mostPerSite  = 30      // candidates
	capitalBonus = 1
)

// penalties are taken off the prior, for each way in which a name can fit.
var penalties = map[gazetteer.Likeness]float64{gazetteer.OtherName: 2, gazetteer.FirstWords: 3, gazetteer.Code: 3, gazetteer.Misspelt: 4}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for _, word := range gazetteer.Words(words) {
		set[word] = true
	}
	return set
}

var (
	// siteWords tell the sites of one city apart.
	siteWords = wordSet(`pop dc datacenter datacentre data center centre centro zentrum central core edge hub site node router rtr switch sw
		pe ce cr er br gw gateway agg access metro olt nro nra co ix ixp exchange office hq campus colo main backup primary secondary ii iii iv
		north south east west nord sud est ouest ost norte sur este oeste noord zuid oost city ville downtown cedex`)
	// joiningWords make a city's name part of another place's, as in Saint-Denis-de-Pile.
	joiningWords = wordSet(`de du des del della di da do d l la le les los el sur sous en aux au et lez on upon under in im am an bei ob op aan nad pod
		new neu nieuw nova old bad port saint sainte san santa fort mount lake little great`)
	camelCase = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})`)
)

// isLabel reports whether a word says which site in a city is meant, and nothing of which city.
func isLabel(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return siteWords[word] || unicode.IsDigit(first) || size == len(word) && first < unicode.MaxASCII
}

// candidatesFor returns the places for a site's name, or else those that it may be a slip for.
func candidatesFor(name string) []candidate {
	found := candidatesIn(name)
	if len(found) == 0 {
		for _, hit := range gazetteer.Resembling(strings.Join(slices.DeleteFunc(gazetteer.Words(name), isLabel), "")) {
			found = append(found, candidateOf(hit))
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.prior, a.prior) })
	return found[:min(len(found), mostPerSite)]
}

// candidatesIn looks up every run of words in a name, and keeps those that leave the least of it unexplained.
func candidatesIn(name string) (found []candidate) {
	words := gazetteer.Words(camelCase.ReplaceAllString(name, "$1 $2"))
	words = words[:min(len(words), 2*longestName)]
	var readings []reading
	for length := min(len(words), longestName); length > 0; length-- {
		for start := 0; start+length <= len(words); start++ {
			run := words[start : start+length]
			if !slices.ContainsFunc(run, func(word string) bool { return !isLabel(word) }) {
				continue
			}
			for _, hit := range gazetteer.Named(strings.Join(run, "")) {
				readings = append(readings, read(hit, words[:start], run, words[start+length:]))
			}
		}
	}
	if len(readings) == 0 {
		return nil
	}
	best := slices.MinFunc(readings, func(a, b reading) int { return cmp.Compare(len(a.unexplained), len(b.unexplained)) })
	for _, r := range readings {
		listed := slices.ContainsFunc(found, func(c candidate) bool { return c.place == r.hit.Place })
		if len(r.unexplained) == len(best.unexplained) && !listed {
			found = append(found, r.candidate(readings))
		}
	}
	return found
}

// reading takes a run of the words of a name for a place.
type reading struct {
	hit         gazetteer.Hit
	run         []string
	unexplained []string // the other words, but for labels and the place's region and country
	leads       bool     // nothing unexplained comes before the run
	joined      bool     // the words next to it make it part of a longer name
	labelled    bool     // there are other words
}

func read(hit gazetteer.Hit, before, run, after []string) reading {
	ahead := unexplained(hit.Place, before)
	r := reading{hit: hit, run: run, unexplained: append(ahead, unexplained(hit.Place, after)...), leads: len(ahead) == 0, labelled: len(before)+len(after) > 0}
	r.joined = len(after) > 1 && joiningWords[after[0]]
	return r
}

func unexplained(place *gazetteer.Place, words []string) (rest []string) {
	for len(words) > 0 {
		length := len(words)
		for length > 0 && !place.In(strings.Join(words[:length], "")) {
			length--
		}
		if length == 0 && !isLabel(words[0]) {
			rest = append(rest, words[0])
		}
		words = words[max(1, length):]
	}
	return rest
}

// candidate doubts a reading that leaves words over, unless they can only be a part of a large city.
func (r reading) candidate(all []reading) candidate {
	c := candidateOf(r.hit)
	if len(r.unexplained) == 0 {
		if r.labelled { // South Bend is not the south of Bend
			c.prior -= famous
		}
		return c
	}
	c.prior -= famous
	rest := strings.Join(r.unexplained, " ")
	namesElsewhere := gazetteer.IsArea(gazetteer.Key(rest)) || slices.ContainsFunc(all, func(other reading) bool {
		return other.hit.Likeness == gazetteer.OwnName && other.hit.Place.Population >= largeCity && slices.Contains(r.unexplained, other.run[len(other.run)-1])
	})
	if c.doubt == "" && (!r.leads || r.joined || namesElsewhere || r.hit.Place.Population < largeCity) {
		c.doubt = fmt.Sprintf("only a part of the name fits, without %q", rest)
	}
	c.remark = fmt.Sprintf("%q is taken for a part of the city", rest)
	return c
}

func candidateOf(hit gazetteer.Hit) candidate {
	c := candidate{place: hit.Place, prior: math.Log(float64(max(hit.Place.Population, 5000))) - penalties[hit.Likeness]}
	switch hit.Place.Kind {
	case gazetteer.Capital:
		c.prior += capitalBonus
	case gazetteer.District:
		c.prior--
	}
	switch hit.Likeness {
	case gazetteer.OtherName:
		c.remark = "by another of its names"
	case gazetteer.FirstWords:
		c.doubt = "only the start of its name is given"
	case gazetteer.Code:
		c.doubt = "the name is taken for an airport code"
	case gazetteer.Misspelt:
		c.doubt = "it is spelt differently"
	}
	return c
}
