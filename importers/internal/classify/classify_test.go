package classify_test

import (
	"fmt"
	"testing"

	"trunkline/importers/internal/classify"
	"trunkline/importers/internal/table"
	"trunkline/importers/internal/tabletest"
	"trunkline/model"
)

func TestRolesAndFields(t *testing.T) {
	for text, want := range map[string]string{
		"Router;Interface;Neighbor;OSPF cost\nA;e0;B;10":                    "links: From;-;To;Metric",
		"When;src;dst;Mbps\n08:00;A;B;1\n09:00;A;B;2":                       "demands: Time of sample;From;To;Demand",
		"From;To;Metric;Gbps\nA;B;avg;1\nA;B;max;2":                         "demands: From;To;Statistic;Demand",
		"Time;A -> B;B -> C\n08:00;1;2\n09:00;3;4":                          "traffic over time: Time of sample;Figure;Figure",
		"Product;Speed;Band;Term;Min qty;MRC;Per\nL;1G;0-9 km;12;1;5;metre": "catalog: Item;Capacity;Reach;Contract term;Least quantity;Monthly price;Unit of price",
		"Site;Altitude;Shape\nA;12;POINT (1 2)":                             "sites: Name;-;Geometry",
		"Value;Setting\n12;Term\nEUR;Currency":                              "settings: Value;Setting",
		"Fruit;Colour\nplum;blue":                                           "ignored: -;-",
	} {
		found := tabletest.Table("", text)
		classify.Guess([]*table.Table{found}, &model.Network{})
		if got := fmt.Sprint(found.Role, ": ", tabletest.Fields(found)); got != want {
			t.Errorf("%q: %s, want %s", text, got, want)
		}
	}
}
