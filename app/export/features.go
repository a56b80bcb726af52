package export

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// feature is a site, or a link that a plan uses, as GeoJSON and KML show it.
type feature struct {
	name   string
	link   bool
	points []orb.Point // a site's one or a link's two; none if any is not on the map
	usage  model.Usage
	facts  []fact
}

// fact is a property of a feature: text, or else a number.
type fact struct {
	key, text string
	number    model.Optional
}

func checkOnMap(network *model.Network) error {
	if !slices.ContainsFunc(network.Sites, onMap) {
		return errors.New("GeoJSON and KML need sites with a latitude and longitude, and no site has them. Fill them in, or export a picture as .png or .svg")
	}
	return nil
}

func onMap(site model.Site) bool { return site.Latitude.Filled && site.Longitude.Filled }

// featuresOf returns every site, and then the links that carry load, if only in a failure.
func featuresOf(network *model.Network, plan *model.Plan) ([]feature, error) {
	if err := checkCurrent(network, plan); err != nil {
		return nil, err
	}
	if err := checkOnMap(network); err != nil {
		return nil, err
	}
	var features []feature
	peaks := slices.ContainsFunc(slices.Concat(plan.Links, plan.Sites), func(u model.Usage) bool { return u.WorstFailure != nil })
	places, usages := map[string][]orb.Point{}, usagesByName(plan.Sites)
	for _, site := range network.Sites {
		if onMap(site) {
			places[site.Name] = []orb.Point{{math.Remainder(site.Longitude.Value, 360), site.Latitude.Value}}
		}
		f := feature{name: site.Name, points: places[site.Name], usage: usages[site.Name], facts: []fact{{key: "kind", text: "site"}}}
		features = append(features, f.withUsage(network.Settings, peaks))
	}
	usages = usagesByName(plan.Links)
	metrics := igp.Metrics(network, plan)
	for i, length := range network.Lengths() {
		link := &network.Links[i]
		usage, used := usages[link.Name]
		if !used {
			continue
		}
		f := feature{name: link.Name, link: true, usage: usage, facts: []fact{
			{key: "kind", text: "link"}, {key: "from", text: link.From}, {key: "to", text: link.To},
			{key: "length_km", number: kmOf(length)}, {key: "length_source", text: sourceOf(length)},
			{key: "metric", number: model.Optional{Value: float64(metrics[i]), Filled: metrics[i] > 0}},
		}}
		if ends := slices.Concat(places[link.From], places[link.To]); len(ends) == 2 {
			f.points = ends
		}
		features = append(features, f.withUsage(network.Settings, peaks))
	}
	return features, nil
}

// withUsage gives every feature its peak load if any has one, so that a map can be styled by it.
func (f feature) withUsage(settings model.Settings, peaks bool) feature {
	f.facts = append(f.facts, fact{key: "load", number: model.Some(f.usage.Load)})
	if peaks {
		f.facts = append(f.facts,
			fact{key: "peak_load", number: model.Some(f.usage.Peak())},
			fact{key: "peak_utilization", number: f.usage.PeakUtilization()},
			fact{key: "worst_failure", text: wording.WorstFailure(&f.usage)},
		)
	}
	costKey := "cost"
	if settings.YearCount() > 1 {
		costKey = "present_value"
	}
	for year := 1; year <= len(f.usage.Years); year++ {
		then, suffix := f.usage.In(year), "_year_"+strconv.Itoa(year)
		f.facts = append(f.facts, fact{key: "load" + suffix, number: model.Some(then.Load)}, fact{key: "capacity" + suffix, number: then.Capacity})
	}
	f.facts = slices.DeleteFunc(append(f.facts,
		fact{key: "capacity", number: f.usage.Capacity},
		fact{key: "capacity_unit", text: settings.WithDefaults().CapacityUnit},
		fact{key: "utilization", number: f.usage.Utilization()},
		fact{key: "bought", text: wording.Mix(f.usage.Items)},
		fact{key: costKey, number: model.Some(f.usage.Cost)},
		fact{key: "currency", text: settings.Currency},
	), func(f fact) bool { return f.text == "" && !f.number.Filled })
	return f
}

func usagesByName(usages []model.Usage) map[string]model.Usage {
	byName := make(map[string]model.Usage, len(usages))
	for _, usage := range usages {
		byName[usage.Name] = usage
	}
	return byName
}

func kmOf(length model.Length) model.Optional {
	return model.Optional{Value: length.Km, Filled: length.Known}
}

func sourceOf(length model.Length) string {
	if length.Estimated {
		return "estimated"
	}
	return ""
}
