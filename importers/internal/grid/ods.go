package grid

import (
	"errors"
	"io"
	"strconv"
	"strings"
)

// odsBook follows an OpenDocument spreadsheet as it streams by.
type odsBook struct {
	budget      *Budget
	sheets      []*Sheet
	sheet       *Sheet
	hidden      map[string]bool // the styles of hidden sheets
	style       string
	row, column int
	text        strings.Builder
	paragraphs  int
	inCell      bool
	inComment   bool
	spreadsheet bool
	hiddenRows  int
	merged      []span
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
	content, err := archive.Open("content.xml")
	if err != nil {
		return nil, Damaged("workbook", err)
	}
	defer content.Close()
	return readODSContent(content, budget)
}

// ReadFlatODS reads an OpenDocument spreadsheet that is one XML file.
func ReadFlatODS(text string, budget *Budget) ([]*Sheet, error) {
	return readODSContent(Decoded(text), budget)
}

func readODSContent(content io.Reader, budget *Budget) ([]*Sheet, error) {
	book := &odsBook{budget: budget, hidden: map[string]bool{}}
	if err := WalkXML(content, Visitor{Start: book.start, End: book.end, Text: book.addText}); err != nil {
		return nil, Damaged("workbook", err)
	}
	if !book.spreadsheet {
		return nil, errors.New("it is a document, but not a spreadsheet")
	}
	return book.sheets, nil
}

// repeats reads a count that is 1 when absent.
func repeats(e *Element, attribute string) int {
	count, _ := strconv.Atoi(e.Attr(attribute))
	return min(max(count, 1), 1<<24)
}

func (b *odsBook) start(e *Element) error {
	switch e.Name {
	case "spreadsheet":
		b.spreadsheet = true
	case "style":
		b.style = e.Attr("name")
	case "table-properties":
		b.hidden[b.style] = e.Attr("display") == "false"
		return b.budget.Spend(2, len(b.style))
	case "table":
		if e.Parent == "spreadsheet" && b.sheet == nil {
			b.sheet = &Sheet{Name: e.Attr("name"), Hidden: b.hidden[e.Attr("style-name")]}
			b.row, b.hiddenRows, b.merged = 0, 0, nil
			if b.sheets = append(b.sheets, b.sheet); len(b.sheets) > MaxSheets {
				return errTooManySheets
			}
		}
	case "table-row":
		b.column = 0
	case "table-cell":
		b.text.Reset()
		b.paragraphs, b.inCell = 0, true
	case "annotation", "frame":
		b.inComment = true
	case "p":
		if !b.inComment {
			if b.paragraphs++; b.paragraphs > 1 {
				return b.write("\n")
			}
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
	if b.inCell && !b.inComment {
		b.text.WriteString(text)
	}
	if b.text.Len() > maxTokenBytes {
		return errLongToken
	}
	return nil
}

func (b *odsBook) addText(in *Element, text []byte) error {
	if in.Name == "table-cell" || !b.inCell {
		return nil
	}
	return b.write(string(text))
}

func (b *odsBook) end(e *Element) error {
	if b.sheet == nil {
		return nil
	}
	switch e.Name {
	case "annotation", "frame":
		b.inComment = false
	case "covered-table-cell":
		b.column += repeats(e, "number-columns-repeated")
	case "table-cell":
		b.inCell = false
		if rows := repeats(e, "number-rows-spanned"); rows > 1 && b.text.Len() > 0 {
			b.merged = append(b.merged, span{b.row, b.column, b.row + rows - 1, b.column})
		}
		cell, count := odsCell(e, b.text.String()), repeats(e, "number-columns-repeated")
		for i := 0; i < count && cell.Text != ""; i++ {
			if err := b.budget.Put(b.sheet, b.row, b.column+i, cell); err != nil {
				return err
			}
		}
		b.column += count
	case "table-row":
		return b.endRow(e)
	case "table":
		if e.Parent == "spreadsheet" {
			sheet := b.sheet
			b.sheet = nil
			sheet.noteHiddenRows(b.hiddenRows)
			return sheet.fillMerged(b.merged, b.budget)
		}
	}
	return nil
}

func (b *odsBook) endRow(e *Element) error {
	count := repeats(e, "number-rows-repeated")
	if b.row < len(b.sheet.Rows) {
		if visibility := e.Attr("visibility"); visibility != "" && visibility != "visible" {
			b.hiddenRows += count
		}
		for i := 1; i < count && len(b.sheet.Rows[b.row]) > 0; i++ {
			for column, cell := range b.sheet.Rows[b.row] {
				if err := b.budget.Put(b.sheet, b.row+i, column, cell); err != nil {
					return err
				}
			}
		}
	}
	b.row += count
	return nil
}

func odsCell(e *Element, shown string) Cell {
	if e.Attr("formula") != "" && (strings.HasPrefix(shown, "#") || strings.HasPrefix(shown, "Err:")) && e.Attr("string-value") == "" && strings.Trim(shown, "#") != "" {
		return Cell{shown, Error}
	}
	switch e.Attr("value-type") {
	case "float", "percentage", "currency":
		if value, err := strconv.ParseFloat(e.Attr("value"), 64); err == nil {
			return formatShowing(shown).cell(value, false)
		}
	case "date":
		return Cell{strings.TrimSuffix(e.Attr("date-value"), "T00:00:00"), Date}
	case "time":
		return Cell{shown, Date}
	case "boolean":
		return booleanCell(e.Attr("boolean-value") == "true")
	case "":
		if e.Attr("formula") != "" && e.Attr("string-value") == "" && shown == "" && !strings.Contains(e.Attr("formula"), `""`) {
			return Cell{unsavedFormula, Error}
		}
	}
	return Cell{Text: shown}
}
