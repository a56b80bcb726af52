package grid

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"trunkline/importers/internal/values"
)

// htmlPage collects a page's tables, each as a sheet. Portals often export one under the name .xls.
type htmlPage struct {
	book   *workbook
	open   []*htmlTable // a cell may hold a table
	last   *htmlTable   // the latest to end
	text   strings.Builder
	titles []string // the text since the last table that says what the next one holds
	code   string   // the open element whose text is not shown, or ""

	struckClasses map[string]bool
	comment       htmlComment
}

// ReadHTML reads the tables of a web page.
func ReadHTML(text string, budget *Budget) ([]*Sheet, error) {
	page := &htmlPage{book: newWorkbook(budget), struckClasses: map[string]bool{}}
	tokenizer := html.NewTokenizer(strings.NewReader(text))
	tokenizer.SetMaxBuf(maxTokenBytes)
	for tokenizer.Next() != html.ErrorToken {
		if err := page.take(tokenizer.Token()); err != nil {
			return nil, err
		}
	}
	switch err := tokenizer.Err(); {
	case errors.Is(err, html.ErrBufferExceeded):
		return nil, errLongToken
	case len(page.open) > 0 || page.comment.open():
		return nil, Damaged("web page", io.ErrUnexpectedEOF)
	case len(page.book.sheets) == 0:
		return nil, errors.New("it is a web page with no table in it. If it was meant to be a download, fetch it again")
	}
	if err := page.addFootnotes(); err != nil {
		return nil, err
	}
	return page.book.finish()
}

var (
	htmlHeadings = strings.Fields("h1 h2 h3 h4 h5 h6 caption")
	htmlBlocks   = append(strings.Fields("br p div li hr table tr"), htmlHeadings...)
)

func (p *htmlPage) current() *htmlTable {
	if len(p.open) == 0 {
		return nil
	}
	return p.open[len(p.open)-1]
}

func (p *htmlPage) take(token html.Token) error {
	opens := token.Type != html.EndTagToken
	switch {
	case token.Type == html.CommentToken || token.Type == html.DoctypeToken:
		return nil
	case p.comment.open():
		return p.takeInComment(token)
	case p.startComment(token):
		return nil
	case token.Type == html.TextToken && p.code == "style":
		return p.readStyleSheet(token.Data)
	case token.Type == html.TextToken:
		p.write(token.Data)
		return nil
	case token.Data == "script" || token.Data == "style" || token.Data == "title":
		p.code = ""
		if token.Type == html.StartTagToken {
			p.code = token.Data
		}
		return nil
	case slices.Contains(htmlBlocks, token.Data):
		p.endBlock(!opens && slices.Contains(htmlHeadings, token.Data))
	}
	return p.takeTag(token)
}

func (p *htmlPage) takeTag(token html.Token) error {
	opens := token.Type != html.EndTagToken
	switch table := p.current(); {
	case token.Data == "table" && opens:
		return p.startTable()
	case table == nil:
		return nil
	case token.Data == "table":
		return p.endTable()
	case token.Data == "tr" || token.Data == "td" || token.Data == "th":
		if err := table.endCell(); err != nil || !opens {
			return err
		}
		if err := table.addTitles(p.titles); err != nil {
			return err
		}
		p.titles = nil
		return table.start(token, p.strikes(token))
	case token.Data == "col" && opens:
		return table.addColumns(token)
	case table.inCell:
		return p.markInCell(table, token)
	}
	return nil
}

func (p *htmlPage) write(text string) {
	switch table := p.current(); {
	case p.code != "":
	case table != nil && table.inCell:
		table.content.WriteString(text)
		table.struck = table.struck || table.striking.open() && strings.TrimSpace(text) != ""
	default:
		p.text.WriteString(text)
	}
}

// endBlock keeps a heading, or a line that states a unit, as a spreadsheet would have it above its table.
func (p *htmlPage) endBlock(isHeading bool) {
	const maxTitles, maxTitleBytes = 3, 200
	if table := p.current(); table != nil && table.inCell {
		table.content.WriteByte(' ')
		return
	}
	text := values.Clean(p.text.String())
	p.text.Reset()
	if text != "" && len(text) <= maxTitleBytes && (isHeading || statesUnit(text)) {
		p.titles = append(p.titles[max(0, len(p.titles)+1-maxTitles):], text)
	}
}

func statesUnit(text string) bool {
	return slices.ContainsFunc([]values.Dimension{values.Rate, values.Distance, values.Money}, func(dimension values.Dimension) bool {
		unit, _ := values.SplitHeader(text, dimension)
		return unit != values.Unit{}
	})
}

func (p *htmlPage) startTable() error {
	if len(p.open) >= MaxNesting {
		return ErrTooDeep
	}
	sheet, err := p.book.addSheet("Table "+strconv.Itoa(len(p.book.sheets)+1), false)
	p.open = append(p.open, &htmlTable{sheet: sheet, row: -1, heldUntil: map[int]int{}})
	return err
}

// endTable makes a nested table of one row or column part of its cell's text. A larger one is a table laid out by another.
func (p *htmlPage) endTable() error {
	table := p.current()
	err := table.endCell()
	p.open = p.open[:len(p.open)-1]
	rows, outer := table.sheet.Rows, p.current()
	isList := len(rows) <= 1 || !slices.ContainsFunc(rows, func(row []Cell) bool { return len(row) > 1 })
	if outer == nil || !outer.inCell || !isList {
		p.last = table
		return err
	}
	for _, cell := range slices.Concat(rows...) {
		outer.content.WriteString(cell.Text + " ")
	}
	outer.adoptMarks(table.sheet)
	p.book.sheets = slices.DeleteFunc(p.book.sheets, func(sheet *worksheet) bool { return sheet == table.sheet })
	return err
}

// addFootnotes puts the units that are stated after the last table below it.
func (p *htmlPage) addFootnotes() error {
	p.endBlock(false)
	for _, text := range p.titles {
		if !statesUnit(text) {
			continue
		}
		if err := p.last.sheet.put(len(p.last.sheet.Rows)+1, 0, Cell{Text: text}); err != nil {
			return err
		}
	}
	return nil
}

// htmlTable places the cells of one table.
type htmlTable struct {
	sheet       *worksheet
	row, column int
	heldUntil   map[int]int // the last row that a cell from above covers, by column
	inCell      bool
	tag         html.Token // of the open cell
	content     strings.Builder
	declared    int // the columns that <col> has described

	rowStruck, struck bool // the second for the open cell, or some of it
	striking          htmlScope
}

func (t *htmlTable) addTitles(titles []string) error {
	if t.row >= 0 {
		return nil
	}
	for _, title := range titles {
		t.row++
		if err := t.sheet.put(t.row, 0, Cell{Text: title}); err != nil {
			return err
		}
	}
	t.column = -1 // no row is open
	return nil
}

// start opens a row or a cell.
func (t *htmlTable) start(tag html.Token, struck bool) error {
	if tag.Data == "tr" || t.column < 0 {
		t.row, t.column = t.row+1, 0
	}
	if tag.Data == "tr" {
		t.rowStruck = struck
		if isHiddenTag(tag) {
			return t.sheet.hide(t.row, t.row)
		}
		return nil
	}
	for t.heldUntil[t.column] >= max(t.row, 1) {
		t.column++
	}
	t.inCell, t.tag = true, tag
	t.struck, t.striking = struck || t.rowStruck, htmlScope{}
	t.content.Reset()
	return t.addTooltip(tag)
}

func htmlAttribute(tag html.Token, names ...string) (value string, found bool) {
	for _, attribute := range tag.Attr {
		if slices.Contains(names, attribute.Key) {
			return attribute.Val, true
		}
	}
	return "", false
}

func htmlSpan(tag html.Token, name string, most int) int {
	text, _ := htmlAttribute(tag, name)
	count, _ := strconv.Atoi(strings.TrimSpace(text))
	return min(max(count, 1), most)
}

func (t *htmlTable) endCell() error {
	const maxRowSpan, maxColumnSpan = 65534, 1000 // as in browsers
	if !t.inCell {
		return nil
	}
	t.inCell = false
	first, bottom := t.column, t.row+htmlSpan(t.tag, "rowspan", maxRowSpan)-1
	t.column += htmlSpan(t.tag, "colspan", maxColumnSpan)
	if t.column > MaxColumns {
		return errTooWide
	}
	for column := first; column < t.column && bottom > t.row; column++ {
		t.heldUntil[column] = bottom
	}
	if err := t.sheet.put(t.row, first, htmlCell(t.tag, strings.TrimSpace(t.content.String()))); err != nil {
		return err
	}
	if err := t.markCell(first); err != nil {
		return err
	}
	return t.sheet.merge(t.row, bottom, first)
}

func (t *htmlTable) markCell(column int) error {
	if t.sheet.At(t.row, column).Blank() {
		return nil
	}
	if t.struck {
		if err := t.sheet.strike(t.row, column); err != nil {
			return err
		}
	}
	if isHiddenTag(t.tag) {
		return t.sheet.hideColumns(column, column)
	}
	return nil
}

// htmlCell prefers the exact number that Excel and LibreOffice store beside a rounded one.
func htmlCell(tag html.Token, shown string) Cell {
	if _, isFormula := htmlAttribute(tag, "x:fmla"); isFormula && shown == "" {
		return unsavedCell(errors.New("it is in a web page"))
	}
	stored, _ := htmlAttribute(tag, "x:num", "sdval")
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return textCell(shown)
	}
	figure, isFigure := values.Cut(shown)
	format := formatShowing(shown)
	for _, mark := range []values.Mark{values.Point, values.Comma} {
		rounded, err := figure.Value(mark)
		if isFigure && err == nil && format.unit == figure.Unit && rounded >= number-0.5 && rounded <= number+0.5 {
			return format.cell(number)
		}
	}
	return textCell(shown)
}
