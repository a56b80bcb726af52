package importers

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"trunkline/importers/internal/layout"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// Mapping corrects how sheets are read. Whatever it leaves out is guessed.
type Mapping struct {
	Sheets []*SheetMapping `json:"sheets,omitempty"`
	// Answers answer questions by their ID, for every sheet that has no answer of its own.
	Answers map[string]string `json:"answers,omitempty"`
}

// SheetMapping corrects the sheets that have its Headers, or without those its
// name. File and Sheet choose among several sheets with the same headers.
type SheetMapping struct {
	File    string   `json:"file,omitempty"`
	Sheet   string   `json:"sheet,omitempty"`
	Headers []string `json:"headers,omitempty"`

	Role Role `json:"role,omitempty"`
	// HeaderRow counts from 1, and 0 means that there is no header.
	HeaderRow *int `json:"header_row,omitempty"`
	// Columns are by header.
	Columns map[string]ColumnMapping `json:"columns,omitempty"`
	Answers map[string]string        `json:"answers,omitempty"`
}

// ColumnMapping says what a column means.
type ColumnMapping struct {
	Field string `json:"field"`          // one of [Role.Fields], or blank to keep the column without using it
	Unit  string `json:"unit,omitempty"` // blank is guessed
}

const (
	mappingFormat  = "trunkline-mapping"
	mappingVersion = 1
	maxRemembered  = 200
)

type mappingFile struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Mapping
}

// Encode writes the mapping as versioned, indented JSON.
func (m *Mapping) Encode(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(mappingFile{mappingFormat, mappingVersion, *m})
}

// DecodeMapping reads what [Mapping.Encode] wrote, or a person edited.
func DecodeMapping(data []byte) (*Mapping, error) {
	var file mappingFile
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&file)
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax):
		return nil, fmt.Errorf("the mapping is not valid JSON at line %d: %w", 1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err)
	case file.Format != mappingFormat || file.Version < 1:
		return nil, errors.New(`this is not a Trunkline mapping; write one with "trunkline inspect FILE --save-mapping MAPPING"`)
	case file.Version > mappingVersion:
		return nil, errors.New("the mapping was saved by a newer Trunkline; update Trunkline to use it")
	case err != nil:
		return nil, fmt.Errorf("the mapping has a mistake: %w", err)
	}
	file.Sheets = slices.DeleteFunc(file.Sheets, func(s *SheetMapping) bool { return s == nil })
	for _, sheet := range file.Sheets {
		if sheet.Role != "" && !slices.Contains(Roles(), sheet.Role) {
			return nil, fmt.Errorf("the mapping gives sheet %q the role %q; use one of %q", sheet.Sheet, sheet.Role, Roles())
		}
	}
	return &file.Mapping, nil
}

// For returns a sheet's entry, which it adds if there is none. The entry's maps are ready to fill.
func (m *Mapping) For(sheet Sheet) *SheetMapping {
	at := slices.IndexFunc(m.Sheets, func(s *SheetMapping) bool { return s.File == sheet.File && s.Sheet == sheet.Name })
	if at < 0 {
		at = len(m.Sheets)
		m.Sheets = append(m.Sheets, &SheetMapping{File: sheet.File, Sheet: sheet.Name, Headers: sheet.signature})
	}
	entry := m.Sheets[at]
	if entry.Columns == nil {
		entry.Columns = map[string]ColumnMapping{}
	}
	if entry.Answers == nil {
		entry.Answers = map[string]string{}
	}
	return entry
}

// Answer records the answer to one of a result's questions.
func (m *Mapping) Answer(result *Result, question Question, value string) {
	if question.Sheet >= 0 {
		m.For(result.Sheets[question.Sheet]).Answers[question.ID] = value
		return
	}
	if m.Answers == nil {
		m.Answers = map[string]string{}
	}
	m.Answers[question.ID] = value
}

// Clone returns a copy that can be changed on its own.
func (m *Mapping) Clone() *Mapping {
	clone := &Mapping{Answers: maps.Clone(m.Answers)}
	for _, sheet := range m.Sheets {
		clone.Sheets = append(clone.Sheets, sheet.clone())
	}
	return clone
}

func (s *SheetMapping) empty() bool {
	return s.Role == "" && s.HeaderRow == nil && len(s.Columns)+len(s.Answers) == 0
}

func (s *SheetMapping) clone() *SheetMapping {
	clone := *s
	clone.Columns, clone.Answers = maps.Clone(s.Columns), maps.Clone(s.Answers)
	return &clone
}

// Mapping returns all that was guessed and answered, for a person to edit. Open questions have blank answers.
func (r *Result) Mapping() *Mapping {
	mapping := &Mapping{}
	for _, sheet := range r.Sheets {
		entry := mapping.For(sheet)
		// A sheet that was not understood keeps earning its warning until someone gives it a role.
		if sheet.Role != Ignored || sheet.Corrected {
			entry.Role = sheet.Role
		}
		if sheet.Corrected {
			entry.HeaderRow = &sheet.HeaderRow
		}
		for _, column := range sheet.Columns {
			// Listing a column that is in question would answer the question unseen.
			if sheet.Role != Ignored && !column.contested {
				entry.Columns[column.Header] = ColumnMapping{column.Field, column.Unit}
			}
		}
	}
	for _, question := range r.Questions {
		if question.Open || question.answered {
			mapping.Answer(r, question, question.Answer)
		}
	}
	return mapping
}

// Recall returns the part of a store of earlier corrections that fits this source's sheets.
func (s *Source) Recall(remembered *Mapping) *Mapping {
	recalled := &Mapping{}
	for _, t := range findTables(s.inputs, remembered) {
		if t.mapping != nil {
			entry := t.mapping.clone()
			entry.File, entry.Sheet = t.File, t.Title
			recalled.Sheets = append(recalled.Sheets, entry)
		}
	}
	return recalled
}

// Remember adds corrections to a store of them, in place of earlier ones for the same
// headers. How rows were merged is not kept, as it belongs to one import.
func (m *Mapping) Remember(corrections *Mapping) {
	m.Sheets = slices.DeleteFunc(m.Sheets, func(old *SheetMapping) bool {
		return slices.ContainsFunc(corrections.Sheets, func(s *SheetMapping) bool {
			return sameHeaders(old.Headers, s.Headers) && (old.Sheet == s.Sheet || old.Sheet == old.File)
		})
	})
	for _, entry := range corrections.Clone().Sheets {
		delete(entry.Answers, overlapQuestion)
		if !entry.empty() {
			m.Sheets = append(m.Sheets, entry)
		}
	}
	m.Sheets = m.Sheets[max(0, len(m.Sheets)-maxRemembered):]
}

func sameHeaders(a, b []string) bool {
	return slices.EqualFunc(a, b, func(x, y string) bool { return values.Fold(x) == values.Fold(y) })
}

// match returns the entry for one of the tables, or nil.
func (m *Mapping) match(t *table, tables []*table) *SheetMapping {
	var best *SheetMapping
	bestFit := 0
	for _, entry := range m.Sheets {
		if len(entry.Headers) > 0 && !sameHeaders(entry.Headers, t.signature) {
			continue
		}
		fit := entry.fit(t)
		taken := slices.ContainsFunc(tables, func(other *table) bool {
			rival := other != t && (len(entry.Headers) == 0 || sameHeaders(entry.Headers, other.signature))
			// Headers alone cannot choose between two sheets that share them, unless the entry names none.
			return rival && (entry.fit(other) > fit || fit == 1 && entry.Sheet != "")
		})
		if !taken && fit >= max(bestFit, 1) {
			best, bestFit = entry, fit
		}
	}
	return best
}

func (s *SheetMapping) fit(t *table) int {
	switch sameName := strings.EqualFold(s.Sheet, t.Title); {
	case sameName && s.File == t.File:
		return 3
	case sameName:
		return 2
	case len(s.Headers) > 0 && t.headed:
		return 1
	default:
		return 0
	}
}

// correctColumns applies a table's mapping over the guesses.
func (b *builder) correctColumns(t *table) {
	if t.mapping == nil || t.Role == layout.Ignored {
		return
	}
	for _, header := range slices.Sorted(maps.Keys(t.mapping.Columns)) {
		correction := t.mapping.Columns[header]
		column := slices.IndexFunc(t.Columns, func(c layout.Column) bool { return c.Header == header })
		if column < 0 {
			column = slices.IndexFunc(t.Columns, func(c layout.Column) bool { return values.Fold(c.Header) == values.Fold(header) })
		}
		field, known := t.Role.Field(correction.Field)
		_, unitKnown := values.ParseUnit(correction.Unit, layout.DimensionOf(field.Kind))
		switch {
		case column < 0:
			b.sayOf(t, model.Error, "the mapping names a column %q, which is not here. The headers are %s.", header, quoteSome(t.Headers(), 20))
		case !known && correction.Field != "":
			b.sayOf(t, model.Error, "the mapping reads %q as %q, which %s do not have. Use one of %q.", header, correction.Field, t.Role, Role(t.Role).Fields())
		case !unitKnown:
			b.sayOf(t, model.Error, "the mapping gives %q the unit %q, which does not suit %s.", header, correction.Unit, correction.Field)
		default:
			t.correct(column, correction)
		}
	}
}

func (t *table) correct(column int, correction ColumnMapping) {
	t.Set(column, correction.Field)
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Rival == correction.Field {
			c.Rival, c.Tied = "", false
		}
		// A matrix has one unit.
		if c := &t.Columns[i]; correction.Unit != "" && c.Field == correction.Field {
			c.Unit = correction.Unit
		}
	}
}
