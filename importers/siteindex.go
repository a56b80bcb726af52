package importers

import (
	"fmt"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// siteIndex finds a site by its name in any spelling, or by one of its own columns such as an ID.
type siteIndex struct {
	network *model.Network
	exact   map[string]int
	folded  map[string]int
	keys    map[string]map[string]int // by column, built when first needed
	repeats map[string]int
}

const ambiguous = -1

func newSiteIndex(network *model.Network) *siteIndex {
	index := &siteIndex{network: network, exact: map[string]int{}, folded: map[string]int{}, keys: map[string]map[string]int{}, repeats: map[string]int{}}
	for at := len(network.Sites) - 1; at >= 0; at-- {
		index.add(at)
	}
	return index
}

func (s *siteIndex) add(at int) {
	if name := s.network.Sites[at].Name; name != "" {
		s.exact[name], s.folded[values.Fold(name)] = at, at
	}
}

func (s *siteIndex) has(name string) bool {
	_, ok := s.find(name, "")
	return ok
}

// unused returns a name that no site has: base, or else base with a number.
func (s *siteIndex) unused(base string) string {
	name := base
	for s.has(name) {
		s.repeats[base]++
		name = fmt.Sprintf("%s #%d", base, s.repeats[base]+1)
	}
	return name
}

// find looks in a key column, if there is one, and then among the names.
func (s *siteIndex) find(text, key string) (int, bool) {
	if at, ok := s.findByKey(text, key); ok {
		return at, true
	}
	at, ok := s.exact[text]
	if !ok {
		at, ok = s.folded[values.Fold(text)]
	}
	return at, ok
}

func (s *siteIndex) findByKey(text, key string) (int, bool) {
	if key == "" {
		return 0, false
	}
	at, ok := s.byKey(key)[asWritten+text]
	if !ok {
		at, ok = s.byKey(key)[values.Fold(text)]
	}
	return at, ok && at != ambiguous
}

// asWritten starts the keys that are not folded.
const asWritten = "\x00"

func (s *siteIndex) byKey(column string) map[string]int {
	if s.keys[column] == nil {
		sites := map[string]int{}
		for at := range s.network.Sites {
			text := s.network.Sites[at].Extra[column]
			for _, key := range []string{asWritten + text, values.Fold(text)} {
				if _, repeated := sites[key]; repeated || text == "" {
					sites[key] = ambiguous
				} else {
					sites[key] = at
				}
			}
		}
		s.keys[column] = sites
	}
	return s.keys[column]
}

// keyFor returns the sites' own column by which these cells name them, or "" if they do so by name.
func (s *siteIndex) keyFor(cells []string, preferID bool) string {
	named := 0
	for _, text := range cells {
		if s.has(text) {
			named++
		}
	}
	if named == len(cells) && !preferID {
		return ""
	}
	best, bestScore := "", 2*max(named, len(cells)/2)
	columns := s.network.ExtraColumns[model.SitesTable]
	for _, column := range columns[:min(len(columns), 60)] {
		score := 0
		for _, text := range cells {
			if _, ok := s.findByKey(text, column); ok {
				score += 2
			}
		}
		if layout.SaysIdentifier(column) && (preferID || score > 2*named) && score > 0 {
			score++
		}
		if score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}
