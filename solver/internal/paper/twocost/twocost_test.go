package twocost

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"trunkline/model"
)

func curveOf(pricing model.Pricing, utilization float64, items ...[2]float64) *model.Curve {
	n := &model.Network{
		Settings: model.Settings{MaxUtilization: model.Some(utilization)},
		Links:    []model.Link{{Length: model.Some(1), Pricing: pricing}},
	}
	for i, item := range items {
		n.Catalog = append(n.Catalog, model.Item{Name: fmt.Sprint(i), Capacity: model.Some(item[0]), Price: model.Some(item[1])})
	}
	curve := n.Curve(model.LinksTable, 0)
	return &curve
}

func lowest(lines []Line, load float64) float64 {
	least := math.Inf(1)
	for _, line := range lines {
		least = min(least, line.At(load))
	}
	return least
}

func TestLinesLieBetweenTheCostAndItsMultiple(t *testing.T) {
	for trial := range 1500 {
		rng := rand.New(rand.NewPCG(uint64(trial), 0))
		var items [][2]float64
		for range 1 + rng.IntN(4) {
			capacity := []float64{0.155, 1, 2.5, 10, 40, 100, 622.08}[rng.IntN(7)]
			items = append(items, [2]float64{capacity, math.Round(100 * math.Pow(capacity, 0.3+rng.Float64()))})
		}
		pricing := model.Pricing{FixedCost: model.Some(float64(50 * rng.IntN(3))), CostPerUnit: model.Some(float64(rng.IntN(3)))}
		subAdditive := trial%3 != 0
		if !subAdditive {
			pricing.ExistingCapacity, pricing.MaxLoad = model.Some(100*rng.Float64()), model.Some(20+500*rng.Float64())
		}
		curve := curveOf(pricing, []float64{1, 0.7}[rng.IntN(2)], items...)
		smallest := 0.01 * math.Pow(1000, rng.Float64())
		total, epsilon := smallest*math.Pow(1e5, rng.Float64()), []float64{0.01, 0.25, 1, 3}[rng.IntN(4)]
		lines := Lines(curve, smallest, total, epsilon)

		top := min(total, curve.Limit)
		for i := range 201 {
			sample := smallest * math.Pow(top/smallest, float64(i)/200)
			_, corner := curve.Step(sample)
			for _, load := range []float64{sample, min(top, corner), min(top, corner*(1+1e-6))} {
				cost, got := curve.Cost(load), lowest(lines, load)
				if got < cost*(1-1e-7) || subAdditive && got > (2+epsilon)*cost*(1+1e-7) {
					t.Fatalf("trial %d: at load %g the cost is %g, and the lowest of %v is %g", trial, load, cost, lines, got)
				}
			}
		}
		for i := 1; i < len(lines); i++ {
			if lines[i].Fixed < lines[i-1].Fixed || lines[i].PerUnit >= lines[i-1].PerUnit {
				t.Fatalf("trial %d: a line of %v is never the lowest", trial, lines)
			}
		}
	}
}

func TestLinesOfKnownCurves(t *testing.T) {
	linear := model.Pricing{FixedCost: model.Some(7), CostPerUnit: model.Some(2)}
	for name, test := range map[string]struct {
		curve *model.Curve
		want  []Line
	}{
		"already a line": {curveOf(linear, 1), []Line{{7, 2}}},
		"two cables":     {curveOf(model.Pricing{}, 1, [2]float64{1, 10}, [2]float64{10, 30}), []Line{{10, 10}, {30, 3}, {3000, 0}}},
		"all is spare":   {curveOf(model.Pricing{ExistingCapacity: model.Some(1000)}, 1, [2]float64{1, 10}), []Line{{0, 0}}},
		"excluded":       {curveOf(model.Pricing{Excluded: true}, 1, [2]float64{1, 10}), nil},
		"too narrow":     {curveOf(model.Pricing{MaxLoad: model.Some(0.1)}, 1, [2]float64{1, 10}), nil},
	} {
		if got := Lines(test.curve, 0.5, 1000, 0.25); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}
