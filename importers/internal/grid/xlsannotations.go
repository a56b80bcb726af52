package grid

import "bytes"

// xlsShapes follows a sheet's drawn objects. Each comes as an anchor, an object and its text, and a note later ties a comment to its cell.
type xlsShapes struct {
	row, column int // of the last anchor, if anchored
	anchored    bool
	kind, id    int
	comments    map[int]string // by object
}

// clientAnchor is the header of the part of a drawing that says over which cell a shape starts.
var clientAnchor = []byte{0x00, 0x00, 0x10, 0xF0, 0x12, 0x00, 0x00, 0x00}

// readAnnotation never fails the workbook for a short record, as writers pad and trim these freely.
func (b *xlsBook) readAnnotation(kind int, r biffRecord) error {
	shapes := &b.shapes
	switch {
	case kind == recordNote:
		return b.readNote(&r)
	case !b.wide: // Excel 5 lays its objects out otherwise
	case kind == recordDrawing:
		if _, rest, found := bytes.Cut(r.data, clientAnchor); found {
			anchor := biffRecord{data: rest}
			anchor.skip(2)
			shapes.column = anchor.uint16()
			anchor.skip(2)
			shapes.row, shapes.anchored = anchor.uint16(), true
		}
	case kind == recordObject:
		r.skip(4)
		shapes.kind, shapes.id = r.uint16(), r.uint16()
		if !shapes.anchored {
			shapes.row, shapes.column = -1, -1
		}
		shapes.anchored = false
	case kind == recordObjectText:
		return b.readObjectText(&r)
	}
	return nil
}

func (b *xlsBook) readObjectText(r *biffRecord) error {
	const button, comment = 0x07, 0x19
	r.skip(10)
	length := r.uint16()
	r.data = nil // the characters are in the records that continue it
	text := r.characters(length, 0)
	switch {
	case r.short, b.shapes.kind == button:
		return nil
	case b.shapes.kind == comment:
		b.shapes.comments[b.shapes.id] = text
		return b.book.budget.Reserve(EntryBytes + len(text))
	default:
		return b.sheet.annotate(TextBox, b.shapes.row, b.shapes.column, text)
	}
}

func (b *xlsBook) readNote(r *biffRecord) error {
	const continued = 0xFFFF
	row, column := r.uint16(), r.uint16()
	if b.wide {
		r.skip(2)
		return b.sheet.annotate(Comment, row, column, b.shapes.comments[r.uint16()])
	}
	if row == continued {
		row, column = -1, -1
	}
	r.skip(2) // the length of the whole note, of which this may be a part
	return b.sheet.annotate(Comment, row, column, b.decode(string(r.data)))
}
