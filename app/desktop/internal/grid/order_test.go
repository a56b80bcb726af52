package grid

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"
)

// contentOf has a row for each word, whose first letter is its key and whose rest is its value.
func contentOf(words string) Content {
	rows := strings.Fields(words)
	return Content{
		Columns: []Column{{Title: "Value"}}, Rows: len(rows), Blank: "Type here",
		Cell: func(row, _ int) Cell { return Text(rows[row][1:]) },
		Key:  func(row int) string { return rows[row][:1] },
	}
}

func keysShown(g *Grid) (keys string) {
	for _, row := range g.Shown() {
		keys += g.content.Key(row)
	}
	return keys
}

func TestRowsStayPutUntilTheUserAsks(t *testing.T) {
	test.NewTempApp(t)
	g := New()
	edit := func(words string) func() { return func() { g.SetContent(contentOf(words)) } }
	for _, step := range []struct {
		name       string
		do         func()
		want       string
		outOfOrder bool
	}{
		{"as given", edit("a3 b1 c4 d2"), "abcd", false},
		{"sorted", func() { g.sortBy(0) }, "bdac", false},
		{"an edit", edit("a3 b9 c4 d2"), "bdac", true},
		{"its undo", edit("a3 b1 c4 d2"), "bdac", false},
		{"a new row", edit("a3 b9 c4 d2 e0"), "bdace", true},
		{"a deletion", edit("b9 c4 d2 e0"), "bdce", true},
		{"its undo", edit("a3 b9 c4 d2 e0"), "bdace", true},
		{"a paste that renames and adds", edit("a3 x9 c4 d2 e0 f1"), "xdacef", true},
		{"a click on the header", func() { g.sortBy(0) }, "efdacx", false},
		{"a filter", func() { edit("a31 x9 c41 d2 e0 f1")(); g.SetFilter("1") }, "fac", false},
		{"an edit that fails the filter", edit("a5 x9 c41 d2 e0 f1"), "fac", true},
		{"one that passes it, and a new row that does not", edit("a5 x19 c41 d2 e0 f1 g7"), "facg", true},
		{"rearranged", g.Rearrange, "fxc", false},
		{"a deleted row", edit("a5 c41 d2 e0 f1 g7"), "fc", false},
		{"is typed anew", func() { g.cursor = 6; edit("a5 c41 d2 e0 f1 g7 x19")() }, "fcx", true},
	} {
		step.do()
		if got := keysShown(g); got != step.want || g.OutOfOrder() != step.outOfOrder {
			t.Fatalf("after %s: got %s and %v, want %s and %v", step.name, got, g.OutOfOrder(), step.want, step.outOfOrder)
		}
	}
}

func TestTheCursorKeepsItsColumnWhenAnotherAppears(t *testing.T) {
	test.NewTempApp(t)
	g, content := New(), contentOf("a1")
	g.SetContent(content)
	content.Columns = slices.Insert(content.Columns, 0, Column{Title: "New"})
	g.SetContent(content)
	if _, column := g.Cursor(); column != 1 {
		t.Errorf("the cursor is on column %d", column)
	}
}
