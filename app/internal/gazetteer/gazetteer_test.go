package gazetteer

import (
	"math"
	"slices"
	"testing"
)

func TestTheFileIsSmallAndWhole(t *testing.T) {
	if len(packed) > 2_000_000 || len(Places()) < 23_000 {
		t.Errorf("%d bytes hold %d places", len(packed), len(Places()))
	}
	for i, p := range Places() {
		if p.Name == "" || p.Region.Country == nil || math.Abs(p.Latitude) > 90 || math.Abs(p.Longitude) > 180 || i > 0 && p.Population > Places()[i-1].Population {
			t.Fatalf("place %d is %+v", i, p)
		}
	}
}

func TestWords(t *testing.T) {
	for name, want := range map[string][]string{
		"Saint-Étienne": {"st", "etienne"}, "ST. ETIENNE": {"st", "etienne"}, "Lyon-PoP2": {"lyon", "pop", "2"}, "Łódź": {"lodz"},
		"Gießen 01a": {"giessen", "01", "a"}, "İzmir": {"izmir"}, " – ": nil, "1-2": {"1", "2"},
	} {
		if got := Words(name); !slices.Equal(got, want) {
			t.Errorf("%q has the words %q", name, got)
		}
	}
}

// The coordinates are an atlas's, to a tenth of a degree.
func TestSearchFindsThePlaceThatIsMeant(t *testing.T) {
	for text, want := range map[string][2]float64{
		"paris": {48.9, 2.3}, "Paris, Texas": {33.7, -95.6}, "Portland, ME, USA": {43.7, -70.3}, "München": {48.1, 11.6}, "Muenchen": {48.1, 11.6},
		"Cologne": {50.9, 7}, "Москва": {55.8, 37.6}, "北京": {39.9, 116.4}, "clermont-f": {45.8, 3.1}, "Perth, UK": {56.4, -3.4}, "Sydney,": {-33.9, 151.2},
		"Washington, D.C., United States": {38.9, -77},
	} {
		hits := Search(text)
		if len(hits) == 0 || math.Abs(hits[0].Place.Latitude-want[0]) > 0.11 || math.Abs(hits[0].Place.Longitude-want[1]) > 0.11 {
			t.Errorf("%q finds %v", text, hits)
		}
	}
	for _, text := range []string{"", ",", "p", "Lyon, Spain", "Xqzzy"} {
		if hits := Search(text); len(hits) > 0 {
			t.Errorf("%q finds %v", text, hits)
		}
	}
}

func TestAPlaceIsFoundByHowItIsWritten(t *testing.T) {
	for i := 0; i < len(Places()); i += 97 {
		place := &Places()[i]
		if !slices.ContainsFunc(Search(place.String()), func(h Hit) bool { return h.Place == place }) {
			t.Errorf("%s is not found", place)
		}
	}
}

func TestOneSlip(t *testing.T) {
	for typed, want := range map[string]bool{
		"bordaux": true, "bordeaus": true, "bordeuax": true, "bordeauxx": true, "ordeaux": true, "bordeaux": false, "bordo": false, "bardeaus": false,
	} {
		if got := slices.ContainsFunc(Resembling(typed), func(h Hit) bool { return h.Place.Name == "Bordeaux" }); got != want {
			t.Errorf("%q resembles Bordeaux: %v", typed, got)
		}
	}
}
