package search

import (
	"math"

	"trunkline/solver/internal/idea"
)

// The constants of the schedule were found by random search on generated cases
// and SNDlib. Results are flat around them: none is worth more than a few tenths of a per cent.
const (
	layoutCooling = 0.12 // the last temperature of a part, as a share of its first
	packCooling   = 0.07
	narrowing     = 0.3  // the same for the width of ramps
	trendUntil    = 0.6  // the phase of packing at which the trend has faded
	biasUntil     = 0.3  // the phase of a cycle at which distorted prices end
	rampsUntil    = 0.95 // and at which the true cost takes over
)

// recipe is the course of one annealing cycle. It first settles the layout under
// smooth costs, and then packs traffic into the steps as the staircase returns.
type recipe struct {
	layout               float64 // the share of the cycle for the layout
	layoutHeat, packHeat float64
	smooth, width        float64 // where packing begins
	unused               float64 // see trend
}

// units are the costs by which a recipe's temperatures are measured, as means over the elements in use.
type units struct {
	layout float64 // the fixed cost and the largest piece
	pack   float64 // the last step up
}

// at returns the temperature and the shape of the guide cost at a phase of the cycle.
func (r *recipe) at(phase float64, units units, off idea.Set) (temperature float64, s shape) {
	if phase < r.layout {
		temperature, s = units.layout*r.layoutHeat*math.Pow(layoutCooling, phase/r.layout), smoothest
	} else {
		phase = (phase - r.layout) / (1 - r.layout)
		temperature = units.pack * r.packHeat * math.Pow(packCooling, phase)
		s = shape{width: r.width * math.Pow(narrowing, phase), smooth: r.smooth * max(0, 1-phase/trendUntil)}
		if phase > rampsUntil {
			temperature, s = temperature*(1-phase)/(1-rampsUntil), sharp
		}
	}
	if off.Has(idea.Annealing) {
		temperature = 0
	}
	return temperature, s.without(off)
}

// fullRecipe is for a cycle that has this share of its natural length. The shorter
// it is, the less it can afford to melt.
func fullRecipe(share float64) recipe {
	heat := min(0.8, 0.85*math.Sqrt(share))
	return recipe{layout: 0.35, layoutHeat: heat, packHeat: 0.33 * heat, smooth: 0.8, width: 0.8, unused: usuallyUnused}
}

// variedRecipe draws a recipe for a fresh start at random, since no one suits all networks.
func (s *Searcher) variedRecipe() recipe {
	r := fullRecipe(1)
	r.layoutHeat *= math.Exp2(3*s.random.Float64() - 1.5)
	r.packHeat *= math.Exp2(3*s.random.Float64() - 2.5)
	r.smooth, r.width = s.random.Float64(), math.Exp2(-3*s.random.Float64()*s.random.Float64())
	r.unused *= math.Exp2(2.3*s.random.Float64() - 0.6)
	if s.chance(0.3) {
		r.layout, r.packHeat = 0, r.layoutHeat/2
	}
	return r
}

// reheatRecipe draws a recipe that keeps the layout, and packs it again at about some heat.
func (s *Searcher) reheatRecipe(heat float64) recipe {
	r := s.variedRecipe()
	r.layout, r.packHeat, r.smooth = 0, heat*math.Exp2(2*s.random.Float64()-1), r.smooth*r.smooth
	return r
}
