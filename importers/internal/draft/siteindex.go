package draft

import (
	"fmt"
	"math"

	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// SiteIndex finds a site by its name in any spelling, or by one of its own columns such as an ID.
type SiteIndex struct {
	network *model.Network
	exact   map[string]int
	folded  map[string]int
	keys    map[string]map[string]int // by column, built when first needed
	repeats map[string]int
}

const ambiguous = -1

// IndexSites makes the sites findable afresh.
func (d *Draft) IndexSites() {
	size := len(d.Network.Sites)
	d.Sites = &SiteIndex{network: d.Network, exact: make(map[string]int, size), folded: make(map[string]int, size), keys: map[string]map[string]int{}, repeats: map[string]int{}}
	for at := size - 1; at >= 0; at-- {
		d.Sites.Add(at)
	}
}

// Add makes a new or renamed site findable.
func (s *SiteIndex) Add(at int) {
	if name := s.network.Sites[at].Name; name != "" {
		s.exact[name], s.folded[values.Fold(name)] = at, at
	}
}

// Has reports whether a site has this name, in any spelling.
func (s *SiteIndex) Has(name string) bool {
	_, ok := s.Find(name, "")
	return ok
}

// Unused returns a name that no site has: base, or else base with a number.
func (s *SiteIndex) Unused(base string) string {
	name := base
	for s.Has(name) {
		s.repeats[base]++
		name = fmt.Sprintf("%s #%d", base, s.repeats[base]+1)
	}
	return name
}

// Find looks in a key column, if there is one, and then among the names.
func (s *SiteIndex) Find(text, key string) (int, bool) {
	if at, ok := s.findByKey(text, key); ok {
		return at, true
	}
	at, ok := s.exact[text]
	if !ok {
		at, ok = s.folded[values.Fold(text)]
	}
	return at, ok
}

func (s *SiteIndex) findByKey(text, key string) (int, bool) {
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

func (s *SiteIndex) byKey(column string) map[string]int {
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

// KeyFor returns the sites' own column by which these cells name them, or "" if they do so by name.
func (s *SiteIndex) KeyFor(cells []string, preferID bool) string {
	named := 0
	for _, text := range cells {
		if s.Has(text) {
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
		if vocab.SaysIdentifier(column) && (preferID || score > 2*named) && score > 0 {
			score++
		}
		if score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// StraightKm returns the distance between two sites, if both are known and placed alike.
func (d *Draft) StraightKm(from, to string) (float64, bool) {
	at, hasFrom := d.Sites.exact[from]
	other, hasTo := d.Sites.exact[to]
	if !hasFrom || !hasTo {
		return 0, false
	}
	a, b, scale := &d.Network.Sites[at], &d.Network.Sites[other], d.Network.Settings.KmPerUnit
	switch {
	case a.Latitude.Filled && a.Longitude.Filled && b.Latitude.Filled && b.Longitude.Filled:
		return model.GreatCircleKm(a.Latitude.Value, a.Longitude.Value, b.Latitude.Value, b.Longitude.Value), true
	case scale.Filled && a.X.Filled && a.Y.Filled && b.X.Filled && b.Y.Filled:
		return scale.Value * math.Hypot(a.X.Value-b.X.Value, a.Y.Value-b.Y.Value), true
	default:
		return 0, false
	}
}
