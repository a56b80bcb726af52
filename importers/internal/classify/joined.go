package classify

import (
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model/heading"
)

// splitJoinedEnds finds a column such as "Oslo - Bergen", and gives the table a column for each of its ends.
func splitJoinedEnds(t *table.Table, known names) (ends, bool) {
	for i := range t.Columns[:min(len(t.Columns), 40)] {
		for _, joiner := range vocab.Joiners {
			if t.HeaderRow >= 0 && t.Fullness(i) > 0.6 && joinsEnds(&t.Columns[i], joiner, known) {
				return appendEnds(t, i, joiner), true
			}
		}
	}
	return ends{}, false
}

// joinsEnds tells pairs of sites from codes such as "MAR-1": both halves are known sites, or they come again on the other side.
func joinsEnds(c *table.Column, joiner *lazy.Regexp, known names) bool {
	starts := names{}
	pairs := c.Share(func(text string) bool {
		from, _, ok := vocab.CutEnds(text, joiner)
		starts.add(from)
		return ok
	})
	chained := c.Share(func(text string) bool {
		_, to, _ := vocab.CutEnds(text, joiner)
		return starts.has(to) && !values.LooksNumeric(to)
	})
	listed := c.Share(func(text string) bool {
		from, to, _ := vocab.CutEnds(text, joiner)
		return known.has(from) && known.has(to)
	})
	return pairs >= 0.7 && (chained >= 0.3 && (len(known) == 0 || listed > 0) || listed >= 0.6)
}

func appendEnds(t *table.Table, source int, joiner *lazy.Regexp) ends {
	end := func(side int) func(row int) grid.Cell {
		return func(row int) grid.Cell {
			from, to, _ := vocab.CutEnds(t.At(row, source).Text, joiner)
			return grid.Cell{Text: [2]string{from, to}[side]}
		}
	}
	return ends{t.Append(heading.From, source, end(0)), t.Append(heading.To, source, end(1))}
}
