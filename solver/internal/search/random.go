package search

import (
	"math/rand/v2"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/tuning"
)

// random is a worker's source of chance.
type random struct{ *rand.Rand }

func newRandom(seed, stream uint64) random { return random{rand.New(rand.NewPCG(seed, stream))} }

func (r random) chance(p float64) bool { return r.Float64() < p }

func (r random) within(span tuning.Range) float64 { return span.Low + span.Span*r.Float64() }

// pick returns one of some choices, of which there must be at least one.
func pick[T int32 | float64 | graph.Hop](r random, choices []T) T {
	return choices[r.IntN(len(choices))]
}
