package solver

import (
	"trunkline/model"
	"trunkline/solver/internal/paper/twocost"
)

// Line is a cost of the form Fixed + PerUnit × load.
type Line struct{ Fixed, PerUnit float64 }

// TwoCostLines returns the lines that stand for a curve in the paper's solvers, for
// loads from the smallest demand to the total, by rising fixed cost. On that range
// the lowest line is never below the curve, and without existing capacity it is at
// most 2+epsilon times the curve. A curve that cannot carry smallest has no lines.
// An epsilon of 0 means [DefaultEpsilon].
func TwoCostLines(curve *model.Curve, smallest, total, epsilon float64) []Line {
	if !(epsilon > 0) {
		epsilon = DefaultEpsilon
	}
	var lines []Line
	for _, line := range twocost.Lines(new(curve.Estimated()), smallest, total, epsilon) {
		lines = append(lines, Line(line))
	}
	return lines
}
