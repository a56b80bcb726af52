package paint

import (
	"bytes"
	"encoding/xml"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var white, black = RGB(0xffffff), RGB(0)

func blank(width, height int, scale float64) *Raster {
	var r Raster
	r.Resize(width, height, scale)
	r.Clear(black)
	return &r
}

func lightAt(img *image.RGBA, x, y int) float64 { return float64(img.RGBAAt(x, y).G) / 255 }

func totalLight(img *image.RGBA) (sum float64) {
	for i := 1; i < len(img.Pix); i += 4 {
		sum += float64(img.Pix[i]) / 255
	}
	return sum
}

// sampled returns the share of a pixel for which inside holds, by brute force.
func sampled(x, y int, inside func(Point) bool) (share float64) {
	const grid = 16
	for i := range grid * grid {
		if inside(Pt(float64(x)+(float64(i%grid)+0.5)/grid, float64(y)+(float64(i/grid)+0.5)/grid)) {
			share += 1.0 / (grid * grid)
		}
	}
	return share
}

func requireCoverage(t *testing.T, r *Raster, tolerance float64, inside func(Point) bool) {
	t.Helper()
	img := r.Image()
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if got, want := lightAt(img, x, y), sampled(x, y, inside); math.Abs(got-want) > tolerance {
				t.Fatalf("pixel (%d, %d) is %.2f covered, want %.2f", x, y, got, want)
			}
		}
	}
}

func TestShapesCoverWhatSamplingFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	anywhere := func() Point { return Pt(random.Float64()*50-15, random.Float64()*70-15) } // also off the canvas
	r := blank(20, bandRows+8, 1)
	for range 40 {
		a, b, c := anywhere(), anywhere(), anywhere()
		r.Clear(black)
		r.Fill([][]Point{{a, b, c}}, white)
		requireCoverage(t, r, 0.05, func(p Point) bool {
			side := func(from, to Point) bool { return p.Sub(from).Dot(to.Sub(from).Left()) > 0 }
			return side(a, b) == side(b, c) && side(b, c) == side(c, a)
		})

		width := 2 + 6*random.Float64()
		r.Clear(black)
		Segment(r, a, b, Stroke{Color: white, Width: width})
		requireCoverage(t, r, 0.12, func(p Point) bool { return p.DistanceToSegment(a, b) <= width/2 })

		r.Clear(black)
		r.Disc(c, width, white)
		requireCoverage(t, r, 0.1, func(p Point) bool { return p.Sub(c).Length() <= width })
	}
}

func TestARingThatWindsBackIsAHole(t *testing.T) {
	r := blank(40, 40, 2)
	r.Fill([][]Point{{{2, 2}, {18, 2}, {18, 18}, {2, 18}}, {{6, 6}, {6, 10}, {10, 10}, {10, 6}}}, white)
	if got, want := totalLight(r.Image()), 4.0*(16*16-4*4); got != want {
		t.Errorf("covered %g pixels, want %g", got, want)
	}
}

func TestDashesKeepTheirPlacesWhenTheLineStartsFarAway(t *testing.T) {
	stroke := Stroke{Color: white, Width: 2, Dash: 4, Gap: 6}
	near, far := blank(50, 9, 1), blank(50, 9, 1)
	Segment(near, Pt(-10, 4.5), Pt(60, 4.5), stroke)
	Segment(far, Pt(-1e9, 4.5), Pt(1e9, 4.5), stroke)
	for x := range 50 {
		if a, b := lightAt(near.Image(), x, 4), lightAt(far.Image(), x, 4); math.Abs(a-b) > 0.02 || x%10 == 2 && a < 1 || x%10 == 7 && a > 0 {
			t.Fatalf("pixel %d is %g on the short line and %g on the long one", x, a, b)
		}
	}
}

func TestWildCoordinatesLeaveTheCanvasUsable(t *testing.T) {
	wild := []float64{0, 7, -1e300, 1e300, 1e18, math.NaN(), math.Inf(1), math.Inf(-1)}
	random := rand.New(rand.NewPCG(2, 2))
	pick := func() Point { return Pt(wild[random.IntN(len(wild))], wild[random.IntN(len(wild))]) }
	r := blank(20, 20, 1.5)
	for range 3000 {
		r.Line([]Point{pick(), pick(), pick()}, Stroke{Color: white, Width: 2, Gap: float64(random.IntN(2) * 4)})
		r.Fill([][]Point{{pick(), pick(), pick()}}, white)
		r.Disc(pick(), 3, white)
		r.Text(pick(), "A", Font{Size: 10, Color: white})
		r.Image()
	}
	r.Clear(black)
	Box(r, Rect{Pt(2, 2), Pt(6, 6)}, 0, white)
	if got := totalLight(r.Image()); got != 36 {
		t.Errorf("a box afterwards covers %g pixels, want 36", got)
	}
}

func TestTheEmbeddedFontHasEuropeanNames(t *testing.T) {
	font := Font{Size: 14, Color: white}
	for _, name := range []string{"Θεσσαλονίκη", "Ἀθῆναι", "Київ", "Қарағанды", "Łódź", "Timișoara", "Đà Nẵng", "Þórshöfn", "2 × 10G – ~5…"} {
		r := blank(200, 30, 1)
		r.Text(Pt(2, 20), name, font)
		for _, glyph := range fonts.shape(name).glyphs {
			if glyph.id == 0 || glyph.face != fonts.face {
				t.Errorf("%s has a letter that the font lacks", name)
			}
		}
		if light := totalLight(r.Image()); light < font.Width(name) {
			t.Errorf("%s inks only %g pixels", name, light)
		}
	}
}

func TestShortenedFits(t *testing.T) {
	font, name := Font{Size: 12}, "Llanfairpwllgwyngyll exchange"
	if got := Shortened(name, font, 500); got != name {
		t.Errorf("got %q although there is room", got)
	}
	if got := Shortened(name, font, 80); font.Width(got) > 80 || font.Width(got) < 65 || !strings.HasPrefix(name, strings.TrimSuffix(got, "…")) {
		t.Errorf("got %q, %g wide", got, font.Width(got))
	}
}

func TestSVGKeepsTextAsText(t *testing.T) {
	svg := NewSVG(Pt(100, 100))
	svg.Clear(white)
	for _, text := range []string{`<script>alert("x")</script>`, "R&D ]]>", "Київ", "two\nlines\x00", "bad \xff byte"} {
		svg.Text(Pt(5, 50), text, Font{Size: 10, Color: black})
	}
	Segment(svg, Pt(-900, 50), Pt(900, 50), Stroke{Color: Faded(black, 0.5), Width: 1})
	Segment(svg, Pt(-900, -5), Pt(900, -5), Stroke{Color: black, Width: 1})
	var file bytes.Buffer
	if _, err := svg.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	var parsed struct {
		Texts []string `xml:"text"`
		Paths []struct {
			Steps string `xml:"d,attr"`
		} `xml:"path"`
	}
	if err := xml.Unmarshal(file.Bytes(), &parsed); err != nil {
		t.Fatal(err)
	}
	if want := []string{`<script>alert("x")</script>`, "R&D ]]>", "Київ", "two lines ", "bad \uFFFD byte"}; !slices.Equal(parsed.Texts, want) {
		t.Errorf("texts are %q, want %q", parsed.Texts, want)
	}
	if len(parsed.Paths) != 1 || parsed.Paths[0].Steps != "M0 50L100 50" {
		t.Errorf("paths are %v, want one that is cut to the page", parsed.Paths)
	}
}
