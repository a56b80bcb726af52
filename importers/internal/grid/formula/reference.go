package formula

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Address is a cell's place, counted from 0.
type Address struct {
	Sheet       string
	Row, Column int
}

// Syntax is a way of writing references.
type Syntax uint8

// The syntaxes.
const (
	A1          Syntax = iota // of xlsx: Rates!$B$2:C9
	R1C1                      // of Excel 2003 XML: Rates!R2C2:R[7]C
	OpenFormula               // of ods: [$Rates.$B$2:.C9]
)

// area is a block of cells, with both ends included.
type area struct {
	sheet                    string
	top, left, bottom, right int
}

func (a area) rows() int { return a.bottom - a.top + 1 }

func (a area) columns() int { return a.right - a.left + 1 }

const (
	sheetPattern = `('(?:[^']|'')+'|[\pL\pN_.]+)`
	a1Cell       = `\$?[A-Za-z]{1,3}\$?\d+`
	a1Column     = `\$?[A-Za-z]{1,3}`
	r1c1Cell     = `R(?:\d+|\[-?\d+\])?C(?:\d+|\[-?\d+\])?`
)

// Each pattern captures the sheet, and the corners with ":" between them.
var referencePatterns = map[Syntax]*regexp.Regexp{
	A1:          regexp.MustCompile(`^(?:` + sheetPattern + `!)?(` + a1Cell + `(?::` + a1Cell + `)?|` + a1Column + `:` + a1Column + `)`),
	R1C1:        regexp.MustCompile(`^(?:` + sheetPattern + `!)?(` + r1c1Cell + `(?::` + r1c1Cell + `)?)`),
	OpenFormula: regexp.MustCompile(`^\[\$?` + sheetPattern + `?\.(` + a1Cell + `(?::\.` + a1Cell + `)?|` + a1Column + `:\.` + a1Column + `)\]`),
}

var errOutside = errors.New("it refers to a cell outside the sheet")

// area resolves a match of one of the referencePatterns.
func (f Formula) area(sheet, corners string) (area, error) {
	if strings.HasPrefix(sheet, "'") {
		sheet = strings.ReplaceAll(sheet[1:len(sheet)-1], "''", "'")
	} else if sheet == "" {
		sheet = f.At.Sheet
	}
	first, last, isRange := strings.Cut(strings.ReplaceAll(corners, ".", ""), ":")
	if !isRange {
		last = first
	}
	if f.Syntax != R1C1 && !strings.ContainsAny(first, "0123456789") { // whole columns
		first, last = first+"$1", last+"$"+strconv.Itoa(excelize.TotalRows)
	}
	top, left := f.corner(first)
	bottom, right := f.corner(last)
	block := area{sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right)}
	if block.top < 0 || block.left < 0 || block.bottom >= excelize.TotalRows || block.right >= excelize.MaxColumns {
		return block, errOutside
	}
	return block, nil
}

// corner returns a negative row or column for a cell outside the sheet.
func (f Formula) corner(name string) (row, column int) {
	if f.Syntax == R1C1 {
		rowPart, columnPart, _ := strings.Cut(name[1:], "C")
		return r1c1Index(rowPart, f.At.Row), r1c1Index(columnPart, f.At.Column)
	}
	column, row, err := excelize.CellNameToCoordinates(strings.ReplaceAll(name, "$", ""))
	if err != nil {
		return -1, -1
	}
	if !strings.HasPrefix(name, "$") {
		column += f.ColumnsMoved
	}
	if !strings.Contains(name[1:], "$") {
		row += f.RowsMoved
	}
	return row - 1, column - 1
}

func r1c1Index(part string, own int) int {
	number, err := strconv.Atoi(strings.Trim(part, "[]"))
	switch {
	case part == "":
		return own
	case err != nil:
		return -1
	case part[0] == '[':
		return own + number
	default:
		return number - 1
	}
}
