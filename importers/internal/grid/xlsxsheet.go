package grid

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"trunkline/importers/internal/grid/formula"
)

// xlsxSheet follows one worksheet as it streams by.
type xlsxSheet struct {
	file        *xlsxBook
	sheet       *worksheet
	row, column int
	shared      map[string]sharedFormula

	style             int
	runs              xlsxRuns
	value             []byte
	saved, inline     bool
	hasFormula, array bool
	formula           formula.Formula
}

// sharedFormula is written out in its first cell alone.
type sharedFormula struct {
	text        string
	row, column int
}

func (s *xlsxSheet) start(e *Element) (err error) {
	switch e.Name {
	case "row":
		s.row, s.column = s.row+1, -1
		if number, err := strconv.Atoi(e.Attr("r")); err == nil {
			s.row = number - 1
		}
		if isTrue(e.Attr("hidden")) {
			return s.sheet.hide(s.row, s.row)
		}
	case "col":
		width, widthErr := strconv.ParseFloat(e.Attr("width"), 64)
		if isTrue(e.Attr("hidden")) || widthErr == nil && width == 0 {
			first, _ := strconv.Atoi(e.Attr("min"))
			last, _ := strconv.Atoi(e.Attr("max"))
			return s.sheet.hideColumns(first-1, last-1)
		}
	case "c":
		s.style, _ = strconv.Atoi(cmp.Or(e.Attr("s"), "0")) // a failure would allocate for every cell
		s.runs = xlsxRuns{}
		s.column, s.value, s.saved, s.inline, s.hasFormula = s.column+1, s.value[:0], false, false, false
		if name := e.Attr("r"); name != "" {
			s.row, s.column, err = cellPosition(name)
		}
	case "is":
		s.value, s.saved, s.inline = s.value[:0], true, true // it wins over a <v> beside it
	case "mergeCell":
		first, last, _ := strings.Cut(e.Attr("ref"), ":")
		top, left, firstErr := cellPosition(first)
		bottom, _, lastErr := cellPosition(last)
		if firstErr == nil && lastErr == nil {
			return s.sheet.merge(top, bottom, left)
		}
	}
	return err
}

func (s *xlsxSheet) end(e *Element) error {
	s.runs.end(e)
	switch {
	case e.Name == "v" && !s.inline, e.Name == "t" && e.Parent != "rPh":
		s.value, s.saved = append(s.value, e.text...), true
		if len(s.value) > maxTokenBytes {
			return errLongToken
		}
	case e.Name == "f" && e.Parent == "c":
		return s.readFormula(e)
	case e.Name == "c":
		if err := s.putCell(e); err != nil {
			return fmt.Errorf("%s!%s: %w", s.sheet.Name, e.Attr("r"), err)
		}
		if (s.saved || s.hasFormula) && (s.runs.struck || s.file.formats.struck(s.style)) {
			return s.sheet.strike(s.row, s.column)
		}
	}
	return nil
}

func (s *xlsxSheet) readFormula(e *Element) error {
	s.hasFormula, s.formula = true, formula.Formula{Text: e.Text()}
	kind := e.Attr("t")
	s.array = kind == "array" || kind == "dataTable"
	if kind != "shared" {
		return nil
	}
	if s.formula.Text != "" {
		s.shared[e.Attr("si")] = sharedFormula{s.formula.Text, s.row, s.column}
		return s.file.book.budget.Reserve(EntryBytes + len(s.formula.Text))
	}
	first := s.shared[e.Attr("si")]
	s.formula = formula.Formula{Text: first.text, RowsMoved: s.row - first.row, ColumnsMoved: s.column - first.column}
	return nil
}

func cellPosition(name string) (row, column int, err error) {
	column, row, err = excelize.CellNameToCoordinates(name)
	return row - 1, column - 1, err
}

// unsaved reports whether a formula lacks its result. An empty string is
// one only where the cell is typed as one, and nothing asks to recalculate.
func (s *xlsxSheet) unsaved(kind string) bool {
	if len(s.value) == 0 {
		return !s.saved || kind != "str" || s.file.recalculate
	}
	return s.file.recalculate && kind != "s" && (string(s.value) == "0" || string(s.value) == "0.0")
}

func (s *xlsxSheet) putCell(e *Element) error {
	kind, value := e.Attr("t"), string(s.value)
	switch {
	case s.hasFormula && s.unsaved(kind) && s.array:
		return s.sheet.put(s.row, s.column, unsavedCell(errArrayFormula))
	case s.hasFormula && s.unsaved(kind):
		return s.sheet.putFormula(s.row, s.column, s.formula, s.file.formats.of(s.style))
	case s.saved && (s.inline || kind == "str" || kind == "inlineStr"):
		return s.sheet.putText(s.row, s.column, unescapeXLSX(value))
	case value == "":
		return nil
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(s.file.strings) {
			return errors.New("its text is missing")
		}
		s.runs.struck = s.file.struckStrings[index]
		return s.sheet.putText(s.row, s.column, s.file.strings[index])
	case kind == "b":
		return s.sheet.put(s.row, s.column, booleanCell(isTrue(value)))
	case kind == "e":
		return s.sheet.put(s.row, s.column, Cell{value, Error})
	case kind == "d":
		return s.sheet.put(s.row, s.column, dateCell(value))
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil {
		return s.sheet.putText(s.row, s.column, value)
	}
	return s.sheet.putNumber(s.row, s.column, number, s.file.formats.of(s.style))
}
