// Package vocab holds the trade's words in English, German, French and Spanish,
// and rates a header by them. It knows nothing of the cells under a header.
package vocab

import (
	"slices"
	"strings"
	"sync"

	"trunkline/importers/internal/values"
)

// Term is the trade's words for a field, in English, German, French and Spanish, best
// first, as [values.Words] spells them. A phrase after "=" must be the whole header.
// A header with a veto word matches only by being a whole phrase.
type Term struct {
	phrases []string
	exact   map[string]int
	vetoes  map[string]bool
	words   func() map[string]bool // of all its phrases
}

// NewTerm takes phrases and veto words, each as a list with commas between them.
func NewTerm(phrases, vetoes string) *Term {
	t := &Term{exact: map[string]int{}, vetoes: values.Set(vetoes)}
	for rank, phrase := range strings.Split(phrases, ", ") {
		t.phrases = append(t.phrases, phrase)
		t.exact[strings.TrimPrefix(phrase, "=")] = rank
	}
	t.words = sync.OnceValue(func() map[string]bool { return values.Set(strings.Join(values.Words(phrases), ",")) })
	return t
}

// A score says how well a header fits a field: its level, less the phrase's rank. 0 is no fit.
const (
	Faint    = 100 // a compound word, a typing error, or only a unit
	Partial  = 200 // holds a phrase among other words
	Whole    = 300
	Template = 400
)

// Level returns the level of a score.
func Level(score int) int { return (score + 99) / 100 * 100 }

// Score rates the words of a header.
func (t *Term) Score(words []string) int {
	phrase := strings.Join(words, " ")
	if rank, ok := t.exact[phrase]; ok {
		return Whole - min(rank, 98)
	}
	if len(words) > 7 || HasAny(words, t.vetoes) {
		return 0
	}
	best := 0
	for rank, known := range t.phrases {
		bare := strings.TrimPrefix(known, "=")
		held := bare == known && strings.Contains(phrase, known)
		switch {
		case held && strings.Contains(" "+phrase+" ", " "+known+" "):
			return Partial - min(rank, 98)
		case best == 0 && held && len(known) >= 5 && strings.Contains(phrase+" ", known+" "),
			best == 0 && len(bare) >= 7 && max(len(bare)-len(phrase), len(phrase)-len(bare)) <= 1 && values.OneSlipApart(bare, phrase):
			best = Faint - min(rank, 98)
		}
	}
	return best
}

// HasAny reports whether any of the words is in a set.
func HasAny(words []string, set map[string]bool) bool {
	return slices.ContainsFunc(words, func(word string) bool { return set[word] })
}
