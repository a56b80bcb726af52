package grid

import (
	"errors"
	"fmt"
)

// The limits on one import. docs/file-formats.md states them.
const (
	MaxFileBytes     = 100 << 20
	MaxUnpackedBytes = 400 << 20
	MaxReservedBytes = 400 << 20
	MaxTextBytes     = 150 << 20
	MaxRows          = 500_000
	MaxColumns       = 16_384
	MaxCells         = 6_000_000
	MaxSheets        = 1000
	MaxNesting       = 100
)

// LimitError says that input is past a limit.
type LimitError struct{ What string }

func (e *LimitError) Error() string {
	return "it is too large: " + e.What + ". Remove what the plan does not need, or split the network"
}

// The refusals that several readers share.
var (
	ErrTooManyRows = &LimitError{fmt.Sprintf("a table has more than %d rows", MaxRows)}
	ErrTooDeep     = &LimitError{fmt.Sprintf("it nests more than %d levels deep", MaxNesting)}
	ErrPassword    = errors.New("it is protected by a password. Open it, save a copy without the password, and import that")

	errTooWide       = &LimitError{fmt.Sprintf("a table has more than %d columns", MaxColumns)}
	errTooManySheets = &LimitError{fmt.Sprintf("it has more than %d sheets", MaxSheets)}
	errTooManyCells  = &LimitError{fmt.Sprintf("the input has more than %d million cells", MaxCells/1_000_000)}
	errTooMuchText   = &LimitError{fmt.Sprintf("the input has more than %d MB of text", MaxTextBytes>>20)}
	errReserved      = &LimitError{fmt.Sprintf("its styles, formulas and other parts take more than %d MB", MaxReservedBytes>>20)}
	errUnpacked      = &LimitError{fmt.Sprintf("it unpacks to more than %d MB", MaxUnpackedBytes>>20)}
)

// Damaged words a parser's error for a person. Refusals pass unchanged.
func Damaged(what string, cause error) error {
	var limit *LimitError
	if cause == nil || errors.As(cause, &limit) || errors.Is(cause, ErrPassword) {
		return cause
	}
	return fmt.Errorf("the %s is damaged or cut short (%w). Save or download it again", what, cause)
}

// Budget counts what an import holds in memory. The zero value is ready.
type Budget struct{ cells, text, reserved int }

// EntryBytes is about what one entry of a reader's list or map takes.
const EntryBytes = 48

// stringBytes is what a string takes beside its text.
const stringBytes = 16

// Reserve accounts for memory that a reader needs beside the cells, which leaves their limits whole.
func (b *Budget) Reserve(bytes int) error {
	b.reserved += bytes
	if b.reserved > MaxReservedBytes {
		return errReserved
	}
	return nil
}

// Spend accounts for cells and bytes of text.
func (b *Budget) Spend(cells, text int) error {
	b.cells += cells
	b.text += text
	switch {
	case b.cells > MaxCells:
		return errTooManyCells
	case b.text > MaxTextBytes:
		return errTooMuchText
	default:
		return nil
	}
}

// Put stores a cell, growing the sheet to hold it. A blank counts only
// before a filled cell of its row, and an empty row above one counts as one cell.
func (b *Budget) Put(sheet *Sheet, row, column int, cell Cell) error {
	switch {
	case cell.Text == "":
		return nil
	case row < 0 || column < 0:
		return errors.New("a cell lies outside its sheet")
	case row > MaxRows:
		return ErrTooManyRows
	case column >= MaxColumns:
		return errTooWide
	}
	newRows := max(0, row+1-len(sheet.Rows))
	sheet.Rows = append(sheet.Rows, make([][]Cell, newRows)...)
	cells := sheet.Rows[row]
	held := len(cells)
	if cells == nil && row > 0 {
		cells = make([]Cell, 0, len(sheet.Rows[row-1]))
	}
	cells = append(cells, make([]Cell, max(0, column+1-len(cells)))...)
	cells[column], sheet.Rows[row] = cell, cells
	return b.Spend(max(0, newRows-1)+len(cells)-held, len(cell.Text))
}
