package drawing

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// SetToday shows the network as it runs, in place of a plan, until the next SetPlan. It must be of the scene's network.
func (s *Scene) SetToday(today *model.Today) {
	s.SetPlan(today.Plan, false)
	s.today = today
}

// forwards reports whether the loads that are shown follow from metrics.
func (s *Scene) forwards() bool { return s.plan != nil && !s.outOfDate && len(s.plan.Metrics) > 0 }

// metric returns a link's metric in the plan, or without one its typed metric. It is 0 if the link is not up.
func (s *Scene) metric(link int) int {
	if !s.forwards() {
		return int(s.network.Links[link].Metric.Value)
	}
	o := s.planned()
	if o.metrics == nil {
		o.metrics = igp.Metrics(s.network, s.plan)
	}
	return o.metrics[link]
}

// marksCandidates reports whether some links run and routing goes by metrics, so that the others must look different.
func (s *Scene) marksCandidates() bool {
	return s.settings.IGP() && slices.ContainsFunc(s.network.Links, func(l model.Link) bool { return l.Metric.Filled })
}

// overloaded returns what carries too much in the state that the colours show.
func (s *Scene) overloaded() map[Item]bool {
	items := map[Item]bool{}
	switch {
	case s.failure != nil:
		for _, place := range s.failure.Overloaded {
			items[Item(place)] = true
		}
	case s.today != nil:
		for _, over := range s.today.Overloaded {
			if !over.OnlyInFailure || s.options.ColorBy == ByPeakUtilization {
				items[Item(over.Place)] = true
			}
		}
	}
	return items
}

// showOverloads labels the overloaded links, so that their colour is not the only sign.
func (s *Scene) showOverloads(e *emphasis) {
	overloaded := s.overloaded()
	for row := range s.links {
		if overloaded[Item{model.LinksTable, row}] && s.options.ColorBy != ByLoss {
			e.labelled = append(e.labelled, row)
		}
	}
}

// showChanges underlays and labels the links that must be configured. Where none runs yet, that would be all.
func (s *Scene) showChanges(e *emphasis, p *Palette) {
	changes := igp.ChangesOf(s.network, s.plan)
	if changes.Kept+len(changes.Tuned) == 0 {
		return
	}
	show := func(changes []igp.Change, color paint.Color, meaning string) {
		bands := map[int]float64{}
		for _, change := range changes {
			bands[change.Link], e.labelled = 1, append(e.labelled, change.Link)
			if !s.options.LinkLabels {
				e.texts[change.Link] = s.metricTexts(change.Link)
			}
		}
		e.underlay(bands, paint.Mixed(p.ground(s.surface), color, 0.45), fmt.Sprintf("%s (%d)", meaning, len(changes)))
	}
	show(changes.BringUp, p.purple, "Bring up")
	show(changes.Tuned, p.amber, "Change metric")
}

// metricTexts returns what a label may say of a link's metric, the fullest first.
func (s *Scene) metricTexts(link int) []string {
	typed, metric := int(s.network.Links[link].Metric.Value), s.metric(link)
	switch text := strconv.Itoa(metric); {
	case metric == 0:
		return nil
	case typed == 0 && s.marksCandidates():
		return []string{"new " + text, text}
	case typed != 0 && typed != metric:
		return []string{strconv.Itoa(typed) + " › " + text, text}
	default:
		return []string{text}
	}
}

// describeMetric returns the tooltip's line on a link's metric, if there is anything to say.
func (s *Scene) describeMetric(link int) []string {
	typed, metric := int(s.network.Links[link].Metric.Value), s.metric(link)
	switch {
	case metric == 0:
		return nil
	case typed == 0:
		return []string{fmt.Sprintf("Bring up with metric %d", metric)}
	case typed != metric:
		return []string{fmt.Sprintf("Change its metric from %d to %d", typed, metric)}
	default:
		return []string{fmt.Sprintf("Metric %d", metric)}
	}
}

// showShares draws a demand that routers spread over equal paths: each link as wide as its share, and labelled with it.
func (s *Scene) showShares(e *emphasis, p *Palette, demand int, paths []path) {
	amount, traffic, route := s.amountOf(demand), map[int]float64{}, &model.Route{}
	for _, path := range paths {
		path.addTo(traffic)
		route.Paths = append(route.Paths, model.Path{Role: path.role, Amount: path.amount})
	}
	unlisted := igp.Unlisted(route, amount)
	for _, link := range slices.Sorted(maps.Keys(traffic)) {
		share := traffic[link] / amount
		text := Figure(rounded(100*share, 1)) + "%"
		if unlisted > 0 {
			text += "+"
		}
		e.traces = append(e.traces, trace{[]int{link}, paint.Stroke{Color: p.Orange, Width: 1.5 + 5*share}})
		e.labelled, e.texts[link] = append(e.labelled, link), []string{text}
	}
	e.legend = append(e.legend, lineEntry(solid(p.Orange), wording.Count(len(paths), "path")+" of equal metric, with the share on each link"))
	if unlisted > 0 {
		e.legend = append(e.legend, legendEntry{label: "(" + wording.Unlisted(unlisted) + ")"})
	}
}

// gains returns the load that the failure in view adds to each link.
func (s *Scene) gains() map[int]float64 {
	gains := map[int]float64{}
	for row, u := range s.planned().links {
		if load := s.failure.State.Links[row].Load; u != nil && load*(1-model.Slack) > u.Load {
			gains[row] = load - u.Load
		}
	}
	return gains
}
