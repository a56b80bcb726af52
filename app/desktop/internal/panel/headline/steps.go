package headline

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/locate"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// steps ticks off what a plan needs.
func (p *Panel) steps() fyne.CanvasObject {
	n, row := p.doc().Network(), ui.Row(0)
	for i, done := range []bool{len(n.Sites) > 1, len(n.Links) > 0, len(n.Demands) > 0, p.doc().Facts().Priced()} {
		icon, style := theme.NewColoredResource(theme.RadioButtonIcon(), ui.Faint), ui.Small
		if done {
			icon, style = theme.NewColoredResource(theme.ConfirmIcon(), ui.Good), style.In(ui.Ink)
		}
		if i > 0 {
			row.Add(ui.Space())
		}
		step := ui.Row(3, widget.NewIcon(icon), ui.Label([]string{"Sites", "Links", "Demands", "Prices"}[i], style))
		row.Add(ui.NewTile(step, func() { p.call.ShowTable(selection.Tables()[i]) }))
	}
	return row
}

func (p *Panel) nextStep() fyne.CanvasObject {
	n := p.doc().Network()
	step := func(title, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
		return ui.Column(4, ui.Label(title, ui.Heading), ui.Sized(0, 36, ui.Column(0, ui.Paragraph(text, ui.Small))), ui.Row(6, buttons...))
	}
	tool := func(text string, tool networkview.Tool) fyne.CanvasObject {
		return ui.OutlinedButton(text, func() { p.call.UseTool(tool) })
	}
	switch errors := p.doc().Facts().Problems().Errors(); {
	case len(n.Sites) < 2:
		return step("Add your sites", "Click the drawing to place each one, or bring them in from a spreadsheet.",
			tool("Draw sites", networkview.AddSite), ui.OutlinedButton("Import…", p.call.Import))
	case len(n.Links) == 0:
		return step("Add candidate links", "Every link that could be built or leased. The solver picks among them.",
			tool("Draw links", networkview.AddLink), ui.OutlinedButton("Link the nearest…", p.call.LinkNearest))
	case len(n.Demands) == 0:
		return step("Add the traffic", "A demand is an amount to carry between two sites.",
			tool("Draw", networkview.AddDemand), ui.OutlinedButton("Full mesh…", p.call.FullMesh), ui.OutlinedButton("To a hub…", p.call.ToHub))
	case !p.doc().Facts().Priced():
		return step("Add prices", "List what can be bought for a link, with its capacity and price.",
			ui.OutlinedButton("Starter catalog…", p.call.StarterCatalog), ui.OutlinedButton("Type prices", p.call.TypePrices))
	case slices.ContainsFunc(errors, func(e model.Problem) bool { return e.Column == heading.Length }) && locate.Promising(n):
		return step("Add the lengths", "Prices depend on them. They can be estimated from the cities that the sites are named after.",
			ui.NewButton(ui.Primary, "Locate sites…", nil, p.call.Locate), ui.OutlinedButton("Type lengths", func() { p.call.ShowTable(model.LinksTable) }))
	case len(errors) > 0:
		return step("Fix "+wording.Count(len(errors), "error"), ui.Small.Clip(ui.Capital(errors[0].String()), 1.7*(ui.SideWidth-2*ui.SideMargin)),
			ui.OutlinedButton("Go to it", func() { p.call.GoToCause(errors[0]) }), ui.OutlinedButton("List them all", p.call.ShowProblems))
	case len(n.OpenAssumptions()) > 0:
		return step("Ready to solve", wording.OpenAssumptions(n)+" from the import could change the total.",
			ui.NewButton(ui.Primary, "Solve now", nil, p.call.Solve), ui.OutlinedButton("Check assumptions", p.call.ShowAssumptions))
	default:
		return step("Ready to solve", "Trunkline routes every demand and buys the cheapest capacity for it.",
			ui.NewButton(ui.Primary, "Solve now", nil, p.call.Solve))
	}
}
