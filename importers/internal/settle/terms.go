package settle

import (
	"cmp"
	"fmt"
	"slices"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// termColumn is a column of sums whose header names a contract term.
type termColumn struct {
	index  int
	months float64
	rest   string // the header without the term
}

// settleTermColumns finds a price list's columns for contract terms whose headers do not say what
// kind of sum they hold, such as "36 months" or "Price 1 year" beside "Price 3 years".
func settleTermColumns(t *table.Table, settings model.Settings, log findings.Scope) {
	if t.Role != schema.Catalog || t.Verbatim {
		return
	}
	var plain []termColumn
	var stated termColumn // the last one that says what it holds
	for i := range t.Columns {
		c := &t.Columns[i]
		months, rest := values.CutAnyTerm(c.Label)
		switch isSum := t.Role.Field(cmp.Or(c.Field, c.Rival)).Kind == model.MoneyKind; {
		case months == 0 || !c.Numeric() || c.Mapped || c.Band != nil:
		case !vocab.IsPlainPrice(rest) || values.StatesPeriod(c.Group) || values.SaysOnce(c.Group):
			if isSum {
				stated = termColumn{i, months, c.Group + " " + rest}
			}
		case stated.months > 0 && len(values.Words(rest)) == 0: // "36 months" after "MRC 24 months"
			field := cmp.Or(t.Columns[stated.index].Field, t.Columns[stated.index].Rival)
			t.Set(i, "")
			c.Group, c.Rival, c.Tied = stated.rest, field, true
		default:
			plain = append(plain, termColumn{i, months, rest})
		}
	}
	if len(plain) > 1 || len(plain) == 1 && t.Columns[plain[0].index].Field == "" && t.Columns[plain[0].index].Rival == "" {
		chooseTermColumn(t, plain, settings, log)
	}
}

func chooseTermColumn(t *table.Table, columns []termColumn, settings model.Settings, log findings.Scope) {
	var terms []float64
	var headers []string
	for _, column := range columns {
		c := &t.Columns[column.index]
		t.Set(column.index, "")
		c.Questioned = true
		terms, headers = append(terms, column.months), append(headers, c.Header)
	}
	chosen := columns[0]
	if len(columns) > 1 {
		best, severity := BestTerm(terms, settings)
		q := findings.Query{
			ID: "term-column", Choices: findings.Named(headers...), Severity: severity,
			Text: fmt.Sprintf("There are prices for several contract terms, and the plan's Term is %s months: %s. Which ones count?", settings.WithDefaults().Term, values.QuoteSome(headers, 4)),
		}
		if at := slices.Index(terms, best); !slices.Contains(terms[at+1:], best) {
			q.Assumed = headers[at]
		}
		at := slices.Index(headers, log.Ask(q))
		if at < 0 {
			return
		}
		chosen = columns[at]
	}
	askTermBasis(t, chosen, log)
	if chosen.months != settings.WithDefaults().Term.Value {
		log.OfColumn(model.Warning, chosen.index, "%s", TermMismatch(fmt.Sprintf("%q holds prices", t.Columns[chosen.index].Header), chosen.months, settings))
	}
}

// askTermBasis assumes nothing, since the answers differ by the whole term.
func askTermBasis(t *table.Table, column termColumn, log findings.Scope) {
	c := &t.Columns[column.index]
	label := c.Label
	c.Relabel(column.rest) // or "1 year" would make its sums yearly
	unit, _ := values.ParseUnit(t.UnitOf(column.index, values.Money), values.Money)
	c.Relabel(label)
	if unit.Months == 0 && !cellsStatePeriods(t, column.index) {
		answer := log.Ask(findings.Query{
			ID: "term-basis", Where: t.HeaderPlace(column.index), Unsound: true,
			Text:    fmt.Sprintf("How often are the sums under %q paid?", c.Header),
			Choices: findings.Choices("month", "Each month", "quarter", "Each quarter", "year", "Each year", "once", "Once, for the whole term"),
		})
		unit.Months = map[string]float64{"month": 1, "quarter": 3, "year": 12}[answer]
	}
	t.Add(column.index, t.Role.MoneyField("", unit))
	c.Unit, c.TermSettled = unit.Name(values.Money), true
}
