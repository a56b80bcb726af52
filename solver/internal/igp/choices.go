package igp

import (
	"math"
	"slices"

	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// choices is what may be done with each link's metric.
type choices struct {
	typed       []int64 // by link, or 0 for a candidate
	usable      []bool
	mayChange   []bool
	changeable  []int32
	highest     int64
	mostChanges int // of typed metrics
	// byPrice is a metric in proportion to the link's price in bulk, on the scale of the typed ones.
	byPrice []float64
}

func newChoices(g *graph.Graph) *choices {
	c := &choices{typed: make([]int64, g.Links), usable: make([]bool, g.Links), mayChange: make([]bool, g.Links), highest: int64(g.HighestMetric()), mostChanges: math.MaxInt}
	for link := range g.Links {
		c.usable[link] = g.CanBeUp(int(link))
		if !c.usable[link] {
			continue
		}
		c.typed[link] = int64(g.Edges[link].Metric)
		c.mayChange[link] = c.typed[link] == 0 || g.Settings.TuneMetrics
		if c.mayChange[link] {
			c.changeable = append(c.changeable, link)
		}
	}
	c.byPrice = c.onScale(func(link int32) float64 {
		return g.Rate[link] + (g.Rate[g.Links+g.Head[2*link]]+g.Rate[g.Links+g.Head[2*link+1]])/2
	})
	return c
}

// onScale multiplies weights so that their mean is that of the typed metrics. None is then far below the mean.
func (c *choices) onScale(weight func(link int32) float64) []float64 {
	var weights, metrics, usable, typed float64
	for link := range int32(len(c.typed)) {
		if c.usable[link] {
			weights, metrics, usable = weights+weight(link), metrics+float64(c.typed[link]), usable+1
			typed += float64(min(1, c.typed[link]))
		}
	}
	mean := float64(tuning.MeanMetric)
	if typed > 0 {
		mean = metrics / typed
	}
	scaled := slices.Repeat([]float64{mean}, len(c.typed))
	for link := 0; link < len(scaled) && weights > 0; link++ {
		scaled[link] *= max(tuning.LeastMetricShare, weight(int32(link))*usable/weights)
	}
	return scaled
}

// whole returns the nearest metric that a plan may choose.
func (c *choices) whole(metric float64) int64 {
	return int64(max(1, min(math.Round(metric), float64(c.highest))))
}

// fill returns the typed metrics, and for each candidate what it is given.
func (c *choices) fill(candidate func(link int32) int64) []int64 {
	metrics := slices.Clone(c.typed)
	for link, typed := range metrics {
		if !c.usable[link] {
			metrics[link] = down
		} else if typed == 0 {
			metrics[link] = candidate(int32(link))
		}
	}
	return metrics
}

// changed is 1 if a metric is not the link's typed one.
func (c *choices) changed(link int32, metric int64) int {
	if c.typed[link] != 0 && c.typed[link] != metric {
		return 1
	}
	return 0
}

// Baseline has every link up, with its typed metric or else its length. Where a length is not known, it goes by the price.
func (p *Problem) Baseline() *Solution {
	c := p.choices
	return p.solutionOf(c.fill(func(link int32) int64 {
		if length := p.Graph.Edges[link].Length; length.Known {
			return c.whole(length.Km)
		}
		return c.whole(c.byPrice[link])
	}))
}

// FromMetrics keeps what is still allowed of an earlier plan's metrics, where 0 is down.
func (p *Problem) FromMetrics(earlier []int) *Solution {
	metrics, changes := p.choices.fill(func(int32) int64 { return down }), 0
	for _, link := range p.choices.changeable {
		metric := p.choices.whole(float64(earlier[link]))
		if changed := p.choices.changed(link, metric); earlier[link] > 0 && changes+changed <= p.choices.mostChanges {
			metrics[link], changes = metric, changes+changed
		}
	}
	return p.repaired(metrics)
}

// FromPaths brings up the candidates that a plan of paths uses, with metrics by their prices.
func (p *Problem) FromPaths(flows [][]route.Flow) *Solution {
	c := p.choices
	metrics := c.fill(func(int32) int64 { return down })
	for _, flow := range slices.Concat(flows...) {
		for _, arc := range flow.Arcs {
			if metrics[arc>>1] == down {
				metrics[arc>>1] = c.whole(c.byPrice[arc>>1])
			}
		}
	}
	return p.repaired(metrics)
}

// repaired brings up more candidates where traffic would be lost. Their metrics are so high that they carry nothing else.
func (p *Problem) repaired(metrics []int64) *Solution {
	e := newEvaluator(p, metrics)
	if e.loads.lost == 0 {
		return e.solution()
	}
	total := 0.0
	for _, metric := range metrics {
		if metric != down {
			total += float64(metric)
		}
	}
	for _, link := range p.choices.changeable {
		if metrics[link] == down {
			metrics[link] = p.choices.whole(total + p.choices.byPrice[link])
		}
	}
	e.load(metrics)
	e.dropIdle()
	return e.solution()
}

func (p *Problem) solutionOf(metrics []int64) *Solution { return newEvaluator(p, metrics).solution() }
