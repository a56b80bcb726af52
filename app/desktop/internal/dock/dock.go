// Package dock is the frame of the pages under the drawing: what was typed on the
// left, and what came of it on the right. It knows its pages only as [Page] describes them.
package dock

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/grid"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
)

// The drawing's share of the height, with the tables as usual, tall and enlarged.
const (
	usualSplit    = 0.63
	tallSplit     = 0.48
	enlargedSplit = 0.15
)

// Name is the title of a page's tab.
type Name string

// The pages, beside those that [Of] names.
const (
	Curve     Name = "Cost curve"
	Problems  Name = "Problems"
	Today     Name = "Today"
	Configure Name = "Configure"
	Bill      Name = "Bill of materials"
	Spending  Name = "Spending"
	Hardware  Name = "Hardware"
	Failures  Name = "Failures"
	Compare   Name = "Compare"
	Sweep     Name = "Sweep"
)

// Of names the page of the sites, the links, the demands or the catalog.
func Of(table model.Table) Name { return Name(table) }

// Page is what the dock needs of a page. Only Content and Update must be set.
type Page struct {
	Content fyne.CanvasObject
	// Update follows a change of the network, the plan, the outage or the view, once the page is in view.
	Update func()
	// ShowSelection follows a change of the selection alone, while the page is in view.
	ShowSelection func()
	// Reset forgets the user's choices, for another project.
	Reset func()
	// Badge returns the count on the tab, and its colour.
	Badge func() (int, fyne.ThemeColorName)
	// Wanted reports whether the project has a use for the page. If not, it has no tab.
	Wanted func() bool
	Grid   *grid.Grid
}

// Callbacks are what the dock tells the window.
type Callbacks struct {
	Opened func(Name)
	// Toggled follows hiding or showing the pages.
	Toggled func()
	// Key gets those that a page's grid has no use for.
	Key func(fyne.KeyName)
}

// Dock shows one page at a time.
type Dock struct {
	// Content is the dock together with what is above it.
	Content *container.Split

	call    Callbacks
	tabs    *ui.Tabs
	fold    *ui.Button
	entries []entry
	inView  Name // until a newly opened page has been dealt with, the one before
}

type entry struct {
	name Name
	page Page
	tab  *ui.Page
}

// New returns a dock without pages, under something else.
func New(above fyne.CanvasObject, call Callbacks) *Dock {
	d := &Dock{call: call, tabs: ui.NewTabs()}
	d.tabs.OnOpen = func(*ui.Page) { d.opened() }
	d.fold = ui.NewButton(ui.Flat, "", theme.MenuDropDownIcon(), d.Toggle).WithTip("Hide or show the tables.")
	enlarge := ui.NewButton(ui.Flat, "", theme.ViewFullScreenIcon(), d.enlarge).WithTip("Enlarge the tables, or shrink them again.")
	strip := ui.On(ui.Chrome, ui.Inset(4, 0, ui.Row(0, ui.Grow(container.NewHScroll(d.tabs.Strip)), enlarge, d.fold)))
	d.Content = container.NewVSplit(above, ui.Column(0, strip, ui.Rule(), ui.Grow(d.tabs.Body)))
	d.Content.Offset = usualSplit
	return d
}

// Add appends a page. Delete in a grid that has no use for it deletes nothing.
func (d *Dock) Add(name Name, page Page) {
	if page.Grid != nil && page.Grid.OnKey == nil {
		page.Grid.OnKey = func(key fyne.KeyName) {
			if !ui.IsErase(key) {
				d.call.Key(key)
			}
		}
	}
	d.entries = append(d.entries, entry{name, page, d.tabs.Add(string(name), page.Content, page.Update)})
}

// AddDivider parts the tabs so far from those that follow.
func (d *Dock) AddDivider() { d.tabs.Strip.Add(ui.Divider()) }

// Open brings a page into view.
func (d *Dock) Open(name Name) {
	tab := d.entries[slices.IndexFunc(d.entries, func(e entry) bool { return e.name == name })].tab
	if !tab.Tab.Visible() { // the use for it may have come since the last edit
		d.showWantedTabs()
	}
	d.tabs.Open(tab)
}

// Current names the page that is open.
func (d *Dock) Current() Name { return d.current().name }

func (d *Dock) current() entry {
	for _, e := range d.entries {
		if e.tab == d.tabs.Current() {
			return e
		}
	}
	return entry{}
}

func (d *Dock) opened() {
	if d.Folded() {
		d.Toggle()
	}
	name := d.current().name
	if name != d.inView {
		d.Rearrange()
	}
	d.inView = name
	d.call.Opened(name)
}

// Rearrange sorts and filters the rows in view, if edits have left them out of order.
func (d *Dock) Rearrange() {
	if g := d.current().page.Grid; g != nil {
		g.Rearrange()
	}
}

// Folded reports whether only the tabs are shown.
func (d *Dock) Folded() bool { return !d.tabs.Body.Visible() }

// Toggle hides or shows the pages.
func (d *Dock) Toggle() {
	ui.Show(d.tabs.Body, d.Folded())
	icon, offset := theme.MenuDropDownIcon(), usualSplit
	if d.Folded() {
		icon, offset = theme.MenuDropUpIcon(), 1
	}
	d.fold.Icon = icon
	d.Content.SetOffset(offset)
	d.fold.Refresh()
	d.call.Toggled()
}

// OpenTall opens a page with room for a chart, unless the pages have more already.
func (d *Dock) OpenTall(name Name) {
	d.Open(name)
	d.Content.SetOffset(min(d.Content.Offset, tallSplit))
}

func (d *Dock) enlarge() {
	if d.Folded() {
		d.Toggle()
	}
	if d.Content.Offset > usualSplit/2 {
		d.Content.SetOffset(enlargedSplit)
	} else {
		d.Content.SetOffset(usualSplit)
	}
}

// Reset empties every page and turns to the first, for another project.
func (d *Dock) Reset() {
	for _, e := range d.entries {
		if g := e.page.Grid; g != nil {
			g.Reset()
			g.SetContent(grid.Content{})
		}
		if e.page.Reset != nil {
			e.page.Reset()
		}
	}
	d.tabs.Open(d.entries[0].tab)
}

// Update brings the badges and the page in view up to date.
func (d *Dock) Update(change document.Change) {
	if change.Has(document.NetworkChanged) {
		d.showWantedTabs()
	}
	switch {
	case change.Has(document.NetworkChanged | document.PlanChanged):
		for _, e := range d.entries {
			if e.page.Badge != nil {
				count, tone := e.page.Badge()
				e.tab.Tab.SetBadge(format.Whole(count), tone)
			}
		}
		d.tabs.Outdate()
	case change.Has(document.OutageChanged | document.ViewChanged | document.WorkEnded):
		d.tabs.Outdate()
	case change.Has(document.SelectionChanged):
		d.tabs.OutdateOthers()
		if show := d.current().page.ShowSelection; show != nil {
			show()
		}
	}
}

func (d *Dock) showWantedTabs() {
	for _, e := range d.entries {
		wanted := e.page.Wanted == nil || e.page.Wanted()
		ui.Show(e.tab.Tab, wanted)
		if !wanted && e.tab == d.tabs.Current() {
			d.tabs.Open(d.entries[0].tab)
		}
	}
	d.fitTabs()
}

// fitTabs moves the tabs closer together once there are more than a small screen has room for.
func (d *Dock) fitTabs() {
	const mostWideTabs = 12
	shown := slices.DeleteFunc(slices.Clone(d.entries), func(e entry) bool { return !e.tab.Tab.Visible() })
	if narrow := len(shown) > mostWideTabs; narrow != d.entries[0].tab.Tab.Narrow {
		for _, e := range d.entries {
			e.tab.Tab.Narrow = narrow
		}
		ui.Refill(d.tabs.Strip, d.tabs.Strip.Objects...)
	}
}

// CurrentTable returns the table whose page is open, or "" for any other page.
func (d *Dock) CurrentTable() model.Table {
	if table := model.Table(d.current().name); slices.Contains(selection.Tables(), table) {
		return table
	}
	return ""
}

// FocusedGrid returns the grid that has the keyboard, or nil.
func (d *Dock) FocusedGrid() *grid.Grid {
	for _, e := range d.entries {
		if g := e.page.Grid; g != nil && g.Focused() {
			return g
		}
	}
	return nil
}

// Follow turns to the table of what was selected, unless some of it is in view already.
func (d *Dock) Follow(s selection.Set) {
	if len(s.Rows(d.CurrentTable())) > 0 {
		return
	}
	for _, table := range selection.Tables() {
		if len(s.Rows(table)) > 0 {
			d.FollowTable(table)
			return
		}
	}
}

// FollowTable turns to a table, unless the user is looking at something else than tables.
func (d *Dock) FollowTable(table model.Table) {
	if d.CurrentTable() != "" && !d.Folded() {
		d.Open(Of(table))
	}
}
