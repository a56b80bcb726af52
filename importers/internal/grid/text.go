package grid

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"trunkline/importers/internal/grid/codepage"
)

// ErrBinary says that bytes are not text.
var ErrBinary = errors.New("it is not text")

var declaredEncoding = regexp.MustCompile(`(?is)^\s*(?:<\?xml[^>]*encoding|<.*?\bmeta\s[^>]*charset)\s*=\s*["']?([\w-]+)`)

// DecodeText returns bytes as UTF-8 with "\n" line ends. guessed reports that nothing marked the encoding.
func DecodeText(data []byte) (text string, guessed bool, err error) {
	decoder := &Decoder{}
	text, err = decoder.Text(data)
	return text, decoder.Used, err
}

// Decoder reads text in the encoding that marks it, and otherwise in a code page.
type Decoder struct {
	Page *codepage.Page // the user's choice. If it is nil, the first text that needs one sets it to a guess
	Used bool           // some text was read in Page
}

// Text returns a file's bytes as UTF-8 with "\n" line ends.
func (d *Decoder) Text(data []byte) (string, error) {
	text := string(data)
	from, marked := encodingOf(data)
	switch {
	case from != nil:
		text = codepage.Decode(from, text)
	case !marked && strings.Contains(strings.TrimRight(text, "\x00"), "\x00"):
		return "", ErrBinary
	case !marked:
		text = d.unmarked(text)
	}
	// Old DOS programs end a file with Ctrl-Z, and some pad it with zeros.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00")
	switch zeros := strings.Count(text, "\x00"); {
	case zeros > 0 && (zeros < len(text)/100 || zeros == 1 && strings.Contains(text, "\n")):
		return "", fmt.Errorf("line %d holds a NUL character, so the file may be damaged. Export it again", 1+strings.Count(text[:strings.IndexByte(text, 0)], "\n"))
	case zeros > 0:
		return "", ErrBinary
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

// encodingOf returns nil for UTF-8, and for text that nothing marks.
func encodingOf(data []byte) (from encoding.Encoding, marked bool) {
	var zeros [2]int
	head := data[:min(len(data), 400)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), true
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), true
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), true
	case utf8.Valid(data):
		return nil, true
	}
	if match := declaredEncoding.FindSubmatch(data[:min(len(data), 8<<10)]); match != nil {
		from = codepage.Declared(string(match[1]))
	}
	return from, from != nil
}

// page returns the code page for text that nothing marks.
func (d *Decoder) page(sample string) encoding.Encoding {
	if d.Page == nil {
		guess := codepage.Guess(sample)
		d.Page = &guess
	}
	d.Used = true
	return d.Page.Encoding
}

// unmarked reads a code page, but keeps the words that are sound UTF-8 where most
// are: rows from two programs often end up in one file.
func (d *Decoder) unmarked(text string) string {
	text = strings.TrimPrefix(text, "\ufeff")
	from := d.page(text)
	sound, stray := 0, 0
	for _, r := range text {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			sound++
		}
	}
	if sound < stray {
		return codepage.Decode(from, text)
	}
	var decoded strings.Builder
	for start, end := 0, 0; start < len(text); start = end {
		for end++; end < len(text) && !codepage.IsBoundary(text[end]); {
			end++
		}
		word := text[start:end]
		if !utf8.ValidString(word) {
			word = codepage.Decode(from, word)
		}
		decoded.WriteString(word)
	}
	return decoded.String()
}

// decodeSheets decodes the names and cells that a workbook holds as bytes in an unknown code page.
func (d *Decoder) decodeSheets(sheets []*worksheet) {
	var texts []*string
	var sample strings.Builder
	add := func(text *string) {
		if !utf8.ValidString(*text) {
			texts = append(texts, text)
			sample.WriteString(*text + "\n")
		}
	}
	for _, sheet := range sheets {
		add(&sheet.Name)
		for i := range sheet.Annotations {
			add(&sheet.Annotations[i].Text)
		}
		for _, row := range sheet.Rows {
			for column := range row {
				add(&row[column].Text)
			}
		}
	}
	for _, text := range texts {
		*text = codepage.Decode(d.page(sample.String()), *text)
	}
}
