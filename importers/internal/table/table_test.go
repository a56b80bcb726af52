package table_test

import (
	"testing"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model/heading"
)

func TestAnAddedColumnLeavesTheSheetAlone(t *testing.T) {
	found := tabletest.Table(schema.Links, "Section;km\nA-B;4")
	original := found.Sheet
	added := found.Append("From", 0, func(int) grid.Cell { return grid.Cell{Text: "A"} })
	if found.Text(1, added) != "A" || found.Where(1, added) != "input!A2" || len(original.Rows[1]) != 2 {
		t.Errorf("it holds %q at %s, and the sheet %v", found.Text(1, added), found.Where(1, added), original.Rows)
	}
	if found.Columns[0].Unread() || !found.Columns[1].Unread() {
		t.Error("only the column that nothing was made from is unread")
	}
}

func TestAFieldMovesWithItsUnit(t *testing.T) {
	found := tabletest.Table(schema.Links, "Old (m);New (miles)\n1;2\nLengths in feet", heading.Length)
	found.Set(1, heading.Length)
	if got := tabletest.Fields(found); got != "-;Length (km)" || found.Columns[0].Unit != "" || found.Columns[1].Unit != "miles" {
		t.Errorf("%s, with %+v", got, found.Columns)
	}
	bare := tabletest.Table(schema.Links, "Length;Note\n1;x\nAll lengths in feet", heading.Length)
	if bare.Columns[0].Unit != "feet" {
		t.Errorf("the footnote gives %q", bare.Columns[0].Unit)
	}
}
