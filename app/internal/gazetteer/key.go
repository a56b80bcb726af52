package gazetteer

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// plainLetters spells the letters that are more than a plain one with an accent.
var plainLetters = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ħ': "h", 'ə': "a"}

var shortForms = map[string]string{"saint": "st", "sankt": "st", "sint": "st", "sainte": "ste", "fort": "ft", "mount": "mt"}

// Words splits a name into runs of letters and runs of digits, in small letters and
// without accents. Saint, Fort and Mount are shortened, as people often write them.
func Words(name string) (words []string) {
	var word []byte
	endWord := func() {
		if short, ok := shortForms[string(word)]; ok {
			words = append(words, short)
		} else if len(word) > 0 {
			words = append(words, string(word))
		}
		word = word[:0]
	}
	inDigits := false
	for _, r := range norm.NFKD.String(name) {
		if unicode.IsMark(r) || unicode.Is(unicode.Lm, r) && r < 0x300 { // the latter stand for apostrophes
			continue
		}
		if unicode.IsDigit(r) != inDigits || !unicode.IsLetter(r) && !inDigits {
			endWord()
		}
		inDigits = unicode.IsDigit(r)
		r = unicode.ToLower(r)
		if plain, ok := plainLetters[r]; ok {
			word = append(word, plain...)
		} else if inDigits || unicode.IsLetter(r) {
			word = append(word, string(r)...)
		}
	}
	endWord()
	return words
}

// Key is the form in which names are compared: their [Words], with nothing between.
func Key(name string) string { return strings.Join(Words(name), "") }
