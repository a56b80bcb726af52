// Package years tells which year a header, a title or a cell is about, and makes a forecast of yearly figures.
package years

import (
	"slices"
	"strconv"
	"strings"

	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

// Answer is the answer that reads a figure for each year as a forecast.
const Answer = "forecast"

// most is how many years a plan may have.
const most = 50

var (
	yearWords = values.Set("year, yr, y, fy, cy, jahr, gj, annee, an, ano, exercice, ejercicio")
	// stageWords may differ between the labels of one series, as in "Actual 2026" and "Forecast 2027".
	stageWords = values.Set("actual, current, forecast, plan, planned, planning, projected, expected, estimate, est, budget, fiscal, calendar, " +
		"ist, soll, prognose, reel, prevision, prevu, real, previsto")
)

// In returns the one year that a label names, as in "Traffic 2027", "FY27" or "Year 3", and its other words.
func In(label string) (year int, rest string, found bool) {
	var others []string
	words, count := values.Words(label), 0
	for i, word := range words {
		number, err := strconv.Atoi(word)
		switch {
		case vocab.IsYear(word), err == nil && number <= most && i > 0 && yearWords[words[i-1]]:
			year, count = number, count+1
		case !yearWords[word] && !stageWords[word]:
			others = append(others, word)
		}
	}
	return year, strings.Join(others, " "), count == 1
}

// OfCell reads a cell of a column of years.
func OfCell(text string) (int, bool) {
	year, rest, found := In("year " + strings.TrimSuffix(text, ".0"))
	return year, found && rest == ""
}

// Heads reports whether a header says no more than that its column holds years.
func Heads(header string) bool {
	words := values.Words(header)
	return vocab.HasAny(words, yearWords) && !slices.ContainsFunc(words, func(word string) bool { return !yearWords[word] && !stageWords[word] })
}

// Series is two or more years, in order.
type Series []int

// NewSeries returns nil unless there are several years, none twice, that one plan can cover.
func NewSeries(years []int) Series {
	s := Series(slices.Compact(slices.Sorted(slices.Values(years))))
	if len(s) < 2 || len(s) < len(years) || s.Span() > most {
		return nil
	}
	return s
}

// OfLabels returns the years of labels that differ in nothing else, or nil.
func OfLabels(labels []string) Series {
	var years []int
	rests := map[string]bool{}
	for _, label := range labels {
		year, rest, found := In(label)
		rests[rest] = true
		if !found || len(rests) > 1 {
			return nil
		}
		years = append(years, year)
	}
	return NewSeries(years)
}

// Span counts the years from the first to the last.
func (s Series) Span() int { return s[len(s)-1] - s[0] + 1 }

// Whole reports whether no year is missing between the first and the last.
func (s Series) Whole() bool { return s.Span() == len(s) }

// Name returns "2027", or "year 3".
func Name(year int) string {
	if year <= most {
		return "year " + strconv.Itoa(year)
	}
	return strconv.Itoa(year)
}

// Fill gives a demand its figures, by year. A missing figure is 0, and the years that the series skips lie on a straight line.
// It reports whether a figure is missing after one that is above 0. With no figure at all, the demand stays blank.
func (s Series) Fill(demand *model.Demand, figures map[int]float64) (lapses bool) {
	if len(figures) == 0 {
		return false
	}
	amounts, begun := []float64{figures[s[0]]}, figures[s[0]] > 0
	for i, year := range s[1:] {
		figure, given := figures[year]
		lapses, begun = lapses || begun && !given, begun || figure > 0
		before, steps := figures[s[i]], year-s[i]
		for step := 1; step < steps; step++ {
			amounts = append(amounts, values.Scale(before*float64(steps-step)+figure*float64(step), 1/float64(steps)))
		}
		amounts = append(amounts, figure)
	}
	demand.Amount, demand.Forecast = model.Some(amounts[0]), amounts[1:]
	return lapses
}
