package basemap

import (
	"math"
	"testing"
)

// About 29% of the globe is land.
func TestCoastsEncloseTheWorldsLandAtEveryLevel(t *testing.T) {
	world, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	for level := range uint8(Levels) {
		const radians = math.Pi / 180
		area := 0.0
		for _, ring := range world.Coasts {
			if ring[0] != ring[len(ring)-1] {
				t.Fatalf("the ring from %v is open", ring[0])
			}
			previous := ring[0]
			for _, p := range ring {
				if p.Level <= level {
					area += float64(p.Longitude-previous.Longitude) * radians * math.Sin(float64(p.Latitude+previous.Latitude)/2*radians)
					previous = p
				}
			}
		}
		if share := area / (4 * math.Pi); share < 0.28 || share > 0.30 {
			t.Errorf("at level %d, %.1f%% of the globe is land", level, 100*share)
		}
	}
}
