package rows

import (
	"strings"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

func isComment(text string) bool {
	return strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "//")
}

func isRemark(text string) bool {
	return isComment(text) || strings.Count(text, " ") >= 3 || strings.Contains(text, " ") && vocab.IsFurniture(text) || strings.Contains(text, ":") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "(") || len(values.Words(text)) == 0
}

func isLast(t *table.Table, row int) bool { return row == t.Body[len(t.Body)-1] }

// pairSifter tells totals, headings and remarks from links or demands.
type pairSifter struct {
	t        *table.Table
	draft    *draft.Draft
	log      findings.Scope
	from, to int
}

func newPairSifter(a *appender) pairSifter {
	return pairSifter{a.t, a.in.Draft, a.log, a.t.ColumnOf(heading.From), a.t.ColumnOf(heading.To)}
}

// skips reports whether a row is no link or demand, and if so notes it among the table's remarks.
func (s pairSifter) skips(row int) bool {
	if s.t.Origin >= grid.Attributes || !s.sumsUp(row) && !s.isRemark(row) {
		return false
	}
	s.t.Remarks = append(s.t.Remarks, row)
	return true
}

func (s pairSifter) isRemark(row int) bool {
	t := s.t
	from, to := t.At(row, s.from), t.At(row, s.to)
	if !from.Blank() && !to.Blank() && !isComment(t.At(row, 0).Text) || s.draft.Sites.Has(from.Text) || s.draft.Sites.Has(to.Text) {
		return false
	}
	text, filled := t.FirstText(row)
	noEnds := from.Blank() && to.Blank()
	return vocab.IsTotal(text) || isComment(text) && !t.Verbatim ||
		filled == 1 && (noEnds || isRemark(text) || !isLast(t, row) && to.Blank() && s.from == 0 && s.draft.Listed) ||
		noEnds && values.LooksNumeric(text) && isLast(t, row) && t.At(row, t.ColumnOf(heading.Name)).Blank()
}

var everyWords = values.Set("all, all sites, all links, all demands, any, overall, network, alle, tous, toutes, todos, todas")

// sumsUp finds a total that fills both ends, as "Total, All" does. "Total, Oslo" may name a real site, so it only earns a warning.
func (s pairSifter) sumsUp(row int) bool {
	t := s.t
	unknown := func(text string) bool { return text != "" && !s.draft.Sites.Has(text) }
	a, b := t.Text(row, s.from), t.Text(row, s.to)
	if a == "" || b == "" || endsInDigit(a) && endsInDigit(b) || !unknown(a) && !unknown(b) {
		return false
	}
	vague := func(text string) bool {
		return unknown(text) && (vocab.IsTotal(text) && len(values.Words(text)) == 1 || everyWords[values.Phrase(text)] || values.IsPlaceholder(text))
	}
	if first, _ := t.FirstText(row); vague(b) && vocab.IsTotal(first) && (vague(a) || unknown(a) && a == first) {
		return true
	}
	for _, end := range []int{s.from, s.to} {
		if text := t.Text(row, end); !s.draft.Listed && unknown(text) && (vocab.IsTotal(text) || everyWords[values.Phrase(text)]) {
			s.log.At(model.Warning, t.Where(row, end), "%q is read as a site. If the row is a total, delete it.", text)
			break
		}
	}
	return false
}

func endsInDigit(text string) bool { return text[len(text)-1] >= '0' && text[len(text)-1] <= '9' }
