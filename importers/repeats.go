package importers

import (
	"fmt"
	"slices"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

const (
	allCases = "all"
	maxCases = 1000
)

// pickCase asks which rows count in a list that gives the same pairs again for each year or scenario.
func (r *rowReader) pickCase(from, to int) {
	t := r.t
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Field != "" || !c.Filled || !c.NamesCases() {
			continue
		}
		cases := t.casesIn(i, from, to)
		if cases == nil {
			continue
		}
		q := query{id: "rows", where: t.headerPlace(i), text: fmt.Sprintf("The same pairs of sites come again for each %q. Which rows count?", t.Columns[i].Header)}
		for _, name := range cases {
			q.choices = append(q.choices, Choice{name, name})
		}
		if q.choices = append(q.choices, Choice{allCases, "All of them, added up"}); t.FollowsTemplate() {
			q.assumed, q.severity = allCases, model.Warning
		}
		if answer := r.ask(t, q); answer != "" && answer != allCases {
			t.Body = slices.DeleteFunc(t.Body, func(row int) bool {
				name := values.Clean(t.At(row, i).Text)
				return name != answer && name != ""
			})
		}
		return
	}
}

// casesIn returns a column's values if most pairs of sites come under several of them, and otherwise nil.
func (t *table) casesIn(column, from, to int) []string {
	var cases []string
	firstCase, repeats := map[[2]grid.Cell]string{}, 0
	for _, row := range t.Body {
		name, pair := values.Clean(t.At(row, column).Text), [2]grid.Cell{t.At(row, from), t.At(row, to)}
		if name == "" {
			continue
		}
		if len(cases) < maxCases && !slices.Contains(cases, name) {
			cases = append(cases, name)
		}
		if first, seen := firstCase[pair]; !seen {
			firstCase[pair] = name
		} else if first != name {
			repeats++
		}
	}
	if 10*repeats < 4*len(t.Body) || 10*len(t.Body) < 6*len(firstCase)*len(cases) {
		return nil
	}
	return cases
}

// reportTwins points out unnamed demands that equal an earlier row in every cell, as a block pasted twice does.
func (r *rowReader) reportTwins(from, to int) {
	t := r.t
	if t.Origin == grid.Exact || t.Has(layout.Name) && t.Columns[t.ColumnOf(layout.Name)].Filled {
		return
	}
	latest := make(map[[2]string]int, len(t.Body))
	twins, first := 0, [2]int{}
	for _, row := range t.Body {
		pair := [2]string{t.At(row, from).Text, t.At(row, to).Text}
		if earlier, seen := latest[pair]; seen && pair[0] != "" && slices.Equal(t.Rows[row], t.Rows[earlier]) {
			if twins++; twins == 1 {
				first = [2]int{earlier, row}
			}
		}
		latest[pair] = row
	}
	if twins > 0 {
		r.say(model.Note, t.Where(first[1], -1), "it equals row %d, and both count. The table has %s like this: delete any that are not meant.", first[0]+1, counted(twins, "repeat"))
	}
}
