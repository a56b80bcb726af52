// Package failurestate is the page that says what is down, and what that does to each demand.
package failurestate

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/gridpage"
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

// The longest lists of what is down, and of what is overloaded or has one fate.
const (
	mostFailures = 20
	mostListed   = 5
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
		lines = slices.Concat(lines, p.totals(state), p.overloaded(state), p.demands(state))
	} else {
		lines = append(lines, ui.Paragraph(format.NoFailureState(p.doc()), ui.Quiet))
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
	if state.Switched > 0 && !state.IGP() {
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

// overloaded lists the fullest of the links and sites that routers send too much over.
func (p *Panel) overloaded(state *analysis.FailureState) []fyne.CanvasObject {
	places := state.Overloaded()
	if len(places) == 0 {
		return nil
	}
	usage := func(place model.Place) *model.Usage { return state.Usage(place.Table, place.Row) }
	slices.SortStableFunc(places, func(a, b model.Place) int {
		return cmp.Compare(usage(b).Utilization().Or(math.Inf(1)), usage(a).Utilization().Or(math.Inf(1)))
	})
	lines := []fyne.CanvasObject{ui.SectionTitle(format.WithNote("Overloaded", format.Whole(len(places))))}
	for _, place := range places[:min(len(places), mostListed)] {
		u := usage(place)
		fact := ui.StyledFact(u.Name, drawing.LoadText(u.Load, u.Capacity, ""), ui.Plain.In(ui.Accent), ui.Plain.In(ui.Bad))
		lines = append(lines, ui.NewTile(fact, func() { p.call.Reveal(selection.Only(place.Table, place.Row)) }))
	}
	if len(places) > mostListed {
		all := gridpage.Selection(selection.Span(0, len(places)), func(i int) model.Place { return places[i] })
		lines = append(lines, ui.NewTile(ui.Clipped("Select all "+format.Whole(len(places)), ui.Plain.In(ui.Accent)), func() { p.call.Reveal(all) }))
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
			if i < mostListed {
				name := ui.StyledFact(p.doc().Network().Demands[share.Demand].Name, drawing.Figure(share.Amount), ui.Plain.In(ui.Accent), ui.Plain)
				lines = append(lines, ui.NewTile(name, func() { p.call.Reveal(selection.Only(model.DemandsTable, share.Demand)) }))
			}
		}
		if len(shares) > mostListed {
			all := ui.Clipped("Select all "+format.Whole(len(shares)), ui.Plain.In(ui.Accent))
			lines = append(lines, ui.NewTile(all, func() { p.call.Reveal(selection.Only(model.DemandsTable, rows...)) }))
		}
	}
	return lines
}
