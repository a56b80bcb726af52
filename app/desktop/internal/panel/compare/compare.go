// Package compare is the page that sets scenarios and plans side by side.
package compare

import (
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/scenario"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	// Highlight brings a difference out in the drawing, under a caption.
	Highlight      func(highlight drawing.Highlight, caption string)
	ClearHighlight func()
	Reveal         func(selection.Set)
	Export         func(*scenario.Comparison)
}

// Panel is the comparison.
type Panel struct {
	doc  document.Current
	call Callbacks

	page         *gridpage.Page
	plans, base  *ui.Button
	draw, export *ui.Button
	tabs         []*ui.Button
	summary      *ui.Text
	summaryRow   fyne.CanvasObject

	choice     choice
	aspect     int
	comparison *scenario.Comparison // as last shown, with its aspects
	aspects    []*scenario.Aspect
	asked      []model.NamedPlan // the plans that result is of
	result     *analysis.Slow[compared]
}

type compared struct {
	comparison *scenario.Comparison
	aspects    []*scenario.Aspect
}

// mostAspects is how many a comparison may have.
const mostAspects = 6

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Paragraph("", ui.Plain)}
	p.plans = ui.NewMenuButton(ui.Outlined, "", nil, p.planItems).WithTip("Choose the plans to set side by side.")
	p.base = ui.NewMenuButton(ui.Outlined, "", nil, p.baseItems).WithTip("Choose the one that the others are measured against.")
	p.draw = ui.OutlinedButton("Draw changes", p.drawChanges).WithTip("Show in the drawing what the latest plan changes.")
	p.export = ui.OutlinedButton("Export…", func() { call.Export(p.comparison) }).WithTip("Export the whole comparison to Excel.")
	bar := []fyne.CanvasObject{p.plans, ui.Label("against", ui.Quiet), p.base, p.draw, p.export, ui.Space()}
	for i := range mostAspects {
		p.tabs = append(p.tabs, ui.NewButton(ui.Flat, "", nil, func() { p.aspect = i; p.page.Grid.Reset(); p.update() }))
		p.tabs[i].Narrow = true
		bar = append(bar, p.tabs[i])
	}
	p.page, p.summaryRow = gridpage.New(bar...), ui.Inset(8, 3, p.summary)
	p.page.Bar.Objects = slices.Insert(p.page.Bar.Objects, 1, p.summaryRow)
	p.page.Grid.OnTap = p.reveal
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update, Reset: p.reset}
}

func (p *Panel) reset() {
	p.choice, p.aspect = choice{}, 0
	p.comparison, p.aspects, p.asked, p.result = nil, nil, nil, nil
}

// Choose measures the other plans against a scenario, or with "" against the previous plan.
func (p *Panel) Choose(name string) {
	if name == "" {
		name = scenario.Previous
		p.choice.tick(scenario.Latest, true)
	}
	p.choice.tick(name, true)
	p.choice.base = name
	p.chosen()
}

func (p *Panel) chosen() {
	p.call.ClearHighlight()
	p.page.Grid.Reset()
	p.update()
}

func (p *Panel) planItems() (items []*fyne.MenuItem) {
	plans := available(p.doc())
	shown := p.choice.of(plans)
	for _, named := range plans {
		on := index(shown, named.Name) >= 0
		items = append(items, &fyne.MenuItem{Label: named.Name, Checked: on, Action: func() { p.choice.tick(named.Name, !on); p.chosen() }})
	}
	return items
}

func (p *Panel) baseItems() (items []*fyne.MenuItem) {
	for _, named := range available(p.doc()) {
		isBase := p.comparison != nil && p.comparison.Plans[0].Name == named.Name
		items = append(items, &fyne.MenuItem{Label: named.Name, Checked: isBase, Action: func() { p.Choose(named.Name) }})
	}
	return items
}

func (p *Panel) update() {
	plans := available(p.doc())
	shown := p.choice.of(plans)
	ui.Show(p.page.Bar, len(plans) > 1)
	p.plans.SetText(wording.Count(len(shown), "plan"))
	p.compare(shown)
	p.updateBar(shown)
	switch {
	case len(shown) < 2 && len(p.choice.ticked) > 0 && len(plans) > 1:
		p.page.ShowMessage("Tick two plans or more in the list above.")
	case len(shown) < 2:
		p.page.ShowMessage("Solve, change something and solve again to compare the two plans. Keep each as a scenario to compare several, and to come back to them.")
	case p.comparison == nil:
		p.page.ShowMessage("Comparing…")
	case p.aspects[p.aspect].Rows == 0:
		p.page.ShowMessage(p.aspects[p.aspect].Subtitle)
	default:
		p.page.ShowGrid(contentOf(p.aspects[p.aspect]))
	}
}

// compare leaves no comparison while that of these plans is being worked out.
func (p *Panel) compare(shown []model.NamedPlan) {
	p.comparison, p.aspects = nil, nil
	if len(shown) < 2 {
		return
	}
	if !slices.Equal(shown, p.asked) {
		p.asked = shown
		p.result = analysis.NewSlow(func() compared {
			comparison := scenario.Compare(shown)
			return compared{comparison, comparison.Aspects()}
		})
	}
	if p.doc().Ready(p.result.Done()) {
		result := p.result.Wait()
		p.comparison, p.aspects = result.comparison, result.aspects
	}
}

func (p *Panel) updateBar(shown []model.NamedPlan) {
	base := "none"
	if len(shown) > 0 {
		base = shown[0].Name
	}
	p.base.SetText(ui.Plain.Clip(base, 130))
	if p.comparison != nil && p.aspect >= len(p.aspects) {
		p.aspect = 0
	}
	for i, tab := range p.tabs {
		ui.Show(tab, i < len(p.aspects))
		if i < len(p.aspects) {
			tab.SetText(p.aspects[i].Name)
			tab.SetActive(i == p.aspect)
			if p.aspects[i].Name != "Overview" && p.aspects[i].Totals == 0 {
				tab.SetBadge(format.Whole(p.aspects[i].Rows), "")
			}
		}
	}
	ui.Show(p.export, p.comparison != nil)
	latest := p.doc().Plans.Latest()
	ui.Show(p.draw, p.comparison != nil && scenario.Holds(shown[1:], latest) && !scenario.SamePlan(shown[0].Plan, latest))
	isPair := p.comparison != nil && len(shown) == 2
	ui.Show(p.summaryRow, isPair)
	if isPair {
		p.summary.SetText(describePair(p.comparison, p.doc().Network()))
	}
}

// contentOf brings out the cells that differ from the first plan's.
func contentOf(aspect *scenario.Aspect) grid.Content {
	content := gridpage.Table(&aspect.Table)
	plain := content.Cell
	content.Cell = func(row, column int) grid.Cell {
		cell := plain(row, column)
		if aspect.Changed(row, column) {
			cell.Paper = ui.WarningTint
		}
		return cell
	}
	return content
}

func (p *Panel) drawChanges() {
	base := p.comparison.Plans[0]
	p.call.Highlight(drawing.Highlight{Against: base.Plan}, "What changed from “"+base.Name+"” to the latest plan.")
}

func (p *Panel) reveal(row int) {
	subjects := p.aspects[p.aspect].Subjects
	if subjects == nil || subjects[row].Table == model.SettingsTable {
		return
	}
	table := subjects[row].Table
	p.call.Reveal(selection.Only(table, p.doc().Facts().FindAll(table, []string{subjects[row].Name})...))
}
