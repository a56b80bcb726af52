package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Copy returns the selection as text for the clipboard: a small project, which
// another planner can paste too. Sites bring the links and demands among them,
// and rows the assumptions about their table.
func (d *Document) Copy() (string, error) {
	n, s := &draft{Network: d.Network()}, d.selection
	sites := n.siteNames(s.Sites)
	links, demands := n.touching(func(from, to string) bool { return sites[from] && sites[to] })
	s = s.With(model.LinksTable, append(links, s.Links...)).With(model.DemandsTable, append(demands, s.Demands...))
	part := &model.Network{
		Settings: n.Settings,
		Sites:    pick(n.Sites, s.Sites), Links: pick(n.Links, s.Links), Demands: pick(n.Demands, s.Demands), Catalog: pick(n.Catalog, s.Items),
	}
	part.Assumptions = assumptionsOf(part, n.Network)
	var text strings.Builder
	err := (&model.Project{Network: part}).Encode(&text)
	return text.String(), err
}

func pick[Row anyRow](rows []Row, indices []int) []Row {
	var picked []Row
	for _, i := range indices {
		picked = append(picked, rows[i])
	}
	return picked
}

// Copied returns the part of a network that [Document.Copy] wrote, or nil for any other text.
func Copied(text string) *model.Network {
	if project, err := model.DecodeProject([]byte(text)); err == nil {
		return project.Network
	}
	return nil
}

// Paste adds a copied part and selects it. A site whose name is taken gets a new
// one, and stands where the move for that name's row says. It takes the part over.
func (d *Document) Paste(part *model.Network, beside drawing.Moves) error {
	return d.edit("Paste", func(n *draft) error {
		if err := checkUnits(part.Settings, n.Settings); err != nil {
			return err
		}
		original := part.Clone()
		taken := rowsByName(n.Network, model.SitesTable)
		for i := range part.Sites {
			site := &part.Sites[i]
			if row, clash := taken[site.Name]; clash {
				if at := slices.IndexFunc(beside, func(m drawing.Move) bool { return m.Row == row }); at >= 0 {
					beside[at].Place(site)
				}
			}
			site.Name = copyName(taken, site.Name)
		}
		links, demands := rowsByName(n.Network, model.LinksTable), rowsByName(n.Network, model.DemandsTable)
		followRenames(original, part)
		original = part.Clone()
		for i := range part.Links {
			link := &part.Links[i]
			link.Name = pastedName(links, link.Name, link.From, link.To)
		}
		for i := range part.Demands {
			demand := &part.Demands[i]
			demand.Name = pastedName(demands, demand.Name, demand.From, demand.To)
		}
		followRenames(original, part)
		n.appendPart(part)
		return nil
	})
}

func (n *draft) appendPart(part *model.Network) {
	n.selection = Selection{}
	for _, table := range RowTables() {
		n.selection = n.selection.With(table, Span(n.Rows(table), n.Rows(table)+part.Rows(table)))
		for _, name := range part.UnconfirmedColumns(table) {
			if !slices.Contains(n.UnconfirmedColumns(table), name) {
				part.KeepOwnColumn(table, name) // or it would hide this network's column of that name
			}
		}
	}
	for _, assumption := range part.Assumptions {
		addAssumption(n.Network, assumption)
	}
	n.Sites, n.Links = append(n.Sites, part.Sites...), append(n.Links, part.Links...)
	n.Demands, n.Catalog = append(n.Demands, part.Demands...), append(n.Catalog, part.Catalog...)
}

// copyName returns name, or if that is taken "name copy", "name copy 2" and on. It marks the result as taken.
func copyName(taken map[string]int, name string) string {
	if _, clash := taken[name]; clash {
		name += " copy"
	}
	if _, clash := taken[name]; clash {
		name = numbered(taken, name, 2)
	}
	taken[name] = -1
	return name
}

// pastedName is copyName for a link or demand. One that is named by its ends gets their next number.
func pastedName(taken map[string]int, name, from, to string) string {
	if _, clash := taken[name]; clash && namedByEnds(name, from, to) {
		for repeat := 2; clash; repeat++ {
			name = from + "-" + to + " #" + strconv.Itoa(repeat)
			_, clash = taken[name]
		}
	}
	return copyName(taken, name)
}

// checkUnits refuses a part from a project where the same figures mean something else.
func checkUnits(part, here model.Settings) error {
	part, here = part.WithDefaults(), here.WithDefaults()
	switch {
	case part.CapacityUnit != here.CapacityUnit:
		return fmt.Errorf("The copy is in %s, and this project in %s. Give both the same Capacity unit first.", part.CapacityUnit, here.CapacityUnit)
	case part.Currency != here.Currency && part.Currency != "" && here.Currency != "":
		return fmt.Errorf("The copy is in %s, and this project in %s. Prices are never converted.", part.Currency, here.Currency)
	default:
		return nil
	}
}
