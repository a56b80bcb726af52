package allocation

import (
	"math"
	"slices"
	"testing"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

func TestStandbyTrafficSharesOnlyWhatFailuresAdd(t *testing.T) {
	link, idle := loads.Element{}, loads.Element{Row: 1}
	amounts := [][]float64{{10, 20}, {0, 6}, {0, 2}}
	traffic := Traffic{
		Loads:   map[loads.Element][]loads.Load{link: {{Normal: 10, Peak: 10}, {Normal: 20, Peak: 26}}},
		Weights: []float64{1, 0.5},
		Amount:  func(demand, year int) float64 { return amounts[demand][year] },
		Uses: slices.Values([]routing.Use{
			{Demand: 0, Element: link, Share: 1}, {Demand: 0, Element: idle, Share: 1},
			{Demand: 1, Element: link, Share: 1, Standby: true}, {Demand: 2, Element: link, Share: 1, Standby: true},
		}),
	}
	var got []Share
	for _, share := range traffic.Shares() {
		got = append(got, share)
	}
	want := []Share{{1, 20.0 / 23}, {0, 2.25 / 23}, {0, 0.75 / 23}}
	if !slices.EqualFunc(got, want, func(a, b Share) bool { return math.Abs(a.OfLoad-b.OfLoad)+math.Abs(a.OfPeak-b.OfPeak) < 1e-12 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
