package desktop

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// mostPassengers is how many demands are listed for a link or site.
const mostPassengers = 5

// inspector shows what the plan does with the selection, and edits it.
type inspector struct {
	*planner
	content *container.Scroll
	top     *fyne.Container
	forms   map[model.Table]*form
	table   model.Table // the kind of row in view, if several are selected
}

func newInspector(p *planner) *inspector {
	s := &inspector{planner: p, top: ui.Column(3), forms: map[model.Table]*form{}}
	body := ui.Column(3, s.top)
	for _, table := range document.RowTables() {
		s.forms[table] = newForm(p, table)
		body.Add(s.forms[table].content)
	}
	s.content = scrolled(body)
	return s
}

func (s *inspector) forget() {
	for _, form := range s.forms {
		form.forget()
	}
}

func (s *inspector) focus(column string) {
	if form := s.forms[s.table]; form != nil {
		s.side.tabs.Open(s.side.selectionPage)
		form.focus(column)
	}
}

func (s *inspector) update() {
	selection := s.doc.Selection()
	tables := slices.DeleteFunc(document.RowTables(), func(t model.Table) bool { return len(selection.Rows(t)) == 0 })
	if !slices.Contains(tables, s.table) {
		s.table = cmp.Or(tables...)
		s.content.ScrollToTop()
	}
	rows := selection.Rows(s.table)
	for table, form := range s.forms {
		if table == s.table {
			form.bind(rows)
		} else {
			form.forget()
		}
		ui.Show(form.content, table == s.table)
	}
	if len(tables) == 0 {
		ui.Refill(s.top, ui.Paragraph("Click a site, link or demand, in the drawing or in a table. Shift-click or Shift-drag to edit many at once.", ui.Quiet))
		return
	}
	lines := []fyne.CanvasObject{s.title(tables, rows)}
	if actions := s.actions(rows); len(actions) > 0 {
		lines = append(lines, ui.Inset(0, 3, ui.Row(6, actions...)))
	}
	if outcome := s.doc.Outcome(); outcome != nil {
		if results := s.results(outcome, rows); len(results) > 0 {
			lines = slices.Concat(lines, results, []fyne.CanvasObject{section(document.Noun(s.table))})
		}
	}
	ui.Refill(s.top, lines...)
}

// title names the selection. If it is of several kinds, it lets the user pick one.
func (s *inspector) title(tables []model.Table, rows []int) fyne.CanvasObject {
	switch {
	case len(tables) > 1:
		kinds := ui.Row(2)
		for _, table := range tables {
			kind := ui.NewButton(ui.Flat, describe(document.Only(table, s.doc.Selection().Rows(table)...)), nil, func() { s.table = table; s.update() })
			kind.Active = table == s.table
			kinds.Add(kind)
		}
		return ui.Sized(1, 0, kinds)
	case len(rows) > 1:
		return ui.Clipped(describe(s.doc.Selection()), ui.Heading)
	default:
		return ui.Row(8, ui.Grow(ui.Clipped(document.RowName(s.network(), s.table, rows[0]), ui.Heading)), ui.Label(document.Noun(s.table), ui.Small))
	}
}

// actions are the "what if" buttons.
func (s *inspector) actions(rows []int) (buttons []fyne.CanvasObject) {
	switch s.table {
	case model.SitesTable, model.LinksTable:
		own := document.Only(s.table, rows...)
		if s.network().Cell(s.table, rows[0], "Excluded") != "" {
			buttons = append(buttons, action("Include again", func() { s.doc.Exclude(own, false) }))
		} else {
			buttons = append(buttons, action("Exclude", func() { s.doc.Exclude(own, true) }).WithTip("What if it were not there? It carries nothing until you include it again."))
		}
		buttons = append(buttons, action("Cost curve", func() { s.dock.open(s.dock.curvePage) }))
	case model.DemandsTable:
		if s.anyPinned() {
			buttons = append(buttons, action("Unpin", s.commands.unpin.run))
		} else if s.canPin() {
			buttons = append(buttons, action("Pin this route", s.commands.pin.run).WithTip("Keep this working path in every later plan."))
		}
		if len(rows) == 1 {
			buttons = append(buttons, action("Pick a route", func() { s.drawing.startRoute(rows[0]) }).WithTip("Click the links that it must take."))
		}
	case model.CatalogTable, model.SettingsTable:
	}
	return buttons
}

func (s *inspector) results(o *document.Outcome, rows []int) []fyne.CanvasObject {
	switch {
	case s.table == model.CatalogTable:
		return s.itemResults(o, rows)
	case s.table == model.DemandsTable && len(rows) == 1:
		return s.routeResults(o, rows[0])
	case s.table == model.DemandsTable:
		traffic := 0.0
		for _, row := range rows {
			traffic += s.network().Demands[row].Amount.Value
		}
		return []fyne.CanvasObject{fact("Traffic", s.traffic(traffic))}
	case len(rows) == 1:
		return s.usageResults(o, rows[0])
	}
	used, cost := 0, 0.0
	for _, row := range rows {
		if usage := o.Usage(s.table, row); usage != nil {
			used, cost = used+1, cost+usage.Cost
		}
	}
	return []fyne.CanvasObject{fact("Used by the plan", whole(used)+" of "+whole(len(rows))), fact("Cost", s.money(cost))}
}

func (s *inspector) itemResults(o *document.Outcome, rows []int) []fyne.CanvasObject {
	if len(rows) == 1 && slices.Contains(s.doc.NeverWorthBuying(), rows[0]) {
		return []fyne.CanvasObject{ui.Notice(ui.Warning, neverWorthBuying)}
	}
	pieces, amount := 0, 0.0
	for _, line := range o.Bill.Lines {
		if slices.Contains(rows, line.Item) {
			pieces, amount = pieces+line.Pieces, amount+line.Amount
		}
	}
	return []fyne.CanvasObject{fact("Pieces to order", whole(pieces)), fact("Amount", s.money(amount))}
}

func (s *inspector) usageResults(o *document.Outcome, row int) []fyne.CanvasObject {
	usage := o.Usage(s.table, row)
	if usage == nil {
		return []fyne.CanvasObject{ui.Paragraph("The plan does not use it.", ui.Quiet)}
	}
	load := s.traffic(usage.Load)
	if usage.Utilization().Filled {
		load = drawing.Figure(usage.Load) + " of " + s.traffic(usage.Capacity.Value) + " (" + wording.Percent(usage.Utilization().Value) + ")"
	}
	lines := []fyne.CanvasObject{fact("Load", load)}
	other, part := usage.Cost, glanceAtParts(usage.Cost)
	for _, bought := range usage.Items {
		amount := float64(bought.Count) * bought.Price
		lines, other = append(lines, styledFact(wording.Mix([]model.Purchase{bought}), part(amount), ui.Plain, ui.Plain)), other-amount
	}
	if other > model.Slack*usage.Cost && len(usage.Items) > 0 {
		lines = append(lines, styledFact("Fixed and per-unit costs", part(other), ui.Plain, ui.Plain))
	}
	return append(append(lines, styledFact("Cost", s.money(usage.Cost), ui.Strong, ui.Strong)), s.passengers(o.Carried(s.table, row))...)
}

// passengers lists the largest demands on a link or site. Each leads to its route.
func (s *inspector) passengers(carried []document.Passenger) []fyne.CanvasObject {
	slices.SortStableFunc(carried, func(a, b document.Passenger) int { return cmp.Compare(b.Amount, a.Amount) })
	var rows []int
	for _, passenger := range carried {
		rows = append(rows, passenger.Demand)
	}
	all := document.Only(model.DemandsTable, rows...)
	lines := []fyne.CanvasObject{section("For " + describe(all))}
	for _, passenger := range carried[:min(len(carried), mostPassengers)] {
		name := s.network().Demands[passenger.Demand].Name
		if passenger.Role == model.Backup {
			name += " (backup)"
		}
		lines = append(lines, link(styledFact(name, drawing.Figure(passenger.Amount), ui.Plain.In(ui.Accent), ui.Plain),
			func() { s.reveal(document.Only(model.DemandsTable, passenger.Demand)) }))
	}
	if len(carried) > mostPassengers {
		lines = append(lines, link(ui.Clipped("Select all of them", ui.Plain.In(ui.Accent)), func() { s.reveal(all) }))
	}
	return lines
}

func (s *inspector) routeResults(o *document.Outcome, demand int) (lines []fyne.CanvasObject) {
	if lack, ok := o.Shortfalls[demand]; ok {
		lines = append(lines, ui.Notice(ui.Bad, ui.Sentence(lack.Status+": "+lack.Reason)))
	}
	for _, flow := range o.Flows(demand) {
		figures := wording.Count(len(flow.Links), "hop")
		if km := pathLength(s.doc.Lengths(), flow); km.Filled {
			figures += ", " + kilometres(km.Value)
		}
		lines = append(lines, styledFact(ui.Capital(string(flow.Role))+", "+s.traffic(flow.Amount), figures, ui.Strong, ui.Quiet),
			ui.Paragraph(pathText(s.network(), o, demand, flow), ui.Plain))
	}
	return lines
}
