package table

import (
	"slices"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
	"trunkline/model/heading"
)

// results are what a plan makes of each row.
type results struct {
	network     *model.Network
	lengths     []model.Length
	outcome     *analysis.Outcome
	state       *analysis.FailureState // nil unless a failure is shown
	showFailure func(outage.Set)
	// costsPending says why the demands' costs are not known yet, or is "".
	costsPending string
}

func (r results) content(table model.Table) grid.Content {
	n := r.network
	input := func(column string) gridpage.Column {
		return gridpage.Text(column, func(row int) string { return n.Cell(table, row, column) })
	}
	shown := []gridpage.Column{input(heading.Name)}
	if table != model.SitesTable {
		shown = append(shown, input(heading.From), input(heading.To))
	}
	if table == model.DemandsTable {
		return gridpage.Content(len(n.Demands), append(shown, r.routeColumns()...)...)
	}
	if table == model.LinksTable && r.outcome.IGP() {
		shown = append(shown, gridpage.Metrics(heading.Metric, r.outcome.Metric).Explained("Blank if the link is not up."))
	}
	return gridpage.Content(n.Rows(table), append(shown, r.usageColumns(table)...)...)
}

func (r results) routeColumns() []gridpage.Column {
	n, o := r.network, r.outcome
	working := func(row int) (model.Flow, bool) {
		flows := o.Flows(row)
		if at := slices.IndexFunc(flows, func(f model.Flow) bool { return f.Role == model.Working }); at >= 0 {
			return flows[at], true
		}
		return model.Flow{}, false
	}
	pathTitle := "Working path"
	if o.IGP() {
		pathTitle = "Largest path"
	}
	shown := []gridpage.Column{
		gridpage.Figures(format.WithNote("Demand"+format.InYear(o), format.CapacityUnit(n)), wording.Number, func(row int) model.Optional { return model.Some(o.Amount(row)) }),
		gridpage.Cells("Status", func(row int) grid.Cell {
			if lack, ok := o.Shortfalls[row]; ok {
				return grid.Cell{Text: lack.Status, Ink: ui.Bad, Tip: ui.Sentence(lack.Reason)}
			}
			if o.Unlisted(row, o.Flows(row)) > 0 {
				return grid.Text("split over more than " + wording.Count(len(o.Flows(row)), "path"))
			}
			return grid.Text(routeStatus(o.Flows(row), o.Shared(row)))
		}),
		gridpage.Figures("Hops", wording.Number, func(row int) model.Optional {
			flow, routed := working(row)
			return model.Optional{Value: float64(len(flow.Links)), Filled: routed}
		}),
		gridpage.Figures(heading.Length, drawing.Figure, func(row int) model.Optional {
			flow, _ := working(row)
			return analysis.PathLength(r.lengths, flow)
		}),
		gridpage.Text(pathTitle, func(row int) string {
			if flow, routed := working(row); routed {
				return format.Path(n, o, row, flow)
			}
			return o.Shortfalls[row].Reason
		}).Growing(),
	}
	if o.Bill != nil {
		title := format.WithNote(format.CostTitle(o.Plan), n.Settings.Currency)
		cost := gridpage.Figures(title, wording.Money, o.DemandCost)
		if r.costsPending != "" {
			cost = gridpage.Cells(title, func(int) grid.Cell { return grid.Cell{Text: r.costsPending, Ink: ui.Muted} }).Numeric()
		}
		shown = slices.Insert(shown, 2, cost.Explained("Its part of each link and site that it uses, by traffic. The demands add up to the total."))
	}
	if r.state == nil {
		return shown
	}
	return slices.Insert(shown, 1, gridpage.Cells("In this failure", func(row int) grid.Cell {
		if len(o.Flows(row)) == 0 {
			return grid.Cell{}
		}
		fate, _ := r.state.Fate(row)
		return grid.Cell{Text: fate.String(), Ink: format.FateColor(fate)}
	}))
}

func routeStatus(flows []model.Flow, shared bool) string {
	hasBackup := slices.ContainsFunc(flows, func(f model.Flow) bool { return f.Role == model.Backup })
	switch {
	case len(flows) == 0:
		return "needs no route"
	case hasBackup && shared:
		return "protected, shared"
	case hasBackup:
		return "protected"
	case len(flows) > 1:
		return "split over " + wording.Count(len(flows), "path")
	default:
		return "routed"
	}
}
