// Package gazetteer holds the world's cities of about 15,000 people and more, and finds them by name.
//
// The data is from GeoNames (https://www.geonames.org, CC BY 4.0), by way of the
// Debian package libtimezonemap-data 0.4.6-3. To remake places.tsv.gz:
//
//	apt-get download libtimezonemap-data && dpkg -x libtimezonemap-data_*.deb data
//	go run ./app/internal/gazetteer/generate data/usr/share/libtimezonemap/ui app/internal/gazetteer/places.tsv.gz
//
// The file is three gzipped tables, with tabs between cells and a blank line between tables:
//
//	countries: code, three-letter code, name
//	regions:   country's code, code, name
//	places:    name, row of its region, latitude, longitude, population, kind, airport codes, other names
//
// Places run from the largest down. Their other names are [Key]s, and both lists have commas between.
package gazetteer

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:embed places.tsv.gz
var packed []byte

// Credit names the source wherever places are shown.
const Credit = "GeoNames"

// Kind tells capitals and parts of cities from the other places.
type Kind string

// The kinds of place.
const (
	City     Kind = ""
	Capital  Kind = "capital"
	District Kind = "district"
)

// Country is a country or territory, with its ISO 3166 codes.
type Country struct{ Code, LongCode, Name string }

// Region is a state or province. Its code and name are blank where they are not known.
type Region struct {
	Country    *Country
	Code, Name string

	keys []string // of its own and its country's names and codes
}

func newRegion(country *Country, code, name string) *Region {
	r := &Region{Country: country, Code: code, Name: name}
	for _, name := range []string{code, name, country.Code, country.LongCode, country.Name} {
		if name != "" {
			r.keys = append(r.keys, Key(name))
		}
	}
	if country.Code == "GB" {
		r.keys = append(r.keys, "uk")
	}
	return r
}

// Place is a city, with its centre in degrees.
type Place struct {
	Name                string
	Region              *Region
	Latitude, Longitude float64
	Population          int
	Kind                Kind

	codes, otherNames string
}

// String gives the name, region and country: "Portland, Oregon, United States".
func (p *Place) String() string {
	if p.Region.Name == "" || p.Region.Name == p.Name {
		return p.Name + ", " + p.Region.Country.Name
	}
	return p.Name + ", " + p.Region.Name + ", " + p.Region.Country.Name
}

// In reports whether a [Key] is the name or a code of the place's region or country.
func (p *Place) In(key string) bool { return slices.Contains(p.Region.keys, key) }

// Places returns every place, the largest first. They are shared, and must not be changed.
func Places() []Place { return places() }

var places = sync.OnceValue(func() []Place {
	var text strings.Builder
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.Copy(&text, reader) // verifies the checksum
	}
	if err != nil {
		panic("the embedded gazetteer is damaged: " + err.Error())
	}
	return parse(text.String())
})

// parse trusts its text, which the generator has checked.
func parse(text string) (places []Place) {
	tables := strings.Split(strings.TrimSuffix(text, "\n"), "\n\n")
	eachRow := func(table string, read func(cells []string)) {
		for line := range strings.SplitSeq(table, "\n") {
			read(strings.Split(line, "\t"))
		}
	}
	countries := map[string]*Country{}
	eachRow(tables[0], func(c []string) { countries[c[0]] = &Country{c[0], c[1], c[2]} })
	var regions []*Region
	eachRow(tables[1], func(c []string) { regions = append(regions, newRegion(countries[c[0]], c[1], c[2])) })
	eachRow(tables[2], func(c []string) {
		region, _ := strconv.Atoi(c[1])
		place := Place{Name: c[0], Region: regions[region], Kind: Kind(c[5]), codes: c[6], otherNames: c[7]}
		place.Latitude, _ = strconv.ParseFloat(c[2], 64)
		place.Longitude, _ = strconv.ParseFloat(c[3], 64)
		place.Population, _ = strconv.Atoi(c[4])
		places = append(places, place)
	})
	return places
}
