// Package inspector is the page that shows what the plan does with the selection, and edits it.
package inspector

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"trunkline/app/desktop/internal/form"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/outage"
	"trunkline/app/internal/document/selection"
	"trunkline/model"
	"trunkline/model/heading"
)

// Callbacks are what the page asks of the window.
type Callbacks struct {
	// Open brings the page into view.
	Open             func()
	Reveal           func(selection.Set)
	ShowCurve        func()
	Pin, Unpin       func()
	CanPin, CanUnpin func() bool
	PickRoute        func(demand int)
	// ShowFailure takes just these things down.
	ShowFailure func(outage.Set)
	// RiskGroupItems returns what fails or restores the risk groups of the selected links.
	RiskGroupItems func() []*fyne.MenuItem
}

// Panel is the selection's page.
type Panel struct {
	Content *container.Scroll

	doc   document.Current
	call  Callbacks
	top   *fyne.Container
	forms map[model.Table]*form.Form
	table model.Table // the kind of row in view, if several are selected
}

// New returns the page, with a form from newForm for each table.
func New(doc document.Current, newForm func(model.Table) *form.Form, call Callbacks) *Panel {
	p := &Panel{doc: doc, call: call, top: ui.Column(3), forms: map[model.Table]*form.Form{}}
	body := ui.Column(3, p.top)
	for _, table := range selection.Tables() {
		p.forms[table] = newForm(table)
		body.Add(p.forms[table].Content)
	}
	p.Content = ui.SideScroll(body)
	return p
}

// Reset lets go of the rows, for another project.
func (p *Panel) Reset() {
	for _, f := range p.forms {
		f.Forget()
	}
}

// Focus opens the page with the keyboard in a column's field, if anything is selected.
func (p *Panel) Focus(column string) {
	if f := p.forms[p.table]; f != nil {
		p.call.Open()
		f.Focus(column)
	}
}

// Update shows the selection as it is now.
func (p *Panel) Update() {
	selected := p.doc().Selection()
	tables := slices.DeleteFunc(selection.Tables(), func(t model.Table) bool { return len(selected.Rows(t)) == 0 })
	if !slices.Contains(tables, p.table) {
		p.table = cmp.Or(tables...)
		p.Content.ScrollToTop()
	}
	rows := selected.Rows(p.table)
	for table, f := range p.forms {
		if table == p.table {
			f.Show(rows)
		} else {
			f.Forget()
		}
		ui.Show(f.Content, table == p.table)
	}
	if len(tables) == 0 {
		ui.Refill(p.top, ui.Paragraph("Click a site, link or demand, in the drawing or in a table. Shift-click or Shift-drag to edit many at once.", ui.Quiet))
		return
	}
	lines := []fyne.CanvasObject{p.title(tables, rows)}
	if actions := p.actions(rows); len(actions) > 0 {
		lines = append(lines, ui.Inset(0, 3, ui.Row(6, actions...)))
	}
	if outcome := p.doc().Shown(); outcome != nil {
		if facts := (results{p.doc().Network(), p.doc().Facts(), outcome, p.doc().FailureState(), p.table, p.call.Reveal, p.call.ShowFailure}).of(rows); len(facts) > 0 {
			lines = slices.Concat(lines, facts, []fyne.CanvasObject{ui.SectionTitle(naming.Noun(p.table))})
		}
	}
	if p.doc().AwaitsToday() { // the figures will be back in a moment, so the form stays under the pointer
		lines = append(lines, ui.Paragraph(format.NoToday(p.doc()), ui.Quiet))
		waiting := ui.Column(3, lines...)
		lines = []fyne.CanvasObject{ui.Sized(0, max(p.top.MinSize().Height, waiting.MinSize().Height), waiting)}
	}
	ui.Refill(p.top, lines...)
}

// title names the selection. If it is of several kinds, it lets the user pick one.
func (p *Panel) title(tables []model.Table, rows []int) fyne.CanvasObject {
	switch {
	case len(tables) > 1:
		kinds := ui.Row(2)
		for _, table := range tables {
			kind := ui.NewButton(ui.Flat, format.Selection(selection.Only(table, p.doc().Selection().Rows(table)...)), nil, func() { p.table = table; p.Update() })
			kind.Active = table == p.table
			kinds.Add(kind)
		}
		return ui.Sized(1, 0, kinds)
	case len(rows) > 1:
		return ui.Clipped(format.Selection(p.doc().Selection()), ui.Heading)
	default:
		return ui.Row(8, ui.Grow(ui.Clipped(naming.Of(p.doc().Network(), p.table, rows[0]), ui.Heading)), ui.Label(naming.Noun(p.table), ui.Small))
	}
}

// actions are the "what if" buttons.
func (p *Panel) actions(rows []int) (buttons []fyne.CanvasObject) {
	switch p.table {
	case model.SitesTable, model.LinksTable:
		own := selection.Only(p.table, rows...)
		if p.doc().Network().Cell(p.table, rows[0], heading.Excluded) != "" {
			buttons = append(buttons, ui.OutlinedButton("Include again", func() { p.doc().Apply(edit.Exclude(own, false)) }))
		} else {
			buttons = append(buttons, ui.OutlinedButton("Exclude", func() { p.doc().Apply(edit.Exclude(own, true)) }).WithTip("What if it were not there? It carries nothing until you include it again."))
		}
		buttons = append(buttons, ui.OutlinedButton("Cost curve", p.call.ShowCurve))
		if p.doc().Shown() != nil {
			buttons = append(buttons, p.failButton(outage.Of(p.doc().Network(), own)))
		}
	case model.DemandsTable:
		if p.call.CanUnpin() {
			buttons = append(buttons, ui.OutlinedButton("Unpin", p.call.Unpin))
		} else if p.call.CanPin() {
			buttons = append(buttons, ui.OutlinedButton("Pin this route", p.call.Pin).WithTip("Keep this working path in every later plan."))
		}
		if len(rows) == 1 && !p.doc().Network().Settings.IGP() {
			buttons = append(buttons, ui.OutlinedButton("Pick a route", func() { p.call.PickRoute(rows[0]) }).WithTip("Click the links that it must take."))
		}
	case model.CatalogTable, model.SettingsTable:
	}
	return buttons
}

// failButton fails or restores the rows in view. For links in risk groups it is a menu that offers those too.
func (p *Panel) failButton(own outage.Set) fyne.CanvasObject {
	down := p.doc().Outage()
	verb, action := "Fail", func() { p.call.ShowFailure(down.With(own)) }
	if len(own.Without(down)) == 0 {
		verb, action = "Restore", func() { p.doc().SetOutage(down.Without(own)) }
	}
	button := ui.OutlinedButton(verb, action).WithTip("See what survives while it is down. The project and the plan stay as they are.")
	if groups := p.call.RiskGroupItems(); p.table == model.LinksTable && len(groups) > 0 {
		button.Menu = func() []*fyne.MenuItem {
			return slices.Insert(groups, 0, fyne.NewMenuItem(verb+" "+own.String(), action))
		}
	}
	return button
}
