package settle

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/samples"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// rivalry settles the columns that could have been a field, where that changes the total.
type rivalry struct {
	t        *table.Table
	log      findings.Scope
	settings model.Settings
}

func settleRivals(t *table.Table, settings model.Settings, log findings.Scope) {
	r := rivalry{t, log, settings}
	if t.Role == schema.Demands && yearsOfColumns(t) != nil {
		r.askWhichColumn(heading.Demand)
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		field, taken := t.Role.Field(c.Rival), t.ColumnOf(c.Rival)
		switch {
		case c.Field != "" || !field.Kind.Numeric() || c.Questioned || c.Consulted:
		case taken < 0 && c.Rival == heading.ExistingCapacity:
			r.askLinkCapacity(i)
		case taken < 0:
		case field.Kind == model.MoneyKind && r.settleSums(i, taken):
		case !differ(t, i, taken):
			c.Consulted = true
		case c.Tied && (c.Rival == heading.Demand || t.Role == schema.Catalog):
			r.askWhichColumn(c.Rival)
		default:
			c.Questioned = true
			log.OfColumn(model.Warning, i, "%q is not used, because %q is read as %s. If that is wrong, correct the mapping or the headers.", c.Header, t.Columns[taken].Header, c.Rival)
		}
	}
}

func differ(t *table.Table, a, b int) bool {
	return slices.ContainsFunc(t.Body, func(row int) bool { return !t.At(row, a).Blank() && t.At(row, a) != t.At(row, b) })
}

// settleSums deals with a second column of sums where their relation can be told, and reports whether it did.
func (r rivalry) settleSums(column, taken int) bool {
	t := r.t
	c, first := &t.Columns[column], &t.Columns[taken]
	own, _ := values.ParseUnit(t.UnitOf(column, values.Money), values.Money)
	other, _ := values.ParseUnit(first.Unit, values.Money)
	side, otherSide := vocab.SideOfCharge(c.Header), vocab.SideOfCharge(first.Header)
	term, rest := termOf(c.Header)
	otherTerm, otherRest := termOf(first.Header)
	isFee := values.SaysOnce(c.Label) && len(values.Words(c.Label)) > 1 && term == 0 && r.log.Given(columnQuestion(c.Rival)) == ""
	switch {
	case r.log.Given(findings.IDFor("add", c.Header)) != "":
		r.askFurtherCost(column, taken)
	case side != "" && otherSide != "" && side != otherSide, own.Months != other.Months && !bothFilled(t, column, taken):
		t.Add(column, c.Rival)
	case own.Months > 0 && other.Months > 0 && own.Months != other.Months && inProportion(t, column, taken, own.Months/other.Months):
		c.Consulted = true
		r.log.OfColumn(model.Note, column, "%q only restates %q, and is not added.", c.Header, first.Header)
	case vocab.Restates(c.Header) && (vocab.SaysNet(first.Header) || t.Has(schema.Quantity) && vocab.Total.Score(values.Words(c.Header)) > 0):
		c.Consulted = true
	case term > 0 && otherTerm > 0, term != otherTerm && values.Phrase(rest) == values.Phrase(otherRest):
		r.askWhichColumn(c.Rival)
	case vocab.Restates(c.Header), c.Tied && t.Role == schema.Catalog && !isFee && own.Months == other.Months:
		return false
	default:
		r.askFurtherCost(column, taken)
	}
	return true
}

// termOf returns the contract term in a header of sums, or 0, and the header's other words.
func termOf(header string) (months float64, rest string) {
	if values.IsTerm(header) {
		return values.CutAnyTerm(header)
	}
	return values.CutTerm(header)
}

func bothFilled(t *table.Table, a, b int) bool {
	return slices.ContainsFunc(t.Body, func(row int) bool {
		first, _ := cells.Roughly(t.At(row, a).Text)
		second, _ := cells.Roughly(t.At(row, b).Text)
		return first != 0 && second != 0
	})
}

// inProportion reports whether in every row one column is the other times a factor.
func inProportion(t *table.Table, a, b int, factor float64) bool {
	return !slices.ContainsFunc(t.Body, func(row int) bool {
		first, _ := cells.Roughly(t.At(row, a).Text)
		second, _ := cells.Roughly(t.At(row, b).Text)
		return math.Abs(first-factor*second) > 0.005*first
	})
}

// askFurtherCost offers to add a second column of sums to the first, as an installation fee adds to a price.
func (r rivalry) askFurtherCost(column, taken int) {
	c := &r.t.Columns[column]
	c.Questioned = true
	if r.log.Ask(findings.Query{
		ID: findings.IDFor("add", c.Header), Where: r.t.HeaderPlace(column), Assumed: "no", Severity: model.Warning,
		Text:    fmt.Sprintf("%q is read as %s. Is %q to be paid as well?", r.t.Columns[taken].Header, c.Rival, c.Header),
		Choices: findings.Choices("no", "No, leave it out of the plan", "yes", "Yes, add it"),
	}) == "yes" {
		r.t.Add(column, c.Rival)
	}
}

func (r rivalry) askWhichColumn(field string) {
	t := r.t
	var headers []string
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Field == field || c.Rival == field && !c.Consulted {
			headers, c.Questioned = append(headers, c.Header), true
		}
	}
	q := findings.Query{ID: columnQuestion(field), Choices: findings.Named(headers...), Severity: model.Warning,
		Text: fmt.Sprintf("Several columns could be the %s: %s. Which one counts?", strings.ToLower(field), values.QuoteSome(headers, 4))}
	switch {
	case field != heading.Demand:
		q.Assumed, q.Severity = likeliestPrice(headers, r.settings)
	case r.log.Given(q.ID) == "" && !slices.ContainsFunc(headers, func(header string) bool { return !values.IsMoment(header) }):
		q = samples.Query("Its columns are samples of each pair's traffic over time.")
	default:
		q.Choices = append(q.Choices, findings.Choices(samples.Sum, "All of them, added up", samples.Largest, "The largest in each row")...)
		q.Assumed = likeliestTraffic(headers)
		if series := yearsOfColumns(t); series != nil {
			offerForecast(&q, series, r.settings, true)
		}
	}
	answer := r.log.Ask(q)
	if chosen := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Header == answer }); chosen >= 0 && answer != "" {
		t.Set(chosen, field)
		return
	}
	t.Combining = answer
	for i, c := range t.Columns {
		if c.Rival == field && answer != "" {
			t.Add(i, field)
		}
	}
}

// likeliestTraffic returns the answer for columns of statistics or of the two directions, and otherwise "".
func likeliestTraffic(headers []string) string {
	if len(headers) == 2 && vocab.AreOpposite(headers[0], headers[1]) {
		return samples.Largest
	}
	byStatistic := map[string]string{}
	for _, header := range headers {
		byStatistic[vocab.StatisticIn(header)] = header
	}
	if len(byStatistic) < len(headers) || byStatistic[""] != "" {
		return ""
	}
	return cmp.Or(byStatistic[vocab.Peak], byStatistic[vocab.Percentile95])
}

// likeliestPrice returns the column for the network's term, or for one piece, and otherwise "".
func likeliestPrice(headers []string, settings model.Settings) (string, model.Severity) {
	terms := make([]float64, len(headers))
	for i, header := range headers {
		terms[i], _ = termOf(header)
		if counts, _, found := values.CutBand(header, false); found && counts.Low <= 1 {
			return header, model.Warning
		}
	}
	best, severity := BestTerm(terms, settings)
	if at := slices.Index(terms, best); !slices.Contains(terms, 0) && !slices.Contains(terms[at+1:], best) {
		return headers[at], severity
	}
	return "", model.Warning
}

func (r rivalry) askLinkCapacity(column int) {
	c := &r.t.Columns[column]
	c.Questioned = true
	q := findings.Query{
		ID: "link-capacity", Where: r.t.HeaderPlace(column), Assumed: "unused", Severity: model.Warning,
		Text:    fmt.Sprintf("What is the links' %q? Installed capacity may be in use already.", c.Header),
		Choices: findings.Choices("unused", "Leave it out of the plan", "spare", "Spare capacity, free to use", "limit", "The most that the link can carry"),
	}
	// A running network is planned with all its traffic, so nothing else uses what is installed.
	if r.settings.IGP() && r.t.Has(heading.Metric) {
		q.Assumed = "spare"
		q.Choices[1].Label = "Existing capacity, as the demands are all the traffic on it"
	}
	switch r.log.Ask(q) {
	case "spare":
		r.t.Set(column, heading.ExistingCapacity)
	case "limit":
		r.t.Set(column, heading.MaxLoad)
	}
}
