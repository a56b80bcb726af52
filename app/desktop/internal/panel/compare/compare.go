// Package compare is the page that sets two plans side by side.
package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The names of the plans that need no keeping.
const (
	latestPlan   = "Latest plan"
	previousPlan = "Previous plan"
)

const startsDiffer = "one plan takes as built what the other does not"

// Callbacks are what the page asks of the window.
type Callbacks struct {
	// Highlight brings a difference out in the drawing, under a caption.
	Highlight      func(highlight drawing.Highlight, caption string)
	ClearHighlight func()
	Reveal         func(selection.Set)
}

// Panel is the comparison.
type Panel struct {
	doc  document.Current
	call Callbacks

	page    *gridpage.Page
	picked  [2]string // by name; a plan that is gone gives way to another
	pickers [2]*ui.Button
	summary *ui.Text
	aspect  int
	aspects []*ui.Button
	draw    *ui.Button
}

var aspectTitles = []string{"Bought", "Links and sites", "Routes", "Metrics"}

const metricsAspect = 3

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Paragraph("", ui.Plain), draw: ui.OutlinedButton("Show in the drawing", nil)}
	for side := range p.pickers {
		p.pickers[side] = ui.NewMenuButton(ui.Outlined, "", nil, func() (choices []*fyne.MenuItem) {
			for _, named := range p.plans() {
				choices = append(choices, fyne.NewMenuItem(named.Name, func() { p.pick(side, named.Name) }))
			}
			return choices
		})
	}
	bar := []fyne.CanvasObject{ui.Label("From", ui.Quiet), p.pickers[0], ui.Label("to", ui.Quiet), p.pickers[1], p.draw, ui.Space()}
	for i, title := range aspectTitles {
		p.aspects = append(p.aspects, ui.NewButton(ui.Flat, title, nil, func() { p.aspect = i; p.page.Grid.Reset(); p.update() }))
		bar = append(bar, p.aspects[i])
	}
	p.page = gridpage.New(bar...)
	p.page.Bar.Objects = slices.Insert(p.page.Bar.Objects, 1, fyne.CanvasObject(ui.Inset(8, 3, p.summary)))
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{Content: p.page.Content, Grid: p.page.Grid, Update: p.update, Reset: p.reset}
}

func (p *Panel) reset() { p.picked, p.aspect = [2]string{}, 0 }

func (p *Panel) pick(side int, name string) {
	p.picked[side] = name
	p.call.ClearHighlight()
	p.update()
}

// Choose sets a kept plan beside the latest, or with "" the one before it.
func (p *Panel) Choose(name string) {
	p.picked[1] = latestPlan
	for _, named := range p.plans() {
		if name == "" && named.Plan == p.doc().Plans.Previous() {
			name = named.Name
		}
	}
	p.pick(0, name)
}

// plans returns every plan that can be compared, the latest last.
func (p *Panel) plans() []model.NamedPlan {
	plans := slices.Clone(p.doc().Kept())
	if previous := p.doc().Plans.Previous(); previous != nil && !slices.ContainsFunc(plans, func(named model.NamedPlan) bool { return named.Plan == previous }) {
		plans = append(plans, model.NamedPlan{Name: previousPlan, Plan: previous})
	}
	if latest := p.doc().Plans.Latest(); latest != nil {
		plans = append(plans, model.NamedPlan{Name: latestPlan, Plan: latest})
	}
	return plans
}

// pair returns the plans that the user picked, or else the last and the one before that differs from it.
func (p *Panel) pair(plans []model.NamedPlan) [2]model.NamedPlan {
	pair := [2]model.NamedPlan{plans[0], plans[len(plans)-1]}
	for _, named := range plans {
		if named.Plan != pair[1].Plan {
			pair[0] = named
		}
	}
	for side, name := range p.picked {
		if at := slices.IndexFunc(plans, func(named model.NamedPlan) bool { return named.Name == name }); at >= 0 {
			pair[side] = plans[at]
		}
	}
	return pair
}

func (p *Panel) update() {
	plans := p.plans()
	ui.Show(p.page.Bar, len(plans) > 1)
	if len(plans) < 2 {
		p.page.ShowMessage("Solve, change something and solve again to compare the two plans. Keep a plan to have it for later.")
		return
	}
	pair := p.pair(plans)
	for side, picker := range p.pickers {
		picker.SetText(ui.Plain.Clip(pair[side].Name, 130))
	}
	comparison := p.doc().Compare(pair[0].Plan, pair[1].Plan)
	p.summary.SetText(strings.TrimSpace(p.summarize(comparison) + " " + p.conditions(pair, comparison)))
	hasMetrics := len(pair[0].Plan.Metrics)+len(pair[1].Plan.Metrics) > 0
	ui.Show(p.aspects[metricsAspect], hasMetrics)
	if !hasMetrics && p.aspect == metricsAspect {
		p.aspect = 0
	}
	for i, count := range []int{len(comparison.Items), len(comparison.Places), len(comparison.Moves), len(comparison.Metrics)} {
		p.aspects[i].SetActive(i == p.aspect)
		p.aspects[i].SetBadge(format.Whole(count), "")
	}
	ui.Show(p.draw, pair[1].Plan == p.doc().Plans.Latest() && pair[0].Plan != pair[1].Plan)
	p.draw.OnTap = func() {
		p.call.Highlight(drawing.Highlight{Against: pair[0].Plan}, "What changed from “"+pair[0].Name+"” to the latest plan.")
	}
	p.page.ShowGrid([]func(*analysis.Comparison) grid.Content{p.bought, p.places, p.moves, p.metrics}[p.aspect](comparison))
}

func (p *Panel) summarize(comparison *analysis.Comparison) string {
	from, to := comparison.Cost[0], comparison.Cost[1]
	n, measure := p.doc().Network(), "cost"
	if comparison.Years[0] != comparison.Years[1] {
		text := fmt.Sprintf("The totals do not compare: %s is a %s, and %s a %s.",
			format.Money(n, from), format.Measure(comparison.Years[0]), format.Money(n, to), format.Measure(comparison.Years[1]))
		if comparison.StartsDiffer {
			text += " " + ui.Sentence(startsDiffer)
		}
		return text
	}
	if comparison.Years[0] > 1 {
		measure = format.Measure(comparison.Years[0])
	}
	text := fmt.Sprintf("The %s goes from %s to %s", measure, format.ShortMoney(from), format.Money(n, to))
	if comparison.StartsDiffer {
		return text + ". That is not like for like: " + startsDiffer + "."
	}
	text += ": " + format.Signed(format.ShortMoney)(format.AsShown(to)-format.AsShown(from))
	if from > 0 {
		text += " (" + format.Signed(wording.Percent)(to/from-1) + ")"
	}
	if comparison.SameTraffic {
		return text + ", for the same traffic."
	}
	if comparison.TrafficUnknown {
		return text + ". It is not known whether both serve and protect the same traffic."
	}
	var reasons []string
	when := ""
	if comparison.Years[0] > 1 {
		when = " in year 1"
	}
	for _, figure := range []struct {
		name    string
		amounts [2]float64
	}{{"served", comparison.Served}, {"protected", comparison.Protected}} {
		if before := drawing.Figure(figure.amounts[0]); before != drawing.Figure(figure.amounts[1]) {
			reasons = append(reasons, fmt.Sprintf("traffic %s%s goes from %s to %s", figure.name, when, before, format.Traffic(n, figure.amounts[1])))
		}
	}
	if comparison.LaterTrafficDiffers {
		reasons = append(reasons, "the traffic of later years differs")
	}
	return text + ". " + ui.Sentence(cmp.Or(ui.List(reasons), "the two do not serve and protect the same demands"))
}

func (p *Panel) revealNamed(table model.Table, name string) {
	p.call.Reveal(selection.Only(table, p.doc().Facts().FindAll(table, []string{name})...))
}
