package cli

import (
	"encoding/json"
	"math"
	"os"
	"testing"
)

var cityPairs = map[string]string{
	"links.csv":   "From,To\nParis,Lyon-PoP2\nLyon-PoP2,Valence\nParis,Bordaux\n",
	"demands.csv": "From,To,Demand\nParis,Valence,4\n",
	"catalog.csv": "Item,Capacity,Price per km\n10G,10,1\n",
}

func TestLocateListsItsMatchesAndLeavesDoubtsToTheUser(t *testing.T) {
	inFolder(t, cityPairs)
	run(t, "solve net", statusBadInput, "--locate")
	run(t, "convert net --locate -o some.xlsx", statusDone,
		"Located: 3 of 4 sites", "Valence, Rhône-Alpes, France", "In doubt, and not located: 1 of 4", "Bordeaux, Aquitaine, France?", "No length is known for 1 link")
	run(t, "solve some.xlsx", statusBadInput, "the length is not known")
	run(t, "convert net --locate --strict -o strict.xlsx", statusBadInput, "no coordinates were given to 1 site")

	run(t, "convert net --locate --place Bordaux=Bordeaux,FR --strict -o all.trunkline", statusDone, "Located: 4 of 4 sites", "estimated for 3 links")
	run(t, "convert all.trunkline --locate -o again.xlsx", statusDone, "changed nothing")
	run(t, "solve all.trunkline --iterations 1 -o plan.json", statusDone)
	data, err := os.ReadFile("plan.json")
	check(t, err)
	var plan struct {
		TotalCost float64 `json:"total_cost"`
	}
	check(t, json.Unmarshal(data, &plan))
	if math.Abs(plan.TotalCost-(392+92)) > 4 { // as the crow flies
		t.Errorf("from Paris by Lyon to Valence is %g km", plan.TotalCost)
	}
}

func TestABadPlaceIsRefused(t *testing.T) {
	inFolder(t, cityPairs)
	for flags, says := range map[string]string{
		"--place Paris=Lyon": "needs --locate", "--locate --place Paris": "SITE=CITY", "--locate --place Rome=Rome": `no site "Rome"`,
		"--locate --place Paris=Brest": "Brest, Brittany, France", "--locate --place Paris=Bord": "no city", "--locate --place Paris=": "no city",
	} {
		run(t, "convert net -o out.xlsx "+flags, statusBadInput, says)
	}
}
