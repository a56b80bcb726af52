package grid

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid/formula"
	"trunkline/model"
)

// unsavedCell stands for a formula that has no saved result, and says why it was not calculated.
func unsavedCell(why error) Cell {
	return Cell{fmt.Sprintf("a formula with no saved result that cannot be calculated here (%v)", why), Error}
}

// These bound the work on one workbook. A formula past them is refused.
const (
	maxCellReads   = 30_000_000
	maxFormulaPath = 1000
)

type position struct {
	sheet       *Sheet
	row, column int
}

// unsavedFormula is a formula that is calculated when it is first needed.
type unsavedFormula struct {
	formula.Formula
	at      position
	format  numberFormat
	started bool
	result  formula.Value
	err     error
}

// calculator works out a workbook's unsaved formulas from its other cells.
type calculator struct {
	sheets   map[string]*Sheet // by name in lower case
	formulas []*unsavedFormula
	byPlace  map[position]*unsavedFormula
	stored   map[position]formula.Value // where a cell's text does not give its value
	reads    int
	depth    int
}

func newCalculator() *calculator {
	return &calculator{sheets: map[string]*Sheet{}, byPlace: map[position]*unsavedFormula{}, stored: map[position]formula.Value{}}
}

// calculate returns the cell that a formula gives.
func (c *calculator) calculate(f *unsavedFormula) Cell {
	result, err := c.resultOf(f)
	var failure formula.Failure
	switch {
	case errors.As(err, &failure):
		return Cell{string(failure), Error}
	case err != nil:
		return unsavedCell(err)
	case result.Kind == formula.Number:
		return f.format.cell(result.Number)
	case result.Kind == formula.Boolean:
		return booleanCell(result.Number != 0)
	default:
		return Cell{Text: result.Text}
	}
}

var (
	errCircle       = errors.New("it depends on itself")
	errArrayFormula = errors.New("it is an array formula")
)

func (c *calculator) resultOf(f *unsavedFormula) (formula.Value, error) {
	if f.started {
		return f.result, f.err
	}
	if c.depth >= maxFormulaPath {
		return formula.Value{}, errors.New("it depends on too long a chain of others")
	}
	f.started, f.err = true, errCircle // for whatever comes back to it before it ends
	c.depth++
	f.result, f.err = formula.Calculate(f.Formula, c)
	c.depth--
	return f.result, f.err
}

func (c *calculator) sheet(name string) (*Sheet, error) {
	sheet := c.sheets[name]
	if sheet == nil {
		sheet = c.sheets[strings.ToLower(name)]
	}
	if sheet == nil {
		return nil, fmt.Errorf("the workbook has no sheet %.40q", name)
	}
	c.sheets[name] = sheet
	return sheet, nil
}

// Rows implements [formula.Book].
func (c *calculator) Rows(name string) (int, error) {
	sheet, err := c.sheet(name)
	if err != nil {
		return 0, err
	}
	return len(sheet.Rows), nil
}

// Value implements [formula.Book].
func (c *calculator) Value(at formula.Address) (formula.Value, error) {
	c.reads++
	if c.reads > maxCellReads {
		return formula.Value{}, errors.New("the workbook has too much to calculate")
	}
	sheet, err := c.sheet(at.Sheet)
	if err != nil {
		return formula.Value{}, err
	}
	place := position{sheet, at.Row, at.Column}
	if value, ok := c.stored[place]; ok {
		return value, nil
	}
	cell := sheet.At(at.Row, at.Column)
	if cell.Kind == Error && c.byPlace[place] != nil {
		return c.resultOf(c.byPlace[place])
	}
	return valueOf(cell)
}

func valueOf(cell Cell) (formula.Value, error) {
	switch {
	case cell.Text == "":
		return formula.Value{}, nil
	case cell.Kind == Error && strings.HasPrefix(cell.Text, "#"):
		return formula.Value{}, formula.Failure(cell.Text)
	case cell.Kind == Error:
		return formula.Value{}, errors.New("it uses a cell that has no result")
	case cell.Kind == Date:
		return formula.Value{}, errors.New("it uses a date")
	case cell.Kind == Number:
		digits, _, _ := strings.Cut(cell.Text, " ")
		number, err := strconv.ParseFloat(digits, 64)
		return formula.Value{Kind: formula.Number, Number: number}, err
	case cell == booleanCell(true), cell == booleanCell(false):
		return formula.Truth(cell == booleanCell(true)), nil
	default:
		return formula.Value{Kind: formula.Text, Text: cell.Text}, nil
	}
}

// fill puts each formula's result in its cell.
func (c *calculator) fill(budget *Budget) error {
	cells := make([]Cell, len(c.formulas))
	for i, f := range c.formulas {
		cells[i] = c.calculate(f)
		if err := budget.Spend(0, len(f.result.Text)); err != nil {
			return err
		}
	}
	noted := map[*Sheet]bool{}
	for i, f := range c.formulas {
		f.at.sheet.Rows[f.at.row][f.at.column] = cells[i]
		if f.err == nil && !noted[f.at.sheet] {
			noted[f.at.sheet] = true
			f.at.sheet.Notify(model.Note, "formulas such as %s had no saved results, so they were calculated.", cellName(f.at.row, f.at.column))
		}
	}
	return nil
}
