package audit

import (
	"slices"
	"strings"
	"unicode"

	"trunkline/importers/internal/table"
	"trunkline/importers/internal/values"
)

// gapFactor is a step between neighbouring figures that a change of unit makes, and honest data seldom does.
const gapFactor = 100

// standIns are typed or exported where a figure is unknown or a counter has overflowed.
var standIns = []float64{999, 9999, 99999, 999999, 9999999, 99999999, 65535, 16777215, 2147483647, 4294967295}

// outlier returns one of some rows whose figure stands far apart from the others, and the usual figure. It returns -1 if none does.
func outlier(rows []int, figure func(at int) float64) (at int, usual float64) {
	var sorted []float64
	for _, row := range rows {
		if value := figure(row); value > 0 {
			sorted = append(sorted, value)
		}
	}
	if len(sorted) < 2 {
		return -1, 0
	}
	usual = values.Median(sorted)
	odd := 0.0
	for i := 1; i < len(sorted); i++ {
		switch low, high := sorted[i-1], sorted[i]; {
		case high >= gapFactor*low && 2*i < len(sorted):
			odd = low
		case high >= gapFactor*low, high > 3*low && slices.Contains(standIns, high):
			odd, usual = high, sorted[(i-1)/2]
		}
	}
	if odd == 0 {
		return -1, 0
	}
	return rows[slices.IndexFunc(rows, func(row int) bool { return figure(row) == odd })], usual
}

const outlierAdvice = "Check that it is in the same unit, and is no outlier or stand-in for a missing figure."

// statesOwnUnits reports whether the cells of a field carry their units, so that a wide spread is meant.
func statesOwnUnits(t *table.Table, field, unitField string) bool {
	column := t.ColumnOf(field)
	return t.Has(unitField) || column >= 0 && t.Columns[column].Share(func(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }) == 1
}
