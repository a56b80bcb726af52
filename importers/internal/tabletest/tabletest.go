// Package tabletest makes tables for the tests of the import's stages.
package tabletest

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
)

// Sheet makes a sheet of a file from lines with ";" between their cells.
func Sheet(file, text string) *grid.Sheet {
	sheet := &grid.Sheet{File: file, Alone: true}
	for line := range strings.SplitSeq(text, "\n") {
		var row []grid.Cell
		for cell := range strings.SplitSeq(line, ";") {
			row = append(row, grid.Cell{Text: cell})
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// Table makes a table of a role, whose first line is its header. Its first columns have the fields given.
func Table(role schema.Role, text string, fields ...string) *table.Table {
	sheet := Sheet("input", text)
	t := &table.Table{Sheet: sheet, Title: sheet.File, End: len(sheet.Rows), Role: role}
	t.SetHeader(-1, 0)
	for i, field := range fields {
		t.Add(i, field)
	}
	return t
}

// Fields lists what each column is read as, with "-" for one that has no field.
func Fields(t *table.Table) string {
	var fields []string
	for _, c := range t.Columns {
		fields = append(fields, cmp.Or(c.Field, "-"))
	}
	return strings.Join(fields, ";")
}

// Said lists a log's findings, one on each line.
func Said(log *findings.Log) string {
	var lines []string
	for _, finding := range log.Findings {
		lines = append(lines, fmt.Sprint(finding.Severity, " ", finding.Problem))
	}
	return strings.Join(lines, "\n")
}
