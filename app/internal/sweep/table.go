package sweep

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"trunkline/app/internal/atomicfile"
	"trunkline/app/internal/stamp"
	"trunkline/app/internal/tabular"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// costColumn is where the table has the total. The values are in the first column.
const costColumn = 1

// Table has a row for each point. The result must have one. The details are the lower bounds, the name of every link that changes, and a note of invented prices.
func (r *Result) Table(details bool) *tabular.Table {
	points, settings := r.Points, r.Subject.Network.Settings.WithDefaults()
	t := &tabular.Table{Name: "Sweep", Subtitle: r.Finding() + " " + r.Subject.Explanation(), Rows: len(points)}
	figure := func(title string, kind tabular.Kind, of func(*Point) model.Optional) *tabular.Column {
		return t.AddNumbers(title, kind, func(row int) model.Optional { return of(&points[row]) })
	}
	figure(r.Subject.Title(), tabular.Exact, func(p *Point) model.Optional { return model.Some(p.Value) })
	figure(tabular.WithUnit(wording.TotalLabel(points[0].Plan), settings.Currency), tabular.Money, func(p *Point) model.Optional { return model.Some(p.Plan.TotalCost) })
	if r.Subject.IsPrice() {
		figure("Pieces", tabular.Quantity, func(p *Point) model.Optional { return model.Some(float64(p.Pieces)) }).Help = "How many of the item the plan buys."
		figure("Break-even", tabular.Money, func(p *Point) model.Optional { return p.BreakEven }).Help = "The price at which this plan and the one for the next lower price cost the same."
	} else {
		figure(tabular.WithUnit("Traffic", settings.CapacityUnit), tabular.Quantity, func(p *Point) model.Optional { return model.Some(p.Traffic()) }).
			Help = "All demands together. Over several years, in year 1."
	}
	figure("Links", tabular.Quantity, func(p *Point) model.Optional { return model.Some(float64(len(p.Plan.Links))) }).Help = "How many carry load."
	if !r.Subject.IsPrice() {
		figure("Saved", tabular.Share, func(p *Point) model.Optional { return p.Saving }).Help = "What the change of links saves, against carrying this traffic on the links of the row before."
	}
	if details {
		figure("Lower bound", tabular.Money, func(p *Point) model.Optional { return p.Plan.LowerBound })
		t.AddWords("Links added", func(row int) string { return strings.Join(points[row].Added, "; ") })
		t.AddWords("Links dropped", func(row int) string { return strings.Join(points[row].Dropped, "; ") })
	}
	t.AddWords(stamp.SweepChange, func(row int) string { return points[row].Change }).Help = "Against the row before: the links in use, and the kinds of item bought."
	t.AddWords(stamp.SweepNote, func(row int) string { return strings.Join(notes(&points[row], details), "; ") })
	return t
}

func notes(p *Point, details bool) []string {
	notes := wording.Shortfalls(p.Plan)
	if p.savesLittle() {
		notes = append(notes, "the same links would do nearly as well")
	}
	if open := wording.OpenAssumptions(p.Network); open != "" {
		notes = append(notes, open)
	}
	if invented := wording.ExamplePrices(p.Network, p.Plan); details && invented != "" {
		notes = append(notes, invented)
	}
	return notes
}

// CheckEnding refuses a path that [Result.Save] has no format for.
func CheckEnding(path string) error {
	if !slices.Contains([]string{".xlsx", ".csv"}, strings.ToLower(filepath.Ext(path))) {
		return fmt.Errorf("a sweep cannot be written to %s. Use .xlsx or .csv", path)
	}
	return nil
}

// Save writes the table as a CSV file, or as a workbook with a chart, whole or not at all.
func (r *Result) Save(path, title string) error {
	if err := CheckEnding(path); err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		return atomicfile.Write(path, r.Table(true).WriteCSV)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		return tabular.WriteWorkbook(w, stamp.Sweep, title, []*tabular.Table{r.Table(true)}, &tabular.Chart{Up: costColumn})
	})
}
