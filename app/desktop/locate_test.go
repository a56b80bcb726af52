package desktop

import (
	"os"
	"testing"
)

const cityPairs = `From,To
Paris,Lille
Paris,Rennes
Rennes,Brest
Rennes,Nantes
Nantes,Bordaux
Bordaux,Toulouse
Toulouse,Marseille
Marseille,NCE
Marseille,Valence
Valence,Lyon-PoP2
Lyon-PoP2,Clermont Ferrand
Clermont Ferrand,Paris
Lyon-PoP2,Strasbourg
Strasbourg,Paris
`

func TestCityPairsAreOfferedTheirLengths(t *testing.T) {
	u := newUser(t)
	u.must(os.WriteFile(u.document("links.csv"), []byte(cityPairs), 0o600))
	u.launch(u.document("links.csv"))
	u.click("Locate sites…")
	u.see("11 of 13 sites*")
	if *screenshots != "" {
		u.photograph("planner-locate")
	}
	u.click("Locate")
	u.see("Located 11 sites. Lengths are estimated for 11 links*")
	u.see("48.853") // Paris
}
