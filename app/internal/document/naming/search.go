package naming

import (
	"slices"
	"strings"

	"trunkline/app/internal/drawing"
	"trunkline/model"
	"trunkline/model/heading"
)

// Search returns the sites, links and demands whose names hold text: whole names
// first, then names that begin with it. "From-To" finds what joins the two, whatever its name.
func Search(n *model.Network, text string) []drawing.Item {
	text = Fold(text)
	if text == "" {
		return nil
	}
	var whole, start, inside []drawing.Item
	for _, table := range []model.Table{model.SitesTable, model.LinksTable, model.DemandsTable} {
		for row := range n.Rows(table) {
			switch name := Fold(Of(n, table, row)); {
			case name == text:
				whole = append(whole, drawing.Item{Table: table, Row: row})
			case strings.HasPrefix(name, text):
				start = append(start, drawing.Item{Table: table, Row: row})
			case strings.Contains(name, text) || table != model.SitesTable && joins(n, table, row, text):
				inside = append(inside, drawing.Item{Table: table, Row: row})
			}
		}
	}
	return slices.Concat(whole, start, inside)
}

func joins(n *model.Network, table model.Table, row int, folded string) bool {
	if !strings.Contains(folded, "-") {
		return false
	}
	from, to := Fold(n.Cell(table, row, heading.From)), Fold(n.Cell(table, row, heading.To))
	return folded == from+"-"+to || folded == to+"-"+from
}
