// Package sheet lays out finished-looking worksheets on top of excelize.
//
// Cells are streamed, because only excelize's stream writer stores a formula
// together with its value, which viewers that do not calculate depend on.
package sheet

import (
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"trunkline/app/internal/stamp"
)

// Book is a workbook in the making. It remembers its first error for [Book.Write].
type Book struct {
	File   *excelize.File
	kind   stamp.Workbook
	title  string
	styles map[Style]int
	long   []string // the texts that no cell can hold
	charts int
	err    error
}

// NewBook returns a workbook with these sheets, in order. It must be closed.
func NewBook(kind stamp.Workbook, title, creator string, sheets []string) *Book {
	b := &Book{File: excelize.NewFile(), kind: kind, title: title, styles: map[Style]int{}}
	b.Note(b.File.SetSheetName("Sheet1", sheets[0]))
	for _, name := range sheets[1:] {
		_, err := b.File.NewSheet(name)
		b.Note(err)
	}
	now := time.Now().UTC().Format(time.RFC3339)
	b.Note(b.File.SetDocProps(&excelize.DocProperties{Title: title, Creator: creator, Identifier: stamp.Placeholder, Created: now, Modified: now}))
	return b
}

// Note remembers an error.
func (b *Book) Note(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Write writes the workbook, unless something has gone wrong.
func (b *Book) Write(w io.Writer) error {
	b.addLongTexts()
	if b.err != nil {
		return b.err
	}
	packed, err := b.File.WriteToBuffer()
	if err != nil {
		return err
	}
	return b.kind.Write(w, packed.Bytes())
}

// Close removes the temporary files of large sheets.
func (b *Book) Close() { b.File.Close() }

// SetSize states a sheet's extent. Some readers stop at the one cell that excelize would state.
func (b *Book) SetSize(sheet string, rows, columns int) {
	b.Note(b.File.SetSheetDimension(sheet, "A1:"+Letters(columns-1)+strconv.Itoa(rows)))
}

// HideGrid leaves only a sheet's own rules on the screen.
func (b *Book) HideGrid(sheet string) {
	b.Note(b.File.SetSheetView(sheet, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
}

// Freeze keeps a sheet's first rows and columns in view.
func (b *Book) Freeze(sheet string, rows, columns int) {
	corner, pane := Letters(columns)+strconv.Itoa(rows+1), "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	b.Note(b.File.SetPanes(sheet, &excelize.Panes{
		Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: corner, ActivePane: pane,
		Selection: []excelize.Selection{{SQRef: corner, ActiveCell: corner, Pane: pane}},
	}))
}

// Letters names a column, counted from 0.
func Letters(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return Letters(column/26-1) + letter
}

// Qualify returns a reference as other sheets must write it.
func Qualify(sheet, reference string) string {
	if strings.Contains(sheet, " ") {
		sheet = "'" + sheet + "'"
	}
	return sheet + "!" + reference
}
