package grid

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary says that bytes are not text.
var ErrBinary = errors.New("it is not text")

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)`)

// DecodeText returns bytes as UTF-8 with "\n" line ends. guessed reports that
// nothing marked the encoding, and it was taken for Windows-1252.
func DecodeText(data []byte) (text string, guessed bool, err error) {
	from, guessed := encodingOf(data)
	if guessed {
		data = decodeLegacy(data)
	} else if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", false, ErrBinary
		}
	}
	// Old DOS programs end a file with Ctrl-Z, and some pad it with zeros.
	text = strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	if zeros := strings.Count(text, "\x00"); zeros > 0 && zeros < len(text)/100 && !guessed {
		return "", false, fmt.Errorf("line %d holds a NUL character, so the file may be damaged. Export it again", 1+strings.Count(text[:strings.IndexByte(text, 0)], "\n"))
	} else if zeros > 0 {
		return "", false, ErrBinary
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, guessed, nil
}

func encodingOf(data []byte) (from encoding.Encoding, guessed bool) {
	var zeros [2]int
	head := data[:min(len(data), 400)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), false
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), false
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), false
	case utf8.Valid(data):
		return nil, false
	}
	if match := declaredEncoding.FindSubmatch(head); match != nil {
		if declared, err := htmlindex.Get(string(match[1])); err == nil && declared != unicode.UTF8 {
			return declared, false
		}
	}
	return nil, true
}

// decodeLegacy reads Windows-1252, but keeps what is sound UTF-8 where most of it is:
// rows from two programs often end up in one file.
func decodeLegacy(data []byte) []byte {
	sound, stray := 0, 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if rest = rest[size:]; size > 1 {
			sound++
		} else if r == utf8.RuneError {
			stray++
		}
	}
	decoded := make([]byte, 0, len(data)+2*stray)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || sound < stray {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		decoded, data = utf8.AppendRune(decoded, r), data[size:]
	}
	return decoded
}
