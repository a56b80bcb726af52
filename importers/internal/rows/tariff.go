package rows

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"trunkline/importers/internal/cells"
	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// applyTariff settles the conditions on which a price list's prices hold: distance, term and quantity.
func applyTariff(a *appender, template bool) {
	if a.t.Origin == grid.Exact {
		return
	}
	readBands(a, template)
	if a.t.Verbatim {
		return
	}
	offerOf := func(at int) string { return draft.OfferOf(&a.network.Catalog[at]) }
	applyDiscount(a)
	breaks := divideLineTotals(a, offerOf)
	chooseTerm(a, offerOf)
	chooseQuantity(a, breaks, offerOf)
	joinCharges(a, func(at int) string { return offerOf(at) + "\x00" + values.Fold(a.network.Catalog[at].Name) })
	checkBands(a)
	nameByBands(a)
}

// readBands gives items the upper end of their band as Reach, from a column of bands or else from their descriptions.
func readBands(a *appender, template bool) {
	origins, items := a.in.Draft.Origins[model.CatalogTable], a.network.Catalog
	reach, start := a.column(heading.Reach), a.column(schema.BandStart)
	described := map[int]*values.Band{}
	var names []string
	for at := a.batch.Start; at < len(items); at++ {
		row := origins[at].Row
		band, found := values.Band{}, false
		if reach != nil {
			band, found = reach.Band(row)
		}
		if start != nil && !found {
			low, err := start.Number(row)
			if err != nil {
				a.reject(start, row, at, err)
			}
			band, found = values.Band{Low: low.Value, High: items[at].Reach.Or(math.Inf(1))}, low.Filled
		}
		switch {
		case found:
			origins[at].Band = &band
		case origins[at].Band != nil:
			a.set(at, heading.Reach, cells.UpperEnd(*origins[at].Band).String())
		case !items[at].Reach.Filled:
			if band, found = describedBand(a, at); found {
				described[at], names = &band, append(names, items[at].Name)
			}
		}
	}
	if len(described) == 0 {
		return
	}
	q := findings.Query{
		ID: "reach", Text: fmt.Sprintf("Items name a distance, as %s. Is that their reach?", values.QuoteSome(names, 3)), Assumed: "use", Severity: model.Note,
		Choices: findings.Choices("use", "Yes, they are not offered on longer links", "ignore", "No, they are offered on every link"),
	}
	if template && (a.t.FollowsTemplate() || reach != nil) {
		q.Assumed, q.Severity = "ignore", model.Warning // the template says that a blank Reach is no limit
	} else if slices.ContainsFunc(names, vocab.NamesCable) {
		q.Severity = model.Warning // a drum's length may be what its price is for
	}
	if a.log.Ask(q) == "use" {
		for at, band := range described {
			origins[at].Band = band
			a.set(at, heading.Reach, cells.UpperEnd(*band).String())
		}
	}
}

func describedBand(a *appender, at int) (values.Band, bool) {
	if band, found := values.DistanceIn(a.network.Catalog[at].Name); found {
		return band, true
	}
	return values.DistanceIn(descriptionOf(a.t, a.rowOf(at), func(header string) bool {
		return vocab.SubjectOf(header, true) == vocab.Prose && !vocab.NamesRemarks(header)
	}))
}

// checkBands warns where an item that is sold only from some length up would be bought on shorter links.
func checkBands(a *appender) {
	origins, items := a.in.Draft.Origins[model.CatalogTable], a.network.Catalog
	price := a.in.Draft.PieceCost
	var undercutting []string
	for at := a.batch.Start; at < len(items) && a.count() <= maxCompared; at++ {
		band, item := origins[at].Band, &items[at]
		if band == nil || band.Low <= 1 {
			continue
		}
		shorter, undercuts := false, false
		for other := a.batch.Start; other < len(items); other++ {
			if rival := &items[other]; rival.Catalog == item.Catalog && rival.Capacity == item.Capacity && rival.Reach.Or(math.Inf(1)) <= band.Low {
				from := 0.0
				if own := origins[other].Band; own != nil {
					from = own.Low
				}
				shorter, undercuts = true, undercuts || price(item, from) < price(rival, from) || price(item, rival.Reach.Value) < price(rival, rival.Reach.Value)
			}
		}
		if undercuts || !shorter {
			undercutting = append(undercutting, item.Name+" ("+bandName(*band)+")")
		}
	}
	if len(undercutting) > 0 {
		a.log.OfTable(model.Warning, "a distance band limits only the longest link, so these may be bought on links below their band, for less than the tariff: %s. Give each band a Catalog, and name it on its links.",
			values.QuoteSome(undercutting, 4))
	}
}

// maxCompared bounds the items that are held against each other.
const maxCompared = 3000

func bandName(band values.Band) string {
	if math.IsInf(band.High, 1) {
		return "over " + values.Rough(band.Low) + " km"
	}
	return values.Rough(band.Low) + "-" + values.Rough(band.High) + " km"
}

// nameByBands tells apart on the bill the items that differ only in their band.
func nameByBands(a *appender) {
	items, uses := a.network.Catalog[a.batch.Start:], map[string]int{}
	for _, item := range items {
		uses[item.Name]++
	}
	for i := range items {
		if band := a.in.Draft.Origins[model.CatalogTable][a.batch.Start+i].Band; band != nil && uses[items[i].Name] > 1 {
			items[i].Name += " (" + bandName(*band) + ")"
		}
	}
}

// applyDiscount offers to take a column of discounts off the prices, unless they are net already.
func applyDiscount(a *appender) {
	t := a.t
	index := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Unread() && c.Share(isShare) > 0.6 && vocab.SaysDiscount(c.Header) })
	if index < 0 {
		return
	}
	column := &t.Columns[index]
	if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Field != "" && vocab.SaysNet(c.Header) }) &&
		slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Field == "" && vocab.Restates(c.Header) }) {
		column.Consulted = true
		return
	}
	column.Questioned = true
	if a.log.Ask(findings.Query{
		ID: "discount", Where: t.HeaderPlace(index), Assumed: "ignore", Severity: model.Warning,
		Text:    fmt.Sprintf("Is %q a percentage that is still to be taken off the prices?", column.Header),
		Choices: findings.Choices("ignore", "No, the prices count as they stand", "apply", "Yes, take it off every price in its row"),
	}) == "ignore" {
		return
	}
	// Shares are told from percentages by the whole column, as 1 may be either.
	shares := column.Share(func(text string) bool {
		figure, _ := values.Cut(text)
		value, _ := figure.Decimal()
		return value < 1 && figure.Unit == ""
	}) == 1
	c := a.in.Cells.Column(t, index, model.Column{Name: "Discount", Kind: model.NumberKind}, map[bool]string{false: "%"}[shares])
	for at := a.batch.Start; at < len(a.network.Catalog); at++ {
		if discount, err := c.Number(a.rowOf(at)); err != nil {
			a.reject(c, a.rowOf(at), at, err)
		} else {
			scaleCells(a, at, 1-math.Abs(discount.Value), chargeFields[model.CatalogTable]...)
		}
	}
}

func isShare(text string) bool { return values.LooksNumeric(strings.TrimRight(text, " %")) }
