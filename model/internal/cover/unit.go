package cover

import (
	"math"
	"strconv"
	"strings"
)

// CommonUnit returns the largest decimal that divides every capacity. Capacities
// with too many digits, such as a third, have none.
func CommonUnit(pieces []Piece) (unit float64, whole bool) {
	const mostDecimals, largestSize = 9, 1e13
	decimals := 0
	for _, p := range pieces {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(p.Capacity, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
	}
	if decimals > mostDecimals {
		return 1, false
	}
	scale := math.Pow10(decimals)
	for _, p := range pieces {
		if p.Capacity*scale > largestSize {
			return 1, false
		}
		unit = GCD(unit, math.Round(p.Capacity*scale))
	}
	return unit / scale, true
}

// GCD returns the greatest common divisor of two whole numbers.
func GCD(a, b float64) float64 {
	x, y := uint64(a), uint64(b)
	for y != 0 {
		x, y = y, x%y
	}
	return float64(x)
}
