package drawing

import (
	"math"
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/drawing/paint"
	"trunkline/model"
)

func sitePoints(s *Scene, v Viewport) (points []point) {
	for row := range s.state.positions {
		points = append(points, s.Picker(v).SitePoint(row))
	}
	return points
}

func requireAt(t *testing.T, s *Scene, v Viewport, want []point) {
	t.Helper()
	for row, p := range want {
		if got := s.Picker(v).SitePoint(row); got.Sub(p).Length() > 0.75 {
			t.Fatalf("site %d is at %v, want %v", row, got, p)
		}
	}
}

func edited(n *model.Network, edit func(*model.Network)) *model.Network {
	n = n.Clone()
	edit(n)
	return n
}

func TestADraggedSiteLandsUnderThePointerAndNoOtherMoves(t *testing.T) {
	withScale := func(n *model.Network) { n.Settings.KmPerUnit = model.Some(2) }
	withGaps := func(n *model.Network) {
		for _, row := range []int{3, 4, 11} {
			n.Sites[row] = model.Site{Name: n.Sites[row].Name}
		}
	}
	for name, n := range map[string]*model.Network{
		"map": mesh(20, 0, worldMap), "plane": mesh(20, 0, plane), "automatic": mesh(20, 0, schematic),
		"map with gaps": edited(mesh(20, 0, worldMap), withGaps), "automatic with a scale": edited(mesh(20, 0, schematic), withScale),
	} {
		t.Run(name, func(t *testing.T) {
			s := NewScene(n)
			v, by := s.Framer().Fit(laptop), paint.Pt(37, -21)
			before := sitePoints(s, v)
			after := slices.Clone(before)
			after[3], after[7] = after[3].Add(by), after[7].Add(by)

			moves, _ := s.Mover().Drop(v, []int{3, 7}, by)
			if s.SetNetwork(edited(n, moves.Apply)) {
				t.Error("the drop refits the view")
			}
			requireAt(t, s, v, after)
			if s.SetNetwork(n) {
				t.Error("the undo refits the view")
			}
			requireAt(t, s, v, before)
		})
	}
}

func TestAGuessedPlaceNeverBecomesALength(t *testing.T) {
	known := func(n *model.Network) (count int) {
		for _, length := range n.Lengths() {
			if length.Known {
				count++
			}
		}
		return count
	}
	n := mesh(20, 0, schematic)
	s := NewScene(n)
	v := s.Framer().Fit(laptop)
	moves, remark := s.Mover().Drop(v, []int{0}, paint.Pt(30, 0))
	kept := edited(n, moves.Apply)
	if known(kept) != 0 || kept.Fingerprint() != n.Fingerprint() || !strings.Contains(remark, "no lengths") {
		t.Errorf("keeping the layout gave %d lengths, with the remark %q", known(kept), remark)
	}
	requireAt(t, NewScene(kept), v, append([]point{s.Picker(v).SitePoint(0).Add(paint.Pt(30, 0))}, sitePoints(s, v)[1:]...))

	n.Settings.KmPerUnit = model.Some(1)
	s = NewScene(n)
	moves, remark = s.Mover().Drop(v, []int{0}, paint.Pt(30, 0))
	if len(moves) != 1 || !strings.Contains(remark, "estimated") {
		t.Errorf("with a scale, one dragged site gives %d moves and the remark %q", len(moves), remark)
	}
	_, moves, _ = s.Mover().NewSite(v, paint.Pt(50, 50))
	if len(moves) != 0 {
		t.Errorf("with a scale, a new site moves %d others", len(moves))
	}
	if copies := edited(n, s.Mover().Beside(v, []int{0, 1}).Apply); known(copies) != 0 {
		t.Error("copies of guessed sites have a length between them")
	}
}

func TestSmallEditsLeaveAnAutomaticLayoutAlone(t *testing.T) {
	n := mesh(20, 0, schematic)
	for name, edit := range map[string]func(*model.Network){
		"add a link":    func(n *model.Network) { n.Links = append(n.Links, model.Link{From: "Exchange 0", To: "Exchange 19"}) },
		"add a row":     func(n *model.Network) { n.Sites = append(n.Sites, model.Site{}) },
		"rename a site": func(n *model.Network) { n.Sites[4].Name = "Other" },
		"delete links":  func(n *model.Network) { n.Links = n.Links[:3] },
	} {
		t.Run(name, func(t *testing.T) {
			s := NewScene(n)
			v := s.Framer().Fit(laptop)
			before := sitePoints(s, v)
			for _, step := range []*model.Network{edited(n, edit), n} { // and undo it
				if s.SetNetwork(step) {
					t.Error("the view is refitted")
				}
				requireAt(t, s, v, before)
			}
		})
	}
}

func TestLinksImportedAfterTheirSitesShapeTheLayout(t *testing.T) {
	n := mesh(20, 0, schematic)
	s := NewScene(&model.Network{Sites: n.Sites})
	if !s.SetNetwork(n) || !slices.Equal(s.state.positions, NewScene(n).state.positions) {
		t.Error("the sites stay in the rows where they stood without links")
	}
}

func TestRowsTypedIntoANewProjectKeepItsMap(t *testing.T) {
	s, n := NewScene(&model.Network{}), &model.Network{}
	for _, name := range []string{"A", "B", "C"} {
		n = edited(n, func(n *model.Network) { n.Sites = append(n.Sites, model.Site{Name: name}) })
		if s.SetNetwork(n) || s.state.surface != worldMap {
			t.Fatalf("after %s the surface is %d", name, s.state.surface)
		}
	}
	if !s.SetNetwork(mesh(20, 0, schematic)) || s.state.surface != schematic {
		t.Error("an imported network without coordinates stands on the map")
	}
	if !s.SetNetwork(mesh(20, 0, plane)) {
		t.Error("the view stays when every site gets coordinates elsewhere")
	}
}

func TestNewSitesAppearWhereTheyWereClicked(t *testing.T) {
	for name, n := range map[string]*model.Network{
		"map": {}, "canvas": {Settings: model.Settings{KmPerUnit: model.Some(1)}}, "automatic": mesh(6, 0, schematic),
	} {
		t.Run(name, func(t *testing.T) {
			s := NewScene(n)
			v := s.Framer().Fit(laptop)
			want := sitePoints(s, v)
			for i, at := range []point{{X: 40, Y: 300}, {X: 1300, Y: 420}, {X: 700, Y: 100}} {
				site, settle, _ := s.Mover().NewSite(v, at)
				site.Name = string(rune('A' + i))
				if site.Latitude.Filled != (name == "map") || site.X.Filled == site.Latitude.Filled {
					t.Fatalf("the site has the wrong kind of coordinates: %+v", site)
				}
				n, want = edited(n, func(n *model.Network) { settle.Apply(n); n.Sites = append(n.Sites, site) }), append(want, at)
				if s.SetNetwork(n) {
					t.Error("the view is refitted")
				}
				requireAt(t, s, v, want)
			}
		})
	}
}

func TestPickedCoordinatesAreShort(t *testing.T) {
	s := NewScene(joined([]model.Site{siteAt("A", 0.1, 12.345678), siteAt("B", 100, 50)}))
	moves, _ := s.Mover().Drop(Viewport{Zoom: 7, Size: laptop}, []int{0}, paint.Pt(1.4, 0))
	if got := moves[0].X.String() + " " + moves[0].Y.String(); got != "0.3 12.345678" {
		t.Errorf("moved to %s", got)
	}
	if got := model.Some(rounded(-0.001, 1)).String(); got != "0" {
		t.Errorf("nearly nothing is rounded to %s", got)
	}
}

func TestALinkCrossesTheAntimeridianTheShortWay(t *testing.T) {
	pacific := joined([]model.Site{city("Suva", -18, 178), city("Apia", -14, -172)}, 0, 1)
	if s := NewScene(pacific); math.Abs(s.state.bounds.Width()-10) > 1e-9 {
		t.Errorf("the two islands are drawn %g degrees apart", s.state.bounds.Width())
	}

	s := NewScene(joined([]model.Site{city("Tokyo", 35, 140), city("Los Angeles", 35, -118), city("New York", 41, -74), city("Rome", 42, 12), city("Delhi", 29, 77)}, 0, 1))
	v := s.Framer().Zoomed(s.Framer().Fit(laptop), laptop.Times(0.5), 0.8)
	for longitude, onLink := range map[float64]bool{150: true, -130: true, 0: false, 100: false} {
		if got := s.Picker(v).At(v.ToCanvas(mercator(35, longitude))); got.None() == onLink {
			t.Errorf("at longitude %g there is %v", longitude, got)
		}
	}
	moves, _ := s.Mover().Drop(v, []int{0}, paint.Pt(60*v.Zoom, 0))
	if got := moves[0].Longitude.Value; math.Abs(got+160) > 0.1 {
		t.Errorf("Tokyo, dragged 60 degrees east, is at %g", got)
	}
}

func TestZoomHoldsThePointerAndStaysWithinLimits(t *testing.T) {
	for on := range schematic + 1 {
		s := NewScene(mesh(30, 0, on))
		v, at := s.Framer().Fit(laptop), paint.Pt(400, 300)
		world := v.ToWorld(at)
		for _, factor := range []float64{3, 0.1, 1e30, 1e-30} {
			v = s.Framer().Zoomed(v, at, factor)
			if v.ToCanvas(world).Sub(at).Length() > 0.01 || v.Zoom < 1e-4 || v.Zoom > 1e6 {
				t.Errorf("surface %d, factor %g: the viewport is %+v", on, factor, v)
			}
		}
	}
}

func TestRevealMovesOnlyWhenItMust(t *testing.T) {
	s := planned(t, mesh(30, 5, worldMap))
	fit := s.Framer().Fit(laptop)
	if got := s.Framer().Reveal(fit, Selection{Sites: []int{12}}); got != fit {
		t.Error("the view moved for a site in plain sight")
	}
	v := s.Framer().Reveal(s.Framer().Panned(s.Framer().Zoomed(fit, point{}, 20), paint.Pt(9000, 0)), Selection{Demands: []int{2}})
	for _, link := range s.state.pathsOf(2)[0].links {
		if at := s.Picker(v).SitePoint(s.state.links[link].to); !v.bounds().Contains(at) {
			t.Errorf("the route passes %v, out of view", at)
		}
	}
}
