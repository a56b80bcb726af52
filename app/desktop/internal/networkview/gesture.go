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
	tremor          = 4.0 // points that a hand may slip in a click; a moved site changes prices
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

// joins returns the table that the tool adds to by joining two sites, or "".
func (t Tool) joins() model.Table {
	return [...]model.Table{AddLink: model.LinksTable, AddDemand: model.DemandsTable}[t]
}

// target returns what the tool would act on at a point.
func (v *View) target(at paint.Point) drawing.Item {
	if v.tool.joins() != "" {
		return v.scene.SiteAt(v.shown(), at)
	}
	item := v.scene.At(v.shown(), at)
	if v.tool == AddSite && item.Table != model.SitesTable {
		return drawing.Item{}
	}
	return item
}

// hover draws again only when something changes, so a tooltip stays where it appeared.
func (v *View) hover(at paint.Point) {
	if over := v.target(at); over != v.pointer.Over || v.pointer.Joining != "" {
		v.pointer.At, v.pointer.Over, v.pointer.Tooltip = at, over, v.tool == Select
		v.raster.Refresh()
	}
}

func (v *View) begin(at paint.Point, button desktop.MouseButton, adds bool) {
	v.press = &press{button: button, adds: adds, at: at, last: at, item: v.target(at)}
	if button == desktop.MouseButtonSecondary {
		v.press.item = v.scene.At(v.shown(), at)
	}
	v.remark, v.nextRemark, v.pointer.Tooltip = "", "", false
	v.raster.Refresh()
}

func (v *View) drag(to paint.Point) {
	p := v.press
	if p.action == clicking {
		if to.Sub(p.at).Length() <= tremor || p.button == desktop.MouseButtonSecondary {
			return
		}
		v.startDrag(p)
		if v.press == nil {
			return
		}
	}
	switch p.action {
	case panning:
		v.look(v.scene.Panned(v.shown(), to.Sub(p.last)))
	case moving:
		v.pointer.DraggedBy = to.Sub(p.at)
	case boxing:
		v.pointer.Box = paint.Around(p.at, to)
	case joining:
		v.hover(to)
	}
	p.last = to
	v.raster.Refresh()
}

func (v *View) startDrag(p *press) {
	left, onSite := p.button == desktop.MouseButtonPrimary, p.item.Table == model.SitesTable
	v.fitted = false
	switch {
	case left && onSite && v.tool.joins() != "":
		p.action = joining
		v.pointer.Joining, v.pointer.From = v.tool.joins(), p.item.Row
	case left && onSite:
		selection := v.scene.Selection()
		if !selection.Has(p.item) {
			selection = v.selectionWith(p)
			v.choose(selection)
		}
		p.action, v.pointer.Dragged = moving, selection.Sites
	case left && p.adds:
		p.action, v.pointer.Over = boxing, drawing.Item{}
	default:
		p.action = panning
		v.pans++
	}
}

// finish ends a press. The gesture is cleared first, because callbacks call back.
func (v *View) finish(inWindow fyne.Position) {
	p, pointer := v.press, v.pointer
	v.press, v.pointer.Dragged, v.pointer.Box = nil, nil, paint.Rect{}
	defer v.raster.Refresh()
	switch {
	case p.action == moving && v.OnMove != nil && len(pointer.Dragged) > 0:
		var moves drawing.Moves
		moves, v.nextRemark = v.scene.Drop(v.shown(), pointer.Dragged, pointer.DraggedBy)
		v.OnMove(moves)
	case p.action == boxing:
		v.choose(v.scene.Selection().Union(v.scene.Within(v.shown(), pointer.Box)))
	case p.action == joining:
		v.join(pointer.Over)
	case p.action != clicking:
	case p.button == desktop.MouseButtonPrimary:
		v.click(p)
	case p.button == desktop.MouseButtonSecondary:
		v.menu(p, inWindow)
	}
}

func (v *View) click(p *press) {
	previous := v.lastClick
	v.lastClick = click{p.at, time.Now()}
	double := p.at.Sub(previous.at).Length() <= tremor && v.lastClick.when.Sub(previous.when) < doubleClickTime
	switch {
	case v.pointer.Joining != "":
		v.join(p.item)
	case v.tool.joins() != "":
		if !p.item.None() {
			v.pointer = drawing.Pointer{At: p.at, Over: p.item, Joining: v.tool.joins(), From: p.item.Row}
		}
	case v.tool == AddSite && p.item.None():
		if v.OnAddSite != nil {
			site, settle, remark := v.scene.NewSite(v.shown(), p.at)
			v.nextRemark = remark
			v.OnAddSite(site, settle)
		}
	case double && !p.adds && v.OnOpen != nil:
		v.lastClick = click{}
		v.OnOpen(p.item)
	default:
		v.choose(v.selectionWith(p))
	}
}

// join ends the rubber band, at a site or in vain.
func (v *View) join(to drawing.Item) {
	from, add := v.pointer.From, v.OnAddLink
	if v.pointer.Joining == model.DemandsTable {
		add = v.OnAddDemand
	}
	v.pointer.Joining = ""
	if !to.None() && to.Row != from && add != nil {
		add(from, to.Row)
	}
}

func (v *View) menu(p *press, inWindow fyne.Position) {
	if v.pointer.Joining != "" {
		v.cancel()
		return
	}
	if !p.item.None() && !v.scene.Selection().Has(p.item) {
		v.choose(drawing.Selection{}.Toggled(p.item))
	}
	if v.OnMenu != nil {
		v.OnMenu(p.item, inWindow)
	}
}

func (v *View) selectionWith(p *press) drawing.Selection {
	if p.adds {
		return v.scene.Selection().Toggled(p.item)
	}
	return drawing.Selection{}.Toggled(p.item)
}

func (v *View) choose(selection drawing.Selection) {
	if v.OnSelect != nil {
		v.OnSelect(selection)
	}
}

// cancel drops any gesture, with no callback.
func (v *View) cancel() {
	v.press, v.pointer = nil, drawing.Pointer{}
	v.raster.Refresh()
}
