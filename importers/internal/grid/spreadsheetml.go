package grid

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid/formula"
)

// spreadsheetML follows the XML workbook of Excel 2003, which portals often export under the name .xls.
type spreadsheetML struct {
	book         *workbook
	formats      map[string]numberFormat // by style
	struckStyles map[string]bool
	style        string
	fromExcel    bool // a spreadsheet program saved it, and so calculated it

	sheet                *worksheet
	tableStyle, rowStyle string
	columnStyles         []string
	row, column          int
	kind                 string // of the cell's data, or "" if it has none
	content              strings.Builder
	inData               bool
	striking             int  // the <S> elements that are open
	struck               bool // some of the cell's text is
	comment              strings.Builder
	inComment            bool
}

// ReadSpreadsheetML reads the XML workbook of Excel 2003.
func ReadSpreadsheetML(text string, budget *Budget) ([]*Sheet, error) {
	m := &spreadsheetML{book: newWorkbook(budget), formats: map[string]numberFormat{}, struckStyles: map[string]bool{}}
	if err := WalkXML(Decoded(text), Visitor{Start: m.start, End: m.end, Text: m.addText}); err != nil {
		return nil, Damaged("workbook", err)
	}
	return m.book.finish()
}

// indexOf returns where an element stands, from 0, if it says so.
func indexOf(e *Element, otherwise int) int {
	if index, err := strconv.Atoi(e.Attr("Index")); err == nil {
		return index - 1
	}
	return otherwise
}

// further reads how many more rows or columns an element covers.
func further(e *Element, attribute string) int {
	count, _ := strconv.Atoi(e.Attr(attribute))
	return min(max(count, 0), 1<<24)
}

// namedFormat reads a format code, or one of the names that stand for the usual ones.
func namedFormat(code string) numberFormat {
	switch {
	case strings.HasSuffix(code, " Date"), strings.HasSuffix(code, " Time"):
		return numberFormat{date: true}
	case code == "Euro Currency":
		return numberFormat{unit: "€"}
	case slices.Contains([]string{"General Number", "Currency", "Fixed", "Standard", "Percent", "Scientific", "Yes/No", "True/False", "On/Off"}, code):
		return numberFormat{}
	default:
		return parseFormat(0, code)
	}
}

func (m *spreadsheetML) start(e *Element) (err error) {
	switch {
	case e.Name == "WindowHeight" && e.Parent == "ExcelWorkbook":
		m.fromExcel = true
	case e.Name == "Style":
		m.style = e.Attr("ID")
		parent := cmp.Or(e.Attr("Parent"), "Default")
		m.formats[m.style], m.struckStyles[m.style] = m.formats[parent], m.struckStyles[parent]
		return m.book.budget.Reserve(2 * EntryBytes)
	case e.Name == "Font" && e.Parent == "Style" && e.Attr("StrikeThrough") != "":
		m.struckStyles[m.style] = isTrue(e.Attr("StrikeThrough"))
	case e.Name == "NumberFormat":
		m.formats[m.style] = namedFormat(e.Attr("Format"))
	case e.Name == "Worksheet":
		m.sheet, err = m.book.addSheet(e.Attr("Name"), false)
		m.row, m.columnStyles = -1, nil
	case m.sheet != nil:
		return m.startInSheet(e)
	}
	return err
}

func (m *spreadsheetML) startInSheet(e *Element) error {
	switch {
	case e.Name == "Table":
		m.tableStyle = e.Attr("StyleID")
	case e.Name == "Column" && e.Parent == "Table":
		first := min(indexOf(e, len(m.columnStyles)), MaxColumns)
		for len(m.columnStyles) < first {
			m.columnStyles = append(m.columnStyles, "")
		}
		count := min(1+further(e, "Span"), MaxColumns-len(m.columnStyles))
		m.columnStyles = append(m.columnStyles, slices.Repeat([]string{e.Attr("StyleID")}, count)...)
		if isTrue(e.Attr("Hidden")) {
			return m.sheet.hideColumns(len(m.columnStyles)-count, len(m.columnStyles)-1)
		}
	case e.Name == "Row" && e.Parent != "RowBreak":
		m.row, m.column, m.rowStyle = indexOf(e, m.row+1), -1, e.Attr("StyleID")
		if isTrue(e.Attr("Hidden")) {
			return m.sheet.hide(m.row, m.row)
		}
	case e.Name == "Cell":
		m.column, m.kind, m.struck = indexOf(e, m.column+1), "", false
		m.content.Reset()
	case e.Name == "Data" && e.Parent == "Cell":
		m.kind, m.inData = cmp.Or(e.Attr("Type"), "String"), true
	case e.Name == "S":
		m.striking++
	case e.Name == "Comment":
		m.comment.Reset()
		m.inComment = true
	}
	return nil
}

func (m *spreadsheetML) addText(_ *Element, text []byte) error {
	if m.inData {
		m.content.Write(text)
		m.struck = m.struck || m.striking > 0 && len(bytes.TrimSpace(text)) > 0
	} else if m.inComment {
		m.comment.Write(text)
	}
	return nil
}

func (m *spreadsheetML) end(e *Element) error {
	switch {
	case m.sheet == nil:
	case e.Name == "Data":
		m.inData = false
	case e.Name == "S":
		m.striking--
	case e.Name == "Comment":
		m.inComment = false
		return m.sheet.annotate(Comment, m.row, m.column, m.comment.String())
	case e.Name == "Visible" && e.Parent == "WorksheetOptions":
		m.sheet.Hidden = strings.Contains(e.Text(), "Hidden")
	case e.Name == "Row":
		m.row += further(e, "Span")
	case e.Name == "Cell":
		err := m.putCell(e)
		if err == nil && (m.struck || m.struckStyles[m.styleOf(e)]) {
			err = m.sheet.strike(m.row, m.column)
		}
		if err != nil {
			return err
		}
		first := m.column
		m.column += further(e, "MergeAcross")
		return m.sheet.merge(m.row, m.row+further(e, "MergeDown"), first)
	}
	return nil
}

func (m *spreadsheetML) styleOf(e *Element) string {
	style := cmp.Or(e.Attr("StyleID"), m.rowStyle)
	if style == "" && m.column >= 0 && m.column < len(m.columnStyles) {
		style = m.columnStyles[m.column]
	}
	return cmp.Or(style, m.tableStyle, "Default")
}

func (m *spreadsheetML) putCell(e *Element) error {
	text := m.content.String()
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	isNumber := m.kind == "Number" && err == nil
	source := formula.Formula{Text: e.Attr("Formula"), Syntax: formula.R1C1}
	// Scripts store 0 or empty text in place of a result.
	unsaved := source.Text != "" && (text == "" && (m.kind != "String" || !m.fromExcel) || isNumber && number == 0 && !m.fromExcel)
	switch {
	case unsaved && e.Attr("ArrayRange") != "":
		return m.sheet.put(m.row, m.column, unsavedCell(errArrayFormula))
	case unsaved:
		return m.sheet.putFormula(m.row, m.column, source, m.formats[m.styleOf(e)])
	case m.kind == "":
		return nil
	case isNumber:
		return m.sheet.putNumber(m.row, m.column, number, m.formats[m.styleOf(e)])
	case m.kind == "Boolean":
		return m.sheet.put(m.row, m.column, booleanCell(isTrue(text)))
	case m.kind == "DateTime":
		return m.sheet.put(m.row, m.column, dateCell(text))
	case m.kind == "Error":
		return m.sheet.put(m.row, m.column, Cell{text, Error})
	default:
		return m.sheet.putText(m.row, m.column, text)
	}
}
