package tabular

import (
	"encoding/csv"
	"io"

	"trunkline/app/internal/stamp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// WriteCSV writes the titles and the rows. Numbers are unrounded, with a decimal point.
func (t *Table) WriteCSV(w io.Writer) error {
	records := make([][]string, t.Rows+1)
	for _, column := range t.Columns {
		records[0] = append(records[0], wording.Inert(column.Title))
		for row, cell := range column.Cells {
			text := wording.Inert(cell.Text)
			if cell.Number.Filled {
				text = model.Some(wording.Significant(cell.Number.Value, 14)).String()
			}
			records[row+1] = append(records[row+1], text)
		}
	}
	if _, err := io.WriteString(w, stamp.ByteOrderMark); err != nil {
		return err
	}
	writer := csv.NewWriter(w)
	writer.UseCRLF = true
	return writer.WriteAll(records)
}
