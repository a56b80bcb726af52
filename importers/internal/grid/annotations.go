package grid

import (
	"strings"

	"trunkline/importers/internal/values"
)

// AnnotationKind says where a sheet keeps words that are in no cell's value.
type AnnotationKind uint8

// The kinds of annotation.
const (
	Comment     AnnotationKind = iota
	TextBox                    // or any other shape with text
	FormatWords                // shown beside a number by its format, and no unit. One stands for a run of rows
)

// Annotation is text that a person sees on a sheet, and that is not read. Only the audit can tell whether it matters.
type Annotation struct {
	Kind        AnnotationKind
	Row, Column int    // -1 if it is tied to no cell of this sheet
	Sheet       string // the name of its own sheet, if that has no cells and so handed it to this one
	Text        string
}

// Place names an annotation's cell or sheet, or is "".
func (a Annotation) Place() string {
	if a.Row < 0 || a.Column < 0 {
		return a.Sheet
	}
	return cellName(a.Row, a.Column)
}

// threadPreambleEnd closes, in every language, what Excel puts before a threaded comment for the sake of older programs.
const threadPreambleEnd = "linkid=870924"

func (s *worksheet) annotate(kind AnnotationKind, row, column int, text string) error {
	if _, thread, found := strings.Cut(text, threadPreambleEnd); found {
		text = thread
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	s.Annotations = append(s.Annotations, Annotation{Kind: kind, Row: row, Column: column, Text: text})
	return s.book.budget.Reserve(2*EntryBytes + len(text))
}

// noteWords keeps a format's words once for each run of rows, as whole columns share a format.
func (s *worksheet) noteWords(row, column int, words string) error {
	if words == "" {
		return nil
	}
	above := s.lastWords[column]
	s.lastWords[column] = Annotation{Row: row, Text: words}
	if above.Row == row-1 && above.Text == words {
		return nil
	}
	return s.annotate(FormatWords, row, column, words)
}

// settleAnnotations tidies the texts. Those of a visible sheet with no cells, such as a page of terms, go to the first with some, as an empty sheet yields no table.
func (b *workbook) settleAnnotations() {
	var first *worksheet
	var loose []Annotation
	for _, sheet := range b.sheets {
		for i := range sheet.Annotations {
			a := &sheet.Annotations[i]
			a.Text = values.Clean(a.Text)
			if len(sheet.Rows) == 0 && !sheet.Hidden {
				loose = append(loose, Annotation{Kind: a.Kind, Row: -1, Column: -1, Sheet: sheet.Name, Text: a.Text})
			}
		}
		if first == nil && len(sheet.Rows) > 0 {
			first = sheet
		}
	}
	if first != nil {
		first.Annotations = append(first.Annotations, loose...)
	}
}
