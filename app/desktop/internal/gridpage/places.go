package gridpage

import (
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// Selection returns the links and sites that some rows of a grid stand for.
func Selection(rows []int, place func(row int) model.Place) selection.Set {
	picked := map[model.Table][]int{}
	for _, row := range rows {
		at := place(row)
		picked[at.Table] = append(picked[at.Table], at.Row)
	}
	return selection.Only(model.LinksTable, picked[model.LinksTable]...).With(model.SitesTable, picked[model.SitesTable])
}

// SelectedRows returns those of so many rows that stand for a selected link or site.
func SelectedRows(selected selection.Set, count int, place func(row int) model.Place) (rows []int) {
	for row := range count {
		if at := place(row); selected.Has(at.Table, at.Row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// LeadingToFailure makes a cell a link to the failure that brings a peak load, if any does.
func LeadingToFailure(cell grid.Cell, usage *model.Usage, show func(outage.Set)) grid.Cell {
	if worst := outage.Worst(usage); worst != nil {
		cell.Ink, cell.Tip, cell.OnTap = ui.Accent, "Show the failure of "+worst.String()+".", func() { show(worst) }
	}
	return cell
}
