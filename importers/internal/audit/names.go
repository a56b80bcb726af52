package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

// checkNames points out the spellings and typing errors that no list of sites was there to catch.
func checkNames(d *draft.Draft, log *findings.Log) {
	if len(d.Implied) == 0 {
		return
	}
	sites, origins := d.Network.Sites, d.Origins[model.SitesTable]
	if len(d.Implied) < len(sites) && origins[0].Table == nil {
		var names []string
		for _, at := range d.Implied {
			names = append(names, sites[at].Name)
		}
		log.For(origins[d.Implied[0]].Table).At(model.Note, origins[d.Implied[0]].Where(""), "new sites are added: %s.", values.QuoteSome(names, 6))
	}
	alike := spelledAlike(d)
	addSlips(d, alike)
	for _, at := range d.Implied {
		if other, found := alike[at]; found {
			log.For(origins[at].Table).OfCell(model.Warning, origins[at].Where(""), model.SitesTable, heading.Name,
				fmt.Sprintf("%q becomes a site of its own, though its name is nearly that of another. Did you mean %q?", sites[at].Name, sites[other].Name))
		}
	}
}

// spelledAlike maps sites to earlier ones whose names differ only in accents, punctuation and the like.
func spelledAlike(d *draft.Draft) map[int]int {
	sites := d.Network.Sites
	alike, bySpelling := map[int]int{}, make(map[string]int, len(sites))
	for at := range sites {
		key := plainSpelling(sites[at].Name)
		if other, seen := bySpelling[key]; seen && key != "" && !d.Origins[model.SitesTable][at].Literal() {
			alike[at] = other
		} else {
			bySpelling[key] = at
		}
	}
	return alike
}

// addSlips adds the sites that one link names, and that are one typing error from another.
func addSlips(d *draft.Draft, alike map[int]int) {
	sites := d.Network.Sites
	var wordy []int // names that differ by a digit are meant to differ
	for at := range sites {
		if name := sites[at].Name; len(name) >= 5 && !strings.ContainsAny(name, "0123456789") {
			wordy = append(wordy, at)
		}
	}
	uses := map[string]int{}
	for i := 0; i < len(d.Network.Links) && len(wordy) > 1; i++ {
		uses[d.Network.Links[i].From]++
		uses[d.Network.Links[i].To]++
	}
	const maxComparisons = 2_000_000
	comparisons := 0
	for _, at := range wordy {
		_, found := alike[at]
		if _, implied := slices.BinarySearch(d.Implied, at); found || !implied || uses[sites[at].Name] != 1 || comparisons > maxComparisons {
			continue
		}
		comparisons += len(wordy)
		if like := slices.IndexFunc(wordy, func(other int) bool {
			_, reported := alike[other]
			return !reported && (other < at || uses[sites[other].Name] > 1) && looksMistyped(sites[at].Name, sites[other].Name)
		}); like >= 0 {
			alike[at] = wordy[like]
		}
	}
}

var (
	transcriptions = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u", "ø", "o", "æ", "a", "ł", "l", "œ", "o")
	shortForms     = map[string]string{"saint": "st", "sankt": "st", "sainte": "ste", "fort": "ft", "mount": "mt"}
)

// plainSpelling drops a name's accents, punctuation, spaces and leading zeros.
func plainSpelling(name string) string {
	var key strings.Builder
	digitsBefore := false
	for _, word := range values.Words(width.Fold.String(name)) {
		digits := word[0] >= '0' && word[0] <= '9'
		switch {
		case digits && digitsBefore:
			key.WriteString("." + strings.TrimLeft(word, "0")) // "1-12" is not "11-2"
		case digits:
			key.WriteString("#" + strings.TrimLeft(word, "0"))
		default:
			key.WriteString(transcriptions.Replace(cmp.Or(shortForms[word], word)))
		}
		digitsBefore = digits
	}
	return key.String()
}

// looksMistyped passes over names that differ in a last letter on its own, such as "Hall A" and "Hall B".
func looksMistyped(name, other string) bool {
	if max(len(name)-len(other), len(other)-len(name)) > 2 || strings.ContainsAny(name[len(name)-2:], " -_") {
		return false
	}
	return values.OneSlipApart(strings.ToLower(name), strings.ToLower(other))
}
