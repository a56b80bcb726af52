package desktop

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The names of the plans that need no keeping.
const (
	latestPlan   = "Latest plan"
	previousPlan = "Previous plan"
)

// comparePage sets two plans side by side.
type comparePage struct {
	*planner
	page
	picked  [2]string // by name; a plan that is gone gives way to another
	pickers [2]*ui.Button
	summary *ui.Text
	aspect  int
	aspects []*ui.Button
	draw    *ui.Button
}

var aspectTitles = []string{"Bought", "Links and sites", "Routes"}

func newComparePage(p *planner, g *grid.Grid) *comparePage {
	c := &comparePage{planner: p, summary: ui.Paragraph("", ui.Plain), draw: action("Show in the drawing", nil)}
	for side := range c.pickers {
		c.pickers[side] = ui.NewMenuButton(ui.Outlined, "", nil, func() (choices []*fyne.MenuItem) {
			for _, named := range c.plans() {
				choices = append(choices, fyne.NewMenuItem(named.Name, func() { c.pick(side, named.Name) }))
			}
			return choices
		})
	}
	bar := []fyne.CanvasObject{ui.Label("From", ui.Quiet), c.pickers[0], ui.Label("to", ui.Quiet), c.pickers[1], c.draw, ui.Space()}
	for i, title := range aspectTitles {
		c.aspects = append(c.aspects, ui.NewButton(ui.Flat, title, nil, func() { c.aspect = i; g.Reset(); c.update() }))
		bar = append(bar, c.aspects[i])
	}
	c.page = newPage(g, bar...)
	c.bar.Objects = slices.Insert(c.bar.Objects, 1, fyne.CanvasObject(ui.Inset(8, 3, c.summary)))
	return c
}

func (c *comparePage) reset() { c.picked, c.aspect = [2]string{}, 0 }

func (c *comparePage) pick(side int, name string) {
	c.picked[side] = name
	c.drawing.setHighlight(drawing.Highlight{}, "")
	c.update()
}

// compareWith opens the page on a kept plan and the latest.
func (c *comparePage) compareWith(name string) {
	c.picked[1] = latestPlan
	c.pick(0, name)
	c.dock.open(c.dock.comparePage)
}

// plans returns every plan that can be compared, the latest last.
func (c *comparePage) plans() []model.NamedPlan {
	plans := slices.Clone(c.doc.Kept())
	if previous := c.doc.Previous(); previous != nil && !slices.ContainsFunc(plans, func(p model.NamedPlan) bool { return p.Plan == previous }) {
		plans = append(plans, model.NamedPlan{Name: previousPlan, Plan: previous})
	}
	if latest := c.doc.Plan(); latest != nil {
		plans = append(plans, model.NamedPlan{Name: latestPlan, Plan: latest})
	}
	return plans
}

// pair returns the plans that the user picked, or else the last and the one before that differs from it.
func (c *comparePage) pair(plans []model.NamedPlan) [2]model.NamedPlan {
	pair := [2]model.NamedPlan{plans[0], plans[len(plans)-1]}
	for _, named := range plans {
		if named.Plan != pair[1].Plan {
			pair[0] = named
		}
	}
	for side, name := range c.picked {
		if at := slices.IndexFunc(plans, func(p model.NamedPlan) bool { return p.Name == name }); at >= 0 {
			pair[side] = plans[at]
		}
	}
	return pair
}

func (c *comparePage) update() {
	plans := c.plans()
	ui.Show(c.bar, len(plans) > 1)
	if len(plans) < 2 {
		c.showMessage("Solve, change something and solve again to compare the two plans. Keep a plan to have it for later.")
		return
	}
	pair := c.pair(plans)
	for side, picker := range c.pickers {
		picker.SetText(ui.Plain.Clip(pair[side].Name, 130))
	}
	comparison := document.Compare(pair[0].Plan, pair[1].Plan)
	c.summary.SetText(c.summarize(comparison))
	for i, count := range []int{len(comparison.Items), len(comparison.Places), len(comparison.Moves)} {
		c.aspects[i].SetActive(i == c.aspect)
		c.aspects[i].SetBadge(whole(count), "")
	}
	ui.Show(c.draw, pair[1].Plan == c.doc.Plan() && pair[0].Plan != pair[1].Plan)
	c.draw.OnTap = func() {
		c.drawing.setHighlight(drawing.Highlight{Against: pair[0].Plan}, "What changed from “"+pair[0].Name+"” to the latest plan.")
	}
	c.showGrid([]func(*document.Comparison) grid.Content{c.bought, c.places, c.moves}[c.aspect](comparison))
}

func (c *comparePage) summarize(comparison *document.Comparison) string {
	from, to := comparison.Cost[0], comparison.Cost[1]
	text := fmt.Sprintf("The cost goes from %s to %s: %s", glance(from), c.money(to), signed(glance)(glanced(to)-glanced(from)))
	if from > 0 {
		text += " (" + signed(wording.Percent)(to/from-1) + ")"
	}
	if comparison.SameTraffic {
		return text + ", for the same traffic."
	}
	var reasons []string
	for _, figure := range []struct {
		name    string
		amounts [2]float64
	}{{"served", comparison.Served}, {"protected", comparison.Protected}} {
		if before := drawing.Figure(figure.amounts[0]); before != drawing.Figure(figure.amounts[1]) {
			reasons = append(reasons, fmt.Sprintf("traffic %s goes from %s to %s", figure.name, before, c.traffic(figure.amounts[1])))
		}
	}
	return text + ". " + ui.Sentence(cmp.Or(ui.List(reasons), "the two do not serve and protect the same demands"))
}

// change returns the columns of a figure before, after, and its difference.
func change(title string, write func(float64) string, figure func(row, side int) float64) []shown {
	return []shown{
		figureColumn(title+" before", write, func(row int) model.Optional { return model.Some(figure(row, 0)) }),
		figureColumn(title+" after", write, func(row int) model.Optional { return model.Some(figure(row, 1)) }),
		figureColumn(title+" change", signed(write), func(row int) model.Optional { return model.Some(figure(row, 1) - figure(row, 0)) }),
	}
}

func (c *comparePage) bought(comparison *document.Comparison) grid.Content {
	c.grid.OnTap = nil
	others := document.ItemChange{Item: "Fixed and per-unit costs", Amount: comparison.OtherCosts}
	total := document.ItemChange{Item: "Total", Amount: comparison.Cost}
	for _, item := range comparison.Items {
		total.Pieces = [2]int{total.Pieces[0] + item.Pieces[0], total.Pieces[1] + item.Pieces[1]}
	}
	lines := slices.Clone(comparison.Items)
	if others.Amount != [2]float64{} {
		lines = append(lines, others)
	}
	lines = append(lines, total)
	content := contentOf(len(lines), slices.Concat(
		[]shown{textColumn("Item", func(row int) string { return titled(lines[row].Item, lines[row].Catalog) })},
		change("Pieces", wording.Number, func(row, side int) float64 { return float64(lines[row].Pieces[side]) }),
		change("Cost", wording.Money, func(row, side int) float64 { return lines[row].Amount[side] }))...)
	content.Totals = 1
	return content
}

func (c *comparePage) places(comparison *document.Comparison) grid.Content {
	places := comparison.Places
	c.grid.OnTap = func(row int) { c.revealNamed(places[row].Table, places[row].Name) }
	mix := func(title string, side int) shown {
		return textColumn(title, func(row int) string { return wording.Mix(places[row].Usage[side].Items) }).growing()
	}
	return contentOf(len(places), slices.Concat(
		[]shown{textColumn("Link or site", func(row int) string { return places[row].Name })},
		change("Load", wording.Number, func(row, side int) float64 { return places[row].Usage[side].Load })[:2],
		change("Cost", wording.Money, func(row, side int) float64 { return places[row].Usage[side].Cost })[2:],
		[]shown{mix("Bought before", 0), mix("Bought after", 1)})...)
}

func (c *comparePage) moves(comparison *document.Comparison) grid.Content {
	moves := comparison.Moves
	c.grid.OnTap = func(row int) { c.revealNamed(model.DemandsTable, moves[row].Demand) }
	ways := func(title string, side int) shown {
		return textColumn(title, func(row int) string {
			var paths []string
			for _, path := range moves[row].Paths[side] {
				if text := strings.Join(path.Links, ", "); path.Role == model.Backup {
					paths = append(paths, "backup "+text)
				} else {
					paths = append(paths, text)
				}
			}
			return cmp.Or(strings.Join(paths, "; "), "not routed")
		}).growing()
	}
	return contentOf(len(moves), textColumn("Demand", func(row int) string { return moves[row].Demand }), ways("Links before", 0), ways("Links after", 1))
}

func (p *planner) revealNamed(table model.Table, name string) {
	p.reveal(document.Only(table, p.doc.FindAll(table, []string{name})...))
}

func (p *planner) askKeepPlan() {
	name := ui.NewField("")
	name.SetValue(p.doc.NextPlanName())
	(&ui.Dialog{
		Title: "Keep this plan", Cancel: "Cancel", Fields: []*ui.Field{name},
		Body:    ui.Column(10, ui.Paragraph("It is saved with the project, to compare with later plans.", ui.Quiet), ui.Labelled("Name", name)),
		Answers: []ui.Answer{{Text: "Keep", Check: func() error { return p.doc.KeepPlan(p.doc.Plan(), name.Text) }}},
	}).Show(p.canvas())
}
