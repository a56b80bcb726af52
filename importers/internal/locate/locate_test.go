package locate_test

import (
	"fmt"
	"strings"
	"testing"

	"trunkline/importers/internal/locate"
	"trunkline/importers/internal/tabletest"
)

func TestTablesAndTheirHeaders(t *testing.T) {
	for text, want := range map[string]string{
		"A title\n\nFrom;To;km\nA;B;1":                            "[From To km] 1",
		"From;To;km\nA;B;1\n\nItem;Capacity;Price\nx;1;2\ny;10;9": "[From To km] 1 [Item Capacity Price] 2",
		"Site;Lat;Lon;;From;To\nA;1;2;;A;B\nB;3;4":                "[Site Lat Lon] 2 [From To] 1",
		"A;B;1\nB;C;2\nC;A;3":                                     "[Column A Column B Column C] 3",
		"From;To;08:00;09:00;10:00\nA;B;1;2;3":                    "[From To 08:00 09:00 10:00] 1",
		"From;To;Length\n;;m\nA;B;1\nB;C;2":                       "[From To Length m] 2",
	} {
		var got []string
		for _, found := range locate.Tables(tabletest.Sheet("x", text)) {
			got = append(got, fmt.Sprint(found.Headers(), " ", len(found.Body)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: %v, want %s", text, got, want)
		}
	}
}
