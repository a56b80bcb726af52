// Package diagram is the panel in which the network is drawn. It turns the view's
// gestures into edits, and holds the tool, the display options and the highlight.
package diagram

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/locate"
	"trunkline/model"
	"trunkline/model/heading"
)

// firstAmount is the size of the first demand that is drawn. Later ones repeat the last.
const firstAmount = 10

// bannerMargin is the room over a banner.
const bannerMargin = 4

// Callbacks are what the panel asks of the window.
type Callbacks struct {
	Say func(string)
	// Selected follows a selection made in the drawing.
	Selected func(selection.Set)
	// Drawing follows the choice of a tool that adds rows to a table.
	Drawing func(model.Table)
	// OptionsChanged follows a change of the tool or of what is displayed.
	OptionsChanged func()
	// EditColumn puts the keyboard in a column of the selection.
	EditColumn func(column string)
	Pin        func()
	ShowMenu   func(Menu)
	ShowCurve  func()
	// Locate offers to place some sites by their names.
	Locate func(sites []int)
	// Key gets those that the drawing has no use for.
	Key func(fyne.KeyName)
}

// Panel connects the drawing to the document.
type Panel struct {
	Content fyne.CanvasObject
	Camera  *networkview.Camera
	Locks   *networkview.Locks

	doc     document.Current
	call    Callbacks
	view    *networkview.View
	banner  *fyne.Container
	failure failureBanner
	today   todayBanner
	offer   offerBanner
	banners *fyne.Container // of which at most one is shown

	tool       networkview.Tool
	options    drawing.Options
	highlight  drawing.Highlight
	pickingFor int // the row of the demand whose route is being picked, or -1
}

// New returns the panel, with an empty map.
func New(doc document.Current, call Callbacks) *Panel {
	v := networkview.New()
	p := &Panel{Camera: v.Camera, Locks: v.Locks, view: v, doc: doc, call: call, banner: ui.Column(0), pickingFor: -1}
	p.failure = newFailureBanner(func() { doc().SetOutage(nil) })
	p.today = newTodayBanner(p.SetColor, func() { doc().ShowToday(false) })
	p.offer = p.newOffer()
	p.banners = ui.Column(0, p.failure.content, p.today.content, p.banner, p.offer.content)
	p.Content = container.NewStack(v, ui.Inset(56, bannerMargin, p.banners))
	v.On.Select = p.selected
	v.On.Move = func(moves drawing.Moves) { doc().Apply(edit.MoveSites(moves)) }
	v.On.AddSite = func(site model.Site, keepLayout drawing.Moves) {
		doc().Apply(edit.AddSite(site, keepLayout))
		call.EditColumn(heading.Name)
		call.Say("Site added. Type its name, or click to add the next.")
	}
	v.On.AddLink = func(from, to int) { doc().Apply(edit.AddLink(from, to)) }
	v.On.AddDemand = p.addDemand
	v.On.Open = func(item drawing.Item) {
		if !item.None() {
			call.EditColumn(heading.Name)
		}
	}
	v.On.Menu = p.showMenu
	v.On.Escape = p.Escape
	v.On.Key = func(event *fyne.KeyEvent) { call.Key(event.Name) }
	return p
}

// Reset shows another project whole, with the usual options.
func (p *Panel) Reset() {
	p.options, p.offer.refused = drawing.Options{}, false
	p.view.SetPlan(nil, false)
	p.view.Open(p.doc().Network())
	p.ClearHighlight()
	p.SetTool(networkview.Select)
}

// Update follows the document.
func (p *Panel) Update(change document.Change) {
	if change.Has(document.NetworkChanged) {
		p.view.SetNetwork(p.doc().Network())
		p.offer.promising = !p.offer.refused && locate.Promising(p.doc().Network())
	}
	if change.Has(document.NetworkChanged | document.PlanChanged | document.ViewChanged) {
		p.showLoads()
		p.ClearHighlight()
	}
	solveEnded := change.Has(document.RunChanged) && !p.doc().Plans.Solving()
	if solveEnded || change.Has(document.NetworkChanged|document.PlanChanged|document.ViewChanged|document.WorkEnded) {
		p.view.UseFailures(p.knownFailures)
	}
	if change.Has(document.OutageChanged) && len(p.doc().Outage()) > 0 {
		p.ClearHighlight()
	}
	if change.Has(document.NetworkChanged | document.PlanChanged | document.OutageChanged | document.ViewChanged) {
		p.showFailure()
	}
	if change.Has(document.SelectionChanged) {
		p.view.SetSelection(p.doc().Selection().Selection)
	}
}

func (p *Panel) selected(picked drawing.Selection) {
	s := selection.Set{Selection: picked}
	p.view.Mark(nil)
	if p.pickingFor >= 0 {
		p.toggleInRoute(picked.Links)
		return
	}
	p.doc().Select(s)
	p.call.Selected(s)
}

func (p *Panel) addDemand(from, to int) {
	amount := model.Some(firstAmount)
	if demands := p.doc().Network().Demands; len(demands) > 0 {
		amount = demands[len(demands)-1].Amount
	}
	p.doc().Apply(edit.AddDemand(from, to, amount))
	p.call.EditColumn(heading.Demand)
	p.call.Say("Demand of " + format.Traffic(p.doc().Network(), amount.Value) + " added. Type another size, or draw the next.")
}

// Tool returns what a click on the drawing does.
func (p *Panel) Tool() networkview.Tool { return p.tool }

// SetTool changes what a click on the drawing does.
func (p *Panel) SetTool(tool networkview.Tool) {
	if tool != p.tool {
		p.call.Say("") // it was about the last tool
	}
	p.tool = tool
	p.view.SetTool(tool)
	if table := networkview.Tools[tool].Adds; table != "" {
		p.call.Drawing(table)
	}
	p.SetOptions(p.options)
}

// Options returns what the user has chosen to display.
func (p *Panel) Options() drawing.Options { return p.options }

// SetOptions changes what is displayed. Demands are always shown while they are being drawn.
func (p *Panel) SetOptions(options drawing.Options) {
	p.options = options
	p.today.showColor(options.ColorBy)
	p.showOptions()
	p.call.OptionsChanged()
}

// showOptions fades nothing while the user draws or picks links, since each click then selects.
func (p *Panel) showOptions() {
	options := p.options
	options.Demands = options.Demands || p.tool == networkview.AddDemand
	options.NoFading = p.tool != networkview.Select || p.pickingFor >= 0
	p.view.SetOptions(options)
}

// SetColor changes what the colours mean.
func (p *Panel) SetColor(by drawing.ColorBy) {
	p.options.ColorBy = by
	p.SetOptions(p.options)
}

// SetLabels changes what the labels on links say.
func (p *Panel) SetLabels(labels drawing.Labels) {
	p.options.Labels, p.options.Metrics = labels, false
	p.SetOptions(p.options)
}

// Escape steps back: out of a highlight, then to the pointer, then out of a failure, then to no selection, then from today to the plan.
// Selected demands hide a failure's loads, so they go before it does.
func (p *Panel) Escape() {
	p.view.Mark(nil)
	switch {
	case len(p.banner.Objects) > 0:
		p.ClearHighlight()
	case p.tool != networkview.Select:
		p.SetTool(networkview.Select)
	case len(p.doc().Outage()) > 0 && len(p.doc().Selection().Demands) == 0:
		p.doc().SetOutage(nil)
	case p.doc().Selection().Count() == 0:
		p.doc().ShowToday(false)
	default:
		p.doc().Select(selection.Set{})
	}
}
