package layout

import (
	"cmp"
	"regexp"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
)

// names is a set of site names and identifiers, whatever their case and spacing.
type names map[string]bool

func (n names) add(name string) {
	if key := values.Fold(name); key != "" {
		n[key] = true
	}
}

func (n names) has(name string) bool { return n[values.Fold(name)] }

func (n names) addColumn(t *Table, column int) {
	for _, row := range t.Body {
		n.add(t.At(row, column).Text)
	}
}

type ends struct{ from, to int }

// endsByHeader returns the pairs of columns that are headed like two ends, best first.
func (t *Table) endsByHeader() []ends {
	type scored struct {
		ends
		score int
	}
	var sides [2][]candidate
	for side, name := range []string{From, To} {
		field, _ := Links.Field(name)
		for i := range t.Columns[:min(len(t.Columns), 500)] {
			c := &t.Columns[i]
			score := c.score(Links, field)
			if c.Label == "A" && side == 1 && i > 0 && t.Columns[i-1].Label == "De" || c.Label == "À" && side == 1 {
				score = whole // "to" in Spanish and French
			}
			if score > faint && c.share(date.MatchString) < 0.5 && (c.Filled || score == template || len(t.Body) == 0) && len(sides[side]) < 8 {
				sides[side] = append(sides[side], candidate{column: i, score: score})
			}
		}
	}
	var pairs []scored
	for _, from := range sides[0] {
		for _, to := range sides[1] {
			if pair := (ends{from.column, to.column}); pair.from != pair.to {
				pairs = append(pairs, scored{pair, 4*(from.score+to.score) + t.pairing(pair)})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	found := make([]ends, len(pairs))
	for i, pair := range pairs {
		found[i] = pair.ends
	}
	return found
}

var date = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}$)`)

// pairing favours ends that are headed alike, and sites over their devices unless most rows stay within one site.
func (t *Table) pairing(pair ends) (score int) {
	_, from := sideOf(values.Words(t.Columns[pair.from].Header))
	_, to := sideOf(values.Words(t.Columns[pair.to].Header))
	if slices.Equal(from, to) {
		score += 10
	}
	if hasAny(from, deviceNouns) {
		score--
	}
	if t.mostlyEqual(pair.from, pair.to) && t.Origin != grid.Attributes {
		score -= 100
	}
	return score
}

// bestEnds picks among headed pairs the one whose cells most surely name sites.
func (t *Table) bestEnds(pairs []ends, known func() names) ends {
	if len(pairs) == 1 || t.Origin == grid.Attributes && pairs[0] == (ends{0, 1}) {
		return pairs[0]
	}
	best, bestShare := pairs[0], 0.5
	// IDs tell apart sites that share a name.
	if at := slices.IndexFunc(pairs, func(p ends) bool { return t.NameBeside(p.from) == best.from && t.NameBeside(p.to) == best.to }); at >= 0 {
		best = pairs[at]
		pairs = append([]ends{best}, pairs...)
	}
	for _, pair := range pairs {
		if t.mostlyEqual(pair.from, pair.to) || t.pairing(pair) < min(t.pairing(pairs[0]), 5) {
			continue
		}
		if share := t.Columns[pair.from].share(known().has) + t.Columns[pair.to].share(known().has); share > bestShare+0.01 {
			best, bestShare = pair, share
		}
	}
	return best
}

// endsByValue finds two columns that hold known sites, or each other's values.
func (t *Table) endsByValue(known names) (ends, bool) {
	width := min(len(t.Columns), 40)
	sets := make([]names, width)
	for i := range sets {
		c := &t.Columns[i]
		// Numbers name sites only where nothing heads them as anything else.
		if t.fullness(i) > 0.6 && (!c.Numeric() || t.HeaderRow < 0 && i < 2 || hasAny(values.Words(c.Label), siteNouns)) {
			sets[i] = names{}
			for _, row := range t.Body[:min(len(t.Body), 2000)] {
				sets[i].add(t.At(row, i).Text)
			}
		}
	}
	best, bestScore := ends{}, 0.0
	for a := range width {
		for b := a + 1; b < width && sets[a] != nil; b++ {
			if sets[b] == nil || t.mostlyEqual(a, b) {
				continue
			}
			from, to := &t.Columns[a], &t.Columns[b]
			overlap := max(from.share(sets[b].has), to.share(sets[a].has))
			sites := min(from.share(known.has), to.share(known.has))
			repeats := from.variety() < 1 || to.variety() < 1 || len(t.Body) < 4
			score := 0.0
			switch {
			case sites >= 0.6 && (repeats || overlap > 0):
				score = 1 + sites
			case max(from.share(known.has), to.share(known.has)) >= 0.9 && sites < 0.3 && t.HeaderRow >= 0: // sites, and something about them
			case overlap >= 0.3 && len(sets[a])+len(sets[b]) > 4, t.HeaderRow < 0 && a == 0 && b == 1 && len(t.Body) > 1 && overlap > 0:
				score = overlap
			}
			if score > bestScore+0.01 {
				best, bestScore = ends{a, b}, score
			}
		}
	}
	return best, bestScore > 0
}

func (t *Table) mostlyEqual(a, b int) bool {
	rows, equal := t.Body[:min(len(t.Body), sampleSize)], 0
	for _, row := range rows {
		if values.Fold(t.At(row, a).Text) == values.Fold(t.At(row, b).Text) {
			equal++
		}
	}
	return 5*equal > 2*len(rows)
}

// siteColumn returns the column that best holds known sites, each about once, or -1.
func (t *Table) siteColumn(known names) int {
	best, bestShare := -1, 0.5
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		c := &t.Columns[i]
		share := c.share(known.has)
		if c.Numeric() {
			share -= 0.2
		}
		if share > bestShare && t.fullness(i) > 0.6 && c.variety() > 0.7 && (!c.Numeric() || i == 0 || knownHeader(c.Label)) {
			best, bestShare = i, share
		}
	}
	return best
}
