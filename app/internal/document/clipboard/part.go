// Package clipboard turns rows into text to copy, and pasted text into edits: a
// part of a network from a planner, or a block of cells from a spreadsheet.
package clipboard

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"trunkline/app/internal/document/edit"
	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/app/internal/drawing"
	"trunkline/model"
)

// Copy returns rows as text for the clipboard: a small project, which
// another planner can paste too. Sites bring the links and demands among them,
// and rows the assumptions about their table.
func Copy(n *model.Network, s selection.Set) (string, error) {
	sites := s.SiteNames(n)
	s = s.WithJoining(n, func(from, to string) bool { return sites[from] && sites[to] })
	part := &model.Network{
		Settings: n.Settings,
		Sites:    pick(n.Sites, s.Sites), Links: pick(n.Links, s.Links), Demands: pick(n.Demands, s.Demands), Catalog: pick(n.Catalog, s.Items),
	}
	part.Assumptions = assumptionsOf(part, n)
	var text strings.Builder
	err := (&model.Project{Network: part}).Encode(&text)
	return text.String(), err
}

func pick[Row edit.Row](rows []Row, indices []int) []Row {
	var picked []Row
	for _, i := range indices {
		picked = append(picked, rows[i])
	}
	return picked
}

// assumptionsOf returns those of a network's assumptions that may concern a part of it.
func assumptionsOf(part, whole *model.Network) []model.Assumption {
	return slices.DeleteFunc(slices.Clone(whole.Assumptions), func(a model.Assumption) bool { return part.Rows(a.Table) == 0 })
}

// Copied returns the part of a network that [Copy] wrote, or nil for any other text.
func Copied(text string) *model.Network {
	if project, err := model.DecodeProject([]byte(text)); err == nil {
		return project.Network
	}
	return nil
}

// Paste adds a copied part and selects it. A site whose name is taken gets a new
// one, and stands where the move for that name's row says. It takes the part over.
func Paste(part *model.Network, beside drawing.Moves) edit.Checked {
	return edit.Checked{Label: "Paste", Change: func(d *edit.Draft) error {
		n := d.Network
		if err := checkUnits(part.Settings, n.Settings); err != nil {
			return err
		}
		original := part.Clone()
		taken := naming.Index(n, model.SitesTable)
		for i := range part.Sites {
			site := &part.Sites[i]
			if row, clash := taken[site.Name]; clash {
				if at := slices.IndexFunc(beside, func(m drawing.Move) bool { return m.Row == row }); at >= 0 {
					beside[at].Place(site)
				}
			}
			site.Name = copyName(taken, site.Name)
		}
		links, demands := naming.Index(n, model.LinksTable), naming.Index(n, model.DemandsTable)
		naming.FollowRenames(original, part)
		original = part.Clone()
		for i := range part.Links {
			link := &part.Links[i]
			link.Name = pastedName(links, link.Name, link.From, link.To)
		}
		for i := range part.Demands {
			demand := &part.Demands[i]
			demand.Name = pastedName(demands, demand.Name, demand.From, demand.To)
		}
		naming.FollowRenames(original, part)
		d.Selection = appendPart(n, part)
		return nil
	}}
}

// appendPart returns the rows that it has added.
func appendPart(n, part *model.Network) (added selection.Set) {
	for _, table := range selection.Tables() {
		added = added.With(table, selection.Span(n.Rows(table), n.Rows(table)+part.Rows(table)))
		for _, name := range part.UnconfirmedColumns(table) {
			if !slices.Contains(n.UnconfirmedColumns(table), name) {
				part.KeepOwnColumn(table, name) // or it would hide this network's column of that name
			}
		}
	}
	for _, assumption := range part.Assumptions {
		edit.AddAssumption(n, assumption)
	}
	n.Sites, n.Links = append(n.Sites, part.Sites...), append(n.Links, part.Links...)
	n.Demands, n.Catalog = append(n.Demands, part.Demands...), append(n.Catalog, part.Catalog...)
	return added
}

// copyName returns name, or if that is taken "name copy", "name copy 2" and on. It marks the result as taken.
func copyName(taken map[string]int, name string) string {
	if _, clash := taken[name]; clash {
		name += " copy"
	}
	if _, clash := taken[name]; clash {
		name = naming.Numbered(taken, name, 2)
	}
	taken[name] = -1
	return name
}

// pastedName is copyName for a link or demand. One that is named by its ends gets their next number.
func pastedName(taken map[string]int, name, from, to string) string {
	if _, clash := taken[name]; clash && naming.ByEnds(name, from, to) {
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
