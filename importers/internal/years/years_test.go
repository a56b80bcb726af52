package years

import (
	"slices"
	"testing"

	"trunkline/model"
)

func TestOnlyLabelsThatDifferInTheirYearMakeASeries(t *testing.T) {
	for _, c := range []struct {
		labels []string
		want   Series
	}{
		{[]string{"Traffic 2028", "Traffic 2027"}, Series{2027, 2028}},
		{[]string{"Actual FY26", "Forecast FY27"}, Series{26, 27}},
		{[]string{"Y0", "Y1"}, Series{0, 1}},
		{[]string{"Mobile 2027", "Fixed 2028"}, nil},
		{[]string{"Jan 2027", "Feb 2027"}, nil},
		{[]string{"2027-2028", "2029-2030"}, nil},
		{[]string{"Year 1", "2027"}, nil},
		{[]string{"Class 1", "Class 2"}, nil},
	} {
		if got := OfLabels(c.labels); !slices.Equal(got, c.want) {
			t.Errorf("%q gives %v, want %v", c.labels, got, c.want)
		}
	}
}

func TestSkippedYearsLieOnAStraightLine(t *testing.T) {
	var d model.Demand
	lapses := Series{2026, 2027, 2030}.Fill(&d, map[int]float64{2027: 1, 2030: 7})
	if lapses || d.Amount != model.Some(0) || !slices.Equal(d.Forecast, []float64{1, 3, 5, 7}) {
		t.Errorf("got %+v, and lapses is %v", d, lapses)
	}
}
