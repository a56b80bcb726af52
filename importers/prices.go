package importers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// headerQuestion returns the ID of a question about one column, such as "add-setup-fee".
func headerQuestion(verb, header string) string {
	return verb + "-" + strings.Join(values.Words(header), "-")
}

// askFurtherCost offers to add a second column of sums to the first, as an installation fee adds to a price.
func (b *builder) askFurtherCost(t *table, column, taken int) {
	c := t.Columns[column]
	t.contested = append(t.contested, c.Header)
	if b.ask(t, query{
		id: headerQuestion("add", c.Header), where: t.headerPlace(column), assumed: "no", severity: model.Warning,
		text:    fmt.Sprintf("%q is read as %s. Is %q to be paid as well?", t.Columns[taken].Header, c.Rival, c.Header),
		choices: []Choice{{"no", "No, leave it out of the plan"}, {"yes", "Yes, add it"}},
	}) == "yes" {
		t.Add(column, c.Rival)
	}
}

// sharesCost reports whether another column is, or could be, added to this one's sums.
func (t *table) sharesCost(column int) bool {
	own := t.Columns[column]
	field, _ := t.Role.Field(own.Field)
	return field.Kind == model.MoneyKind && slices.ContainsFunc(t.Columns, func(c layout.Column) bool {
		return c.Header != own.Header && (c.Field == own.Field || c.Rival == own.Field)
	})
}

// looseM is the "m" of "cost_m" or "Cost (m)", which has no currency beside it to make it millions.
var looseM = regexp.MustCompile(`(?:\pL_| \(| \[|\pL )m[)\]]?$`)

// settleBasis asks what a column's sums are paid for, where its header leaves that open.
func (b *builder) settleBasis(t *table, column int) {
	c := t.Columns[column]
	unit, _ := values.ParseUnit(c.Unit, values.Money)
	q := query{id: headerQuestion("basis", c.Header), where: t.headerPlace(column)}
	switch {
	case t.mapping != nil && t.mapping.Columns[c.Header].Field != "":
		return
	case unit.Times == 1e6 && looseM.MatchString(c.Label):
		q.text, unit.Times = fmt.Sprintf(`What does the "m" in %q mean?`, c.Header), 0
		q.choices = []Choice{{"metre", "Per metre"}, {"month", "Per month"}, {"million", "Millions"}}
	case unit.Months == 0 && layout.Recurs(c.Header) && !t.statesPeriods(column):
		q.text, q.assumed, q.severity = fmt.Sprintf("How often is %q paid?", c.Header), "month", model.Warning
		q.choices = []Choice{{"month", "Each month"}, {"year", "Each year"}, {"once", "Once"}}
	default:
		return
	}
	t.contested = append(t.contested, c.Header)
	switch b.ask(t, q) {
	case "metre":
		unit.Km = 0.001
	case "million":
		unit.Times = 1e6
	case "month":
		unit.Months = 1
	case "year":
		unit.Months = 12
	case "once":
		t.Add(column, t.Role.MoneyField("", unit))
	}
	t.Columns[column].Unit = unit.Name(values.Money)
}

func (t *table) statesPeriods(column int) bool {
	return t.Has(layout.PriceUnit) || slices.ContainsFunc(t.Body, func(row int) bool {
		figure, _ := values.Cut(t.At(row, column).Text)
		unit, _ := values.ParseUnit(figure.Unit, values.Money)
		return unit.Months > 0
	})
}

// joinCharges makes one item of rows that give its one-off and its monthly price apart.
func (r *rowReader) joinCharges() {
	type key struct {
		catalog, name   string
		capacity, reach model.Optional
	}
	prices := func(item *model.Item) []*model.Optional {
		return []*model.Optional{&item.Price, &item.PricePerKm, &item.MonthlyPrice, &item.MonthlyPricePerKm}
	}
	first := map[key]*model.Item{}
	r.dropRows(r.target, func(at int) bool {
		item := &r.network.Catalog[at]
		id := key{item.Catalog, values.Fold(item.Name), item.Capacity, item.Reach}
		if at < r.start {
			return false
		}
		if first[id] == nil {
			first[id] = item
			return false
		}
		own, earlier := prices(item), prices(first[id])
		for i := range own {
			if own[i].Filled && earlier[i].Filled {
				return false
			}
		}
		for i := range own {
			if own[i].Filled {
				*earlier[i] = *own[i]
			}
		}
		r.once(model.Note, r.t.place(), "rows that give different charges for the same item are read as one item.")
		return true
	})
}
