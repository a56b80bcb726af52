package rows

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// countIn reads a count of pieces, or the lower end of a range of them. It returns 0 for a cell that is neither.
func countIn(text string) float64 {
	if band, ok := values.ParseBand(text, 1); ok {
		return max(band.Low, 1)
	}
	count, _ := cells.Roughly(text)
	return count
}

var pieceHeaders = values.Set("unit, each, ea, piece, per, einzelpreis, stuckpreis, stuck, unitaire, pu, unitario, unidad, ud")

// divideLineTotals turns a quote's sums for several pieces into the price of one. It returns the column whose
// counts are the least that must be ordered at a price, or -1.
func divideLineTotals(a *appender, offerOf func(at int) string) int {
	t := a.t
	column, least := t.ColumnOf(schema.Quantity), t.ColumnOf(schema.LeastQuantity)
	if column < 0 || t.Columns[column].Share(func(text string) bool { return countIn(text) == 1 }) == 1 {
		return least
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		if t.Role.Field(c.Field).Kind != model.MoneyKind || !c.Filled || !isLineTotal(a, i, column) {
			continue
		}
		c.Questioned = true
		for at := a.batch.Start; at < len(a.network.Catalog); at++ {
			sum, err := a.columns[slices.IndexFunc(a.columns, func(read *cells.Column) bool { return read.Index == i })].Sum(a.rowOf(at))
			if count := countIn(t.Text(a.rowOf(at), column)); err == nil && sum.Field != "" && count > 0 {
				scaleCells(a, at, 1/count, cmp.Or(rateTotals[sum.Field], sum.Field))
			}
		}
	}
	counts := map[string]string{}
	for at := a.batch.Start; at < len(a.network.Catalog) && least < 0; at++ {
		offer, count := offerOf(at)+values.Fold(a.network.Catalog[at].Name), t.Text(a.rowOf(at), column)
		if earlier, seen := counts[offer]; seen && earlier != count {
			return column // the same item at several quantities is a table of breaks
		}
		counts[offer] = count
	}
	return least
}

// isLineTotal reports whether a column's sums are for all the pieces that a row counts.
func isLineTotal(a *appender, index, quantity int) bool {
	t := a.t
	header := t.Columns[index].Header
	words := values.Words(header)
	q := findings.Query{
		ID: findings.IDFor("quantity", header), Where: t.HeaderPlace(quantity), Assumed: "one", Severity: model.Warning,
		Text:    fmt.Sprintf("Is %q for one piece, or for the whole quantity under %q?", header, t.Columns[quantity].Header),
		Choices: findings.Choices("one", "For one piece", "all", "For the whole quantity, so it is divided"),
	}
	switch {
	case vocab.Total.Score(words) > 0:
		q.Assumed, q.Severity = "all", model.Note
	case vocab.HasAny(words, pieceHeaders), slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Consulted && vocab.Total.Score(values.Words(c.Header)) > 0 }):
		return false
	}
	return a.log.Ask(q) == "all"
}

var bracketed = regexp.MustCompile(`[(\[]([^()\[\]]+)[)\]]`)

// leastOf returns the fewest pieces that an item's price is for, by a column or else by a range in its name.
func leastOf(a *appender, at, column int) float64 {
	if column >= 0 {
		return max(1, countIn(a.t.Text(a.rowOf(at), column)))
	}
	for _, aside := range bracketed.FindAllStringSubmatch(a.network.Catalog[at].Name, -1) {
		if counts, rest, found := values.CutBand(aside[1], false); found && (values.Clean(rest) == "" || vocab.NamesPiece(strings.TrimSuffix(values.Clean(rest), "s"))) {
			return max(1, counts.Low)
		}
	}
	return 1
}

// chooseQuantity keeps the prices for one piece, as a plan may buy just one.
func chooseQuantity(a *appender, column int, offerOf func(at int) string) {
	items, lowest := a.network.Catalog, map[string]float64{}
	for at := a.batch.Start; at < len(items); at++ {
		offer, least := offerOf(at), leastOf(a, at, column)
		lowest[offer] = min(cmp.Or(lowest[offer], least), least)
	}
	var bulk, minimums []string
	a.drop(func(at int) bool {
		least := leastOf(a, at, column)
		label := fmt.Sprintf("%s (from %s)", items[at].Name, values.Format(least))
		if least > lowest[offerOf(at)] {
			bulk = append(bulk, label)
			return true
		}
		if least > 1 {
			minimums = append(minimums, label)
		}
		return false
	})
	where, by := a.t.Place(), "the items' names"
	if column >= 0 {
		where, by = a.t.HeaderPlace(column), strconv.Quote(a.t.Columns[column].Header)
	}
	if len(bulk) > 0 {
		a.log.At(model.Warning, where, "by %s there are quantity breaks. The price for the fewest pieces counts, so a large order may cost less. Left out: %s.", by, values.QuoteSome(bulk, 4))
	}
	if len(minimums) > 0 {
		a.log.At(model.Warning, where, "by %s there is a minimum order, which the plan does not know: it may buy fewer of %s. Check the bill against it.", by, values.QuoteSome(minimums, 4))
	}
}
