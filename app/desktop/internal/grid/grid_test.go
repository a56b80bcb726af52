package grid

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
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

func TestCopiedFiguresFollowTheDecimalMark(t *testing.T) {
	defer SetDecimalMark(".")
	SetDecimalMark(",")
	test.NewTempApp(t)
	g := New()
	g.SetContent(Content{Columns: []Column{{Title: "Name"}, {Title: "Forecast", FigureList: true}}, Rows: 1, Cell: func(int, int) Cell { return Text("2.125; 3.5") }})
	g.SelectAll()
	if got, want := g.Copy(), "Name\tForecast\n2.125; 3.5\t2,1250; 3,5\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for figure, want := range map[string]string{"1250.5": "1250,5", "-1.125": "-1,1250", "0.125": "0,125", "1200": "1200", "est. 8": "est. 8"} {
		if got := asFigure(figure); got != want {
			t.Errorf("%s is copied as %s, want %s", figure, got, want)
		}
	}
}

func TestRowsAreSortedWithinTheirGroups(t *testing.T) {
	test.NewTempApp(t)
	g, content := New(), contentOf("A9 b5 c2 D0 e7 f1 T3")
	content.Headings, content.Totals, content.Blank = []int{0, 3}, 1, ""
	g.SetContent(content)
	g.sortBy(0)
	if got := keysShown(g); got != "AcbDfeT" {
		t.Errorf("got %s", got)
	}
}

func TestTheTotalStaysInViewAndTakesClicks(t *testing.T) {
	g := sample(t)
	const height = headerHeight + 2*rowHeight
	test.NewTempWindow(t, container.NewWithoutLayout(g))
	g.Resize(fyne.NewSize(300, height))
	if got := g.sheet.cellUnder(fyne.NewPos(5, height-5)).line; got != 3 {
		t.Errorf("line %d is at the bottom of the view", got)
	}
	g.GoTo(1, 0)
	if bottom := g.topOf(1) + rowHeight; bottom > g.topOf(3) {
		t.Errorf("the cursor's line ends at %g, under the total at %g", bottom, g.topOf(3))
	}
}
