package grid

import (
	"encoding/binary"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
)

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

// text reads a string whose length takes one or two bytes.
func (r *biffRecord) text(lengthBytes int, unicode bool) string {
	const twoBytes, phonetic, rich = 0x01, 0x04, 0x08
	length := r.uint8()
	if lengthBytes == 2 {
		length |= r.uint8() << 8
	}
	flags, trailer := 0, 0
	if unicode && (length > 0 || !r.exhausted()) {
		flags = r.uint8()
	}
	if flags&rich != 0 {
		trailer = 4 * r.uint16()
	}
	if flags&phonetic != 0 {
		trailer += r.uint32()
	}
	var units []uint16
	for len(units) < length && !r.short {
		if unicode && len(r.data) == 0 {
			flags = r.uint8() // each continuation says again how wide its characters are
		}
		switch {
		case !unicode:
			units = append(units, uint16(charmap.Windows1252.DecodeByte(byte(r.uint8()))))
		case flags&twoBytes != 0:
			units = append(units, uint16(r.uint16()))
		default:
			units = append(units, uint16(r.uint8()))
		}
	}
	r.skip(trailer)
	return string(utf16.Decode(units))
}
