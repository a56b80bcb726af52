package compare

import (
	"cmp"
	"slices"
	"strings"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// change returns the columns of a figure before, after, and its difference.
func change(title string, write func(float64) string, figure func(row, side int) float64) []gridpage.Column {
	return []gridpage.Column{
		gridpage.Figures(title+" before", write, func(row int) model.Optional { return model.Some(figure(row, 0)) }),
		gridpage.Figures(title+" after", write, func(row int) model.Optional { return model.Some(figure(row, 1)) }),
		gridpage.Figures(title+" change", format.Signed(write), func(row int) model.Optional { return model.Some(figure(row, 1) - figure(row, 0)) }),
	}
}

// costChange is change for money. Totals of different kinds have no difference.
func costChange(comparison *analysis.Comparison, figure func(row, side int) float64) []gridpage.Column {
	var sides [2][]gridpage.Column
	for side, years := range comparison.Years {
		title := "Cost"
		if years > 1 {
			title = wording.PresentValue
		}
		sides[side] = change(title, wording.Money, figure)
	}
	if comparison.Years[0] != comparison.Years[1] {
		return []gridpage.Column{sides[0][0], sides[1][1]}
	}
	return sides[0]
}

func (p *Panel) bought(comparison *analysis.Comparison) grid.Content {
	p.page.Grid.OnTap = nil
	others := analysis.ItemChange{Item: "Fixed and per-unit costs", Amount: comparison.OtherCosts}
	total := analysis.ItemChange{Item: "Total", Amount: comparison.Cost}
	for _, item := range comparison.Items {
		total.Pieces = [2]int{total.Pieces[0] + item.Pieces[0], total.Pieces[1] + item.Pieces[1]}
	}
	lines := slices.Clone(comparison.Items)
	if others.Amount != [2]float64{} {
		lines = append(lines, others)
	}
	lines = append(lines, total)
	names := []gridpage.Column{gridpage.Text("Item", func(row int) string { return format.WithNote(lines[row].Item, lines[row].Catalog) })}
	if comparison.Years != [2]int{} {
		names = append(names, gridpage.Figures("Year", wording.Number, func(row int) model.Optional {
			return model.Optional{Value: float64(lines[row].Year), Filled: lines[row].Year > 0}
		}).Explained("Each plan counts from its own first year."))
	}
	pieces := change("Pieces", wording.Number, func(row, side int) float64 { return float64(lines[row].Pieces[side]) })
	if comparison.Years[0] != comparison.Years[1] {
		pieces = pieces[:2] // their years need not be the same ones
	}
	content := gridpage.Content(len(lines), slices.Concat(names, pieces,
		costChange(comparison, func(row, side int) float64 { return lines[row].Amount[side] }))...)
	content.Totals = 1
	return content
}

func (p *Panel) places(comparison *analysis.Comparison) grid.Content {
	places := comparison.Places
	p.page.Grid.OnTap = func(row int) { p.revealNamed(places[row].Table, places[row].Name) }
	mix := func(title string, side int) gridpage.Column {
		return gridpage.Text(title, func(row int) string { return wording.Mix(places[row].Usage[side].Items) }).Growing()
	}
	var peaks []gridpage.Column
	if comparison.HasPeaks != [2]bool{} {
		peaks = change("Peak", wording.Number, func(row, side int) float64 { return places[row].Usage[side].Peak() })[:2]
	}
	load, costs := "Load", costChange(comparison, func(row, side int) float64 { return places[row].Usage[side].Cost })
	if comparison.Years != [2]int{} {
		load = "Highest load"
	}
	if comparison.Years[0] == comparison.Years[1] {
		costs = costs[2:]
	}
	return gridpage.Content(len(places), slices.Concat(
		[]gridpage.Column{gridpage.Text("Link or site", func(row int) string { return places[row].Name })},
		change(load, wording.Number, func(row, side int) float64 { return places[row].Usage[side].Load })[:2],
		peaks, costs,
		[]gridpage.Column{mix("Bought before", 0), mix("Bought after", 1)})...)
}

func (p *Panel) moves(comparison *analysis.Comparison) grid.Content {
	moves := comparison.Moves
	p.page.Grid.OnTap = func(row int) { p.revealNamed(model.DemandsTable, moves[row].Demand) }
	ways := func(title string, side int) gridpage.Column {
		return gridpage.Text(title, func(row int) string {
			var paths []string
			for _, path := range moves[row].Paths[side] {
				if text := strings.Join(path.Links, ", "); path.Role == model.Backup {
					paths = append(paths, "backup "+text)
				} else {
					paths = append(paths, text)
				}
			}
			return cmp.Or(strings.Join(paths, "; "), "not routed")
		}).Growing()
	}
	return gridpage.Content(len(moves), gridpage.Text("Demand", func(row int) string { return moves[row].Demand }), ways("Links before", 0), ways("Links after", 1))
}

func (p *Panel) metrics(comparison *analysis.Comparison) grid.Content {
	changes := comparison.Metrics
	p.page.Grid.OnTap = func(row int) { p.revealNamed(model.LinksTable, changes[row].Link) }
	metric := func(title string, side int) gridpage.Column {
		return gridpage.Metrics(title, func(row int) int { return changes[row].Metric[side] }).Explained("Blank if the link is not up.")
	}
	return gridpage.Content(len(changes), gridpage.Text("Link", func(row int) string { return changes[row].Link }), metric("Metric before", 0), metric("Metric after", 1))
}
