// Package sweeps is the page that plans for a range of traffic or of one price, and plots the cost.
package sweeps

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"trunkline/app/desktop/internal/dock"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/gridpage"
	"trunkline/app/desktop/internal/plot"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/sweep"
	"trunkline/app/internal/tabular"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const chartWidth = 360

// Callbacks are what the page asks of the window.
type Callbacks struct {
	Say                func(string)
	Open, ShowProblems func()
	// Keep offers to keep a value's inputs and plan as a scenario.
	Keep   func(model.NamedPlan)
	Export func(result *sweep.Result, ending string)
}

// Panel is the latest sweep. It is not saved with the project.
type Panel struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks

	page                      *gridpage.Page
	chart                     *plot.Sweep
	finding                   *ui.Text
	stop, again, keep, export *ui.Button

	answers     answers
	job         *job   // nil until the user asks for a sweep
	fingerprint string // of the network that it was asked for
	chosen      int    // a point, or -1
}

// New returns the page, which has no tab until there is a sweep.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Panel {
	p := &Panel{doc: doc, canvas: canvas, call: call, answers: defaultAnswers(), chart: plot.NewSweep(), finding: ui.Clipped("", ui.Plain)}
	p.stop = ui.OutlinedButton("Stop the sweep", func() { p.job.stop() })
	p.again = ui.OutlinedButton("New sweep…", p.Ask)
	p.keep = ui.OutlinedButton("Keep as scenario…", p.keepChosen).WithTip("Keep the chosen row's inputs and plan, to see its bill, compare it or restore it.")
	p.export = ui.NewMenuButton(ui.Outlined, "Export", nil, func() []*fyne.MenuItem {
		return []*fyne.MenuItem{
			fyne.NewMenuItem("Table and chart (Excel)…", func() { call.Export(p.job.result, ".xlsx") }),
			fyne.NewMenuItem("Table as CSV…", func() { call.Export(p.job.result, ".csv") }),
		}
	})
	p.page = gridpage.New(ui.Grow(p.finding), p.stop, p.keep, p.export, p.again)
	p.page.Grid.OnSelect = func(rows []int) {
		if len(rows) == 1 && rows[0] != p.chosen {
			p.choose(rows[0])
		}
	}
	p.chart.OnPoint = p.choose
	return p
}

// Page describes the panel to the dock.
func (p *Panel) Page() dock.Page {
	chart := ui.Column(0, ui.Grow(ui.Sized(chartWidth, 0, ui.Inset(6, 4, p.chart))))
	return dock.Page{
		Content: ui.Column(0, p.page.Bar, ui.Grow(ui.Beside(p.page.Body, chart))), Grid: p.page.Grid,
		Update: p.update, Reset: p.Forget, Wanted: func() bool { return p.job != nil },
	}
}

// Forget ends any sweep, and drops its result.
func (p *Panel) Forget() {
	if p.job != nil {
		p.job.stop()
	}
	p.job, p.answers = nil, defaultAnswers()
}

// Ask asks what to sweep, and starts that in place of the sweep before.
func (p *Panel) Ask() {
	doc := p.doc()
	if faults := doc.Facts().Problems().Errors(); len(faults) > 0 {
		p.call.ShowProblems()
		p.call.Say("Fix " + wording.Count(len(faults), "error") + " before a sweep.")
		return
	}
	ask(p.canvas, doc.Network(), p.answers, func(asked request, typed answers) {
		p.Forget()
		p.answers, p.chosen, p.fingerprint = typed, -1, asked.subject.Network.Fingerprint()
		p.job = start(asked, doc.Plans.Latest(), fyne.Do, p.changed)
		p.page.Grid.Reset()
		p.call.Open()
		p.update()
	})
}

func (p *Panel) changed(j *job) {
	if j != p.job {
		return
	}
	if j.ended && j.result != nil {
		p.call.Say(j.result.Finding())
	}
	p.update()
}

func (p *Panel) choose(point int) {
	p.chosen = point
	p.update()
}

func (p *Panel) keepChosen() {
	point := p.job.result.Points[p.chosen]
	p.call.Keep(model.NamedPlan{Name: p.job.subject.Name(point.Value), Plan: point.Plan, Network: point.Network})
}

func (p *Panel) update() {
	j := p.job
	if j == nil {
		return
	}
	finished := j.ended && j.result != nil
	ui.Show(p.stop, !j.ended)
	ui.Show(p.again, j.ended)
	ui.Show(p.export, finished)
	ui.Show(p.keep, finished)
	p.keep.SetEnabled(p.chosen >= 0)
	p.finding.Set(p.state())
	p.chart.Plot(j.result, j.values[0], j.values[len(j.values)-1], p.chosen)
	switch {
	case errors.Is(j.err, context.Canceled):
		p.page.ShowMessage("Stopped before there was a plan.")
	case j.err != nil:
		p.page.ShowMessage(ui.Sentence(j.err.Error()))
	case j.result == nil:
		p.page.ShowMessage("Planning for the first value…")
	default:
		p.page.ShowGrid(contentOf(j.result))
		if p.chosen >= 0 {
			p.page.Grid.SetSelected([]int{p.chosen})
		}
	}
}

// state says how far the sweep is, or what it has found.
func (p *Panel) state() (string, ui.Style) {
	switch j := p.job; {
	case !j.ended:
		return "Sweeping: " + wording.Fixed(100*j.done, 0) + "% done. The figures still improve.", ui.Plain
	case j.result == nil:
		return "", ui.Plain
	case !p.doc().Facts().IsCurrent(&model.Plan{Fingerprint: p.fingerprint}):
		return "Out of date: the network has changed since this sweep.", ui.Plain.In(ui.Warning)
	case wording.OpenAssumptions(j.subject.Network) != "":
		return j.result.Finding() + " The project has " + wording.OpenAssumptions(j.subject.Network) + ".", ui.Strong
	default:
		return j.result.Finding(), ui.Strong
	}
}

// contentOf puts the notes with the changes, since the plot leaves room for only one column of words.
func contentOf(result *sweep.Result) grid.Content {
	table := result.Table(false)
	last := len(table.Columns) - 2
	notes := table.Columns[last+1].Cells
	table.Columns = slices.DeleteFunc(table.Columns[:last+1], func(c tabular.Column) bool { return c.Kind != tabular.Words && c.Blank() })
	if result.Subject.IsPrice() {
		table.Columns[0].Title, table.Columns[0].Help = "Price", table.Columns[0].Title+". "+result.Subject.Explanation()
	}
	content := gridpage.Table(table)
	figures := content.Cell
	content.Cell = func(row, column int) grid.Cell {
		if column < len(table.Columns)-1 {
			return figures(row, column)
		}
		return changeCell(&result.Points[row], notes[row].Text)
	}
	return content
}

func changeCell(p *sweep.Point, note string) grid.Cell {
	const mostNames = 12
	cell := grid.Text(p.Change)
	switch {
	case !p.Plan.Complete():
		cell.Text, cell.Ink = strings.TrimSuffix(note+"; "+p.Change, "; "), ui.Warning
	case p.Change == "":
		cell.Text, cell.Ink = note, ui.Muted
	}
	cell.Tip = ui.Sentence(cell.Text)
	if len(p.Added) > 0 {
		cell.Tip += " Added: " + wording.Some(p.Added, mostNames) + "."
	}
	if len(p.Dropped) > 0 {
		cell.Tip += " Dropped: " + wording.Some(p.Dropped, mostNames) + "."
	}
	return cell
}
