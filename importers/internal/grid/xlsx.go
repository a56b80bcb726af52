package grid

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

// xlsxBook streams the parts itself: excelize's row reader does not tell the
// number 1.25 from the text "1.250", nor an error or an unsaved formula from text.
type xlsxBook struct {
	archive     *Archive
	budget      *Budget
	strings     []string
	formats     []numberFormat
	from1904    bool
	recalculate bool // the writer asks for it, and may have stored 0 for every formula
	unsaved     []formulaCell
}

// ReadXLSX reads an Office Open XML workbook.
func ReadXLSX(archive *Archive, budget *Budget) ([]*Sheet, error) {
	book := &xlsxBook{archive: archive, budget: budget}
	sheets, err := book.read()
	if err != nil {
		return nil, Damaged("workbook", err)
	}
	calculate(archive, book.unsaved)
	return sheets, nil
}

func (b *xlsxBook) read() ([]*Sheet, error) {
	parts := map[string]string{}
	err := b.archive.walk("xl/_rels/workbook.xml.rels", Visitor{Start: func(e *Element) error {
		target := e.Attr("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		switch path.Base(e.Attr("Type")) {
		case "worksheet":
			parts[e.Attr("Id")] = target
			return b.budget.Spend(4, len(target))
		case "sharedStrings":
			return b.readStrings(target)
		case "styles":
			return b.readStyles(target)
		}
		return nil
	}})
	if err != nil {
		return nil, err
	}
	var sheets []*Sheet
	var sheetParts []string
	err = b.archive.walk("xl/workbook.xml", Visitor{Start: func(e *Element) error {
		switch e.Name {
		case "workbookPr":
			b.from1904 = b.from1904 || isTrue(e.Attr("date1904"))
		case "calcPr":
			b.recalculate = isTrue(e.Attr("fullCalcOnLoad"))
		case "sheet":
			if part, ok := parts[e.Attr("id")]; ok {
				hidden := strings.HasSuffix(strings.ToLower(e.Attr("state")), "hidden")
				sheets, sheetParts = append(sheets, &Sheet{Name: e.Attr("name"), Hidden: hidden}), append(sheetParts, part)
			}
			if len(sheets) > MaxSheets {
				return errTooManySheets
			}
		}
		return nil
	}})
	for i := 0; i < len(sheets) && err == nil; i++ {
		err = b.readSheet(sheets[i], sheetParts[i])
	}
	return sheets, err
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *xlsxBook) readStrings(part string) error {
	var text strings.Builder
	return b.archive.walk(part, Visitor{End: func(e *Element) error {
		switch {
		case e.Name == "t" && e.Parent != "rPh": // rPh is a pronunciation guide
			text.WriteString(unescapeXLSX(e.Text()))
			return b.budget.Spend(0, len(e.text))
		case e.Name == "si":
			b.strings = append(b.strings, text.String())
			text.Reset()
			if len(b.strings) > MaxCells {
				return errTooManyCells
			}
		}
		return nil
	}})
}

var xlsxEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescapeXLSX(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return xlsxEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (b *xlsxBook) readStyles(part string) error {
	custom := map[int]numberFormat{}
	return b.archive.walk(part, Visitor{Start: func(e *Element) error {
		id, _ := strconv.Atoi(e.Attr("numFmtId"))
		switch e.Parent {
		case "numFmts":
			custom[id] = parseFormat(id, e.Attr("formatCode"))
		case "cellXfs":
			format, ok := custom[id]
			if !ok {
				format = parseFormat(id, "")
			}
			b.formats = append(b.formats, format)
		default:
			return nil
		}
		return b.budget.Spend(1, 0)
	}})
}

func (b *xlsxBook) readSheet(sheet *Sheet, part string) error {
	var (
		row, column    = -1, -1
		value          []byte
		formula, saved bool
		hiddenRows     int
		merged         []span
	)
	start := func(e *Element) (err error) {
		switch e.Name {
		case "row":
			row, column = row+1, -1
			if number, err := strconv.Atoi(e.Attr("r")); err == nil {
				row = number - 1
			}
		case "c":
			column, value, formula, saved = column+1, value[:0], false, false
			if name := e.Attr("r"); name != "" {
				row, column, err = cellPosition(name)
			}
		case "f":
			formula = true
		case "v", "is":
			saved = true
		case "mergeCell":
			first, last, _ := strings.Cut(e.Attr("ref"), ":")
			top, left, firstErr := cellPosition(first)
			if bottom, right, lastErr := cellPosition(last); firstErr == nil && lastErr == nil {
				merged = append(merged, span{top, left, bottom, right})
			}
			return b.budget.Spend(1, 0)
		}
		return err
	}
	end := func(e *Element) error {
		switch {
		case e.Name == "v", e.Name == "t" && e.Parent != "rPh":
			if value = append(value, e.text...); len(value) > maxTokenBytes {
				return errLongToken
			}
		case e.Name == "row" && isTrue(e.Attr("hidden")) && row == len(sheet.Rows)-1:
			hiddenRows++
		case e.Name == "c":
			cell, err := b.cell(e, string(value))
			if err != nil {
				return fmt.Errorf("%s!%s: %w", sheet.Name, e.Attr("r"), err)
			}
			// An empty string is a formula's true result only where the cell is typed as one and nothing asks to recalculate.
			if formula && (len(value) == 0 && (!saved || e.Attr("t") != "str" || b.recalculate) || b.recalculate && string(value) == "0") {
				cell = Cell{unsavedFormula, Error}
				b.unsaved = append(b.unsaved, formulaCell{sheet, row, column})
			}
			return b.budget.Put(sheet, row, column, cell)
		}
		return nil
	}
	if err := b.archive.walk(part, Visitor{Start: start, End: end}); err != nil {
		return err
	}
	sheet.noteHiddenRows(hiddenRows)
	return sheet.fillMerged(merged, b.budget)
}

func (s *Sheet) noteHiddenRows(count int) {
	if count > 0 {
		s.Notify(model.Warning, "rows that are hidden or filtered out (%d) are read like the others. Delete them if they should not count.", count)
	}
}

func cellPosition(name string) (row, column int, err error) {
	column, row, err = excelize.CellNameToCoordinates(name)
	return row - 1, column - 1, err
}

func (b *xlsxBook) cell(e *Element, value string) (Cell, error) {
	if value == "" {
		return Cell{}, nil
	}
	switch e.Attr("t") {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(b.strings) {
			return Cell{}, errors.New("its text is missing")
		}
		return Cell{Text: b.strings[index]}, nil
	case "str", "inlineStr":
		return Cell{Text: unescapeXLSX(value)}, nil
	case "b":
		return booleanCell(isTrue(value)), nil
	case "e":
		return Cell{value, Error}, nil
	case "d":
		return Cell{strings.TrimSuffix(value, "T00:00:00"), Date}, nil
	}
	var format numberFormat
	if style, err := strconv.Atoi(e.Attr("s")); err == nil && style >= 0 && style < len(b.formats) {
		format = b.formats[style]
	}
	if number, err := strconv.ParseFloat(strings.TrimSpace(value), 64); err == nil {
		return format.cell(number, b.from1904), nil
	}
	return Cell{Text: value}, nil
}
