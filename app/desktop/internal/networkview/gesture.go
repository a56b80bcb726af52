package networkview

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"trunkline/app/internal/drawing"
	"trunkline/app/internal/drawing/paint"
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
	g.camera.fitted = false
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
		p.action, g.pointer.Dragged = moving, selection.Sites
	case left && p.adds:
		p.action, g.pointer.Over = boxing, drawing.Item{}
	default:
		p.action = panning
		g.pans++
	}
}

// finish ends a press. The gesture is cleared first, because callbacks call back.
func (g *gestures) finish(inWindow fyne.Position) {
	p, pointer := g.press, g.pointer
	g.press, g.pointer.Dragged, g.pointer.Box = nil, nil, paint.Rect{}
	defer g.redraw()
	switch {
	case p.action == moving && g.on.Move != nil && len(pointer.Dragged) > 0:
		var moves drawing.Moves
		moves, g.nextRemark = g.scene.Mover().Drop(g.camera.shown(), pointer.Dragged, pointer.DraggedBy)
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
			g.pointer = drawing.Pointer{At: p.at, Over: p.item, Joining: g.tool.joins(), From: p.item.Row}
		}
	case g.tool == AddSite && p.item.None():
		if g.on.AddSite != nil {
			site, keepLayout, remark := g.scene.Mover().NewSite(g.camera.shown(), p.at)
			g.nextRemark = remark
			g.on.AddSite(site, keepLayout)
		}
	case double && !p.adds && g.on.Open != nil:
		g.lastClick = click{}
		g.on.Open(p.item)
	default:
		g.choose(g.selectionWith(p))
	}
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
	if !p.item.None() && !g.scene.Selection().Has(p.item) {
		g.choose(drawing.Selection{}.Toggled(p.item))
	}
	if g.on.Menu != nil {
		g.on.Menu(p.item, inWindow)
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
