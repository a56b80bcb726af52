package document

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"trunkline/importers"
	"trunkline/model"
)

// Block is cells copied from a spreadsheet, and where they go.
type Block struct {
	Table model.Table
	Text  string
	// Rows and Columns are those from the cursor on, as they are shown. With no
	// Rows, the text is rows to add, or to update by name.
	Rows    []int
	Columns []string
	// Selected is the rows that a block of one cell fills.
	Selected []int
	// Decimal is the decimal mark, "." or ",", if the user has been asked for it.
	Decimal string
}

// AmbiguityError says that a block does not show whether the mark in a figure
// such as 1,250 is decimal. Paste it again with Decimal set.
type AmbiguityError struct{ Figure string }

func (e *AmbiguityError) Error() string { return fmt.Sprintf("%s can be read in two ways", e.Figure) }

// PasteBlock pastes in one undo step. Text with a header is always rows. It returns
// the problems of rows that were read all the same.
func (d *Document) PasteBlock(b Block) (model.Problems, error) {
	b.Text = guard.ReplaceAllString(b.Text, "$1$2")
	lines := splitCells(b.Text)
	if strings.TrimSpace(b.Text) == "" {
		return nil, errors.New("The clipboard holds no cells. Copy some in a spreadsheet first.")
	}
	if len(b.Rows) == 0 || hasHeader(b, lines) {
		return d.pasteRows(b)
	}
	if len(lines) == 1 && len(lines[0]) == 1 && len(b.Selected) > 1 {
		lines, b.Rows = slices.Repeat(lines, len(b.Selected)), b.Selected
	}
	rows := slices.Concat(b.Rows, Span(d.Network().Rows(b.Table), d.Network().Rows(b.Table)+len(lines)))
	var cells []Cell
	for i, line := range lines {
		if len(line) > len(b.Columns) {
			return nil, fmt.Errorf("The copy is %d columns wide, and there are %d from the cursor on. Start further left.", len(line), len(b.Columns))
		}
		for j, text := range line {
			cells = append(cells, Cell{rows[i], b.Columns[j], text})
		}
	}
	if err := settleMarks(b, cells); err != nil {
		return nil, err
	}
	return nil, d.SetCells("Paste", b.Table, cells)
}

// clipboardCell is one cell, quoted or bare, and what ends it.
var clipboardCell = regexp.MustCompile(`^(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n)`)

// splitCells reads a spreadsheet's clipboard. A CSV reader would skip the blank
// cells of a single column, and so put every later figure on the wrong row.
func splitCells(text string) (lines [][]string) {
	text = strings.TrimSuffix(strings.ReplaceAll(text, "\r\n", "\n"), "\n") + "\n"
	for line := []string(nil); text != ""; {
		match := clipboardCell.FindStringSubmatch(text)
		line, text = append(line, strings.ReplaceAll(match[1], `""`, `"`)+match[2]), text[len(match[0]):]
		if match[3] == "\n" {
			lines, line = append(lines, line), nil
		}
	}
	return lines
}

// guard is the apostrophe that keeps a spreadsheet from running a name as a formula.
var guard = regexp.MustCompile(`(?m)(^|\t)'([=+@-])`)

func hasHeader(b Block, lines [][]string) bool {
	return len(lines) > 1 && slices.ContainsFunc(b.Table.Columns(), func(column model.Column) bool {
		return slices.ContainsFunc(lines[0], func(text string) bool { return fold(text) == fold(column.Name) })
	})
}

func (d *Document) pasteRows(b Block) (problems model.Problems, err error) {
	result, err := importers.Paste(d.Network(), b.Table, b.Columns, b.Text)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(result.Questions, func(q importers.Question) bool { return q.Open }) && len(result.Problems.Errors()) > 0 {
		return nil, result.Problems.Errors()[:1]
	}
	d.alter("Paste", func(n *draft) {
		n.selection = Only(b.Table, Span(n.Rows(b.Table), result.Network.Rows(b.Table))...)
		n.Network = AcceptErrors(result)
	})
	return result.Problems, nil
}

var (
	// ambiguous is a figure whose one mark could be decimal, or separate thousands.
	ambiguous = regexp.MustCompile(`^(\D*[1-9]\d{0,2})([.,])(\d{3}\D*)$`)
	lastMark  = regexp.MustCompile(`([.,])\d+\D*$`)
)

// settleMarks rewrites a block's ambiguous figures by what its other figures show.
func settleMarks(b Block, cells []Cell) error {
	numeric := map[string]bool{}
	for _, column := range b.Table.Columns() {
		numeric[column.Name] = column.Kind.Numeric()
	}
	var doubtful []*Cell
	shown := map[string]bool{}
	for i := range cells {
		cell := &cells[i]
		switch mark := lastMark.FindStringSubmatch(cell.Text); {
		case !numeric[cell.Column] || mark == nil:
		case ambiguous.MatchString(cell.Text):
			doubtful = append(doubtful, cell)
		case strings.Count(cell.Text, mark[1]) > 1: // so it separates thousands
			shown[strings.Trim(".,", mark[1])] = true
		default:
			shown[mark[1]] = true
		}
	}
	for _, cell := range doubtful {
		parts := ambiguous.FindStringSubmatch(cell.Text)
		switch {
		case b.Decimal == "" && len(shown) != 1:
			return &AmbiguityError{strings.TrimSpace(cell.Text)}
		case parts[2] == b.Decimal || b.Decimal == "" && shown[parts[2]]:
			cell.Text = parts[1] + "." + parts[3][:3] + "0" + parts[3][3:] // four decimals are never thousands
		default:
			cell.Text = parts[1] + parts[3]
		}
	}
	return nil
}
