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
		string(model.NoProtection): values.Set("none, unprotected, 1 0, no, n, false, 0, kein, keine, keiner, nein, ungeschutzt, aucun, aucune, non, non protege, ninguna, ninguno, sin proteccion"),
		string(model.LinkProtection): values.Set("link, links, link disjoint, link diverse, link protection, edge, edge disjoint, srlg, 1 1 link, link 1 1, " +
			"strecke, kante, lien, liaison, enlace"),
		string(model.SiteProtection): values.Set("site, sites, node, site disjoint, node disjoint, node diverse, site protection, node protection, 1 1 node, 1 1 site, node 1 1, " +
			"knoten, standort, noeud, nœud, nodo, sitio"),
	}
	protectedWords = values.Set("1 1, protected, diverse, redundant, dedicated, sncp, geschutzt, protege, protegido")
)

// ChoiceUnder is [Choice] for a column that may be headed by one of the directions, and hold yes or no.
func ChoiceUnder(header string, field model.Column, text string) (word string, assumed bool) {
	if field.Name != heading.Direction || header == field.Name {
		return Choice(field, text)
	}
	headed, _ := Choice(field, header)
	switch at, phrase := slices.Index(field.Choices, headed), values.Phrase(text); {
	case at >= 0 && yesWords[phrase]:
		return headed, false
	case at >= 0 && noWords[phrase]:
		return field.Choices[1-at], false
	default:
		return Choice(field, text)
	}
}

// Choice returns the template's word for a choice or a flag, or else the text itself.
// assumed reports that the text left part of the choice unsaid.
func Choice(field model.Column, text string) (word string, assumed bool) {
	phrase := values.Phrase(text)
	for _, choice := range field.Choices {
		if choiceWords[choice][phrase] {
			return choice, false
		}
	}
	switch flag := field.Kind == model.FlagKind; {
	case flag && (yesWords[phrase] || phrase != "" && phrase == values.Phrase(field.Name) || strings.ContainsAny(text, "✓✔")):
		return "yes", false
	case flag && noWords[phrase], values.IsPlaceholder(text):
		return "", false
	case slices.Contains(field.Choices, string(model.LinkProtection)) && (yesWords[phrase] || protectedWords[phrase]):
		return string(model.LinkProtection), true
	case slices.Contains(field.Choices, string(model.NoProtection)) && noWords[phrase]:
		return string(model.NoProtection), false
	default:
		return values.Clean(text), false
	}
}
