package search

import (
	"math"

	"trunkline/solver/internal/eval"
	"trunkline/solver/internal/tuning"
)

// schedule is the course of one annealing cycle. It first settles the layout under
// smooth costs, and then packs traffic into the steps as the staircase returns.
type schedule struct {
	layoutShare                           float64 // of the cycle
	layoutTemperature, packingTemperature float64
	packingShape                          eval.Shape // where packing begins
	unused                                float64    // see eval.Surrogate.Reset
}

// costScale is the costs by which a schedule's temperatures are measured, as means over the elements in use.
type costScale struct {
	layout  float64 // the fixed cost and the largest piece
	packing float64 // the last step up
}

func newCostScale(s eval.Scale, cost float64) costScale {
	paying := float64(max(1, s.Paying))
	layout := max(s.Opening, tuning.MinLayoutScale*cost) / paying
	return costScale{layout: layout, packing: max(s.LastStep/paying, tuning.MinPackingScale*layout)}
}

// at returns the temperature and the shape of the surrogate cost at a phase of the cycle.
func (s *schedule) at(phase float64, scale costScale) (temperature float64, shape eval.Shape) {
	if phase < s.layoutShare {
		return scale.layout * s.layoutTemperature * math.Pow(tuning.LayoutCooling, phase/s.layoutShare), eval.Smooth
	}
	phase = (phase - s.layoutShare) / (1 - s.layoutShare)
	temperature = scale.packing * s.packingTemperature * math.Pow(tuning.PackingCooling, phase)
	if phase > tuning.RampsUntil {
		return temperature * (1 - phase) / (1 - tuning.RampsUntil), eval.Exact
	}
	return temperature, eval.Shape{
		RampWidth: s.packingShape.RampWidth * math.Pow(tuning.RampNarrowing, phase),
		Smoothing: s.packingShape.Smoothing * max(0, 1-phase/tuning.SmoothingUntil),
	}
}

// standardSchedule is for a cycle that has this share of its target length. Shorter cycles start cooler.
func standardSchedule(p tuning.Profile, share float64) schedule {
	temperature := min(p.LayoutTemperature, tuning.ShortCycleFactor*math.Sqrt(share))
	return schedule{
		layoutShare: tuning.LayoutShare, layoutTemperature: temperature, packingTemperature: p.PackingTemperature * temperature,
		packingShape: eval.Shape{RampWidth: tuning.RampWidth, Smoothing: tuning.PackingSmoothing}, unused: tuning.UnusedShare,
	}
}

// resumedSchedule is standardSchedule for the user's own plan, who wants more of that one and not another.
func resumedSchedule(p tuning.Profile, share float64) schedule {
	s := standardSchedule(p, share)
	s.layoutShare, s.packingShape.Smoothing = 0, tuning.ResumedSmoothing
	s.packingTemperature *= tuning.ResumedTemperature
	return s
}

// randomSchedule is for a restart, since no one schedule suits all networks.
func randomSchedule(p tuning.Profile, r random) schedule {
	s := standardSchedule(p, 1)
	s.layoutTemperature *= math.Exp2(r.within(tuning.LayoutTemperatureOrders))
	s.packingTemperature *= math.Exp2(r.within(tuning.PackingTemperatureOrders))
	s.packingShape.Smoothing = r.Float64()
	s.packingShape.RampWidth = math.Exp2(tuning.RandomRampWidthOrder * r.Float64() * r.Float64())
	s.unused *= math.Exp2(r.within(tuning.UnusedShareOrders))
	if r.chance(tuning.SkipLayoutChance) {
		s.layoutShare, s.packingTemperature = 0, tuning.SkipLayoutPacking*s.layoutTemperature
	}
	return s
}

// reheatSchedule keeps the layout, and packs it again at about some temperature.
func reheatSchedule(p tuning.Profile, r random, temperature float64) schedule {
	s := randomSchedule(p, r)
	s.layoutShare, s.packingTemperature = 0, temperature*math.Exp2(r.within(tuning.ReheatOrders))
	s.packingShape.Smoothing *= s.packingShape.Smoothing
	return s
}
