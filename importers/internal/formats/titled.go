package formats

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/lazy"
)

// titledTable is one of the tables of a text file that gives each a title line and a header.
type titledTable struct {
	title   string
	line    int
	headers []string
	columns map[string]int // by headerKey
	rows    []titledRow
}

type titledRow struct {
	table  *titledTable
	line   int
	fields []string
}

// titledTables holds a file's tables in order.
type titledTables []*titledTable

// titleLine makes a pattern for a title, which a spreadsheet may have quoted and padded with separators.
func titleLine(title string) *lazy.Regexp {
	return lazy.Compile(`(?m)^[ \t]*"?` + title + `"?[ \t,;"]*$`)
}

// readTitledTables cuts text at the lines that match title, whose first group is the name.
// Each table's header shows its separator. Lines that start with # are comments.
func readTitledTables(text string, title *lazy.Regexp, network *networkSheets) (titledTables, error) {
	var tables titledTables
	var table *titledTable
	separator, number := ' ', 0
	for line := range strings.Lines(text) {
		number++
		line = unwrapped(strings.TrimSuffix(line, "\n"))
		if strings.Trim(line, " \t,;\"") == "" || strings.HasPrefix(strings.TrimLeft(line, " \""), "#") {
			continue
		}
		if len(line) > maxLineBytes {
			return nil, errLongLine
		}
		if match := title.FindStringSubmatch(line); match != nil {
			table = &titledTable{title: match[1], line: number}
			tables = append(tables, table)
			if len(tables) > grid.MaxSheets {
				return nil, &grid.LimitError{What: fmt.Sprintf("it has more than %d tables", grid.MaxSheets)}
			}
			continue
		}
		if table == nil {
			network.unread.add("text above the first table is not read, and may be a unit or a table with no title", linePlace(number))
			continue
		}
		if table.headers == nil {
			separator = separatorOf(line)
		}
		fields := splitFields(line, separator)
		if err := network.nodes.budget.Reserve(grid.EntryBytes + 16*len(fields)); err != nil {
			return nil, err
		}
		if err := table.add(number, fields); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

// unwrapped undoes what a spreadsheet does to a line with tabs that it took for one cell of a CSV file.
func unwrapped(line string) string {
	if !strings.Contains(line, "\t") {
		return line
	}
	line = strings.TrimRight(line, ",;")
	if strings.HasPrefix(line, `"`) && strings.HasSuffix(line, `"`) && strings.Count(line, `"`) == 2 {
		return line[1 : len(line)-1]
	}
	return line
}

func separatorOf(header string) rune {
	for _, separator := range "\t;,|" {
		if strings.ContainsRune(header, separator) {
			return separator
		}
	}
	return ' '
}

// splitFields drops blank fields at the end.
func splitFields(line string, separator rune) []string {
	if separator == ' ' {
		return strings.Fields(line)
	}
	fields := strings.Split(line, string(separator))
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
		if quoted, err := reader.Read(); err == nil {
			fields = quoted
		}
	}
	filled := 0
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
		if fields[i] != "" {
			filled = i + 1
		}
	}
	return fields[:filled]
}

func (t *titledTable) add(line int, fields []string) error {
	switch {
	case t.headers == nil:
		t.headers, t.columns = fields, map[string]int{}
		for column, header := range fields {
			t.columns[headerKey(header)] = column
		}
	case len(fields) > len(t.headers) && len(t.headers) > 1:
		return fmt.Errorf("line %d has %d values, and the header of %s has %d. Remove the extra separator, or add the header", line, len(fields), t.title, len(t.headers))
	case !slices.Equal(fields, t.headers):
		t.rows = append(t.rows, titledRow{t, line, fields})
	}
	return nil
}

var wordBreaks = strings.NewReplacer(" ", "", "_", "")

// headerKey drops case, the breaks between words, and a remark such as "(default=100)".
func headerKey(header string) string {
	if before, _, found := strings.Cut(header, "(default"); found {
		header = before
	}
	return strings.ToLower(wordBreaks.Replace(header))
}

// rows returns the rows of every table of a title.
func (tables titledTables) rows(title string) []titledRow {
	var rows []titledRow
	for _, table := range tables {
		if strings.EqualFold(table.title, title) {
			rows = append(rows, table.rows...)
		}
	}
	return rows
}

// require checks that the tables of a title have some columns. A column may have several names, with "|" between them.
func (tables titledTables) require(title string, columns ...string) error {
	for _, table := range tables {
		for _, names := range columns {
			if strings.EqualFold(table.title, title) && len(table.rows) > 0 && table.column(names) < 0 {
				name, _, _ := strings.Cut(names, "|")
				return fmt.Errorf("line %d: the table %s has no column %q. Add it to the header on the next line", table.line, table.title, name)
			}
		}
	}
	return nil
}

func (t *titledTable) column(names string) int {
	for name := range strings.SplitSeq(names, "|") {
		if column, ok := t.columns[headerKey(name)]; ok {
			return column
		}
	}
	return -1
}

// get returns a value by its column's names, or "".
func (r titledRow) get(names string) string {
	column := r.table.column(names)
	if column < 0 || column >= len(r.fields) {
		return ""
	}
	return r.fields[column]
}

func (r titledRow) place() string { return linePlace(r.line) }

// noteUnreadColumns warns of the columns that are not accounted for, where any row has more than a default in them.
func (t *titledTable) noteUnreadColumns(unread *omissions, accounted *lazy.Regexp) {
	for column, header := range t.headers {
		if header != "" && !accounted.MatchString(headerKey(header)) && slices.ContainsFunc(t.rows, func(row titledRow) bool {
			return column < len(row.fields) && !isDefault(row.fields[column])
		}) {
			unread.add("some columns are not read, and may hold prices, limits or rules for routing", fmt.Sprintf("%q of %s", header, t.title))
		}
	}
}

func isDefault(text string) bool {
	return isZero(text) || slices.Contains([]string{"f", "false", "na", "none", "default"}, strings.ToLower(text))
}

// anyOf makes a pattern for the headerKey of whole names, from patterns with spaces or "|" between them.
func anyOf(patterns ...string) *lazy.Regexp {
	return lazy.Compile(`^(?:` + headerKey(strings.Join(strings.Fields(strings.Join(patterns, " ")), "|")) + `)$`)
}
