package classify

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// names is a set of site names and identifiers, whatever their case and spacing.
type names map[string]bool

func (n names) add(name string) {
	if key := values.Fold(name); key != "" {
		n[key] = true
	}
}

func (n names) has(name string) bool { return n[values.Fold(name)] }

func (n names) addColumn(t *table.Table, column int) {
	for _, row := range t.Body {
		n.add(t.At(row, column).Text)
	}
}

type ends struct{ from, to int }

// endsByHeader returns the pairs of columns that are headed like two ends, best first.
func endsByHeader(t *table.Table) []ends {
	type scored struct {
		ends
		score int
	}
	var sides [2][]candidate
	for side, name := range []string{heading.From, heading.To} {
		field := schema.Links.Field(name)
		for i := range t.Columns[:min(len(t.Columns), 500)] {
			c := &t.Columns[i]
			score := c.Score(schema.Links, field)
			if c.Label == "A" && side == 1 && i > 0 && t.Columns[i-1].Label == "De" || c.Label == "À" && side == 1 {
				score = vocab.Whole // "to" in Spanish and French
			}
			if score > vocab.Faint && c.Share(values.IsMoment) < 0.5 && (c.Filled || score == vocab.Template || len(t.Body) == 0) && len(sides[side]) < 8 {
				sides[side] = append(sides[side], candidate{column: i, score: score})
			}
		}
	}
	if len(sides[0]) == 0 && len(sides[1]) > 0 {
		sides[0] = nearEnds(t, sides[1][0].column)
	}
	var pairs []scored
	for _, from := range sides[0] {
		for _, to := range sides[1] {
			if pair := (ends{from.column, to.column}); pair.from != pair.to {
				pairs = append(pairs, scored{pair, 4*(from.score+to.score) + pairing(t, pair)})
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

var farWords = values.Set("remote, neighbor, neighbour, peer, far, nachbar, gegenstelle, voisin, distant, vecino, remoto")

// nearEnds finds the "Router" that goes with a "Neighbor", as inventories head only the far end by its side.
func nearEnds(t *table.Table, far int) []candidate {
	if !vocab.HasAny(values.Words(t.Columns[far].Label), farWords) {
		return nil
	}
	at := slices.IndexFunc(t.Columns, func(c table.Column) bool {
		words := values.Words(c.Label)
		side, _ := vocab.SideOf(words)
		return side == "" && c.Filled && vocab.HasAny(words, vocab.SiteNouns)
	})
	if at < 0 {
		return nil
	}
	return []candidate{{column: at, score: vocab.Partial}}
}

// pairing favours ends that are headed alike, and sites over their devices unless most rows stay within one site.
func pairing(t *table.Table, pair ends) (score int) {
	_, from := vocab.SideOf(values.Words(t.Columns[pair.from].Header))
	_, to := vocab.SideOf(values.Words(t.Columns[pair.to].Header))
	if slices.Equal(from, to) {
		score += 10
	}
	if vocab.HasAny(from, vocab.DeviceNouns) {
		score--
	}
	if mostlyEqual(t, pair.from, pair.to) && t.Origin != grid.Attributes {
		score -= 100
	}
	return score
}

// bestEnds picks among headed pairs the one whose cells most surely name sites.
func bestEnds(t *table.Table, pairs []ends, known func() names) ends {
	if len(pairs) == 1 || t.Origin == grid.Attributes && pairs[0] == (ends{0, 1}) {
		return pairs[0]
	}
	best, bestShare := pairs[0], 0.5
	// IDs tell apart sites that share a name.
	if at := slices.IndexFunc(pairs, func(p ends) bool { return NameBeside(t, p.from) == best.from && NameBeside(t, p.to) == best.to }); at >= 0 {
		best = pairs[at]
		pairs = append([]ends{best}, pairs...)
	}
	for _, pair := range pairs {
		if mostlyEqual(t, pair.from, pair.to) || pairing(t, pair) < min(pairing(t, pairs[0]), 5) {
			continue
		}
		if share := t.Columns[pair.from].Share(known().has) + t.Columns[pair.to].Share(known().has); share > bestShare+0.01 {
			best, bestShare = pair, share
		}
	}
	return best
}

// endsByValue finds two columns that hold known sites, or each other's values.
func endsByValue(t *table.Table, known names) (ends, bool) {
	width := min(len(t.Columns), 40)
	sets := make([]names, width)
	for i := range sets {
		c := &t.Columns[i]
		// Numbers name sites only where nothing heads them as anything else.
		if t.Fullness(i) > 0.6 && (!c.Numeric() || t.HeaderRow < 0 && i < 2 || vocab.HasAny(values.Words(c.Label), vocab.SiteNouns)) {
			sets[i] = names{}
			for _, row := range t.Body[:min(len(t.Body), 2000)] {
				sets[i].add(t.At(row, i).Text)
			}
		}
	}
	best, bestScore := ends{}, 0.0
	for a := range width {
		for b := a + 1; b < width && sets[a] != nil; b++ {
			if sets[b] == nil || mostlyEqual(t, a, b) {
				continue
			}
			from, to := &t.Columns[a], &t.Columns[b]
			overlap := max(from.Share(sets[b].has), to.Share(sets[a].has))
			sites := min(from.Share(known.has), to.Share(known.has))
			repeats := from.Variety() < 1 || to.Variety() < 1 || len(t.Body) < 4
			score := 0.0
			switch {
			case sites >= 0.6 && (repeats || overlap > 0):
				score = 1 + sites
			case max(from.Share(known.has), to.Share(known.has)) >= 0.9 && sites < 0.3 && t.HeaderRow >= 0: // sites, and something about them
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

func mostlyEqual(t *table.Table, a, b int) bool {
	rows, equal := t.Body[:min(len(t.Body), table.SampleSize)], 0
	for _, row := range rows {
		if values.Fold(t.At(row, a).Text) == values.Fold(t.At(row, b).Text) {
			equal++
		}
	}
	return 5*equal > 2*len(rows)
}

// siteColumn returns the column that best holds known sites, each about once, or -1.
func siteColumn(t *table.Table, known names) int {
	best, bestShare := -1, 0.5
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		c := &t.Columns[i]
		share := c.Share(known.has)
		if c.Numeric() {
			share -= 0.2
		}
		if share > bestShare && t.Fullness(i) > 0.6 && c.Variety() > 0.7 && (!c.Numeric() || i == 0 || vocab.IsKnownHeader(c.Label)) {
			best, bestShare = i, share
		}
	}
	return best
}

// NameBeside returns the column that is headed like a column of IDs but with "name", or -1.
func NameBeside(t *table.Table, column int) int {
	if column < 0 {
		return -1
	}
	stem, ok := strings.CutSuffix(values.Phrase(t.Columns[column].Header), " id")
	return slices.IndexFunc(t.Columns, func(c table.Column) bool { return ok && values.Phrase(c.Header) == stem+" name" })
}
