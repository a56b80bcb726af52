// Package failurestate is the page that says what is down, and what that does to each demand.
package failurestate

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// The longest lists of what is down, and of the demands that have one fate.
const (
	mostFailures = 20
	mostDemands  = 5
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Reveal func(selection.Set)
}

// Panel is the page.
type Panel struct {
	Content *container.Scroll

	doc  document.Current
	call Callbacks
	body *fyne.Container
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, body: ui.Column(3)}
	p.Content = ui.SideScroll(p.body)
	return p
}

// Update shows the outage as it is now.
func (p *Panel) Update() {
	lines := p.down()
	if state := p.doc().FailureState(); state != nil {
		lines = slices.Concat(lines, p.totals(state), p.demands(state))
	} else {
		lines = append(lines, ui.Paragraph(format.FailureNeedsPlan, ui.Quiet))
	}
	ui.Refill(p.body, lines...)
}

func (p *Panel) down() []fyne.CanvasObject {
	down, lines := p.doc().Outage(), []fyne.CanvasObject{ui.Clipped("DOWN", ui.Section)}
	for _, failure := range down[:min(len(down), mostFailures)] {
		name := ui.NewTile(ui.Clipped(ui.Capital(failure.String()), ui.Strong.In(ui.Bad)), func() { p.call.Reveal(p.doc().Facts().RowsOf(failure)) })
		restore := ui.OutlinedButton("Restore", func() { p.doc().SetOutage(down.Without(outage.Set{failure})) })
		lines = append(lines, ui.Row(6, ui.Grow(name), restore))
	}
	if len(down) > mostFailures {
		lines = append(lines, ui.Clipped("and "+format.Whole(len(down)-mostFailures)+" more", ui.Quiet))
	}
	return append(lines, ui.Paragraph("To fail more, right-click a link or site.", ui.Small))
}

func (p *Panel) totals(state *analysis.FailureState) []fyne.CanvasObject {
	n, lost := p.doc().Network(), ui.StyledFact("Lost", "nothing", ui.Quiet, ui.Strong.In(ui.Good))
	if state.Lost > 0 {
		lost = ui.StyledFact("Lost", format.Traffic(n, state.Lost), ui.Quiet, ui.Strong.In(ui.Bad))
	}
	lines := []fyne.CanvasObject{ui.SectionTitle("Traffic"), lost}
	if state.Switched > 0 {
		lines = append(lines, ui.Fact("Moved to backups", format.Traffic(n, state.Switched)))
	}
	if busiest := state.Busiest; state.Utilization.Filled {
		where := ui.StyledFact("on "+naming.Noun(busiest.Table)+" "+naming.Of(n, busiest.Table, busiest.Row), "", ui.Plain.In(ui.Accent), ui.Plain)
		lines = append(lines, ui.Fact("Worst utilization", wording.Percent(state.Utilization.Value)),
			ui.NewTile(where, func() { p.call.Reveal(selection.Only(busiest.Table, busiest.Row)) }))
	}
	if len(state.NoRoom) > 0 {
		lines = append(lines, ui.Notice(ui.Warning, "Shared backups are sized for one failure at a time, of the kinds that their Protection covers. Here they take what is free, in the order of the demands."))
	}
	return lines
}

// demands lists the largest demands of each fate, the worst fate first. Each leads to its paths.
func (p *Panel) demands(state *analysis.FailureState) (lines []fyne.CanvasObject) {
	affected := state.Affected()
	for fate := analysis.NoRoom; fate > analysis.Unaffected; fate-- {
		shares := affected[fate]
		if len(shares) == 0 {
			continue
		}
		lines = append(lines, ui.SectionTitle(format.WithNote(fate.String(), format.Whole(len(shares)))))
		var rows []int
		for i, share := range shares {
			rows = append(rows, share.Demand)
			if i < mostDemands {
				name := ui.StyledFact(p.doc().Network().Demands[share.Demand].Name, drawing.Figure(share.Amount), ui.Plain.In(ui.Accent), ui.Plain)
				lines = append(lines, ui.NewTile(name, func() { p.call.Reveal(selection.Only(model.DemandsTable, share.Demand)) }))
			}
		}
		if len(shares) > mostDemands {
			all := ui.Clipped("Select all "+format.Whole(len(shares)), ui.Plain.In(ui.Accent))
			lines = append(lines, ui.NewTile(all, func() { p.call.Reveal(selection.Only(model.DemandsTable, rows...)) }))
		}
	}
	return lines
}
