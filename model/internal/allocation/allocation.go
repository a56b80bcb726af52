// Package allocation divides each link and site among the demands that use it. It knows no prices.
//
// The load is divided by the traffic that each demand has there. What failures add to it, up to
// the peak load, is divided by the traffic that each has there on standby. Over several
// years, each year's loads count as much as a payment in that year does.
package allocation

import (
	"iter"

	"trunkline/model/internal/loads"
	"trunkline/model/internal/routing"
)

// Traffic is what there is to divide, and among whom.
type Traffic struct {
	Loads   map[loads.Element][]loads.Load // by year
	Weights []float64                      // by year
	Amount  func(demand, year int) float64 // years count from 0
	Uses    iter.Seq[routing.Use]          // it is read twice
}

// Share is what one use takes of its link or site. Those of each link and site add up to 1, or to 0 if it has no such load.
type Share struct {
	OfLoad float64 // with nothing failed
	OfPeak float64
}

// totals is all the uses of one link or site.
type totals struct {
	loads           []loads.Load
	normal, standby []float64 // traffic by year
	load, peak      float64   // weighted over the years
}

// Shares yields each use of a link or site that has loads, with its share.
func (t *Traffic) Shares() iter.Seq2[routing.Use, Share] {
	return func(yield func(routing.Use, Share) bool) {
		all := t.addUp()
		for use := range t.Uses {
			if sum := all[use.Element]; sum != nil && !yield(use, t.shareOf(use, sum)) {
				return
			}
		}
	}
}

func (t *Traffic) addUp() map[loads.Element]*totals {
	all, years := make(map[loads.Element]*totals, len(t.Loads)), len(t.Weights)
	for element, byYear := range t.Loads {
		all[element] = &totals{loads: byYear, normal: make([]float64, years), standby: make([]float64, years)}
	}
	for use := range t.Uses {
		sum := all[use.Element]
		for year := 0; sum != nil && year < years; year++ {
			traffic, _ := sum.pool(use.Standby, year)
			*traffic += use.Share * t.Amount(use.Demand, year)
		}
	}
	for _, sum := range all {
		for year, load := range sum.loads {
			if sum.normal[year] > 0 {
				sum.load += t.Weights[year] * load.Normal
				sum.peak += t.Weights[year] * load.Normal
			}
			if sum.standby[year] > 0 {
				sum.peak += t.Weights[year] * (load.Peak - load.Normal)
			}
		}
	}
	return all
}

// pool returns one year's traffic of one kind, and the load that is divided over it.
func (s *totals) pool(standby bool, year int) (traffic *float64, load float64) {
	if standby {
		return &s.standby[year], s.loads[year].Peak - s.loads[year].Normal
	}
	return &s.normal[year], s.loads[year].Normal
}

func (t *Traffic) shareOf(use routing.Use, sum *totals) Share {
	taken := 0.0
	for year, weight := range t.Weights {
		if traffic, load := sum.pool(use.Standby, year); *traffic > 0 {
			taken += weight * load * (use.Share * t.Amount(use.Demand, year) / *traffic)
		}
	}
	switch {
	case taken == 0:
		return Share{}
	case use.Standby:
		return Share{OfPeak: taken / sum.peak}
	default:
		return Share{OfLoad: taken / sum.load, OfPeak: taken / sum.peak}
	}
}
