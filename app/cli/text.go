package cli

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"trunkline/app/internal/tabular"
)

// printable keeps control characters in a file's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}

// writeColumns writes rows in columns. The first few are aligned left and the
// others right. A column that is blank below a header row is left out.
func writeColumns(out *strings.Builder, indent string, left int, rows [][]string) {
	writeAligned(out, indent, func(column int) bool { return column < left }, rows)
}

// tableText sets a table's words to the left, and its numbers to the right.
func tableText(t *tabular.Table) string {
	rows := make([][]string, t.Rows+1)
	for i := range t.Columns {
		rows[0] = append(rows[0], t.Columns[i].Title)
		for row := range t.Rows {
			rows[row+1] = append(rows[row+1], t.Columns[i].Text(row))
		}
	}
	var out strings.Builder
	writeAligned(&out, "", func(column int) bool { return t.Columns[column].Kind == tabular.Words }, rows)
	return out.String()
}

func writeAligned(out *strings.Builder, indent string, isLeft func(column int) bool, rows [][]string) {
	widths, filled := make([]int, len(rows[0])), make([]bool, len(rows[0]))
	for i, row := range rows {
		for column := range row {
			row[column] = strings.ReplaceAll(printable(row[column]), "\n", " ")
			widths[column] = max(widths[column], uniseg.StringWidth(row[column]))
			filled[column] = filled[column] || row[column] != "" && (i > 0 || len(rows) == 1)
		}
	}
	for _, row := range rows {
		var cells []string
		for column, text := range row {
			switch padding := strings.Repeat(" ", widths[column]-uniseg.StringWidth(text)); {
			case !filled[column]:
			case isLeft(column):
				cells = append(cells, text+padding)
			default:
				cells = append(cells, padding+text)
			}
		}
		out.WriteString(strings.TrimRight(indent+strings.Join(cells, "  "), " ") + "\n")
	}
}
