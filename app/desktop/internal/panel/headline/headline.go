// Package headline is the top of the side panel: the total, or until there is one, what to do next.
package headline

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// height fits a current plan and one out of date alike, so that an edit does not shift the form under the pointer.
const height = 102

// caveatHeight is what the count of open assumptions adds to that.
const caveatHeight = 22

// Callbacks are where the headline leads.
type Callbacks struct {
	Solve, Import, Locate         func()
	LinkNearest, FullMesh, ToHub  func()
	StarterCatalog, TypePrices    func()
	ShowProblems, ShowAssumptions func()
	ShowTable                     func(model.Table)
	GoToCause                     func(model.Problem)
	UseTool                       func(networkview.Tool)
}

// Panel is the headline.
type Panel struct {
	Content fyne.CanvasObject

	doc        document.Current
	call       Callbacks
	body       *fyne.Container
	caveatRoom fyne.CanvasObject

	progress *fyne.Container
	stage    *ui.Text
	done     *partWidth
	bar      *fyne.Container
}

// partWidth lays one object over a part of the width.
type partWidth float32

func (*partWidth) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 4) }

func (s *partWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(fyne.NewSize(size.Width*float32(*s), size.Height))
}

// New returns the headline, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, body: ui.Column(6), stage: ui.Clipped("", ui.Small), done: new(partWidth)}
	p.bar = container.New(p.done, ui.On(ui.Accent, layout.NewSpacer()))
	p.progress = ui.Column(4, ui.On(ui.Line, p.bar), p.stage)
	p.caveatRoom = ui.Sized(0, caveatHeight, ui.Row(0))
	p.Content = ui.Column(8, container.NewStack(ui.Column(0, ui.Sized(0, height, ui.Row(0)), p.caveatRoom), p.body), p.progress)
	return p
}

// Update follows the network, the plan and the running solve.
func (p *Panel) Update(change document.Change) {
	if !change.Has(document.NetworkChanged | document.PlanChanged | document.RunChanged) {
		return
	}
	solving, wasSolving := p.doc().Plans.Solving(), p.progress.Visible()
	ui.Show(p.progress, solving)
	if solving {
		run := p.doc().Plans.Run()
		*p.done = partWidth(min(1, run.Done))
		p.bar.Refresh()
		if run.Stopping {
			p.stage.SetText("Stopping…")
		} else {
			p.stage.SetText(fmt.Sprintf("%.0f s  ·  %s", run.Elapsed.Seconds(), ui.Capital(run.Stage)))
		}
	}
	ui.Show(p.caveatRoom, len(p.doc().Network().OpenAssumptions()) > 0)
	switch plan := p.doc().Plans.Latest(); {
	case change == document.RunChanged && solving == wasSolving:
	case plan != nil:
		ui.Refill(p.body, p.total(plan)...)
	case solving:
		ui.Refill(p.body, ui.Label("SOLVING", ui.Section), ui.Label("Looking for a first plan…", ui.Heading))
	default:
		ui.Refill(p.body, p.steps(), p.nextStep())
	}
}

func (p *Panel) total(plan *model.Plan) []fyne.CanvasObject {
	outcome, caption, style := p.doc().Outcome(), wording.TotalLabel(plan), ui.Figure
	switch {
	case outcome == nil:
		caption, style = caption+" before your changes", style.In(ui.Faint)
	case p.doc().Plans.Solving() && plan.Years > 1:
		caption = "Best present value so far"
	case p.doc().Plans.Solving():
		caption = "Best so far"
	case plan.Years > 1:
		caption = format.Measure(plan.Years)
	case outcome.Bill.Monthly > 0:
		caption += " over " + format.Term(p.doc().Network())
	}
	figures := ui.Column(0, ui.Clipped(strings.ToUpper(caption), ui.Section), ui.Clipped(format.Money(p.doc().Network(), plan.TotalCost), style))
	if open := wording.OpenAssumptions(p.doc().Network()); open != "" {
		icon := widget.NewIcon(theme.NewColoredResource(theme.WarningIcon(), ui.Warning))
		caveat := ui.Row(4, icon, ui.Label(open+" could change it", ui.Strong.In(ui.Warning)))
		figures.Add(ui.NewTile(ui.Sized(0, caveatHeight, caveat), p.call.ShowAssumptions))
	}
	if outcome == nil {
		again := ui.OutlinedButton("Solve again", p.call.Solve)
		again.Disabled = p.doc().Plans.Solving()
		notice := ui.Row(6, ui.Grow(ui.Clipped("The plan is out of date.", ui.Strong.In(ui.Warning))), again)
		return []fyne.CanvasObject{figures, ui.Card(ui.WarningTint, "", ui.Inset(6, 3, notice))}
	}
	figures.Objects = slices.Concat(figures.Objects, p.saving(plan), p.quality(plan))
	var lacks []string
	if count := len(plan.Unrouted); count > 0 {
		lacks = append(lacks, wording.Count(count, "demand")+" not routed")
	}
	if count := len(plan.Unprotected); count > 0 {
		lacks = append(lacks, wording.Count(count, "demand")+" not protected")
	}
	if len(lacks) == 0 || p.doc().Plans.Solving() {
		return []fyne.CanvasObject{figures}
	}
	return []fyne.CanvasObject{figures, ui.NewTile(ui.Notice(ui.Bad, ui.List(lacks)+". Click to see why."), p.call.ShowProblems)}
}
