package clipboard

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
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

// PasteBlock returns the edit that pastes a block into n, and the problems of rows that
// were read all the same. Text with a header is always rows.
func PasteBlock(n *model.Network, b Block) (edit.Checked, model.Problems, error) {
	b.Text = formulaGuard.ReplaceAllString(b.Text, "$1$2")
	lines := splitCells(b.Text)
	if strings.TrimSpace(b.Text) == "" {
		return edit.Checked{}, nil, errors.New("The clipboard holds no cells. Copy some in a spreadsheet first.")
	}
	if len(b.Rows) == 0 || hasHeader(b, lines) {
		return pasteRows(n, b)
	}
	if len(lines) == 1 && len(lines[0]) == 1 && len(b.Selected) > 1 {
		lines, b.Rows = slices.Repeat(lines, len(b.Selected)), b.Selected
	}
	rows := slices.Concat(b.Rows, selection.Span(n.Rows(b.Table), n.Rows(b.Table)+len(lines)))
	var cells []edit.Cell
	for i, line := range lines {
		if len(line) > len(b.Columns) {
			return edit.Checked{}, nil, fmt.Errorf("The copy is %d columns wide, and there are %d from the cursor on. Start further left.", len(line), len(b.Columns))
		}
		for j, text := range line {
			cells = append(cells, edit.Cell{Row: rows[i], Column: b.Columns[j], Text: text})
		}
	}
	if err := resolveDecimalMarks(b, cells); err != nil {
		return edit.Checked{}, nil, err
	}
	return edit.SetCells("Paste", b.Table, cells), nil, nil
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

// formulaGuard is the apostrophe that keeps a spreadsheet from running a name as a formula.
var formulaGuard = regexp.MustCompile(`(?m)(^|\t)'([=+@-])`)

func hasHeader(b Block, lines [][]string) bool {
	return len(lines) > 1 && slices.ContainsFunc(b.Table.Columns(), func(column model.Column) bool {
		return slices.ContainsFunc(lines[0], func(text string) bool { return naming.Fold(text) == naming.Fold(column.Name) })
	})
}

func pasteRows(n *model.Network, b Block) (edit.Checked, model.Problems, error) {
	result, err := importers.Paste(n, b.Table, b.Columns, b.Text)
	if err != nil {
		return edit.Checked{}, nil, err
	}
	if slices.ContainsFunc(result.Questions, func(q importers.Question) bool { return q.Open }) && len(result.Problems.Errors()) > 0 {
		return edit.Checked{}, nil, result.Problems.Errors()[:1]
	}
	return edit.Checked{Label: "Paste", Change: func(d *edit.Draft) error {
		d.Selection = selection.Only(b.Table, selection.Span(n.Rows(b.Table), result.Network.Rows(b.Table))...)
		d.Network = edit.AcceptErrors(result)
		return nil
	}}, result.Problems, nil
}
