package ui

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Positive reads a number above 0. what begins the error's sentence.
func (f *Field) Positive(what string) (float64, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(f.Text), 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%s must be a number above 0, written like 2.5.", what)
	}
	return value, nil
}

// Count reads a whole number, 1 or more. what begins the error's sentence.
func (f *Field) Count(what string) (int, error) {
	value, err := strconv.Atoi(strings.TrimSpace(f.Text))
	if err != nil || value < 1 {
		return 0, fmt.Errorf("%s must be a whole number, 1 or more.", what)
	}
	return value, nil
}
