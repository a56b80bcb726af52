package importers

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"trunkline/importers/internal/merge"
	"trunkline/importers/internal/schema"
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
		if sheet.Role == Role(schema.Assumptions) {
			continue
		}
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
	for _, m := range findTables(s.inputs, remembered) {
		if m.entry != nil {
			entry := m.entry.clone()
			entry.File, entry.Sheet = m.table.File, m.table.Title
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
		delete(entry.Answers, merge.OverlapQuestion)
		if !entry.empty() {
			m.Sheets = append(m.Sheets, entry)
		}
	}
	m.Sheets = m.Sheets[max(0, len(m.Sheets)-maxRemembered):]
}
