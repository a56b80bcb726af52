package grid

import (
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
)

var decimalMark = "."

// SetDecimalMark makes every grid copy its figures with the mark that the user's spreadsheet expects.
func SetDecimalMark(mark string) { decimalMark = mark }

// Copy returns the cursor's cell, or whole rows under their header where the
// cursor is on the first column or several are selected. Spreadsheets paste it.
func (g *Grid) Copy() string {
	rows := g.Selected()
	if len(rows) == 0 {
		return ""
	}
	if len(rows) == 1 && g.column > 0 {
		return g.copied(rows[0], g.column)
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	records := make([][]string, 1+len(rows))
	for i, column := range g.content.Columns {
		records[0] = append(records[0], asText(column.Title))
		for line, row := range rows {
			records[1+line] = append(records[1+line], g.copied(row, i))
		}
	}
	_ = writer.WriteAll(records) // a strings.Builder never fails
	return text.String()
}

func (g *Grid) copied(row, column int) string {
	text := g.content.cell(row, column).value()
	if g.content.Columns[column].Numeric {
		return asFigure(text)
	}
	if g.content.Columns[column].FigureList {
		figures := strings.Split(text, "; ")
		for i := range figures {
			figures[i] = asFigure(figures[i])
		}
		text = strings.Join(figures, "; ")
	}
	return asText(text)
}

// asText keeps a spreadsheet from running a name as a formula.
func asText(text string) string {
	if text != "" && strings.ContainsRune("=+-@", rune(text[0])) {
		return "'" + text
	}
	return text
}

// likeThousands is a figure such as 1.125, which much of the world reads as a whole number.
var likeThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// asFigure writes a number so that it is read back the same, here and in the user's spreadsheet.
func asFigure(text string) string {
	if _, err := strconv.ParseFloat(text, 64); err != nil {
		return text
	}
	if likeThousands.MatchString(text) {
		text += "0"
	}
	return strings.Replace(text, ".", decimalMark, 1)
}
