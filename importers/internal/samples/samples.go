// Package samples makes one demand of several figures for the same traffic.
package samples

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// The ways to combine figures that are not samples over time.
const (
	Sum     = "sum"
	Largest = "largest"
	Last    = "last"
)

// Query asks which statistic of a time series the network must carry. found says how the series was told.
func Query(found string) findings.Query {
	return findings.Query{
		ID: "samples", Text: found + " Which figure of each time series must the network carry?", Assumed: vocab.Peak, Severity: model.Warning,
		Choices: findings.Choices(vocab.Peak, "The peak", vocab.Percentile95, "The 95th percentile", vocab.Mean, "The mean"),
	}
}

// Combine returns one figure for several, or a blank for none. It may reorder them.
func Combine(figures []float64, how string) model.Optional {
	if len(figures) == 0 {
		return model.Optional{}
	}
	if least := slices.Min(figures); least < 0 {
		return model.Some(least) // so that it is reported, and does not vanish in a sum or under a peak
	}
	switch how {
	case Sum:
		return model.Some(floats.Sum(figures))
	case vocab.Mean:
		return model.Some(values.Scale(floats.Sum(figures), 1/float64(len(figures))))
	case vocab.Percentile95:
		// As carriers bill it: the highest twentieth of the samples is dropped.
		slices.Sort(figures)
		return model.Some(figures[len(figures)-len(figures)/20-1])
	case Last:
		return model.Some(figures[len(figures)-1])
	default:
		return model.Some(slices.Max(figures))
	}
}
