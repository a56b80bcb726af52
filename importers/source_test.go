package importers_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"trunkline/importers"
	"trunkline/model"
)

const spurCSV = "From,To,Length (km)\nTartu,Valga,86\n"

func TestAZipOpensAsAFolder(t *testing.T) {
	archive := zipped(t, "net/links.csv", spurCSV, "net/sites.csv", "Name\nTartu\nValga\nElva\n", "net/offer.xlsx", "x", "net/README.md", "x")
	outcome{
		sites: "Tartu | Valga | Elva", links: "Tartu-Valga,Tartu,Valga,86",
		says: says("other files in prices.zip are not read, and may hold sites, links, traffic or prices: net/offer.xlsx."),
	}.check(t, files{"prices.zip", archive}.read(t))

	for content, want := range map[string]string{
		zipped(t, "a/links.csv", "From,To\nA,\"B\nC,D\nE,F\n"): "net.zip/a/links.csv: line 2",
		zipped(t, "links.csv", archive):                        "net.zip/links.csv: it is an archive inside an archive",
	} {
		if _, err := importers.OpenBytes("net.zip", []byte(content)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFolderNamesTheDataThatItPassesOver(t *testing.T) {
	disk := fstest.MapFS{}
	for name, text := range map[string]string{
		"links.csv": spurCSV, "rates.xlsx": workbook(t, nil, "Catalog", "Item|Capacity|Price\n10G|10|90"), "notes.txt": "x", "photo.jpg": "x", "net.trunkline": "x",
		"plan.json": `{"solver": "shortest-path"}`, "report.xlsx": workbook(t, nil, "Summary", "", "Bill of materials", "", "Purchases", "", "Routes", ""),
	} {
		disk["net/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	said := func(paths ...string) string {
		source, err := importers.OpenFS(disk, paths...)
		must(t, err)
		return source.Read(importers.Options{}).Problems.Error()
	}
	if got := said("net"); !strings.Contains(got, "traffic or prices: rates.xlsx. Import") {
		t.Errorf("the folder alone says:\n%s", got)
	}
	if got := said("net", "net/rates.xlsx"); strings.Contains(got, "other files") {
		t.Errorf("with the workbook named too, it says:\n%s", got)
	}
}

func TestOtherToolsModelsReachTheNetwork(t *testing.T) {
	const graph = "NODES 3\nlabel x y\n2 0 0\n0 0 0\nElva 0 0\nEDGES 2\nlabel src dest weight bw delay\nf 0 2 30 40000000 1\nr 2 0 30 40000000 1\n"
	const plan = "<Circuits>\nNodeA\tNodeB\tDistance\nTartu\tElva\t27\n<DemandTraffic>\nSource\tDestination\tTrafficLevel\tTraffic\nElva\tTartu\tDay\t800\nElva\tTartu\tNight\t150\n"
	run(t, []scenario{
		{name: "Repetita names nodes by index", files: files{"a.graph", graph, "a.demands", "DEMANDS 1\nlabel src dest bw\nd 2 0 2500000\n"},
			want: outcome{links: "f,2,Elva,Metric=30,Existing capacity=40", says: says("Routing is set to igp", "Assumed: Existing capacity"), demands: "d,Elva,2,2.5,Direction=one-way"}},
		{name: "WAE asks for a traffic level", files: files{"plan.txt", plan}, want: outcome{says: says("demand-column")}},
		{name: "WAE at one level", files: files{"plan.txt", plan}, answers: says("demand-column=largest"),
			want: outcome{links: "Tartu-Elva,Tartu,Elva,27", demands: "Elva-Tartu,Elva,Tartu,0.8,Direction=one-way"}},
	})
}

func TestAModelOfRoutersIsPlannedByItsMetricsUnlessTheUserSaysOtherwise(t *testing.T) {
	disk := fstest.MapFS{
		"ntm.csv":      {Data: []byte("INTERFACES_TABLE\nnode_object_name remote_node_object_name name cost capacity\nA B x 7 100\nB A y 7 100\n")},
		"wae.txt":      {Data: []byte("<Circuits>\nNodeA\tInterfaceA\tNodeB\tInterfaceB\tCapacity\nA\tx\tB\ty\t100000\n<Interfaces>\nNode\tInterface\tIGPMetric\nA\tx\t7\nB\ty\t7\n")},
		"bare.txt":     {Data: []byte("<Circuits>\nNodeA\tNodeB\tCapacity\nA\tB\t100000\n")},
		"links.csv":    {Data: []byte("From,To,Metric,Capacity\nA,B,7,100\n")},
		"settings.csv": {Data: []byte("Setting,Value\nRouting,paths\n")},
	}
	begun := &model.Network{Sites: []model.Site{{Name: "A"}, {Name: "C"}}, Links: []model.Link{{Name: "A-C", From: "A", To: "C"}}}
	for _, c := range []struct {
		inputs  string
		options importers.Options
		running bool
	}{
		{"ntm.csv", importers.Options{}, true},
		{"wae.txt", importers.Options{}, true},
		{"links.csv", importers.Options{Routing: model.IGPRouting}, true},
		{"links.csv", importers.Options{}, false},
		{"bare.txt", importers.Options{}, false},
		{"ntm.csv settings.csv", importers.Options{}, false},
		{"ntm.csv", importers.Options{Routing: model.PathRouting}, false},
		{"ntm.csv", importers.Options{Current: begun}, false},
	} {
		source, err := importers.OpenFS(disk, strings.Fields(c.inputs)...)
		must(t, err)
		n := source.Read(c.options).Network
		if capacity := n.Links[len(n.Links)-1].ExistingCapacity; n.Settings.IGP() != c.running || (capacity == model.Some(100)) != c.running {
			t.Errorf("%s with %+v: routing %q, existing capacity %v", c.inputs, c.options, n.Settings.Routing, capacity)
		}
	}
}

func TestABillIsRefusedHoweverASpreadsheetHasSavedIt(t *testing.T) {
	const bill = "Item,Part number,Catalog,Pieces,Total length (km),One-off each,Monthly each\n10G,X,,3,90,100,0\n"
	for _, text := range []string{
		bill, strings.ReplaceAll(bill, ",", ";"), strings.ReplaceAll(bill, ",", "\t"), "Order 12\n\n" + strings.ToUpper(bill),
		`"Item","Part number","Catalog","Pieces","Total length (km)","One-off each"` + "\n10G,X,,3,90,100\n",
	} {
		path := filepath.Join(t.TempDir(), "order.csv")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := importers.Read([]string{path}, importers.Options{}); err == nil || !strings.Contains(err.Error(), "it is a bill of materials") {
			t.Errorf("%q: %v", text, err)
		}
	}
}
