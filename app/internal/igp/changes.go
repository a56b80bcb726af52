// Package igp reads a plan under IGP routing for the people who configure the routers.
package igp

import "trunkline/model"

// Change is one link to configure.
type Change struct {
	Link int // its row
	Old  int // the typed metric, or 0 for a link that is not up today
	New  int
}

// Changes is all that must be configured to get from today's network to a plan. Each list is in the order of the links.
type Changes struct {
	BringUp []Change // candidates that the plan brings up
	Tuned   []Change // running links whose metric it changes
	Kept    int      // running links that keep their metric
}

// ChangesOf compares a plan's metrics with the typed ones. A plan of paths has no changes.
func ChangesOf(network *model.Network, plan *model.Plan) Changes {
	var changes Changes
	for row, metric := range Metrics(network, plan) {
		switch change := (Change{Link: row, Old: int(network.Links[row].Metric.Value), New: metric}); {
		case metric == 0:
		case change.Old == 0:
			changes.BringUp = append(changes.BringUp, change)
		case change.Old != metric:
			changes.Tuned = append(changes.Tuned, change)
		default:
			changes.Kept++
		}
	}
	return changes
}

// Count returns how many links must be configured.
func (c Changes) Count() int { return len(c.BringUp) + len(c.Tuned) }

// Metrics returns a plan's metric for each row of the links, with 0 for those that are down.
func Metrics(network *model.Network, plan *model.Plan) []int {
	byName := make(map[string]int, len(plan.Metrics))
	for _, m := range plan.Metrics {
		byName[m.Link] = m.Metric
	}
	metrics := make([]int, len(network.Links))
	for row := range metrics {
		metrics[row] = byName[network.Links[row].Name]
	}
	return metrics
}
