package values

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestEveryUnitsNameReadsBack(t *testing.T) {
	units := map[Dimension][]Unit{Money: {{Currency: "EUR", Months: 6, PerEnd: true}, {Times: 1e3, Currency: "GBP", Km: 0.001}, {Gbps: 1e-3, Months: 1}}, Rate: {{Gbps: 1e-3, CapitalB: true}, {Gbps: 1, Times: 10}}}
	for gbps := range rateNames {
		units[Rate] = append(units[Rate], Unit{Gbps: gbps})
	}
	for km := range distanceNames {
		units[Distance] = append(units[Distance], Unit{Km: km})
	}
	for dimension, list := range units {
		for _, unit := range list {
			if again, ok := ParseUnit(unit.Name(dimension), dimension); !ok || again != unit {
				t.Errorf("%+v is written %q, and read as %+v", unit, unit.Name(dimension), again)
			}
		}
	}
}

// Seeded angles are written in each form by other code than reads them.
func TestDegreesReadWhatIsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		d, m, s := random.IntN(180), random.IntN(60), random.IntN(60)
		want := -(float64(d) + float64(m)/60 + float64(s)/3600)
		for _, form := range []string{`%d°%d'%d"W`, "%03d%02d%02dW", "W%03d%02d%02d", "%d-%02d-%02d.0 W", "-%d:%d:%d", "%d %d %d west", "%d.%02d.%02dW"} {
			text := fmt.Sprintf(form, d, m, s)
			if got, ok := Degrees(text); !ok || math.Abs(got-want) > 1e-9 {
				t.Fatalf("%s is read as %v, %v", text, got, ok)
			}
		}
	}
}

func TestTheShortCutForPlainNumbersAgreesWithTheLongWay(t *testing.T) {
	for _, text := range []string{"0", "007", "12.5", ".5", "5.", "1.2500", "1.250", "1.2.3", ".", "", "1e3", "-4"} {
		quick, taken := Unmistakable(text)
		figure, _ := Cut(text)
		if slow, err := figure.Value(0); taken && (err != nil || slow != quick) {
			t.Errorf("%q is %v by the short cut, and otherwise %v, %v", text, quick, slow, err)
		}
	}
}

func TestDistancesInDescriptions(t *testing.T) {
	none := Band{}
	for text, want := range map[string]Band{
		"LR4 10km": {0, 10}, "DAC 3 m": {0, 0.003}, "Zone 25-100 km": {25, 100}, "over 1,000 km": {1000, math.Inf(1)}, "bis 2,5 km": {0, 2.5},
		"Access 100M": none, "1-10G": none, "5 per 100 m": none, "2 km or 10 km": none, "QSFP28-100G": none,
	} {
		if got, _ := DistanceIn(text); got != want {
			t.Errorf("%q: %v, want %v", text, got, want)
		}
	}
}

func TestTermsAreNoPeriods(t *testing.T) {
	for header, want := range map[string][2]float64{
		"MRC 1 year": {12, 1}, "Cost 1 year": {0, 12}, "MRC 36m": {36, 1}, "Annual fee, 3 yr": {36, 12}, "Cost (36 months)": {36, 0}, "Fee per 3 months": {0, 3}, "Cable 12m": {0, 0},
	} {
		term, _ := CutTerm(header)
		if unit, _ := SplitHeader(header, Money); term != want[0] || unit.Months != want[1] {
			t.Errorf("%q has a term of %v and a period of %v, want %v", header, term, unit.Months, want)
		}
	}
}
