package classify

import (
	"regexp"
	"slices"

	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

var byteWords = values.Set("bytes, octets, octetos, bits")

// isMeasured reports whether a column is of figures that only a monitor gives: counts of packets or bytes, or those of one moment.
func isMeasured(c table.Column) bool {
	return (values.CountsPackets(c.Label) || vocab.HasAny(values.Words(c.Label), byteWords) || values.IsMoment(c.Label)) && c.Numeric()
}

// leaning is above 0 for a table with ends that looks like links, and below 0 for demands.
func leaning(t *table.Table) (lean int, hasAmount bool) {
	for field, score := range fieldScores(candidates(t, schema.Links)) {
		switch {
		case score == 1, field == heading.Name, field == schema.CapacityUnit, field == schema.PriceUnit, field == schema.ContractTerm:
		case field == heading.Length, field == schema.Geometry:
			lean += 2
		default:
			lean++
		}
	}
	for _, found := range candidates(t, schema.Demands) {
		words := values.Words(t.Columns[found.column].Header)
		switch {
		case found.score == 1:
		case found.field == heading.MaxHops, found.field == heading.MaxLength, found.field == heading.Protection && found.score == vocab.Template:
			lean--
		case found.field == schema.Circuits && vocab.IsRate(t.Columns[found.column].Label) && !hasAmount:
			lean, hasAmount = lean-1, true
		case found.field != heading.Demand || hasAmount:
		case vocab.HasAny(words, vocab.RoleHints[schema.Demands]):
			lean, hasAmount = lean-3, true
		case vocab.HasAny(words, vocab.NeutralAmounts):
			hasAmount = true
		default:
			lean, hasAmount = lean-1, true
		}
	}
	if slices.ContainsFunc(t.Columns, isMeasured) || timeColumn(t) >= 0 && pairsRecur(t) {
		lean, hasAmount = lean-3, true
	}
	if hints(t, schema.Links) {
		lean += 4
	}
	if hints(t, schema.Demands) {
		lean -= 4
	}
	return lean, hasAmount
}

func (g *guesser) splitLinksFromDemands() {
	type undecided struct {
		*table.Table
		lean      int
		hasAmount bool
	}
	var open []undecided
	for _, t := range g.tables {
		if pair, ok := g.ends[t]; ok && t.Role == "" {
			t.Columns[pair.from].Field, t.Columns[pair.to].Field = heading.From, heading.To
			lean, hasAmount := leaning(t)
			open = append(open, undecided{t, lean, hasAmount})
		}
	}
	slices.SortStableFunc(open, func(a, b undecided) int { return b.lean - a.lean })
	for i, t := range open {
		links := slices.IndexFunc(g.tables, func(other *table.Table) bool { return other.Role.Table() == model.LinksTable && len(other.Body) > 0 })
		noLinks := links < 0 && len(g.current.Links) == 0
		switch {
		case t.lean < 0 && noLinks && t.lean > -3 && i < len(open)-1 && open[len(open)-1].lean < t.lean:
			t.Role = schema.Links // another table has the better claim to be the traffic
		case t.lean < 0:
			t.Role = schema.Demands
		case noLinks || t.lean > 1 || t.lean == 1 && (links < 0 || !t.hasAmount):
			t.Role = schema.Links
		case t.hasAmount || len(t.Figures()) == 1 && len(t.Headers()) <= 4 && (links < 0 || !g.describesLinks(t.Table, g.tables[links])) || headedByYears(t.Table):
			t.Role = schema.Demands
		case links >= 0 && g.tables[links].File == t.File && !slices.Equal(g.tables[links].Headers(), t.Headers()):
			t.Role, t.Why = schema.Ignored, DescribesLinks
		default:
			t.Role = schema.Links
		}
	}
}

// describesLinks reports whether a sheet pairs only sites that its own workbook links, as a sheet of their equipment does.
func (g *guesser) describesLinks(t, links *table.Table) bool {
	pairs := map[[2]string]bool{}
	pairOf := func(t *table.Table, row int) [2]string {
		from, to := values.Fold(t.At(row, g.ends[t].from).Text), values.Fold(t.At(row, g.ends[t].to).Text)
		return [2]string{min(from, to), max(from, to)}
	}
	for _, row := range links.Body {
		pairs[pairOf(links, row)] = true
	}
	return t.File == links.File && !slices.ContainsFunc(t.Body, func(row int) bool { return !pairs[pairOf(t, row)] })
}

var yearLabel = regexp.MustCompile(`(?i)\b20\d\d\b|^(?:year|jahr|année|año|fy|y|q) ?\d+$`)

func headedByYears(t *table.Table) bool {
	return slices.ContainsFunc(t.Figures(), func(i int) bool { return yearLabel.MatchString(t.Columns[i].Label) })
}
