package grid

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"trunkline/importers/internal/grid/codepage"
)

type xlsBook struct {
	book          *workbook
	wide          bool              // BIFF8, whose text is Unicode; otherwise Excel 5 or 95
	declared      encoding.Encoding // of text that is not Unicode
	strings       []string
	struckStrings map[int]bool
	formats       cellFormats
	sheetAt       map[int]*worksheet // by the offset of its first record

	// A library that cannot calculate stores 0 or empty text for every formula.
	calculated   bool
	emptyResults []position

	sheet       *worksheet
	shapes      xlsShapes
	awaitedCell [2]int // of the formula whose text follows
}

// bareBIFF matches a first record of Excel 2 to 2003, which scripts write with no compound file around it.
var bareBIFF = regexp.MustCompile(`^\x09[\x00\x02\x04\x08][\x04-\x14]\x00[\x00-\x08]{2}[\x00\x05\x10][\x00\x01]`)

// IsXLS reports whether a file is a binary Office document, or the bare records of a workbook.
func IsXLS(data []byte) bool {
	return bytes.HasPrefix(data, []byte(compoundMagic)) || bareBIFF.Match(data[:min(len(data), 8)])
}

// ReadXLS reads an Excel 5 to 2003 workbook. The decoder serves for one that neither is Unicode nor names its code page.
func ReadXLS(data []byte, decoder *Decoder, budget *Budget) ([]*Sheet, error) {
	if bytes.HasPrefix(data, []byte(compoundMagic)) {
		stream, err := workbookStream(data)
		if err != nil {
			return nil, err
		}
		data = stream
	}
	if !bytes.HasPrefix(data, []byte{recordBOF & 0xFF, recordBOF >> 8}) {
		return nil, errors.New("it is older than Excel 5. Open it, and save it as .xlsx")
	}
	b := &xlsBook{book: newWorkbook(budget), sheetAt: map[int]*worksheet{}, struckStrings: map[int]bool{}}
	if err := b.read(data); err != nil {
		return nil, Damaged("workbook", err)
	}
	if !b.wide && b.declared == nil {
		decoder.decodeSheets(b.book.sheets)
	}
	if !b.calculated {
		if err := b.refuseEmptyResults(); err != nil {
			return nil, err
		}
	}
	return b.book.finish()
}

func (b *xlsBook) refuseEmptyResults() error {
	cell := unsavedCell(errors.New("it is in an .xls file"))
	for _, at := range b.emptyResults {
		if err := b.book.budget.Put(at.sheet, at.row, at.column, cell); err != nil {
			return err
		}
	}
	return nil
}

func (b *xlsBook) read(stream []byte) error {
	depth := 0 // a chart is a substream inside its sheet's
	for offset := 0; offset+4 <= len(stream); {
		kind, record, next := nextRecord(stream, offset)
		var err error
		switch {
		case kind == recordBOF:
			depth++
			if depth == 1 {
				err = b.startSubstream(offset, record)
			}
		case depth == 0:
			record.short = false // padding
		case kind == recordEOF:
			depth--
		case depth == 1:
			err = b.readGlobal(kind, record)
			if err == nil && b.sheet != nil {
				err = b.readCells(kind, record)
			}
		}
		if err == nil && record.short {
			err = fmt.Errorf("record %#x is cut short", kind)
		}
		if err != nil {
			return err
		}
		offset = next
	}
	if depth > 0 || len(b.sheetAt) > 0 {
		return io.ErrUnexpectedEOF
	}
	return nil
}

func (b *xlsBook) startSubstream(offset int, r *biffRecord) (err error) {
	const biff8, worksheetKind = 0x0600, 0x0010
	b.shapes = xlsShapes{comments: map[int]string{}}
	if offset > 0 {
		b.sheet = b.sheetAt[offset]
		delete(b.sheetAt, offset)
		return nil
	}
	b.wide = r.uint16() >= biff8
	if r.uint16() == worksheetKind { // the file is one sheet, with no workbook around it
		b.sheet, err = b.book.addSheet("", false)
	}
	return err
}

func (b *xlsBook) text(r *biffRecord, lengthBytes int) string {
	if b.wide {
		text, _ := r.unicodeText(lengthBytes)
		return text
	}
	return b.decode(r.byteText(lengthBytes))
}

func (b *xlsBook) decode(text string) string {
	if b.declared != nil {
		return codepage.Decode(b.declared, text)
	}
	return text
}

func (b *xlsBook) readGlobal(kind int, r *biffRecord) error {
	switch kind {
	case recordFilePass:
		return ErrPassword
	case recordCodePage:
		b.declared = codepage.Numbered(r.uint16())
	case recordDate1904:
		b.formats.from1904 = r.uint16() == 1
	case recordRecalcID:
		r.skip(4)
		b.calculated = b.calculated || r.uint32() != 0
	case recordFormat:
		id, lengthBytes := r.uint16(), 1
		if b.wide {
			lengthBytes = 2
		}
		code := b.text(r, lengthBytes)
		if !utf8.ValidString(code) {
			code = codepage.Decode(charmap.Windows1252, code)
		}
		b.formats.define(id, code)
	case recordFont:
		const struck, unusedFont = 0x08, 4
		if len(b.formats.struckFonts) == unusedFont { // the numbering skips it
			b.formats.struckFonts = append(b.formats.struckFonts, false)
		}
		b.formats.struckFonts = append(b.formats.struckFonts, len(r.data) > 2 && r.data[2]&struck != 0)
	case recordXF:
		font := r.uint16()
		b.formats.addStyle(r.uint16(), font)
		return b.book.budget.Reserve(EntryBytes)
	case recordBoundSheet:
		offset, state, sheetKind := r.uint32(), r.uint8(), r.uint8()
		if sheetKind == 0 {
			sheet, err := b.book.addSheet(b.text(r, 1), state&3 != 0)
			b.sheetAt[offset] = sheet
			return err
		}
	case recordSST:
		r.skip(4)
		for count := r.uint32(); count > 0 && !r.exhausted(); count-- {
			text, fonts := r.unicodeText(2)
			if slices.ContainsFunc(fonts, b.formats.fontStruck) {
				b.struckStrings[len(b.strings)] = true
			}
			b.strings = append(b.strings, text)
			if err := b.book.budget.Reserve(stringBytes); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *xlsBook) readCells(kind int, r *biffRecord) (err error) {
	switch kind {
	case recordString:
		return b.putTextResult(b.awaitedCell[0], b.awaitedCell[1], b.text(r, 2))
	case recordRow:
		const hidden = 0x20
		row := r.uint16()
		r.skip(10)
		if r.uint8()&hidden != 0 {
			return b.sheet.hide(row, row)
		}
	case recordColumns:
		const hidden = 0x01
		fields := *r // some writers cut it short
		first, last, width := fields.uint16(), fields.uint16(), fields.uint16()
		fields.skip(2)
		if flags := fields.uint8(); !fields.short && (flags&hidden != 0 || width == 0) {
			return b.sheet.hideColumns(first, last)
		}
	case recordNote, recordDrawing, recordObject, recordObjectText:
		return b.readAnnotation(kind, *r)
	case recordMergeCells:
		for count := r.uint16(); count > 0 && !r.short && err == nil; count-- {
			top, bottom, left := r.uint16(), r.uint16(), r.uint16()
			r.skip(2)
			err = b.sheet.merge(top, bottom, left)
		}
	case recordMulRK:
		row, column := r.uint16(), r.uint16()
		for ; len(r.data) >= 8 && err == nil; column++ {
			style := r.uint16()
			err = b.sheet.putNumber(row, column, rkValue(r.uint32()), b.formats.of(style))
			if err == nil && b.formats.struck(style) {
				err = b.sheet.strike(row, column)
			}
		}
	case recordNumber, recordRK, recordLabelSST, recordLabel, recordRichLabel, recordBoolErr, recordFormula:
		return b.readCell(kind, r)
	}
	return err
}

func (b *xlsBook) readCell(kind int, r *biffRecord) error {
	row, column, style := r.uint16(), r.uint16(), r.uint16()
	if b.formats.struck(style) || b.hasStruckRun(kind, *r) {
		if err := b.sheet.strike(row, column); err != nil {
			return err
		}
	}
	format := b.formats.of(style)
	switch kind {
	case recordRK:
		return b.sheet.putNumber(row, column, rkValue(r.uint32()), format)
	case recordNumber:
		return b.sheet.putNumber(row, column, math.Float64frombits(r.uint64()), format)
	case recordLabel, recordRichLabel:
		return b.sheet.put(row, column, Cell{Text: b.text(r, 2)})
	case recordLabelSST:
		index := r.uint32()
		if index >= len(b.strings) {
			return fmt.Errorf("the text of %s is missing", cellName(row, column))
		}
		return b.sheet.put(row, column, Cell{Text: b.strings[index]})
	case recordBoolErr:
		value := r.uint8()
		return b.sheet.put(row, column, booleanOrError(value, r.uint8() != 0))
	default:
		return b.putResult(row, column, r.uint64(), format)
	}
}

// hasStruckRun looks ahead in a cell's record, from its value on.
func (b *xlsBook) hasStruckRun(kind int, r biffRecord) bool {
	switch kind {
	case recordLabelSST:
		return b.struckStrings[r.uint32()]
	case recordRichLabel:
		length, fieldBytes := len(b.text(&r, 2)), 1
		if b.wide {
			fieldBytes = 2
		}
		return slices.ContainsFunc(r.runFonts(r.length(fieldBytes), fieldBytes, length), b.formats.fontStruck)
	default:
		return false
	}
}

// putResult stores a formula's saved result: a number, or a NaN whose low bytes hold something else.
func (b *xlsBook) putResult(row, column int, bits uint64, format numberFormat) error {
	const textFollows, errorCode, emptyText = 0, 2, 3
	isNumber, other := bits>>48 != 0xFFFF, bits&0xFF
	switch {
	case isNumber:
		b.noteResult(row, column, bits == 0)
		return b.sheet.putNumber(row, column, math.Float64frombits(bits), format)
	case other == textFollows:
		b.awaitedCell = [2]int{row, column}
		return nil
	case other == emptyText:
		return b.putTextResult(row, column, "")
	default:
		b.calculated = true
		return b.sheet.put(row, column, booleanOrError(int(bits>>16&0xFF), other == errorCode))
	}
}

func (b *xlsBook) putTextResult(row, column int, text string) error {
	b.noteResult(row, column, text == "")
	return b.sheet.put(row, column, Cell{Text: text})
}

func (b *xlsBook) noteResult(row, column int, empty bool) {
	b.calculated = b.calculated || !empty
	if !b.calculated {
		b.emptyResults = append(b.emptyResults, position{b.sheet.Sheet, row, column})
	}
}
