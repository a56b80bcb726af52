package edit

import (
	"cmp"
	"fmt"
	"strings"

	"trunkline/app/internal/document/naming"
	"trunkline/app/internal/document/selection"
	"trunkline/importers"
	"trunkline/model"
)

// Cell is text that the user typed or pasted into a table.
type Cell struct {
	Row    int // past the table's end, it adds rows
	Column string
	Text   string
}

// Fill returns the cells that give one column of many rows the same text.
func Fill(rows []int, column, text string) []Cell {
	cells := make([]Cell, len(rows))
	for i, row := range rows {
		cells[i] = Cell{row, column, text}
	}
	return cells
}

// SetCells fills cells, or says which cell is
// wrong. Whatever refers to a renamed site or link follows it.
func SetCells(label string, table model.Table, cells []Cell) Checked {
	return Checked{label, func(d *Draft) error {
		n, old := d.Network, d.Original
		reader := newCellReader(old, table)
		for _, cell := range cells {
			for table != model.SettingsTable && n.Rows(table) <= cell.Row {
				n.AddRow(table)
			}
			text, err := reader.read(cell)
			if err == nil {
				err = n.SetCell(table, cell.Row, cell.Column, text)
			}
			if err != nil {
				return cellError(table, cell, len(cells), err)
			}
		}
		if err := checkRenames(old, n, table); err != nil {
			return err
		}
		naming.FollowRenames(old, n)
		if first := old.Rows(table); n.Rows(table) > first {
			nameNewRows(n, table, first)
			d.Selection = selection.Only(table, selection.Span(first, n.Rows(table))...)
			if len(n.Sites) == 0 { // the links alone say what the sites are
				addMissingSites(n)
			}
		}
		return nil
	}}
}

func cellError(table model.Table, cell Cell, count int, cause error) error {
	if count == 1 {
		return cause
	}
	return fmt.Errorf("%s row %d, %s: %w", table, cell.Row+1, cell.Column, cause)
}

// checkRenames refuses names that would leave it unclear which site or link a row refers to.
func checkRenames(old, n *model.Network, table model.Table) error {
	if table == model.CatalogTable || table == model.SettingsTable {
		return nil
	}
	uses := map[string]int{}
	for row := range n.Rows(table) {
		uses[naming.Of(n, table, row)]++
	}
	for row := range n.Rows(table) {
		switch name, isNew := naming.Of(n, table, row), row >= old.Rows(table); {
		case !isNew && name == naming.Of(old, table, row):
		case name == "" && table == model.SitesTable && !isNew:
			return fmt.Errorf("Site %q needs a name.", old.Sites[row].Name)
		case name != "" && uses[name] > 1:
			return fmt.Errorf("Another %s is already called %q. Choose another name.", naming.Noun(table), name)
		}
	}
	return nil
}

// cellReader turns what people type into what [model.Network.SetCell] takes.
type cellReader struct {
	settings model.Settings
	columns  map[string]model.Column
	sites    map[string]string // each site's name, by itself and folded
}

func newCellReader(n *model.Network, table model.Table) *cellReader {
	r := &cellReader{settings: n.Settings, columns: map[string]model.Column{}, sites: map[string]string{}}
	for _, column := range table.Columns() {
		r.columns[column.Name] = column
	}
	for i := range n.Sites {
		r.sites[naming.Fold(n.Sites[i].Name)] = n.Sites[i].Name
	}
	for i := range n.Sites {
		r.sites[n.Sites[i].Name] = n.Sites[i].Name
	}
	return r
}

func (r *cellReader) read(cell Cell) (string, error) {
	text := strings.TrimSpace(strings.ToValidUTF8(cell.Text, "\uFFFD"))
	switch column := r.columns[cell.Column]; {
	case text == "":
		return "", nil
	case column.Kind == model.SiteKind:
		return cmp.Or(r.sites[text], r.sites[naming.Fold(text)], text), nil
	case column.Name == "": // one of the user's own
		return text, nil
	default:
		return importers.ParseCell(r.settings, column, text)
	}
}
