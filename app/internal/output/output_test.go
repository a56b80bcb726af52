package output

import (
	"archive/zip"
	"bytes"
	"errors"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/xuri/excelize/v2"

	"trunkline/app/export"
	"trunkline/model"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fileWith(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, content, 0o600))
	return path
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}

// pair has two parallel links, at 100 and 150, and plans that use the one, the other or neither.
func pair(t *testing.T) (network *model.Network, cheap, dear, idle *model.Plan) {
	t.Helper()
	link := func(name string, cost float64) model.Link {
		return model.Link{Name: name, From: "A", To: "B", Pricing: model.Pricing{FixedCost: model.Some(cost)}}
	}
	network = &model.Network{
		Sites:   []model.Site{{Name: "A", Latitude: model.Some(50), Longitude: model.Some(8)}, {Name: "B", Latitude: model.Some(51), Longitude: model.Some(9)}},
		Links:   []model.Link{link("cheap", 100), link("dear", 150)},
		Demands: []model.Demand{{Name: "D", From: "A", To: "B", Amount: model.Some(1)}},
	}
	instance, err := model.Compile(network)
	must(t, err)
	over := func(flows ...model.Flow) *model.Plan {
		plan, err := instance.Price(model.Routing{{Flows: flows}})
		must(t, err)
		return plan
	}
	return network, over(model.Flow{Role: model.Working, Amount: 1, Links: []int{0}}), over(model.Flow{Role: model.Working, Amount: 1, Links: []int{1}}), over()
}

// samples returns a file of each kind that a plan or a network is written as.
func samples(t *testing.T) map[Kind]string {
	t.Helper()
	network, plan, _, _ := pair(t)
	network.Assumptions = []model.Assumption{{Message: "Term is not read."}}
	folder := t.TempDir()
	paths := map[Kind]string{Template: filepath.Join(folder, "template.xlsx")}
	must(t, export.SaveTemplate(paths[Template], network))
	for _, ending := range []string{".xlsx", ".trunkline", ".json", ".geojson", ".kml", ".png", ".svg"} {
		paths[KindOf(ending)] = filepath.Join(folder, "plan"+ending)
		must(t, export.Save(paths[KindOf(ending)], &model.Project{Network: network, Plan: plan}, export.About{}))
	}
	return paths
}

var firstRelease = map[Kind]string{Template: "testdata/template-1.0.xlsx", Report: "testdata/report-1.0.xlsx"}

func TestEachKindKnowsItsOwnFilesAlone(t *testing.T) {
	for _, paths := range []map[Kind]string{samples(t), firstRelease} {
		for written, path := range paths {
			for _, kind := range []Kind{Report, Template, Project, Plan, Mapping, GeoJSON, KML, PNG, SVG} {
				if got := kind.Matches(path); got != (kind == written) {
					t.Errorf("is %s a %s? Got %v", path, kind, got)
				}
			}
		}
	}
}

func TestAWorkbookThatWasSavedAgainIsTheUsers(t *testing.T) {
	current := samples(t)
	for kind, old := range firstRelease {
		for _, path := range []string{old, current[kind]} {
			book, err := excelize.OpenFile(path)
			must(t, err)
			must(t, book.SetCellInt("Links", "D9", 7))
			edited, err := book.WriteToBuffer()
			must(t, errors.Join(err, book.Close()))
			if kind.Matches(fileWith(t, edited.Bytes())) {
				t.Errorf("%s is still a %s after an edit", path, kind)
			}
		}
		if kind.Matches(fileWith(t, savedBy(t, "Microsoft Excel", old))) {
			t.Errorf("%s is still a %s after Excel has saved it", old, kind)
		}
	}
}

// savedBy returns a workbook that differs only in the name of its application.
func savedBy(t *testing.T, application, path string) []byte {
	t.Helper()
	archive, err := zip.OpenReader(path)
	must(t, err)
	defer archive.Close()
	var saved bytes.Buffer
	writer := zip.NewWriter(&saved)
	for _, part := range archive.File {
		if part.Name != "docProps/app.xml" {
			must(t, writer.Copy(part))
			continue
		}
		properties, err := writer.Create(part.Name)
		must(t, err)
		_, err = io.WriteString(properties, "<Properties><Application>"+application+"</Application></Properties>")
		must(t, err)
	}
	must(t, writer.Close())
	return saved.Bytes()
}

func TestForeignFilesAreOfNoKind(t *testing.T) {
	var photo bytes.Buffer
	must(t, png.Encode(&photo, image.NewGray(image.Rect(0, 0, 8, 8))))
	ours := samples(t)
	for kind, contents := range map[Kind][]string{
		Project: {`{"format": "trunkline", "version": 99, "network": {}}`, `{"format": "trunkline", "version": 1, "netw`},
		Plan:    {`{}`, `[1]`, `{"total_cost": 5}`, `{"approved_by": "Anna",` + string(contentOf(t, ours[Plan])[1:])},
		GeoJSON: {`{"features":[{"type":"Feature","geometry":null,"properties":{"name":"A"}}],"type":"FeatureCollection"}` + "\n"},
		KML:     {`<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Ducts</name></Document></kml>`},
		SVG:     {svgStart + `"8" height="8"></svg>`},
		PNG:     {photo.String(), string(contentOf(t, ours[PNG])[:200])},
		Report:  {"PK\x03\x04 cut"},
	} {
		for _, content := range contents {
			if kind.Matches(fileWith(t, []byte(content))) {
				t.Errorf("%.60q is taken for a %s", content, kind)
			}
		}
	}
}

func TestReplaceKeepsWhatIsNotOurs(t *testing.T) {
	path := fileWith(t, nil)
	replaceWith := func(text string) Backup {
		backup, err := Replace(path, Plan, func() error { return os.WriteFile(path, []byte(text), 0o600) })
		must(t, err)
		return backup
	}
	if backup := replaceWith("first"); backup.Path != "" {
		t.Errorf("an empty file was kept as %s", backup.Path)
	}
	broken := errors.New("broken")
	if _, err := Replace(path, Plan, func() error { return broken }); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	replaceWith("second")
	replaceWith("third")
	for name, want := range map[string]string{path + ".bak": "first", path + ".2.bak": "second", path: "third"} {
		if got := string(contentOf(t, name)); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	if runtime.GOOS == "windows" {
		return
	}
	if info, err := os.Stat(path + ".bak"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the backup of a private file is %v (%v)", info, err)
	}
	link := filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(path, link))
	if backup, err := Replace(link, Plan, func() error { return nil }); err != nil || filepath.Base(backup.Path) != "file.3.bak" {
		t.Errorf("through a link, got %+v and %v", backup, err)
	}
}

func TestWhichOldPlanIsKept(t *testing.T) {
	network, cheap, dear, idle := pair(t)
	outdated := *cheap
	outdated.Fingerprint = "another network"
	for name, c := range map[string]struct {
		old, latest *model.Plan
		kept        []model.NamedPlan
		want        string
	}{
		"cheaper":                    {old: cheap, latest: dear, want: "Earlier plan"},
		"cheaper, its name is taken": {old: cheap, latest: dear, kept: []model.NamedPlan{{Name: "Earlier plan", Plan: idle}}, want: "Earlier plan 2"},
		"cheaper, and kept already":  {old: cheap, latest: dear, kept: []model.NamedPlan{{Name: "mine", Plan: cheap}}},
		"cheaper, but out of date":   {old: &outdated, latest: dear},
		"the only valid one":         {old: dear, latest: &outdated, want: "Earlier plan"},
		"dearer, but serves more":    {old: dear, latest: idle, want: "Earlier plan"},
		"dearer":                     {old: dear, latest: cheap},
		"the same":                   {old: cheap, latest: cheap},
		"none":                       {latest: dear},
	} {
		var saved bytes.Buffer
		must(t, (&model.Project{Network: network, Plan: c.old}).Encode(&saved))
		kept, found := PlanToKeep(&model.Project{Network: network, Plan: c.latest, Kept: c.kept}, fileWith(t, saved.Bytes()))
		if kept.Name != c.want || found != (c.want != "") || found && kept.Plan.TotalCost != c.old.TotalCost {
			t.Errorf("%s: got %+v, want %q", name, kept, c.want)
		}
	}
}
