// Package twocost replaces a cost curve by a few straight lines (§2 of the paper).
//
// If carrying b costs P, then ⌈x/b⌉ such purchases carry x, so the line
// P + (P/b)·x is never below the curve. Between b and (1+ε)·b it is at most
// (2+ε)·P. One line for each power of 1+ε therefore follows a sub-additive curve
// within a factor of 2+ε.
package twocost

import (
	"cmp"
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
)

// Line is a cost of the form Fixed + PerUnit × load.
type Line struct{ Fixed, PerUnit float64 }

// At returns the line's cost at a load.
func (l Line) At(load float64) float64 { return l.Fixed + l.PerUnit*load }

// Lines returns the lines that are lowest for some load from smallest to total, by
// rising fixed cost. There are none if the curve cannot carry smallest.
//
// Three things make them lower than the paper's. The curve's own fixed and per-unit
// costs are kept exact, each level moves up to the top of its step, and the step
// that holds the total is flat.
func Lines(curve *model.Curve, smallest, total, epsilon float64) []Line {
	if !(smallest > 0) || !curve.Fits(smallest) {
		return nil
	}
	top := max(smallest, min(total, curve.Limit))
	topPrice, _ := curve.Step(top)
	lines := []Line{{Fixed: topPrice}}
	free, floor := curve.Existing*curve.Utilization, graph.ItemRate(curve)
	for level := free + smallest; level < top; {
		price, upTo := curve.Step(level)
		if upTo >= top {
			break
		}
		rate := price / max(upTo-free, smallest)
		lines = append(lines, Line{Fixed: max(0, price-rate*free), PerUnit: rate})
		if free > 0 {
			// Spread over the free capacity, the first purchase needs no fixed cost.
			lines = append(lines, Line{PerUnit: max(rate, price/free)})
		}
		if rate <= floor*(1+model.Slack) {
			break // higher steps cost more and rise as fast
		}
		level = max(free+(level-free)*(1+epsilon), upTo*(1+4*model.Slack))
	}
	if free > 0 {
		lines = append(lines, Line{PerUnit: topPrice / free})
	}
	for i := range lines {
		lines[i].Fixed += curve.Fixed
		lines[i].PerUnit += curve.PerUnit
	}
	return envelope(lines, smallest, top)
}

// envelope keeps the lines that are lowest somewhere from low to high.
func envelope(lines []Line, low, high float64) []Line {
	current := slices.MinFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.At(low), b.At(low)), cmp.Compare(a.PerUnit, b.PerUnit))
	})
	kept := []Line{current}
	for {
		next, at := current, high
		for _, line := range lines {
			if line.PerUnit >= current.PerUnit*(1-model.Slack) {
				continue
			}
			crossing := (line.Fixed - current.Fixed) / (current.PerUnit - line.PerUnit)
			if crossing < at || crossing == at && at < high && line.PerUnit < next.PerUnit {
				next, at = line, crossing
			}
		}
		if next == current {
			return kept
		}
		current, kept = next, append(kept, next)
	}
}
