package grid

import (
	"strings"

	"trunkline/importers/internal/grid/formula"
	"trunkline/model"
)

// workbook gathers what every kind of workbook has, so that each is read by the same rules.
type workbook struct {
	budget     *Budget
	sheets     []*worksheet
	calculator *calculator
}

// worksheet is a sheet while it is being read.
type worksheet struct {
	*Sheet
	book       *workbook
	merged     []span
	hiddenRows []span
	struck     []position
	lastWords  map[int]Annotation // by column
	scaledAt   string             // the first cell whose format shows another number than it stores, with no unit to tell which is meant
}

// span is a run of rows in one column, with both ends included.
type span struct{ top, bottom, column int }

func newWorkbook(budget *Budget) *workbook {
	return &workbook{budget: budget, calculator: newCalculator()}
}

func (b *workbook) addSheet(name string, hidden bool) (*worksheet, error) {
	if len(b.sheets) >= MaxSheets {
		return nil, errTooManySheets
	}
	sheet := &worksheet{Sheet: &Sheet{Name: name, Hidden: hidden}, book: b, lastWords: map[int]Annotation{}}
	b.sheets = append(b.sheets, sheet)
	b.calculator.sheets[strings.ToLower(name)] = sheet.Sheet
	return sheet, nil
}

// finish calculates before it fills merged cells, which a formula counts once.
func (b *workbook) finish() ([]*Sheet, error) {
	if err := b.calculator.fill(b.budget); err != nil {
		return nil, err
	}
	b.settleAnnotations()
	var sheets []*Sheet
	for _, sheet := range b.sheets {
		sheet.noteHiddenRows()
		sheet.noteStruckRows()
		if sheet.scaledAt != "" {
			sheet.Notify(model.Warning, "the number format of cells such as %s shows thousands or millions, and names no unit. The stored numbers are read, so check that the header's unit is theirs.", sheet.scaledAt)
		}
		if err := sheet.fillMerged(); err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet.Sheet)
	}
	return sheets, nil
}

func (s *worksheet) put(row, column int, cell Cell) error {
	return s.book.budget.Put(s.Sheet, row, column, cell)
}

// putText stores text, which formulas tell from a blank even where it is empty.
func (s *worksheet) putText(row, column int, text string) error {
	if text == "" {
		return s.remember(row, column, formula.Value{Kind: formula.Text})
	}
	return s.put(row, column, Cell{Text: text})
}

func (s *worksheet) putNumber(row, column int, number float64, format numberFormat) error {
	format = format.sectionFor(number)
	if err := s.noteFormat(row, column, format); err != nil {
		return err
	}
	if format.divisor > 0 {
		if err := s.remember(row, column, formula.Value{Kind: formula.Number, Number: number}); err != nil {
			return err
		}
	}
	return s.put(row, column, format.cell(number))
}

// noteFormat keeps what a format shows and the cell's text cannot hold.
func (s *worksheet) noteFormat(row, column int, format numberFormat) error {
	if format.scaledWithoutUnit && s.scaledAt == "" {
		s.scaledAt = cellName(row, column)
	}
	return s.noteWords(row, column, format.words)
}

func (s *worksheet) remember(row, column int, value formula.Value) error {
	s.book.calculator.stored[position{s.Sheet, row, column}] = value
	return s.book.budget.Reserve(EntryBytes)
}

// putFormula stores a formula that has no saved result.
func (s *worksheet) putFormula(row, column int, source formula.Formula, format numberFormat) error {
	if err := s.noteFormat(row, column, format); err != nil {
		return err
	}
	source.At = formula.Address{Sheet: s.Name, Row: row, Column: column}
	unsaved := &unsavedFormula{Formula: source, at: position{s.Sheet, row, column}, format: format}
	calculator := s.book.calculator
	calculator.formulas, calculator.byPlace[unsaved.at] = append(calculator.formulas, unsaved), unsaved
	if err := s.book.budget.Reserve(6*EntryBytes + len(source.Text)); err != nil {
		return err
	}
	return s.put(row, column, Cell{"=", Error})
}

func (s *worksheet) merge(top, bottom, column int) error {
	if bottom <= top {
		return nil
	}
	s.merged = append(s.merged, span{top, bottom, column})
	return s.book.budget.Reserve(EntryBytes)
}

func (s *worksheet) hide(top, bottom int) error {
	if last := len(s.hiddenRows) - 1; last >= 0 && top <= s.hiddenRows[last].bottom {
		top = s.hiddenRows[last].bottom + 1 // rows come in order, and none counts twice
	}
	if top > bottom {
		return nil
	}
	s.hiddenRows = append(s.hiddenRows, span{top: top, bottom: bottom})
	return s.book.budget.Reserve(EntryBytes)
}

func (s *worksheet) hideColumns(first, last int) error {
	first, last = max(first, 0), min(last, MaxColumns-1)
	if first > last || first == last && s.ColumnHidden(first) {
		return nil
	}
	s.hiddenColumns = append(s.hiddenColumns, make([]bool, max(0, last+1-len(s.hiddenColumns)))...)
	for column := first; column <= last; column++ {
		s.hiddenColumns[column] = true
	}
	return s.book.budget.Reserve(last + 1) // bounds the time too, as ranges may overlap
}

func (s *worksheet) noteHiddenRows() {
	count := 0
	for _, hidden := range s.hiddenRows {
		for row := max(hidden.top, 0); row <= hidden.bottom && row < len(s.Rows); row++ {
			if len(s.Rows[row]) > 0 {
				count++
			}
		}
	}
	if count > 0 {
		s.Notify(model.Warning, "rows that are hidden or filtered out (%d) are read like the others. Delete them if they should not count.", count)
	}
}

// fillMerged repeats a cell that is merged downwards in each of its rows, as a person reads it.
func (s *worksheet) fillMerged() error {
	noted := false
	for _, merged := range s.merged {
		cell := s.At(merged.top, merged.column)
		for row := merged.top + 1; row <= merged.bottom && row < len(s.Rows) && !cell.Blank(); row++ {
			if err := s.book.budget.Reserve(EntryBytes); err != nil { // bounds the time, as merges may overlap
				return err
			}
			if len(s.Rows[row]) == 0 {
				continue
			}
			if err := s.put(row, merged.column, cell); err != nil {
				return err
			}
			if !noted && isFigure(cell) {
				noted = true
				s.Notify(model.Warning, "the number in %s is merged over several rows, and counts in each of them. Unmerge it if it should count once.", cellName(merged.top, merged.column))
			}
		}
	}
	return nil
}
