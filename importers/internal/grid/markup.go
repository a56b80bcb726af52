package grid

import (
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// Portals and management systems often export these two formats under the name .xls.

// ReadSpreadsheetML reads the XML workbook of Excel 2003.
func ReadSpreadsheetML(text string, budget *Budget) ([]*Sheet, error) {
	var (
		sheets      []*Sheet
		sheet       = &Sheet{}
		row, column int
		kind        string
		content     strings.Builder
		inData      bool
	)
	position := func(e *Element, previous int) int {
		if index, err := strconv.Atoi(e.Attr("Index")); err == nil {
			return index - 1
		}
		return previous + 1
	}
	start := func(e *Element) error {
		switch {
		case e.Name == "Worksheet":
			sheet, row = &Sheet{Name: e.Attr("Name")}, -1
			if sheets = append(sheets, sheet); len(sheets) > MaxSheets {
				return errTooManySheets
			}
		case e.Name == "Row":
			row, column = position(e, row), -1
		case e.Name == "Cell":
			column = position(e, column)
			content.Reset()
		case e.Name == "Data" && e.Parent == "Cell":
			kind, inData = e.Attr("Type"), true
		}
		return nil
	}
	end := func(e *Element) error {
		if inData = inData && e.Name != "Data"; e.Name != "Cell" {
			return nil
		}
		cell := Cell{content.String(), map[string]Kind{"Error": Error, "DateTime": Date}[kind]}
		if value, err := strconv.ParseFloat(cell.Text, 64); err == nil && kind == "Number" {
			cell = numberFormat{}.cell(value, false)
		}
		err := budget.Put(sheet, row, column, cell)
		across, _ := strconv.Atoi(e.Attr("MergeAcross"))
		column += across
		return err
	}
	err := WalkXML(Decoded(text), Visitor{Start: start, End: end, Text: func(_ *Element, text []byte) error {
		if inData {
			content.Write(text)
		}
		return nil
	}})
	return sheets, Damaged("workbook", err)
}

// htmlTables collects a page's tables, each as a sheet.
type htmlTables struct {
	budget      *Budget
	sheets      []*Sheet
	row, column int
	inCell      bool
	across      int
	down        int
	content     strings.Builder
	heldUntil   map[int]int // the last row that a cell from above covers, by column
}

// ReadHTML reads the tables of a web page.
func ReadHTML(text string, budget *Budget) ([]*Sheet, error) {
	tables := &htmlTables{budget: budget}
	tokenizer := html.NewTokenizer(strings.NewReader(text))
	tokenizer.SetMaxBuf(1 << 20)
	for open := 0; ; {
		if tokenizer.Next() == html.ErrorToken {
			switch {
			case !errors.Is(tokenizer.Err(), io.EOF):
				return nil, Damaged("web page", tokenizer.Err())
			case open > 0:
				return nil, Damaged("web page", io.ErrUnexpectedEOF)
			case len(tables.sheets) == 0:
				return nil, errors.New("it is a web page with no table in it. If it was meant to be a download, fetch it again")
			}
			return tables.sheets, nil
		}
		token := tokenizer.Token()
		if token.Data == "table" {
			open += map[html.TokenType]int{html.StartTagToken: 1, html.EndTagToken: -1}[token.Type]
		}
		if err := tables.take(token); err != nil {
			return nil, err
		}
	}
}

func (t *htmlTables) take(token html.Token) error {
	isCell := token.Data == "td" || token.Data == "th"
	switch {
	case token.Type == html.TextToken && t.inCell:
		t.content.WriteString(token.Data)
		return nil
	case token.Type == html.TextToken || token.Type == html.CommentToken:
		return nil
	case token.Data == "br":
		t.content.WriteByte(' ')
		return nil
	case !isCell && token.Data != "tr" && token.Data != "table":
		return nil
	}
	if err := t.endCell(); err != nil || token.Type == html.EndTagToken {
		return err
	}
	switch {
	case token.Data == "table":
		t.sheets = append(t.sheets, &Sheet{Name: "Table " + strconv.Itoa(len(t.sheets)+1)})
		if t.row, t.heldUntil = -1, map[int]int{}; len(t.sheets) > MaxSheets {
			return errTooManySheets
		}
	case token.Data == "tr":
		t.row, t.column = t.row+1, 0
	case len(t.sheets) > 0 && t.row >= 0:
		for t.heldUntil[t.column] >= max(t.row, 1) {
			t.column++
		}
		t.inCell, t.across, t.down = true, htmlSpan(token, "colspan"), htmlSpan(token, "rowspan")
		t.content.Reset()
	}
	return nil
}

func htmlSpan(token html.Token, name string) (count int) {
	for _, attribute := range token.Attr {
		if attribute.Key == name {
			count, _ = strconv.Atoi(attribute.Val)
		}
	}
	return min(cmp.Or(max(count, 0), 1), 1000)
}

// endCell stores the open cell, in each row that it spans.
func (t *htmlTables) endCell() error {
	if !t.inCell {
		return nil
	}
	t.inCell = false
	cell := textCell(strings.TrimSpace(t.content.String()))
	for down := range t.down {
		if err := t.budget.Put(t.sheets[len(t.sheets)-1], t.row+down, t.column, cell); err != nil {
			return err
		}
	}
	for end := t.column + t.across; t.column < end; t.column++ {
		if t.column >= MaxColumns {
			return errTooWide
		}
		t.heldUntil[t.column] = t.row + t.down - 1
	}
	return nil
}
