package layout

import (
	"regexp"
	"slices"

	"trunkline/importers/internal/values"
	"trunkline/model"
)

// neutralAmounts could size a link as well as a demand.
var neutralAmounts = values.Set(sizeWords + ", weight, speed")

// leaning is above 0 for a table with ends that looks like links, and below 0 for demands.
func (t *Table) leaning() (lean int, hasAmount bool) {
	for field, score := range fieldScores(t.candidates(Links)) {
		switch {
		case score == 1, field == Name, field == CapacityUnit:
		case field == Length, field == Geometry:
			lean += 2
		default:
			lean++
		}
	}
	for _, found := range t.candidates(Demands) {
		words := values.Words(t.Columns[found.column].Header)
		switch {
		case found.score == 1:
		case found.field == "Max hops", found.field == "Max length", found.field == "Protection" && found.score == template:
			lean--
		case found.field == Circuits && isRate(t.Columns[found.column].Label) && !hasAmount:
			lean, hasAmount = lean-1, true
		case found.field != Demand || hasAmount:
		case hasAny(words, roleHints[Demands]):
			lean, hasAmount = lean-3, true
		case hasAny(words, neutralAmounts):
			hasAmount = true
		default:
			lean, hasAmount = lean-1, true
		}
	}
	if t.hints(Links) {
		lean += 4
	}
	if t.hints(Demands) {
		lean -= 4
	}
	return lean, hasAmount
}

func (g *guesser) splitLinksFromDemands() {
	type undecided struct {
		*Table
		lean      int
		hasAmount bool
	}
	var open []undecided
	for _, t := range g.tables {
		if pair, ok := g.ends[t]; ok && t.Role == "" {
			t.Columns[pair.from].Field, t.Columns[pair.to].Field = From, To
			lean, hasAmount := t.leaning()
			open = append(open, undecided{t, lean, hasAmount})
		}
	}
	slices.SortStableFunc(open, func(a, b undecided) int { return b.lean - a.lean })
	for i, t := range open {
		links := slices.IndexFunc(g.tables, func(other *Table) bool { return other.Role.Table() == model.LinksTable && len(other.Body) > 0 })
		noLinks := links < 0 && len(g.current.Links) == 0
		switch {
		case t.lean < 0 && noLinks && t.lean > -3 && i < len(open)-1 && open[len(open)-1].lean < t.lean:
			t.Role = Links // another table has the better claim to be the traffic
		case t.lean < 0:
			t.Role = Demands
		case noLinks || t.lean > 1 || t.lean == 1 && (links < 0 || !t.hasAmount):
			t.Role = Links
		case t.hasAmount || len(t.Figures()) == 1 && len(t.Headers()) <= 4 && (links < 0 || !g.describesLinks(t.Table, g.tables[links])) || t.headedByYears():
			t.Role = Demands
		case links >= 0 && g.tables[links].File == t.File && !slices.Equal(g.tables[links].Headers(), t.Headers()):
			t.Role, t.Why = Ignored, "it pairs sites, but has no lengths, prices or traffic"
		default:
			t.Role = Links
		}
	}
}

// describesLinks reports whether a sheet pairs only sites that its own workbook links, as a sheet of their equipment does.
func (g *guesser) describesLinks(t, links *Table) bool {
	pairs := map[[2]string]bool{}
	pairOf := func(t *Table, row int) [2]string {
		from, to := values.Fold(t.At(row, g.ends[t].from).Text), values.Fold(t.At(row, g.ends[t].to).Text)
		return [2]string{min(from, to), max(from, to)}
	}
	for _, row := range links.Body {
		pairs[pairOf(links, row)] = true
	}
	return t.File == links.File && !slices.ContainsFunc(t.Body, func(row int) bool { return !pairs[pairOf(t, row)] })
}

var yearLabel = regexp.MustCompile(`(?i)\b20\d\d\b|^(?:year|jahr|année|año|fy|y|q) ?\d+$`)

func (t *Table) headedByYears() bool {
	return slices.ContainsFunc(t.Figures(), func(i int) bool { return yearLabel.MatchString(t.Columns[i].Label) })
}
