package grid

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"trunkline/app/internal/wording"
)

func sample(t *testing.T) *Grid {
	test.NewTempApp(t)
	names, sizes := []string{"Site 10", "site 2", "=SUM(A1)", "Total"}, []float64{900, 1250.5, 30, 2180.5}
	g := New()
	g.SetContent(Content{
		Columns: []Column{{Title: "Name"}, {Title: "Size", Numeric: true}}, Rows: len(names), Totals: 1,
		Cell: func(row, column int) Cell { return []Cell{Text(names[row]), Figure(sizes[row], wording.Money)}[column] },
	})
	return g
}

func TestSortingAndFilteringKeepTheTotalLast(t *testing.T) {
	g := sample(t)
	for _, step := range []struct {
		name string
		do   func()
		want []int
	}{
		{"names, with their numbers by size", func() { g.sortBy(0) }, []int{2, 1, 0, 3}},
		{"figures", func() { g.sortBy(1) }, []int{2, 0, 1, 3}},
		{"falling", func() { g.sortBy(1) }, []int{1, 0, 2, 3}},
		{"as given", func() { g.sortBy(1) }, []int{0, 1, 2, 3}},
		{"every word of the filter", func() { g.SetFilter("SITE 1250") }, []int{1, 3}},
	} {
		step.do()
		if !slices.Equal(g.Shown(), step.want) {
			t.Errorf("%s: got %v, want %v", step.name, g.Shown(), step.want)
		}
	}
}

func TestCopyGivesPlainFiguresAndNoFormulas(t *testing.T) {
	g := sample(t)
	g.SetSelected([]int{1, 2})
	if got, want := g.Copy(), "Name\tSize\nsite 2\t1250.5\n'=SUM(A1)\t30\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
