package audit

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"trunkline/importers/internal/draft"
	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

func TestOutliers(t *testing.T) {
	for _, c := range []struct {
		figures []float64
		want    int
	}{
		{[]float64{4, 900, 6, 5}, 1}, {[]float64{400, 0.5, 600, 500}, 1}, {[]float64{800, 9999, 700}, 1},
		{[]float64{1, 10, 100, 1000}, -1}, {[]float64{0, 0, 7}, -1}, {[]float64{950, 999, 900}, -1},
	} {
		if got, _ := outlier([]int{0, 1, 2, 3}[:len(c.figures)], func(at int) float64 { return c.figures[at] }); got != c.want {
			t.Errorf("%v: %d, want %d", c.figures, got, c.want)
		}
	}
}

// Sites scattered over a country are never far from each other, and one with its coordinates swapped always is.
func TestFarSites(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 7))
		d, found := draft.New(&model.Network{}), tabletest.Table(schema.Sites, "Name")
		for i := range 8 + random.IntN(20) {
			site := &d.Network.Sites[d.AddSite(fmt.Sprint(i), draft.Origin{Table: found})]
			site.Latitude, site.Longitude = model.Some(47+7*random.Float64()), model.Some(6+9*random.Float64())
		}
		if far := checkPositions(d, &findings.Log{}); len(far) > 0 {
			t.Errorf("seed %d: %v are called far", seed, far)
		}
		site := &d.Network.Sites[3]
		site.Latitude, site.Longitude = site.Longitude, site.Latitude
		if far := checkPositions(d, &findings.Log{}); len(far) != 1 || !far["3"] {
			t.Errorf("seed %d: with site 3 swapped, %v are called far", seed, far)
		}
	}
}

func TestSpellings(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"Köln-Süd", "KOELN SUED"}: true, {"Rome", "Ｒｏｍｅ."}: true, {"PoP 01", "pop1"}: true, {"1-12", "11-2"}: false, {"R10", "R100"}: false, {"Hall A", "Hall B"}: false,
	} {
		if got := plainSpelling(pair[0]) == plainSpelling(pair[1]); got != want {
			t.Errorf("%q are alike: %v", pair, got)
		}
	}
}
