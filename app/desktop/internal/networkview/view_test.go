package networkview

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/raster"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// fixture holds a view, notes its requests and grants them, as the planner does.
type fixture struct {
	*View
	t        *testing.T
	window   fyne.Window
	requests []string
}

var nowhere = fyne.NewPos(15, 200)

// newFixture shows the sites A, B and C, with a link from A to B.
func newFixture(t *testing.T) *fixture {
	test.NewTempApp(t)
	d := &fixture{View: New(), t: t}
	d.window = test.NewTempWindow(t, d.View)
	d.window.SetPadded(false)
	d.window.Resize(fyne.NewSize(600, 400))
	d.Open(&model.Network{
		Sites: []model.Site{
			{Name: "A", X: model.Some(0), Y: model.Some(0)}, {Name: "B", X: model.Some(100), Y: model.Some(0)}, {Name: "C", X: model.Some(50), Y: model.Some(80)},
		},
		Links: []model.Link{{Name: "AB", From: "A", To: "B"}},
	})
	note := func(format string, values ...any) { d.requests = append(d.requests, fmt.Sprintf(format, values...)) }
	d.On.Select = func(s drawing.Selection) { note("select %v %v", s.Sites, s.Links); d.SetSelection(s) }
	d.On.Move = func(moves drawing.Moves) {
		note("move %d", len(moves))
		n := d.network.Clone()
		moves.Apply(n)
		d.SetNetwork(n)
	}
	d.On.AddSite = func(site model.Site, _ drawing.Moves) {
		note("site")
		n := d.network.Clone()
		n.Sites = append(n.Sites, site)
		d.SetNetwork(n)
	}
	d.On.AddLink = func(from, to int) { note("link %d %d", from, to) }
	d.On.AddDemand = func(from, to int) { note("demand %d %d", from, to) }
	d.On.Open = func(item drawing.Item) { note("open %v", item) }
	d.On.Menu = func(click RightClick) { note("menu %v", click.Item) }
	d.On.Escape = func() { note("escape") }
	return d
}

func (d *fixture) site(row int) fyne.Position {
	at := d.scene.Picker(d.Camera.shown()).SitePoint(row)
	return fyne.NewPos(float32(at.X), float32(at.Y))
}

func mouse(at fyne.Position, button desktop.MouseButton, keys fyne.KeyModifier) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at, AbsolutePosition: at}, Button: button, Modifier: keys}
}

// stroke presses at the first point, drags through the rest and releases, in the desktop driver's order.
func (d *fixture) stroke(button desktop.MouseButton, keys fyne.KeyModifier, points ...fyne.Position) {
	d.hold(button, keys, points...)
	d.MouseUp(mouse(points[len(points)-1], button, keys))
	if len(points) > 1 {
		d.DragEnd()
	}
}

func (d *fixture) hold(button desktop.MouseButton, keys fyne.KeyModifier, points ...fyne.Position) {
	d.MouseMoved(mouse(points[0], 0, 0))
	d.MouseDown(mouse(points[0], button, keys))
	for _, at := range points[1:] {
		d.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at}})
	}
}

func (d *fixture) left(points ...fyne.Position) { d.stroke(desktop.MouseButtonPrimary, 0, points...) }

func (d *fixture) shift(points ...fyne.Position) {
	d.stroke(desktop.MouseButtonPrimary, fyne.KeyModifierShift, points...)
}

func (d *fixture) escape() { d.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape}) }

func (d *fixture) expect(requests ...string) {
	d.t.Helper()
	if !slices.Equal(d.requests, requests) {
		d.t.Errorf("the view asked for %q, want %q", d.requests, requests)
	}
	d.requests = nil
}

func (d *fixture) expectAt(row int, want fyne.Position) {
	d.t.Helper()
	if got := d.site(row); raster.Point(got).Sub(raster.Point(want)).Length() > 0.75 {
		d.t.Errorf("site %d is at %v, want %v", row, got, want)
	}
}

func TestClicksSelect(t *testing.T) {
	d := newFixture(t)
	onLink := d.site(0).AddXY(80, 2)
	d.left(d.site(0))
	d.shift(d.site(2))
	d.shift(onLink)
	d.shift(d.site(0))
	d.left(nowhere)
	d.expect("select [0] []", "select [0 2] []", "select [0 2] [0]", "select [2] [0]", "select [] []")

	d.left(d.site(1))
	d.left(d.site(1))
	d.stroke(desktop.MouseButtonSecondary, 0, onLink)
	d.expect("select [1] []", "open {Sites 1}", "select [] [0]", "menu {Links 0}")

	d.left(d.site(2), d.site(2).AddXY(3, 0)) // a slip of the hand
	d.expect("select [2] []")
}

func TestABoxSelectsAndTheSelectionIsDraggedAsOneEdit(t *testing.T) {
	d := newFixture(t)
	d.Locks.SetOn(false)
	a, b, c := d.site(0), d.site(1), d.site(2)
	d.shift(a.AddXY(-30, -30), b, b.AddXY(30, 30))
	d.left(a, a.AddXY(10, 0), a.AddXY(20, -40))
	d.expect("select [0 1] [0]", "move 2")
	d.expectAt(0, a.AddXY(20, -40))
	d.expectAt(1, b.AddXY(20, -40))
	d.expectAt(2, c)

	d.hold(desktop.MouseButtonPrimary, 0, c, c.AddXY(-900, 0))
	d.DragEnd() // released outside the window
	d.expect("select [2] []", "move 1")
}

func TestOnlyPositionsFromTheMouseAreFreeToMove(t *testing.T) {
	d := newFixture(t)
	drag := func(site int) { d.left(d.site(site), d.site(site).AddXY(9, 0)) }
	drag(0)
	d.expect("select [0] []")
	if !strings.HasPrefix(d.gestures.message(), "A is locked") {
		t.Errorf("the message is %q", d.gestures.message())
	}
	imported := d.network
	d.Locks.Unlock([]int{0})
	drag(0)
	drag(0)
	d.SetNetwork(imported) // as by Undo
	drag(0)
	d.expect("move 1", "move 1", "move 1")

	typed := d.network.Clone()
	typed.Sites[0].X = model.Some(-3.25)
	d.SetNetwork(typed)
	drag(0)
	d.expect()

	d.SetTool(AddSite)
	d.left(nowhere)
	d.SetTool(Select)
	drag(3)
	d.shift(d.site(1))
	drag(3)
	d.expect("site", "select [3] []", "move 1", "select [3 1] []")
}

func TestANetworkThatWasInViewStaysSoInLessRoom(t *testing.T) {
	d := newFixture(t)
	d.left(nowhere, nowhere.AddXY(10, 0))
	for _, change := range []func(){func() { d.window.Resize(fyne.NewSize(600, 220)) }, func() { d.SetCovered(50) }} {
		change()
		for row := range 3 {
			if y := d.site(row).Y; float64(y) < d.Camera.covered || y > 200 {
				t.Errorf("site %d is at %v", row, d.site(row))
			}
		}
	}
}

func TestEscapeCancelsOneThingAtATime(t *testing.T) {
	d := newFixture(t)
	d.hold(desktop.MouseButtonPrimary, 0, d.site(0), nowhere)
	d.escape()
	d.MouseUp(mouse(nowhere, desktop.MouseButtonPrimary, 0))
	d.DragEnd()
	d.expect("select [0] []")

	d.SetTool(AddLink)
	d.left(d.site(0))
	d.escape()
	d.left(d.site(1))
	d.escape()
	d.expect()
	d.escape()
	d.expect("escape")
}

func TestToolsAdd(t *testing.T) {
	d := newFixture(t)
	d.SetTool(AddSite)
	d.left(nowhere)
	d.expectAt(3, nowhere)
	d.left(d.site(0))
	d.expect("site", "select [0] []")

	d.SetTool(AddLink)
	d.left(d.site(0), nowhere.AddXY(0, 50), d.site(2).AddXY(9, 0))
	d.left(d.site(1))
	d.left(nowhere.AddXY(0, 50), nowhere.AddXY(20, 60)) // panning keeps the first end
	d.left(d.site(2))
	d.left(d.site(1), nowhere.AddXY(0, 120))
	d.left(d.site(1))
	d.left(d.site(1))
	d.expect("link 0 2", "link 1 2")

	d.SetTool(AddDemand)
	d.left(d.site(2), d.site(0))
	d.expect("demand 2 0")
}

func TestDeletingASiteEndsTheRubberBand(t *testing.T) {
	d := newFixture(t)
	d.SetTool(AddLink)
	d.left(d.site(0))
	d.SetNetwork(&model.Network{Sites: d.network.Sites[1:]})
	d.left(d.site(1))
	d.expect()
}

func TestTheFirstDragInAnAutomaticLayoutIsExplainedUntilItIsUndone(t *testing.T) {
	d := newFixture(t)
	bare := &model.Network{Sites: []model.Site{{Name: "A"}, {Name: "B"}}, Links: d.network.Links}
	d.Open(bare)
	b := d.site(1)
	d.left(d.site(0), nowhere.AddXY(100, 60))
	d.expect("select [0] []", "move 2")
	d.expectAt(1, b)
	if !strings.Contains(d.gestures.message(), "no lengths") {
		t.Errorf("the message is %q", d.gestures.message())
	}
	d.SetNetwork(bare)
	if d.gestures.message() != "" {
		t.Errorf("after the undo the message is %q", d.gestures.message())
	}
}

func TestASiteTypedIntoAnEmptyCanvasComesIntoView(t *testing.T) {
	d, scaled := newFixture(t), model.Settings{KmPerUnit: model.Some(1)}
	d.Open(&model.Network{Settings: scaled})
	d.SetNetwork(&model.Network{Settings: scaled, Sites: []model.Site{{Name: "A", X: model.Some(5000), Y: model.Some(-300)}}})
	if at := d.site(0); at.X < 0 || at.X > 600 || at.Y < 0 || at.Y > 400 {
		t.Errorf("it is at %v", at)
	}
}

func TestPanZoomAndFit(t *testing.T) {
	d := newFixture(t)
	a, b := d.site(0), d.site(1)
	d.left(nowhere, nowhere.AddXY(30, 10))
	d.stroke(desktop.MouseButtonTertiary, 0, d.site(0), d.site(0).AddXY(0, -25))
	d.expectAt(0, a.AddXY(30, -15))

	d.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: d.site(0)}, Scrolled: fyne.NewDelta(0, 25)})
	d.expectAt(0, a.AddXY(30, -15))
	if d.site(1).X-d.site(0).X <= b.X-a.X {
		t.Error("the wheel did not zoom in")
	}
	d.Camera.ZoomIn()
	zoomed := d.site(1)
	d.window.Resize(fyne.NewSize(500, 400))
	d.expectAt(1, zoomed.AddXY(-50, 0))

	d.Camera.Fit()
	d.window.Resize(fyne.NewSize(600, 400))
	d.expectAt(1, b)
	d.expect()
}

func TestTheViewFollowsTheTheme(t *testing.T) {
	d := newFixture(t)
	for variant, want := range map[fyne.ThemeVariant]*drawing.Palette{theme.VariantLight: drawing.Light, theme.VariantDark: drawing.Dark} {
		fyne.CurrentApp().Settings().SetTheme(fixedTheme{theme.DefaultTheme(), variant})
		if got := drawing.PaletteOn(d.window.Canvas().Capture().At(int(nowhere.X), int(nowhere.Y))); got != want {
			t.Errorf("variant %d is drawn in the other palette", variant)
		}
	}
}

type fixedTheme struct {
	fyne.Theme
	variant fyne.ThemeVariant
}

func (f fixedTheme) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	return f.Theme.Color(name, f.variant)
}
