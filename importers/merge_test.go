package importers_test

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

func project(t *testing.T) *model.Network {
	t.Helper()
	return files{
		"sites.csv", "Name,Code\nOslo,OSL\nBergen,BGO\nVoss,VOS\n", "links.csv", "Name,From,To,Length,Fixed cost\nL1,Oslo,Bergen,460,5\nL2,Bergen,Voss,100,6\n",
		"demands.csv", "From,To,Demand,Protection\nOslo,Voss,1,link\nOslo,Bergen,2,\n", "catalog.csv", "Item,Capacity,Price\n10G,10,100\n",
	}.read(t).Network
}

func TestImportIntoAProject(t *testing.T) {
	nextMonth := files{"t.csv", "Source,Target,Mbps\nOSLO,voss,3000\nBergen,Voss,4000\n"}
	for _, s := range []scenario{
		{name: "update", files: nextMonth, want: outcome{demands: "Oslo-Voss,Oslo,Voss,3,Protection=link | Oslo-Bergen,Oslo,Bergen,2 | Bergen-Voss,Bergen,Voss,4"}},
		{name: "add", files: nextMonth, answers: says("merge-demands=add"),
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,1,Protection=link | Oslo-Bergen,Oslo,Bergen,2 | Oslo-Voss #2,Oslo,Voss,3 | Bergen-Voss,Bergen,Voss,4"}},
		{name: "replace", files: nextMonth, answers: says("merge-demands=replace"), want: outcome{demands: "Oslo-Voss,Oslo,Voss,3 | Bergen-Voss,Bergen,Voss,4"}},
		{name: "traffic by the sites' codes", files: files{"t.csv", "From,To,Demand\nBGO,VOS,7\n"}, answers: says("merge-demands=replace"),
			want: outcome{demands: "Bergen-Voss,Bergen,Voss,7"}},
		{name: "traffic adds no site", files: files{"t.csv", "From,To,Demand\nOlso,Voss,7\n"},
			want: outcome{sites: "Oslo | Bergen | Voss", says: says(`error t.csv!A2: no site "Olso". Did you mean "Oslo"?`)}},
		{name: "unnamed links update by their ends", files: files{"l.csv", "From,To,km\nVoss,Bergen,105\nVoss,Alta,9\n"},
			want: outcome{links: "L1,Oslo,Bergen,460,Fixed cost=5 | L2,Voss,Bergen,105,Fixed cost=6 | Voss-Alta,Voss,Alta,9", says: says(`new sites are added: "Alta"`)}},
		{name: "the same links under other names", files: files{"l.csv", "Name,From,To,km\nX,Oslo,Bergen,460\n"}, want: outcome{says: says("or they count twice")}},
		{name: "added links keep their names apart", files: files{"l.csv", "Name,From,To,km\nL1,Oslo,Voss,1\n"}, answers: says("merge-links=add"),
			want: outcome{links: "L1,Oslo,Bergen,460,Fixed cost=5 | L2,Bergen,Voss,100,Fixed cost=6 | L1 #2,Oslo,Voss,1"}},
		{name: "coordinates for known sites", files: files{"s.csv", "City,Lat,Lon\nvoss,60.6,6.4\n"}, want: outcome{sites: "Oslo | Bergen | Voss,Latitude=60.6,Longitude=6.4"}},
		{name: "new prices", files: files{"p.csv", "Item,Capacity,Price\n10g,10,90\n100G,100,500\n"}, want: outcome{catalog: "10G,10,Price=90 | 100G,100,Price=500"}},
		{name: "a file in another unit", files: files{"settings.csv", "Setting,Value\nCapacity unit,Mbit/s\n", "t.csv", "From,To,Demand\nOslo,Voss,500\n"},
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,0.5,Protection=link | Oslo-Bergen,Oslo,Bergen,2", settings: "-"}},
	} {
		t.Run(s.name, func(t *testing.T) {
			current := project(t)
			s.want.check(t, s.files.open(t).Read(importers.Options{Current: current, Answers: answersOf(s.answers)}))
			if !reflect.DeepEqual(current, project(t)) {
				t.Error("the current network was changed")
			}
		})
	}
}

func TestImportingAgainChangesNothing(t *testing.T) {
	for name, text := range map[string]string{"CSV": triangleCSV + "Oslo,Bergen,470\n", "SNDlib": sndlibNative, "GraphML": graphML, "GeoJSON": geoJSON, "SteinLib": steinLib} {
		source := files{"input", text}.open(t)
		first := source.Read(importers.Options{}).Network
		if again := source.Read(importers.Options{Current: first}).Network; !reflect.DeepEqual(first, again) {
			t.Errorf("%s:\nfirst %+v\nagain %+v", name, first, again)
		}
	}
}

func TestInputsThatOverlap(t *testing.T) {
	years := files{"x.xlsx", workbook(t, nil, "Links", "From|To|km\nA|B|1", "Traffic 2026", "From|To|Gbps\nA|B|1", "Traffic 2030", "From|To|Gbps\nA|B|4")}
	months := files{"may.csv", "From,To,Demand\nA,B,1\nA,C,1\n", "june.csv", "From,To,Demand\nA,B,2\n"}
	var saved bytes.Buffer
	must(t, (&model.Project{Network: project(t)}).Encode(&saved))
	run(t, []scenario{
		{name: "the later file updates", files: months, want: outcome{demands: "A-B,A,B,2 | A-C,A,C,1", says: says("warning june.csv: It overlaps may.csv")}},
		{name: "or adds", files: months, answers: says("overlap=add"), want: outcome{demands: "A-B,A,B,1 | A-C,A,C,1 | A-B #2,A,B,2"}},
		{name: "names that only happen to be alike", files: files{"n.csv", "Name,From,To,km\nL1,A,B,1\n", "s.csv", "Name,From,To,km\nL1,C,D,1\n"},
			want: outcome{links: "L1,A,B,1 | L1 #2,C,D,1"}},
		{name: "a sheet for each year", files: years, want: outcome{demands: "A-B,A,B,1", says: says("error x.xlsx, Traffic 2030: It overlaps")}},
		{name: "a sheet for each year, answered", files: years, answers: says("overlap=replace"), want: outcome{demands: "A-B,A,B,4"}},
		{name: "two projects", files: files{"a.trunkline", saved.String(), "b.trunkline", strings.ReplaceAll(saved.String(), `"amount": 2`, `"amount": 5`)},
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,1,Protection=link | Oslo-Bergen,Oslo,Bergen,5", sites: "Oslo | Bergen | Voss"}},
		{name: "a project and new traffic", files: files{"t.csv", "From,To,Demand\nOslo,Bergen,9\n", "p.trunkline", saved.String()},
			want: outcome{demands: "Oslo-Voss,Oslo,Voss,1,Protection=link | Oslo-Bergen,Oslo,Bergen,9", says: says("warning p.trunkline: The project already has 2 demands")}},
	})
}

func TestValidateFollowsTheSettings(t *testing.T) {
	result := files{"t.csv", "From,To,Demand\nA,B,1\nB,A,-2\n"}.read(t)
	result.Network.Settings.Direction = model.OneWay
	problems := result.Validate().Error()
	if strings.Contains(problems, "--one-way") || !strings.Contains(problems, "t.csv!C3: Demand is -2") {
		t.Errorf("problems:\n%s", problems)
	}
}

func TestPaste(t *testing.T) {
	columns := []string{"Name", "From", "To", "Demand"}
	const kept = "Oslo-Voss,Oslo,Voss,1,Protection=link | Oslo-Bergen,Oslo,Bergen,2"
	for text, want := range map[string]outcome{
		"D9\tbergen\tVoss\t2,5\r\n":               {demands: kept + " | D9,Bergen,Voss,2.5"},
		"Ziel\tQuelle\tMbit/s\nVoss\tBergen\t500": {demands: kept + " | Bergen-Voss,Bergen,Voss,0.5"},
		"Oslo-Bergen\tOslo\tBergen\t10GE":         {demands: "Oslo-Voss,Oslo,Voss,1,Protection=link | Oslo-Bergen,Oslo,Bergen,10"},
		"D9\tOslo\tVos\t1,250":                    {says: says(`error Pasted rows!C1: no site "Vos"`, `error Pasted rows!D1: Does "1,250"`)},
	} {
		result, err := importers.Paste(project(t), model.DemandsTable, columns, text)
		must(t, err)
		want.check(t, result)
	}
	if _, err := importers.Paste(project(t), model.DemandsTable, columns, " \n"); err == nil {
		t.Error("an empty clipboard was pasted")
	}
}

const surveyCSV = "P,Q,Val,Other\nA,B,1.000,7\nB,C,2.000,8\n"

// The fixture is a version 1 mapping, which must stay readable.
func TestMappingFixture(t *testing.T) {
	data, err := os.ReadFile("testdata/mapping-v1.json")
	must(t, err)
	mapping, err := importers.DecodeMapping(data)
	must(t, err)
	result := files{"another-name.csv", strings.ReplaceAll(surveyCSV, ",", ";")}.open(t).Read(importers.Options{Mapping: mapping})
	outcome{links: "A-B,A,B,1 | B-C,B,C,2"}.check(t, result)

	mapping.Sheets[0].Columns["Nope"] = importers.ColumnMapping{Field: "To"}
	mapping.Sheets[0].Columns["Other"] = importers.ColumnMapping{Field: "Price"}
	outcome{says: says(`names a column "Nope"`, `reads "Other" as "Price"`)}.check(t, files{"x.csv", surveyCSV}.open(t).Read(importers.Options{Mapping: mapping}))
	outcome{says: says("warning mapping: no sheet has")}.check(t, files{"x.csv", triangleCSV}.open(t).Read(importers.Options{Mapping: mapping}))
}

func TestBadMappingsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"{\n\"format\": ,":                                                       "line 2",
		`{"format":"trunkline","version":1}`:                                     "not a Trunkline mapping",
		`{"format":"trunkline-mapping","version":2}`:                             "newer",
		`{"format":"trunkline-mapping","version":1,"sheets":[{"rol":"links"}]}`:  `"rol"`,
		`{"format":"trunkline-mapping","version":1,"sheets":[{"role":"wires"}]}`: `role "wires"`,
	} {
		if _, err := importers.DecodeMapping([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestASavedMappingReadsTheSame(t *testing.T) {
	source := files{"l.csv", "Von;Nach;Länge (m);Kapazität\nA;B;1,250;10\n", "t.csv", "From,To,Traffic 2026,Traffic 2030\nA,B,1,4\n", "m.csv", ",A,B\nA,,\nB,3,\n"}.open(t)
	for _, answers := range [][]string{nil, {"decimal=comma", "demand-column=Traffic 2030", "link-capacity=spare"}} {
		first := source.Read(importers.Options{Answers: answersOf(answers)})
		var saved bytes.Buffer
		must(t, first.Mapping().Encode(&saved))
		mapping, err := importers.DecodeMapping(saved.Bytes())
		must(t, err)
		again := source.Read(importers.Options{Mapping: mapping})
		if !reflect.DeepEqual(first.Network, again.Network) || first.Problems.Errors().Error() != again.Problems.Errors().Error() {
			t.Errorf("with %v:\nfirst %+v\n%v\nagain %+v\n%v", answers, first.Network, first.Problems, again.Network, again.Problems)
		}
	}
}

func TestCorrectionsAreRecalledByHeaders(t *testing.T) {
	corrections, store := &importers.Mapping{}, &importers.Mapping{}
	entry := corrections.For(files{"may.csv", triangleCSV}.read(t).Sheets[0])
	entry.Columns["Length (km)"] = importers.ColumnMapping{Field: "Max load"}
	store.Remember(corrections)
	store.Remember(corrections)
	if len(store.Sheets) != 1 {
		t.Errorf("the store has %d entries", len(store.Sheets))
	}
	june := files{"june.csv", "from,to,length (km)\nA,B,5\n", "other.csv", "From,To,km\nB,C,5\n"}.open(t)
	outcome{links: "A-B,A,B,Max load=5 | B-C,B,C,5"}.check(t, june.Read(importers.Options{Mapping: june.Recall(store)}))
}
