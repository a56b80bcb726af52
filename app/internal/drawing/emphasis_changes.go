package drawing

import (
	"fmt"
	"math"
	"slices"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/igp"
	"trunkline/model"
)

// change is how a link or site differs between two plans.
type change int

const (
	unchanged change = iota
	otherLoad
	shrunk
	grown
	dropped
	added
)

func changeOf(before, after *model.Usage) change {
	differ := func(a, b float64) bool { return math.Abs(a-b) > model.Slack*max(a, b) }
	switch {
	case before == nil && after == nil:
		return unchanged
	case before == nil:
		return added
	case after == nil:
		return dropped
	case differ(before.Capacity.Value, after.Capacity.Value) && after.Capacity.Value > before.Capacity.Value:
		return grown
	case differ(before.Capacity.Value, after.Capacity.Value):
		return shrunk
	case differ(before.Load, after.Load) || differ(before.Peak(), after.Peak()):
		return otherLoad
	default:
		return unchanged
	}
}

func (e *emphasizer) showDifference(other *model.Plan) {
	before, after := e.newOutcome(other), e.newOutcome(e.plan)
	styles := [...]struct {
		stroke  paint.Stroke
		meaning string
	}{
		otherLoad: {paint.Stroke{Color: e.palette.candidate, Width: 2}, "Only the load differs"},
		shrunk:    {paint.Stroke{Color: e.palette.amber, Width: 3}, "Less capacity"},
		grown:     {paint.Stroke{Color: e.palette.sky, Width: 3}, "More capacity"},
		dropped:   {dashed(e.palette.Orange), "No longer used"},
		added:     {solid(e.palette.Blue), "Newly used"},
	}
	var links [len(styles)][]int
	for row := range e.links {
		kind := changeOf(before.links[row], after.links[row])
		links[kind] = append(links[kind], row)
	}
	for kind := otherLoad; kind <= added; kind++ {
		e.trace(links[kind], styles[kind].stroke, fmt.Sprintf("%s (%d)", styles[kind].meaning, len(links[kind])))
	}
	slices.Reverse(e.legend)
	e.markAlong()
	for row := range e.positions {
		if kind := changeOf(before.sites[row], after.sites[row]); kind > otherLoad {
			e.sites[row] = siteMark{fill: styles[kind].stroke.Color}
		}
	}
	if len(e.legend) == 0 {
		e.legend = []legendEntry{{label: "Both plans load every link alike"}}
	}
}

// showChanges underlays and labels the links that must be configured. Where none runs yet, that would be all.
func (e *emphasizer) showChanges() {
	changes := igp.ChangesOf(e.network, e.plan)
	if changes.Kept+len(changes.Tuned) == 0 {
		return
	}
	show := func(changes []igp.Change, color paint.Color, meaning string) {
		bands := map[int]float64{}
		for _, change := range changes {
			bands[change.Link], e.labelled = 1, append(e.labelled, change.Link)
			if e.options.Labels <= AutomaticLabels {
				e.texts[change.Link] = describer{e.state}.metricTexts(change.Link)
			}
		}
		e.underlay(bands, paint.Mixed(e.palette.ground(e.surface), color, 0.45), fmt.Sprintf("%s (%d)", meaning, len(changes)))
	}
	show(changes.BringUp, e.palette.purple, "Bring up")
	show(changes.Tuned, e.palette.amber, "Change metric")
}
