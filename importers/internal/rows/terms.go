package rows

import (
	"fmt"
	"slices"
	"strconv"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/settle"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// termsOf returns the contract term in months of each new row, from its column or else from an item's name. 0 is none.
func termsOf(a *appender) (terms []float64, where, what string) {
	t, column := a.t, a.t.ColumnOf(schema.ContractTerm)
	terms = make([]float64, a.count())
	if column < 0 {
		for i := 0; i < len(terms) && a.batch.Target == model.CatalogTable; i++ {
			if item := &a.network.Catalog[a.batch.Start+i]; item.MonthlyPrice.Filled || item.MonthlyPricePerKm.Filled {
				terms[i], _ = values.CutTerm(item.Name)
			}
		}
		return terms, t.Place(), "the items' names"
	}
	header := t.Columns[column].Header
	unit, _ := values.SplitHeader(header, values.Plain)
	for i := range terms {
		row := a.rowOf(a.batch.Start + i)
		text := t.Text(row, column)
		months, ok := values.ParseTerm(text, unit.Months)
		switch {
		case ok && unit.Months == 0 && months > 1 && months <= 5 && values.LooksNumeric(text):
			terms[i] = 12 * months
			a.log.OfColumn(model.Warning, column, "%q states no unit, and its figures up to 5 are read as years. Put the unit in the header if they are months.", header)
		case ok:
			terms[i] = months
		case text != "" && !values.IsPlaceholder(text):
			a.log.OfColumn(model.Warning, column, "%q under %q is no number of months or years, so its prices count for any term.", values.Shorten(text, 40), header)
		}
	}
	return terms, t.HeaderPlace(column), strconv.Quote(header)
}

// chooseTerm keeps, of the rows that make the same offer for different contract terms, those for the network's.
func chooseTerm(a *appender, offerOf func(at int) string) {
	terms, where, what := termsOf(a)
	byOffer := map[string][]float64{}
	var offered []float64
	for i, term := range terms {
		if offer := offerOf(a.batch.Start + i); term > 0 && !slices.Contains(byOffer[offer], term) {
			byOffer[offer], offered = append(byOffer[offer], term), append(offered, term)
		}
	}
	slices.Sort(offered)
	settings := a.network.Settings
	wanted := settings
	if len(offered) > len(byOffer) {
		wanted.Term = model.Some(askTerm(a, slices.Compact(offered), where, what))
	}
	mismatch := 0.0
	a.drop(func(at int) bool {
		term := terms[at-a.batch.Start]
		if term == 0 {
			return false
		}
		best, _ := settle.BestTerm(byOffer[offerOf(at)], wanted)
		if term == best && term != settings.WithDefaults().Term.Value && (term != wanted.Term.Value || a.log.Given(termQuestion) != "") {
			mismatch = max(mismatch, term)
		}
		return term != best
	})
	if mismatch > 0 {
		a.log.At(model.Warning, where, "%s", settle.TermMismatch("by "+what+", some prices are", mismatch, settings))
	}
}

const termQuestion = "term"

func askTerm(a *appender, offered []float64, where, what string) float64 {
	best, severity := settle.BestTerm(offered, a.network.Settings)
	q := findings.Query{
		ID: termQuestion, Where: where, Assumed: values.Format(best), Severity: severity,
		Text: fmt.Sprintf("By %s there are prices for several contract terms, and the plan's Term is %s months. Which prices count?", what, a.network.Settings.WithDefaults().Term),
	}
	for _, term := range offered {
		q.Choices = append(q.Choices, findings.Choices(values.Format(term), "Those for "+values.Format(term)+" months")...)
	}
	chosen, _ := strconv.ParseFloat(a.log.Ask(q), 64) // the choices are numbers
	return chosen
}
