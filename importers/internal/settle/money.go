package settle

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// looseM is the "m" of "cost_m" or "Cost (m)", which has no currency beside it to make it millions.
var looseM = regexp.MustCompile(`(?:\pL_| \(| \[|\pL )m[)\]]?$`)

// settleBasis asks what a column's sums are paid for, where its header leaves that open.
func settleBasis(t *table.Table, column int, log findings.Scope) {
	c := &t.Columns[column]
	unit, _ := values.ParseUnit(c.Unit, values.Money)
	q := findings.Query{ID: findings.IDFor("basis", c.Header), Where: t.HeaderPlace(column)}
	switch {
	case c.Mapped:
		return
	case unit.Times == 1e6 && looseM.MatchString(c.Label):
		q.Text, unit.Times = fmt.Sprintf(`What does the "m" in %q mean?`, c.Header), 0
		q.Choices = findings.Choices("metre", "Per metre", "month", "Per month", "million", "Millions")
	case vocab.Recurs(c.Header) && !values.StatesPeriod(c.Group+" "+c.Header) && !cellsStatePeriods(t, column):
		q.Text, q.Assumed, q.Severity, unit.Months = fmt.Sprintf("How often is %q paid?", c.Header), "month", model.Warning, 0
		q.Choices = findings.Choices("month", "Each month", "quarter", "Each quarter", "year", "Each year", "once", "Once")
	default:
		return
	}
	c.Questioned = true
	switch log.Ask(q) {
	case "metre":
		unit.Km = 0.001
	case "million":
		unit.Times = 1e6
	case "month":
		unit.Months = 1
	case "quarter":
		unit.Months = 3
	case "year":
		unit.Months = 12
	case "once":
		t.Add(column, t.Role.MoneyField("", unit))
	}
	c.Unit = unit.Name(values.Money)
}

func cellsStatePeriods(t *table.Table, column int) bool {
	if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Field == schema.PriceUnit && c.Share(values.StatesPeriod) > 0 }) {
		return true
	}
	return t.Columns[column].Share(func(text string) bool {
		figure, _ := values.Cut(text)
		unit, _ := values.ParseUnit(figure.Unit, values.Money)
		return unit.Months > 0
	}) > 0
}

// BestTerm picks among the terms on offer the longest that the network's covers, or else the shortest.
// The choice is in doubt unless the user has set that very term.
func BestTerm(terms []float64, settings model.Settings) (float64, model.Severity) {
	best := slices.Min(terms)
	for _, term := range terms {
		if term > best && term <= settings.WithDefaults().Term.Value {
			best = term
		}
	}
	if settings.Term == model.Some(best) {
		return best, model.Note
	}
	return best, model.Warning
}

// TermMismatch words the warning for prices that hold for another term than the network's.
func TermMismatch(what string, term float64, settings model.Settings) string {
	return fmt.Sprintf("%s for a contract term of %s months, and the plan's Term is %s. Set the Term to match, or import the prices for it.",
		what, values.Format(term), settings.WithDefaults().Term)
}

func checkHeaderTerm(t *table.Table, column int, settings model.Settings, log findings.Scope) {
	c := &t.Columns[column]
	if term, _ := values.CutTerm(c.Group + " " + c.Label); term > 0 && term != settings.WithDefaults().Term.Value {
		log.OfColumn(model.Warning, column, "%s", TermMismatch(fmt.Sprintf("%q holds prices", c.Header), term, settings))
	}
}

var plainCosts = values.Set("cost, costs, link cost, interface cost, weight, kosten, gewicht, cout, poids, coste, costo, peso")

// settleMetric tells a routing cost from a price. Among router interfaces it is never money.
func settleMetric(t *table.Table, log findings.Scope) {
	if t.Role != schema.Links || t.Verbatim || t.Has(heading.Metric) || !t.PerInterface && !slices.ContainsFunc(t.Headers(), vocab.SaysInterface) {
		return
	}
	column := slices.IndexFunc(t.Columns, func(c table.Column) bool {
		_, words := vocab.SideOf(values.Words(c.Label))
		return !c.Mapped && plainCosts[strings.Join(words, " ")] && !strings.ContainsFunc(c.Label, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) && c.Share(classify.IsMetric) > 0.6
	})
	if column < 0 {
		return
	}
	q := findings.Query{
		ID: "cost", Where: t.HeaderPlace(column), Assumed: "metric", Severity: model.Note,
		Text:    fmt.Sprintf("Is %q, beside router interfaces, the routing metric or a price?", t.Columns[column].Header),
		Choices: findings.Choices("metric", "The OSPF or IS-IS metric", "price", "The link's fixed cost"),
	}
	if !t.PerInterface {
		q.Severity = model.Warning // a list of circuits may name their interfaces too
	}
	field := map[string]string{"metric": heading.Metric, "price": heading.FixedCost}[log.Ask(q)]
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Added && c.Label == strings.Replace(t.Columns[column].Label, "A-end", "Z-end", 1) {
			c.Field, c.Rival = "", field
		}
	}
	t.Set(column, field)
	t.Columns[column].Questioned = true
}
