package inspector

import (
	"cmp"
	"slices"
	"strconv"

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

// mostItems is how many are listed for several links or sites.
const mostItems = 20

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
	case r.outcome.Today != nil && (r.table == model.CatalogTable || r.table != model.DemandsTable && len(rows) > 1):
		return nil // nothing is bought
	case r.table == model.CatalogTable:
		return r.ofItems(rows)
	case r.table == model.DemandsTable && len(rows) == 1:
		return r.ofDemand(rows[0])
	case r.table == model.DemandsTable:
		traffic := 0.0
		for _, row := range rows {
			traffic += r.outcome.Amount(row)
		}
		return []fyne.CanvasObject{ui.Fact("Traffic"+format.InYear(r.outcome), format.Traffic(r.network, traffic))}
	case len(rows) == 1:
		return r.ofPlace(rows[0])
	}
	return r.ofPlaces(rows)
}

// ofPlaces itemizes the cost of several links or sites, so that a line of the bill is seen among what else they buy.
func (r results) ofPlaces(rows []int) []fyne.CanvasObject {
	used, cost, other := 0, 0.0, 0.0
	for _, row := range rows {
		if usage := r.outcome.Usage(r.table, row); usage != nil {
			whole := model.Usage{Cost: usage.Cost, Items: r.outcome.Purchases(r.table, row)}
			used, cost, other = used+1, cost+usage.Cost, other+whole.OtherCosts()
		}
	}
	lines := []fyne.CanvasObject{ui.Fact("Used by the plan", format.Whole(used)+" of "+format.Whole(len(rows)))}
	bought, part := r.outcome.BoughtFor(selection.Only(r.table, rows...)), format.PartsOf(cost)
	if len(bought) > 0 {
		lines = append(lines, ui.SectionTitle("All that they buy"))
	}
	slices.SortStableFunc(bought, func(a, b analysis.BillLine) int { return cmp.Compare(b.Amount, a.Amount) })
	listed := min(len(bought), mostItems)
	for _, line := range bought[:listed] {
		lines = append(lines, ui.StyledFact(wording.Number(line.Pieces.Value)+" × "+line.Name, part(line.Amount), ui.Plain, ui.Plain))
	}
	if rest := (analysis.BillGroup{Lines: bought[listed:]}); len(rest.Lines) > 0 {
		lines = append(lines, ui.StyledFact(wording.Count(len(rest.Lines), "more item"), part(rest.Subtotal().Amount), ui.Plain, ui.Plain))
	}
	if other > 0 && len(bought) > 0 {
		lines = append(lines, ui.StyledFact("Fixed and per-unit costs", part(other), ui.Plain, ui.Plain))
	}
	title := "Cost of these " + format.Selection(selection.Only(r.table, rows...))
	if r.outcome.Years() > 1 {
		title = format.CostTitle(r.outcome.Plan)
	}
	return append(lines, ui.StyledFact(title, format.Money(r.network, cost), ui.Strong, ui.Strong))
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
	title := "Amount"
	if r.outcome.Years() > 1 {
		title = format.CostTitle(r.outcome.Plan)
	}
	return []fyne.CanvasObject{ui.Fact("Pieces to order", format.Whole(pieces)), ui.Fact(title, format.Money(r.network, amount))}
}

func (r results) ofPlace(row int) []fyne.CanvasObject {
	usage := r.outcome.Usage(r.table, row)
	if usage == nil && r.state != nil {
		usage = r.state.Idle()[model.Place{Table: r.table, Row: row}]
	}
	if usage == nil {
		return slices.Concat(r.metric(row), []fyne.CanvasObject{ui.Paragraph(r.idle(row), ui.Quiet)}, r.parts(row))
	}
	return slices.Concat(r.metric(row), r.loads(row, usage), r.purchases(row, usage), r.parts(row), r.endNeeds(row), r.largestDemands(r.outcome.Carried(r.table, row)))
}

func (r results) purchases(row int, usage *model.Usage) (lines []fyne.CanvasObject) {
	if r.outcome.Today != nil {
		return nil
	}
	whole := model.Usage{Cost: usage.Cost, Items: r.outcome.Purchases(r.table, row)}
	other, part := whole.OtherCosts(), format.PartsOf(usage.Cost)
	if r.outcome.Years() > 1 && len(whole.Items) > 0 {
		lines = append(lines, ui.SectionTitle(format.AsPresentValues("To buy", r.outcome.Plan)))
	}
	for _, bought := range whole.Items {
		text, style := wording.Mix([]model.Purchase{bought}), ui.Plain
		if bought.Year > r.outcome.Year {
			style = ui.Quiet
		}
		lines = append(lines, ui.StyledFact(ui.Capital(text), part(bought.Amount()), style, style))
	}
	if other > 0 && len(whole.Items) > 0 {
		lines = append(lines, ui.StyledFact("Fixed and per-unit costs", part(other), ui.Plain, ui.Plain))
	}
	return append(lines, ui.StyledFact(format.CostTitle(r.outcome.Plan), format.Money(r.network, usage.Cost), ui.Strong, ui.Strong))
}

// largestDemands lists the largest demands on a link or site, after those that a failure has moved there. Each leads to its route.
func (r results) largestDemands(carried []analysis.CarriedPath) []fyne.CanvasObject {
	if len(carried) == 0 {
		return nil
	}
	slices.SortStableFunc(carried, func(a, b analysis.CarriedPath) int { return cmp.Compare(b.Amount, a.Amount) })
	others := slices.DeleteFunc(slices.Clone(carried), r.inUse)
	carried = append(slices.DeleteFunc(carried, func(path analysis.CarriedPath) bool { return !r.inUse(path) }), others...)
	var rows []int
	for _, path := range carried {
		rows = append(rows, path.Demand)
	}
	all := selection.Only(model.DemandsTable, rows...)
	title := "For " + format.Selection(all) + format.InYear(r.outcome)
	if r.outcome.IGP() {
		title += ", with nothing failed"
	}
	lines := []fyne.CanvasObject{ui.SectionTitle(title)}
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
	if r.outcome.Years() > 1 {
		lines = append(lines, ui.Fact("Traffic"+format.InYear(r.outcome), format.Traffic(r.network, r.outcome.Amount(demand))))
	}
	flows := r.outcome.Flows(demand)
	if r.state != nil {
		if detours := r.state.Detours(demand); detours != nil {
			flows = detours
		}
	}
	for _, flow := range flows {
		figures := wording.Count(len(flow.Links), "hop")
		if km := analysis.PathLength(r.facts.Lengths(), flow); km.Filled {
			figures += ", " + format.Kilometres(km.Value)
		}
		path := ui.Paragraph(format.Path(r.network, r.outcome, demand, flow), ui.Plain)
		if r.state != nil && r.state.Cuts(flow) {
			path = ui.Paragraph("Down: "+format.Path(r.network, r.outcome, demand, flow), ui.Plain.In(ui.Bad))
		}
		title := ui.Capital(r.role(demand, flow.Role))
		if amount := r.outcome.Amount(demand); r.outcome.IGP() && amount > 0 {
			title = wording.Percent(flow.Amount / amount)
		}
		lines = append(lines, ui.StyledFact(title+", "+format.Traffic(r.network, flow.Amount), figures, ui.Strong, ui.Quiet), path)
	}
	if r.outcome.IGP() && len(flows) > 0 {
		lines = append(lines, r.forwarding(demand, flows))
	}
	return lines
}

// forwarding says why a demand takes its paths.
func (r results) forwarding(demand int, flows []model.Flow) fyne.CanvasObject {
	total := 0
	for _, link := range flows[0].Links {
		total += r.outcome.Metric(link)
	}
	text := "The metrics add up to " + strconv.Itoa(total) + ". "
	if rest := wording.Unlisted(r.outcome.Unlisted(demand, flows)); rest != "" {
		text += ui.Sentence(rest) + " "
	}
	return ui.Paragraph(text+"Routers choose the paths, so none can be pinned.", ui.Small)
}

func (r results) role(demand int, role model.Role) string {
	if role == model.Backup && r.outcome.Shared(demand) {
		return "shared backup"
	}
	return string(role)
}
