package desktop

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// firstAmount is the size of the first demand that is drawn. Later ones repeat the last.
const firstAmount = 10

// drawingTools are what a click on the drawing can do.
var drawingTools = []struct {
	tool               networkview.Tool
	text, command, tip string
	icon               fyne.Resource
	key                fyne.KeyName
	table              model.Table
}{
	{networkview.Select, "Select", "Select and move", "Select and move. Shift-drag draws a box.", ui.PointerIcon, fyne.Key1, ""},
	{networkview.AddSite, "Site", "Draw sites", "Click to add sites.", ui.SiteIcon, fyne.Key2, model.SitesTable},
	{networkview.AddLink, "Link", "Draw links", "Drag from site to site to add a link that could be built.", ui.LinkIcon, fyne.Key3, model.LinksTable},
	{networkview.AddDemand, "Demand", "Draw demands", "Drag from site to site to add traffic.", ui.DemandIcon, fyne.Key4, model.DemandsTable},
}

// drawingPanel connects the drawing to the document.
type drawingPanel struct {
	*planner
	content fyne.CanvasObject
	view    *networkview.View
	banner  *fyne.Container

	tool      networkview.Tool
	options   drawing.Options
	highlight drawing.Highlight
	routing   int // the row of the demand whose route is being picked, or -1
}

func newDrawingPanel(p *planner) *drawingPanel {
	d := &drawingPanel{planner: p, view: networkview.New(), banner: ui.Column(0), routing: -1}
	d.content = container.NewStack(d.view, ui.Inset(56, 6, d.banner))
	v := d.view
	v.OnSelect = d.selected
	v.OnMove = func(moves drawing.Moves) { p.doc.MoveSites(moves) }
	v.OnAddSite = func(site model.Site, settle drawing.Moves) {
		p.doc.AddSite(site, settle)
		p.side.inspector.focus("Name")
		p.say("Site added. Type its name, or click to add the next.")
	}
	v.OnAddLink = func(from, to int) { p.doc.AddLink(from, to) }
	v.OnAddDemand = d.addDemand
	v.OnOpen = func(item drawing.Item) {
		if !item.None() {
			p.side.inspector.focus("Name")
		}
	}
	v.OnMenu = func(_ drawing.Item, at fyne.Position) {
		widget.ShowPopUpMenuAtPosition(p.commands.contextMenu(), p.canvas(), at)
	}
	v.OnEscape = d.escape
	v.OnKey = func(event *fyne.KeyEvent) { p.typedKey(event.Name) }
	return d
}

func (d *drawingPanel) reset() {
	d.options = drawing.Options{}
	d.view.SetPlan(nil, false)
	d.view.Open(d.network())
	d.setHighlight(drawing.Highlight{}, "")
	d.setTool(networkview.Select)
}

func (d *drawingPanel) update(change document.Change) {
	if change.Has(document.NetworkChanged) {
		d.view.SetNetwork(d.network())
	}
	if change.Has(document.NetworkChanged | document.PlanChanged) {
		d.view.SetPlan(d.doc.Plan(), d.doc.Plan() != nil && d.doc.Outcome() == nil)
		d.setHighlight(drawing.Highlight{}, "")
	}
	if change.Has(document.SelectionChanged) {
		d.view.SetSelection(d.doc.Selection().Selection)
	}
}

func (d *drawingPanel) selected(picked drawing.Selection) {
	s := document.Selection{Selection: picked}
	if d.routing >= 0 {
		d.pickRoute(picked.Links)
		return
	}
	d.doc.Select(s)
	d.dock.follow(s)
}

func (d *drawingPanel) addDemand(from, to int) {
	amount := model.Some(firstAmount)
	if demands := d.network().Demands; len(demands) > 0 {
		amount = demands[len(demands)-1].Amount
	}
	d.doc.AddDemand(from, to, amount)
	d.side.inspector.focus("Demand")
	d.say("Demand of " + d.traffic(amount.Value) + " added. Type another size, or draw the next.")
}

func (d *drawingPanel) setTool(tool networkview.Tool) {
	if tool != d.tool {
		d.say("") // it was about the last tool
	}
	d.tool = tool
	d.view.SetTool(tool)
	for _, t := range drawingTools {
		if t.tool == tool && t.table != "" {
			d.dock.followTable(t.table)
		}
	}
	d.applyOptions()
	d.toolbar.update()
}

func (d *drawingPanel) setColor(by drawing.ColorBy) {
	d.options.ColorBy = by
	d.applyOptions()
}

func (d *drawingPanel) applyOptions() {
	options := d.options
	options.Demands = options.Demands || d.tool == networkview.AddDemand
	d.view.SetOptions(options)
	d.commands.update()
}

// escape steps back: out of a highlight, then to the pointer, then to no selection.
func (d *drawingPanel) escape() {
	switch {
	case len(d.banner.Objects) > 0:
		d.setHighlight(drawing.Highlight{}, "")
	case d.tool != networkview.Select:
		d.setTool(networkview.Select)
	default:
		d.doc.Select(document.Selection{})
	}
}

// setHighlight brings one thing out, under a banner that says what it is. Blank text ends that.
func (d *drawingPanel) setHighlight(highlight drawing.Highlight, text string, buttons ...fyne.CanvasObject) {
	if text == "" && len(d.banner.Objects) == 0 {
		return
	}
	d.highlight, d.routing = highlight, -1
	d.view.SetHighlight(highlight)
	if text == "" {
		ui.Refill(d.banner)
	} else {
		row := ui.Row(6, append([]fyne.CanvasObject{ui.Grow(ui.Clipped(text, ui.Plain))}, buttons...)...)
		row.Add(ui.NewButton(ui.Flat, "", theme.CancelIcon(), d.escape).WithTip("Back to the plain drawing (Esc)."))
		ui.Refill(d.banner, ui.Card(ui.AccentTint, ui.Accent, ui.Inset(8, 2, row)))
	}
}

// showStructure brings out one of the plan's spiders or junction trees.
func (d *drawingPanel) showStructure(index int) {
	structures := d.doc.Plan().Structures
	s := &structures[index]
	text := fmt.Sprintf("Junction tree %d of %d: root %s", index+1, len(structures), s.Center)
	if s.Kind == model.Spider {
		text = fmt.Sprintf("Spider %d of %d: centre %s", index+1, len(structures), s.Center)
	}
	if s.Proxy != "" && s.Proxy != s.Center {
		text += ", gathered at " + s.Proxy
	}
	text += fmt.Sprintf(", %s over %s, density %s", wording.Count(len(s.Demands), "demand"), wording.Count(len(s.Links), "link"), drawing.Figure(s.Density))
	back, next := action("Previous", func() { d.showStructure(index - 1) }), action("Next", func() { d.showStructure(index + 1) })
	back.Disabled, next.Disabled = index == 0, index == len(structures)-1
	d.setHighlight(drawing.Highlight{Structure: s}, text, back, next)
}

// startRoute lets the user click the links that a demand is to be pinned to.
func (d *drawingPanel) startRoute(demand int) {
	d.setTool(networkview.Select)
	pinned := &d.network().Demands[demand]
	d.setHighlight(drawing.Highlight{}, fmt.Sprintf("Click each link of the route from %s to %s. A second click takes one out.", pinned.From, pinned.To),
		ui.NewButton(ui.Primary, "Pin", nil, d.commands.pin.run))
	d.routing = demand
}

func (d *drawingPanel) pickRoute(clicked []int) {
	s := d.doc.Selection().With(model.DemandsTable, []int{d.routing})
	for _, link := range clicked {
		if others := slices.DeleteFunc(slices.Clone(s.Links), func(row int) bool { return row == link }); len(clicked) == 1 && s.Has(model.LinksTable, link) {
			s = s.With(model.LinksTable, others)
		} else {
			s = s.With(model.LinksTable, append(others, link))
		}
	}
	d.doc.Select(s)
}
