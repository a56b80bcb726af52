package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// When a link or site is overloaded.
const (
	always    = "always"
	inFailure = "in a failure"
)

// fewFullest is how many rows a table of loads has at least, and mostOverloads how many at most.
const (
	fewFullest    = 10
	mostOverloads = 100
)

// todaysLoads is what "loads --json" prints.
type todaysLoads struct {
	CapacityUnit    string             `json:"capacity_unit"`
	Year            int                `json:"year,omitempty"` // of the traffic, unless that is today's
	Overloaded      int                `json:"overloaded"`
	Links           []placeLoad        `json:"links"`
	Sites           []placeLoad        `json:"sites"`
	Unrouted        []model.Shortfall  `json:"unrouted"`
	Unprotected     []model.Shortfall  `json:"unprotected"`
	OpenAssumptions []model.Assumption `json:"open_assumptions,omitempty"`
}

// placeLoad is a link or site as it runs today.
type placeLoad struct {
	Name            string              `json:"name"`
	Metric          int                 `json:"metric,omitempty"`
	Capacity        model.Optional      `json:"capacity,omitzero"`
	Load            float64             `json:"load"`
	Utilization     model.Optional      `json:"utilization,omitzero"`
	PeakLoad        float64             `json:"peak_load"`
	PeakUtilization model.Optional      `json:"peak_utilization,omitzero"`
	WorstFailure    *model.WorstFailure `json:"worst_failure,omitempty"`
	Overloaded      string              `json:"overloaded,omitempty"`
}

func loadsOf(today *model.Today) todaysLoads {
	in, plan := today.Instance, today.Plan
	found := todaysLoads{
		CapacityUnit: in.Settings.CapacityUnit, Overloaded: len(today.Overloaded), Sites: []placeLoad{},
		Unrouted: append([]model.Shortfall{}, plan.Unrouted...), Unprotected: append([]model.Shortfall{}, plan.Unprotected...),
		OpenAssumptions: in.Network.OpenAssumptions(), Links: []placeLoad{},
	}
	overloaded := map[*model.Usage]string{}
	for _, overload := range today.Overloaded {
		overloaded[overload.Usage] = always
		if overload.OnlyInFailure {
			overloaded[overload.Usage] = inFailure
		}
	}
	loadOf := func(usage *model.Usage, metric int) placeLoad {
		return placeLoad{usage.Name, metric, usage.Capacity, usage.Load, usage.Utilization(), usage.Peak(), usage.PeakUtilization(), usage.WorstFailure, overloaded[usage]}
	}
	loaded := map[string]*model.Usage{}
	for i := range plan.Links {
		loaded[plan.Links[i].Name] = &plan.Links[i]
	}
	for row, metric := range in.Metrics(plan) {
		if link := &in.Network.Links[row]; metric > 0 {
			idle := &model.Usage{Name: link.Name, Capacity: link.ExistingCapacity}
			found.Links = append(found.Links, loadOf(cmp.Or(loaded[link.Name], idle), metric))
		}
	}
	for i := range plan.Sites {
		found.Sites = append(found.Sites, loadOf(&plan.Sites[i], 0))
	}
	return found
}

func (found todaysLoads) describe(today *model.Today, all bool) string {
	var out strings.Builder
	found.writeLoads(&out, "Link", found.Links, all)
	limited := slices.DeleteFunc(slices.Clone(found.Sites), func(site placeLoad) bool { return !all && !site.Capacity.Filled && site.Overloaded == "" })
	if len(limited) > 0 {
		out.WriteString("\n")
		found.writeLoads(&out, "Site", limited, all)
	}
	writeShortfalls(&out, "Not routed", "--json lists", found.Unrouted)
	writeShortfalls(&out, "Cut off by a failure", "--json lists", found.Unprotected)
	out.WriteString("\n")
	in := today.Instance
	normal := in.Settings.MaxUtilization.Value
	overloads := found.overloads()
	if open := wording.OpenAssumptions(in.Network); open != "" {
		overloads += " (" + open + ")"
	}
	writeColumns(&out, "", 2, slices.DeleteFunc([][]string{
		{"Overloaded", overloads},
		{"Allowed", wording.Percent(normal) + " of capacity, and " + wording.Percent(in.Settings.FailureUtilization.Or(normal)) + " in a failure"},
		{"Peak load", wording.PeakUtilization(today.Plan)},
		{"Failures", failuresTried(in)},
		{"Demands", wording.Number(float64(len(today.Plan.Routes))) + " of " + wording.Count(len(today.Plan.Routes)+len(found.Unrouted), "demand") + " routed"},
		{"Links", wording.Number(float64(len(found.Links))) + " of " + wording.Number(float64(len(in.Edges))) + " up"},
	}, func(row []string) bool { return row[1] == "" }))
	return out.String()
}

// writeLoads lists the overloaded first, and then the fullest.
func (found todaysLoads) writeLoads(out *strings.Builder, noun string, places []placeLoad, all bool) {
	order := []string{always, inFailure, ""}
	places = slices.SortedStableFunc(slices.Values(places), func(a, b placeLoad) int {
		return cmp.Or(slices.Index(order, a.Overloaded)-slices.Index(order, b.Overloaded),
			cmp.Compare(b.PeakUtilization.Value, a.PeakUtilization.Value), cmp.Compare(b.PeakLoad, a.PeakLoad))
	})
	figure := func(value model.Optional, format func(float64) string) string {
		if !value.Filled {
			return ""
		}
		return format(value.Value)
	}
	rows := [][]string{{noun, "Overloaded", "Worst failure", "Metric", "Capacity", "Load", "Used", "Peak load", "Used"}}
	for i, place := range places {
		if !all && (i >= mostOverloads || i >= fewFullest && place.Overloaded == "") {
			break
		}
		rows = append(rows, []string{
			place.Name, place.Overloaded, wording.WorstFailure(&model.Usage{WorstFailure: place.WorstFailure}), metricOf(place.Metric),
			figure(place.Capacity, wording.Number), wording.Number(place.Load), figure(place.Utilization, wording.Percent),
			wording.Number(place.PeakLoad), figure(place.PeakUtilization, wording.Percent),
		})
	}
	traffic := ""
	if found.Year > 0 {
		traffic = " under the traffic of year " + strconv.Itoa(found.Year)
	}
	fmt.Fprintf(out, "%ss today%s, in %s\n", noun, traffic, printable(found.CapacityUnit))
	writeColumns(out, "  ", 3, rows)
	if more := len(places) + 1 - len(rows); more > 0 {
		fmt.Fprintf(out, "  and %s more, which --all lists\n", wording.Number(float64(more)))
	}
}

func metricOf(metric int) string {
	if metric == 0 {
		return ""
	}
	return strconv.Itoa(metric)
}

// overloads returns "6 links and 1 site, 5 of them only in a failure", and owns up to what it cannot know.
func (found todaysLoads) overloads() string {
	var parts []string
	onlyInFailure, unknown := 0, 0
	count := func(places []placeLoad, noun string) {
		overloaded := 0
		for _, place := range places {
			if place.Overloaded != "" {
				overloaded++
			}
			if place.Overloaded == inFailure {
				onlyInFailure++
			}
		}
		if overloaded > 0 {
			parts = append(parts, wording.Count(overloaded, noun))
		}
	}
	count(found.Links, "link")
	count(found.Sites, "site")
	for _, link := range found.Links {
		if !link.Capacity.Filled {
			unknown++
		}
	}
	words := cmp.Or(strings.Join(parts, " and "), "nothing")
	if onlyInFailure == found.Overloaded && onlyInFailure > 0 {
		words += ", only in a failure"
	} else if onlyInFailure > 0 {
		words += ", " + wording.Number(float64(onlyInFailure)) + " of them only in a failure"
	}
	if unknown > 0 {
		words += "; not known for " + wording.Count(unknown, "link") + " with no Existing capacity"
	}
	return words
}

// failuresTried says which failures the peak loads cover, and for how much of the traffic.
func failuresTried(in *model.Instance) string {
	demands := map[model.Protection]int{}
	for i := range in.Requests {
		demands[in.Requests[i].Protection]++
	}
	link, site := demands[model.LinkProtection], demands[model.SiteProtection]
	forSome := func(count int) string {
		if count == len(in.Requests) {
			return ""
		}
		return " for " + wording.Count(count, "protected demand")
	}
	words := "each link and risk group" + forSome(link+site)
	if site > 0 {
		words += ", and each site" + forSome(site)
	}
	return words
}
