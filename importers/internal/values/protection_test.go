package values

import (
	"fmt"
	"strings"
	"testing"
)

func TestSchemes(t *testing.T) {
	for want, texts := range map[string]string{
		"/":                  " |-|n/a",
		"none/":              "none|No|0|1+0|unprotected|ungeschützt|no backup|off",
		"/ wanted":           "yes|X|protected|diverse|Geschützt",
		"link/ wanted":       "link|Link-disjoint|SRLG|edge disjoint|lien",
		"site/ wanted":       "site|node diverse|Knoten|nœud",
		"/dedicated wanted":  "1+1|1:1|Dedicated|SNCP|dedicated path protection|dédié|1+1 protected",
		"/shared wanted":     "shared|Shared mesh|SBPP|shared backup path protection|partagé|compartido|geteilt",
		"site/shared wanted": "shared, node disjoint|SBPP (site)",
		"/shared doubtful":   "1:N|1:3|M:N|N+1|restoration|FRR|1+R|Wiederherstellung|shared mesh restoration",
		// Of two kinds, the dearer is assumed.
		"/dedicated doubtful": "1+1+R|1+1 with restoration|shared 1:1",
		"refused":             "gold|?|path|backup|not shared|link and site|2|1+2|R|L1; L2|shraed|no sharing",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			scheme, ok := ParseScheme(text)
			got := fmt.Sprint(scheme.Level, "/", scheme.Backup)
			switch {
			case !ok:
				got = "refused"
			case scheme.Doubtful:
				got += " doubtful"
			case scheme.Wanted:
				got += " wanted"
			}
			if got != want {
				t.Errorf("%q is %q, want %q", text, got, want)
			}
		}
	}
}
