// Package documenttest holds a small project, and ways to work it, for the tests of a document and its edits.
package documenttest

import (
	"context"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/document"
	"trunkline/app/internal/document/clipboard"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/generate"
	"trunkline/model"
	"trunkline/solver"
)

// Main runs a package's tests with the same random cases each time. The command line can still choose others.
func Main(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// Square is four sites 10 km apart in a ring, with one demand across it and one cable at 100 + 2 per km.
func Square() *document.Document {
	n := &model.Network{
		Settings: model.Settings{KmPerUnit: model.Some(1)},
		Demands:  []model.Demand{{From: "A", To: "C", Amount: model.Some(15)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: model.Some(10), Price: model.Some(100), PricePerKm: model.Some(2)}},
	}
	for i, name := range []string{"A", "B", "C", "D"} {
		n.Sites = append(n.Sites, model.Site{Name: name, X: model.Some([]float64{0, 10, 10, 0}[i]), Y: model.Some([]float64{0, 0, 10, 10}[i])})
		n.Links = append(n.Links, model.Link{From: name, To: []string{"B", "C", "D", "A"}[i]})
	}
	n.NameUnnamed()
	return document.New(&model.Project{Network: n}, "Square")
}

// SharedRing is [Square], solved, with shared backups for 15 from A to B and 8 from C to D. Each works over
// its own link and is backed up round the ring. B-C and D-A, which carry only backups, are in the risk group Duct.
func SharedRing(t Failer) *document.Document {
	t.Helper()
	n := Square().Network().Clone()
	n.Settings.Protection, n.Settings.Backup = model.LinkProtection, model.SharedBackup
	n.Demands = []model.Demand{
		{Name: "A-B", From: "A", To: "B", Amount: model.Some(15), Route: []string{"A-B"}},
		{Name: "C-D", From: "C", To: "D", Amount: model.Some(8), Route: []string{"C-D"}},
	}
	n.Links[1].RiskGroups, n.Links[3].RiskGroups = []string{"Duct"}, []string{"Duct"}
	d := document.New(&model.Project{Network: n}, "Ring")
	SolveQuickly(t, d)
	return d
}

// Failer is a test, a benchmark or a random case.
type Failer interface {
	Helper()
	Fatal(...any)
}

// Must ends the test if there is an error.
func Must(t Failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Encoded returns a project as it would be saved.
func Encoded(t Failer, project *model.Project) string {
	var text strings.Builder
	Must(t, project.Encode(&text))
	return text.String()
}

// Solve runs a solve to its end, as the window's goroutine would. during is called once it has started.
func Solve(d *document.Document, options solver.Options, during func()) (err error) {
	posted, ended := make(chan func()), false
	d.Plans.Solve(d.Network(), options, func(f func()) { posted <- f }, func(e error) { ended, err = true, e })
	for during(); !ended; {
		(<-posted)()
	}
	return err
}

// SolveQuickly solves by shortest paths.
func SolveQuickly(t Failer, d *document.Document) {
	t.Helper()
	Must(t, Solve(d, solver.Options{Solver: "shortest-path"}, func() {}))
}

// Column returns the cells of one column.
func Column(d *document.Document, table model.Table, name string) []string {
	var cells []string
	for row := range d.Network().Rows(table) {
		cells = append(cells, d.Network().Cell(table, row, name))
	}
	return cells
}

// WantColumn checks the cells of one column.
func WantColumn(t *testing.T, d *document.Document, table model.Table, name string, want ...string) {
	t.Helper()
	if got := Column(d, table, name); !slices.Equal(got, want) {
		t.Errorf("%s, %s: got %q, want %q", table, name, got, want)
	}
}

// Set types into one cell.
func Set(d *document.Document, table model.Table, row int, column, text string) error {
	return d.Try(edit.SetCells("Edit", table, edit.Fill([]int{row}, column, text)))
}

// PasteBlock pastes a spreadsheet's cells.
func PasteBlock(d *document.Document, block clipboard.Block) error {
	paste, _, err := clipboard.PasteBlock(d.Network(), block)
	if err != nil {
		return err
	}
	return d.Try(paste)
}

// Adder returns what adds a generator's result to a document, and counts its rows.
func Adder(d *document.Document) func(generate.Rows, error) (int, error) {
	return func(rows generate.Rows, err error) (int, error) {
		if err == nil {
			d.Apply(rows.Add)
		}
		return rows.Count, err
	}
}

// Running is [Square] under IGP routing and Protection link. Its ring runs with metrics of 10 and a capacity
// of 10, so that the 15 from A to C go half each way round, and all one way in a failure. A-C is a candidate.
func Running() *document.Document {
	n := Square().Network().Clone()
	n.Settings.Routing, n.Settings.Protection = model.IGPRouting, model.LinkProtection
	for i := range n.Links {
		n.Links[i].Metric, n.Links[i].ExistingCapacity = model.Some(10), model.Some(10)
	}
	n.Links = append(n.Links, model.Link{Name: "A-C", From: "A", To: "C", Length: model.Some(15)})
	return document.New(&model.Project{Network: n}, "Running")
}

// SetMetrics makes the plan with these metrics the latest, as if a solver had found it.
func SetMetrics(t Failer, d *document.Document, metrics ...int) {
	t.Helper()
	instance, err := model.Compile(d.Network())
	Must(t, err)
	plan, err := instance.PriceMetrics(context.Background(), model.Forwarding{Metrics: metrics}, func(int64) bool { return false })
	Must(t, err)
	d.Plans.Restore(plan)
}

// Growing is [Square] over three years at a discount rate of 25%, so that they count 1, 0.8 and 0.64. Its demand doubles
// from 15 to 60, over A-B and B-C, which each buy 2, 1 and 3 cables. A-B also costs 1 a month. A cable takes
// a port at each end, and a card of four costs 50: A and C buy one in years 1 and 3, and B one each year.
// The money paid is 642, 302 and 882, and its present value 1,448.08.
func Growing(t Failer) *document.Document {
	t.Helper()
	n := Square().Network().Clone()
	n.Settings.Years, n.Settings.Growth, n.Settings.DiscountRate = model.Some(3), model.Some(1), model.Some(0.25)
	n.Links[0].MonthlyCost, n.Catalog[0].NeedsAtEnds = model.Some(1), "port"
	n.Catalog = append(n.Catalog, model.Item{Catalog: "Cards", Name: "Card", Price: model.Some(50), Provides: "4 x port"})
	for i := range n.Sites {
		n.Sites[i].Catalog = "Cards"
	}
	d := document.New(&model.Project{Network: n}, "Growing")
	SetPaths(t, d, []int{0, 1})
	return d
}

// SetPaths makes the plan with one path for each demand the latest, as if a solver had found it.
func SetPaths(t Failer, d *document.Document, paths ...[]int) {
	t.Helper()
	instance, err := model.Compile(d.Network())
	Must(t, err)
	routing := make(model.Routing, len(paths))
	for demand, links := range paths {
		routing[demand].Flows = []model.Flow{{Role: model.Working, Amount: instance.Requests[demand].Amount, Links: links}}
	}
	plan, err := instance.Price(routing)
	Must(t, err)
	d.Plans.Restore(plan)
}

// MarkAsBuilt builds the latest plan.
func MarkAsBuilt(t Failer, d *document.Document) {
	t.Helper()
	built, _, err := d.Project().AsBuilt(model.BuildOptions{})
	Must(t, err)
	d.MarkAsBuilt(built)
}
