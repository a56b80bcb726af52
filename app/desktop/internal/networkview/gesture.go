package networkview

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const (
	clickSlack      = 4.0 // points that a hand may slip in a click; a moved site changes prices
	doubleClickTime = 400 * time.Millisecond
)

// action is what a held button turned out to mean.
type action int

const (
	clicking action = iota // it has not moved yet
	panning
	moving
	refused // a drag of something locked
	boxing
	joining
)

// press is a mouse button that is down.
type press struct {
	button   desktop.MouseButton
	adds     bool // Shift or Control: add to the selection
	at, last paint.Point
	item     drawing.Item
	action   action
}

type click struct {
	at   paint.Point
	when time.Time
}

// gestures work out what the mouse means with the tool in use, and report that.
type gestures struct {
	scene  *drawing.Scene
	camera *Camera
	locks  *Locks
	on     *Callbacks
	redraw func()

	tool      Tool
	pointer   drawing.Pointer
	press     *press
	lastClick click
	pans      int
	// A remark explains an edit that was asked for. It is shown from when the
	// edit arrives until the next one, or the next press.
	remark, nextRemark string
}

// allowZoom says no during gestures that are measured on the canvas.
func (g *gestures) allowZoom() bool { return g.press == nil || g.press.action == panning }

func (g *gestures) forgetHover() { g.pointer.Over = drawing.Item{} }

// target returns what the tool would act on at a point.
func (g *gestures) target(at paint.Point) drawing.Item {
	if g.tool.joins() != "" {
		return g.scene.Picker(g.camera.shown()).SiteAt(at)
	}
	item := g.scene.Picker(g.camera.shown()).At(at)
	if g.tool == AddSite && item.Table != model.SitesTable {
		return drawing.Item{}
	}
	return item
}

// hover draws again only when something changes, so a tooltip stays where it appeared.
func (g *gestures) hover(at paint.Point) {
	if over := g.target(at); over != g.pointer.Over || g.pointer.Joining != "" {
		g.pointer.At, g.pointer.Over, g.pointer.Tooltip = at, over, g.tool == Select
		g.redraw()
	}
}

func (g *gestures) begin(at paint.Point, button desktop.MouseButton, adds bool) {
	g.press = &press{button: button, adds: adds, at: at, last: at, item: g.target(at)}
	if button == desktop.MouseButtonSecondary {
		g.press.item = g.scene.Picker(g.camera.shown()).At(at)
	}
	g.remark, g.nextRemark, g.pointer.Tooltip = "", "", false
	g.redraw()
}

func (g *gestures) drag(to paint.Point) {
	p := g.press
	if p.action == clicking {
		if to.Sub(p.at).Length() <= clickSlack || p.button == desktop.MouseButtonSecondary {
			return
		}
		g.startDrag(p)
		if g.press == nil {
			return
		}
	}
	switch p.action {
	case panning:
		g.camera.look(g.scene.Framer().Panned(g.camera.shown(), to.Sub(p.last)))
	case moving:
		g.pointer.DraggedBy = to.Sub(p.at)
	case boxing:
		g.pointer.Box = paint.Around(p.at, to)
	case joining:
		g.hover(to)
	}
	p.last = to
	g.redraw()
}

func (g *gestures) startDrag(p *press) {
	left, onSite := p.button == desktop.MouseButtonPrimary, p.item.Table == model.SitesTable
	switch {
	case left && onSite && g.tool.joins() != "":
		p.action = joining
		g.pointer.Joining, g.pointer.From = g.tool.joins(), p.item.Row
	case left && onSite:
		selection := g.scene.Selection()
		if !selection.Has(p.item) {
			selection = g.selectionWith(p)
			g.choose(selection)
		}
		g.startMove(p, selection.Sites)
	case left && p.adds:
		p.action, g.pointer.Over = boxing, drawing.Item{}
	default:
		p.action = panning
		g.pans++
	}
}

// startMove refuses the whole drag if a part of it is locked, since the sites would not keep their distances.
func (g *gestures) startMove(p *press, sites []int) {
	locked := g.locks.Locked(sites)
	switch {
	case g.on.Move == nil:
		p.action = panning
	case len(locked) == 0:
		p.action, g.pointer.Dragged = moving, sites
	case len(locked) == 1:
		p.action, g.remark = refused, g.scene.Describe(drawing.Item{Table: model.SitesTable, Row: locked[0]})[0]+" is locked in place. To move it, right-click it and unlock it"
	default:
		p.action, g.remark = refused, wording.Count(len(locked), "site")+" are locked in place. To move them, right-click one and unlock them"
	}
}

// finish ends a press. The gesture is cleared first, because callbacks call back.
func (g *gestures) finish(inWindow fyne.Position) {
	p, pointer := g.press, g.pointer
	g.press, g.pointer.Dragged, g.pointer.Box = nil, nil, paint.Rect{}
	defer g.redraw()
	switch {
	case p.action == moving && len(pointer.Dragged) > 0:
		var moves drawing.Moves
		moves, g.nextRemark = g.scene.Mover().Drop(g.camera.shown(), pointer.Dragged, pointer.DraggedBy)
		g.locks.allow(moves)
		g.on.Move(moves)
	case p.action == boxing:
		g.choose(g.scene.Selection().Union(g.scene.Picker(g.camera.shown()).Within(pointer.Box)))
	case p.action == joining:
		g.join(pointer.Over)
	case p.action != clicking:
	case p.button == desktop.MouseButtonPrimary:
		g.click(p)
	case p.button == desktop.MouseButtonSecondary:
		g.menu(p, inWindow)
	}
}

func (g *gestures) click(p *press) {
	previous := g.lastClick
	g.lastClick = click{p.at, time.Now()}
	double := p.at.Sub(previous.at).Length() <= clickSlack && g.lastClick.when.Sub(previous.when) < doubleClickTime
	switch {
	case g.pointer.Joining != "":
		g.join(p.item)
	case g.tool.joins() != "":
		if !p.item.None() {
			g.startJoin(p.item.Row, p.at)
		}
	case g.tool == AddSite && p.item.None():
		g.addSite(p.at)
	case double && !p.adds && g.on.Open != nil:
		g.lastClick = click{}
		g.on.Open(p.item)
	default:
		g.choose(g.selectionWith(p))
	}
}

func (g *gestures) addSite(at paint.Point) {
	if g.on.AddSite != nil {
		site, keepLayout, remark := g.scene.Mover().NewSite(g.camera.shown(), at)
		g.nextRemark = remark
		g.locks.allow(append(drawing.Moves{{Latitude: site.Latitude, Longitude: site.Longitude, X: site.X, Y: site.Y}}, keepLayout...))
		g.on.AddSite(site, keepLayout)
	}
}

func (g *gestures) startJoin(site int, at paint.Point) {
	g.pointer = drawing.Pointer{At: at, Over: drawing.Item{Table: model.SitesTable, Row: site}, Joining: g.tool.joins(), From: site}
}

// join ends the rubber band, at a site or in vain.
func (g *gestures) join(to drawing.Item) {
	from, add := g.pointer.From, g.on.AddLink
	if g.pointer.Joining == model.DemandsTable {
		add = g.on.AddDemand
	}
	g.pointer.Joining = ""
	if !to.None() && to.Row != from && add != nil {
		add(from, to.Row)
	}
}

func (g *gestures) menu(p *press, inWindow fyne.Position) {
	if g.pointer.Joining != "" {
		g.cancel()
		return
	}
	city := g.scene.Picker(g.camera.shown()).CityAt(p.at)
	if city != nil && p.item.Table != model.SitesTable && city == g.scene.Marker() { // it is drawn over the links
		p.item = drawing.Item{}
	}
	if !p.item.None() && !g.scene.Selection().Has(p.item) {
		g.choose(drawing.Selection{}.Toggled(p.item))
	}
	if g.on.Menu != nil {
		g.on.Menu(RightClick{Item: p.item, City: city, InWindow: inWindow, AddSite: func() { g.addSite(p.at) }})
	}
}

func (g *gestures) selectionWith(p *press) drawing.Selection {
	if p.adds {
		return g.scene.Selection().Toggled(p.item)
	}
	return drawing.Selection{}.Toggled(p.item)
}

func (g *gestures) choose(selection drawing.Selection) {
	if g.on.Select != nil {
		g.on.Select(selection)
	}
}

// cancel drops any gesture, with no callback.
func (g *gestures) cancel() {
	g.press, g.pointer = nil, drawing.Pointer{}
	g.redraw()
}

// message says what to do next.
func (g *gestures) message() string {
	const boxHints = 2 // the first pans teach the box, which nothing else reveals
	switch {
	case g.on.Move == nil: // the view is only to look at
		return ""
	case g.remark != "":
		return g.remark
	case g.press != nil && g.press.action == panning && g.pans <= boxHints && g.tool == Select && !g.scene.Empty():
		return "To select with a box, hold Shift and drag"
	case g.tool == AddSite && g.scene.Empty():
		return "Scroll to zoom, drag to pan, and click where a site should be"
	case g.tool == AddSite:
		return "Click where a site should be. Esc ends"
	case g.scene.Empty():
		return "Choose the Site tool and click to add sites, or import a spreadsheet"
	case g.pointer.Joining != "":
		return "Now pick the other site. Esc cancels"
	case g.tool == AddLink:
		return "Drag from one site to another to link them, or click both. Esc ends"
	case g.tool == AddDemand:
		return "Drag from one site to another to add a demand, or click both. Esc ends"
	default:
		return ""
	}
}
