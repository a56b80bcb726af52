package export

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"trunkline/model"
)

// sharedProject is a ring A-B-C-D, in which capacity covers load ÷ 0.5 and peak load ÷ 1.
//
//	        load          worst failure   peak      needs  costs
//	A-B     6 + 8 + 1     C-D adds 2      17        30     300
//	B-C     6 + 1         A-B adds 8      15        15     200
//	C-D     2 + 1         A-B adds 6 + 8  17        17     200
//	D-A     1             A-B adds 6 + 8  15        15     200 + 1 × 3
//	spare   0             D-E adds 4      4         4      100 + 50
//	D-E     4                             4         8      100
func sharedProject(t testing.TB) (*model.Network, *model.Plan) {
	t.Helper()
	network := &model.Network{
		Settings: model.Settings{Protection: model.LinkProtection, Backup: model.SharedBackup, MaxUtilization: num(0.5), FailureUtilization: num(1)},
		Links: []model.Link{
			{From: "A", To: "B"}, {From: "B", To: "C"}, {From: "C", To: "D"}, {From: "D", To: "A", Pricing: model.Pricing{CostPerUnit: num(3)}},
			{Name: "spare", From: "D", To: "E", Pricing: model.Pricing{FixedCost: num(50), CostPerUnit: num(7)}}, {From: "D", To: "E"},
		},
		Demands: []model.Demand{
			{From: "A", To: "C", Amount: num(6)}, {Name: "big", From: "A", To: "B", Amount: num(8)}, {From: "C", To: "D", Amount: num(2)},
			{Name: "gold", From: "D", To: "A", Amount: num(1), Backup: model.DedicatedBackup}, {From: "D", To: "E", Amount: num(4)},
		},
		Catalog: []model.Item{{Name: "10G", Capacity: num(10), Price: num(100)}},
	}
	for i, name := range []string{"A", "B", "C", "D", "E"} {
		network.Sites = append(network.Sites, model.Site{Name: name, Latitude: num(50 + float64(i%2)), Longitude: num(float64(i))})
	}
	network.NameUnnamed()
	pair := func(amount float64, working []int, backup ...int) model.Assignment {
		return model.Assignment{Flows: []model.Flow{over(amount, working...), {Role: model.Backup, Amount: amount, Links: backup}}}
	}
	plan := priced(t, network, model.Routing{
		pair(6, []int{0, 1}, 3, 2), pair(8, []int{0}, 3, 2, 1), pair(2, []int{2}, 1, 0, 3), pair(1, []int{3}, 2, 1, 0), pair(4, []int{5}, 4),
	})
	plan.CostWithoutProtection, plan.CostWithDedicatedBackups = num(600), num(1700)
	return network, plan
}

func TestReportShowsPeakLoadsAndTheirFailures(t *testing.T) {
	network, plan := sharedProject(t)
	book := reportOf(t, network, plan)
	wantNumber(t, book, "Summary", "Total cost", "", 1153)
	wantNumber(t, book, "Links", "spare", "Load (Gbit/s)", 0)
	wantNumber(t, book, "Links", "spare", "Peak load (Gbit/s)", 4)
	wantNumber(t, book, "Links", "spare", "Peak utilization", 0.4)
	wantNumber(t, book, "Links", "spare", "Cost", 150)
	wantNumber(t, book, "Failures", "A-B", "Saved by backups (Gbit/s)", 14)
	wantNumber(t, book, "Failures", "A-B", "Worst utilization", 0.85)
	for _, want := range [][4]string{
		{"Links", "A-B", "Worst failure", "link C-D"},
		{"Links", "A-B", "Sized by", "normal load"},
		{"Links", "B-C", "Sized by", "failure of link A-B"},
		{"Sites", "E", "Worst failure", "link D-E"},
		{"Failures", "A-B", "Fullest link or site", "link C-D"},
		{"Routes", "backup", "Backup", "shared"},
		{"Routes", "D → C → B → A", "Backup", "dedicated"},
	} {
		if got := textAt(t, book, want[0], want[1], want[2]); got != want[3] {
			t.Errorf("%q is %q", want, got)
		}
	}
	for _, want := range []string{"^saves about 547.00", "^adds about 553.00", "^85.0% on link C-D, when link A-B fails", "^4 links$", "^Failure utilization$", "^shared$"} {
		if found, _ := book.SearchSheet("Summary", want, true); len(found) == 0 {
			t.Errorf("the summary lacks %q", want)
		}
	}
}

func TestAReportWithoutSharingHasNoColumnsForIt(t *testing.T) {
	eachCell(t, richReport(t), func(sheet, cell, value, _ string) {
		for _, word := range []string{"Peak", "Sized by", "Worst utilization", "Failure utilization", "shared"} {
			if strings.Contains(value, word) {
				t.Errorf("%s!%s shows %q", sheet, cell, value)
			}
		}
	})
}

func TestADemandThatFindsNoRoomIsMarked(t *testing.T) {
	// Site M cuts both demands at once, which link protection does not provide for: their backups share the 10 on X-Y.
	network := &model.Network{
		Settings: model.Settings{Protection: model.LinkProtection, Backup: model.SharedBackup},
		Sites:    []model.Site{{Name: "X"}, {Name: "M"}, {Name: "Y"}},
		Links:    []model.Link{{From: "X", To: "M"}, {From: "M", To: "Y"}, {From: "X", To: "M"}, {From: "M", To: "Y"}, {From: "X", To: "Y"}},
		Demands:  []model.Demand{{Name: "first", From: "X", To: "Y", Amount: num(6)}, {Name: "second", From: "X", To: "Y", Amount: num(6)}},
		Catalog:  []model.Item{{Name: "10G", Capacity: num(10), Price: num(100)}},
	}
	network.NameUnnamed()
	backup := model.Flow{Role: model.Backup, Amount: 6, Links: []int{4}}
	plan := priced(t, network, model.Routing{{Flows: []model.Flow{over(6, 0, 1), backup}}, {Flows: []model.Flow{over(6, 2, 3), backup}}})
	if got := textAt(t, reportOf(t, network, plan), "Failures", "M", "Which"); got != "second (no room)" {
		t.Errorf("got %q", got)
	}
}

func TestEveryDemandThatAFailureCutsOffIsNamed(t *testing.T) {
	for _, count := range []int{40, 3000} { // the second list is too long for a cell
		network := &model.Network{
			Sites: []model.Site{{Name: "A"}, {Name: "B"}},
			Links: []model.Link{{Name: "only", From: "A", To: "B", Pricing: model.Pricing{FixedCost: num(1)}}},
		}
		var routing model.Routing
		var names []string
		for i := range count {
			names = append(names, fmt.Sprint("customer circuit ", i))
			network.Demands = append(network.Demands, model.Demand{Name: names[i], From: "A", To: "B", Amount: num(1)})
			routing = append(routing, model.Assignment{Flows: []model.Flow{over(1, 0)}})
		}
		book := reportOf(t, network, priced(t, network, routing))
		got := textAt(t, book, "Failures", "only", "Which")
		if strings.HasSuffix(got, "see text 1 on the sheet Long texts)") {
			rows, err := book.GetRows("Long texts")
			check(t, err)
			got = ""
			for _, row := range rows {
				if len(row) == 3 && row[0] == "1" {
					got += row[2]
				}
			}
		}
		if got != strings.Join(names, "; ") {
			t.Errorf("of %d demands it lists %.200q", count, got)
		}
	}
}

func TestMapsShowALinkThatCarriesOnlyBackups(t *testing.T) {
	network, plan := sharedProject(t)
	var data bytes.Buffer
	check(t, GeoJSON(&data, network, plan))
	collection, err := geojson.UnmarshalFeatureCollection(data.Bytes())
	check(t, err)
	got := map[string]string{}
	for _, f := range collection.Features {
		p := f.Properties
		got[p.MustString("name")] = fmt.Sprint(p["load"], p["peak_load"], p["peak_utilization"], p["cost"], " ", p.MustString("worst_failure", "-"))
	}
	if got["spare"] != "0 4 0.4 150 link D-E" || got["D-E"] != "4 4 0.4 100 -" {
		t.Errorf("got %q", got)
	}
	data.Reset()
	check(t, KML(&data, network, plan))
	// Its peak of 4 is as wide as the 4 that D-E always carries: 2 + 6 × √(4/17).
	if count := strings.Count(data.String(), "<width>5</width>"); count != 2 {
		t.Errorf("%d lines have the width of 4 Gbit/s", count)
	}
}
