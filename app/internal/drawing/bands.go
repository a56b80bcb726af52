package drawing

import (
	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// Bands are the three utilizations at which the colour of a link or site changes, in rising order.
type Bands [3]float64

// UsualBands apply until a project has its own.
var UsualBands = Bands{0.5, 0.8, 0.95}

// BandsOf returns a project's bands, or the usual ones if it has none that are sound.
func BandsOf(settings model.Settings) Bands {
	if own := Bands(settings.UtilizationBands); own.Rise() {
		return own
	}
	return UsualBands
}

// Rise reports whether each limit is above the one before, and the first above 0.
func (b Bands) Rise() bool { return 0 < b[0] && b[0] < b[1] && b[1] < b[2] }

// of returns the band of a utilization, from 0. A limit belongs to the band above it.
func (b Bands) of(utilization float64) (band int) {
	for band < len(b) && utilization >= b[band]*(1-model.Slack) {
		band++
	}
	return band
}

func (b Bands) legend(title string, p *Palette) legendEntry {
	percent := func(band int) string { return Figure(100 * b[band]) }
	entry := legendEntry{title: title}
	for band, text := range []string{"<" + percent(0), percent(0) + "–" + percent(1), percent(1) + "–" + percent(2), percent(2) + "%+"} {
		entry.samples = append(entry.samples, sample{line: paint.Stroke{Color: p.Bands[band], Width: 6}, short: true, text: text})
	}
	return entry
}
