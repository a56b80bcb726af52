package grid

import (
	"encoding/binary"
	"math"
	"unicode/utf16"
)

// The BIFF records that hold cells or give them meaning, as [MS-XLS] numbers them.
// The Go libraries for this format misread negative numbers and drop formulas' results.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordNote       = 0x001C
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordFont       = 0x0031
	recordContinue   = 0x003C
	recordCodePage   = 0x0042
	recordObject     = 0x005D
	recordColumns    = 0x007D
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRichLabel  = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordDrawing    = 0x00EC
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordObjectText = 0x01B6
	recordRecalcID   = 0x01C1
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

// biffRecord reads a record's fields in order, through the records that continue it.
// Reading past the end gives zeros and sets short.
type biffRecord struct {
	data  []byte
	more  [][]byte
	short bool
}

func nextRecord(stream []byte, offset int) (kind int, record *biffRecord, next int) {
	record = &biffRecord{}
	kind = int(binary.LittleEndian.Uint16(stream[offset:]))
	for next = offset; next+4 <= len(stream); {
		if next > offset && binary.LittleEndian.Uint16(stream[next:]) != recordContinue {
			break
		}
		end := next + 4 + int(binary.LittleEndian.Uint16(stream[next+2:]))
		if end > len(stream) {
			record.short, end = true, len(stream)
		}
		if body := stream[next+4 : end]; next == offset {
			record.data = body
		} else if len(body) > 0 {
			record.more = append(record.more, body)
		}
		next = end
	}
	return kind, record, next
}

func (r *biffRecord) exhausted() bool { return len(r.data) == 0 && len(r.more) == 0 }

func (r *biffRecord) uint8() int {
	if r.exhausted() {
		r.short = true
		return 0
	}
	if len(r.data) == 0 {
		r.data, r.more = r.more[0], r.more[1:]
	}
	value := r.data[0]
	r.data = r.data[1:]
	return int(value)
}

func (r *biffRecord) uint16() int { return r.uint8() | r.uint8()<<8 }

func (r *biffRecord) uint32() int { return r.uint16() | r.uint16()<<16 }

func (r *biffRecord) skip(count int) {
	for ; count > 0 && !r.short; count-- {
		r.uint8()
	}
}

func (r *biffRecord) uint64() uint64 { return uint64(r.uint32()) | uint64(r.uint32())<<32 }

func (r *biffRecord) length(bytes int) int {
	if bytes == 2 {
		return r.uint16()
	}
	return r.uint8()
}

// byteText reads a string in the workbook's code page, whose length takes one or two bytes.
func (r *biffRecord) byteText(lengthBytes int) string {
	var text []byte
	for length := r.length(lengthBytes); len(text) < length && !r.short; {
		text = append(text, byte(r.uint8()))
	}
	return string(text)
}

// unicodeText is byteText for BIFF8. It also returns the fonts that parts of the text have.
func (r *biffRecord) unicodeText(lengthBytes int) (text string, fonts []int) {
	const phonetic, rich = 0x04, 0x08
	length := r.length(lengthBytes)
	flags, runs, trailer := 0, 0, 0
	if length > 0 || !r.exhausted() {
		flags = r.uint8()
	}
	if flags&rich != 0 {
		runs = r.uint16()
	}
	if flags&phonetic != 0 {
		trailer = r.uint32()
	}
	text = r.characters(length, flags)
	fonts = r.runFonts(runs, 2, length)
	r.skip(trailer)
	return text, fonts
}

// runFonts reads pairs of a start and a font, each of one or two bytes. A run that starts past the text holds none of it.
func (r *biffRecord) runFonts(runs, fieldBytes, length int) []int {
	var fonts []int
	for ; runs > 0 && !r.short; runs-- {
		start, font := r.length(fieldBytes), r.length(fieldBytes)
		if start < length {
			fonts = append(fonts, font)
		}
	}
	return fonts
}

func (r *biffRecord) characters(length, flags int) string {
	const twoBytes = 0x01
	var units []uint16
	for len(units) < length && !r.short {
		if len(r.data) == 0 {
			flags = r.uint8() // each continuation says again how wide its characters are
		}
		if flags&twoBytes != 0 {
			units = append(units, uint16(r.uint16()))
		} else {
			units = append(units, uint16(r.uint8()))
		}
	}
	return string(utf16.Decode(units))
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
