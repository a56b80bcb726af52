package reshape_test

import (
	"fmt"
	"testing"

	"trunkline/importers/internal/reshape"
	"trunkline/importers/internal/tabletest"
)

func TestShapes(t *testing.T) {
	for text, want := range map[string]string{
		"Circuit;Side;Site;km\nK;Z;B;4\nK;A;A;":        "[Circuit Side A-end Site km Z-end Site] [[K A A 4 B]]",
		"Site;Lat deg;Lat min;NS\nA;40;7,5;s":          "[Site Lat deg Lat min NS Latitude] [[A 40 7,5 s 40 7.5 S]]",
		"Circuit;From;To\nK;A;B\nK;B;C":                "[Circuit From To] [[K A B] [K B C]]",
		"Network;Site\nN;A\nN;B\nN;C":                  "[Network Site] [[N A] [N B] [N C]]",
		"Site;Latitude;Min users\nA;40.5;3\nB;41.5;20": "[Site Latitude Min users] [[A 40.5 3] [B 41.5 20]]",
	} {
		found := tabletest.Table("", text)
		reshape.Apply(found)
		var rows [][]string
		for _, row := range found.Body {
			var cells []string
			for column := range found.Columns {
				cells = append(cells, found.Text(row, column))
			}
			rows = append(rows, cells)
		}
		if got := fmt.Sprint(found.Headers(), " ", rows); got != want {
			t.Errorf("%q: %s, want %s", text, got, want)
		}
	}
}
