package values

import (
	"cmp"
	"strings"

	"trunkline/model"
)

// Scheme is what a cell says of a demand's protection. Planners write the level and the
// kind of backup under either heading, and often only one of them.
type Scheme struct {
	Level  model.Protection // blank where it is not said
	Backup model.BackupMode // likewise
	Wanted bool             // it asks for a backup
	// Doubtful marks a scheme that Trunkline does not model, of which Backup is only the nearest.
	Doubtful bool
}

var (
	noProtection = Set("none, unprotected, 1 0, no, n, false, 0, off, falsch, faux, falso, kein, keine, keiner, nein, ungeschutzt, aucun, aucune, non, non protege, ninguna, ninguno, sin proteccion, " +
		"no protection, no backup, not protected, best effort, kein schutz, ohne schutz, sans protection, sin respaldo")
	someProtection = Set("yes, y, true, 1, x, on, ja, j, wahr, oui, o, vrai, si, s, verdadero")

	linkWords      = Set("link, links, edge, srlg, strecke, kante, lien, liaison, enlace")
	siteWords      = Set("site, sites, node, knoten, standort, noeud, nœud, nodo, sitio")
	protectedWords = Set("protected, diverse, redundant, geschutzt, protege, protegee, protegido, protegida")
	dedicatedWords = Set("dedicated, sncp, dpp, dbpp, upsr, dediziert, dedizierter, dedie, dediee, dedicado, dedicada")
	sharedWords    = Set("shared, sbpp, smp, spp, geteilt, geteilter, gemeinsam, gemeinsamer, partage, partagee, mutualise, mutualisee, compartido, compartida")
	// A restored or rerouted demand has no backup path of its own, though spare capacity must be there for it.
	restoredWords = Set("restoration, restorable, restored, reroute, rerouting, frr, ason, gmpls, wiederherstellung, restauration, reroutage, restauracion, r")
	fillerWords   = Set("protection, backup, path, mesh, disjoint, capacity, fast, dynamic, with, and, schutz, ersatzweg, secours, de, proteccion, respaldo")
)

// ParseScheme reads a cell such as "node disjoint", "1+1", "shared mesh" or "yes". One that says nothing gives the zero Scheme.
func ParseScheme(text string) (Scheme, bool) {
	words := Words(text)
	switch phrase := strings.Join(words, " "); {
	case noProtection[phrase]:
		return Scheme{Level: model.NoProtection}, true
	case someProtection[phrase]:
		return Scheme{Wanted: true}, true
	case Clean(text) == "" || IsPlaceholder(text):
		return Scheme{}, true
	case phrase == "r":
		return Scheme{}, false
	}
	var scheme Scheme
	for len(words) > 0 {
		part, length := schemePart(words, strings.Contains(text, ":"))
		if length == 0 || part.Level != "" && scheme.Level != "" && part.Level != scheme.Level {
			return Scheme{}, false
		}
		scheme, words = scheme.with(part), words[length:]
	}
	return scheme, scheme.Wanted
}

// schemePart reads the first word or two, and returns how many it has read.
func schemePart(words []string, colon bool) (Scheme, int) {
	word, pair := words[0], strings.Join(words[:min(2, len(words))], " ")
	isCount := func(word string) bool {
		return word == "n" || word == "m" || len(word) == 1 && word[0] >= '1' && word[0] <= '9'
	}
	switch {
	case pair == "1 1": // 1+1 and 1:1 both set capacity aside for one working path
		return Scheme{Wanted: true, Backup: model.DedicatedBackup}, 2
	case pair == "1 r":
		return Scheme{Wanted: true, Backup: model.SharedBackup, Doubtful: true}, 2
	case pair == "n 1", colon && len(words) > 1 && isCount(word) && isCount(words[1]): // 1:N shares only within its own group
		return Scheme{Wanted: true, Backup: model.SharedBackup, Doubtful: true}, 2
	case linkWords[word]:
		return Scheme{Wanted: true, Level: model.LinkProtection}, 1
	case siteWords[word]:
		return Scheme{Wanted: true, Level: model.SiteProtection}, 1
	case dedicatedWords[word]:
		return Scheme{Wanted: true, Backup: model.DedicatedBackup}, 1
	case sharedWords[word]:
		return Scheme{Wanted: true, Backup: model.SharedBackup}, 1
	case restoredWords[word]:
		return Scheme{Wanted: true, Backup: model.SharedBackup, Doubtful: true}, 1
	case protectedWords[word], fillerWords[word]:
		return Scheme{Wanted: protectedWords[word]}, 1
	default:
		return Scheme{}, 0
	}
}

// with joins two parts of one cell. Of two kinds of backup, as in "1+1 with restoration", the safer is the nearest.
func (s Scheme) with(part Scheme) Scheme {
	joined := Scheme{Level: cmp.Or(s.Level, part.Level), Backup: cmp.Or(s.Backup, part.Backup), Wanted: s.Wanted || part.Wanted, Doubtful: s.Doubtful || part.Doubtful}
	if part.Backup != "" && part.Backup != joined.Backup {
		joined.Backup, joined.Doubtful = model.DedicatedBackup, true
	}
	return joined
}

// SaysShared reports whether a cell asks for a shared backup, or for something like it.
func SaysShared(text string) bool {
	scheme, _ := ParseScheme(text)
	return scheme.Backup == model.SharedBackup
}

// IsScheme reports whether a cell says whether or how a demand is protected.
func IsScheme(text string) bool {
	scheme, _ := ParseScheme(text)
	return scheme != Scheme{}
}

// StatesBackup reports whether a cell names a kind of backup.
func StatesBackup(text string) bool {
	scheme, _ := ParseScheme(text)
	return scheme.Backup != ""
}
