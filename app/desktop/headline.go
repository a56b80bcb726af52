package desktop

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// headlineHeight fits a current plan and one out of date alike, so that an edit does not shift the form under the pointer.
const headlineHeight = 90

// caveatHeight is what the count of open assumptions adds to that.
const caveatHeight = 22

// headline is the top of the side panel: the total, or until there is one, what to do next.
type headline struct {
	*planner
	content    fyne.CanvasObject
	body       *fyne.Container
	caveatRoom fyne.CanvasObject

	progress *fyne.Container
	stage    *ui.Text
	done     *share
	bar      *fyne.Container
}

// share lays one object over a part of the width.
type share float32

func (*share) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 4) }

func (s *share) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(fyne.NewSize(size.Width*float32(*s), size.Height))
}

func newHeadline(p *planner) *headline {
	h := &headline{planner: p, body: ui.Column(6), stage: ui.Clipped("", ui.Small), done: new(share)}
	h.bar = container.New(h.done, ui.On(ui.Accent, layout.NewSpacer()))
	h.progress = ui.Column(4, ui.On(ui.Line, h.bar), h.stage)
	h.caveatRoom = ui.Sized(0, caveatHeight, ui.Row(0))
	h.content = ui.Column(8, container.NewStack(ui.Column(0, ui.Sized(0, headlineHeight, ui.Row(0)), h.caveatRoom), h.body), h.progress)
	return h
}

func (h *headline) update(change document.Change) {
	solving, wasSolving := h.doc.Solving(), h.progress.Visible()
	ui.Show(h.progress, solving)
	if solving {
		run := h.doc.Run()
		*h.done = share(min(1, run.Done))
		h.bar.Refresh()
		if run.Stopping {
			h.stage.SetText("Stopping…")
		} else {
			h.stage.SetText(fmt.Sprintf("%.0f s  ·  %s", run.Elapsed.Seconds(), ui.Capital(run.Stage)))
		}
	}
	ui.Show(h.caveatRoom, len(h.network().OpenAssumptions()) > 0)
	switch plan := h.doc.Plan(); {
	case change == document.RunChanged && solving == wasSolving:
	case plan != nil:
		ui.Refill(h.body, h.total(plan)...)
	case solving:
		ui.Refill(h.body, ui.Label("SOLVING", ui.Section), ui.Label("Looking for a first plan…", ui.Heading))
	default:
		ui.Refill(h.body, h.steps(), h.nextStep())
	}
}

func (h *headline) total(plan *model.Plan) []fyne.CanvasObject {
	outcome, caption, style := h.doc.Outcome(), "Total cost", ui.Figure
	switch {
	case outcome == nil:
		caption, style = "Total cost before your changes", style.In(ui.Faint)
	case h.doc.Solving():
		caption = "Best so far"
	case outcome.Bill.Monthly > 0:
		caption += " over " + h.term()
	}
	figures := ui.Column(0, ui.Clipped(strings.ToUpper(caption), ui.Section), ui.Clipped(h.money(plan.TotalCost), style))
	if open := wording.OpenAssumptions(h.network()); open != "" {
		icon := widget.NewIcon(theme.NewColoredResource(theme.WarningIcon(), ui.Warning))
		caveat := ui.Row(4, icon, ui.Label(open+" could change it", ui.Strong.In(ui.Warning)))
		figures.Add(link(ui.Sized(0, caveatHeight, caveat), h.dock.problems.showAssumptions))
	}
	if outcome == nil {
		again := action("Solve again", h.commands.solve.run)
		again.Disabled = h.doc.Solving()
		notice := ui.Row(6, ui.Grow(ui.Clipped("The plan is out of date.", ui.Strong.In(ui.Warning))), again)
		return []fyne.CanvasObject{figures, ui.Card(ui.WarningTint, "", ui.Inset(6, 3, notice))}
	}
	if amount, part, ok := plan.Saving(); ok && part >= 0.0005 {
		figures.Add(ui.Paragraph(fmt.Sprintf("Saves %s (%s) on shortest paths", glance(amount), wording.Percent(part)), ui.Plain.In(ui.Good)))
	} else if ok && part <= -0.0005 {
		figures.Add(ui.Paragraph(fmt.Sprintf("Costs %s (%s) more than shortest paths", glance(-amount), wording.Percent(-part)), ui.Plain.In(ui.Warning)))
	} else if ok {
		figures.Add(ui.Paragraph("Costs the same as shortest paths", ui.Quiet))
	}
	if quality := plan.Quality(); quality != "" {
		figures.Add(ui.Paragraph(ui.Capital(quality), ui.Quiet))
	}
	var lacks []string
	if count := len(plan.Unrouted); count > 0 {
		lacks = append(lacks, wording.Count(count, "demand")+" not routed")
	}
	if count := len(plan.Unprotected); count > 0 {
		lacks = append(lacks, wording.Count(count, "demand")+" not protected")
	}
	if len(lacks) == 0 || h.doc.Solving() {
		return []fyne.CanvasObject{figures}
	}
	return []fyne.CanvasObject{figures, link(ui.Notice(ui.Bad, ui.List(lacks)+". Click to see why."), h.showProblems)}
}

func (p *planner) showProblems() { p.dock.open(p.dock.problemsPage) }

// priced reports whether any link has something to buy, or a cost.
func priced(n *model.Network) bool {
	return len(n.Catalog) > 0 || slices.ContainsFunc(n.Links, func(l model.Link) bool {
		return l.FixedCost.Filled || l.MonthlyCost.Filled || l.CostPerUnit.Filled || l.ExistingCapacity.Filled
	})
}

// steps ticks off what a plan needs.
func (h *headline) steps() fyne.CanvasObject {
	n, row := h.network(), ui.Row(0)
	for i, done := range []bool{len(n.Sites) > 1, len(n.Links) > 0, len(n.Demands) > 0, priced(n)} {
		icon, style := theme.NewColoredResource(theme.RadioButtonIcon(), ui.Faint), ui.Small
		if done {
			icon, style = theme.NewColoredResource(theme.ConfirmIcon(), ui.Good), style.In(ui.Ink)
		}
		if i > 0 {
			row.Add(ui.Space())
		}
		step := ui.Row(3, widget.NewIcon(icon), ui.Label([]string{"Sites", "Links", "Demands", "Prices"}[i], style))
		row.Add(link(step, func() { h.dock.open(h.dock.tables[document.RowTables()[i]].tab) }))
	}
	return row
}

func (h *headline) nextStep() fyne.CanvasObject {
	n, c := h.network(), h.commands
	step := func(title, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
		return ui.Column(4, ui.Label(title, ui.Heading), ui.Sized(0, 36, ui.Column(0, ui.Paragraph(text, ui.Small))), ui.Row(6, buttons...))
	}
	tool := func(text string, tool networkview.Tool) fyne.CanvasObject {
		return action(text, func() { h.drawing.setTool(tool) })
	}
	switch errors := h.doc.Problems().Errors(); {
	case len(n.Sites) < 2:
		return step("Add your sites", "Click the drawing to place each one, or bring them in from a spreadsheet.",
			tool("Draw sites", networkview.AddSite), action("Import…", c.importFiles.run))
	case len(n.Links) == 0:
		return step("Add candidate links", "Every link that could be built or leased. The solver picks among them.",
			tool("Draw links", networkview.AddLink), action("Link the nearest…", c.nearest.run))
	case len(n.Demands) == 0:
		return step("Add the traffic", "A demand is an amount to carry between two sites.",
			tool("Draw", networkview.AddDemand), action("Full mesh…", c.mesh.run), action("To a hub…", c.hub.run))
	case !priced(n):
		return step("Add prices", "List what can be bought for a link, with its capacity and price.",
			action("Starter catalog…", c.starter.run), action("Type prices", func() { h.dock.tables[model.CatalogTable].jumpTo(0, "") }))
	case len(errors) > 0:
		return step("Fix "+wording.Count(len(errors), "error"), ui.Small.Clip(ui.Capital(errors[0].String()), 1.7*(sideWidth-2*sideMargin)),
			action("Go to it", func() { h.jumpToProblem(errors[0]) }), action("List them all", h.showProblems))
	case len(n.OpenAssumptions()) > 0:
		return step("Ready to solve", wording.OpenAssumptions(n)+" from the import could change the total.",
			ui.NewButton(ui.Primary, "Solve now", nil, c.solve.run), action("Check assumptions", h.dock.problems.showAssumptions))
	default:
		return step("Ready to solve", "Trunkline routes every demand and buys the cheapest capacity for it.",
			ui.NewButton(ui.Primary, "Solve now", nil, c.solve.run))
	}
}
