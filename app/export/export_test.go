package export

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"trunkline/model"
)

func TestSaveWritesByEndingAndRefusesAStalePlan(t *testing.T) {
	network, plan := richProject(t)
	edited := network.Clone()
	edited.Catalog[0].Price = num(101)
	for name, start := range map[string]string{
		"a.XLSX": "PK", "a.json": "{", "a.geojson": "{", "a.kml": "<?xml", "a.png": "\x89PNG", "a.svg": "<",
	} {
		path := filepath.Join(t.TempDir(), name)
		check(t, Check(path, network))
		check(t, Save(path, &model.Project{Network: network, Plan: plan}, About{}))
		written, err := os.ReadFile(path)
		if err != nil || !bytes.HasPrefix(written, []byte(start)) || bytes.Contains(written, []byte(secret)) {
			t.Errorf("%s holds %.20q (%v)", name, written, err)
		}
		if err := Save(path, &model.Project{Network: edited, Plan: plan}, About{}); !errors.Is(err, model.ErrOutOfDate) {
			t.Errorf("%s with a stale plan: got %v", name, err)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(after, written) {
			t.Errorf("a refused export changed %s", name)
		}
	}
	check(t, Save(filepath.Join(t.TempDir(), "a.trunkline"), &model.Project{Network: edited, Plan: plan}, About{}))
}

func TestSaveExplainsWhatItCannotWrite(t *testing.T) {
	network, _ := ringProject(t, 3, 1, model.Pricing{})
	for name, want := range map[string]string{"a.pdf": "names no format", "a.kml": "latitude", "a.geojson": "latitude", "a.xlsx": "solve first"} {
		if err := Save(filepath.Join(t.TempDir(), name), &model.Project{Network: network}, About{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestJSONReadsBackEqual(t *testing.T) {
	network, plan := richProject(t)
	var data bytes.Buffer
	check(t, JSON(&data, network, plan))
	var back model.Plan
	check(t, json.Unmarshal(data.Bytes(), &back))
	if !reflect.DeepEqual(&back, plan) {
		t.Errorf("got %+v, want %+v", back, plan)
	}
}

func TestGeoJSONHasSitesAndUsedLinks(t *testing.T) {
	network, plan := richProject(t)
	var data bytes.Buffer
	check(t, GeoJSON(&data, network, plan))
	collection, err := geojson.UnmarshalFeatureCollection(data.Bytes())
	check(t, err)
	geometries, total := map[string]orb.Geometry{}, 0.0
	for _, f := range collection.Features {
		geometries[f.Properties.MustString("name")] = f.Geometry
		total += f.Properties.MustFloat64("cost")
	}
	if !near(total, richTotal) || len(geometries) != 5+4 || geometries["Island"] != nil ||
		!orb.Equal(geometries["@Hub"], orb.Point{8, 50}) || !orb.Equal(geometries["A*"], orb.LineString{{8, 50}, {9, 50.2}}) {
		t.Errorf("got a cost of %v and %v", total, geometries)
	}
}

func TestALinkIsCutAtTheAntimeridian(t *testing.T) {
	got := geometryOf([]orb.Point{{170, 10}, {-150, 30}})
	if want := (orb.MultiLineString{{{170, 10}, {180, 15}}, {{-180, 15}, {-150, 30}}}); !orb.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKMLKeepsNamesAndPlaces(t *testing.T) {
	network, plan := richProject(t)
	var data bytes.Buffer
	check(t, KML(&data, network, plan))
	type mark struct {
		Name  string `xml:"name"`
		Point string `xml:"Point>coordinates"`
		Line  string `xml:"LineString>coordinates"`
	}
	var file struct {
		Marks []mark `xml:"Document>Folder>Placemark"`
	}
	check(t, xml.Unmarshal(data.Bytes(), &file))
	want := []mark{{"R&D <lab>", "9.2,49.9", ""}, {"Island", "", ""}, {"=1+1", "", "8,50 8.4,50.3"}}
	if len(file.Marks) != 9 || !reflect.DeepEqual(file.Marks[3:6], want) {
		t.Errorf("got %v", file.Marks)
	}
}
