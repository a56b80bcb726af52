package drawing

import (
	"math"
	"slices"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

// seen returns a colour in CIELAB, as eyes see it whose cones mix linear RGB by a matrix.
func seen(c paint.Color, eyes [3][3]float64) [3]float64 {
	apply := func(m [3][3]float64, v [3]float64) (w [3]float64) {
		for i, row := range m {
			w[i] = max(0, row[0]*v[0]+row[1]*v[1]+row[2]*v[2])
		}
		return w
	}
	linear := func(v uint8) float64 { return math.Pow(float64(v)/255, 2.2) }
	toXYZ := [3][3]float64{{0.434, 0.376, 0.190}, {0.213, 0.715, 0.072}, {0.018, 0.109, 0.873}} // relative to white
	xyz := apply(toXYZ, apply(eyes, [3]float64{linear(c.R), linear(c.G), linear(c.B)}))
	x, y, z := math.Cbrt(xyz[0]), math.Cbrt(xyz[1]), math.Cbrt(xyz[2])
	return [3]float64{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

// The matrices are those of Machado, Oliveira and Fernandes (2009), at full severity.
func TestBandsDifferToColourBlindEyes(t *testing.T) {
	for name, eyes := range map[string][3][3]float64{
		"usual":        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	} {
		for _, p := range []*Palette{Light, Dark} {
			colors := append(p.Bands[:], p.land)
			if name == "usual" { // other eyes have its shape, and the fading of the rest
				colors = append(colors, p.selection)
			}
			for i, a := range colors {
				for _, b := range colors[:i] {
					one, other := seen(a, eyes), seen(b, eyes)
					if distance := math.Hypot(one[0]-other[0], math.Hypot(one[1]-other[1], one[2]-other[2])); distance < 25 {
						t.Errorf("with %s, %v and %v are only %.0f apart", name, a, b, distance)
					}
				}
			}
		}
	}
}

func TestAProjectsBandsColourItAndLeaveItsPlanCurrent(t *testing.T) {
	if got := [...]int{UsualBands.of(0.49), UsualBands.of(0.1 + 0.7), UsualBands.of(0.94), UsualBands.of(0.99)}; got != [...]int{0, 2, 2, 3} {
		t.Errorf("the bands are %v", got)
	}
	for own, want := range map[Bands]int{{0.1, 0.2, 0.5}: 3, {0.6, 0.7, 0.8}: 0, {0.9, 0.2, 0.3}: 1} {
		n := square()
		n.Settings.UtilizationBands = own
		if got := planned(t, n).lookIn(Dark).links[0].Color; got != Dark.Bands[want] || n.Fingerprint() != square().Fingerprint() {
			t.Errorf("with %v, a half-full link is %v", own, got)
		}
	}
}

func TestASelectionFadesTheRest(t *testing.T) {
	s := planned(t, square())
	plain := s.lookIn(Light).links
	faded := func() (rows []int) {
		for row, stroke := range s.lookIn(Light).links {
			if stroke != plain[row] {
				rows = append(rows, row)
			}
		}
		return rows
	}
	s.SetSelection(Selection{Sites: []int{1}})
	if got := faded(); !slices.Equal(got, []int{2, 3}) {
		t.Errorf("with site B selected, the links %v fade", got)
	}
	s.SetSelection(Selection{Links: []int{2}})
	v := s.Framer().Fit(laptop)
	points := sitePoints(s, v)
	edge := points[2].Towards(points[3], 0.2).Add(paint.Pt(0, plain[2].Width/2+2))
	if got := faded(); !slices.Equal(got, []int{0, 1, 3}) || colorAt(rendered(s, v), edge) != Light.selection {
		t.Errorf("with link C-D selected, the links %v fade, and its edge is %v", got, colorAt(rendered(s, v), edge))
	}
	s.SetOptions(Options{NoFading: true})
	if got := faded(); len(got) > 0 {
		t.Errorf("the links %v fade", got)
	}
}

func TestTheLegendSaysWhyASiteThatLosesTrafficIsWhite(t *testing.T) {
	s := planned(t, square())
	s.SetOptions(Options{ColorBy: ByLoss})
	wantTexts(t, s, "Loses only its own traffic")
}

func TestColoursOfLossFollowOnceTheFailuresAreKnown(t *testing.T) {
	s := planned(t, square())
	s.SetOptions(Options{ColorBy: ByLoss})
	failures, err := s.state.eachFailure()
	if err != nil {
		t.Fatal(err)
	}
	s.UseFailures(func() []model.Failure { return nil })
	rendered(s, s.Framer().Fit(laptop))
	if s.state.lossesOnFailure().links != nil {
		t.Error("there are losses before the failures are known")
	}
	s.UseFailures(func() []model.Failure { return failures })
	wantTexts(t, s, "Loses only its own traffic")
}
