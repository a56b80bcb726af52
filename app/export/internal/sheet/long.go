package sheet

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"trunkline/model"
)

const (
	longTextsSheet = "Long texts"
	// partSize is about as many bytes of text as the tallest row shows.
	partSize = 1000
)

// TooLong reports whether text has more characters than a cell can hold.
func TooLong(text string) bool {
	return len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars
}

// fitted returns text, or if that is too long its start and where to find the whole.
func (b *Book) fitted(text string) string {
	if !TooLong(text) {
		return text
	}
	b.long = append(b.long, text)
	return fmt.Sprintf("%s… (too long for a cell: see text %d on the sheet %s)", firstPart(text, partSize/4), len(b.long), longTextsSheet)
}

// firstPart returns at most size bytes of text. It ends after a name or word if it can.
func firstPart(text string, size int) string {
	if len(text) <= size {
		return text
	}
	for _, separator := range []string{"; ", " → ", ", ", " "} {
		if at := strings.LastIndex(text[:size], separator); at > size/2 {
			return text[:at+len(separator)]
		}
	}
	for size > utf8.UTFMax && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size]
}

// addLongTexts adds a sheet with the whole of each text that [Book.fitted] has cut.
func (b *Book) addLongTexts() {
	if len(b.long) == 0 {
		return
	}
	type part struct {
		text, number int
		words        string
	}
	var parts []part
	for i, rest := range b.long {
		for number := 1; rest != ""; number++ {
			words := firstPart(rest, partSize)
			parts, rest = append(parts, part{i + 1, number, words}), rest[len(words):]
		}
	}
	t := &Table{Name: longTextsSheet, Rows: len(parts), Keys: 1, Subtitle: "The texts that are longer than a cell can be, each in parts."}
	t.Add(
		Column{Name: "Text", Number: func(row int) model.Optional { return model.Some(float64(parts[row].text)) }},
		Column{Name: "Part", Number: func(row int) model.Optional { return model.Some(float64(parts[row].number)) }},
		Column{Name: "Content", Text: func(row int) string { return parts[row].words }},
	)
	_, err := b.File.NewSheet(t.Name)
	b.Note(err)
	b.AddTable(t)
}
