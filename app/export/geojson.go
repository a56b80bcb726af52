package export

import (
	"encoding/json"
	"io"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"trunkline/model"
)

// GeoJSON writes every site as a point and each link that the plan uses as a
// line, with load, purchases and cost as properties. Whatever lacks a latitude
// and longitude has no geometry. Over several years, a present value stands in place of the cost.
func GeoJSON(w io.Writer, network *model.Network, plan *model.Plan) error {
	features, err := featuresOf(network, plan)
	if err != nil {
		return err
	}
	collection := geojson.NewFeatureCollection()
	for _, f := range features {
		entry := geojson.NewFeature(geometryOf(f.points))
		entry.Properties["name"] = f.name
		for _, fact := range f.facts {
			entry.Properties[fact.key] = fact.text
			if fact.number.Filled {
				entry.Properties[fact.key] = fact.number.Value
			}
		}
		collection.Append(entry)
	}
	return json.NewEncoder(w).Encode(collection)
}

func geometryOf(points []orb.Point) orb.Geometry {
	switch len(points) {
	case 0:
		return nil
	case 1:
		return points[0]
	}
	from, to := points[0], points[1]
	if math.Abs(to.Lon()-from.Lon()) <= 180 {
		return orb.LineString(points)
	}
	// A line that is not cut at the antimeridian is drawn the long way round the Earth.
	edge := math.Copysign(180, from.Lon())
	latitude := from.Lat()
	if span := to.Lon() + 2*edge - from.Lon(); span != 0 {
		latitude += (to.Lat() - from.Lat()) * (edge - from.Lon()) / span
	}
	return orb.MultiLineString{{from, {edge, latitude}}, {{-edge, latitude}, to}}
}
