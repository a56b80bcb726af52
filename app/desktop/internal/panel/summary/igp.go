package summary

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/igp"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

var variantTips = map[variant.Variant]string{
	{}:                            "What must be bought with today's links and metrics? All candidates are excluded.",
	{Tuned: true}:                 "How much of that can other metrics avoid? All candidates are excluded.",
	{NewLinks: true}:              "Which candidates are worth bringing up, with which metrics? Running links keep theirs.",
	{NewLinks: true, Tuned: true}: "What do new links and other metrics save together?",
}

// running offers what can be asked of a network that has metrics. Any other gets no lines.
func (p *Panel) running() []fyne.CanvasObject {
	n := p.doc().Network()
	if !variant.Runs(n) {
		return nil
	}
	today := ui.OutlinedButton("Today's loads", p.call.ShowToday).WithTip("See the loads and worst-case loads before anything is bought. This needs no prices.")
	lines := []fyne.CanvasObject{ui.Clipped("IP NETWORK", ui.Section)}
	current, byMetrics := variant.Of(n)
	if !byMetrics {
		use := ui.OutlinedButton("Plan by metrics", p.call.UseIGP).WithTip("Set Routing to igp: traffic then goes where OSPF or IS-IS would send it.")
		return append(lines, ui.Paragraph("Links have metrics, but the plan chooses each demand's path and ignores them.", ui.Small), ui.Row(6, use, today), gap())
	}
	if n.Settings.YearCount() > 1 {
		lines[0] = ui.Clipped("IP NETWORK (PRESENT VALUES)", ui.Section)
	}
	for _, each := range variant.All(n) {
		lines = append(lines, p.variantLine(each, each == current))
	}
	if p.doc().Plans.Latest() == nil {
		lines = append(lines, ui.Paragraph("Click a line to solve it. Each plan is kept, to compare.", ui.Small), ui.Row(6, today))
	}
	return append(lines, gap())
}

func gap() fyne.CanvasObject { return ui.Sized(0, 4, ui.Row(0)) }

// variantLine shows what a variant costs and saves. A click switches to it.
func (p *Panel) variantLine(v variant.Variant, current bool) fyne.CanvasObject {
	icon, style := theme.NewColoredResource(theme.RadioButtonIcon(), ui.Faint), ui.Plain
	if current {
		icon, style = theme.NewColoredResource(theme.RadioButtonCheckedIcon(), ui.Accent), ui.Strong
	}
	figure, remarks := ui.Label("solve", ui.Plain.In(ui.Accent)), ui.Column(0)
	if plan := p.doc().Variants.Plan(v); plan != nil {
		figure.Set(format.ShortMoney(plan.TotalCost), style)
		remarks.Objects = p.variantRemarks(v, plan)
	}
	tile := ui.NewTile(ui.Column(0,
		ui.Row(4, widget.NewIcon(icon), ui.Grow(ui.Clipped(v.String(), style)), figure),
		ui.Row(0, ui.Sized(theme.IconInlineSize()+4, 0, ui.Row(0)), ui.Grow(remarks)),
	), func() { p.call.SwitchTo(v) })
	tile.Tip = variantTips[v]
	return tile
}

// variantRemarks gives a saving only between plans that serve and protect the same traffic.
func (p *Panel) variantRemarks(v variant.Variant, plan *model.Plan) (remarks []fyne.CanvasObject) {
	var lacks []string
	if count := len(plan.Unrouted); count > 0 {
		lacks = append(lacks, format.Whole(count)+" not routed")
	}
	if count := len(plan.Unprotected); count > 0 {
		lacks = append(lacks, format.Whole(count)+" not protected")
	}
	if len(lacks) > 0 {
		remarks = append(remarks, ui.Clipped("Demands: "+strings.Join(lacks, ", "), ui.Small.In(ui.Bad)))
	}
	switch against, comparison := p.doc().Variants.Saving(v); {
	case comparison == nil:
	case comparison.SameTraffic:
		text, tone := saving(against.Tuned != v.Tuned, comparison)
		remarks = append(remarks, ui.Clipped(text, ui.Small.In(tone)))
	case comparison.Served[1] > comparison.Served[0]:
		remarks = append(remarks, ui.Clipped("Serves more traffic", ui.Small.In(ui.Good)))
	case comparison.Protected[1] > comparison.Protected[0]:
		remarks = append(remarks, ui.Clipped("Protects more traffic", ui.Small.In(ui.Good)))
	}
	return remarks
}

func saving(byTuning bool, comparison *analysis.Comparison) (string, fyne.ThemeColorName) {
	words, before := "New links save ", comparison.Cost[0]
	if byTuning {
		words = "Tuning saves "
	}
	saved := format.AsShown(before) - format.AsShown(comparison.Cost[1])
	if saved <= 0 {
		return words + "nothing", ui.Muted
	}
	return words + difference(saved, before), ui.Good
}

// configuration leads to what must be done on the routers. A plan of paths gets no lines.
func (p *Panel) configuration(outcome *analysis.Outcome) []fyne.CanvasObject {
	if !outcome.IGP() {
		return nil
	}
	changes, text := igp.ChangesOf(p.doc().Network(), outcome.Plan), "Nothing to configure"
	if changes.Count() > 0 {
		text = ui.Capital(wording.Changes(changes))
	}
	return []fyne.CanvasObject{ui.NewTile(ui.Clipped(text, ui.Plain.In(ui.Accent)), p.call.ShowConfigure), gap()}
}
