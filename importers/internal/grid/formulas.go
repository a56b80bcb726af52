package grid

import (
	"bytes"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

const unsavedFormula = "a formula with no saved result"

// excelize holds a whole sheet in memory to calculate it, so only modest workbooks are tried.
const (
	maxCalculatedBytes = 30 << 20
	maxCalculationTime = 10 * time.Second
)

type formulaCell struct {
	sheet       *Sheet
	row, column int
}

// calculate works out the formulas that a script wrote without results. Those that fail stay errors.
func calculate(archive *Archive, formulas []formulaCell) {
	if len(formulas) == 0 || archive.read > maxCalculatedBytes {
		return
	}
	defer func() { _ = recover() }() // a formula that breaks the library stays an error cell
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: 2 * maxCalculatedBytes, UnzipXMLSizeLimit: 2 * maxCalculatedBytes}
	book, err := excelize.OpenReader(bytes.NewReader(archive.data), options)
	if err != nil {
		return
	}
	defer book.Close()
	deadline, noted := time.Now().Add(maxCalculationTime), map[*Sheet]bool{}
	for _, at := range formulas {
		if time.Now().After(deadline) {
			return
		}
		name := ColumnName(at.column) + strconv.Itoa(at.row+1)
		result, err := book.CalcCellValue(at.sheet.Name, name, options)
		if err != nil {
			continue
		}
		cell := textCell(result)
		if value, err := strconv.ParseFloat(result, 64); err == nil {
			cell = numberFormat{}.cell(value, false)
		}
		at.sheet.Rows[at.row][at.column] = cell
		if !noted[at.sheet] {
			noted[at.sheet] = true
			at.sheet.Notify(model.Note, "formulas such as %s had no saved results, so they were calculated.", name)
		}
	}
}
