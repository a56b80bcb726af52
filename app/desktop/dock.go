package desktop

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// The drawing's share of the height, with the tables as usual and enlarged.
const (
	usualSplit    = 0.63
	enlargedSplit = 0.15
)

// dock is the pages under the drawing: what was typed on the left, and what came of it on the right.
type dock struct {
	*planner
	tabs  *ui.Tabs
	split *container.Split
	fold  *ui.Button

	tables   map[model.Table]*tablePage
	problems *problemsPage
	compare  *comparePage
	failures *failuresPage
	grids    []*grid.Grid
	inView   *ui.Page

	problemsPage, curvePage, billPage, failuresPage, comparePage *ui.Page
}

func newDock(p *planner) *dock {
	d := &dock{planner: p, tabs: ui.NewTabs(), tables: map[model.Table]*tablePage{}}
	for _, table := range document.RowTables() {
		page := newTablePage(p, table, d.newGrid())
		page.tab = d.tabs.Add(string(table), page.content, page.update)
		d.tables[table] = page
	}
	curve, bill := newCurvePage(p), newBillPage(p, d.newGrid())
	d.problems = newProblemsPage(p, d.newGrid())
	d.failures, d.compare = newFailuresPage(p, d.newGrid()), newComparePage(p, d.newGrid())
	d.curvePage = d.tabs.Add("Cost curve", curve.content, curve.update)
	d.problemsPage = d.tabs.Add("Problems", d.problems.content, d.problems.update)
	d.tabs.Strip.Add(ui.Divider())
	d.billPage = d.tabs.Add("Bill of materials", bill.content, bill.update)
	d.failuresPage = d.tabs.Add("Failures", d.failures.content, d.failures.update)
	d.comparePage = d.tabs.Add("Compare", d.compare.content, d.compare.update)
	d.fold = ui.NewButton(ui.Flat, "", theme.MenuDropDownIcon(), d.toggle).WithTip("Hide or show the tables.")
	return d
}

func (d *dock) newGrid() *grid.Grid {
	g := grid.New()
	g.OnKey = func(key fyne.KeyName) {
		if key != fyne.KeyDelete && key != fyne.KeyBackspace {
			d.typedKey(key)
		}
	}
	d.grids = append(d.grids, g)
	return g
}

// under returns the dock with the drawing above it.
func (d *dock) under(above fyne.CanvasObject) fyne.CanvasObject {
	enlarge := ui.NewButton(ui.Flat, "", theme.ViewFullScreenIcon(), d.enlarge).WithTip("Enlarge the tables, or shrink them again.")
	strip := ui.On(ui.Chrome, ui.Inset(4, 0, ui.Row(0, ui.Grow(container.NewHScroll(d.tabs.Strip)), enlarge, d.fold)))
	d.split = container.NewVSplit(above, ui.Column(0, strip, ui.Rule(), ui.Grow(d.tabs.Body)))
	d.split.Offset = usualSplit
	d.tabs.OnOpen = d.opened
	return d.split
}

func (d *dock) opened(page *ui.Page) {
	if d.folded() {
		d.toggle()
	}
	if table := d.currentTable(); table != nil && page != d.inView {
		table.grid.Rearrange()
	}
	d.inView = page
	// The failure view comes and goes with its page.
	if showing := d.drawing.options.ColorBy == drawing.ByLoss; page == d.failuresPage {
		d.drawing.setColor(drawing.ByLoss)
	} else if showing {
		d.drawing.setColor(drawing.ByUtilization)
	}
	if h := d.drawing.highlight; h.Failure != nil && page != d.failuresPage || h.Against != nil && page != d.comparePage {
		d.drawing.setHighlight(drawing.Highlight{}, "")
	}
}

func (d *dock) open(page *ui.Page) { d.tabs.Open(page) }

func (d *dock) folded() bool { return !d.tabs.Body.Visible() }

func (d *dock) toggle() {
	ui.Show(d.tabs.Body, d.folded())
	offset := usualSplit
	d.fold.Icon = theme.MenuDropDownIcon()
	if d.folded() {
		d.fold.Icon, offset = theme.MenuDropUpIcon(), 1
	}
	d.split.SetOffset(offset)
	d.fold.Refresh()
	d.commands.update()
}

func (d *dock) enlarge() {
	if d.folded() {
		d.toggle()
	}
	if d.split.Offset > usualSplit/2 {
		d.split.SetOffset(enlargedSplit)
	} else {
		d.split.SetOffset(usualSplit)
	}
}

func (d *dock) reset() {
	for _, g := range d.grids {
		g.Reset()
		g.SetContent(grid.Content{})
	}
	for _, table := range d.tables {
		table.filter.SetValue("")
		table.showsResults = false
	}
	d.problems.reset()
	d.compare.reset()
	d.open(d.tables[model.SitesTable].tab)
}

func (d *dock) update(change document.Change) {
	if change.Has(document.NetworkChanged) {
		for table, page := range d.tables {
			page.tab.Tab.SetBadge(whole(d.network().Rows(table)), "")
		}
	}
	switch table := d.currentTable(); {
	case change.Has(document.NetworkChanged | document.PlanChanged):
		d.badgeProblems()
		d.tabs.Outdate()
	case !change.Has(document.SelectionChanged):
	case table != nil:
		d.tabs.OutdateOthers()
		table.showSelection()
	case d.tabs.Current() == d.curvePage:
		d.tabs.Outdate()
	default:
		d.tabs.OutdateOthers()
	}
}

func (d *dock) badgeProblems() {
	problems, tone := d.allProblems(), fyne.ThemeColorName("")
	for _, assumption := range d.network().OpenAssumptions() {
		problems = append(problems, assumption.Problem())
	}
	unpriced := !priced(d.network())
	stillToCome := func(p model.Problem) bool { return p.Incomplete && (p.Row < 0 || unpriced) }
	switch faults := slices.DeleteFunc(slices.Clone(problems), stillToCome); {
	case len(d.network().Sites) == 0 && len(faults) == 0:
		problems = nil // an empty project is not at fault
	case len(faults.Errors()) > 0:
		tone = ui.Bad
	case len(faults) > 0:
		tone = ui.Warning
	}
	d.problemsPage.Tab.SetBadge(whole(len(problems)), tone)
}

// currentTable returns the table of sites, links, demands or items that is in view, or nil.
func (d *dock) currentTable() *tablePage {
	for _, table := range d.tables {
		if table.tab == d.tabs.Current() {
			return table
		}
	}
	return nil
}

func (d *dock) focusedGrid() *grid.Grid {
	for _, g := range d.grids {
		if g.Focused() {
			return g
		}
	}
	return nil
}

// follow turns to the table of what was selected, unless some of it is in view already.
func (d *dock) follow(s document.Selection) {
	if current := d.currentTable(); current != nil && len(s.Rows(current.table)) > 0 {
		return
	}
	for _, table := range document.RowTables() {
		if len(s.Rows(table)) > 0 {
			d.followTable(table)
			return
		}
	}
}

// followTable turns to a table, unless the user is looking at something else than tables.
func (d *dock) followTable(table model.Table) {
	if d.currentTable() != nil && !d.folded() {
		d.open(d.tables[table].tab)
	}
}

// page is the usual shape of a dock page: a bar over a grid, or a message in the grid's place.
type page struct {
	content fyne.CanvasObject
	grid    *grid.Grid
	bar     *fyne.Container
	message *fyne.Container
}

func newPage(g *grid.Grid, bar ...fyne.CanvasObject) page {
	p := page{grid: g, bar: ui.Column(0, container.NewHScroll(ui.Inset(8, 3, ui.Sized(0, 29, ui.Row(6, bar...)))), ui.Rule()), message: container.NewStack()}
	p.bar.Hidden = len(bar) == 0
	p.content = ui.Column(0, p.bar, ui.Grow(container.NewStack(g, p.message)))
	return p
}

func (p *page) showGrid(content grid.Content) {
	p.message.Hide()
	p.grid.SetContent(content)
	ui.Show(p.grid, true)
}

func (p *page) showMessage(text string, buttons ...fyne.CanvasObject) {
	p.grid.Hide()
	p.grid.SetContent(grid.Content{})
	p.message.Show()
	ui.Refill(p.message, placeholder(text, buttons...))
}

// needOutcome returns the current plan. If there is none, it makes a page say so.
func (p *planner) needOutcome(on *page, purpose string) *document.Outcome {
	outcome := p.doc.Outcome()
	switch {
	case outcome != nil:
	case p.doc.Plan() != nil:
		on.showMessage("The plan is out of date, because the network has changed.", action("Solve again", p.commands.solve.run))
	default:
		on.showMessage("Solve to see " + purpose + ".")
	}
	return outcome
}
