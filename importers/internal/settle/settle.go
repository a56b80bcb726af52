// Package settle puts the questions that decide which of a table's columns and rows
// count, and in which unit, before any row is read.
package settle

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// settler settles one table.
type settler struct {
	t       *table.Table
	log     findings.Scope
	network *model.Network
	context *cells.Context
}

// Table asks about every guess that would change the total. network holds what has been read so far.
func Table(t *table.Table, network *model.Network, context *cells.Context, log findings.Scope) {
	s := &settler{t, log, network, context}
	if t.Role.Lists() {
		settleAxes(t, &network.Settings, log)
		settleMetric(t, log)
		settleTermColumns(t, network.Settings, log)
		settleRivals(t, network.Settings, log)
		s.settleColumns()
		settleRows(t, network.Settings, log)
	}
	if t.Role.Table() == model.DemandsTable {
		s.settleTrafficUnit()
	}
}

func (s *settler) settleColumns() {
	t := s.t
	for i := range t.Columns {
		c := &t.Columns[i]
		field := t.Role.Field(c.Field)
		switch {
		case c.Guessed && !c.Questioned:
			s.confirmGuess(i)
		case field.Kind == model.ChoiceKind && c.Filled && !t.Verbatim && !t.FollowsTemplate() && !holdsChoices(t, i, field):
			s.log.OfColumn(model.Warning, i, "%q is not used, because none of its cells says %s.", c.Header, strings.Join(field.Choices, " or "))
			t.Set(i, "")
			c.Questioned = true
		}
		if field.Kind == model.MoneyKind && c.Field != "" && c.Filled && !t.Verbatim && !c.TermSettled {
			settleBasis(t, i, s.log)
			checkHeaderTerm(t, i, s.network.Settings, s.log)
		}
	}
}

func holdsChoices(t *table.Table, column int, field model.Column) bool {
	return slices.ContainsFunc(t.Body, func(row int) bool {
		text := t.At(row, column).Text
		if cells.HoldsScheme(field.Name) {
			return values.IsScheme(text)
		}
		return slices.Contains(field.Choices, cells.ChoiceUnder(t.Columns[column].Label, field, text))
	})
}

func columnQuestion(field string) string { return strings.Join(values.Words(field), "-") + "-column" }

// confirmGuess takes "Wayleave cost" as a cost in someone's own layout, but not "Old cost" beside the template's columns.
func (s *settler) confirmGuess(column int) {
	t := s.t
	c := &t.Columns[column]
	q := findings.Query{
		ID: columnQuestion(c.Field), Where: t.HeaderPlace(column), Assumed: "use", Severity: model.Warning,
		Text:    fmt.Sprintf("Is %q the %s?", c.Header, strings.ToLower(c.Field)),
		Choices: findings.Choices("use", "Yes, use it", "unused", "No, leave it out of the plan"),
	}
	switch {
	case classify.HoldsResults(t), t.FollowsTemplate() && (t.Role != schema.Catalog || t.Has(heading.Price) && c.Field != heading.Price):
		q.Assumed = "unused"
	case t.Has(schema.Quantity) && vocab.Total.Score(values.Words(c.Label)) > 0: // a line total, which is divided
		q.Severity = model.Note
	case len(vocab.UnreadWords(c.Group+" "+c.Label, t.Role.Field(c.Field))) == 0 && c.Field != schema.Circuits:
		q.Severity = model.Note // each of its words is understood
	}
	c.Questioned = q.Severity == model.Warning
	if s.log.Ask(q) == "unused" {
		t.Set(column, "")
		c.Questioned = true
	}
}
