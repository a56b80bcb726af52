package grid

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// separators are in order of preference: a comma is the likeliest to be part of a value.
const separators = "\t;|,"

var separatorLine = regexp.MustCompile(`(?i)^"?sep=([^"\n])"?[,;\t ]*\n`)

var errorTexts = []string{
	"#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
	"#BEZUG!", "#NV", "#WERT!", "#ZAHL!", "#VALEUR!", "#NOM?", "#NOMBRE!", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#N/D",
}

// ReadDelimited reads CSV, TSV and their kin. A separator of 0 is found from the text.
func ReadDelimited(text string, separator rune, budget *Budget) (*Sheet, error) {
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		text, separator = text[len(match[0]):], []rune(match[1])[0]
	}
	if separator == 0 {
		separator = findSeparator(text)
	}
	text = trimAroundQuotes(text, separator)
	// encoding/csv builds a whole record before it can be counted.
	for line := range strings.Lines(text) {
		if len(line) > MaxColumns && strings.Count(line, string(separator)) > 16*MaxColumns {
			return nil, errTooWide
		}
	}
	sheet := &Sheet{Origin: Delimited, Separator: separator}
	reader := newCSVReader(text, separator)
	for row, nextLine, start := 0, 1, int64(0); ; row++ {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		} else if err != nil {
			return nil, Damaged("text", err)
		}
		line, _ := reader.FieldPos(0)
		raw := strings.Trim(text[start:reader.InputOffset()], "\n")
		breaks := strings.Count(raw, "\n")
		if breaks > 0 && !wellQuoted(raw, separator) {
			return nil, fmt.Errorf(`line %d opens a quotation mark (") that is not closed, so the rows after it would be lost. Close it or remove it`, line)
		}
		row += line - nextLine // the reader skips empty lines, which a spreadsheet counts
		nextLine, start = line+breaks+1, reader.InputOffset()
		for column, field := range record {
			if err := budget.Put(sheet, row, column, textCell(field)); err != nil {
				return nil, err
			}
		}
		if row < len(sheet.Rows) {
			sheet.Widths = append(append(sheet.Widths, make([]int, row-len(sheet.Widths))...), len(record))
		}
	}
}

// trimAroundQuotes drops the spaces between a quoted cell and its separators, which encoding/csv would take for part of it.
func trimAroundQuotes(text string, separator rune) string {
	if separator == ' ' || !strings.Contains(text, `" `) && !strings.Contains(text, "\t ") {
		return text
	}
	ends := string(separator) + "\n"
	var trimmed strings.Builder
	trimmed.Grow(len(text))
	for text != "" {
		cell := strings.TrimLeft(text, " ")
		length := quotedLength(cell)
		after := strings.TrimLeft(cell[length:], " ")
		if length > 0 && (after == "" || strings.IndexAny(after, ends) == 0) {
			trimmed.WriteString(cell[:length])
			text = after
		}
		end := strings.IndexAny(text, ends) + 1
		if end == 0 {
			end = len(text)
		}
		trimmed.WriteString(text[:end])
		text = text[end:]
	}
	return trimmed.String()
}

// quotedLength measures the quoted text that starts a string, with its quotes. It is 0 if there is none.
func quotedLength(text string) int {
	length := 0
	for strings.HasPrefix(text[length:], `"`) { // a doubled quote opens it again
		inner := strings.IndexByte(text[length+1:], '"')
		if inner < 0 {
			return 0
		}
		length += inner + 2
	}
	return length
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	reader.LazyQuotes, reader.ReuseRecord, reader.TrimLeadingSpace = true, true, separator != '\t'
	return reader
}

func wellQuoted(record string, separator rune) bool {
	reader := newCSVReader(record, separator)
	reader.LazyQuotes = false
	_, err := reader.Read()
	return !errors.Is(err, csv.ErrQuote)
}

func textCell(field string) Cell {
	switch {
	case strings.HasPrefix(field, "#") && slices.Contains(errorTexts, strings.TrimSpace(field)):
		return Cell{field, Error}
	case len(field) > 2 && strings.HasPrefix(field, `="`) && strings.HasSuffix(field, `"`):
		return Cell{Text: field[2 : len(field)-1]} // how exports keep Excel from dropping leading zeros
	default:
		return Cell{Text: field}
	}
}

// findSeparator picks the one that cuts the first rows most evenly, leaving the fewest other separators inside cells.
func findSeparator(text string) rune {
	sample := text[:min(len(text), 64<<10)]
	best, bestScore := ',', 0.0
	for _, candidate := range separators {
		if score := separatorScore(sample, candidate); score > bestScore {
			best, bestScore = candidate, score
		}
	}
	if !strings.ContainsAny(sample, separators) && evenlySpaced(sample) {
		return ' '
	}
	return best
}

func separatorScore(sample string, separator rune) float64 {
	reader := newCSVReader(trimAroundQuotes(sample, separator), separator)
	byWidth, total := map[int]float64{}, 0.0
	for range 60 {
		record, err := reader.Read()
		if err != nil {
			break
		}
		if len(record) < 2 {
			continue
		}
		score := 1.0
		for i, field := range record {
			if holdsOtherSeparator(field) {
				score *= 0.7
				if i == 0 { // lists stand in later columns
					score *= 0.5
				}
			}
		}
		byWidth[len(record)] += score
		total += score
	}
	commonest := 0.0
	for _, score := range byWidth {
		commonest = max(commonest, score)
	}
	return total + commonest
}

var numberWithCommas = regexp.MustCompile(`^[^,]*\d,\d[^,]*$|^\D{0,4}\d{1,3}(,\d{3})+(\.\d+)?$`)

func holdsOtherSeparator(field string) bool {
	return strings.ContainsAny(field, "\t;|") ||
		strings.Count(field, ",") > strings.Count(field, ", ") && !numberWithCommas.MatchString(field)
}

// evenlySpaced reports whether lines look like columns with spaces between them, as in an edge list.
func evenlySpaced(sample string) bool {
	width, lines := 0, 0
	for line := range strings.Lines(sample) {
		fields := len(strings.Fields(line))
		if fields == 0 || line[0] == '#' {
			continue
		}
		if fields < 2 || lines > 0 && fields != width {
			return false
		}
		if width, lines = fields, lines+1; lines == 20 {
			break
		}
	}
	return lines > 1
}
