package inspector

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// mostDemands is how many are listed for a link or site.
const mostDemands = 5

// results are the lines that say what a plan does with rows of one table.
type results struct {
	network     *model.Network
	facts       *analysis.Facts
	outcome     *analysis.Outcome
	state       *analysis.FailureState // nil unless a failure is shown
	table       model.Table
	reveal      func(selection.Set)
	showFailure func(outage.Set)
}

func (r results) of(rows []int) []fyne.CanvasObject {
	switch {
	case r.table == model.CatalogTable:
		return r.ofItems(rows)
	case r.table == model.DemandsTable && len(rows) == 1:
		return r.ofDemand(rows[0])
	case r.table == model.DemandsTable:
		traffic := 0.0
		for _, row := range rows {
			traffic += r.network.Demands[row].Amount.Value
		}
		return []fyne.CanvasObject{ui.Fact("Traffic", format.Traffic(r.network, traffic))}
	case len(rows) == 1:
		return r.ofPlace(rows[0])
	}
	used, cost := 0, 0.0
	for _, row := range rows {
		if usage := r.outcome.Usage(r.table, row); usage != nil {
			used, cost = used+1, cost+usage.Cost
		}
	}
	return []fyne.CanvasObject{ui.Fact("Used by the plan", format.Whole(used)+" of "+format.Whole(len(rows))), ui.Fact("Cost", format.Money(r.network, cost))}
}

func (r results) ofItems(rows []int) []fyne.CanvasObject {
	if len(rows) == 1 && slices.Contains(r.facts.NeverWorthBuying(), rows[0]) {
		return []fyne.CanvasObject{ui.Notice(ui.Warning, format.NeverWorthBuying)}
	}
	pieces, amount := 0, 0.0
	for _, line := range r.outcome.Bill.Lines {
		if slices.Contains(rows, line.Item) {
			pieces, amount = pieces+line.Pieces, amount+line.Amount
		}
	}
	return []fyne.CanvasObject{ui.Fact("Pieces to order", format.Whole(pieces)), ui.Fact("Amount", format.Money(r.network, amount))}
}

func (r results) ofPlace(row int) []fyne.CanvasObject {
	usage := r.outcome.Usage(r.table, row)
	if usage == nil {
		return []fyne.CanvasObject{ui.Paragraph("The plan does not use it.", ui.Quiet)}
	}
	lines := r.loads(row, usage)
	other, part := usage.OtherCosts(), format.PartsOf(usage.Cost)
	for _, bought := range usage.Items {
		lines = append(lines, ui.StyledFact(wording.Mix([]model.Purchase{bought}), part(bought.Amount()), ui.Plain, ui.Plain))
	}
	if other > 0 && len(usage.Items) > 0 {
		lines = append(lines, ui.StyledFact("Fixed and per-unit costs", part(other), ui.Plain, ui.Plain))
	}
	return append(append(lines, ui.StyledFact("Cost", format.Money(r.network, usage.Cost), ui.Strong, ui.Strong)), r.largestDemands(r.outcome.Carried(r.table, row))...)
}

// largestDemands lists the largest demands on a link or site, after those that a failure has moved there. Each leads to its route.
func (r results) largestDemands(carried []analysis.CarriedPath) []fyne.CanvasObject {
	slices.SortStableFunc(carried, func(a, b analysis.CarriedPath) int { return cmp.Compare(b.Amount, a.Amount) })
	others := slices.DeleteFunc(slices.Clone(carried), r.inUse)
	carried = append(slices.DeleteFunc(carried, func(path analysis.CarriedPath) bool { return !r.inUse(path) }), others...)
	var rows []int
	for _, path := range carried {
		rows = append(rows, path.Demand)
	}
	all := selection.Only(model.DemandsTable, rows...)
	lines := []fyne.CanvasObject{ui.SectionTitle("For " + format.Selection(all))}
	for _, path := range carried[:min(len(carried), mostDemands)] {
		name := r.network.Demands[path.Demand].Name
		if r.inUse(path) {
			name += " (moved here)"
		} else if path.Role == model.Backup {
			name = format.WithNote(name, r.role(path.Demand, path.Role))
		}
		lines = append(lines, ui.NewTile(ui.StyledFact(name, drawing.Figure(path.Amount), ui.Plain.In(ui.Accent), ui.Plain),
			func() { r.reveal(selection.Only(model.DemandsTable, path.Demand)) }))
	}
	if len(carried) > mostDemands {
		lines = append(lines, ui.NewTile(ui.Clipped("Select all of them", ui.Plain.In(ui.Accent)), func() { r.reveal(all) }))
	}
	return lines
}

func (r results) ofDemand(demand int) (lines []fyne.CanvasObject) {
	if lack, ok := r.outcome.Shortfalls[demand]; ok {
		lines = append(lines, ui.Notice(ui.Bad, ui.Sentence(lack.Status+": "+lack.Reason)))
	}
	if r.state != nil && len(r.outcome.Flows(demand)) > 0 {
		fate, _ := r.state.Fate(demand)
		lines = append(lines, ui.StyledFact("In this failure", fate.String(), ui.Strong, ui.Strong.In(format.FateColor(fate))))
	}
	for _, flow := range r.outcome.Flows(demand) {
		figures := wording.Count(len(flow.Links), "hop")
		if km := analysis.PathLength(r.facts.Lengths(), flow); km.Filled {
			figures += ", " + format.Kilometres(km.Value)
		}
		path := ui.Paragraph(format.Path(r.network, r.outcome, demand, flow), ui.Plain)
		if r.state != nil && r.state.Cuts(flow) {
			path = ui.Paragraph("Down: "+format.Path(r.network, r.outcome, demand, flow), ui.Plain.In(ui.Bad))
		}
		lines = append(lines, ui.StyledFact(ui.Capital(r.role(demand, flow.Role))+", "+format.Traffic(r.network, flow.Amount), figures, ui.Strong, ui.Quiet), path)
	}
	return lines
}

func (r results) role(demand int, role model.Role) string {
	if role == model.Backup && r.outcome.Shared(demand) {
		return "shared backup"
	}
	return string(role)
}
