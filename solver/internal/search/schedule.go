package search

import "math"

// recipe is the course of one annealing cycle. It first settles the layout under
// smooth costs, and then packs traffic into the steps as the staircase returns.
type recipe struct {
	layout               float64 // the share of the cycle for the layout
	layoutHeat, packHeat float64
	smooth, width        float64 // where packing begins
}

// units are the costs by which a recipe's temperatures are measured, as means over the elements in use.
type units struct {
	layout float64 // the fixed cost and the largest piece
	pack   float64 // the last step up
}

// at returns the temperature and the shape of the guide cost at a phase of the cycle.
func (r *recipe) at(phase float64, units units, off Ideas) (temperature float64, s shape) {
	if phase < r.layout {
		temperature, s = units.layout*r.layoutHeat*math.Pow(K.LCool, phase/r.layout), shape{width: 1, smooth: 1}
	} else {
		phase = (phase - r.layout) / (1 - r.layout)
		temperature = units.pack * r.packHeat * math.Pow(K.PCool, phase)
		s = shape{width: r.width * math.Pow(K.W1, phase), smooth: r.smooth * max(0, 1-phase/K.BEnd)}
		if phase > K.WEnd {
			temperature, s = temperature*(1-phase)/(1-K.WEnd), sharp
		}
	}
	if off&Trend != 0 {
		s.smooth = 0
	}
	if off&Ramps != 0 {
		s.width = sharp.width
	}
	if off&Annealing != 0 {
		temperature = 0
	}
	return temperature, s
}

// fullRecipe is for a cycle that has this share of its natural length. The shorter it is, the less it can afford to melt.
func fullRecipe(share float64) recipe {
	heat := min(K.T0, K.TRoot*math.Sqrt(share))
	layout := K.Layout
	if share < 0.5 {
		layout = K.LayoutBig
	}
	return recipe{layout: layout, layoutHeat: heat, packHeat: heat * K.PHeat, smooth: K.B0, width: K.W0}
}

// variedRecipe draws a recipe at random, since no one suits all networks. A reheat keeps the layout.
func (s *Searcher) variedRecipe(reheat bool) recipe {
	r := fullRecipe(1)
	r.layoutHeat *= math.Exp2(3*s.random.Float64() - 1.5)
	r.packHeat *= math.Exp2(3*s.random.Float64() - 1.5)
	r.smooth, r.width = s.random.Float64(), math.Exp2(-2*s.random.Float64())
	if reheat {
		r.layout, r.smooth, r.packHeat = 0, r.smooth*r.smooth, r.packHeat*K.RHeat
	} else if s.chance(0.3) {
		r.layout, r.packHeat = 0, r.layoutHeat
	}
	return r
}
