package vocab

import (
	"strings"

	"trunkline/importers/internal/lazy"
	"trunkline/importers/internal/values"
)

var (
	// furniture is what reports and quotes print around a table, whatever its figures are.
	furniture = lazy.Compile(`^(?:prepared|generated|exported|created|printed|issued|compiled|updated|last updated|author|contact|questions|tel|phone|e mail|email|copyright|confidential|` +
		`version|rev|revision|page|date|ref|reference|quote (?:no|number|ref)|customer|source|end of|thank|valid|` +
		`erstellt|exportiert|stand|bearbeiter|ansprechpartner|kontakt|vertraulich|seite|datum|angebot nr|kunde|quelle|ende|gultig|` +
		`etabli|genere|exporte|edite|mis a jour|auteur|confidentiel|devis n|client|fin d\w|merci|valable|` +
		`elaborado|preparado|generado|exportado|actualizado|autor|contacto|confidencial|pagina|fecha|cliente|fuente|gracias|valid[oa])\b`)
	// harmlessFigures are dates, years, validities, versions and the rates that name a product or a statistic.
	harmlessFigures = lazy.Compile(`(?i)\d{4}-\d\d(?:-\d\d)?|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?:\d\d|(?:\d\d?\.? (?:de )?)?\pL+\.? (?:de )?(?:\d\d?, )?20\d\d|\b(?:19|20)\d\d(?:/\d\d)?\b|` +
		`\d+ ?(?:days|tage\w*|jours|días|weeks?|wochen|semaines|semanas)|\b(?:v|q|h|fy|kw|week|rev|version|phase|no|nr|n°|ticket|order|po|rack|room|floor|ring|port)\.? ?\d[\d.]*|\bp?95(?:th|e|\.)?|wgs ?84|epsg:? ?4326|etrs ?89|` +
		`\b\d+(?:/\d+)* ?(?:G|GE|GbE)\b|\b\pL+-?\d[\w-]*`)
	// ruleWords are the small words of a sentence that lays down a rule or an exception, and that a title does without.
	ruleWords = anyOf(`either|or|never|not|no|must|may|should|only|if|unless|except|but|instead|above|below|less|than|each|every|twice|half|both|per|` +
		`entweder|oder|nie|nicht|kein\w*|muss|mussen|nur|wenn|falls|ausser|statt|oberhalb|unterhalb|jede[rsn]?|jeweils|doppelt|beide\w*|` +
		`soit|ou|jamais|pas|ne|doit|doivent|sauf|si|seul\w*|dessus|dessous|chaque|moins|` +
		`nunca|debe\w*|salvo|excepto|encima|debajo|cada|ambos|menos`)
	plainClauses = lazy.Compile(`(?i)\bnot for (?:distribution|resale)\b|\bdo not (?:distribute|forward)\b|\binternal use only\b|\bnur für den internen\b|\bno\.? ?\d+|\bper (?:second|unit|piece|item|link|circuit|month|km)\b`)
)

// IsFurniture reports whether a line is one that reports print around any table, such as who made it.
func IsFurniture(text string) bool { return furniture.MatchString(values.Phrase(text)) }

// Doubts reports whether a title, a footnote or a note on the whole file may change what the figures mean.
// Only a plain title, furniture, or a unit that is applied does not.
func (f Figures) Doubts(caption string) bool {
	if f.ConditionIn(caption) != "" {
		return true
	}
	if !f.Money && !f.Traffic || IsFurniture(caption) {
		_, distance := values.DistanceIn(caption)
		return f.Lengths && distance
	}
	rest := plainClauses.ReplaceAllString(taxExcluded.ReplaceAllString(values.Shorten(caption, 400), " "), " ")
	return StatesFigure(rest) || ruleWords.MatchString(values.Phrase(rest))
}

// StatesFigure reports whether text has a number that is no date, version or code.
func StatesFigure(text string) bool {
	const digits = "0123456789"
	return strings.ContainsAny(text, digits) && strings.ContainsAny(harmlessFigures.ReplaceAllString(values.Shorten(text, 400), " "), digits)
}
