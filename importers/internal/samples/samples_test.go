package samples

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"trunkline/importers/internal/vocab"
)

func TestStatisticsAgreeWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 5))
	for count := 1; count < 130; count++ {
		figures := make([]float64, count)
		for i := range figures {
			figures[i] = 100 * random.Float64()
		}
		sorted := slices.Sorted(slices.Values(figures))
		for how, want := range map[string]float64{
			vocab.Peak: sorted[count-1], vocab.Mean: stat.Mean(sorted, nil), vocab.Percentile95: stat.Quantile(0.95-1e-12, stat.Empirical, sorted, nil), Last: figures[count-1],
		} {
			if got := Combine(slices.Clone(figures), how); math.Abs(got.Value-want) > 1e-9 {
				t.Errorf("%s of %d: %v, want %v", how, count, got, want)
			}
		}
	}
	if Combine(nil, Sum).Filled || Combine([]float64{5, -1}, Largest).Value != -1 {
		t.Error("no figures must give a blank, and a negative one must show")
	}
}
