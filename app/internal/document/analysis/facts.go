// Package analysis works out what follows from a network and its plans: its
// problems, a plan by rows and in failures, the lines of a bill, and how two plans differ.
package analysis

import (
	"slices"

	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// Facts are what follows from one state of a network, each worked out when first asked for.
type Facts struct {
	network     *model.Network
	problems    *model.Problems
	fingerprint *string
	lengths     []model.Length
	rows        map[model.Table]map[string]int
	instance    *model.Instance
	wasteful    *[]int
	outcome     *Outcome // the one last asked for
	today       *Outcome
	todayErr    error
}

// Of returns the facts of a network, which must not change afterwards.
func Of(n *model.Network) *Facts {
	return &Facts{network: n, rows: map[model.Table]map[string]int{}}
}

// Problems returns what is wrong with the network.
func (f *Facts) Problems() model.Problems {
	if f.problems == nil {
		f.problems = new(f.network.Validate())
	}
	return *f.problems
}

// CellProblems returns those to mark at their cells. Having no prices yet is a step still to come, not a fault of each link.
func (f *Facts) CellProblems() model.Problems {
	if f.Priced() {
		return f.Problems()
	}
	return slices.DeleteFunc(slices.Clone(f.Problems()), func(problem model.Problem) bool { return problem.Incomplete })
}

// Priced reports whether any link has something to buy, or a cost. The capacity of a running link is no price: it is there for today's loads.
func (f *Facts) Priced() bool {
	return len(f.network.Catalog) > 0 || slices.ContainsFunc(f.network.Links, func(l model.Link) bool {
		return l.FixedCost.Filled || l.MonthlyCost.Filled || l.CostPerUnit.Filled || l.ExistingCapacity.Filled && !l.Metric.Filled
	})
}

// NeverWorthBuying returns the rows of the catalog that other items always beat.
func (f *Facts) NeverWorthBuying() []int {
	if f.wasteful == nil {
		f.wasteful = new(f.network.NeverWorthBuying())
	}
	return *f.wasteful
}

// Lengths returns each link's typed or estimated length.
func (f *Facts) Lengths() []model.Length {
	if f.lengths == nil {
		f.lengths = f.network.Lengths()
	}
	return f.lengths
}

// Find returns the first row of a table that has this name.
func (f *Facts) Find(table model.Table, name string) (row int, found bool) {
	if f.rows[table] == nil {
		f.rows[table] = naming.Index(f.network, table)
	}
	row, found = f.rows[table][name]
	return row, found
}

// FindAll returns the rows of those names that a table has.
func (f *Facts) FindAll(table model.Table, names []string) []int {
	var rows []int
	for _, name := range names {
		if row, found := f.Find(table, name); found {
			rows = append(rows, row)
		}
	}
	return rows
}

// IsCurrent reports whether plan was made for this state of the network.
func (f *Facts) IsCurrent(plan *model.Plan) bool {
	return plan != nil && plan.Fingerprint != "" && plan.Fingerprint == f.Fingerprint()
}

// Fingerprint returns the network's.
func (f *Facts) Fingerprint() string {
	if f.fingerprint == nil {
		f.fingerprint = new(f.network.Fingerprint())
	}
	return *f.fingerprint
}
