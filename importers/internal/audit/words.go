package audit

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// checkHeaders warns of words that were passed over in the headers of figures that are used.
func checkHeaders(t *table.Table, log findings.Scope) {
	var reported []string // both coordinates may be "in radians"
	for i := range t.Columns {
		c := &t.Columns[i]
		field := fieldOf(t, c)
		if !c.Filled || c.Mapped || c.Questioned || c.Added || c.Label == "" || !headerQualifies(field, c) {
			continue
		}
		unread := vocab.UnreadWords(c.Label, field)
		side, _ := vocab.SideOf(values.Words(c.Group))
		if side == "" && vocab.SubjectOf(c.Group, false) == vocab.Unknown && (field.Kind == model.MoneyKind || field.Kind == model.CapacityKind) {
			unread = append(unread, vocab.UnreadWords(c.Group, field)...)
		}
		if field.Kind == model.MoneyKind && vocab.SideOfCharge(c.Header) != "" && t.Role != schema.Sites && !hasOtherSide(t, c) {
			unread = append(unread, "one end")
		}
		passed := strings.Join(unread, " ")
		c.Questioned = passed != ""
		if passed != "" && !slices.Contains(reported, passed) {
			reported = append(reported, passed)
			log.OfColumn(model.Warning, i, "%q is read as %s, and nothing is made of %q in it, which could change what its figures mean. If it does, work that into them.",
				values.Clean(c.Group+" "+c.Label), readAs(field, c), passed)
		}
	}
}

// headerQualifies reports whether further words in a header could change what its figures mean.
func headerQualifies(field model.Column, c *table.Column) bool {
	switch {
	case c.HeadedAsTemplate() && c.Group == "" || field.Name == schema.Figure:
		return false
	case schema.IsCoordinate(field.Name):
		return c.Numeric() // other cells say themselves how they are written
	default:
		return schema.DimensionOf(field) != values.Plain
	}
}

func hasOtherSide(t *table.Table, own *table.Column) bool {
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		side := vocab.SideOfCharge(c.Header)
		return c.Field == own.Field && side != "" && side != vocab.SideOfCharge(own.Header)
	})
}

func readAs(field model.Column, c *table.Column) string {
	name := strings.TrimSuffix(field.Name, " (km)")
	if c.Unit == "" || field.Kind == model.MoneyKind {
		return name
	}
	return name + " in " + c.Unit
}

// checkRowNames warns of links and demands whose own names call them out of use or a copy, or put a condition on them.
func checkRowNames(t *table.Table, figures vocab.Figures, log findings.Scope) {
	column := t.ColumnOf(heading.Name)
	if column < 0 || t.Role == schema.Sites || t.FollowsTemplate() {
		return
	}
	var names []string
	for _, row := range t.Body[:min(len(t.Body), maxScanned)] {
		name := t.Text(row, column)
		wordy := strings.Count(name, " ") >= 4 && len(names) < 10
		if len(name) > 5 && (vocab.DisownsRow(name, t.Role == schema.Demands) || wordy && figures.ConditionIn(name) != "") && !slices.Contains(t.Remarks, row) {
			names = append(names, name)
		}
	}
	if len(names) > 0 {
		log.OfColumn(model.Warning, column, "the names of these rows say more than is read, and they count in full like the others: %s. Delete or correct them if they should not.", values.QuoteSome(names, 4))
	}
}

// checkCaptions warns of titles, headings and footnotes that put a condition on the figures.
func checkCaptions(t *table.Table, figures vocab.Figures, log findings.Scope) {
	if t.Origin >= grid.Attributes {
		return
	}
	var captions []string
	where := ""
	check := func(text string, row int) {
		if (figures.Doubts(text) || isReferredTo(t, text)) && !slices.Contains(captions, text) && !statesFactor(t, text) {
			captions, where = append(captions, text), cmp.Or(where, t.Where(row, -1))
		}
	}
	for row := t.First; row < t.HeaderRow; row++ {
		if !spansColumns(t, row) {
			check(rowText(t, row), row)
		}
	}
	for _, row := range t.Remarks[:min(len(t.Remarks), maxScanned)] {
		if text, filled := t.FirstText(row); !vocab.IsTotal(text) && vocab.StatisticIn(text) == "" || filled == 1 {
			check(rowText(t, row), row)
		}
	}
	if corner := t.ColumnOf(heading.From); corner >= 0 && t.Has(schema.Figure) {
		check(t.Columns[corner].Label, t.HeaderRow)
	}
	if name := cmp.Or(t.Name, t.Stem()); figures.UnappliedUnit(strings.ReplaceAll(name, "_", " ")) != "" {
		captions, where = append(captions, name), cmp.Or(where, t.Place())
	}
	if len(captions) > 0 {
		log.At(model.Warning, where, "the text around the table is not applied, and could change %s: %s. Work it into the figures if it should count.", stake(t, figures), quoteTexts(captions))
	}
}

var footnoteMark = regexp.MustCompile(`^(?:\*+|†|[¹²³]|\(\d\))`)

// isReferredTo reports whether a footnote's mark stands in the header of a column that is used, or in a name.
func isReferredTo(t *table.Table, footnote string) bool {
	mark := footnoteMark.FindString(footnote)
	marked := func(text string) bool { return strings.HasSuffix(strings.TrimSpace(text), mark) }
	return mark != "" && slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Field != "" && (strings.Contains(c.Label, mark) || c.Share(marked) > 0)
	})
}

func quoteTexts(texts []string) string {
	const most = 4
	var quoted []string
	for _, text := range texts[:min(most, len(texts))] {
		quoted = append(quoted, strconv.Quote(values.Shorten(text, 140)))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("%d more", len(texts)-most))
	}
	return strings.Join(quoted, ", ")
}

// statesFactor reports whether a caption's factor, such as "in thousands", is one that a column is read with.
func statesFactor(t *table.Table, caption string) bool {
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		dimension := schema.DimensionOf(t.Role.Field(c.Field))
		unit, _ := values.ParseUnit(c.Unit, dimension)
		if unit.Times == 0 {
			return false
		}
		stated, _ := values.SplitHeader(caption, dimension)
		return unit.Times == stated.Times
	})
}

// spansColumns reports whether a row is the upper half of the header.
func spansColumns(t *table.Table, row int) bool {
	return row == t.HeaderRow-1 && slices.ContainsFunc(t.Columns, func(c table.Column) bool {
		return c.Group != "" || c.Label != "" && slices.ContainsFunc(t.Rows[row], func(cell grid.Cell) bool { return values.Clean(cell.Text) == c.Label })
	})
}

func rowText(t *table.Table, row int) string {
	var texts []string
	for _, cell := range t.Rows[row] {
		texts = append(texts, cell.Text)
	}
	return values.Clean(strings.Join(texts, " "))
}
