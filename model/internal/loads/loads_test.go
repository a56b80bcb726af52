package loads

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLoadsEqualATallyOfTheTraffic(t *testing.T) {
	const rows = 6
	type lane struct {
		element   Element
		direction Direction
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		traffic, tally := NewTraffic(rows, rows), map[lane]float64{}
		for range random.IntN(15) {
			row, direction, amount := random.IntN(rows), Direction(random.IntN(2)), float64(1+random.IntN(9))
			if random.IntN(3) == 0 {
				traffic.AddToSite(row, amount)
				tally[lane{element: Element{Site, row}}] += amount
			} else {
				traffic.AddToLink(row, direction, amount)
				tally[lane{Element{Link, row}, direction}] += amount
			}
		}
		want := map[Element]Load{}
		for lane, amount := range tally {
			busier := max(amount, want[lane.element].Normal)
			want[lane.element] = Load{Normal: busier, Peak: busier}
		}
		table := Of(traffic)
		if got := maps.Collect(table.Loaded()); !maps.Equal(got, want) || table.CountLoaded() != len(want) {
			t.Fatalf("got %v, counted as %d, want %v", got, table.CountLoaded(), want)
		}
	}
}

func TestLinksComeBeforeSitesEachByRow(t *testing.T) {
	traffic := NewTraffic(3, 3)
	traffic.AddToSite(2, 1)
	traffic.AddToSite(0, 1)
	traffic.AddToLink(2, Forward, 1)
	traffic.AddToLink(1, Backward, 1)
	var got []Element
	for element := range Of(traffic).Loaded() {
		got = append(got, element)
		if len(got) == 3 {
			break
		}
	}
	if want := []Element{{Link, 1}, {Link, 2}, {Site, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFailureAddsToItsOwnDirection(t *testing.T) {
	normal, added := NewTraffic(2, 1), NewTraffic(2, 1)
	normal.AddToLink(0, Forward, 10)
	table := Of(normal)
	added.AddToLink(0, Backward, 8)
	added.AddToLink(1, Backward, 8)
	table.AddFailure(4, added)
	added.Clear()
	added.AddToLink(0, Forward, 3)
	table.AddFailure(7, added)
	want := map[Element]Load{{Link, 0}: {Normal: 10, Peak: 13, Failure: 7}, {Link, 1}: {Peak: 8, Failure: 4}}
	if got := maps.Collect(table.Loaded()); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
