package importers

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// settleColumns asks about the guesses for columns that would change the total.
func (b *builder) settleColumns(t *table) {
	b.settleAxes(t)
	b.settleRivals(t)
	for i, c := range t.Columns {
		field, _ := t.Role.Field(c.Field)
		switch {
		case c.Doubtful && !slices.Contains(t.contested, c.Header):
			b.confirmColumn(t, i)
		case field.Kind == model.ChoiceKind && c.Filled && !t.Verbatim && !t.FollowsTemplate() && !t.holdsChoices(i, field):
			b.say(model.Warning, t.headerPlace(i), "%q is not used, because none of its cells says %s.", c.Header, strings.Join(field.Choices, " or "))
			t.Set(i, "")
			t.contested = append(t.contested, c.Header)
		}
		if field.Kind == model.MoneyKind && t.Columns[i].Field != "" && c.Filled && !t.Verbatim {
			b.settleBasis(t, i)
		}
	}
	b.reportOverlooked(t)
}

// reportOverlooked warns of columns that are not read, but look like a rule or a price.
func (b *builder) reportOverlooked(t *table) {
	for i, c := range t.Columns {
		if t.Origin == grid.Exact || slices.Contains(t.contested, c.Header) {
			continue
		}
		if t.mapping != nil {
			if _, chosen := t.mapping.Columns[c.Header]; chosen {
				continue
			}
		}
		if advice := t.Overlooked(i); advice != "" {
			t.contested = append(t.contested, c.Header)
			b.say(model.Warning, t.headerPlace(i), "%q is not used. %s.", c.Header, advice)
		}
	}
}

func (t *table) holdsChoices(column int, field model.Column) bool {
	return slices.ContainsFunc(t.Body, func(row int) bool {
		word, _ := choiceUnder(t.Columns[column].Label, field, t.At(row, column).Text)
		return slices.Contains(field.Choices, word)
	})
}

func columnQuestion(field string) string { return strings.Join(values.Words(field), "-") + "-column" }

// confirmColumn takes "Trench cost" as a cost in someone's own layout, but not "Old cost" beside the template's columns.
func (b *builder) confirmColumn(t *table, column int) {
	c := t.Columns[column]
	t.contested = append(t.contested, c.Header)
	q := query{
		id: columnQuestion(c.Field), where: t.headerPlace(column), assumed: "use", severity: model.Warning,
		text:    fmt.Sprintf("Is %q the %s?", c.Header, strings.ToLower(c.Field)),
		choices: []Choice{{"use", "Yes, use it"}, {"unused", "No, leave it out of the plan"}},
	}
	if t.HoldsResults() || t.FollowsTemplate() && (t.Role != layout.Catalog || t.Has(layout.Price) && c.Field != layout.Price) {
		q.assumed = "unused"
	}
	if b.ask(t, q) == "unused" {
		t.Set(column, "")
	}
}

// settleRivals deals with columns that could have been a field, where that changes the total.
func (b *builder) settleRivals(t *table) {
	for i := range t.Columns {
		c := t.Columns[i]
		field, _ := t.Role.Field(c.Rival)
		taken := t.ColumnOf(c.Rival)
		switch {
		case c.Field != "" || !field.Kind.Numeric() || slices.Contains(t.contested, c.Header):
		case taken < 0 && c.Rival == layout.Existing:
			b.askLinkCapacity(t, i)
		case taken < 0 || !t.differ(i, taken):
		case c.Tied && (c.Rival == layout.Demand || t.Role == layout.Catalog):
			b.askWhichColumn(t, c.Rival)
		case field.Kind == model.MoneyKind && !layout.Restates(c.Header):
			b.askFurtherCost(t, i, taken)
		default:
			b.say(model.Warning, t.headerPlace(i), "%q is not used, because %q is read as %s. If that is wrong, correct the mapping or the headers.",
				c.Header, t.Columns[taken].Header, c.Rival)
		}
	}
}

func (t *table) differ(a, b int) bool {
	return slices.ContainsFunc(t.Body, func(row int) bool { return !t.At(row, a).Blank() && t.At(row, a) != t.At(row, b) })
}

// The ways to combine columns of traffic, such as voice and data, or up and down.
const (
	sumOfColumns  = "sum"
	largestColumn = "largest"
)

// combine joins a cell of traffic with those before it in its row.
func (t *table) combine(earlier, next model.Optional) model.Optional {
	switch {
	case !next.Filled:
		return earlier
	case t.combining == sumOfColumns:
		return model.Some(earlier.Value + next.Value)
	default:
		return model.Some(max(earlier.Value, next.Value))
	}
}

func (b *builder) askWhichColumn(t *table, field string) {
	q := query{id: columnQuestion(field), text: fmt.Sprintf("Several columns could be the %s. Which one counts?", strings.ToLower(field))}
	for _, c := range t.Columns {
		if c.Field == field || c.Rival == field {
			q.choices, t.contested = append(q.choices, Choice{c.Header, c.Header}), append(t.contested, c.Header)
		}
	}
	if field == layout.Demand {
		q.choices = append(q.choices, Choice{sumOfColumns, "All of them, added up"}, Choice{largestColumn, "The largest in each row"})
	}
	answer := b.ask(t, q)
	switch chosen := slices.IndexFunc(t.Columns, func(c layout.Column) bool { return c.Header == answer }); {
	case answer == "":
	case chosen >= 0:
		t.Set(chosen, field)
	default:
		t.combining = answer
		for i, c := range t.Columns {
			if c.Rival == field {
				t.Add(i, field)
			}
		}
	}
}

func (b *builder) askLinkCapacity(t *table, column int) {
	t.contested = append(t.contested, t.Columns[column].Header)
	switch b.ask(t, query{
		id: "link-capacity", where: t.headerPlace(column), assumed: "unused", severity: model.Warning,
		text: fmt.Sprintf("What is the links' %q? Installed capacity may be in use already.", t.Columns[column].Header),
		choices: []Choice{
			{"unused", "Leave it out of the plan"}, {"spare", "Spare capacity, free to use"}, {"limit", "The most that the link can carry"},
		},
	}) {
	case "spare":
		t.Set(column, layout.Existing)
	case "limit":
		t.Set(column, "Max load")
	}
}
