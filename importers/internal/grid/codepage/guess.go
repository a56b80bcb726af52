package codepage

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A reading pays for each byte beyond ASCII, and more for what is odd about it. The cheapest reading wins.
const (
	plainCost     = 1
	unlikelyCost  = 3
	misplacedCost = 5
	brokenCost    = 10

	sampleSize     = 400
	maxSampleBytes = 60
)

// Guess returns the code page in which the text reads most like words. Windows-1252 wins unless another is clearly better.
func Guess(text string) Page {
	sample := sampleOf(text)
	best, lowest := Pages[0], math.MaxInt
	for _, page := range Pages {
		cost := page.rarity + page.cost(sample)
		if cost < lowest {
			best, lowest = page, cost
		}
	}
	return best
}

// IsBoundary reports whether a byte stands for itself in every code page: it is never half of a character.
func IsBoundary(b byte) bool { return b < 0x40 }

// sampleOf returns the first distinct runs of letters that are not UTF-8.
func sampleOf(text string) []string {
	var sample []string
	seen := map[string]bool{}
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf && IsBoundary(byte(r)) }) {
		if utf8.ValidString(run) || seen[run] {
			continue
		}
		seen[run] = true
		start := max(0, strings.IndexRune(run, utf8.RuneError)-maxSampleBytes/2)
		sample = append(sample, run[start:min(len(run), start+maxSampleBytes)])
		if len(sample) == sampleSize {
			break
		}
	}
	return sample
}

func (p Page) cost(sample []string) int {
	total := 0
	var words []string
	for _, run := range sample {
		text := Decode(p.Encoding, run)
		if p.everyday != nil {
			total += p.doubleByteCost([]rune(text))
			continue
		}
		total += shapeCost([]rune(text))
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !isLetter(r) }) {
			if utf8.RuneCountInString(word) < len(word) {
				words = append(words, strings.ToLower(strings.ReplaceAll(word, "İ", "ı")))
			}
		}
	}
	return total + p.spellingCost(words)
}

// spellingCost takes the words to be mostly in the language that suits them best.
func (p Page) spellingCost(words []string) int {
	if len(words) == 0 {
		return 0
	}
	byLanguage, costs := make([]int, len(p.languages)), make([]int, len(p.languages))
	for i, language := range p.languages {
		byLanguage[i] = language.rarity
	}
	for _, word := range words {
		asLoanword := math.MaxInt
		for i, language := range p.languages {
			costs[i] = language.cost(word)
			asLoanword = min(asLoanword, costs[i]+language.rarity)
		}
		for i, cost := range costs {
			byLanguage[i] += min(cost, asLoanword)
		}
	}
	return slices.Min(byLanguage)
}

func (l language) cost(word string) int {
	cost := unlikelyCost * len(l.unlikely.FindAllString(word, -1))
	for _, letter := range word {
		if letter >= utf8.RuneSelf && !strings.ContainsRune(l.letters, letter) {
			cost += misplacedCost
		}
	}
	return cost
}

func isLetter(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("ªºµ", r) }

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func neighbours(text []rune, at int) (before, after rune) {
	if at > 0 {
		before = text[at-1]
	}
	if at+1 < len(text) {
		after = text[at+1]
	}
	return before, after
}

// shapeCost charges for what no language writes: signs inside words, capitals among small letters, and mixed alphabets.
func shapeCost(text []rune) int {
	cost := 0
	for at, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		before, after := neighbours(text, at)
		cost += plainCost
		switch {
		case r == utf8.RuneError || unicode.IsControl(r):
			cost += brokenCost
		case !isLetter(r):
			cost += signCost(before, r, after)
		case !unicode.Is(unicode.Latin, r) && (isASCIILetter(before) || isASCIILetter(after)),
			unicode.IsUpper(r) && (unicode.IsLower(before) || isLetter(before) && unicode.IsLower(after)),
			unicode.IsLower(r) && r != 'ß' && unicode.IsUpper(after):
			cost += misplacedCost
		}
	}
	return cost
}

func signCost(before, sign, after rune) int {
	opens, closes := !isLetter(before), !isLetter(after)
	var fits bool
	switch {
	case strings.ContainsRune("\u00a0’´–—·×", sign):
		fits = before < utf8.RuneSelf || after < utf8.RuneSelf || isLetter(before)
	case strings.ContainsRune("°º", sign):
		fits = opens || closes && (sign == '°' || strings.ContainsRune("Nno", before))
	case strings.ContainsRune("²³", sign):
		fits = closes && (opens || before == 'm')
	case strings.ContainsRune("€£¥", sign):
		fits = (opens || strings.ContainsRune("kKMT", before)) && (closes || strings.ContainsRune("kKMm", after))
	case strings.ContainsRune("„‘¿¡µ", sign):
		fits = opens
	case strings.ContainsRune("”…®™ª", sign):
		fits = closes
	case strings.ContainsRune("“«»", sign):
		fits = opens || closes
	case strings.ContainsRune("•±§©¼½¾¢÷‰№†", sign):
		fits = opens && closes
	}
	if fits && (sign != before || sign == '\u00a0') {
		return 0
	}
	return misplacedCost + plainCost
}

func (p Page) doubleByteCost(text []rune) int {
	cost, encoder := 0, p.Encoding.NewEncoder()
	for at, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		cost += 2 * plainCost
		pair, err := encoder.String(string(r))
		before, after := neighbours(text, at)
		switch {
		case err != nil:
			cost += brokenCost
		case len(pair) != 2 || !p.everyday(pair[0], pair[1]):
			cost += unlikelyCost
		}
		if isASCIILetter(before) || isASCIILetter(after) {
			cost += unlikelyCost
		}
	}
	return cost
}
