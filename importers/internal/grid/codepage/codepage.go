// Package codepage names the encodings that came before Unicode, and guesses which one a text is in.
package codepage

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// Page is a code page that can be guessed or chosen.
type Page struct {
	Name     string // as IANA registers it, in lower case
	Label    string
	Encoding encoding.Encoding

	rarity    int // what a guess pays for taking this page over Windows-1252
	languages []language
	// everyday tells the common characters of a double-byte page by their bytes.
	everyday func(lead, trail byte) bool
}

// Pages lists the code pages, the likeliest first.
var Pages = []Page{
	{"windows-1252", "Western European (Windows-1252)", charmap.Windows1252, 0, western, nil},
	{"windows-1250", "Central European (Windows-1250)", charmap.Windows1250, 1, central, nil},
	{"windows-1251", "Cyrillic (Windows-1251)", charmap.Windows1251, 1, cyrillic, nil},
	{"windows-1253", "Greek (Windows-1253)", charmap.Windows1253, 1, greek, nil},
	{"windows-1254", "Turkish (Windows-1254)", charmap.Windows1254, 1, turkish, nil},
	{"windows-1257", "Baltic (Windows-1257)", charmap.Windows1257, 2, baltic, nil},
	{"iso-8859-2", "Central European (ISO 8859-2)", charmap.ISO8859_2, 2, central, nil},
	{"ibm850", "Western European (DOS 850)", charmap.CodePage850, 3, western, nil},
	{"ibm852", "Central European (DOS 852)", charmap.CodePage852, 3, central, nil},
	{"macintosh", "Western European (Mac Roman)", charmap.Macintosh, 3, western, nil},
	{"shift_jis", "Japanese (Shift JIS)", japanese.ShiftJIS, 4, nil, func(lead, _ byte) bool { return lead <= 0x83 || lead >= 0x88 && lead <= 0x98 }},
	{"gbk", "Simplified Chinese (GBK)", simplifiedchinese.GBK, 4, nil, func(lead, trail byte) bool {
		return trail >= 0xA1 && (lead == 0xA1 || lead == 0xA3 || lead >= 0xB0 && lead <= 0xD7)
	}},
}

// Named returns one of [Pages].
func Named(name string) (Page, error) {
	var names []string
	for _, page := range Pages {
		if strings.EqualFold(page.Name, name) {
			return page, nil
		}
		names = append(names, page.Name)
	}
	return Page{}, fmt.Errorf("%q is not a known code page. Use one of %s", name, strings.Join(names, ", "))
}

// Declared returns the encoding that a file names. It returns nil for an unknown
// name, and for Unicode, which is told from the bytes and is often declared falsely.
func Declared(label string) encoding.Encoding {
	if label = strings.ToLower(label); strings.Contains(label, "utf") || strings.Contains(label, "unicode") || strings.Contains(label, "ucs") || strings.Contains(label, "ascii") {
		return nil
	}
	if found, err := htmlindex.Get(label); err == nil && found != encoding.Replacement {
		return found
	}
	found, _ := ianaindex.IANA.Encoding(label) // nil if it is unknown
	return found
}

// windowsLabels holds the numbers of Windows whose labels are not "windows-N" or "ibmN".
var windowsLabels = map[int]string{
	932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 858: "ibm00858",
	10000: "macintosh", 10007: "x-mac-cyrillic", 32768: "macintosh", 32769: "windows-1252",
}

// Numbered returns the encoding that Windows and Excel know by a number, or nil.
func Numbered(number int) encoding.Encoding {
	for _, label := range []string{windowsLabels[number], fmt.Sprint("windows-", number), fmt.Sprint("ibm", number)} {
		if found := Declared(label); found != nil {
			return found
		}
	}
	return nil
}

// Decode returns text as UTF-8. A byte that the encoding lacks becomes U+FFFD.
func Decode(from encoding.Encoding, text string) string {
	decoded, err := from.NewDecoder().String(text)
	if err != nil {
		return strings.ToValidUTF8(text, "\ufffd")
	}
	return decoded
}
