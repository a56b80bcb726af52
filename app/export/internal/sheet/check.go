package sheet

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/wording"
)

// A hidden last column checks each row: it works out again what each checked cell should hold, and
// lists the columns where that is not so, as in ",6,,9,". Protecting the sheet instead would forbid sorting.

// NewCheckedGrid is [Book.NewGrid] for a sheet whose checked cells turn red when they are typed over.
func (b *Book) NewCheckedGrid(sheet string, rows int, widths []float64) *Grid {
	red, err := b.File.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Color: White}, Fill: Solid(Alarm)})
	b.Note(err)
	b.Note(b.File.SetConditionalFormat(sheet, fmt.Sprintf("A1:%s%d", Letters(len(widths)-1), rows), []excelize.ConditionalFormatOptions{{
		Type: "formula", Criteria: fmt.Sprintf(`ISNUMBER(FIND(","&COLUMN()&",",$%s1))`, Letters(len(widths))), Format: &red,
	}}))
	return b.newGrid(sheet, rows, widths, true)
}

// TypedOver returns a test of whether anything was typed over on a checked sheet of so many columns.
func TypedOver(sheet string, columns int) string {
	return fmt.Sprintf(`COUNTIF(%s,",*")>0`, Qualify(sheet, fmt.Sprintf("$%s:$%[1]s", Letters(columns))))
}

// TypedOver is the function of that name for a table. Rows that were added or deleted count too.
func (t *Table) TypedOver() string { return TypedOver(t.Name, len(t.columns)) }

// checkFormula returns the check of one row, or "" if it has no checked cell.
func checkFormula(row int, cells []Cell) string {
	var terms []string
	column := 0
	for i := range cells {
		if cells[i].Checked {
			at := Letters(column) + strconv.Itoa(row)
			terms = append(terms, "IF("+cells[i].differs(at)+`,","&COLUMN(`+at+`)&",","")`)
		}
		column += max(1, cells[i].Span)
	}
	if len(terms) == 0 {
		return ""
	}
	return "IFERROR(" + strings.Join(terms, "&") + `,",")`
}

// differs tests whether the cell at a reference is no longer this one.
func (c *Cell) differs(at string) string {
	if c.Formula == "" {
		return at + "<>" + strconv.FormatFloat(wording.Significant(c.Number.Value, 15), 'G', -1, 64)
	}
	// A stored value may differ in its last digits from what the formula gives.
	return fmt.Sprintf("ABS(N(%s)-(%s))>0.0001+ABS(N(%[1]s))/10^11", at, c.Formula)
}

func rowCountFormula(column string, rows int) string {
	return fmt.Sprintf(`IFERROR(IF(ROWS(%s)=%d,"",","),",")`, column, rows)
}
