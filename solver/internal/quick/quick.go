// Package quick has max and min without their care for NaN, which doubles the time of the inner loops.
package quick

// Max returns the greater number, or the first if either is NaN.
func Max(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// Min returns the lesser number, or the first if either is NaN.
func Min(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}
