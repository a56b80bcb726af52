package drawing

import (
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// size is what a link's width shows: its capacity, or its peak load where capacity is unlimited.
func size(u *model.Usage) float64 { return u.Capacity.Or(u.Peak()) }

// widthScale gives a link a width by the square root of its size.
type widthScale struct {
	least, most float64
	meaning     string
}

func newWidthScale(usages []*model.Usage) widthScale {
	w := widthScale{least: math.Inf(1), meaning: "Load"}
	for _, u := range usages {
		if u != nil && size(u) > 0 {
			w.least, w.most = min(w.least, size(u)), max(w.most, size(u))
			if u.Capacity.Filled {
				w.meaning = "Capacity"
			} else if u.PeakLoad > 0 && w.meaning == "Load" {
				w.meaning = "Peak load"
			}
		}
	}
	return w
}

func (w widthScale) of(amount float64) float64 {
	if !(w.least < w.most && amount > 0) {
		return 3
	}
	// Close sizes get close widths: the whole range is used only from 1 to 16.
	low := math.Sqrt(min(w.least, w.most/16))
	return thinnestUsed + (thickestUsed-thinnestUsed)*(math.Sqrt(amount)-low)/(math.Sqrt(w.most)-low)
}

func (w widthScale) legend(p *Palette, unit string) legendEntry {
	entry := legendEntry{title: w.meaning, label: unit}
	for _, amount := range slices.Compact([]float64{w.least, w.most}) {
		entry.samples = append(entry.samples, sample{line: paint.Stroke{Color: p.Muted, Width: w.of(amount)}, toScale: true, text: Figure(amount)})
	}
	return entry
}

// usagesOfAllYears returns each usage once for each of its years.
func usagesOfAllYears(whole []model.Usage) (usages []*model.Usage) {
	for i := range whole {
		for year := range whole[i].Years {
			usages = append(usages, new(whole[i].In(year+1)))
		}
	}
	return usages
}
