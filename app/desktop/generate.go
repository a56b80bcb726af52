package desktop

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/networkview"
	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/document"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

// generator is the dialog of an edit that makes many rows at once.
type generator struct {
	*planner
	dialog *ui.Dialog
	body   *fyne.Container
}

func (p *planner) newGenerator(title, explanation string) *generator {
	g := &generator{planner: p, body: ui.Column(8, ui.Paragraph(explanation, ui.Quiet))}
	g.dialog = &ui.Dialog{Title: title, Width: 460, Body: g.body, Cancel: "Cancel"}
	return g
}

func (g *generator) field(label, value string) *ui.Field {
	field := fieldWith(value)
	g.body.Add(ui.Labelled(label, field))
	g.dialog.Fields = append(g.dialog.Fields, field)
	return field
}

func (g *generator) check(label string, on bool) *widget.Check {
	check := &widget.Check{Text: label, Checked: on}
	g.body.Add(check)
	return check
}

// scope offers to keep to the selected rows, if there are enough. Its result is nil for all rows.
func (g *generator) scope(table model.Table, enough int) func() []int {
	rows := g.doc.Selection().Rows(table)
	if len(rows) < enough || len(rows) == g.network().Rows(table) {
		return func() []int { return nil }
	}
	only := g.check("Only the "+describe(document.Only(table, rows...))+" selected", len(rows) > 1)
	return func() []int {
		if only.Checked {
			return rows
		}
		return nil
	}
}

// columnChoice offers the sites' own columns of figures, after a choice that stands for none.
func (g *generator) columnChoice(label, none string) *widget.Select {
	choice := widget.NewSelect(append([]string{none}, g.doc.FigureColumns()...), nil)
	choice.SetSelectedIndex(0)
	g.body.Add(ui.Labelled(label, ui.Framed(choice)))
	return choice
}

// trafficFrom adds the controls that all demands share, and returns what reads them.
func (g *generator) trafficFrom(amount *ui.Field, column *widget.Select) func() (document.Traffic, error) {
	sites, replace := g.scope(model.SitesTable, 2), &widget.Check{}
	if count := len(g.network().Demands); count > 0 {
		replace = g.check("Replace the present "+wording.Count(count, "demand"), false)
	}
	return func() (document.Traffic, error) {
		size, err := document.ReadTraffic(g.network().Settings, strings.TrimSpace(amount.Text))
		if err == nil && size.Value <= 0 {
			err = errors.New("The traffic must be more than 0.")
		}
		traffic := document.Traffic{Sites: sites(), Amount: size.Value, Replace: replace.Checked}
		if column != nil && column.SelectedIndex() > 0 {
			traffic.Column = column.Selected
		}
		return traffic, err
	}
}

// show opens the dialog. run makes the edit, and returns how many rows it added to table.
func (g *generator) show(verb string, table model.Table, run func() (int, error)) {
	added := 0
	g.dialog.Answers = []ui.Answer{{
		Text:  verb,
		Check: func() (err error) { added, err = run(); return err },
		Then: func() {
			g.drawing.setTool(networkview.Select)
			g.dock.followTable(table)
			g.say("Added " + wording.Count(added, document.Noun(table)) + ".")
		},
	}}
	g.dialog.Show(g.canvas())
}

func (p *planner) askLinkNearest() {
	g := p.newGenerator("Link each site to its nearest", "Adds candidate links. More of them give the solver more choice, and cost nothing unless it uses them.")
	neighbours := g.field("Nearest sites", "3")
	connect, sites := g.check("Also join any islands", true), g.scope(model.SitesTable, 2)
	g.show("Add links", model.LinksTable, func() (int, error) {
		k, err := counted("The number of nearest sites", neighbours)
		if err != nil {
			return 0, err
		}
		return p.doc.LinkNearest(sites(), k, connect.Checked)
	})
}

func (p *planner) askHub() {
	g := p.newGenerator("Demands to a hub", "Adds a demand from every other site to the hub.")
	hub, amount := ui.NewChoiceField(p.siteChoices), fieldWith("1")
	hub.SetValue(p.network().Sites[p.likelyHub()].Name)
	g.body.Add(ui.Labelled("Hub", hub))
	column, label := g.columnChoice("Traffic", "The same for each site"), ui.Clipped("", ui.Quiet)
	unit := ui.Labelled("", ui.Paragraph("The column's figures, times this, are taken as "+p.capacityUnit()+".", ui.Small))
	column.OnChanged = func(string) {
		label.SetText(titled("Each", p.capacityUnit()))
		if column.SelectedIndex() > 0 {
			label.SetText("Multiply by")
		}
		ui.Show(unit, column.SelectedIndex() > 0)
		g.dialog.Refit()
	}
	column.OnChanged("")
	g.body.Objects = append(g.body.Objects, ui.FormRow(label, amount), unit)
	g.dialog.Fields = []*ui.Field{amount, hub}
	read := g.trafficFrom(amount, column)
	g.show("Add demands", model.DemandsTable, func() (int, error) {
		row, found := p.doc.Find(model.SitesTable, strings.TrimSpace(hub.Text))
		if !found {
			return 0, fmt.Errorf("There is no site %q. Pick the hub from the list.", hub.Text)
		}
		traffic, err := read()
		if err != nil {
			return 0, err
		}
		return p.doc.ToHub(row, traffic)
	})
}

// likelyHub returns the one selected site, or else the one with the most links.
func (p *planner) likelyHub() int {
	if sites := p.doc.Selection().Sites; len(sites) == 1 {
		return sites[0]
	}
	degrees := make([]int, len(p.network().Sites))
	for _, link := range p.network().Links {
		for _, row := range p.doc.FindAll(model.SitesTable, []string{link.From, link.To}) {
			degrees[row]++
		}
	}
	return slices.Index(degrees, slices.Max(degrees))
}

func (p *planner) askMesh() {
	count := len(p.network().Sites)
	g := p.newGenerator("Demands as a full mesh", fmt.Sprintf("Adds a demand between each pair of sites: with %s, that is %s.",
		wording.Count(count, "site"), wording.Count(count*(count-1)/2, "demand")))
	read := g.trafficFrom(g.field(titled("Each", p.capacityUnit()), "1"), nil)
	g.show("Add demands", model.DemandsTable, func() (int, error) {
		traffic, err := read()
		if err != nil {
			return 0, err
		}
		return p.doc.FullMesh(traffic)
	})
}

func (p *planner) askWeights() {
	if len(p.doc.FigureColumns()) == 0 {
		ui.Ask(p.canvas(), "The sites have no weights yet", "Add a column of your own to the sites, such as Population, and type or paste a figure for each.",
			ui.Answer{Text: "Add a column…", Then: p.dock.tables[model.SitesTable].askColumn})
		return
	}
	g := p.newGenerator("Demands by site weights", "Shares a total among all pairs of sites, in proportion to the product of their weights.")
	column := g.columnChoice("Weight", "The same for each site")
	column.SetSelectedIndex(1)
	read := g.trafficFrom(g.field(titled("Total", p.capacityUnit()), "1000"), column)
	g.show("Add demands", model.DemandsTable, func() (int, error) {
		traffic, err := read()
		if err != nil {
			return 0, err
		}
		return p.doc.ByWeights(traffic)
	})
}

func (p *planner) askScale() {
	g := p.newGenerator("Scale the traffic", "Multiplies each demand: 2 doubles it, and 1.3 adds 30%.")
	factor, rows := g.field("Factor", "2"), g.scope(model.DemandsTable, 1)
	g.dialog.Answers = []ui.Answer{{Text: "Scale", Check: func() error {
		value, err := positive("The factor", factor)
		if err != nil {
			return err
		}
		return p.doc.ScaleTraffic(rows(), value)
	}, Then: func() { p.say("The traffic is multiplied by " + strings.TrimSpace(factor.Text) + ".") }}}
	g.dialog.Show(p.canvas())
}

func (p *planner) askStarter() {
	g := p.newGenerator("Add the starter catalog", "Adds links of several sizes, priced by the piece and by the km. The prices are invented, and reports say so until you replace them.")
	equipment := g.check("Also buy routers at every site", false)
	g.show("Add prices", model.CatalogTable, func() (int, error) {
		before := len(p.network().Catalog)
		err := p.doc.AddStarterCatalog(equipment.Checked)
		return len(p.network().Catalog) - before, err
	})
}
