package rows

import (
	"fmt"
	"math"
	"slices"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
	"trunkline/model/heading"
)

// reversedPairs matches each new row with an earlier new one that runs the other way. It maps the later to the earlier.
func reversedPairs(a *appender, ends func(at int) (from, to string)) map[int]int {
	// The rows of a pair that still wait for their reverse form a queue, linked through next.
	type queue struct{ first, last int }
	waiting, next, pairs := make(map[[2]string]queue, a.count()), map[int]int{}, map[int]int{}
	for at := a.batch.Start; at < a.batch.Start+a.count(); at++ {
		from, to := ends(at)
		forward, backward := [2]string{from, to}, [2]string{to, from}
		if q, found := waiting[backward]; found {
			pairs[at] = q.first
			if q.first == q.last {
				delete(waiting, backward)
			} else {
				waiting[backward] = queue{next[q.first], q.last}
			}
		} else if q, found := waiting[forward]; found {
			next[q.last], waiting[forward] = at, queue{q.first, at}
		} else {
			waiting[forward] = queue{at, at}
		}
	}
	return pairs
}

func offerToMergeReversed(a *appender) {
	links := a.network.Links
	pairs := reversedPairs(a, func(at int) (string, string) { return links[at].From, links[at].To })
	differing := 0
	for later, earlier := range pairs {
		if links[later].Length != links[earlier].Length || links[later].Pricing != links[earlier].Pricing || links[later].Metric != links[earlier].Metric {
			differing++
		}
	}
	halves := a.t.PerInterface || a.t.Directed
	if len(pairs) == 0 || 20*len(pairs) < 9*a.count() && !halves {
		return
	}
	q := findings.Query{
		ID: reversedQuestion, Assumed: "keep", Severity: model.Warning,
		Text:    fmt.Sprintf("%d of the %d links repeat another in reverse. A link carries both directions, so each pair may be one cable.", len(pairs), a.count()),
		Choices: findings.Choices("keep", "Keep both, as parallel links", "merge", "Merge each pair into one link"),
	}
	switch {
	case halves:
		q.Assumed, q.Severity = "merge", model.Note
	case a.t.Origin == grid.Exact:
		q.Severity = model.Note
	}
	if a.log.Ask(q) != "merge" {
		return
	}
	if differing > 0 {
		a.log.OfTable(model.Warning, "in %s the two directions differ in length, price or metric. The first row of each is kept.", values.Counted(differing, "pair"))
	}
	a.drop(func(at int) bool { _, later := pairs[at]; return later })
}

// offerToDropCopies finds links that repeat an earlier one in ends, length and price. Those with names or details of their own are
// meant as parallel links, unless they follow the same line on the map.
func offerToDropCopies(a *appender) {
	t, links := a.t, a.network.Links
	drawn := t.Has(schema.Geometry)
	if t.Verbatim || t.PerInterface || a.log.Asked(reversedQuestion) || !drawn && (t.Has(heading.Name) || !t.Has(heading.Length) || t.Origin >= grid.Attributes) {
		return
	}
	type likeness struct {
		ends    [2]string
		km      float64
		pricing model.Pricing
	}
	first, copies := make(map[likeness]int, a.count()), map[int]bool{}
	example := [2]int{}
	for at := a.batch.Start; at < len(links); at++ {
		_, _, ends := draft.Identity(a.network, model.LinksTable, at)
		key := likeness{ends, math.Round(links[at].Length.Value * 1000), links[at].Pricing}
		earlier, seen := first[key]
		switch {
		case !seen:
			first[key] = at
		case key.km > 0 && slices.Equal(links[at].RiskGroups, links[earlier].RiskGroups) && (drawn || !differInDetail(links[at].Extra, links[earlier].Extra)):
			if len(copies) == 0 {
				example = [2]int{earlier, at}
			}
			copies[at] = true
		}
	}
	if len(copies) > 0 && a.log.Ask(findings.Query{
		ID: "copies", Where: t.Where(a.rowOf(example[1]), -1), Assumed: "keep", Severity: model.Warning,
		Text: fmt.Sprintf("Some links (%d) duplicate another in ends, length and price, as one from %s to %s does. Are they cables of their own, or the same one listed or drawn twice?",
			len(copies), links[example[0]].From, links[example[0]].To),
		Choices: findings.Choices("keep", "Keep them, as parallel links", "drop", "Keep only the first of each"),
	}) == "drop" {
		a.drop(func(at int) bool { return copies[at] })
	}
}

const reversedQuestion = "reversed-links"

// differInDetail reports whether two links differ in an own column that could tell cables apart, as a port can and a region cannot.
func differInDetail(a, b model.Extra) bool {
	for header, text := range a {
		if b[header] != text && vocab.SubjectOf(header, false) != vocab.Grouping {
			return true
		}
	}
	return false
}
