package scenario

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/stamp"
	"trunkline/app/internal/tabular"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Comparison sets plans side by side, and measures each against the first.
type Comparison struct {
	// Plans have a Network only where that is known to be the one they were made for.
	Plans []model.NamedPlan
	// Against holds how each plan, the first too, differs from the first.
	Against []*analysis.Comparison
}

// Aspect is one table of a comparison.
type Aspect struct {
	tabular.Table
	// Subjects has the site, link, demand or item of each row, or is nil.
	Subjects []Subject

	first map[int]int // for a column of one plan, the same column of the first
}

// Changed reports whether a cell differs from the one that the first plan has.
func (a *Aspect) Changed(row, column int) bool {
	first, isOfPlan := a.first[column]
	return isOfPlan && a.Columns[column].Text(row) != a.Columns[first].Text(row)
}

// group notes that the last few columns are one for each plan.
func (a *Aspect) group(plans int) {
	if a.first == nil {
		a.first = map[int]int{}
	}
	for column := len(a.Columns) - plans; column < len(a.Columns); column++ {
		a.first[column] = len(a.Columns) - plans
	}
}

// Subject names a row of a network.
type Subject struct {
	Table model.Table
	Name  string
}

// Compare compares one plan or more.
func Compare(plans []model.NamedPlan) *Comparison {
	c := &Comparison{Plans: plans}
	for _, other := range plans {
		c.Against = append(c.Against, analysis.Compare([2]*model.Plan{plans[0].Plan, other.Plan}, [2]*model.Network{plans[0].Network, other.Network}))
	}
	return c
}

// Verified returns a plan without its inputs if it is out of date on them, as after an edit of its file.
func Verified(kept model.NamedPlan) model.NamedPlan {
	if kept.Network != nil && kept.Network.Fingerprint() != kept.Plan.Fingerprint {
		kept.Network = nil
	}
	return kept
}

// Aspects returns every table. Only plans under IGP routing have the last, the metrics.
func (c *Comparison) Aspects() []*Aspect {
	aspects := []*Aspect{c.Overview(), c.Inputs(), c.Bought(), c.places(), c.routes()}
	if slices.ContainsFunc(c.Plans, func(p model.NamedPlan) bool { return len(p.Plan.Metrics) > 0 }) {
		aspects = append(aspects, c.metrics())
	}
	return aspects
}

// shared returns a setting that all the known networks agree on, or "".
func (c *Comparison) shared(setting func(model.Settings) string) string {
	var values []string
	for _, named := range c.Plans {
		if named.Network != nil {
			values = append(values, setting(named.Network.Settings.WithDefaults()))
		}
	}
	if len(slices.Compact(values)) != 1 {
		return ""
	}
	return values[0]
}

func (c *Comparison) currency() string {
	return c.shared(func(s model.Settings) string { return s.Currency })
}

// CurrencyDiffers reports whether a plan is known to be priced in another currency than the first.
func (c *Comparison) CurrencyDiffers(side int) bool {
	first, other := c.Plans[0].Network, c.Plans[side].Network
	return first != nil && other != nil && first.Settings.Currency != "" && other.Settings.Currency != "" && first.Settings.Currency != other.Settings.Currency
}

// subtracts reports whether a plan's costs are of the same kind as the first's.
func (c *Comparison) subtracts(side int) bool {
	return c.Plans[side].Plan.Years == c.Plans[0].Plan.Years && !c.CurrencyDiffers(side)
}

// change subtracts amounts as they are shown, so that it agrees with the figures beside it to the cent.
func change(from, to float64) float64 { return (math.Round(100*to) - math.Round(100*from)) / 100 }

// costTitle is "Present value" if all the plans' costs are.
func (c *Comparison) costTitle(otherwise string) string {
	if slices.ContainsFunc(c.Plans, func(p model.NamedPlan) bool { return p.Plan.Years <= 1 }) {
		return otherwise
	}
	return wording.PresentValue
}

// Overview has a row for each plan.
func (c *Comparison) Overview() *Aspect {
	first := c.Plans[0]
	a := &Aspect{Table: tabular.Table{Name: "Overview", Subtitle: "Changes are against “" + first.Name + "”.", Rows: len(c.Plans)}}
	difference := func(side int) model.Optional {
		return model.Optional{Value: change(first.Plan.TotalCost, c.Plans[side].Plan.TotalCost), Filled: side > 0 && c.subtracts(side)}
	}
	a.AddWords("Scenario", func(side int) string { return c.Plans[side].Name })
	a.AddNumbers(tabular.WithUnit(c.costTitle("Total cost"), c.currency()), tabular.Money, func(side int) model.Optional { return model.Some(c.Plans[side].Plan.TotalCost) })
	a.AddNumbers("Change", tabular.Money, difference).Signed = true
	a.AddNumbers("Change %", tabular.Share, func(side int) model.Optional {
		if !difference(side).Filled || first.Plan.TotalCost == 0 {
			return model.Optional{}
		}
		return model.Some(difference(side).Value / first.Plan.TotalCost)
	}).Signed = true
	a.AddNumbers(tabular.WithUnit("Served", c.shared(func(s model.Settings) string { return s.CapacityUnit })), tabular.Quantity, func(side int) model.Optional {
		return c.traffic(side, c.Against[side].Served)
	}).Help = "The traffic that has a route. Over several years, that of year 1."
	if slices.ContainsFunc(c.Against, func(pair *analysis.Comparison) bool { return pair.Protected[1] > 0 }) {
		a.AddNumbers("Protected", tabular.Quantity, func(side int) model.Optional { return c.traffic(side, c.Against[side].Protected) })
	}
	a.AddNumbers("Links", tabular.Quantity, func(side int) model.Optional { return model.Some(float64(len(c.Plans[side].Plan.Links))) }).Help = "How many carry load."
	if slices.ContainsFunc(c.Against, func(pair *analysis.Comparison) bool { return pair.HasPeaks[1] }) {
		a.AddNumbers("Fullest", tabular.Share, func(side int) model.Optional { return c.Against[side].WorstUtilization[1] }).
			Help = "The highest utilization of any link or site, with or without a failure."
	}
	a.AddWords("Note", func(side int) string { return strings.Join(c.notes(side), "; ") })
	a.AddWords("Inputs that differ", c.changedInputs)
	a.Columns = slices.DeleteFunc(a.Columns, func(column tabular.Column) bool { return column.Blank() })
	return a
}

// traffic is blank for a plan of metrics without its inputs, which does not list all that it carries.
func (c *Comparison) traffic(side int, pair [2]float64) model.Optional {
	if named := c.Plans[side]; named.Network == nil && len(named.Plan.Metrics) > 0 {
		return model.Optional{}
	}
	return model.Some(pair[1])
}

func (c *Comparison) changedInputs(side int) string {
	first, other := c.Plans[0], c.Plans[side]
	switch {
	case side == 0:
		return ""
	case first.Network == nil || other.Network == nil:
		return "not known"
	}
	if changes := Changes(first.Network, other.Network); len(changes) > 0 {
		return strings.Join(changes, "; ")
	}
	return "none"
}

// notes say what keeps a plan's total from being taken at face value.
func (c *Comparison) notes(side int) []string {
	named, pair := c.Plans[side], c.Against[side]
	var notes []string
	if named.Plan.Years > 1 && slices.ContainsFunc(c.Plans, func(p model.NamedPlan) bool { return p.Plan.Years != named.Plan.Years }) {
		notes = append(notes, "present value over "+strconv.Itoa(named.Plan.Years)+" years")
	}
	if named.Network != nil && named.Network.Settings.Currency != c.currency() && named.Network.Settings.Currency != "" {
		notes = append(notes, "in "+named.Network.Settings.Currency)
	}
	notes = append(notes, wording.Shortfalls(named.Plan)...)
	if pair.StartsDiffer {
		notes = append(notes, "not like for like: what is built already differs")
	}
	if named.Network == nil {
		return append(notes, "its inputs are not known")
	}
	if open := wording.OpenAssumptions(named.Network); open != "" {
		notes = append(notes, open)
	}
	if invented := wording.ExamplePrices(named.Network, named.Plan); invented != "" {
		notes = append(notes, invented)
	}
	return notes
}

// Inputs has a row for each input that differs, and a column for each plan whose inputs are known.
func (c *Comparison) Inputs() *Aspect {
	var known []string
	var networks []*model.Network
	for _, named := range c.Plans {
		if named.Network != nil {
			known, networks = append(known, named.Name), append(networks, named.Network)
		}
	}
	a := &Aspect{Table: tabular.Table{Name: "Inputs", Subtitle: "The settings and cells that differ."}}
	var found []Difference
	if len(networks) > 1 {
		found = Differences(networks)
	}
	switch {
	case len(networks) < len(c.Plans):
		a.Subtitle = "Plans whose inputs are not known are left out here."
	case len(found) == 0:
		a.Subtitle = "The inputs are the same."
	}
	a.Rows = len(found)
	for _, d := range found {
		a.Subjects = append(a.Subjects, Subject{d.Table, d.Row})
	}
	a.AddWords("Table", func(row int) string { return string(found[row].Table) })
	a.AddWords("Row", func(row int) string { return found[row].Row })
	a.AddWords("Input", func(row int) string {
		if found[row].Column == "" {
			return "Exists"
		}
		return found[row].Column
	})
	for side, name := range known {
		a.Add(name, tabular.Exact, func(row int) tabular.Cell {
			return tabular.Cell{Text: found[row].Values[side], Number: found[row].number(side)}
		})
	}
	a.group(len(known))
	return a
}

// WriteWorkbook writes a sheet for each aspect.
func (c *Comparison) WriteWorkbook(w io.Writer, title string) error {
	var tables []*tabular.Table
	for _, aspect := range c.Aspects() {
		tables = append(tables, &aspect.Table)
	}
	return tabular.WriteWorkbook(w, stamp.Comparison, title, tables, nil)
}
