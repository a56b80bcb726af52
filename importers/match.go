package importers

import (
	"maps"
	"slices"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/locate"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// match is a table of the input, with the mapping's entry for it.
type match struct {
	table     *table.Table
	signature []string // its headers before any correction
	headed    bool
	entry     *SheetMapping // nil if it has none
}

func findTables(inputs []input, mapping *Mapping) []match {
	var matches []match
	for _, in := range inputs {
		for _, sheet := range in.Sheets {
			for _, t := range locate.Tables(sheet) {
				matches = append(matches, match{table: t, signature: t.Headers(), headed: t.HeaderRow >= 0})
			}
		}
	}
	for i := range matches {
		m := &matches[i]
		m.entry = mapping.entryFor(*m, matches)
		if m.entry != nil {
			m.table.Answers = m.entry.Answers
		}
	}
	return matches
}

func sameHeaders(a, b []string) bool {
	return slices.EqualFunc(a, b, func(x, y string) bool { return values.Fold(x) == values.Fold(y) })
}

// entryFor returns the entry for one of the tables, or nil.
func (m *Mapping) entryFor(own match, all []match) *SheetMapping {
	var best *SheetMapping
	bestFit := 0
	for _, entry := range m.Sheets {
		if len(entry.Headers) > 0 && !sameHeaders(entry.Headers, own.signature) {
			continue
		}
		fit := own.fit(entry)
		taken := slices.ContainsFunc(all, func(other match) bool {
			rival := other.table != own.table && (len(entry.Headers) == 0 || sameHeaders(entry.Headers, other.signature))
			// Headers alone cannot choose between two sheets that share them, unless the entry names none.
			return rival && (other.fit(entry) > fit || fit == 1 && entry.Sheet != "")
		})
		if !taken && fit >= max(bestFit, 1) {
			best, bestFit = entry, fit
		}
	}
	return best
}

func (m match) fit(entry *SheetMapping) int {
	switch sameName := strings.EqualFold(entry.Sheet, m.table.Title); {
	case sameName && entry.File == m.table.File:
		return 3
	case sameName:
		return 2
	case len(entry.Headers) > 0 && m.headed:
		return 1
	default:
		return 0
	}
}

// correctTable applies the entry's header row and role, before anything is guessed.
func (m match) correctTable() {
	t := m.table
	if m.entry == nil {
		return
	}
	if row := m.entry.HeaderRow; row != nil && *row != t.HeaderRow+1 {
		t.SetHeaderRow(max(*row, 0) - 1)
	}
	if role := schema.Role(m.entry.Role); role != "" {
		t.Role, t.Chosen, t.Verbatim = role, true, t.Verbatim && role == t.Role
	}
}

// correctColumns applies the entry's columns over the guesses.
func (m match) correctColumns(log findings.Scope) {
	t := m.table
	if m.entry == nil || t.Role == schema.Ignored {
		return
	}
	for _, header := range slices.Sorted(maps.Keys(m.entry.Columns)) {
		correction := m.entry.Columns[header]
		column := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Header == header })
		if column < 0 {
			column = slices.IndexFunc(t.Columns, func(c table.Column) bool { return values.Fold(c.Header) == values.Fold(header) })
		}
		_, unitKnown := values.ParseUnit(correction.Unit, schema.DimensionOf(t.Role.Field(correction.Field)))
		switch {
		case column < 0:
			log.OfTable(model.Error, "the mapping names a column %q, which is not here. The headers are %s.", header, values.QuoteSome(t.Headers(), 20))
		case !t.Role.Has(correction.Field) && correction.Field != "":
			log.OfTable(model.Error, "the mapping reads %q as %q, which %s do not have. Use one of %q.", header, correction.Field, t.Role, Role(t.Role).Fields())
		case !unitKnown:
			log.OfTable(model.Error, "the mapping gives %q the unit %q, which does not suit %s.", header, correction.Unit, correction.Field)
		default:
			correctColumn(t, column, correction)
		}
	}
}

func correctColumn(t *table.Table, column int, correction ColumnMapping) {
	t.Set(column, correction.Field)
	t.Columns[column].Mapped = true
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Rival == correction.Field {
			c.Rival, c.Tied, c.Mapped = "", false, true
		}
		// A matrix has one unit.
		if correction.Unit != "" && c.Field == correction.Field && (i == column || t.Role != schema.TrafficSeries) {
			c.Unit = correction.Unit
		}
	}
}
