package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// The limits on one import. docs/input-formats.md states them.
const (
	MaxFileBytes     = 100 << 20
	MaxUnpackedBytes = 400 << 20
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
type Budget struct{ cells, text int }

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

// Put stores a cell, growing the sheet to hold it. Blanks cost nothing.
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
	held := cap(cells)
	if cells == nil && row > 0 {
		cells = make([]Cell, 0, len(sheet.Rows[row-1]))
	}
	cells = append(cells, make([]Cell, max(0, column+1-len(cells)))...)
	cells[column], sheet.Rows[row] = cell, cells
	return b.Spend(newRows+cap(cells)-held, len(cell.Text))
}

// Archive is a zip file whose unpacked size is within the limit.
type Archive struct {
	Names []string
	data  []byte
	files map[string]*zip.File
	read  uint64
}

// OpenArchive reads a zip file's directory.
func OpenArchive(data []byte) (*Archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to disk
		return nil, Damaged("file", err)
	}
	archive := &Archive{data: data, files: map[string]*zip.File{}}
	var size uint64
	for _, file := range reader.File {
		// archive/zip fails a part that is longer than it claims, so the claims can be trusted.
		if size += min(file.UncompressedSize64, MaxUnpackedBytes+1); size > MaxUnpackedBytes {
			return nil, errUnpacked
		}
		if file.Flags&1 != 0 {
			return nil, ErrPassword
		}
		archive.Names = append(archive.Names, file.Name)
		archive.files[partKey(file.Name)] = file
	}
	return archive, nil
}

func partKey(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// Has reports whether the archive holds a part.
func (a *Archive) Has(name string) bool { return a.files[partKey(name)] != nil }

// Open unpacks a part as it is read.
func (a *Archive) Open(name string) (io.ReadCloser, error) {
	file := a.files[partKey(name)]
	if file == nil {
		return nil, fmt.Errorf("its part %s is missing", name)
	}
	// Many sheets may name the same part.
	if a.read += file.UncompressedSize64; a.read > MaxUnpackedBytes {
		return nil, errUnpacked
	}
	return file.Open()
}

func (a *Archive) walk(name string, visitor Visitor) error {
	part, err := a.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return WalkXML(part, visitor)
}
