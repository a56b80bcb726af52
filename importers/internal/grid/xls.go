package grid

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/richardlehane/mscfb"
)

// The BIFF records that hold cells or give them meaning, as [MS-XLS] numbers them.
// The Go libraries for this format misread negative numbers and drop formulas' results.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordContinue   = 0x003C
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRichLabel  = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordBOF        = 0x0809
)

var xlsErrors = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A"}

type xlsBook struct {
	budget   *Budget
	wide     bool // BIFF8, whose text is Unicode; otherwise Excel 5 or 95
	from1904 bool
	strings  []string
	custom   map[int]numberFormat
	formats  []numberFormat
	sheetAt  map[int]*Sheet // by the offset of its first record
	sheets   []*Sheet

	sheet       *Sheet
	merged      []span
	hiddenRows  []int
	awaitedCell [2]int // of the formula whose text follows
}

// ReadXLS reads an Excel 5 to 2003 workbook.
func ReadXLS(data []byte, budget *Budget) ([]*Sheet, error) {
	stream, err := workbookStream(data)
	if err != nil {
		return nil, err
	}
	sheets, err := readBIFF(stream, budget)
	return sheets, Damaged("workbook", err)
}

func workbookStream(data []byte) (stream []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			stream, err = nil, Damaged("workbook", fmt.Errorf("%v", cause))
		}
	}()
	if err := checkSectorCounts(data); err != nil {
		return nil, Damaged("workbook", err)
	}
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, Damaged("workbook", err)
	}
	for _, file := range container.File {
		switch file.Name {
		case "EncryptedPackage":
			return nil, ErrPassword
		case "Workbook", "WORKBOOK", "Book", "BOOK":
			if file.Size < 0 || file.Size > int64(len(data)) {
				return nil, Damaged("workbook", io.ErrUnexpectedEOF)
			}
			stream = make([]byte, file.Size)
			_, err := io.ReadFull(file, stream)
			return stream, Damaged("workbook", err)
		}
	}
	return nil, errors.New("it is an Office document, but not a workbook")
}

// checkSectorCounts keeps a false header from making the container's reader allocate for sectors that are not there.
func checkSectorCounts(data []byte) error {
	const sectorBytes = 512
	if len(data) < sectorBytes {
		return io.ErrUnexpectedEOF
	}
	for _, offset := range []int{40, 44, 64, 72} {
		if int64(binary.LittleEndian.Uint32(data[offset:])) > int64(len(data)/sectorBytes) {
			return io.ErrUnexpectedEOF
		}
	}
	return nil
}

func readBIFF(stream []byte, budget *Budget) ([]*Sheet, error) {
	book := &xlsBook{budget: budget, custom: map[int]numberFormat{}, sheetAt: map[int]*Sheet{}}
	depth := 0 // a chart is a substream inside its sheet's
	for offset := 0; offset+4 <= len(stream); {
		kind, record, next := nextRecord(stream, offset)
		var err error
		switch {
		case kind == recordBOF:
			if depth++; offset == 0 {
				book.wide = record.uint16() >= 0x0600
			} else if depth == 1 {
				book.sheet, book.merged, book.hiddenRows = book.sheetAt[offset], nil, nil
				delete(book.sheetAt, offset)
			}
		case offset == 0:
			return nil, errors.New("it is older than Excel 5")
		case depth == 0:
			record.short = false // padding
		case kind == recordEOF:
			if depth--; depth == 0 && book.sheet != nil {
				err = book.endSheet()
			}
		case book.sheet == nil:
			err = book.readGlobal(kind, record)
		case depth == 1:
			err = book.readCells(kind, record)
		}
		if err == nil && record.short {
			err = fmt.Errorf("record %#x is cut short", kind)
		}
		if err != nil {
			return nil, err
		}
		offset = next
	}
	if depth > 0 || len(book.sheetAt) > 0 {
		return nil, io.ErrUnexpectedEOF
	}
	return book.sheets, nil
}

func (b *xlsBook) readGlobal(kind int, r *biffRecord) error {
	switch kind {
	case recordFilePass:
		return ErrPassword
	case recordDate1904:
		b.from1904 = r.uint16() == 1
	case recordFormat:
		id, lengthBytes := r.uint16(), 1
		if b.wide {
			lengthBytes = 2
		}
		b.custom[id] = parseFormat(id, r.text(lengthBytes, b.wide))
	case recordXF:
		r.skip(2)
		id := r.uint16()
		format, ok := b.custom[id]
		if !ok {
			format = parseFormat(id, "")
		}
		b.formats = append(b.formats, format)
		return b.budget.Spend(1, 0)
	case recordBoundSheet:
		offset, state, sheetKind := r.uint32(), r.uint8(), r.uint8()
		if sheet := (&Sheet{Name: r.text(1, b.wide), Hidden: state&3 != 0}); sheetKind == 0 {
			b.sheetAt[offset] = sheet
			if b.sheets = append(b.sheets, sheet); len(b.sheets) > MaxSheets {
				return errTooManySheets
			}
		}
	case recordSST:
		r.skip(4)
		for count := r.uint32(); count > 0 && !r.exhausted(); count-- {
			if b.strings = append(b.strings, r.text(2, true)); len(b.strings) > MaxCells {
				return errTooManyCells
			}
		}
	}
	return nil
}

func (b *xlsBook) readCells(kind int, r *biffRecord) error {
	switch kind {
	case recordString:
		return b.budget.Put(b.sheet, b.awaitedCell[0], b.awaitedCell[1], Cell{Text: r.text(2, b.wide)})
	case recordRow:
		row := r.uint16()
		if r.skip(10); r.uint8()&0x20 != 0 {
			b.hiddenRows = append(b.hiddenRows, row)
		}
	case recordMergeCells:
		for count := r.uint16(); count > 0 && !r.short; count-- {
			top, bottom, left, right := r.uint16(), r.uint16(), r.uint16(), r.uint16()
			b.merged = append(b.merged, span{top, left, bottom, right})
			if err := b.budget.Spend(1, 0); err != nil {
				return err
			}
		}
	case recordMulRK:
		row, column := r.uint16(), r.uint16()
		for ; len(r.data) >= 8; column++ {
			style := r.uint16()
			if err := b.budget.Put(b.sheet, row, column, b.number(style, rkValue(r.uint32()))); err != nil {
				return err
			}
		}
	case recordNumber, recordRK, recordLabelSST, recordLabel, recordRichLabel, recordBoolErr, recordFormula:
		row, column, style := r.uint16(), r.uint16(), r.uint16()
		b.awaitedCell = [2]int{row, column}
		return b.budget.Put(b.sheet, row, column, b.cell(kind, style, r))
	}
	return nil
}

func (b *xlsBook) cell(kind, style int, r *biffRecord) Cell {
	switch kind {
	case recordRK:
		return b.number(style, rkValue(r.uint32()))
	case recordLabel, recordRichLabel:
		return Cell{Text: r.text(2, b.wide)}
	case recordLabelSST:
		if index := r.uint32(); index < len(b.strings) {
			return Cell{Text: b.strings[index]}
		}
		r.short = true
		return Cell{}
	case recordBoolErr:
		value := r.uint8()
		return booleanOrError(value, r.uint8() != 0)
	}
	bits := uint64(r.uint32()) | uint64(r.uint32())<<32
	if kind == recordNumber || bits>>48 != 0xFFFF {
		return b.number(style, math.Float64frombits(bits))
	}
	if result := bits & 0xFF; result == 1 || result == 2 {
		return booleanOrError(int(bits>>16&0xFF), result == 2)
	}
	return Cell{} // empty text, or text that the next record holds
}

func booleanOrError(value int, isError bool) Cell {
	if !isError {
		return booleanCell(value != 0)
	}
	if text, ok := xlsErrors[value]; ok {
		return Cell{text, Error}
	}
	return Cell{"#ERROR!", Error}
}

func (b *xlsBook) number(style int, value float64) Cell {
	var format numberFormat
	if style < len(b.formats) {
		format = b.formats[style]
	}
	return format.cell(value, b.from1904)
}

// rkValue unpacks 30 bits that are a signed integer or the top of a float64, perhaps in hundredths.
func rkValue(rk int) float64 {
	value := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&2 != 0 {
		value = float64(int32(uint32(rk)) >> 2)
	}
	if rk&1 != 0 {
		value /= 100
	}
	return value
}

func (b *xlsBook) endSheet() error {
	sheet, hidden := b.sheet, 0
	for _, row := range b.hiddenRows {
		if row < len(sheet.Rows) && len(sheet.Rows[row]) > 0 {
			hidden++
		}
	}
	sheet.noteHiddenRows(hidden)
	b.sheet = nil
	return sheet.fillMerged(b.merged, b.budget)
}
