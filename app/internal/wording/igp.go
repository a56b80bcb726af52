package wording

import (
	"strconv"
	"strings"

	"trunkline/app/internal/igp"
	"trunkline/model"
)

// Changes returns "bring up 2 links, change 3 metrics". It follows a label such as "Configure".
func Changes(changes igp.Changes) string {
	var parts []string
	if count := len(changes.BringUp); count > 0 {
		parts = append(parts, "bring up "+Count(count, "link"))
	}
	if count := len(changes.Tuned); count > 0 {
		parts = append(parts, "change "+Count(count, "metric"))
	}
	if len(parts) == 0 {
		return "nothing: no link is brought up, and no metric changes"
	}
	return strings.Join(parts, ", ")
}

// Action says what to do on one link: "bring up" or "change metric".
func Action(change igp.Change) string {
	if change.Old == 0 {
		return "bring up"
	}
	return "change metric"
}

// Change returns "bring up A-B with metric 20", or "change the metric of A-B from 10 to 25".
// A metric has no thousands separator, as it is typed into a router.
func Change(network *model.Network, change igp.Change) string {
	name, metric := network.Links[change.Link].Name, strconv.Itoa(change.New)
	if change.Old == 0 {
		return "bring up " + name + " with metric " + metric
	}
	return "change the metric of " + name + " from " + strconv.Itoa(change.Old) + " to " + metric
}

// Unlisted says that some share of a demand takes paths that are not listed, or returns "" if none does.
func Unlisted(share float64) string {
	if share == 0 {
		return ""
	}
	return "the other " + Percent(share) + " takes further paths of the same metric"
}
