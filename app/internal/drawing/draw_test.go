package drawing

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

func TestNoTextOverlaps(t *testing.T) {
	for on := range schematic + 1 {
		s := planned(t, mesh(300, 200, on))
		s.SetOptions(Options{Labels: LoadLabels})
		s.SetSelection(Selection{Sites: []int{0, 1, 2, 150, 151}})
		for _, size := range []point{laptop, {X: 420, Y: 300}} {
			for _, factor := range []float64{0.5, 1, 2, 5} {
				r := recorded(s, s.Framer().Zoomed(s.Framer().Fit(size), size.Times(0.5), factor))
				if !slices.ContainsFunc(r.texts, func(text string) bool { return strings.HasPrefix(text, "Exchange") }) {
					t.Errorf("surface %d at %g: no site is named", on, factor)
				}
				for i, area := range r.areas {
					if j := slices.IndexFunc(r.areas[:i], area.Overlaps); j >= 0 {
						t.Fatalf("surface %d at %g: %q covers %q", on, factor, r.texts[i], r.texts[j])
					}
				}
			}
		}
	}
}

func TestANameStaysOffItsSitesLinks(t *testing.T) {
	s := NewScene(joined([]model.Site{siteAt("W", 0, 1), siteAt("A long name in the middle", 50, 0), siteAt("E", 100, 0), siteAt("N", 50, 30)}, 0, 1, 1, 2, 1, 3))
	v := s.Framer().Fit(laptop)
	r := recorded(s, v)
	area := r.areas[slices.Index(r.texts, s.state.network.Sites[1].Name)]
	for _, other := range []int{0, 2, 3} {
		if _, _, crosses := area.Clip(s.Picker(v).SitePoint(1), s.Picker(v).SitePoint(other)); crosses {
			t.Errorf("the name hides the link to site %d", other)
		}
	}
}

func TestEveryParallelLinkAndTwinSiteCanBeClicked(t *testing.T) {
	s := NewScene(joined([]model.Site{siteAt("A", 0, 0), siteAt("B", 100, 0), siteAt("Twin", 100, 0)}, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0))
	v := s.Framer().Fit(laptop)
	var crossed []Item
	for y := range int(laptop.Y) {
		crossed = append(crossed, s.Picker(v).At(paint.Pt(laptop.X/2, float64(y))))
	}
	crossed = slices.Compact(slices.DeleteFunc(crossed, Item.None))
	if len(crossed) != 4 {
		t.Errorf("a cut through four links meets %v", crossed)
	}
	for row := range 3 {
		if got := s.Picker(v).At(s.Picker(v).SitePoint(row)); got != (Item{model.SitesTable, row}) {
			t.Errorf("site %d is hidden by %v", row, got)
		}
	}
}

func TestTheMapHasLandAndSeaInTheRightPlaces(t *testing.T) {
	s := NewScene(&model.Network{})
	s.SetOptions(Options{HideCities: true})
	for _, place := range []struct {
		name                string
		latitude, longitude float64
		land                bool
	}{
		{"Madrid", 40.4, -3.7, true}, {"the Bay of Biscay", 45.5, -5, false}, {"the Caspian", 39, 51, false}, {"Alice Springs", -23.7, 133.9, true},
		{"Chukotka", 67.5, -178, true}, {"the Bering Sea", 58, 180, false}, {"Antarctica", -80, 40, true}, {"Kansas", 38.5, -98, true},
	} {
		for _, zoom := range []float64{3, 20, 150, gridStart} {
			for _, turn := range []float64{0, -720} {
				v := Viewport{Zoom: zoom, Size: paint.Pt(400, 200)}.showing(mercator(place.latitude, place.longitude+turn), paint.Pt(200, 100))
				if got := colorAt(rendered(s, v), paint.Pt(200, 100)); got != map[bool]paint.Color{true: Light.land, false: Light.sea}[place.land] {
					t.Errorf("%s at zoom %g is %v", place.name, zoom, got)
				}
			}
		}
	}
}

func TestTheScaleBarIsTrue(t *testing.T) {
	s := NewScene(joined([]model.Site{city("Oslo", 60, 10), city("East", 60, 12)}))
	g := s.state.geometryIn(s.Framer().Fit(laptop), nil, point{})
	points, km, _ := g.scaleBar()
	if got := g.sites[1].Sub(g.sites[0]).Length() / points * km; math.Abs(got-111.2) > 0.5 {
		t.Errorf("two degrees at 60° north measure %g km", got)
	}
	if _, _, ok := NewScene(mesh(5, 0, plane)).state.geometryIn(g.view, nil, point{}).scaleBar(); ok {
		t.Error("X and Y without a scale have a scale bar")
	}
}

// square has the links A-B, B-C, C-D and D-A. The demand A-B is protected, and B-C is not.
func square() *model.Network {
	n := joined([]model.Site{siteAt("A", 0, 0), siteAt("B", 10, 0), siteAt("C", 10, 10), siteAt("D", 0, 10)}, 0, 1, 1, 2, 2, 3, 3, 0)
	n.Demands = []model.Demand{{From: "A", To: "B", Amount: model.Some(5), Protection: model.LinkProtection}, {From: "B", To: "C", Amount: model.Some(35)}}
	n.NameUnnamed()
	return n
}

func traced(s *Scene) map[string][]int {
	e, links := s.lookIn(Light).emphasis, map[string][]int{}
	for _, trace := range e.traces {
		entry := slices.IndexFunc(e.legend, func(l legendEntry) bool { return len(l.samples) > 0 && l.samples[0].line == trace.stroke })
		links[e.legend[entry].label] = trace.links
	}
	return links
}

func requireTraces(t *testing.T, s *Scene, want string) {
	t.Helper()
	if got := fmt.Sprint(traced(s)); got != want {
		t.Errorf("traces are\n%s, want\n%s", got, want)
	}
}

func TestColourAndWidthShowThePlan(t *testing.T) {
	s := planned(t, square())
	v := s.Framer().Fit(laptop)
	onLink := func(link int) paint.Color {
		return colorAt(rendered(s, v), s.Picker(v).SitePoint(link).Towards(s.Picker(v).SitePoint((link+1)%4), 0.2))
	}
	if got := onLink(1); got != Light.Bands[3] {
		t.Errorf("the full link is %v", got)
	}
	if links := s.lookIn(Light).links; links[0].Color != Light.Bands[1] || links[0].Width >= links[1].Width {
		t.Errorf("the small, half-full link is %+v beside %+v", links[0], links[1])
	}
	s.SetOptions(Options{ColorBy: ByLoss})
	if links := s.lookIn(Light).links; links[0].Color != Light.candidate || links[1].Color != Light.loss.at(math.Sqrt(35.0/40)) {
		t.Errorf("by loss, the protected link is %v and the other %v", links[0].Color, links[1].Color)
	}
	want := []string{"B-C", "B – C", "Load 40 of 40 Gbit/s (100.0%)", "Buy 4 × 10G", "Cost 4,000", "If it fails, 35 Gbit/s is lost"}
	if got := s.Describe(Item{model.LinksTable, 1}); !slices.Equal(got, want) {
		t.Errorf("the tooltip is %q", got)
	}

	s.SetPlan(s.state.plan, true)
	if got := s.Describe(Item{model.LinksTable, 1}); onLink(1) != Light.candidate || len(got) != 2 || !slices.Contains(recorded(s, v).texts, "Plan out of date") {
		t.Errorf("a plan that is out of date passes for current: %q", got)
	}
}

func TestRoutesAndDifferences(t *testing.T) {
	n := square()
	s := planned(t, n)
	s.SetSelection(Selection{Demands: []int{0}})
	requireTraces(t, s, "map[Backup path:[1 2 3] Working path:[0]]")

	bare := fewestHops(t, edited(n, func(n *model.Network) { n.Demands[0].Protection, n.Demands[0].Amount = "", model.Some(15) }))
	s.SetHighlight(Highlight{Against: bare})
	requireTraces(t, s, "map[Less capacity (1):[0] Newly used (2):[2 3] Only the load differs (1):[1]]")

	s.SetHighlight(Highlight{Structure: &model.Structure{Kind: model.Spider, Center: "C", Proxy: "B", Links: []string{"B-C", "gone"}}})
	requireTraces(t, s, "map[Spider:[1]]")
	if texts := recorded(s, s.Framer().Fit(laptop)).texts; !slices.Contains(texts, "C (centre)") || !slices.Contains(texts, "B (proxy)") {
		t.Errorf("the spider's texts are %q", texts)
	}

	s.SetHighlight(Highlight{})
	s.SetPlan(&model.Plan{Routes: []model.Route{{Demand: "A-B", Paths: []model.Path{
		{Role: model.Working, Amount: 1, Links: []string{"A-B"}}, {Role: model.Working, Amount: 4, Links: []string{"D-A", "C-D", "B-C"}},
	}}}}, false)
	requireTraces(t, s, "map[1 Gbit/s:[0] 4 Gbit/s:[1 2 3]]")
}

func TestRampsRunSteadilyInLightness(t *testing.T) {
	for _, r := range []ramp{Light.amount, Light.loss, Dark.amount, Dark.loss} {
		var greys []float64
		for _, c := range r {
			linear := func(v uint8) float64 { return math.Pow(float64(v)/255, 2.2) }
			greys = append(greys, math.Cbrt(0.2126*linear(c.R)+0.7152*linear(c.G)+0.0722*linear(c.B)))
		}
		for i := 1; i < len(greys); i++ {
			if math.Copysign(1, greys[len(greys)-1]-greys[0])*(greys[i]-greys[i-1]) < 0.05 {
				t.Errorf("without its hues, a ramp is %.2f", greys)
			}
		}
	}
}

func TestFigures(t *testing.T) {
	got := []string{Figure(0), Figure(0.155), Figure(622.08), Figure(0.00025), Figure(999.99), Figure(1234567.4), Brief(9999), Brief(25_000), Brief(1_250_000), lengthText(123.456, true)}
	if want := []string{"0", "0.155", "622.1", "0.00025", "1,000", "1,234,567", "9,999", "25k", "1.25M", "~123 km"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Each trial spoils a network, and keeps the plan, the selection and the pointer of the sound one.
func TestHalfEditedNetworksAreDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	names := []string{"", "Exchange 1", "Exchange 2", "nowhere"}
	numbers := []model.Optional{{}, model.Some(0), model.Some(-7), model.Some(90), model.Some(400), model.Some(1e-300), model.Some(1e300), model.Some(math.NaN()), model.Some(math.Inf(1))}
	name, number := func() string { return names[random.IntN(len(names))] }, func() model.Optional { return numbers[random.IntN(len(numbers))] }
	for trial := range 400 {
		n := mesh(8, 6, surface(trial%3))
		s := planned(t, n)
		fail(t, s, model.Outage{Sites: []int{7}, Links: []int{8}}) // the edit must end it
		plan, v := s.state.plan, s.Framer().Fit(paint.Pt(320, 200))
		n = n.Clone()
		for range random.IntN(12) {
			site, link, demand := &n.Sites[random.IntN(8)], &n.Links[random.IntN(len(n.Links))], &n.Demands[random.IntN(6)]
			[]func(){
				func() { site.Name = name() }, func() { site.X, site.Y = number(), number() }, func() { site.Latitude, site.Longitude = number(), number() },
				func() { link.From = name() }, func() { link.To, link.Length = link.From, number() }, func() { link.Excluded, site.Excluded = true, true },
				func() { demand.To, demand.Route = name(), []string{link.Name, name()} }, func() { demand.Amount = number() },
				func() { n.Settings.KmPerUnit, n.Settings.RouteFactor = number(), number() }, func() { link.Length = number() },
			}[random.IntN(10)]()
		}
		n.Sites, n.Links, n.Demands = n.Sites[:random.IntN(9)], n.Links[:random.IntN(len(n.Links)+1)], n.Demands[:random.IntN(7)]
		if s.SetNetwork(n) {
			v = s.Framer().Fit(v.Size)
		}
		rows := Selection{[]int{0, 7}, []int{1, 8}, []int{random.IntN(6)}}
		s.SetPlan(plan, trial%2 == 0)
		s.SetSelection(rows)
		s.SetOptions(Options{ColorBy: ColorBy(random.IntN(len(ColorChoices()))), Demands: true, Labels: LoadLabels, Metrics: trial%3 == 0, HideIdle: trial%5 == 0})
		s.SetHighlight([]Highlight{{}, {Against: &model.Plan{}},
			{Structure: &model.Structure{Center: name(), Proxy: name(), Demands: []string{plan.Routes[0].Demand}}}}[random.IntN(3)])
		over := Item{[]model.Table{model.SitesTable, model.LinksTable, model.DemandsTable}[random.IntN(3)], random.IntN(8)}
		pointer := Pointer{Over: over, Tooltip: true, Dragged: rows.Sites, From: random.IntN(8), Joining: []model.Table{"", model.LinksTable}[random.IntN(2)]}
		var raster paint.Raster
		raster.Resize(320, 200, 1)
		s.Draw(&raster, Frame{Viewport: v, Palette: Dark, Pointer: pointer})
		if err := s.WriteSVG(io.Discard, s.Framer().Reveal(v, rows.Union(s.Highlighted()))); err != nil {
			t.Fatal(err)
		}
		fit := s.Framer().Fit(laptop)
		for row := range n.Sites {
			if at := s.Picker(fit).SitePoint(row); !fit.bounds().Contains(at) || s.Picker(fit).At(at).Table != model.SitesTable {
				t.Fatalf("trial %d: site %d is lost at %v", trial, row, at)
			}
		}
	}
}
