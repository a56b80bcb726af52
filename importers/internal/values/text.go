// Package values reads what people type in cells: numbers in any locale, units,
// coordinates, and names spelled a little differently each time.
package values

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Clean removes invisible characters and outer spaces, and makes each run of inner spaces one plain space.
func Clean(text string) string {
	plain := true
	for i := 0; i < len(text) && plain; i++ {
		c := text[i]
		plain = c > ' ' && c < 0x7f || c == ' ' && i > 0 && i < len(text)-1 && text[i-1] != ' '
	}
	if plain {
		return text
	}
	text = strings.Map(func(r rune) rune {
		switch r {
		case '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff', '\u00ad', '\u202a', '\u202c':
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

var lookalikes = strings.NewReplacer("’", "'", "‘", "'", "–", "-", "‑", "-", "‐", "-", "ß", "ss")

// Fold returns a key that is equal for spellings of a name that differ only in case, spacing or typography.
func Fold(name string) string {
	key := strings.ToLower(Clean(name))
	for i := range len(key) {
		if key[i] >= 0x80 {
			return lookalikes.Replace(key)
		}
	}
	return key
}

// Words cuts a header into lower-case words without accents, at punctuation and between camelCase humps.
func Words(text string) []string {
	var spaced strings.Builder
	var last rune
	for _, r := range norm.NFD.String(text) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsLower(last) && unicode.IsUpper(r), unicode.IsLetter(last) && unicode.IsDigit(r):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.Fields(strings.ReplaceAll(spaced.String(), "ß", "ss"))
}

// Phrase is [Words] joined by spaces.
func Phrase(text string) string { return strings.Join(Words(text), " ") }

// Set returns the phrases of a list that has commas between them.
func Set(list string) map[string]bool {
	set := map[string]bool{}
	for phrase := range strings.SplitSeq(list, ",") {
		set[strings.TrimSpace(phrase)] = true
	}
	return set
}

// OneSlipApart reports whether one wrong, missing or extra letter, or one swap of neighbours, turns a into b.
func OneSlipApart(a, b string) bool {
	x, y := []rune(a), []rune(b)
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	return max(len(x), len(y)) == 1 || len(x) == 2 && len(y) == 2 && x[0] == y[1] && x[1] == y[0]
}

// Shorten cuts text to about limit bytes, for a message.
func Shorten(text string, limit int) string {
	for at := range text {
		if at >= limit {
			return text[:at] + "…"
		}
	}
	return text
}

// QuoteSome lists the first few names, and counts the rest.
func QuoteSome(names []string, most int) string {
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = strconv.Quote(Shorten(names[i], 60))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}

// Counted writes "1 link" or "2 links".
func Counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
