package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"trunkline/importers/internal/grid"
	"trunkline/model"
)

// networkSheets lays out another planning tool's model under the template's headers.
type networkSheets struct {
	nodes, links, demands     *recordSheet
	capacityUnit, trafficUnit string // blank where the format has none
	unread                    omissions
	linkNames, demandNames    map[string]int
}

func newNetworkSheets(budget *grid.Budget) *networkSheets {
	return &networkSheets{
		nodes: newRecordSheet("nodes", model.SitesTable, budget), links: newRecordSheet("links", model.LinksTable, budget),
		demands:   newRecordSheet("demands", model.DemandsTable, budget),
		linkNames: map[string]int{}, demandNames: map[string]int{},
	}
}

// link is a link as another tool writes it, which may be one direction of it.
type link struct {
	place, name, from, to string
	km, capacity, metric  string
	riskGroups            []string
	others                []attribute
}

func withUnit(header, unit string) string {
	if unit == "" {
		return header
	}
	return header + " (" + unit + ")"
}

// numbered tells repeats of a name apart, as other tools allow them.
func numbered(name string, uses map[string]int) string {
	uses[name]++
	if name == "" || uses[name] == 1 {
		return name
	}
	return fmt.Sprintf("%s #%d", name, uses[name])
}

func (n *networkSheets) addLink(l link) error {
	var groups []string
	listed := map[string]bool{}
	for _, group := range l.riskGroups {
		if !listed[group] {
			listed[group], groups = true, append(groups, strings.ReplaceAll(group, ";", `\;`))
		}
	}
	return n.links.add(l.place, append([]attribute{
		textAttribute("From", l.from), textAttribute("To", l.to), textAttribute("Name", numbered(l.name, n.linkNames)),
		numberAttribute("Length (km)", l.km), numberAttribute("Metric", l.metric),
		numberAttribute(withUnit("Capacity", n.capacityUnit), l.capacity), textAttribute("Risk groups", strings.Join(groups, "; ")),
	}, l.others...))
}

// join makes one link of its two directions. Where they differ it takes the cautious figure.
func (n *networkSheets) join(forth, back link) link {
	name := forth.from + "-" + forth.to
	settle := func(a, b, cause string, choose func(x, y float64) float64) string {
		x, xErr := strconv.ParseFloat(a, 64)
		y, yErr := strconv.ParseFloat(b, 64)
		switch {
		case a == "" || b == "" || a == b:
			return cmp.Or(a, b)
		case xErr != nil: // a bad figure stays, to be reported
			return a
		case yErr != nil:
			return b
		case x != y:
			n.unread.add(cause, name)
		}
		return strconv.FormatFloat(choose(x, y), 'f', -1, 64)
	}
	forth.metric = settle(forth.metric, back.metric, "a link has one metric, so the higher is kept where its directions differ, which may change routes by metric", math.Max)
	forth.capacity = settle(forth.capacity, back.capacity, "a link has one capacity, so the lower is kept where its directions differ", math.Min)
	forth.km = settle(forth.km, back.km, "a link has one length, so the greater is kept where its directions differ", math.Max)
	forth.riskGroups = append(forth.riskGroups, back.riskGroups...)
	forth.others = append(forth.others, back.others...)
	return forth
}

func (n *networkSheets) traffic(amount string) attribute {
	return numberAttribute(withUnit("Traffic", n.trafficUnit), amount)
}

// addDemand adds traffic that flows one way.
func (n *networkSheets) addDemand(place, name, from, to string, amounts ...attribute) error {
	return n.demands.add(place, append([]attribute{
		textAttribute("From", from), textAttribute("To", to), textAttribute("Name", numbered(name, n.demandNames)),
		textAttribute("Direction", string(model.OneWay)),
	}, amounts...))
}

func (n *networkSheets) sheets() ([]*grid.Sheet, error) {
	sheets := recordSheets(n.nodes, n.links, n.demands)
	if len(sheets) == 0 {
		return nil, errors.New("it has no nodes, links or demands. Export the whole model")
	}
	n.unread.report(sheets[0])
	return sheets, nil
}

// position returns a node's coordinates under two headers. Tools write 0, 0 for a node that was never placed.
func position(xHeader, yHeader, x, y string) []attribute {
	if isZero(x) && isZero(y) {
		return nil
	}
	return []attribute{numberAttribute(xHeader, x), numberAttribute(yHeader, y)}
}
