package sheet

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"trunkline/model"
)

func tableOf(numbers int, texts ...string) *Table {
	t := &Table{Name: "T", Rows: 1, Keys: 1}
	for i, text := range texts {
		t.Add(Column{Name: "Demand " + strconv.Itoa(i), Text: func(int) string { return text }})
	}
	for i := range numbers {
		t.Add(Column{Name: "Utilization " + strconv.Itoa(i), Unit: "Mbit/s", Number: func(int) model.Optional { return model.Some(1) }})
	}
	return t
}

func TestTextsWrapBeforeThePageShrinks(t *testing.T) {
	long := strings.Repeat("Clermont-Ferrand → ", 9)
	for name, c := range map[string]struct {
		table *Table
		want  Page
		wraps bool
	}{
		"narrow":       {tableOf(2, "A"), Page{Across: 1, Columns: 3}, false},
		"long texts":   {tableOf(5, long, long, long), Page{Landscape: true, Across: 1, Columns: 8}, true},
		"many columns": {tableOf(20, "A"), Page{Landscape: true, Across: 2, Columns: 21}, false},
	} {
		layout, sum := c.table.layOut(), 0.0
		for i, width := range layout.widths {
			sum += width
			for word := range strings.FieldsSeq(c.table.columns[i].header()) {
				if Header.room(width) < Width(word) {
					t.Errorf("%s: %q breaks at a width of %v", name, word, width)
				}
			}
		}
		if got := layout.page(); got != c.want || layout.styles[0].Wrap != c.wraps || sum > pageWidth*float64(got.Across) {
			t.Errorf("%s: got %+v with %+v", name, got, layout)
		}
	}
}

func TestUnprintedColumnsStandLast(t *testing.T) {
	table := tableOf(0, "A")
	table.Add(Column{Name: "aside", Unprinted: true, Text: strconv.Itoa})
	table.Add(Column{Name: "last", Text: strconv.Itoa})
	if got := []string{table.Range("last"), table.Range("aside")}; !slices.Equal(got, []string{"T!$B$4:$B$4", "T!$C$4:$C$4"}) || table.layOut().printed != 2 {
		t.Errorf("got %q", got)
	}
}

func TestLinesWrapBetweenWords(t *testing.T) {
	for text, want := range map[string]float64{"": 0, "1234": 1, "123 456 789": 3, "12-34-56": 2, "123456789012": 3, "1\n\n2": 3} {
		if got := linesOf(text, 5.5); got != want {
			t.Errorf("%q takes %v lines, want %v", text, got, want)
		}
	}
}
