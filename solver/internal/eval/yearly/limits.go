package yearly

import (
	"math"
	"slices"
)

// WidenLimits raises the hard limits of the judge's own graph, where demands have their highest traffic in different years.
// A simplified instance adds those amounts up, so it sees less room than there is. Each limit becomes
// the present load in those amounts, plus the most room in any such year. The judge refuses what does not fit after all.
func (j *Judge) WidenLimits(loadOf func(element int32) float64) {
	var peakYears []int
	for growth := range slices.Chunk(j.growth, j.years) {
		if highest := slices.Max(growth); highest > 0 && growth[j.years-1] < highest {
			peakYears = append(peakYears, slices.Index(growth, highest))
		}
	}
	if peakYears == nil {
		return
	}
	slices.Sort(peakYears)
	peakYears = append(slices.Compact(peakYears), j.years-1)
	for element, curve := range j.graph.Curves {
		if curve.Limit == 0 || math.IsInf(curve.Limit, 1) {
			continue
		}
		j.measure(int32(element))
		least := math.Inf(1)
		for _, year := range peakYears {
			least = min(least, max(j.load[year], curve.PeakWeight()*j.peak[year]))
		}
		curve.Limit += max(0, loadOf(int32(element))-least)
	}
}
