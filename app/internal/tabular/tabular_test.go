package tabular

import (
	"strings"
	"testing"

	"trunkline/app/internal/stamp"
	"trunkline/model"
)

func TestCellsAreRoundedToReadAndWholeInCSV(t *testing.T) {
	table := &Table{Rows: 3}
	table.AddWords("@Name", func(row int) string { return []string{"=1+1", "a,b", ""}[row] })
	change := table.AddNumbers("Change", Money, func(row int) model.Optional {
		return []model.Optional{model.Some(1234.567), model.Some(0.001), {}}[row]
	})
	change.Signed = true
	if got := []string{change.Text(0), change.Text(1), change.Text(2)}; strings.Join(got, "|") != "+1,234.57|0.00|" {
		t.Errorf("got %q", got)
	}
	var file strings.Builder
	if err := table.WriteCSV(&file); err != nil || file.String() != stamp.ByteOrderMark+"'@Name,Change\r\n'=1+1,1234.567\r\n\"a,b\",0.001\r\n,\r\n" {
		t.Errorf("got %q, %v", file.String(), err)
	}
}
