package grid

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid/formula"
)

// odsBook follows an OpenDocument spreadsheet as it streams by.
type odsBook struct {
	book        *workbook
	styles      *odsStyles
	spreadsheet bool

	sheet        *worksheet
	columnStyles []string
	rowStyle     string
	row, rows    int // a row may stand for several
	column       int
	text         strings.Builder
	paragraphs   int
	inCell       bool
	strikeBelow  int  // the depth of an open span that is struck through, or 0
	struck       bool // some of the cell's text is
	float        odsFloat
}

// odsFloat is an open comment or drawing.
type odsFloat struct {
	depth      int // 0 if none is open
	paragraphs int // that are open. Text outside them is its author, date or title
	text       strings.Builder
}

func (f *odsFloat) start(e *Element) {
	switch e.Name {
	case "p", "h":
		f.paragraphs++
		f.text.WriteByte('\n')
	case "s", "tab", "line-break":
		f.text.WriteByte(' ')
	}
}

// ReadODS reads an OpenDocument spreadsheet.
func ReadODS(archive *Archive, budget *Budget) ([]*Sheet, error) {
	if archive.Has("META-INF/manifest.xml") {
		err := archive.walk("META-INF/manifest.xml", Visitor{Start: func(e *Element) error {
			if e.Name == "encryption-data" {
				return ErrPassword
			}
			return nil
		}})
		if err != nil {
			return nil, Damaged("workbook", err)
		}
	}
	styles := newODSStyles(budget)
	if archive.Has("styles.xml") {
		if err := archive.walk("styles.xml", Visitor{Start: styles.start, End: styles.end}); err != nil {
			return nil, Damaged("workbook", err)
		}
	}
	content, err := archive.Open("content.xml")
	if err != nil {
		return nil, Damaged("workbook", err)
	}
	defer content.Close()
	return readODSContent(content, styles, budget)
}

// ReadFlatODS reads an OpenDocument spreadsheet that is one XML file.
func ReadFlatODS(text string, budget *Budget) ([]*Sheet, error) {
	return readODSContent(Decoded(text), newODSStyles(budget), budget)
}

func readODSContent(content io.Reader, styles *odsStyles, budget *Budget) ([]*Sheet, error) {
	b := &odsBook{book: newWorkbook(budget), styles: styles}
	if err := WalkXML(content, Visitor{Start: b.start, End: b.end, Text: b.addText}); err != nil {
		return nil, Damaged("workbook", err)
	}
	if !b.spreadsheet {
		return nil, errors.New("it is a document, but not a spreadsheet")
	}
	return b.book.finish()
}

// repeats reads a count that is 1 when absent.
func repeats(e *Element, attribute string) int {
	count, _ := strconv.Atoi(e.Attr(attribute))
	return min(max(count, 1), 1<<24)
}

// floats reports whether an element lies over the cells, as a comment or a text box does.
func floats(e *Element) bool {
	inCell := e.Parent == "table-cell" || e.Parent == "covered-table-cell"
	return inCell && e.Name != "p" && e.Name != "h" || e.Parent == "shapes" || e.Name == "annotation" || e.Name == "frame" || e.Name == "custom-shape"
}

func (b *odsBook) start(e *Element) (err error) {
	switch {
	case b.float.depth > 0:
		b.float.start(e)
	case e.Name == "spreadsheet":
		b.spreadsheet = true
	case e.Name == "table" && e.Parent == "spreadsheet":
		b.sheet, err = b.book.addSheet(e.Attr("name"), b.styles.hiddenSheets[e.Attr("style-name")])
		b.row, b.columnStyles = 0, nil
	case b.sheet == nil:
		return b.styles.start(e)
	case floats(e):
		b.float = odsFloat{depth: e.Depth}
	default:
		return b.startInSheet(e)
	}
	return err
}

func isInvisible(e *Element) bool {
	visibility := e.Attr("visibility")
	return visibility != "" && visibility != "visible"
}

func (b *odsBook) startInSheet(e *Element) error {
	switch e.Name {
	case "table-column":
		count := min(repeats(e, "number-columns-repeated"), MaxColumns-len(b.columnStyles))
		b.columnStyles = append(b.columnStyles, slices.Repeat([]string{e.Attr("default-cell-style-name")}, count)...)
		if isInvisible(e) {
			return b.sheet.hideColumns(len(b.columnStyles)-count, len(b.columnStyles)-1)
		}
	case "table-row":
		b.column, b.rows, b.rowStyle = 0, repeats(e, "number-rows-repeated"), e.Attr("default-cell-style-name")
		if isInvisible(e) {
			return b.sheet.hide(b.row, b.row+b.rows-1)
		}
	case "table-cell":
		b.text.Reset()
		b.paragraphs, b.inCell, b.struck = 0, true, false
	case "span":
		if b.strikeBelow == 0 && b.styles.struck("text", e.Attr("style-name")) {
			b.strikeBelow = e.Depth
		}
	case "p", "h":
		b.paragraphs++
		if b.paragraphs > 1 {
			return b.write("\n")
		}
	case "line-break":
		return b.write("\n")
	case "tab":
		return b.write("\t")
	case "s":
		return b.write(strings.Repeat(" ", min(repeats(e, "c"), 1000)))
	}
	return nil
}

func (b *odsBook) write(text string) error {
	if b.inCell {
		b.text.WriteString(text)
	}
	if b.text.Len() > maxTokenBytes {
		return errLongToken
	}
	return nil
}

func (b *odsBook) addText(in *Element, text []byte) error {
	if b.float.paragraphs > 0 {
		b.float.text.Write(text)
		return b.book.budget.Reserve(len(text))
	}
	if in.Name == "table-cell" || !b.inCell || b.float.depth > 0 {
		return nil
	}
	b.struck = b.struck || b.strikeBelow > 0 && len(bytes.TrimSpace(text)) > 0
	return b.write(string(text))
}

func (b *odsBook) end(e *Element) error {
	switch {
	case b.float.depth == e.Depth:
		return b.endFloat(e)
	case b.float.depth > 0:
		if e.Name == "p" || e.Name == "h" {
			b.float.paragraphs--
		}
	case b.strikeBelow == e.Depth:
		b.strikeBelow = 0
	case b.sheet == nil:
		return b.styles.end(e)
	case e.Name == "covered-table-cell":
		b.column += repeats(e, "number-columns-repeated")
	case e.Name == "table-cell":
		b.inCell = false
		return b.endCell(e)
	case e.Name == "table-row":
		b.row += b.rows
	case e.Name == "table" && e.Parent == "spreadsheet":
		b.sheet = nil
	}
	return nil
}

func (b *odsBook) endFloat(e *Element) error {
	text := b.float.text.String()
	b.float = odsFloat{}
	switch {
	case e.Name == "annotation":
		return b.sheet.annotate(Comment, b.row, b.column, text)
	case e.Parent == "shapes": // anchored to the page
		return b.sheet.annotate(TextBox, -1, -1, text)
	default:
		return b.sheet.annotate(TextBox, b.row, b.column, text)
	}
}

// endCell stores a cell in each row and column that it stands for.
func (b *odsBook) endCell(e *Element) error {
	first, shown := b.column, cmp.Or(b.text.String(), e.Attr("string-value"))
	b.column += repeats(e, "number-columns-repeated")
	if shown == "" && e.Attr("formula") == "" && e.Attr("value") == "" && e.Attr("date-value") == "" && e.Attr("boolean-value") == "" {
		return nil
	}
	for row := b.row; row < b.row+b.rows; row++ {
		for column := first; column < b.column; column++ {
			err := b.putCell(e, shown, row, column)
			if err == nil && (b.struck || b.styles.struck("table-cell", b.styleOf(e, column))) {
				err = b.sheet.strike(row, column)
			}
			if err != nil {
				return err
			}
		}
	}
	return b.sheet.merge(b.row, b.row+repeats(e, "number-rows-spanned")-1, first)
}

func (b *odsBook) styleOf(e *Element, column int) string {
	style := cmp.Or(e.Attr("style-name"), b.rowStyle)
	if style == "" && column < len(b.columnStyles) {
		style = b.columnStyles[column]
	}
	return style
}

func (b *odsBook) putCell(e *Element, shown string, row, column int) error {
	kind, source := e.Attr("value-type"), e.Attr("formula")
	value, err := strconv.ParseFloat(e.Attr("value"), 64)
	isNumber := err == nil && (kind == "float" || kind == "percentage" || kind == "currency")
	// A program that calculates also writes what the cell shows, be it an empty paragraph.
	unsaved := source != "" && b.paragraphs == 0 && shown == "" && value == 0 && kind != "date" && kind != "boolean"
	switch {
	case unsaved && e.Attr("number-matrix-rows-spanned") != "":
		return b.sheet.put(row, column, unsavedCell(errArrayFormula))
	case unsaved:
		return b.sheet.putFormula(row, column, formula.Formula{Text: source, Syntax: formula.OpenFormula}, b.styles.format(b.styleOf(e, column)).numberFormat)
	case source != "" && (strings.HasPrefix(shown, "#") || strings.HasPrefix(shown, "Err:")) && e.Attr("string-value") == "" && strings.Trim(shown, "#") != "":
		return b.sheet.put(row, column, Cell{shown, Error})
	case isNumber:
		format := b.styles.format(b.styleOf(e, column))
		if !format.scaled && b.paragraphs > 0 && !strings.HasPrefix(shown, "#") {
			styled := format.sectionFor(value)
			format.numberFormat = formatShowing(shown)
			if format.unit == "" { // only the style tells "k€" from a scaled number, and words from a unit
				format.unit, format.words = styled.unit, styled.words
			}
		}
		return b.sheet.putNumber(row, column, value, format.numberFormat)
	case kind == "date":
		return b.sheet.put(row, column, dateCell(e.Attr("date-value")))
	case kind == "time":
		return b.sheet.put(row, column, Cell{cmp.Or(shown, "00:00"), Date})
	case kind == "boolean":
		return b.sheet.put(row, column, booleanCell(e.Attr("boolean-value") == "true"))
	default:
		return b.sheet.putText(row, column, cmp.Or(shown, e.Attr("value")))
	}
}
