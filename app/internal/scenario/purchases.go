package scenario

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/tabular"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// line is one thing as each plan has it.
type line[Key comparable, Value figures] struct {
	key    Key
	values []Value
}

type figures interface {
	purchase | model.Usage | []model.Path | int
}

type purchase struct {
	pieces int
	amount float64
}

// sideBySide joins lists of changes against the first plan. A plan that does not list a thing has it as the first does,
// and list says so through each change's key and its two values.
func sideBySide[Key comparable, Value figures](c *Comparison, list func(pair *analysis.Comparison, add func(Key, [2]Value))) (lines []line[Key, Value]) {
	index := map[Key]int{}
	for side, pair := range c.Against {
		list(pair, func(key Key, values [2]Value) {
			at, known := index[key]
			if !known {
				at, index[key] = len(lines), len(lines)
				lines = append(lines, line[Key, Value]{key, slices.Repeat([]Value{values[0]}, len(c.Plans))})
			}
			lines[at].values[side] = values[1]
		})
	}
	return lines
}

// addEach gives each plan a column of a figure. Two plans also get their difference, if asked.
func (c *Comparison) addEach(a *Aspect, title string, kind tabular.Kind, difference bool, figure func(row, side int) model.Optional) {
	for side, named := range c.Plans {
		a.AddNumbers(title+": "+named.Name, kind, func(row int) model.Optional { return figure(row, side) })
	}
	a.group(len(c.Plans))
	if difference && len(c.Plans) == 2 {
		a.AddNumbers(title+" change", kind, func(row int) model.Optional {
			return model.Optional{Value: change(figure(row, 0).Value, figure(row, 1).Value), Filled: figure(row, 0).Filled}
		}).Signed = true
	}
}

func (c *Comparison) addCosts(a *Aspect, cost func(row, side int) float64) {
	c.addEach(a, c.costTitle("Cost"), tabular.Money, c.subtracts(len(c.Plans)-1), func(row, side int) model.Optional { return model.Some(cost(row, side)) })
}

func (c *Comparison) hasYears() bool {
	return slices.ContainsFunc(c.Plans, func(p model.NamedPlan) bool { return p.Plan.Years > 1 })
}

// Bought has a row for each item and year, with those that differ first, and adds up to the totals.
func (c *Comparison) Bought() *Aspect {
	type item struct {
		name string
		year int
	}
	lines := sideBySide(c, func(pair *analysis.Comparison, add func(item, [2]purchase)) {
		for _, i := range pair.Items {
			add(item{itemName(i.Item, i.Catalog), i.Year}, [2]purchase{{i.Pieces[0], i.Amount[0]}, {i.Pieces[1], i.Amount[1]}})
		}
	})
	rank := func(l line[item, purchase]) int {
		if slices.ContainsFunc(l.values, func(p purchase) bool { return p.pieces != l.values[0].pieces }) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(lines, func(a, b line[item, purchase]) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.key.year, b.key.year))
	})
	others, total := line[item, purchase]{key: item{name: "Fixed and per-unit costs"}}, line[item, purchase]{key: item{name: "Total"}}
	for _, pair := range c.Against {
		others.values, total.values = append(others.values, purchase{amount: pair.OtherCosts[1]}), append(total.values, purchase{amount: pair.Cost[1]})
	}
	if slices.ContainsFunc(others.values, func(p purchase) bool { return p.amount != 0 }) {
		lines = append(lines, others)
	}
	lines = append(lines, total)
	a := &Aspect{Table: tabular.Table{Name: "Bought", Subtitle: tabular.WithUnit("What each plan buys, and its cost", c.currency()) + ".", Rows: len(lines), Totals: 1}}
	a.AddWords("Item", func(row int) string { return lines[row].key.name })
	if c.hasYears() {
		a.AddNumbers("Year", tabular.Quantity, func(row int) model.Optional {
			return model.Optional{Value: float64(lines[row].key.year), Filled: lines[row].key.year > 0}
		}).Help = "Each plan counts from its own first year."
	}
	sameYears := c.Plans[0].Plan.Years == c.Plans[len(c.Plans)-1].Plan.Years
	c.addEach(a, "Pieces", tabular.Quantity, sameYears, func(row, side int) model.Optional {
		return model.Optional{Value: float64(lines[row].values[side].pieces), Filled: lines[row].key.year > 0}
	})
	c.addCosts(a, func(row, side int) float64 { return lines[row].values[side].amount })
	return a
}

// places has the links and sites that differ, with the largest change of cost first.
func (c *Comparison) places() *Aspect {
	lines := sideBySide(c, func(pair *analysis.Comparison, add func(Subject, [2]model.Usage)) {
		for _, place := range pair.Places {
			add(Subject{place.Table, place.Name}, place.Usage)
		}
	})
	largest := func(l line[Subject, model.Usage]) (most float64) {
		for i := range l.values {
			most = max(most, math.Abs(l.values[i].Cost-l.values[0].Cost))
		}
		return most
	}
	slices.SortStableFunc(lines, func(a, b line[Subject, model.Usage]) int { return cmp.Compare(largest(b), largest(a)) })
	a := bySubject("Links and sites", "Link or site", "Those whose load, cost or purchases differ.", lines)
	c.addCosts(a, func(row, side int) float64 { return lines[row].values[side].Cost })
	load := "Load"
	if c.hasYears() {
		load = "Highest load"
	}
	c.addEach(a, load, tabular.Quantity, false, func(row, side int) model.Optional { return model.Some(lines[row].values[side].Load) })
	if slices.ContainsFunc(c.Against, func(pair *analysis.Comparison) bool { return pair.HasPeaks[1] }) {
		c.addEach(a, "Peak", tabular.Quantity, false, func(row, side int) model.Optional { return model.Some(lines[row].values[side].Peak()) })
	}
	for side, named := range c.Plans {
		a.AddWords("Bought: "+named.Name, func(row int) string { return wording.Mix(lines[row].values[side].Items) })
	}
	a.group(len(c.Plans))
	return a
}

func bySubject[Value figures](name, title, subtitle string, lines []line[Subject, Value]) *Aspect {
	a := &Aspect{Table: tabular.Table{Name: name, Subtitle: subtitle, Rows: len(lines)}}
	if len(lines) == 0 {
		a.Subtitle = "The " + strings.ToLower(name) + " are the same."
	}
	for _, l := range lines {
		a.Subjects = append(a.Subjects, l.key)
	}
	a.AddWords(title, func(row int) string { return lines[row].key.Name })
	return a
}

func (c *Comparison) routes() *Aspect {
	lines := sideBySide(c, func(pair *analysis.Comparison, add func(Subject, [2][]model.Path)) {
		for _, move := range pair.Moves {
			add(Subject{model.DemandsTable, move.Demand}, move.Paths)
		}
	})
	a := bySubject("Routes", "Demand", "The links of each demand whose paths differ.", lines)
	for side, named := range c.Plans {
		a.AddWords(named.Name, func(row int) string {
			var paths []string
			for _, path := range lines[row].values[side] {
				text := strings.Join(path.Links, ", ")
				if path.Role == model.Backup {
					text = "backup " + text
				}
				paths = append(paths, text)
			}
			return cmp.Or(strings.Join(paths, "; "), "not routed")
		})
	}
	a.group(len(c.Plans))
	return a
}

func (c *Comparison) metrics() *Aspect {
	lines := sideBySide(c, func(pair *analysis.Comparison, add func(Subject, [2]int)) {
		for _, change := range pair.Metrics {
			add(Subject{model.LinksTable, change.Link}, change.Metric)
		}
	})
	a := bySubject("Metrics", "Link", "Those that differ. A blank link is not up.", lines)
	for side, named := range c.Plans {
		a.AddNumbers(named.Name, tabular.Code, func(row int) model.Optional {
			return model.Optional{Value: float64(lines[row].values[side]), Filled: lines[row].values[side] > 0}
		}).Help = "Blank if the link is not up."
	}
	a.group(len(c.Plans))
	return a
}
