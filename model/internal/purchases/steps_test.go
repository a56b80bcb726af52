package purchases

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestStepsAnswerAlikeInAnyOrder(t *testing.T) {
	// Pieces of 10 for 1, and of 100 for 4.
	price := func(load float64) float64 {
		hundreds := math.Floor(load / 100)
		return 4*hundreds + min(4, math.Ceil((load-100*hundreds)/10))
	}
	steps := newSteps(2000, func(load float64) step { return step{price(load), 10 * math.Ceil(load/10)} })
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		load := math.Ceil(1990 * random.Float64() * random.Float64())
		list := steps.upTo(load)
		if got := list[len(list)-1]; got.price != price(load) || got.upTo < load || price(got.upTo+1) == got.price && got.upTo < 2000 {
			t.Fatalf("a load of %v gets %+v, want the price %v", load, got, price(load))
		}
	}
	if list := steps.upTo(1e9); !math.IsInf(list[len(list)-1].upTo, 1) || len(list) > 81 {
		t.Errorf("the list has %d steps, and ends in %+v", len(list), list[len(list)-1])
	}
}
