package export

import (
	"cmp"
	"encoding/xml"
	"io"
	"math"
	"strings"

	"trunkline/model"
)

type kmlFile struct {
	XMLName xml.Name    `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name    string      `xml:"Document>name"`
	Folders []kmlFolder `xml:"Document>Folder"`
}

type kmlFolder struct {
	Name       string         `xml:"name"`
	Placemarks []kmlPlacemark `xml:"Placemark"`
}

// kmlPlacemark has its fields in the order that KML's schema demands.
type kmlPlacemark struct {
	Name  string        `xml:"name"`
	Style *kmlLineStyle `xml:"Style>LineStyle"`
	Data  []kmlData     `xml:"ExtendedData>Data"`
	Point *kmlGeometry  `xml:"Point"`
	Line  *kmlGeometry  `xml:"LineString"`
}

type kmlLineStyle struct {
	Color string  `xml:"color"`
	Width float64 `xml:"width"`
}

type kmlData struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value"`
}

type kmlGeometry struct {
	Tessellate  int    `xml:"tessellate,omitempty"` // 1 follows the ground instead of cutting through it
	Coordinates string `xml:"coordinates"`
}

// KML writes what [GeoJSON] does, for Google Earth. A line's width shows its peak load.
func KML(w io.Writer, network *model.Network, plan *model.Plan) error {
	features, err := featuresOf(network, plan)
	if err != nil {
		return err
	}
	heaviest := 0.0
	for _, usage := range plan.Links {
		heaviest = max(heaviest, usage.Peak())
	}
	sites, links := kmlFolder{Name: "Sites"}, kmlFolder{Name: "Links"}
	for _, f := range features {
		mark := placemarkOf(f, heaviest)
		if f.link {
			links.Placemarks = append(links.Placemarks, mark)
		} else {
			sites.Placemarks = append(sites.Placemarks, mark)
		}
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	return encoder.Encode(kmlFile{Name: "Network plan", Folders: []kmlFolder{sites, links}})
}

func placemarkOf(f feature, heaviest float64) kmlPlacemark {
	mark := kmlPlacemark{Name: f.name}
	for _, fact := range f.facts {
		mark.Data = append(mark.Data, kmlData{fact.key, cmp.Or(fact.text, fact.number.String())})
	}
	coordinates := make([]string, len(f.points))
	for i, point := range f.points {
		coordinates[i] = model.Some(point.Lon()).String() + "," + model.Some(point.Lat()).String()
	}
	switch len(f.points) {
	case 1:
		mark.Point = &kmlGeometry{Coordinates: coordinates[0]}
	case 2:
		const amber = "ff3eb2ff" // alpha, blue, green, red
		mark.Style = &kmlLineStyle{Color: amber, Width: math.Round(2 + 6*math.Sqrt(f.usage.Peak()/heaviest))}
		mark.Line = &kmlGeometry{Tessellate: 1, Coordinates: strings.Join(coordinates, " ")}
	}
	return mark
}
