// Package today is the page that lists the loads of the network as it runs, before anything is bought.
package today

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/analysis"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/variant"
	"trunkline/app/internal/drawing"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	ShowFailure                 func(outage.Set)
	ShowProblems, ShowInDrawing func()
}

// Panel is the list of today's loads.
type Panel struct {
	doc  document.Current
	call Callbacks

	page    *gridpage.Page
	filter  *ui.Field
	summary *ui.Text
	listed  *analysis.Outcome
	lines   []line
}

// line is a link that is up, or a site with a limit.
type line struct {
	model.Place
	usage    *model.Usage
	overload *model.Overload // nil if it has room
}

// New returns the page, still empty.
func New(doc document.Current, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, summary: ui.Clipped("", ui.Quiet)}
	p.page, p.filter = gridpage.NewFiltered(p.summary)
	p.page.SelectPlaces(doc, p.place, call.ShowInDrawing)
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	return dock.Page{
		Content: p.page.Content, Grid: p.page.Grid, Update: p.update, ShowSelection: p.showSelection,
		Reset:  func() { p.listed, p.lines = nil, nil; p.filter.SetValue("") },
		Wanted: func() bool { return variant.Runs(p.doc().Network()) },
	}
}

func (p *Panel) place(row int) model.Place { return p.lines[row].Place }

func (p *Panel) showSelection() {
	p.page.Grid.SetSelected(gridpage.SelectedRows(p.doc().Selection(), len(p.lines), p.place))
}

func (p *Panel) update() {
	today, err := p.doc().Today()
	if errors.Is(err, document.ErrTodayPending) && p.listed != nil && sameRows(p.listed, p.doc().Network()) {
		// The rows stay, so that the user keeps their place while trying metrics.
		p.summary.Set("Working out today's loads. These are from before your edit.", ui.Strong.In(ui.Warning))
		return
	}
	ui.Show(p.page.Bar, err == nil)
	if err != nil {
		p.listed, p.lines = nil, nil
		p.explain(err)
		return
	}
	if today != p.listed {
		p.listed, p.lines = today, linesOf(p.doc().Network(), today)
		p.summary.Set(limits(p.doc().Network().Settings)+" Click a worst failure to see it.", ui.Quiet)
		p.page.ShowGrid(gridpage.Content(len(p.lines), p.columns()...))
	}
	p.showSelection()
}

func sameRows(listed *analysis.Outcome, n *model.Network) bool {
	return len(listed.Links) == len(n.Links) && len(listed.Sites) == len(n.Sites)
}

func (p *Panel) explain(err error) {
	if errors.Is(err, document.ErrTodayPending) {
		p.page.ShowMessage(format.NoToday(p.doc()))
	} else if problems, ok := errors.AsType[model.Problems](err); ok {
		p.page.ShowMessage("Fix this to see today's loads. "+ui.Capital(problems[0].String()), ui.OutlinedButton("List the problems", p.call.ShowProblems))
	} else {
		p.page.ShowMessage(ui.Sentence(err.Error()))
	}
}

func limits(settings model.Settings) string {
	usual := settings.WithDefaults().MaxUtilization.Value
	return "Overloaded means above " + wording.Number(100*usual) + "% of the existing capacity, or above " + wording.Number(100*settings.FailureUtilization.Or(usual)) + "% in a failure."
}

// linesOf puts what is overloaded first, and then goes by the worst case.
func linesOf(n *model.Network, today *analysis.Outcome) (lines []line) {
	add := func(table model.Table, row int, usage *model.Usage) {
		place := model.Place{Table: table, Row: row}
		lines = append(lines, line{place, usage, today.Overload(place)})
	}
	for row, usage := range today.Links {
		if today.Metric(row) > 0 {
			add(model.LinksTable, row, cmp.Or(usage, &model.Usage{Name: n.Links[row].Name, Capacity: n.Links[row].ExistingCapacity}))
		}
	}
	for row, usage := range today.Sites {
		if usage != nil && (usage.Capacity.Filled || n.Sites[row].MaxLoad.Filled) {
			add(model.SitesTable, row, usage)
		}
	}
	slices.SortStableFunc(lines, func(a, b line) int {
		return cmp.Or(cmp.Compare(b.severity(), a.severity()), cmp.Compare(b.fullness(), a.fullness()), cmp.Compare(b.usage.Peak(), a.usage.Peak()))
	})
	return lines
}

func (l line) severity() int {
	switch {
	case l.overload == nil:
		return 0
	case l.overload.OnlyInFailure:
		return 1
	default:
		return 2
	}
}

func (l line) fullness() float64 {
	if l.usage.Capacity == model.Some(0) && l.usage.Peak() > 0 {
		return math.Inf(1)
	}
	return l.usage.PeakUtilization().Value
}

func (l line) status() grid.Cell {
	switch {
	case l.overload != nil:
		return grid.Cell{Text: format.Overload(l.overload), Ink: ui.Bad, Bold: !l.overload.OnlyInFailure}
	case !l.usage.Capacity.Filled:
		return grid.Cell{Text: "capacity not known", Ink: ui.Muted, Tip: "Its Existing capacity is blank."}
	default:
		return grid.Text("has room")
	}
}

func (p *Panel) columns() []gridpage.Column {
	n, lines := p.doc().Network(), p.lines
	figures := func(title string, write func(float64) string, figure func(*model.Usage) model.Optional) gridpage.Column {
		return gridpage.Figures(title, write, func(row int) model.Optional { return figure(lines[row].usage) })
	}
	return []gridpage.Column{
		gridpage.Text("Name", func(row int) string { return lines[row].usage.Name }),
		gridpage.Text("Between", func(row int) string {
			if l := lines[row]; l.Table == model.LinksTable {
				return format.Ends(&n.Links[l.Row])
			}
			return "a site"
		}),
		gridpage.Cells("Status", func(row int) grid.Cell { return lines[row].status() }),
		figures(format.WithNote("Capacity", format.CapacityUnit(n)), wording.Number, func(u *model.Usage) model.Optional { return u.Capacity }),
		figures("Load", drawing.Figure, func(u *model.Usage) model.Optional { return model.Some(u.Load) }),
		figures("Utilization", wording.Percent, (*model.Usage).Utilization).Main(),
		figures("Peak load", drawing.Figure, func(u *model.Usage) model.Optional { return model.Some(u.Peak()) }).Explained("The highest load, with or without a failure."),
		figures("Peak utilization", wording.Percent, (*model.Usage).PeakUtilization),
		gridpage.Cells("Worst failure", func(row int) grid.Cell {
			return gridpage.LeadingToFailure(grid.Text(wording.WorstFailure(lines[row].usage)), lines[row].usage, p.call.ShowFailure)
		}),
	}
}
