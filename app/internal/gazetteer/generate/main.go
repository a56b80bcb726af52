// Command generate converts the tables of GeoNames to the gazetteer's file.
// The package gazetteer says how to run it, and describes the format.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"trunkline/app/internal/gazetteer"
)

// The columns of cities15000.txt.
const (
	nameColumn, asciiColumn, otherNamesColumn = 1, 2, 3
	latitudeColumn, longitudeColumn           = 4, 5
	featureColumn, countryColumn              = 7, 8
	regionColumn, populationColumn            = 10, 14
)

var (
	airportCode = regexp.MustCompile(`^[A-Z]{3}$`)
	// A numbered district, such as Marseille 02, would claim the second site in its city.
	numbered = regexp.MustCompile(`\d`)
	umlauts  = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue", "å", "aa", "Å", "Aa", "ø", "oe", "Ø", "Oe")
	kinds    = map[string]gazetteer.Kind{"PPLC": gazetteer.Capital, "PPLX": gazetteer.District}
	scripts  = []*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Han}
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate FOLDER places.tsv.gz")
	}
	if err := generate(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func generate(folder, target string) error {
	countries, countriesErr := readTable(filepath.Join(folder, "countryInfo.txt"), 5)
	regions, regionsErr := readTable(filepath.Join(folder, "admin1Codes.txt"), 2)
	cities, citiesErr := readTable(filepath.Join(folder, "cities15000.txt"), populationColumn+1)
	if err := errors.Join(countriesErr, regionsErr, citiesErr); err != nil {
		return err
	}
	text, err := tables(countries, regions, cities)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err = writer.Write([]byte(text))
	return errors.Join(err, writer.Close(), os.WriteFile(target, packed.Bytes(), 0o644))
}

func readTable(path string, columns int) (rows [][]string, err error) {
	data, err := os.ReadFile(path)
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if len(cells) < columns {
			return nil, fmt.Errorf("%s: too few cells in %q", path, line)
		}
		rows = append(rows, cells)
	}
	return rows, err
}

func tables(countries, regions, cities [][]string) (string, error) {
	var countryTable, regionTable, placeTable strings.Builder
	isCountry, regionNames, regionRows := map[string]bool{}, map[string]string{}, map[string]int{}
	for _, c := range countries {
		isCountry[c[0]] = true
		fmt.Fprintf(&countryTable, "%s\t%s\t%s\n", c[0], c[1], strings.TrimSpace(c[4]))
	}
	for _, r := range regions {
		regionNames[r[0]] = r[1]
	}
	population := func(city []string) int {
		count, _ := strconv.Atoi(city[populationColumn]) // a blank is none
		return count
	}
	slices.SortStableFunc(cities, func(a, b []string) int {
		// Among equals the shorter name is the usual one: London, before City of London.
		return cmp.Or(cmp.Compare(population(b), population(a)), cmp.Compare(len(a[nameColumn]), len(b[nameColumn])))
	})
	for _, city := range cities {
		name, country, region := city[nameColumn], city[countryColumn], city[countryColumn]+"."+city[regionColumn]
		latitude, latitudeErr := strconv.ParseFloat(city[latitudeColumn], 64)
		longitude, longitudeErr := strconv.ParseFloat(city[longitudeColumn], 64)
		if latitudeErr != nil || longitudeErr != nil || !isCountry[country] {
			return "", fmt.Errorf("%s has no sound coordinates or country", name)
		}
		if numbered.MatchString(name) {
			continue
		}
		if _, listed := regionRows[region]; !listed {
			regionRows[region] = len(regionRows)
			fmt.Fprintf(&regionTable, "%s\t%s\t%s\n", country, postalCode(city[regionColumn]), regionNames[region])
		}
		codes, others := otherNames(city)
		fmt.Fprintf(&placeTable, "%s\t%d\t%.3f\t%.3f\t%d\t%s\t%s\t%s\n", name, regionRows[region], latitude, longitude,
			population(city), kinds[city[featureColumn]], strings.Join(codes, ","), strings.Join(others, ","))
	}
	return countryTable.String() + "\n" + regionTable.String() + "\n" + placeTable.String(), nil
}

// postalCode keeps a region's code if it is one that people write, such as TX, and no serial number.
func postalCode(code string) string {
	if numbered.MatchString(code) {
		return ""
	}
	return code
}

// otherNames leaves out what nobody would call a site: names in small letters are
// machines' transliterations. Other scripts are left out for their size.
func otherNames(city []string) (codes, keys []string) {
	own := gazetteer.Key(city[nameColumn])
	for _, name := range append(strings.Split(city[otherNamesColumn], ","), city[asciiColumn], umlauts.Replace(city[nameColumn])) {
		switch key := gazetteer.Key(name); {
		case key == own || len(key) < 3 || unicode.IsLower([]rune(name)[0]):
		case airportCode.MatchString(name):
			codes = append(codes, key)
		case !strings.ContainsFunc(key, func(r rune) bool { return !unicode.In(r, scripts...) }):
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return codes, slices.Compact(keys)
}
