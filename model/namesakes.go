package model

import (
	"fmt"
	"slices"
)

// UnconfirmedColumns returns the user's own columns that bear the name of one of
// Trunkline's, which an older project can have. Such a column hides Trunkline's
// and has no effect, until [Network.AdoptColumn] or [Network.KeepOwnColumn] settles it.
func (n *Network) UnconfirmedColumns(table Table) []string {
	var names []string
	for _, name := range n.ExtraColumns[table] {
		if column := findColumn(table, name); column != nil && column.Since > 1 {
			names = append(names, name)
		}
	}
	return names
}

// AdoptColumn makes an unconfirmed column Trunkline's column of that name. If a
// cell does not suit that column, it changes nothing.
func (n *Network) AdoptColumn(table Table, name string) error {
	if !slices.Contains(n.UnconfirmedColumns(table), name) {
		return fmt.Errorf("the %s have no column %q of your own to confirm", table, name)
	}
	known, adopted := findColumn(table, name), n.Clone()
	adopted.dropOwnColumn(table, name)
	for row := range n.Rows(table) {
		cell := known.cell(adopted, row)
		if err := cell.set(n.Cell(table, row, name)); err != nil {
			return fmt.Errorf("%s %q, %s: %w", rowNouns[table], n.rowName(table, row), name, err)
		}
		if fault := known.fault(cell); fault != "" {
			return fmt.Errorf("%s %q: %s", rowNouns[table], n.rowName(table, row), fault)
		}
	}
	*n = *adopted
	return nil
}

// KeepOwnColumn renames an unconfirmed column, so that it stays the user's own and hides nothing.
func (n *Network) KeepOwnColumn(table Table, name string) {
	if !slices.Contains(n.UnconfirmedColumns(table), name) {
		return
	}
	renamed := name + " (own)"
	for slices.Contains(n.ExtraColumns[table], renamed) {
		renamed += " (own)"
	}
	for row := range n.Rows(table) {
		extra := n.extra(table, row)
		extra.set(renamed, (*extra)[name])
		extra.set(name, "")
	}
	n.ExtraColumns[table][slices.Index(n.ExtraColumns[table], name)] = renamed
}

func (n *Network) dropOwnColumn(table Table, name string) {
	for row := range n.Rows(table) {
		n.extra(table, row).set(name, "")
	}
	n.ExtraColumns[table] = slices.DeleteFunc(n.ExtraColumns[table], func(own string) bool { return own == name })
	if len(n.ExtraColumns[table]) == 0 {
		delete(n.ExtraColumns, table)
	}
}

// column returns Trunkline's column of a name, or nil if there is none or the user's own hides it.
func (n *Network) column(table Table, name string) *Column {
	known := findColumn(table, name)
	if known != nil && known.Since > 1 && slices.Contains(n.ExtraColumns[table], name) {
		return nil
	}
	return known
}

// listNamesakes lists in ExtraColumns the own columns that would otherwise be
// hidden by Trunkline's. A program may have filled Extra without listing them.
func (n *Network) listNamesakes() {
	for _, table := range Tables() {
		for _, known := range knownColumns[table] {
			for row := 0; known.Since > 1 && row < n.Rows(table); row++ {
				if (*n.extra(table, row))[known.Name] != "" {
					n.listOwnColumn(table, known.Name)
					break
				}
			}
		}
	}
}

func (v *validator) checkNamesakes(table Table) {
	for _, name := range v.UnconfirmedColumns(table) {
		v.add(Warning, place{table, -1, name},
			fmt.Sprintf("your own column %q has the name of one that Trunkline now knows. It has no effect until you confirm that it means the same.", name))
	}
}
