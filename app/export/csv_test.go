package export

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"

	"trunkline/model"
)

func TestTheBillInCSVAddsUpAndKeepsTextAsText(t *testing.T) {
	for _, c := range []struct {
		project     func(testing.TB) (*model.Network, *model.Plan)
		column, row string
		total       float64
	}{
		{richProject, "Amount", "\r\n'=10G,00123,,6,240,203.33333333333,0,1220,0,,1220,EUR," +
			"1 demand could not be routed (1.9% of the traffic); 1 demand could not be protected (7.7% of the traffic); 1 demand left out (3.8% of the traffic)\r\n", richTotal},
		{phasedProject, "Present value", "\r\n3,Fixed costs of links,,,,,,,40,1,12,33.28,,\r\n", phasedTotal},
	} {
		network, plan := c.project(t)
		var out bytes.Buffer
		check(t, CSV(&out, network, plan))
		if !strings.Contains(out.String(), c.row) {
			t.Errorf("want %q in\n%s", c.row, &out)
		}
		records, err := csv.NewReader(&out).ReadAll()
		check(t, err)
		total := 0.0
		for _, record := range records[1:] {
			amount, err := strconv.ParseFloat(record[slices.Index(records[0], c.column)], 64)
			check(t, err)
			total += amount
		}
		if !near(total, c.total) {
			t.Errorf("%s adds up to %v, want %v", c.column, total, c.total)
		}
	}
}
