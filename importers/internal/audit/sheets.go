package audit

import (
	"slices"
	"strings"

	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// checkIgnored reports a table that is not read. Only one with no figures and no conditions is harmless.
func checkIgnored(t *table.Table, tables []*table.Table, log findings.Scope) {
	others := slices.DeleteFunc(slices.Clone(tables), func(other *table.Table) bool {
		return other.File != t.File || other.Role == schema.Ignored && !other.Chosen
	})
	if t.Chosen || t.Why == "" || len(others) == 0 { // a whole file that gives nothing is reported as such
		return
	}
	if t.Why == classify.HoldsNotes || len(t.Body) == 0 {
		checkNotes(t, others, log)
		return
	}
	var figures []string
	physical, priced := 0, false
	for i := range t.Columns {
		c := &t.Columns[i]
		if holdsFigures(c) {
			figures, priced = append(figures, c.Header), priced || contentOf(c) == sums || vocab.Money.Score(values.Words(c.Header)) > 0
		} else if vocab.SubjectOf(c.Header, false) == vocab.Physical {
			physical++
		}
	}
	if physical > 2*len(figures) && !priced {
		figures = nil // it is a sheet of engineering data
	}
	switch {
	case t.Why == classify.IsHidden:
		log.OfTable(model.Warning, "not read, because it is hidden and a visible sheet holds the same kind of table. If its rows should count, unhide it.")
	case len(figures) > 0:
		log.OfTable(model.Warning, "not read, because %s. Its figures under %s could change prices, traffic or lengths. If they should count, give it a role in the mapping, or work them into the other tables.",
			t.Why, values.QuoteSome(figures, 5))
	case !checkNotes(t, others, log):
		log.OfTable(model.Note, "not read, because %s.", t.Why)
	}
}

func holdsFigures(c *table.Column) bool {
	subject, content := vocab.SubjectOf(c.Header, false), contentOf(c)
	figures := content == numbers || content == ranges || content == positions || c.Share(values.LooksNumeric) > 0.3
	return content == sums || figures && subject != vocab.Reference && subject != vocab.Physical
}

// checkNotes warns of notes that put a condition on the figures of the other tables in their file, and reports whether it did.
func checkNotes(t *table.Table, others []*table.Table, log findings.Scope) bool {
	var all vocab.Figures
	for _, other := range others {
		own := figuresOf(other, model.Settings{})
		all = vocab.Figures{Money: all.Money || own.Money, Traffic: all.Traffic || own.Traffic, Lengths: all.Lengths || own.Lengths, Units: append(all.Units, own.Units...)}
	}
	var notes []string
	for row := range min(t.End, t.First+maxScanned) {
		text := rowText(t, row)
		if row < 3 && strings.Contains(text, "Trunkline") {
			return false // the template's own notes
		}
		// A row of a table is judged by its words, and a line of prose by its figures too.
		_, filled := t.FirstText(row)
		if row >= t.First && (all.ConditionIn(text) != "" || filled == 1 && strings.Count(text, " ") > 2 && all.Doubts(text)) {
			notes = append(notes, text)
		}
	}
	if len(notes) > 0 {
		log.OfTable(model.Warning, "these notes are not applied, and could change prices, traffic or lengths: %s. Work them into the figures if they should count.", quoteTexts(notes))
	}
	return len(notes) > 0
}
