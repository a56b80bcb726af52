package cells

import (
	"slices"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

var (
	yesWords    = values.Set("yes, y, true, 1, x, on, ja, j, wahr, oui, o, vrai, si, s, verdadero")
	noWords     = values.Set("no, n, false, 0, off, nein, falsch, non, faux, falso")
	choiceWords = map[string]map[string]bool{
		string(model.TwoWay): values.Set("two way, twoway, 2 way, both, both ways, bidirectional, bi directional, bidir, bi, duplex, full duplex, symmetric, symmetrical, " +
			"bidirektional, beidseitig, bidirectionnel, bidireccional"),
		string(model.OneWay): values.Set("one way, oneway, 1 way, unidirectional, uni directional, unidir, uni, simplex, directed, " +
			"unidirektional, einseitig, unidirectionnel, sens unique, unidireccional"),
		string(model.PathRouting): values.Set("paths, path, explicit, explicit paths, explicit path, pfade, chemins, rutas"),
		string(model.IGPRouting):  values.Set("igp, ospf, isis, is is, ecmp, igp ecmp, ospf ecmp, isis ecmp, is is ecmp"),
	}
)

// ChoiceUnder is [Choice] for a column that may be headed by one of the directions, and hold yes or no.
func ChoiceUnder(header string, field model.Column, text string) string {
	if field.Name != heading.Direction || header == field.Name {
		return Choice(field, text)
	}
	headed := Choice(field, header)
	switch at, phrase := slices.Index(field.Choices, headed), values.Phrase(text); {
	case at >= 0 && yesWords[phrase]:
		return headed
	case at >= 0 && noWords[phrase]:
		return field.Choices[1-at]
	default:
		return Choice(field, text)
	}
}

// HoldsScheme reports whether a field is one of the two that [Column.Scheme] reads.
func HoldsScheme(field string) bool { return field == heading.Protection || field == heading.Backup }

// Choice returns the template's word for a choice or a flag, or else the text itself.
func Choice(field model.Column, text string) string {
	if HoldsScheme(field.Name) {
		if word, ok := schemeWord(field.Name, text); ok {
			return word
		}
		return values.Clean(text)
	}
	phrase := values.Phrase(text)
	for _, choice := range field.Choices {
		if choiceWords[choice][phrase] {
			return choice
		}
	}
	switch flag := field.Kind == model.FlagKind; {
	case flag && (yesWords[phrase] || phrase != "" && phrase == values.Phrase(field.Name) || strings.ContainsAny(text, "✓✔")):
		return "yes"
	case flag && noWords[phrase], values.IsPlaceholder(text):
		return ""
	default:
		return values.Clean(text)
	}
}
