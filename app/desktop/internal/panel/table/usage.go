package table

import (
	"cmp"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// usageColumns are the results of the links or sites. A failure that is shown gives the load and the utilization.
func (r results) usageColumns(table model.Table) []gridpage.Column {
	usage := func(row int) *model.Usage { return cmp.Or(r.outcome.Usage(table, row), &model.Usage{}) }
	load := gridpage.Figures(format.WithNote("Load"+format.InYear(r.outcome), format.CapacityUnit(r.network)), wording.Number, func(row int) model.Optional { return model.Some(usage(row).Load) })
	utilization := gridpage.Figures("Utilization", wording.Percent, func(row int) model.Optional { return usage(row).Utilization() })
	if r.state != nil {
		load, utilization = r.failureColumns(table)
	}
	shown := []gridpage.Column{load.Main(), gridpage.Figures("Capacity", wording.Number, func(row int) model.Optional { return usage(row).Capacity }), utilization}
	if analysis.HasPeaks(r.outcome.Plan) {
		shown = append(shown, r.peakColumns(usage)...)
	}
	if r.outcome.Today != nil {
		return shown
	}
	return append(shown,
		gridpage.Figures(format.WithNote(format.CostTitle(r.outcome.Plan), r.network.Settings.Currency), wording.Money, func(row int) model.Optional { return model.Some(usage(row).Cost) }),
		gridpage.Text("To buy"+format.InYear(r.outcome), func(row int) string { return wording.Mix(r.outcome.Order(table, row)) }).Growing())
}

func (r results) failureColumns(table model.Table) (load, utilization gridpage.Column) {
	load = gridpage.Cells("Load in this failure", func(row int) grid.Cell {
		element := r.state.Element(table, row)
		if element.Down {
			return grid.Cell{Text: "down", Ink: ui.Bad, Number: -1}
		}
		cell := grid.Figure(element.Load, wording.Number)
		if usual := r.outcome.Usage(table, row); usual != nil && element.Load > usual.Load {
			cell.Bold, cell.Ink, cell.Tip = true, ui.Warning, format.Traffic(r.network, usual.Load)+" with nothing failed."
		}
		return cell
	}).Numeric()
	utilization = gridpage.Figures("Utilization", wording.Percent, func(row int) model.Optional {
		if usage := r.state.Usage(table, row); usage != nil && !r.state.Element(table, row).Down {
			return usage.Utilization()
		}
		return model.Optional{}
	}).Explained("In the failure that is shown.")
	return load, utilization
}

func (r results) peakColumns(usage func(row int) *model.Usage) []gridpage.Column {
	leadingToFailure := func(cell grid.Cell, u *model.Usage) grid.Cell {
		return gridpage.LeadingToFailure(cell, u, r.showFailure)
	}
	peaks := []gridpage.Column{
		gridpage.Cells("Peak load", func(row int) grid.Cell {
			return leadingToFailure(grid.Figure(usage(row).Peak(), wording.Number), usage(row))
		}).Numeric().Explained("The highest load, with or without a failure."),
		gridpage.Figures("Peak utilization", wording.Percent, func(row int) model.Optional { return usage(row).PeakUtilization() }).Explained("Utilization at the peak load."),
	}
	if r.outcome.Today != nil {
		return peaks
	}
	return append(peaks,
		gridpage.Cells("Sized by", func(row int) grid.Cell {
			switch u := usage(row); {
			case u.Peak() == 0:
				return grid.Cell{}
			case u.WorstFailure != nil && u.WorstFailure.Sizes:
				return leadingToFailure(grid.Text(wording.WorstFailure(u)), u)
			default:
				return grid.Text(wording.SizedBy(u))
			}
		}).Explained("The failure that needs the most capacity here."))
}
