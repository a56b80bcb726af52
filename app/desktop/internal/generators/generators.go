// Package generators holds the dialogs of the edits that make or change many rows at once.
package generators

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/columns"
	"trunkline/app/desktop/internal/format"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/document/generate"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// Callbacks are what the dialogs ask of the window.
type Callbacks struct {
	Say func(string)
	// Added follows new rows in a table.
	Added func(model.Table)
	// AskSiteColumn asks for a new column of the sites.
	AskSiteColumn func()
}

// Dialogs are the generators.
type Dialogs struct {
	doc    document.Current
	canvas fyne.Canvas
	call   Callbacks
}

// New returns the dialogs, none of them open.
func New(doc document.Current, canvas fyne.Canvas, call Callbacks) *Dialogs {
	return &Dialogs{doc: doc, canvas: canvas, call: call}
}

// show opens a form, whose answer adds to table the rows that makeRows returns.
func (d *Dialogs) show(f *dialogForm, verb string, table model.Table, makeRows func(*model.Network) (generate.Rows, error)) {
	added := 0
	f.dialog.Answers = []ui.Answer{{
		Text: verb,
		Check: func() error {
			rows, err := makeRows(d.doc().Network())
			if err == nil {
				added = rows.Count
				d.doc().Apply(rows.Add)
			}
			return err
		},
		Then: func() {
			d.call.Added(table)
			d.call.Say("Added " + wording.Count(added, naming.Noun(table)) + ".")
		},
	}}
	f.dialog.Show(d.canvas)
}

// LinkNearest adds links from each site to its nearest.
func (d *Dialogs) LinkNearest() {
	f := newForm(d.doc(), "Link each site to its nearest", "Adds candidate links. More of them give the solver more choice, and cost nothing unless it uses them.")
	neighbours := f.field("Nearest sites", "3")
	connect, sites := f.check("Also join any islands", true), f.scope(model.SitesTable, 2)
	d.show(f, "Add links", model.LinksTable, func(n *model.Network) (generate.Rows, error) {
		k, err := neighbours.Count("The number of nearest sites")
		if err != nil {
			return generate.Rows{}, err
		}
		return generate.NearestLinks(n, sites(), k, connect.Checked)
	})
}

// ToHub adds a demand from each site to a hub.
func (d *Dialogs) ToHub() {
	f := newForm(d.doc(), "Demands to a hub", "Adds a demand from every other site to the hub.")
	hub, amount := ui.NewChoiceField(func(typed *ui.Field) []string { return columns.SiteChoices(d.doc().Network(), typed) }), ui.FieldWith("1")
	hub.SetValue(d.doc().Network().Sites[d.likelyHub()].Name)
	f.body.Add(ui.Labelled("Hub", hub))
	column, label := f.columnChoice("Traffic", "The same for each site"), ui.Clipped("", ui.Quiet)
	unit := ui.Labelled("", ui.Paragraph("The column's figures, times this, are taken as "+format.CapacityUnit(d.doc().Network())+".", ui.Small))
	column.OnChanged = func(string) {
		label.SetText(format.WithNote("Each", format.CapacityUnit(d.doc().Network())))
		if column.SelectedIndex() > 0 {
			label.SetText("Multiply by")
		}
		ui.Show(unit, column.SelectedIndex() > 0)
		f.dialog.Refit()
	}
	column.OnChanged("")
	f.body.Objects = append(f.body.Objects, ui.FormRow(label, amount), unit)
	f.dialog.Fields = []*ui.Field{amount, hub}
	read := f.trafficFrom(amount, column)
	d.show(f, "Add demands", model.DemandsTable, func(n *model.Network) (generate.Rows, error) {
		row, found := d.doc().Facts().Find(model.SitesTable, strings.TrimSpace(hub.Text))
		if !found {
			return generate.Rows{}, fmt.Errorf("There is no site %q. Pick the hub from the list.", hub.Text)
		}
		traffic, err := read()
		if err != nil {
			return generate.Rows{}, err
		}
		return traffic.ToHub(n, row)
	})
}

// likelyHub returns the one selected site, or else the one with the most links.
func (d *Dialogs) likelyHub() int {
	if sites := d.doc().Selection().Sites; len(sites) == 1 {
		return sites[0]
	}
	degrees := make([]int, len(d.doc().Network().Sites))
	for _, link := range d.doc().Network().Links {
		for _, row := range d.doc().Facts().FindAll(model.SitesTable, []string{link.From, link.To}) {
			degrees[row]++
		}
	}
	return slices.Index(degrees, slices.Max(degrees))
}

// FullMesh adds a demand between each pair of sites.
func (d *Dialogs) FullMesh() {
	count := len(d.doc().Network().Sites)
	f := newForm(d.doc(), "Demands as a full mesh", fmt.Sprintf("Adds a demand between each pair of sites: with %s, that is %s.",
		wording.Count(count, "site"), wording.Count(count*(count-1)/2, "demand")))
	read := f.trafficFrom(f.field(format.WithNote("Each", format.CapacityUnit(d.doc().Network())), "1"), nil)
	d.show(f, "Add demands", model.DemandsTable, func(n *model.Network) (generate.Rows, error) {
		traffic, err := read()
		if err != nil {
			return generate.Rows{}, err
		}
		return traffic.FullMesh(n)
	})
}

// ByWeights shares a total among the pairs of sites.
func (d *Dialogs) ByWeights() {
	if len(generate.FigureColumns(d.doc().Network())) == 0 {
		ui.Ask(d.canvas, "The sites have no weights yet", "Add a column of your own to the sites, such as Population, and type or paste a figure for each.",
			ui.Answer{Text: "Add a column…", Then: d.call.AskSiteColumn})
		return
	}
	f := newForm(d.doc(), "Demands by site weights", "Shares a total among all pairs of sites, in proportion to the product of their weights.")
	column := f.columnChoice("Weight", "The same for each site")
	column.SetSelectedIndex(1)
	read := f.trafficFrom(f.field(format.WithNote("Total", format.CapacityUnit(d.doc().Network())), "1000"), column)
	d.show(f, "Add demands", model.DemandsTable, func(n *model.Network) (generate.Rows, error) {
		traffic, err := read()
		if err != nil {
			return generate.Rows{}, err
		}
		return traffic.ByWeights(n)
	})
}

// Scale multiplies demands.
func (d *Dialogs) Scale() {
	f := newForm(d.doc(), "Scale the traffic", "Multiplies each demand: 2 doubles it, and 1.3 adds 30%.")
	factor, rows := f.field("Factor", "2"), f.scope(model.DemandsTable, 1)
	f.dialog.Answers = []ui.Answer{{Text: "Scale", Check: func() error {
		value, err := factor.Positive("The factor")
		if err != nil {
			return err
		}
		return d.doc().Try(generate.ScaleTraffic(rows(), value))
	}, Then: func() { d.call.Say("The traffic is multiplied by " + strings.TrimSpace(factor.Text) + ".") }}}
	f.dialog.Show(d.canvas)
}

// StarterCatalog adds invented prices to start from.
func (d *Dialogs) StarterCatalog() { d.starterCatalog(generate.NoEquipment) }

// StarterHardware is StarterCatalog with chassis, line cards and optics chosen.
func (d *Dialogs) StarterHardware() { d.starterCatalog(generate.ModularRouters) }

func (d *Dialogs) starterCatalog(chosen generate.Equipment) {
	f := newForm(d.doc(), "Add the starter catalog", "Adds links of several sizes, priced by the piece and by the km. The prices are invented, and reports say so until you replace them.")
	equipment := widget.NewSelect([]string{
		generate.NoEquipment: "Nothing", generate.Routers: "Routers, by capacity", generate.ModularRouters: "Chassis, line cards and optics",
	}, nil)
	equipment.SetSelectedIndex(int(chosen))
	f.body.Add(ui.Labelled("At each site, buy", ui.Framed(equipment)))
	d.show(f, "Add prices", model.CatalogTable, func(n *model.Network) (generate.Rows, error) {
		return generate.StarterCatalog(n, generate.Equipment(equipment.SelectedIndex()))
	})
}
